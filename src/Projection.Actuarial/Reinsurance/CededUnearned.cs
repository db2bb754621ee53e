using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// The reinsurers' share of unearned premium. Treaties cede premium as it is earned, so this is the part of that
/// premium that is paid ahead. It moves cash, and not the result.
/// </summary>
internal static class CededUnearned
{
    /// <summary>It keeps its opening ratio to the gross unearned premium.</summary>
    /// <param name="accounts">The segment's.</param>
    public static double At(int yearEnd, Basis basis, Figures accounts)
    {
        var opening = basis[Input.OpeningCededUpr];
        return opening > 0 && accounts[Figure.Upr, 0] > 0
            ? opening * accounts[Figure.Upr, yearEnd] / accounts[Figure.Upr, 0]
            : 0;
    }

    /// <summary>
    /// The outlook of a segment's own cession, with that premium coming back as the cover is earned.
    /// </summary>
    public static CededOutlook AddTo(CededOutlook own, double prepaid, double[] earned)
    {
        var total = earned.Sum();
        if (prepaid == 0 || total == 0)
        {
            return own;
        }

        var cover = new double[Math.Max(own.Cover.Length, earned.Length)];
        Flows.Add(cover, own.Cover);
        Flows.Add(cover, earned, prepaid / total);
        return own with { Cover = cover, Prepaid = prepaid };
    }
}
