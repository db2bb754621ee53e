using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>Says why an assumption moves nothing, where that can be read from the model.</summary>
internal static class IdleReasons
{
    private static readonly (Input[] Inputs, Func<Holding, bool> ActsOn, string Assets)[] OnAssets =
    [
        (
            [
                Input.EquityGrowth,
                Input.EquityShock,
                Input.DividendYield,
                Input.SymmetricAdjustment,
                Input.OpeningEquityIndex,
            ],
            holding => holding.Class.IsEquity(),
            "equities"
        ),
        (
            [Input.PropertyGrowth, Input.PropertyShock, Input.RentYield],
            holding => holding.Class == AssetClass.Property,
            "property"
        ),
        (
            [Input.SpreadShift],
            holding => holding.Class.IsDebt() && holding.Class != AssetClass.GovernmentBond,
            "corporate bonds"
        ),
        ([Input.GovernmentSpreadShift], holding => holding.Class == AssetClass.GovernmentBond, "government bonds"),
        ([Input.ReinvestmentTerm, Input.Downgrade, Input.DowngradeFactor], holding => holding.Class.IsDebt(), "bonds"),
        ([Input.CurrencyShock], holding => holding.Currency is not null, "assets in another currency"),
    ];

    private static readonly (Input[] Inputs, Input Needed)[] Needs =
    [
        (
            [
                Input.AnnuityGrowth,
                Input.AnnuitantGrowth,
                Input.AnnuityDuration,
                Input.AnnuitySurvival,
                Input.AnnuityExpenseRate,
                Input.AnnuityRevisableShare,
                Input.AnnuityIndexation,
            ],
            Input.OpeningAnnuityPayments
        ),
        ([Input.EqualisationCeiling, Input.EqualisationBase], Input.EqualisationRate),
        ([Input.OverdueShare], Input.OpeningReceivables),
        ([Input.OtherAssetsAtRisk, Input.OtherAssetsGrowth], Input.OpeningOtherAssets),
        (
            [Input.TaxLossRule, Input.OpeningTaxLosses, Input.DeferredTaxRecognition, Input.FutureTaxableProfit],
            Input.TaxRate
        ),
        ([Input.FutureProfitHaircut], Input.FutureProfitYears),
    ];

    /// <summary>Null if no reason is known.</summary>
    /// <param name="leaves">Those that it reaches.</param>
    public static string? Find(Assumption assumption, ResolvedNode[] leaves, ResolvedScenario scenario)
    {
        var input = assumption.Input;
        if (leaves.Length == 0)
        {
            return "nothing that it reaches uses it";
        }

        var subject = Names.Listed([.. leaves.Select(leaf => leaf.Node.Path)]);
        bool Everywhere(Func<Basis, bool> holds) => Array.TrueForAll(leaves, leaf => holds(leaf.Basis.Final));
        if (EnteredItems.InPlaceOf(input) is { } entered && Everywhere(basis => basis.IsEverStated(entered)))
        {
            return $"{Names.SnakeCase(entered)} is entered in its place for {subject}";
        }

        if (
            Array.Find(Needs, need => need.Inputs.Contains(input)) is { Inputs: not null, Needed: var needed }
            && Everywhere(basis => !Array.Exists(basis.SeriesOf(needed), value => value > 0))
        )
        {
            return $"there is no {Names.SnakeCase(needed)} for {subject}";
        }

        var holdings = scenario
            .Entities.Where(entity => leaves.Contains(entity.Own))
            .SelectMany(entity => entity.Tables.Holdings);
        if (
            Array.Find(OnAssets, kind => kind.Inputs.Contains(input)) is { Inputs: not null } assets
            && !holdings.Any(assets.ActsOn)
        )
        {
            return $"the holdings of {subject} include no {assets.Assets}";
        }

        return OfMethod(assumption, leaves, subject);
    }

    private static string OfTreaty(Assumption term, TreatyType type)
    {
        TreatyType[] users = term.Input switch
        {
            Input.Share => [TreatyType.QuotaShare],
            Input.RetainedLine or Input.Lines => [TreatyType.Surplus],
            Input.Priority
            or Input.Limit
            or Input.StopLossUnit
            or Input.StopLossBase
            or Input.TermLimit
            or Input.TermYears => [TreatyType.StopLoss],
            Input.PremiumShare => [TreatyType.ExcessOfLoss, TreatyType.StopLoss, TreatyType.Rates],
            Input.ClaimsShare => [TreatyType.ExcessOfLoss, TreatyType.Rates],
            Input.AggregateDeductible or Input.AggregateLimit or Input.Layering => [TreatyType.ExcessOfLoss],
            _ => term.Has(AssumptionTrait.LayerTerm) ? [TreatyType.ExcessOfLoss] : [type],
        };
        return users.Contains(type)
            ? "no claim or charge of the model brings it into play"
            : $"a treaty of type {Names.SnakeCase(type)} does not use it";
    }

    private static string? OfMethod(Assumption assumption, ResolvedNode[] leaves, string subject)
    {
        var first = leaves[0].Basis.Final;
        return assumption.Input switch
        {
            Input.FutureProfitYears or Input.FutureProfitHaircut =>
                "the plan leaves no profit after the SCR loss, tax losses are not carried forward, or future_taxable_profit is entered",
            Input.RiskMarginPercentage => "risk_margin_method is not percentage, or risk_margin is entered",
            Input.RiskMarginMethod when first.IsEverStated(Input.RiskMargin) => "risk_margin is entered",
            Input.AlignmentYears => "no filed figure differs from the model's",
            Input.RiskFreeRate => "the table curve is used in its place",
            Input.CededReserveRatio or Input.CededReserveLimit => $"no accounting-year treaty is in force on {subject}",
            Input.ReinsurerRating or Input.ReinsurerSolvencyRatio or Input.ReinsurerCollateral =>
                $"no reinsurer owes anything under {subject}",
            _ when assumption.Scope == Scope.Treaty => OfTreaty(assumption, first.Choice<TreatyType>(Input.Type)),
            _ when assumption.Has(AssumptionTrait.EnteredCharge) => "a figure that holds it is entered too",
            _ => null,
        };
    }
}
