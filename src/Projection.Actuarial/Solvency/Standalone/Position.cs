using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>
/// An undertaking at one date, as exposures and entered charges. It is checked against its <see cref="Rules"/> before
/// it is valued.
/// </summary>
internal sealed record Position(RuleSet Rules)
{
    public string? Name { get; init; }

    public DateOnly? ValuationDate { get; init; }

    public string Currency { get; init; } = Currencies.Euro;

    /// <summary>Such as "thousand EUR".</summary>
    public string? UnitName { get; init; }

    public double EurosPerUnit { get; init; } = 1;

    /// <summary>Figures that replace a computed one.</summary>
    public IReadOnlyDictionary<Charge, double> Entered { get; init; } = new Dictionary<Charge, double>();

    public IReadOnlyList<MarketExposure> Investments { get; init; } = [];

    public double SymmetricAdjustment { get; init; }

    /// <summary>One for each currency.</summary>
    public IReadOnlyList<InterestLoss> InterestLosses { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, double>> ForeignLiabilities { get; init; } = [];

    public DefaultExposures Counterparties { get; init; } = new([], 0, 0, 0);

    /// <summary>Each with the profit expected in its future premiums, which lapse would lose.</summary>
    public IReadOnlyList<(LineVolume Volume, double FutureProfit)> Lines { get; init; } = [];

    public IReadOnlyList<LineParameters> LineParameters { get; init; } = [];

    public IReadOnlyList<CatastropheExposure> Catastrophe { get; init; } = [];

    public ZoneTables Zones { get; init; } = ZoneTables.None;

    public ICatastropheCover? Cover { get; init; }

    public double IntangibleAssets { get; init; }

    public OperationalVolumes Operational { get; init; }

    public (double NetBscr, double FutureDiscretionaryBenefits) ProfitSharing { get; init; }

    public TaxPosition? Tax { get; init; }

    public double CapitalAddOn { get; init; }

    public McrInputs? Mcr { get; init; }

    /// <summary>For a group: the parent's MCR and its share of each related insurer's.</summary>
    public IReadOnlyList<double> SoloMcrs { get; init; } = [];

    public IReadOnlyList<double> SoloScrs { get; init; } = [];

    public OwnFundTiers? OwnFunds { get; init; }
}

/// <summary>Type 1 exposures, and the losses given default of each kind of type 2.</summary>
internal sealed record DefaultExposures(
    IReadOnlyList<Type1Exposure> Type1,
    double Overdue,
    double OtherType2,
    double DefaultedLoans
);

internal sealed record McrInputs(
    IReadOnlyList<McrLine> Lines,
    McrLife Life,
    double AbsoluteFloor,
    UndertakingKind? Kind
);
