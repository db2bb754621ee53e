using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// What each revaluation adds on the way from statutory equity to the excess of assets over liabilities.
/// </summary>
internal readonly record struct Bridge(
    double OnInvestments,
    double OnProvisions,
    double OnRecoverables,
    double OnIntangibles,
    double OnSubsidiaries
)
{
    /// <param name="accounts">The statutory accounts, with the market values of investments and subsidiaries.</param>
    /// <param name="intangibles">Their market value.</param>
    public static Bridge From(FigureRow accounts, in BestEstimates values, double intangibles) =>
        new(
            OnInvestments: accounts[InvestmentsMarketValue] - accounts[Investments],
            OnProvisions: accounts[GrossProvisions] - accounts[OtherProvisions] - values.Total,
            OnRecoverables: values.Recoverables - accounts[CededProvisions],
            OnIntangibles: intangibles - accounts[Intangibles] - accounts[DeferredAcquisitionCosts],
            OnSubsidiaries: accounts[SubsidiariesMarketValue] - accounts[Subsidiaries]
        );

    /// <summary>Holdings in subsidiaries are revalued free of tax.</summary>
    public double Taxable => OnInvestments + OnProvisions + OnRecoverables + OnIntangibles;
}

/// <summary>
/// What the Solvency II balance sheet has besides the statutory accounts and the technical provisions.
/// </summary>
/// <param name="Intangibles">Their market value.</param>
internal readonly record struct EconomicBalanceSheet(
    Bridge Bridge,
    double Intangibles,
    double TaxAssets,
    double TaxLiabilities
)
{
    /// <summary>Deferred tax liabilities less assets, with the assets that are not recognised.</summary>
    public double NetTaxBeforeRecognition { get; private init; }

    /// <summary>
    /// The statutory accounts are the tax base, and tax losses carried forward count against the revaluations.
    /// </summary>
    public static EconomicBalanceSheet Value(
        ValuationPoint at,
        FigureRow accounts,
        in BestEstimates values,
        double riskMargin,
        OpeningAlignment alignment
    )
    {
        var intangibles = at[Input.IntangiblesMarketValue];
        var bridge = Bridge.From(accounts, values, intangibles);
        var revaluation = bridge.Taxable - riskMargin;
        var modelledTax = at.DeferredTaxRate * (revaluation - accounts[TaxLosses]);
        var filedGap = alignment.OpeningGap(Input.FiledDeferredTax, at.YearEnd, modelledTax);
        var filedDifference = at.DeferredTaxRate > 0 ? filedGap / at.DeferredTaxRate : 0;
        var deferredTax = modelledTax + filedGap;
        var recognisedAssets = at[Input.DeferredTaxRecognition] * Math.Max(0, -deferredTax);
        return new(bridge, intangibles, recognisedAssets, Math.Max(0, deferredTax))
        {
            NetTaxBeforeRecognition = deferredTax,
            NetDeductions = Math.Max(0, accounts[TaxLosses] - revaluation - filedDifference),
        };
    }

    /// <summary>What future profits must first absorb, whether or not a tax asset is recognised on it.</summary>
    public double NetDeductions { get; private init; }

    /// <summary>What can justify a tax credit on a loss (Article 207).</summary>
    public TaxPosition TaxPosition(ValuationPoint at, double futureProfit) =>
        new(at.DeferredTaxRate, TaxLiabilities - TaxAssets, at[Input.TaxCarryBack], futureProfit);

    /// <summary>Completes a row that has its statutory accounts, its best estimates and its risk margin.</summary>
    public void WriteTo(FigureRow row)
    {
        row[BridgeInvestments] = Bridge.OnInvestments;
        row[BridgeProvisions] = Bridge.OnProvisions;
        row[BridgeRecoverables] = Bridge.OnRecoverables;
        row[BridgeIntangibles] = Bridge.OnIntangibles;
        row[BridgeSubsidiaries] = Bridge.OnSubsidiaries;
        row[IntangiblesMarketValue] = Intangibles;
        row[DeferredTaxAssets] = TaxAssets;
        row[DeferredTaxLiabilities] = TaxLiabilities;
        row[TechnicalProvisions] = row[BestEstimate] + row[Figure.RiskMargin];
        row[EconomicAssets] = AllAssets(row);
        row[EconomicLiabilities] = AllLiabilities(row);
        row[ExcessOfAssets] = row[EconomicAssets] - row[EconomicLiabilities];
    }

    private static double AllAssets(FigureRow row) =>
        row[InvestmentsMarketValue]
        + row[Recoverables]
        + row[Receivables]
        + row[OtherAssets]
        + row[IntangiblesMarketValue]
        + row[DeferredTaxAssets]
        + row[SubsidiariesMarketValue]
        + row[InternalLoans];

    private static double AllLiabilities(FigureRow row) =>
        row[TechnicalProvisions]
        + row[OtherProvisions]
        + row[SubordinatedDebt]
        + row[Payables]
        + row[OtherLiabilities]
        + row[DeferredTaxLiabilities]
        + row[SeniorDebt];
}
