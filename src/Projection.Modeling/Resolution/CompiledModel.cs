using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// A valid model with the assumptions of every node in every scenario. Immutable, and safe to share between threads.
/// </summary>
/// <param name="Scenarios">The central one, then the others as stated.</param>
internal sealed record CompiledModel(
    Model Model,
    NodeTree Tree,
    StatedAssumptions Stated,
    IReadOnlyList<ResolvedScenario> Scenarios,
    IReadOnlyList<UsedDefault> Defaults,
    IReadOnlyList<Fault> Warnings
)
{
    /// <summary>The measures that its results show.</summary>
    public IReadOnlyList<Measure> Measures { get; } =
        Model.WritesLife
            ? Catalogues.Measures.All
            : [.. Catalogues.Measures.All.Where(measure => !measure.Has(MeasureTrait.NeedsLife))];

    /// <summary>By entity, for the next version to take over.</summary>
    public IReadOnlyDictionary<string, EntityOutcome> Outcomes { get; init; } = new Dictionary<string, EntityOutcome>();

    public Steering Steering { get; private init; } = Steering.None;

    /// <exception cref="InputException">With every fault of the model.</exception>
    public static CompiledModel Compile(Model model) => After(null, model);

    /// <param name="earlier">Another version, which only saves work.</param>
    /// <exception cref="InputException">With every fault of the model.</exception>
    public static CompiledModel After(CompiledModel? earlier, Model model)
    {
        var faults = new FaultList();
        var compiled = Compile(model, faults, null, earlier);
        faults.ThrowIfErrors();
        return compiled!;
    }

    /// <summary>Adds the model's faults and warnings to the list, and returns null if it has a fault.</summary>
    public static CompiledModel? Compile(
        Model model,
        FaultList faults,
        Unread? unread = null,
        CompiledModel? earlier = null
    )
    {
        var own = new FaultList();
        var compiled = ModelCompiler.For(model, own, unread ?? new(), earlier)?.Compile();
        if (
            compiled?.Scenarios.Any(scenario =>
                Array.Exists(scenario.Entities, entity => entity.YearsAhead > SegmentLedger.YearsBeyondHorizon)
            ) == true
        )
        {
            compiled = ModelCompiler.For(model, own = new(), unread ?? new(), earlier, hasLongCover: true)?.Compile();
        }

        compiled =
            compiled is not null && Steering.Bind(compiled, own) is var steering && !own.HasErrors
                ? compiled with
                {
                    Steering = steering,
                }
                : null;
        if (compiled is not null)
        {
            InflationWarnings.OfIndexBase(compiled, own);
        }

        foreach (
            var (fault, isError) in own
                .Errors.Select(fault => (fault, true))
                .Concat(own.Warnings.Select(fault => (fault, false)))
        )
        {
            (isError ? faults.Error : (Action<Location, string, string>)faults.Warn)(
                fault.Where,
                fault.Cause,
                fault.Mend
            );
        }

        return compiled;
    }

    /// <summary>
    /// Each entity whose opening balance sheet can be drawn up and does not balance, with its assets less its
    /// liabilities and equity.
    /// </summary>
    public static IReadOnlyList<(string Entity, double Gap)> OpeningGaps(Model model) =>
        ModelCompiler.For(model, new(), new(), null)?.OpeningGaps ?? [];

    /// <exception cref="InputException">There is no such scenario.</exception>
    public ResolvedScenario Scenario(string name) =>
        Scenarios.FirstOrDefault(scenario => Names.Same(scenario.Name, name))
        ?? throw new InputException(
            Location.Unknown,
            $"There is no scenario '{name}'",
            Names.Suggest(name, Scenarios.Select(scenario => scenario.Name))
        );

    /// <summary>The currency and unit of a node's amounts.</summary>
    public string AmountsOf(string path) =>
        Array.Find(Scenarios[0].Entities, entity => entity.Own.Node.Path == Tree[path]?.Entity) is { } owner
            ? Model.Settings.AmountsIn(owner.Currency)
            : Model.Settings.AmountLabel;

    /// <summary>A scenario's name, then those of its ancestors up to the central one.</summary>
    public IEnumerable<string> Lineage(ResolvedScenario scenario) =>
        scenario.Name == Models.Scenario.Central
            ? [scenario.Name]
            : Lineage(Scenario(scenario.Definition.Parent)).Prepend(scenario.Name);

    /// <summary>The management rules that hold in a scenario, in their order.</summary>
    public ManagementRule[] RulesOf(ResolvedScenario scenario) =>
        Array.FindAll(Steering.Rules, rule => Lineage(scenario).Contains(rule.Scenario));
}
