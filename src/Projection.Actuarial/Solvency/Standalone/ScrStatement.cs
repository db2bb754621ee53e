using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>
/// A charge under its name in the results, with the parts that are not nil. An entered one has no parts.
/// </summary>
internal sealed record ChargeLine(
    string Measure,
    string Label,
    double Value,
    bool IsEntered,
    IReadOnlyList<ChargeLine> Parts
)
{
    public IEnumerable<ChargeLine> WithDescendants => Parts.SelectMany(part => part.WithDescendants).Prepend(this);
}

/// <summary>
/// The standard formula applied to a <see cref="Standalone.Position"/>. What the position gives no means to compute is
/// null.
/// </summary>
internal sealed record ScrStatement(Position Position)
{
    public required IReadOnlyList<ChargeLine> Modules { get; init; }

    public required double Diversification { get; init; }

    public required ChargeLine Intangible { get; init; }

    public required double Bscr { get; init; }

    public required ChargeLine Operational { get; init; }

    public required ChargeLine LacTechnicalProvisions { get; init; }

    public required ChargeLine LacDeferredTaxes { get; init; }

    /// <summary>With any add-on; for a group, at least the minimum consolidated SCR.</summary>
    public required double Scr { get; init; }

    public InterestDirection? InterestDirection { get; init; }

    public Type1Result Type1 { get; init; }

    public required IReadOnlyList<(LineOfBusiness Line, LineRisk Risk)> Lines { get; init; }

    /// <summary>As computed from the exposures, whatever was entered.</summary>
    public required CatastropheResult Catastrophe { get; init; }

    public DeferredTaxAbsorption? TaxAbsorption { get; init; }

    public (double NonLife, double Life, McrResult Total)? Mcr { get; init; }

    public (McrResult NonLife, McrResult Life)? NotionalMcr { get; init; }

    public double? MinimumConsolidatedScr { get; init; }

    /// <summary>The MCR, or a group's minimum consolidated SCR.</summary>
    public double? Minimum => MinimumConsolidatedScr ?? Mcr?.Total.Mcr;

    public OwnFundTiers? EligibleForScr =>
        Position.OwnFunds is { } available ? OwnFunds.EligibleForScr(Position.Rules, available, Scr) : null;

    public OwnFundTiers? EligibleForMinimum =>
        (Position.OwnFunds, Minimum) is ({ } available, { } minimum)
            ? OwnFunds.EligibleForMcr(Position.Rules, available, minimum)
            : null;

    public double? Coverage => EligibleForScr is { } eligible ? OwnFunds.Coverage(eligible.Total, Scr) : null;

    public double? MinimumCoverage =>
        EligibleForMinimum is { } eligible ? OwnFunds.Coverage(eligible.Total, Minimum!.Value) : null;

    public string? Tier1Warning =>
        EligibleForScr is { } eligible ? OwnFunds.Tier1Warning(eligible, EligibleForMinimum ?? default) : null;

    public IEnumerable<ChargeLine> Charges =>
        [
            .. Modules.SelectMany(module => module.WithDescendants),
            Intangible,
            Operational,
            LacTechnicalProvisions,
            LacDeferredTaxes,
        ];
}
