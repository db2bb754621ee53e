using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Valuation;

/// <summary>The Solvency II valuation of an entity at one year end. <see cref="ClosingValuer"/> makes it.</summary>
internal sealed record Closing(ValuationPoint At, Provisions Provisions)
{
    /// <summary>The entity's, with the differences from the filed ones.</summary>
    public required BestEstimates BestEstimates { get; init; }

    public required LifeUnderwriting Life { get; init; }

    public required NonLifeUnderwriting NonLife { get; init; }

    /// <summary>The non-life and health modules, before any figure entered for a whole module.</summary>
    public required UnderwritingModules Modules { get; init; }

    public required RiskMitigation Mitigation { get; init; }

    /// <summary>The part of the BSCR on which no tax would be recovered.</summary>
    public required double UntaxedLoss { get; init; }

    public required FutureProfits FutureProfits { get; init; }

    /// <summary>The instant loss on which deferred taxes are valued again.</summary>
    public double TaxableLoss =>
        LossAbsorption.TaxableLoss(Scr.Bscr, Scr[Charge.Operational], Scr[Charge.LacTechnicalProvisions]) - UntaxedLoss;

    public required CounterpartyRisk Counterparties { get; init; }

    public required RiskMargins RiskMargins { get; init; }

    public required EconomicBalanceSheet BalanceSheet { get; init; }

    public required AssembledScr Scr { get; init; }

    /// <summary>What is left of the difference from the filed SCR.</summary>
    public required double ScrAlignment { get; init; }

    public required MinimumCapital Mcr { get; init; }

    /// <summary>Null unless the entity is in a group.</summary>
    public MarketPosition? MarketPosition { get; init; }

    /// <summary>
    /// Writes the valuation beside the statutory accounts. Own funds come later, since the dividend depends on it.
    /// </summary>
    public void WriteTo(FigureRow row)
    {
        BestEstimates.WriteTo(row);
        RiskMargins.WriteTo(row);
        BalanceSheet.WriteTo(row);
        ChargeFigures.Write(Scr, row);
        Mcr.WriteTo(row);
        row[Figure.OneYearRate] = At.Curves.Basic.Spot(1);
        row[Figure.TenYearRate] = At.Curves.Basic.Years >= 10 ? At.Curves.Basic.Spot(10) : double.NaN;
        row[Figure.PremiumVolume] = NonLife.PremiumVolume;
        row[Figure.ReserveVolume] = NonLife.ReserveVolume;
        row[Figure.GrossCatastrophe] = NonLife.GrossCatastrophe(At, Provisions);
        row[Figure.RiskMitigation] = Counterparties.Mitigation;
        row[Figure.ProbableFutureProfit] = FutureProfits.After(TaxableLoss);
        row[Figure.ScrAlignment] = ScrAlignment;
        row[Figure.Scr] = Scr.Total + ScrAlignment;
        row[Figure.AllocatedCapital] = row[Figure.Scr];
    }
}
