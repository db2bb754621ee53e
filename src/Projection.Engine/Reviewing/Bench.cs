using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>What a trial did to the results.</summary>
internal enum Effect
{
    Moves,
    None,

    /// <summary>The assumptions tried are not valid.</summary>
    Refused,

    /// <summary>There was no work left for it.</summary>
    Untried,
}

/// <summary>
/// Projects variants of a model in this process, and tells whether they move its results. It stops at the first
/// difference, and when its work is spent. For one thread.
/// </summary>
/// <param name="work">How much it may do. A unit is about one segment projected over five years.</param>
internal sealed class Bench(CompiledModel model, double work, CancellationToken cancellation)
{
    /// <summary>Relative: two figures this close differ by rounding alone.</summary>
    private const double Rounding = 1e-11;

    private const int MostKept = 20_000;
    private const int WorkOfEntity = 10;
    private const int WorkOfBatch = 200;

    /// <summary>
    /// No one trial may take more than this share of the work, so that a book of policies leaves some for the rest.
    /// </summary>
    private const double LargestShare = 0.2;

    private static readonly Figure[] Amounts = FiguresIn(Unit.Amount);
    private static readonly Figure[] AmountsAndCounts = [.. Amounts, .. FiguresIn(Unit.Count)];

    private readonly Lazy<ScenarioVariants> variants = new(() => new(model, Scenario.Central));
    private readonly Dictionary<Fingerprint, NodeResult> kept = [];
    private readonly Dictionary<BoundChange[], ScenarioGraph> baselines = new(ReferenceEqualityComparer.Instance);
    private readonly double lengthOfPlan = Math.Max(1, Math.Pow(model.Model.Settings.Horizon / 5.0, 2));
    private double spent;

    public CompiledModel Model => model;

    public bool IsSpent => spent >= work;

    /// <summary>Starts the count of work afresh.</summary>
    public void Renew() => spent = 0;

    /// <summary>Whether the changes lead to valid assumptions.</summary>
    public bool Accepts(BoundChange[] changes) => Compare(model.Scenarios[0].Changes, changes) != Effect.Refused;

    /// <summary>Compares two lists of changes to the central plan.</summary>
    /// <param name="baseline">Its results are kept for the next trial with the same list.</param>
    /// <param name="withCounts">Whether a number of policies is a result, or only amounts are.</param>
    public Effect Compare(BoundChange[] baseline, BoundChange[] trial, bool withCounts = false) =>
        Compare(baseline, () => GraphOf(trial), withCounts);

    /// <summary>Compares the central plan with that of another version.</summary>
    public Effect Compare(Model other) =>
        Compare(
            model.Scenarios[0].Changes,
            () =>
            {
                var compiled = Compile(EditSteps.WithOnly(other, Scenario.Central));
                return new(compiled, compiled.Scenarios[0]);
            },
            withCounts: true
        );

    /// <summary>
    /// Some scenarios of another version, with their rules. Null if it is refused, or if the work is spent.
    /// </summary>
    public ScenarioResult[]? Project(Model other, IReadOnlyList<string> scenarios) =>
        IsSpent ? null : Attempt(() => Project(Compile(EditSteps.WithOnly(other, [.. scenarios])), scenarios));

    /// <summary>Null if the work is spent.</summary>
    /// <exception cref="InputException">A position cannot be valued.</exception>
    public ScenarioResult[]? Project(CompiledModel version, IEnumerable<string> scenarios)
    {
        var results = new List<ScenarioResult>();
        foreach (var scenario in scenarios.Select(version.Scenario))
        {
            var graph = new ScenarioGraph(version, scenario);
            if (!CanAfford(graph))
            {
                return null;
            }

            var result = ScenarioResult.Gather(
                scenario.Name,
                [.. graph.Tops.Select(top => (EntityResult)Evaluate(top))]
            );
            var rules = version.RulesOf(scenario);
            if (Array.Exists(rules, rule => rule.Trigger.Breaches(result).Any()))
            {
                var management = new Management(new(version, scenario.Name), fingerprint =>
                    kept.GetValueOrDefault(fingerprint)
                );
                result = management.Project([]);
                spent += lengthOfPlan * WorkOfEntity * management.Computed.Count;
            }

            results.Add(result);
        }

        return [.. results];
    }

    /// <summary>Whether two results of one node differ in an amount.</summary>
    public static bool Differ(EntityResult one, EntityResult other) => Differ(one, other, Amounts);

    private static Figure[] FiguresIn(Unit unit) =>
        [.. Measures.All.Where(measure => measure.Unit == unit).Select(measure => measure.Figure)];

    private static T? Attempt<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static bool Differ(EntityResult one, EntityResult other, Figure[] figures) =>
        !ReferenceEquals(one, other)
        && one.Nodes.Join(
                other.Nodes,
                node => node.Path,
                node => node.Path,
                (a, b) => Differ(a.Figures, b.Figures, figures, Math.Min(a.Figures.Years, b.Figures.Years))
            )
            .Any(differs => differs);

    private static bool Differ(Figures one, Figures other, Figure[] figures, int years)
    {
        // A line that is nil but for rounding is measured against the node's largest.
        var noise = Rounding * one.Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        foreach (var figure in figures)
        {
            for (var year = 0; year < years; year++)
            {
                var a = one[figure, year];
                var b = other[figure, year];
                if (!a.Equals(b) && !(Math.Abs(a - b) <= noise))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Effect Compare(BoundChange[] baseline, Func<ScenarioGraph> trial, bool withCounts)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsSpent)
        {
            return Effect.Untried;
        }

        try
        {
            var before = baselines.GetValueOrDefault(baseline) ?? (baselines[baseline] = GraphOf(baseline));
            return Compare(before, trial(), withCounts ? AmountsAndCounts : Amounts);
        }
        catch (InputException)
        {
            return Effect.Refused;
        }
    }

    /// <summary>A segment's own ledger is quick to project, and shows most differences.</summary>
    private Effect Compare(ScenarioGraph before, ScenarioGraph after, Figure[] figures)
    {
        bool IsChanged(GraphNode node) => node.Fingerprint != before[node.Node.Path].Fingerprint;
        Figures Ledger(GraphNode node) => ((SegmentResult)Evaluate(node)).Ledger.Final.Accounts;
        var years = model.Model.Settings.Horizon + 1;
        var ledgers = after.Nodes.Where(node => node.Node.DrivesOwnLedger && IsChanged(node));
        if (ledgers.Any(node => Differ(Ledger(before[node.Node.Path]), Ledger(node), figures, years)))
        {
            return Effect.Moves;
        }

        if (!CanAfford(before) || !CanAfford(after))
        {
            return Effect.Untried;
        }

        var moves = after
            .Tops.Where(IsChanged)
            .Any(top => Differ((EntityResult)Evaluate(before[top.Node.Path]), (EntityResult)Evaluate(top), figures));
        return moves ? Effect.Moves : Effect.None;
    }

    private ScenarioGraph GraphOf(BoundChange[] changes)
    {
        spent += 2 + (model.Model.Nodes.Count / 4.0);
        return new(model, changes.Length == 0 ? model.Scenarios[0] : variants.Value.Instead(changes));
    }

    private CompiledModel Compile(Model version)
    {
        spent += (version.Statements.Count / 4.0) + (version.Nodes.Count * (2 + version.Scenarios.Count));
        return CompiledModel.Compile(version);
    }

    private bool CanAfford(ScenarioGraph graph) =>
        !IsSpent && graph.Nodes.Where(node => !kept.ContainsKey(node.Fingerprint)).Sum(WorkOf) <= LargestShare * work;

    private double WorkOf(GraphNode node) =>
        (
            lengthOfPlan
            * (
                node is EntityNode entity
                    ? WorkOfEntity + entity.Resolved.Segments.Length
                    : Math.Max(1, node.Inputs.Count)
            )
        ) + (WorkOfBatch * node.Jobs.Where(job => !kept.ContainsKey(job.Fingerprint)).Sum(job => job.Batches));

    private NodeResult Evaluate(GraphNode node)
    {
        if (kept.TryGetValue(node.Fingerprint, out var known))
        {
            return known;
        }

        cancellation.ThrowIfCancellationRequested();
        NodeResult[] inputs = [.. node.Inputs.Select(Evaluate)];
        spent += WorkOf(node);
        NodeResult[] jobs =
        [
            .. node.Jobs.Select(job =>
                kept.GetValueOrDefault(job.Fingerprint) ?? Keep(job.Fingerprint, job.ComputeHere())
            ),
        ];
        return Keep(node.Fingerprint, node.Compute(inputs, jobs));
    }

    private NodeResult Keep(Fingerprint fingerprint, NodeResult result)
    {
        if (kept.Count >= MostKept)
        {
            kept.Clear();
            baselines.Clear();
        }

        return kept[fingerprint] = result;
    }
}
