using Projection.Actuarial.Plan;
using Projection.Actuarial.Statistics;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>What treaties need to see a segment's claims one by one.</summary>
internal static class LossAssumptions
{
    private const AssumptionTrait OfLaw = AssumptionTrait.MovesExpectedLosses | AssumptionTrait.OfLossLaw;

    public static Assumption[] Declare() =>
        [
            Choice<SeverityFamily>(
                    Input.LargeSeverity,
                    "The law of the cost of one large claim. With it, a layer on risks cedes its expected loss."
                )
                .Is(OfLaw),
            Term(Input.LargeScale, "That law's scale: a Pareto's smallest value, a lognormal's median.").Is(OfLaw),
            Number(Input.LargeShape, "That law's shape: a Pareto's α, a generalised Pareto's ξ, a lognormal's σ.")
                .Is(OfLaw)
                .Within(0.01, 100),
            Term(
                    Input.LargeFloor,
                    "The cost above which a claim is large; by default 0. A generalised Pareto starts there."
                )
                .Is(OfLaw),
            Term(Input.LargeCap, "The most that one large claim can cost; by default no limit.").Is(OfLaw),
            Factor(Input.LargeCount, "Mean number of large claims in the year, in place of large_loss_ratio.")
                .Is(OfLaw)
                .Within(0, 1e6),
            Number(
                    Input.LargeDispersion,
                    "Variance of that number over its mean: 1 (the default) is a Poisson law, more a negative binomial one."
                )
                .Is(OfLaw)
                .Within(1, 1000),
            Choice<CapRule>(
                    Input.LargeCapRule,
                    "Whether claims above large_cap cost the cap (the default), or do not exist."
                )
                .Is(OfLaw),
            Number(Input.LargeSecondWeight, "The weight of a second law of the same family, mixed with the first.")
                .Is(OfLaw)
                .AsRate(0, 1),
            Term(Input.LargeSecondScale, "The scale of the second law.").Is(OfLaw),
            Number(Input.LargeSecondShape, "The shape of the second law.").Is(OfLaw).Within(0.01, 100),
            Choice<SeverityFamily>(
                    Input.EventSeverity,
                    "The law of the cost of one weather event. With it, a layer on events cedes its expected loss."
                )
                .Is(OfLaw),
            Term(Input.EventScale, "That law's scale.").Is(OfLaw),
            Number(Input.EventShape, "That law's shape.").Is(OfLaw).Within(0.01, 100),
            Term(Input.EventFloor, "The cost above which an event is counted; by default 0.").Is(OfLaw),
            Term(Input.EventCap, "The most that one event can cost; by default no limit.").Is(OfLaw),
            Factor(Input.EventCount, "Mean number of events in the year, in place of weather_loss_ratio.")
                .Is(OfLaw)
                .Within(0, 1e6),
            Number(Input.EventDispersion, "Variance of that number over its mean; by default 1.")
                .Is(OfLaw)
                .Within(1, 1000),
            Named(
                Input.NamedLoss,
                "In a scenario, one large claim on top of the plan's. Name as many as needed: named_loss_refinery, named_loss_coach."
            ),
            Named(
                Input.NamedEvent,
                "In a scenario, one event on top of the plan's weather claims. Name as many as needed: named_event_storm."
            ),
            Coefficients(
                    Input.ProfileSumsInsured,
                    "For a surplus treaty, the mean sum insured of each band of risks, as a list."
                )
                .Within(0, double.MaxValue) with
            {
                Unit = Unit.Amount,
            },
            Pattern(Input.ProfileShares, "Each band's share of the premium, as a list.").Within(0, 1),
        ];

    private static Assumption Named(Input input, string help) =>
        Amount(input, help).OneOff().WithComputedKeys() with
        {
            Default = 0,
        };
}
