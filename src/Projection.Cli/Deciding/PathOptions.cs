using System.CommandLine;
using Projection.Actuarial.Simulation;
using Projection.Cli.Shell;
using Projection.Engine.Simulation;
using Projection.Grains.Simulation;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Cli.Deciding;

/// <summary>How many paths are drawn, and from what.</summary>
internal sealed class PathOptions
{
    private const int MostPaths = SimulationRequest.MostPaths;

    private readonly Option<int?> paths;
    private readonly Option<int?> seed = Options.Whole(
        "--seed",
        "The same seed gives the same paths. [default: 1]",
        0,
        int.MaxValue
    );
    private readonly Option<string[]> without = new("--without")
    {
        Description = "A risk that stays as planned, or all; repeat it for several.",
        HelpName = "RISK",
    };
    private readonly Option<string[]> only = new("--only")
    {
        Description = "A risk to draw, the others staying as planned; repeat it for several.",
        HelpName = "RISK",
    };
    private readonly Option<string?> tree = new("--tree")
    {
        Description = "Draws a tree, with so many children in each of the first years, in place of independent paths.",
        HelpName = "100x10x5",
    };
    private readonly int usualPaths;

    public PathOptions(Command command, int usualPaths)
    {
        (this.usualPaths, paths) = (
            usualPaths,
            Options.Whole("--paths", $"How many paths are drawn. [default: {usualPaths}]", 1, MostPaths)
        );
        foreach (var option in new Option[] { paths, seed, without, only, tree })
        {
            command.Add(option);
        }
    }

    public bool AreGiven(Study study) => new Option[] { paths, seed, without, only, tree }.Any(study.Call.Has);

    /// <exception cref="InputException">With every fault found so far.</exception>
    public SimulationRequest Request(
        Study study,
        string scenario,
        IEnumerable<Probe> probes,
        IEnumerable<CoverageTarget> targets
    )
    {
        var (call, risks, branches) = (
            study.Call,
            study.Model.Steering.Risks.Select(risk => risk.Name).ToList(),
            Branches(study)
        );
        List<string> Named(Option<string[]> option) =>
            [
                .. (call.Get(option) ?? []).SelectMany(name =>
                {
                    var found =
                        risks.FindAll(risk => Names.Same(risk, name)) is [_, ..] one ? one
                        : Names.Same(name, "all") ? risks
                        : null;
                    if (found is null)
                    {
                        call.Faults.Error(
                            new(option.Name),
                            $"There is no risk '{name}'",
                            risks.Count == 0 ? "State it in the table risks" : Names.Suggest(name, risks)
                        );
                    }

                    return found ?? [];
                }),
            ];

        var (left, kept) = (Named(without), call.Has(only) ? Named(only) : risks);
        var sampling = new Sampling(scenario, call.Get(seed) ?? 1)
        {
            Without = [.. risks.Where(risk => left.Contains(risk) || !kept.Contains(risk))],
            Branches = branches,
        };
        var request = new SimulationRequest(
            sampling,
            branches.Length > 0 ? sampling.FamilyIn(0) : call.Get(paths) ?? usualPaths,
            [.. probes.Distinct()],
            [.. targets]
        );
        if (risks.Count == 0)
        {
            call.Faults.Warn(
                Location.Unknown,
                "The model states no risk, so every path is the plan itself",
                "Fill the table risks"
            );
        }

        if ((long)request.Paths * request.Columns(study.Model) > SimulationRequest.MostValues)
        {
            call.Faults.Error(
                new(paths.Name),
                $"{request.Paths:N0} paths of {request.Columns(study.Model):N0} values each would take more than 2 GB",
                "Ask for fewer paths, or name fewer measures"
            );
        }

        call.Faults.ThrowIfErrors();
        return request;
    }

    /// <summary>Leaves a fault if no path would lie beyond the quantile.</summary>
    public void Require(Study study, SimulationRequest request, double level, string purpose)
    {
        if (request.Paths < Frequency.PathsFor(level))
        {
            study.Call.Faults.Error(
                new(paths.Name),
                $"{request.Paths:N0} paths are too few for {purpose} of {(decimal)level * 100:0.######}%: none would lie beyond it",
                $"Draw at least {Frequency.PathsFor(level):N0}"
            );
        }
    }

    public static async Task<SimulationOutcome> RunAsync(Study study, SimulationRequest request)
    {
        study.Call.Faults.ThrowIfErrors();
        study.Call.ShowWarnings();
        using var progress = study.Call.Progress($"Simulating {request.Scenario}");
        return await study.Client.SimulateAsync(study.Version, request, progress, study.Call.Cancellation);
    }

    private int[] Branches(Study study)
    {
        int[] branches =
        [
            .. study
                .Call.Get(tree)
                ?.Split('x', 'X', '×')
                .Select(part => int.TryParse(part, out var children) ? children : 0)
                ?? [],
        ];
        var leaves = branches.Aggregate(1.0, (product, children) => product * children);
        var (cause, mend) = branches switch
        {
            [] => (null, ""),
            _ when branches.Min() < 1 || branches[0] < 2 => (
                $"'{study.Call.Get(tree)}' is not a tree",
                "Write the children of each year, at least 2 in the first, as in 100x10x5"
            ),
            _ when branches.Length > study.Settings.Horizon => (
                $"the tree has {branches.Length} years, and the plan {study.Settings.Horizon}",
                "Shorten it"
            ),
            _ when leaves > MostPaths || leaves != (study.Call.Get(paths) ?? leaves) => (
                $"the tree has {leaves:N0} paths",
                $"Keep it within {MostPaths:N0}, and leave out --paths"
            ),
            _ => (null, ""),
        };
        return cause is null ? branches : throw new InputException(new Location(tree.Name), cause, mend);
    }
}
