using Projection.Actuarial.Plan;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>What drives a direct segment by its exposure and its pure premium, in place of a loss ratio.</summary>
internal static class PurePremiumAssumptions
{
    public static Assumption[] Declare() =>
        [
            Months(
                Input.NewBusinessPhasing,
                "Each month's share of the year's new policies, from January; by default even."
            ),
            Months(Input.LapsePhasing, "Each month's share of the year's lapses; by default even."),
            Number(
                Input.OpeningPurePremium,
                "Attritional claims for one risk-year in the last closed year, in place of loss_ratio. The assumptions below need it."
            ),
            Nil(
                Growth(Input.FrequencyTrend, "Change in the number of claims for one risk-year.")
                    .Is(AssumptionTrait.NeedsPurePremium)
            ),
            Nil(Growth(Input.CostTrend, "Change in the average cost of a claim.").Is(AssumptionTrait.NeedsPurePremium)),
            Nil(
                Growth(
                        Input.PurePremiumShock,
                        "Unexpected change in the pure premium, added to its trend. It stays in later years."
                    )
                    .Is(AssumptionTrait.NeedsPurePremium)
                    .OneOff()
            ),
            Entered(Input.RiskYears, "Exposure of the year, in place of that of the policies in force.")
                .Is(AssumptionTrait.NeedsPurePremium) with
            {
                Unit = Unit.Count,
            },
            Choice<Renewal>(
                    Input.Renewal,
                    "Whether policies renew on their anniversary (the default), or all on 1 January."
                )
                .Is(AssumptionTrait.NeedsPurePremium),
            Months(
                    Input.PremiumPhasing,
                    "Each month's share of the premium written on anniversaries, in place of upr_rate."
                )
                .Is(AssumptionTrait.NeedsPurePremium),
            Nil(
                Growth(
                        Input.MixEffect,
                        "Expected change in the average premium from the mix of policies, bonus-malus and ageing."
                    )
                    .Is(AssumptionTrait.NeedsPurePremium)
            ),
            Nil(
                Growth(
                        Input.MixShock,
                        "Unexpected change in the average premium, added to that effect. It stays in later years."
                    )
                    .Is(AssumptionTrait.NeedsPurePremium)
                    .OneOff()
            ),
            Rate(
                    Input.TariffLossRatio,
                    "The attritional loss ratio at which the year's tariff measure aims, in place of tariff_change."
                )
                .Is(AssumptionTrait.NeedsPurePremium)
                .Within(0.01, 10),
            Growth(Input.TariffFloor, "The least that such a measure may be, such as a contractual indexation.")
                .Is(AssumptionTrait.NeedsPurePremium),
            Growth(Input.TariffCap, "The most that it may be, unless the floor is higher.")
                .Is(AssumptionTrait.NeedsPurePremium),
            Nil(
                Factor(
                        Input.PriceElasticity,
                        "Points added to the lapse rate for each point by which prices rise more than the market's."
                    )
                    .Is(AssumptionTrait.NeedsPurePremium)
            ),
            Nil(Growth(Input.MarketTariffChange, "The market's price rise.").Is(AssumptionTrait.NeedsPurePremium)),
        ];

    private static Assumption Months(Input input, string help) => Pattern(input, help).Within(0, 1);

    /// <summary>Zero unless stated, which the report need not list as a default.</summary>
    private static Assumption Nil(Assumption assumption) => assumption with { Default = 0 };
}
