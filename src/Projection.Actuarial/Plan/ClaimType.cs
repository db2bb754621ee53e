namespace Projection.Actuarial.Plan;

/// <summary>The assumptions and the figure of one type of claim.</summary>
internal sealed record ClaimType(
    Input LossRatio,
    Input Entered,
    Input Pattern,
    Input PastPattern,
    Input OpeningReserves,
    Figure Ultimate
)
{
    public static ClaimType Attritional { get; } =
        new(
            Input.LossRatio,
            Input.AttritionalClaims,
            Input.Pattern,
            Input.PastPattern,
            Input.OpeningReserves,
            Figure.AttritionalClaims
        );

    public static ClaimType Large { get; } =
        new(
            Input.LargeLossRatio,
            Input.LargeClaims,
            Input.LargePattern,
            Input.LargePastPattern,
            Input.LargeOpeningReserves,
            Figure.LargeClaims
        );

    public static ClaimType Weather { get; } =
        new(
            Input.WeatherLossRatio,
            Input.WeatherClaims,
            Input.WeatherPattern,
            Input.WeatherPastPattern,
            Input.WeatherOpeningReserves,
            Figure.WeatherClaims
        );

    public static ClaimType[] All { get; } = [Attritional, Large, Weather];

    /// <summary>The most years after a year end in which a claim on its recognised cover can be paid.</summary>
    public static int YearsToPay(Basis basis, int yearsOfCover)
    {
        // Cover of the usual length takes one year if it is only unearned, or only bound.
        var hasUnearned =
            basis[Input.OpeningUpr] > 0
            || basis.IsEverStated(Input.Upr)
            || basis.IsEverStated(Input.UprRate)
            || basis.Has(Input.PremiumPhasing);
        var hasBound = basis.SeriesOf(Input.BoundShare) is not [0];
        var isAdjusted = basis.SeriesOf(Input.EarnedPremiumAdjustment) is not [0];
        var takesOneYear = UnexpiredCover.IsYearly(basis) && !(hasUnearned && hasBound) && !isAdjusted;
        return Math.Max(2, LongestPattern(basis)) + (takesOneYear ? 0 : yearsOfCover - 1);
    }

    /// <summary>The number of years of the longest pattern of any type, for new or closed accident years.</summary>
    public static int LongestPattern(Basis basis)
    {
        var years = 0;
        foreach (var type in All)
        {
            years = Math.Max(years, Math.Max(basis.Vector(type.Pattern).Length, basis.Vector(type.PastPattern).Length));
        }

        return years;
    }

    /// <summary>The pattern that pays a closed accident year; <paramref name="age"/> is 0 for the last one.</summary>
    public ReadOnlySpan<double> PatternOfClosed(Basis basis, int age) =>
        basis.Vector(age < basis[Input.CurrentPatternYears] ? Pattern : PastPattern);

    /// <summary>
    /// Adds the payments of a closed accident year's reserve to a schedule by plan year: it is spread over what is left
    /// of the pattern, or paid in year 1 if nothing is. <paramref name="age"/> is 0 for the last closed year.
    /// </summary>
    public static void Schedule(double reserve, int age, ReadOnlySpan<double> pattern, Span<double> byYear)
    {
        var left = age + 1 < pattern.Length ? pattern[(age + 1)..] : [];
        var unpaid = 0.0;
        foreach (var share in left)
        {
            unpaid += share;
        }

        if (unpaid <= 1e-12)
        {
            byYear[1] += reserve;
            return;
        }

        for (var k = 0; k < left.Length; k++)
        {
            byYear[k + 1] += reserve * left[k] / unpaid;
        }
    }
}
