using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>The Solvency II balance sheet, and the bridge to it from statutory equity.</summary>
internal static class EconomicBalanceSheet
{
    public static void InvestmentsByClass(AssetProjection assets, FigureRow now)
    {
        for (var figure = GovernmentBonds; figure <= Mortgages; figure++)
        {
            now[figure] = 0;
        }

        for (var kind = default(AssetClass); kind <= AssetClass.Cash; kind++)
        {
            now[FigureOf(kind)] += assets.MarketValueOf(kind);
            if (PartOf(kind) is { } part)
            {
                now[part] += assets.MarketValueOf(kind);
            }
        }

        (now[Investments], now[InvestmentsMarketValue]) = (assets.BookValue, assets.MarketValue);
    }

    public static void Loans(ReadOnlySpan<SegmentProvisions> segments, FigureRow now)
    {
        now[LoanBestEstimate] =
            now[LoanHealthBestEstimate] =
            now[LoanRecoverables] =
            now[LoanHealthRecoverables] =
            now[CapitalAtRisk] =
                0;
        foreach (var segment in segments)
        {
            now[LoanBestEstimate] += segment.Loans.BestEstimate;
            now[LoanHealthBestEstimate] += segment.Loans.Health;
            now[LoanRecoverables] += segment.Loans.Recoverables;
            now[LoanHealthRecoverables] += segment.Loans.HealthRecoverables;
            now[CapitalAtRisk] += segment.Loans.CapitalAtRisk;
        }
    }

    public static void BestEstimateTotals(FigureRow now)
    {
        now[BestEstimate] =
            now[ClaimsBestEstimate]
            + now[PremiumBestEstimate]
            + now[AnnuityBestEstimate]
            + now[LoanBestEstimate]
            + now[BestEstimateAlignment];
        now[Recoverables] =
            now[ClaimsRecoverables] + now[PremiumRecoverables] + now[LoanRecoverables] + now[RecoverablesAlignment];
        now[NetBestEstimate] = now[BestEstimate] - now[Recoverables];
    }

    public static void Bridge(FigureRow now)
    {
        now[TechnicalProvisions] = now[BestEstimate] + now[RiskMargin];
        now[BridgeInvestments] = now[InvestmentsMarketValue] - now[Investments];
        now[BridgeProvisions] = now[GrossProvisions] - now[OtherProvisions] - now[BestEstimate];
        now[BridgeRecoverables] = now[Recoverables] - now[CededProvisions];
        now[BridgeIntangibles] = now[IntangiblesMarketValue] - now[Intangibles] - now[DeferredAcquisitionCosts];
        now[BridgeSubsidiaries] = now[SubsidiariesMarketValue] - now[Subsidiaries];
    }

    public static void Fill(int yearEnd, Basis basis, FigureRow now)
    {
        Bridge(now);

        // The statutory accounts are the tax base, and differences reverse at next year's rate.
        var revaluation =
            now[BridgeInvestments]
            + now[BridgeProvisions]
            + now[BridgeRecoverables]
            + now[BridgeIntangibles]
            - now[RiskMargin];
        var deferredTax = basis[Input.TaxRate, yearEnd + 1] * (revaluation - now[TaxLosses]);
        now[DeferredTaxLiabilities] = Math.Max(0, deferredTax);
        now[DeferredTaxAssets] = basis[Input.DeferredTaxRecognition, yearEnd] * Math.Max(0, -deferredTax);
        Totals(now);
    }

    public static void Totals(FigureRow now)
    {
        now[EconomicAssets] =
            now[InvestmentsMarketValue]
            + now[Recoverables]
            + now[Receivables]
            + now[OtherAssets]
            + now[IntangiblesMarketValue]
            + now[DeferredTaxAssets]
            + now[SubsidiariesMarketValue]
            + now[InternalLoans];
        now[EconomicLiabilities] =
            now[TechnicalProvisions]
            + now[OtherProvisions]
            + now[SubordinatedDebt]
            + now[Payables]
            + now[OtherLiabilities]
            + now[DeferredTaxLiabilities]
            + now[SeniorDebt];
        now[ExcessOfAssets] = now[EconomicAssets] - now[EconomicLiabilities];
    }

    /// <summary>What the balance-sheet template shows apart from its class.</summary>
    private static Figure? PartOf(AssetClass kind) =>
        kind switch
        {
            AssetClass.StrategicEquityType1 or AssetClass.StrategicEquityType2 => Participations,
            >= AssetClass.StsSeniorSecuritisation and <= AssetClass.Resecuritisation => Securitisations,
            AssetClass.Mortgage => Mortgages,
            _ => null,
        };

    private static Figure FigureOf(AssetClass kind) =>
        kind switch
        {
            AssetClass.GovernmentBond or AssetClass.OtherSovereignBond => GovernmentBonds,
            AssetClass.IndexLinkedBond => IndexLinkedBonds,
            AssetClass.Deposit => Deposits,
            AssetClass.Property => Property,
            AssetClass.Cash => Cash,
            _ => kind.IsEquity() ? Equities : CorporateBonds,
        };
}
