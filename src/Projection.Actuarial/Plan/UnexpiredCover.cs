using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>When the unearned and bound premium of a year end is earned: before any that is written later.</summary>
internal static class UnexpiredCover
{
    /// <summary>Cover that lasts more years than this is refused.</summary>
    public const int Longest = 30;

    /// <summary>
    /// The unearned and bound premium at a year end, by year earned, and the part of it not yet written.
    /// </summary>
    public static (double[] Cover, double Bound) At(int t, Basis basis, Figures plan)
    {
        Span<double> cover = stackalloc double[Math.Min(plan.Years - t - 1, Longest)];
        var (years, left) = Earn(t, basis, plan, cover);
        return left == 0
            ? (cover[..years].ToArray(), Bound(t, basis, plan))
            : throw new PlanException(
                $"After {t} years, {left:0.###} of unearned premium is never earned, or not within {Longest} years, so its claims are unknown",
                "Let upr fall once no premium is written"
            );
    }

    /// <summary>
    /// How many years past a year end the plan must run to earn its cover: the most at any year end, and at least the
    /// usual two.
    /// </summary>
    public static int Years(Timeline<Basis> bases, int horizon)
    {
        var years = SegmentLedger.YearsBeyondHorizon;
        if (Array.TrueForAll(bases.Known, IsYearly))
        {
            return years;
        }

        foreach (var date in bases.Dates)
        {
            // Cover that is never earned counts for one more year, so that it is tried again on trends that are
            // extended further.
            var earnedWithin = Years(bases, date, horizon, tried: SegmentLedger.YearsBeyondHorizon)
                ?? Years(bases, date, horizon, tried: Longest);
            years = Math.Max(years, earnedWithin ?? SegmentLedger.YearsBeyondHorizon + 1);
        }

        return years;
    }

    /// <summary>Whether the unearned premium never passes a year's written premium.</summary>
    public static bool IsYearly(Basis basis)
    {
        var openingWritten = basis.Or(
            Input.OpeningWrittenPremium,
            basis[Input.OpeningPolicies] * basis[Input.OpeningAveragePremium]
        );
        var opensLonger = basis[Input.OpeningUpr] > openingWritten;
        var growsLonger = Array.Exists(basis.SeriesOf(Input.UprRate), rate => rate > 1);
        return !opensLonger && !growsLonger && !basis.IsEverStated(Input.Upr);
    }

    /// <summary>On the view of one date. Null if some cover outlasts the years tried.</summary>
    private static int? Years(Timeline<Basis> bases, int date, int horizon, int tried)
    {
        var plan = Figures.OfGrossBusiness(horizon + tried + 1);
        var premiums = PremiumProjection.Open(bases.At(0), plan.Year(0));
        for (var year = 1; year < plan.Years; year++)
        {
            premiums.Advance(year, bases.During(year, new(date)), plan.Year(year - 1), plan.Year(year));
        }

        Span<double> cover = stackalloc double[tried];
        var superseded = Array.Find(bases.Dates, later => later > date);
        var lastYearEnd = superseded > 0 ? superseded - 1 : horizon;
        var longest = 0;
        for (var t = date; t <= lastYearEnd; t++)
        {
            var (years, left) = Earn(t, bases.At(t), plan, cover);
            if (left != 0)
            {
                return null;
            }

            longest = Math.Max(longest, years);
        }

        return longest;
    }

    private static double Bound(int t, Basis basis, Figures plan) =>
        basis[Input.BoundShare, t + 1] * plan[WrittenPremium, t + 1];

    /// <summary>Fills the cover, and returns the years that it takes and what those given leave unearned.</summary>
    private static (int Years, double Left) Earn(int t, Basis basis, Figures plan, Span<double> cover)
    {
        var left = plan[Upr, t] + Bound(t, basis, plan);
        var whole = Math.Abs(left);
        var years = 0;
        while (years < cover.Length && Math.Abs(left) > 1e-12 * whole)
        {
            var earnedInYear = Math.Max(0, plan[EarnedPremium, t + 1 + years]);
            cover[years] = Math.Min(left, earnedInYear);
            left -= cover[years];
            years++;
        }

        return (years, Math.Abs(left) > 1e-9 * whole ? left : 0);
    }
}
