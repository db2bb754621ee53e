using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Engine.Rolling;

/// <summary>States a segment's position at the first year end as its opening one.</summary>
internal static class SegmentRoll
{
    /// <summary>The balances that every kind carries forward, where it has them.</summary>
    private static readonly (Input Opening, Figure Closing)[] Carried =
    [
        (Input.OpeningEarnedPremium, Figure.EarnedPremium),
        (Input.OpeningUpr, Figure.Upr),
        (Input.OpeningHandlingReserve, Figure.HandlingReserve),
        (Input.OpeningAnnuityReserve, Figure.AnnuityReserve),
        (Input.OpeningAnnuityPayments, Figure.AnnuityPayments),
        (Input.OpeningUrr, Figure.Urr),
        (Input.OpeningDeferredAcquisitionCosts, Figure.DeferredAcquisitionCosts),
        (Input.OpeningOtherProvisions, Figure.OtherProvisions),
    ];

    /// <exception cref="InputException">Its kind cannot be rolled.</exception>
    public static void Apply(RollDraft draft, ClosedEntity entity, int segment)
    {
        var node = entity.Resolved.Segments[segment].Node;
        var kind = KindEngines.RollOf(node)
            ?? throw new InputException(
                node.Source.Where,
                $"{node.Path} is {node.SegmentKind.Business}, which cannot be rolled",
                "State next year's opening position in a new model"
            );
        if (entity.Setup.Segments[segment].Currencies?.Shares.Any(part => Amounts.Differ(part.Levels[1], 1)) == true)
        {
            throw new InputException(
                node.Source.Where,
                $"{node.Path} is in a currency that moves in {draft.ClosedYear}, and its amounts cannot be restated",
                $"Roll a central plan whose exchange rates do not move in {draft.ClosedYear}, and give the actual figures"
            );
        }

        var accounts = entity.Setup.Segments[segment].Position.Accounts;
        foreach (var (opening, closing) in Carried.Where(item => node.Uses(Assumptions.ForInput(item.Opening))))
        {
            draft.Open(node, opening, accounts[closing, 1]);
        }

        draft.Open(node, Input.OpeningCededProvisions, entity.CededProvisions(segment));
        draft.Open(node, Input.OpeningCededUpr, entity.CededUpr(segment));
        draft.Open(node, Input.PriorEarnedPremium, accounts[Figure.EarnedPremium, 0]);
        kind.Roll(draft, entity, segment);
    }
}
