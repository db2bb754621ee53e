namespace Projection.Actuarial.Reserving;

/// <summary>What a plan takes from a paid triangle.</summary>
/// <param name="Pattern">
/// The share of an accident year's ultimate paid in the year itself, the next year, and so on. It adds to 1.
/// </param>
/// <param name="Outstanding">
/// The chain-ladder reserve by accident year. An origin period counts in the year in which it starts.
/// </param>
/// <param name="ValuationYear">The year of the latest diagonal.</param>
/// <param name="ValuationMonth">The month, from 1 to 12, at whose end the latest diagonal is valued.</param>
/// <param name="Warnings">The chain ladder's warnings.</param>
internal sealed record PaidRunOff(
    IReadOnlyList<double> Pattern,
    IReadOnlyDictionary<int, double> Outstanding,
    int ValuationYear,
    int ValuationMonth,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>A fitted tail's pattern ends in the year that leaves less than this share unpaid.</summary>
    private const double Negligible = 1e-6;

    /// <summary>The run-off of a paid triangle, yearly or finer, or else the reason why it has none.</summary>
    public static (PaidRunOff? RunOff, string? Reason) Estimate(Triangle paid, ChainLadderOptions? options = null)
    {
        try
        {
            var fit = ChainLadder.Fit(paid, options);
            return (FromReserves(fit, fit.Reserves), null);
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return (null, unsuitable.Message);
        }
    }

    /// <param name="reserves">By origin.</param>
    /// <exception cref="UnsuitableTriangleException">The factors give no pattern.</exception>
    public static PaidRunOff FromReserves(ChainLadderResult fit, IReadOnlyList<double> reserves)
    {
        var paid = fit.Triangle;
        var outstanding = new SortedDictionary<int, double>();
        for (var i = 0; i < paid.Origins.Count; i++)
        {
            var year = paid.OriginStart(i) / 12;
            outstanding[year] = outstanding.GetValueOrDefault(year) + reserves[i];
        }

        return new(
            YearlyPattern(fit),
            outstanding,
            paid.ValuationMonth / 12,
            (paid.ValuationMonth % 12) + 1,
            fit.Warnings
        );
    }

    /// <summary>
    /// The share paid by an age is 1 / its factor to ultimate, and is linear in between.
    /// An accident year made of shorter origin periods gives each of them the same weight.
    /// </summary>
    public static double[] YearlyPattern(ChainLadderResult fit)
    {
        if (fit.Steps.All(step => step.Origins.Length == 0) && fit.ToUltimate(0) == 1)
        {
            throw new UnsuitableTriangleException(
                "The triangle has no link ratio that starts from a positive amount, so it gives no pattern"
            );
        }

        if (fit.Factors.Any(factor => factor <= 0))
        {
            throw new UnsuitableTriangleException(
                $"The triangle has a factor of {fit.Factors.Min()}, so it gives no pattern"
            );
        }

        var shares = fit.FactorsToUltimate.Select(factor => 1 / factor).ToList();
        for (var k = 0; k < fit.TailFactors.Count && shares[^1] != 1; k++)
        {
            var next = shares[^1] * fit.TailFactors[k];
            shares.Add(Math.Abs(1 - next) < Negligible ? 1 : next);
        }

        var calendar = fit.Triangle.Calendar;
        var starts = Enumerable
            .Range(0, 12 / calendar.OriginMonths)
            .Select(period => period * calendar.OriginMonths)
            .ToList();
        var years = (calendar.AgeMonths(shares.Count - 1) + starts[^1] + 11) / 12;
        var byYearEnd = Enumerable
            .Range(0, years + 1)
            .Select(year => starts.Average(start => ShareAt((12 * year) - start)))
            .ToList();
        return [.. byYearEnd.Zip(byYearEnd.Skip(1), (before, after) => after - before)];

        double ShareAt(int months)
        {
            var (age, part) = Math.DivRem(months - calendar.FirstAgeMonths, calendar.DevelopmentMonths);
            if (months < calendar.FirstAgeMonths)
            {
                return shares[0] * Math.Max(0, months) / calendar.FirstAgeMonths;
            }

            return age >= shares.Count - 1
                ? 1
                : shares[age] + ((shares[age + 1] - shares[age]) * part / calendar.DevelopmentMonths);
        }
    }
}
