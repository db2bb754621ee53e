using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>
/// The premium of the contracts that a segment will bind next year, as far as Article 116(3) counts it.
/// </summary>
internal static class FuturePremiums
{
    public static NewContracts After(YearEnd yearEnd, Basis basis, Figures plan)
    {
        var next = yearEnd.Next;
        var boundAhead = basis.Or(Input.BoundShare, next.Next, 0) * plan[WrittenPremium, next.Next];
        var written = Math.Max(0, plan[WrittenPremium, next]);
        var unearned = Math.Max(0, plan[Upr, next]);
        var multiYearShare = basis.Or(Input.MultiYearShare, next, written > 0 && unearned >= written ? 1 : 0);

        // Older cover is earned first, so the closing unearned premium is the newest.
        var boundInYear = written * (1 - basis.Or(Input.BoundShare, next, 0));
        var stillUnearned = multiYearShare * Math.Min(boundInYear, unearned);

        // A book written evenly holds half its term in unearned premium. Such a contract lasts at least two years.
        var term = written > 0 ? Math.Max(2, 2 * unearned / written) : 2;
        return new(
            Yearly: (1 - multiYearShare) * boundAhead * basis[Input.NoticeMonths] / 12,
            LongerAfterNextYear: stillUnearned + (multiYearShare * boundAhead),
            LongerAfterFirstYear: multiYearShare * (boundInYear + boundAhead) * (1 - (1 / term))
        );
    }
}
