using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>What a segment is, and what drives its premiums.</summary>
internal static class PremiumAssumptions
{
    public static Assumption[] Declare() =>
        [
            Choice<LineOfBusiness>(Input.LineOfBusiness, "The Solvency II line of business.").Required(),
            Choice<Region>(
                    Input.Region,
                    "The region of Annex III of Regulation 2015/35, for geographical diversification."
                )
                .OrChoice(Region.WesternEurope),
            OpeningCount(Input.OpeningPolicies, "Policies in force at the valuation date."),
            OpeningCount(Input.OpeningNewBusiness, "Policies sold in the last closed year.").Or(0),
            Number(
                Input.OpeningAveragePremium,
                "Yearly premium of one policy in the last closed year, in the unit of the model."
            ),
            Opening(Input.OpeningWrittenPremium, "Premium written in the last closed year.")
                .Or("policies × average premium"),
            Opening(Input.OpeningEarnedPremium, "Premium earned in the last closed year.")
                .Or("the opening written premium"),
            Opening(
                    Input.PriorEarnedPremium,
                    "Premium earned the year before the last closed one, for the growth term of operational risk."
                )
                .Or("the opening earned premium"),
            Opening(Input.OpeningUpr, "Unearned premium reserve at the valuation date.").Or(0),
            Rate(Input.Lapse, "Share of the policies in force that end in the year.")
                .Is(AssumptionTrait.PlainDriver)
                .Or(0),
            Rate(Input.NewBusinessLapse, "Share of the year's sales that end in the same year.")
                .Is(AssumptionTrait.PlainDriver)
                .Or(0),
            Growth(Input.NewBusinessGrowth, "Growth of the number of policies sold.")
                .Is(AssumptionTrait.PlainDriver)
                .Or(0),
            Factor(Input.SalesFactor, "Multiplies the year's sales without carrying over to the next year's.")
                .Is(AssumptionTrait.PlainDriver)
                .Or(1),
            Growth(
                    Input.TariffChange,
                    "Change in the average premium. Claims follow it, since they are a ratio of premium."
                )
                .Is(AssumptionTrait.PlainDriver)
                .Or(0),
            Growth(Input.PriceAction, "A price rise that leaves claims unchanged. It stays in later premiums.")
                .Is(AssumptionTrait.PlainDriver)
                .Or(0)
                .OneOff(),
            Rate(Input.UprRate, "Unearned premium reserve over written premium.").Within(0, 10).Or("the opening rate"),
            Rate(
                    Input.BoundShare,
                    "Share of the year's written premium that is already bound at the previous year end, such as 1 January renewals."
                )
                .Or(0)
                .Or("0; for accepted business 1, or what the cedant recognises"),
            Number(
                    Input.NoticeMonths,
                    "Months between the binding of those contracts and the start of their cover, for the future premium of the SCR."
                )
                .Within(0, 12)
                .Or(0),
            Rate(
                    Input.MultiYearShare,
                    "Share of the year's written premium on contracts of more than a year, for the future premium of the SCR."
                )
                .Or("1 if the unearned premium reaches the written premium, and otherwise 0"),
            Entered(Input.WrittenPremium, "Written premium, in place of policies × average premium."),
            Entered(Input.NewBusinessPremium, "Premium written on new policies."),
            Entered(Input.Upr, "Closing unearned premium reserve, in place of its rate."),
            Factor(
                    Input.NewPremiumRatio,
                    "Average premium of the year's new policies over that of the renewed ones. It rolls written premium forward flow by flow, and the four assumptions below need it."
                )
                .Is(AssumptionTrait.PolicyFlow),
            Factor(
                    Input.LapsedPremiumRatio,
                    "Average premium of the policies that end over that of the renewed ones; by default 1."
                )
                .Is(AssumptionTrait.PolicyFlow),
            Entered(Input.Endorsements, "Number of policies amended in the year.").Is(AssumptionTrait.PolicyFlow) with
            {
                Unit = Unit.Count,
            },
            Growth(
                    Input.EndorsementEffect,
                    "Change in premium for one endorsement, over the average premium of renewed policies."
                )
                .Is(AssumptionTrait.PolicyFlow),
            Amount(
                    Input.PremiumResidual,
                    "Any other change in the portfolio's yearly premium, such as in discounts. It stays in later premiums."
                )
                .Is(AssumptionTrait.PolicyFlow)
                .Signed()
                .OneOff(),
        ];
}
