using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Modeling.Catalogues.Assumption;

namespace Projection.Modeling.Catalogues;

/// <summary>A treaty's terms.</summary>
internal static class TreatyAssumptions
{
    public static Assumption[] Declare() =>
    [
        Choice<TreatyType>(Input.Type, "The kind of treaty.").Required(),
        Choice<CessionBasis>(Input.Basis, "Whether a year's terms apply to its accidents or to its accounts.").OrChoice(CessionBasis.AccidentYear),
        Choice<RecoveryKey>(Input.RecoveryKey, "How the treaty's amounts go back to its segments.").OrChoice(RecoveryKey.Claims),
        Text(Input.Reinsurer, "The reinsurer's name. On a segment, who owes its opening ceded provisions.").Or("one reinsurer for all").For(Scope.Segment | Scope.Treaty),
        Choice<Rating>(Input.ReinsurerRating, "The reinsurer's rating or credit quality step.").OrChoice(Rating.Unrated).For(Scope.Segment | Scope.Treaty),
        Rate(Input.Share, "Quota share: the share of premium and claims ceded."),
        Rate(Input.PremiumShare, "Other treaties: ceded premium over subject premium."),
        Rate(Input.ClaimsShare, "Excess of loss or plain rates: expected recoveries over subject claims."),
        Rate(Input.CommissionRate, "Commission received over ceded premium.").Or(0),
        Factor(Input.Priority, "Stop loss: where the layer starts.").Within(0, double.MaxValue),
        Factor(Input.Limit, "Stop loss: the width of the layer.").Within(0, double.MaxValue),
        Choice<StopLossUnit>(Input.StopLossUnit, "Whether priority and limit are loss ratios or amounts.").OrChoice(StopLossUnit.Ratio),
        Choice<StopLossBase>(Input.StopLossBase, "The claims that a stop loss responds to.").OrChoice(StopLossBase.Incurred),
        Term(Input.EventRetention, "Excess of loss: retention on one event, for catastrophe risk."),
        Term(Input.EventLimit, "Excess of loss: width of the layer on one event."),
        Term(Input.RiskRetention, "Excess of loss: retention on one risk or claim, for catastrophe risk."),
        Term(Input.RiskLimit, "Excess of loss: width of the layer on one risk or claim."),
        Factor(Input.Reinstatements, "Excess of loss: how many times the layer is restored in a year.").Within(0, 100).Or(0),
        Rate(Input.ReinstatementRate, "Excess of loss: price of restoring the whole layer, over the treaty's premium.").Within(0, 5).Or(1),
    ];
}
