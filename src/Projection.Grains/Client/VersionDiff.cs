using Projection.Actuarial.Plan;
using Projection.Engine.Changes;
using Projection.Grains.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

internal enum StepSize
{
    Edit,
    Version,
}

/// <summary>
/// Two versions, and the figure to compare as the user names it. By default: each entity's central coverage in every
/// year.
/// </summary>
internal sealed record DiffRequest(int From, int To)
{
    public string? Measure { get; init; }

    public string? Node { get; init; }

    public int? Year { get; init; }

    public string? Scenario { get; init; }

    public StepSize? By { get; init; }
}

/// <param name="Commit">The version that the edits belong to or, going back in time, that they undo.</param>
internal sealed record DiffStep(Commit Commit, IReadOnlyList<Edit> Edits, FigureValues Change);

/// <summary>
/// The edits from one version to another, with the change that each makes to a figure when they are applied in order.
/// </summary>
internal sealed record VersionDiff(
    int From,
    int To,
    Measure Measure,
    string Scenario,
    string[] Nodes,
    int[] Years,
    FigureValues First,
    List<DiffStep> Steps,
    FigureValues Total,
    FigureValues Last
)
{
    /// <summary>
    /// Each step costs a projection, so a version with more edits than this is one step unless the user asks otherwise.
    /// </summary>
    public const int MostSteps = 100;

    /// <exception cref="InputException">Neither version has that figure.</exception>
    public static async Task<VersionDiff> CompareAsync(
        IModelClient model,
        DiffRequest request,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var first = (await model.ReadAsync(request.From)).Model;
        var last = (await model.ReadAsync(request.To)).Model;
        var measure = request.Measure is not { } name
            ? Measures.ForFigure(Figure.CoverageRatio)
            : Measures.Find(name)
                ?? throw new InputException(Location.Unknown, $"There is no measure '{name}'", Measures.Suggest(name));
        var scenario = ScenarioOf(request, first, last);
        var nodes = NodesOf(request, measure, first, last);
        var years = YearsOf(request, first, last);
        var split = new ChangeSplit(measure, nodes, scenario, async (candidate, only) =>
            (await model.PreviewAsync(candidate, [only], null, cancellation)).Results
        );
        await split.StartAsync(first);

        var legs = await LegsAsync(model, request, request.From <= request.To ? first : last);
        var steps = new List<DiffStep>();
        var done = 0.0;
        var all = legs.Sum(leg => leg.Edits.Count);
        foreach (var (commit, start, edits) in legs)
        {
            var isWhole = request.By == StepSize.Version || (request.By is null && edits.Count > MostSteps);
            foreach (
                var step in isWhole ? [new(edits, Edit.Apply(start, edits))] : EditSteps.Split(start, edits, scenario)
            )
            {
                steps.Add(new(commit, step.Edits, await split.StepAsync(step.Model)));
                progress?.Report((done += step.Edits.Count) / all);
            }
        }

        return new(
            request.From,
            request.To,
            measure,
            scenario,
            nodes,
            years,
            split.First,
            steps,
            split.Total,
            split.Last
        );
    }

    /// <summary>For each version on the way, the model before it is passed and the edits that pass it.</summary>
    private static async Task<List<(Commit Commit, Model Start, IReadOnlyList<Edit> Edits)>> LegsAsync(
        IModelClient model,
        DiffRequest request,
        Model earlier
    )
    {
        var legs = new List<(Commit, Model, IReadOnlyList<Edit>)>();
        foreach (
            var commit in request.From == request.To
                ? []
                : await model.HistoryAsync(Math.Min(request.From, request.To), Math.Abs(request.To - request.From))
        )
        {
            var later = Edit.Apply(earlier, commit.Edits);
            legs.Add(
                request.From < request.To
                    ? (commit, earlier, commit.Edits)
                    : (commit, later, ModelDiff.Between(later, earlier))
            );
            earlier = later;
        }

        return request.From < request.To ? legs : [.. Enumerable.Reverse(legs)];
    }

    private static string ScenarioOf(DiffRequest request, Model first, Model last)
    {
        var known = last
            .Scenarios.Concat(first.Scenarios)
            .Select(scenario => scenario.Name)
            .Prepend(Modeling.Models.Scenario.Central)
            .Distinct()
            .ToList();
        return request.Scenario is not { } name
            ? known[0]
            : known.Find(scenario => Names.Same(scenario, name))
                ?? throw new InputException(
                    Location.Unknown,
                    $"Neither version has a scenario '{name}'",
                    Names.Suggest(name, known)
                );
    }

    private static string[] NodesOf(DiffRequest request, Measure measure, Model first, Model last)
    {
        var all = last.Nodes.UnionBy(first.Nodes, node => node.Path).ToList();
        var faults = new FaultList();
        NodeKind kind;
        if (measure.Scope.HasFlag(Scope.Entity))
        {
            kind = NodeKind.Entity;
        }
        else
        {
            kind = measure.Scope.HasFlag(Scope.Treaty) ? NodeKind.Treaty : NodeKind.Segment;
        }

        var named = request.Node is { } written ? new NodeTree(all).Find(written, Location.Unknown, faults) : null;
        faults.ThrowIfErrors();
        if (named is not null && (measure.Scope & (named.Kind == NodeKind.Level ? Scope.Segment : named.Scope)) == 0)
        {
            throw new InputException(
                Location.Unknown,
                $"The {Names.SnakeCase(named.Kind)} {named.Path} has no {measure.Name}",
                $"Choose another measure, or a node of the kind {Names.SnakeCase(kind)}"
            );
        }

        return named is not null ? [named.Path] : [.. all.Where(node => node.Kind == kind).Select(node => node.Path)];
    }

    private static int[] YearsOf(DiffRequest request, Model first, Model last)
    {
        int[] years =
        [
            .. new[] { first.Settings, last.Settings }
                .SelectMany(settings => Enumerable.Range(settings.OpeningYear, settings.Horizon + 1))
                .Distinct()
                .Order(),
        ];
        if (request.Year is not { } year)
        {
            return years;
        }

        return years.Contains(year)
            ? [year]
            : throw new InputException(
                Location.Unknown,
                $"Neither version projects {year}",
                $"Choose a year from {years[0]} to {years[^1]}"
            );
    }
}
