using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A node's assumptions in one scenario. Scenarios that leave a node unchanged share this object.</summary>
/// <param name="Reinsurer">Of a treaty, or of a segment's opening ceded provisions.</param>
internal sealed record ResolvedNode(Node Node, Timeline<Basis> Basis, string Reinsurer)
{
    /// <summary>
    /// The central plan's assumptions, where the view of the valuation date departs from them. Whatever is calibrated
    /// at that date reads these.
    /// </summary>
    public Basis? Planned { get; init; }

    /// <summary>What a segment's kind reads besides its numbers.</summary>
    public BoundTables? Tables { get; init; }

    /// <summary>Whether a segment can have anything to recover besides what the entity's treaties owe it.</summary>
    public bool HasOwnRecoveries =>
        !Node.SegmentKind.HasLedger
        || Basis.Final[Input.OpeningCededProvisions] > 0
        || Basis.Final[Input.OpeningCededUpr] > 0
        || SegmentAlignment.StatesRecoverables(Basis.Final)
        || Basis.Final.Has(Input.CededReserveRatio, 1);

    /// <summary>Of a treaty, or of a segment's opening ceded provisions, that several reinsurers share.</summary>
    public Participant[] Panel { get; init; } = [];

    /// <summary>Its panel, or its one reinsurer.</summary>
    public Participant[] Reinsurers =>
        Panel.Length > 0
            ? Panel
            :
            [
                new(Reinsurer, Basis.Final.Choice<Rating>(Input.ReinsurerRating), 1)
                {
                    Security = Security.Stated(Basis.Final),
                },
            ];
}

/// <summary>An entity in one scenario. Scenarios that leave it unchanged share this object.</summary>
/// <param name="Segments">As in <paramref name="Tree"/>, like the treaties.</param>
/// <param name="Regimes">The rules of each year end.</param>
/// <param name="Rates">Units of the model's currency for one of the entity's, at each year end.</param>
internal sealed record ResolvedEntity(
    EntityTree Tree,
    ResolvedNode Own,
    ResolvedNode[] Segments,
    ResolvedNode[] Treaties,
    EntityTables Tables,
    AssetPortfolio Assets,
    Regime[] Regimes,
    double EurosPerUnit,
    double[] Rates
)
{
    /// <summary>
    /// Leaves out what only explains its figures: the movement of own funds, the effect of a change of rules, and its
    /// levels and segments.
    /// </summary>
    public bool IsBrief { get; init; }

    public string Currency => Tables.Currency;

    /// <summary>
    /// By year, its exchange rate as each year end expects it. Null if it is in the model's currency.
    /// </summary>
    public Timeline<double[]>? RatePaths { get; init; }

    /// <inheritdoc cref="EntitySetup.CurrencyChanges"/>
    public double[][]? CurrencyChanges { get; init; }

    /// <inheritdoc cref="EntitySetup.Rates"/>
    public double[]? RatesInEuros { get; init; }

    /// <summary>The longest maturity that its own assumptions read from a curve.</summary>
    public int YearsNeeded { get; init; }

    /// <summary>
    /// How long its cover is earned past a year end: longer than usual if it has contracts of several years.
    /// </summary>
    public int YearsOfCover { get; init; } = SegmentLedger.YearsBeyondHorizon;

    /// <summary>
    /// How far its segments are projected past the horizon: through that cover, and further if <see cref="TiedClaims"/>
    /// asks.
    /// </summary>
    public int YearsAhead { get; init; } = SegmentLedger.YearsBeyondHorizon;

    public ResolvedContractGroup[] ContractGroups { get; init; } = [];

    /// <summary>The curve that discounts its best estimates at the valuation date.</summary>
    public YieldCurve OpeningCurve => Assets.Curves[0].Under(Regimes[0].Rules).Discounting;
}

/// <param name="Definition">
/// As the user stated it. That of the central scenario has no change and is its own parent.
/// </param>
/// <param name="Changes">Its ancestors' changes, then its own.</param>
internal sealed record ResolvedScenario(
    Scenario Definition,
    BoundChange[] Changes,
    ResolvedEntity[] Entities,
    ResolvedGroup? Group
)
{
    public string Name => Definition.Name;

    /// <summary>Null unless an entity accepts a treaty of another.</summary>
    public InternalReinsurance? Reinsurance { get; init; }

    /// <summary>The nodes that have assumptions of their own.</summary>
    public IEnumerable<ResolvedNode> Leaves =>
        Entities.SelectMany(entity =>
            entity
                .Segments.Concat(entity.Treaties)
                .Append(entity.Own)
                .Concat(entity.ContractGroups.Select(group => group.Own))
        );

    public ResolvedNode? Find(string path) => Leaves.FirstOrDefault(node => node.Node.Path == path);
}

/// <summary>A default that the model relies on, and the nodes that take it.</summary>
internal sealed record UsedDefault(string Name, string Value, IReadOnlyList<string> Nodes);
