using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Reports an entity's investments by the classes of the balance sheet.</summary>
internal static class InvestmentFigures
{
    private static readonly AssetClass[] Classes = Enum.GetValues<AssetClass>();

    private static readonly Figure[] Lines =
    [
        GovernmentBonds,
        CorporateBonds,
        IndexLinkedBonds,
        Equities,
        Property,
        Deposits,
        Cash,
        Participations,
        Securitisations,
        Mortgages,
    ];

    public static void Write(AssetProjection assets, FigureRow row)
    {
        row.Clear(Lines);
        foreach (var assetClass in Classes)
        {
            var value = assets.MarketValueOf(assetClass);
            row[LineOf(assetClass)] += value;
            if (ShownApart(assetClass) is { } part)
            {
                row[part] += value;
            }
        }

        row[Derivatives] = assets.Hedges.Value;
        row[Investments] = assets.BookValue;
        row[InvestmentsMarketValue] = assets.MarketValue;
    }

    private static Figure LineOf(AssetClass assetClass) =>
        assetClass switch
        {
            AssetClass.GovernmentBond or AssetClass.OtherSovereignBond or AssetClass.RegionalGovernmentBond =>
                GovernmentBonds,
            AssetClass.IndexLinkedBond => IndexLinkedBonds,
            AssetClass.Deposit => Deposits,
            AssetClass.Property => Property,
            AssetClass.Cash => Cash,
            _ => assetClass.IsEquity() ? Equities : CorporateBonds,
        };

    /// <summary>What the balance-sheet template shows apart from its line.</summary>
    private static Figure? ShownApart(AssetClass assetClass) =>
        assetClass switch
        {
            AssetClass.StrategicEquityType1 or AssetClass.StrategicEquityType2 => Participations,
            AssetClass.Mortgage => Mortgages,
            _ => assetClass.IsSecuritisation() ? Securitisations : null,
        };
}
