using Projection.Actuarial.Valuation;

namespace Projection.Actuarial.Groups;

/// <summary>An instant move as it strikes a group.</summary>
internal static class MovedGroup
{
    /// <summary>The group at the valuation date alone.</summary>
    /// <param name="group">Its members have been valued after the move.</param>
    public static GroupSetup Apply(InstantMove move, GroupSetup group)
    {
        var members = Array.ConvertAll(group.Members, member =>
            member with
            {
                Rates = move.Moved(member.Rates, member.Links.Currency, group.Currency),
                Links = MovedOpening.MovedLinks(move, member.Links),
            }
        );
        return new(group.Currency, members, group.Regimes[..1], group.Amounts, group.Counts) { Routes = group.Routes };
    }
}
