using Projection.Actuarial.Simulation;
using Projection.Engine.Simulation;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Engine.Studies.Options;

/// <summary>How many paths are drawn, and from what.</summary>
internal sealed class PathOptions(int usualPaths)
{
    private const int MostPaths = SimulationRequest.MostPaths;

    private static readonly StudyOption Seed = StudyOption.WholeNumber(
        "seed",
        0,
        int.MaxValue,
        "The same seed gives the same paths. [default: 1]"
    );
    private static readonly StudyOption Without = StudyOption.Texts(
        "without",
        "RISK",
        "A risk that stays as planned, or all; repeat it for several."
    );
    private static readonly StudyOption Only = StudyOption.Texts(
        "only",
        "RISK",
        "A risk to draw, the others staying as planned; repeat it for several."
    );
    private static readonly StudyOption Tree = StudyOption.Text(
        "tree",
        "100x10x5",
        "Draws a tree, with so many children in each of the first years, in place of independent paths."
    );

    public StudyOption Paths { get; } =
        StudyOption.WholeNumber("paths", 1, MostPaths, $"How many paths are drawn. [default: {usualPaths}]");

    public StudyOption[] All => [Paths, Seed, Without, Only, Tree];

    public bool AreGiven(StudyContext context) => All.Any(context.Arguments.Has);

    /// <exception cref="InputException">With every fault found so far.</exception>
    public SimulationRequest Request(
        StudyContext context,
        string scenario,
        IEnumerable<Probe> probes,
        IEnumerable<CoverageTarget> targets
    )
    {
        var branches = Branches(context);
        var sampling = new Sampling(scenario, context.Arguments.WholeNumber(Seed) ?? 1)
        {
            Without = RisksAsPlanned(context),
            Branches = branches,
        };
        var paths = branches.Length > 0 ? sampling.FamilyIn(0) : context.Arguments.WholeNumber(Paths) ?? usualPaths;
        var request = new SimulationRequest(sampling, paths, [.. probes.Distinct()], [.. targets]);
        if (context.Model.Steering.Risks.Length == 0)
        {
            context.Faults.Warn(
                Location.Unknown,
                "The model states no risk, so every path is the plan itself",
                "Fill the table risks"
            );
        }

        var columns = request.Columns(context.Model);
        if ((long)paths * columns > SimulationRequest.MostValues)
        {
            context.Faults.Error(
                Paths.Where,
                $"{paths:N0} paths of {columns:N0} values each would take more than 2 GB",
                "Ask for fewer paths, or name fewer measures"
            );
        }

        context.Faults.ThrowIfErrors();
        return request;
    }

    /// <summary>Leaves a fault if no path would lie beyond the quantile.</summary>
    public void RequireEnough(StudyContext context, SimulationRequest request, double level, string purpose)
    {
        var needed = Frequency.PathsFor(level);
        if (request.Paths < needed)
        {
            context.Faults.Error(
                Paths.Where,
                $"{request.Paths:N0} paths are too few for {purpose} of {(decimal)level * 100:0.######}%: none would lie beyond it",
                $"Draw at least {needed:N0}"
            );
        }
    }

    private static string[] RisksAsPlanned(StudyContext context)
    {
        var risks = context.Model.Steering.Risks.Select(risk => risk.Name).ToList();
        var leftOut = NamedRisks(context, Without, risks);
        var drawn = context.Arguments.Has(Only) ? NamedRisks(context, Only, risks) : risks;
        return [.. risks.Where(risk => leftOut.Contains(risk) || !drawn.Contains(risk))];
    }

    private static List<string> NamedRisks(StudyContext context, StudyOption option, List<string> risks)
    {
        var named = new List<string>();
        foreach (var name in context.Arguments.Texts(option))
        {
            if (risks.Find(risk => Names.Same(risk, name)) is { } risk)
            {
                named.Add(risk);
            }
            else if (Names.Same(name, "all"))
            {
                named.AddRange(risks);
            }
            else
            {
                context.Faults.Error(
                    option.Where,
                    $"There is no risk '{name}'",
                    risks.Count == 0 ? "State it in the table risks" : Names.Suggest(name, risks)
                );
            }
        }

        return named;
    }

    /// <summary>The children of each of the tree's years; none if paths are independent.</summary>
    private int[] Branches(StudyContext context)
    {
        if (context.Arguments.Text(Tree) is not { } written)
        {
            return [];
        }

        var branches = Array.ConvertAll(written.Split('x', 'X', '×'), part =>
            int.TryParse(part, out var children) ? children : 0
        );
        if (branches.Min() < 1 || branches[0] < 2)
        {
            throw new InputException(
                Tree.Where,
                $"'{written}' is not a tree",
                "Write the children of each year, at least 2 in the first, as in 100x10x5"
            );
        }

        if (branches.Length > context.Settings.Horizon)
        {
            throw new InputException(
                Tree.Where,
                $"the tree has {branches.Length} years, and the plan {context.Settings.Horizon}",
                "Shorten it"
            );
        }

        var leaves = branches.Aggregate(1.0, (product, children) => product * children);
        if (leaves > MostPaths || leaves != (context.Arguments.WholeNumber(Paths) ?? leaves))
        {
            throw new InputException(
                Tree.Where,
                $"the tree has {leaves:N0} paths",
                $"Keep it within {MostPaths:N0}, and leave out --paths"
            );
        }

        return branches;
    }
}
