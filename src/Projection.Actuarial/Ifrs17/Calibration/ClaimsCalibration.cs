using Projection.Actuarial.Reserving;

namespace Projection.Actuarial.Ifrs17.Calibration;

/// <summary>
/// What a group takes from a paid triangle: its payment pattern, and the reserve and Mack error behind its risk
/// adjustment.
/// </summary>
internal sealed record ClaimsCalibration(MackResult Mack, double[] Pattern)
{
    public ChainLadderResult Fit => Mack.ChainLadder;

    public ReserveRisk Risk { get; } =
        new(Mack.ChainLadder.TotalReserve, Mack.TotalError.StandardError, Mack.ChainLadder.FuturePayments());

    /// <exception cref="UnsuitableTriangleException">
    /// The triangle gives no pattern for these reporting periods.
    /// </exception>
    public static ClaimsCalibration Calibrate(Triangle paid, ChainLadderOptions options, int closingsPerYear)
    {
        var fit = ChainLadder.Fit(paid, options);
        var yearly = PaidRunOff.YearlyPattern(fit);
        var months = 12 / closingsPerYear;
        if (closingsPerYear == 1)
        {
            return new(Reserving.Mack.Estimate(fit), yearly);
        }

        if (
            paid.Calendar.OriginMonths != months
            || paid.Calendar.DevelopmentMonths != months
            || paid.Calendar.FirstAgeMonths != months
        )
        {
            throw new UnsuitableTriangleException(
                $"With {closingsPerYear} closings a year, the triangle's origin and development periods must be of {months} months"
            );
        }

        double[] paidByAge =
        [
            0,
            .. fit.FactorsToUltimate.Select(factor => 1 / factor),
            .. fit.TailFactor == 1 ? [] : new[] { 1.0 },
        ];
        return new(
            Reserving.Mack.Estimate(fit),
            [.. paidByAge.Zip(paidByAge.Skip(1), (before, after) => after - before)]
        );
    }

    /// <summary>
    /// Splits the reserve of a triangle by underwriting year: the unearned share of each ultimate is remaining
    /// coverage, and the rest incurred claims.
    /// </summary>
    /// <param name="earnedPattern">
    /// The share of an underwriting period's premium earned in each of its development periods.
    /// </param>
    public (double Incurred, double Remaining) Split(double[] earnedPattern)
    {
        var remaining = Fit
            .Ultimates.Select((ultimate, i) => ultimate * earnedPattern.After(Fit.Triangle.LatestAge(i) + 1))
            .Sum();
        return (Fit.TotalReserve - remaining, remaining);
    }
}

/// <summary>The two ways to a discount curve (IFRS 17.B80-B81). The last value of each series repeats.</summary>
internal static class DiscountRates
{
    public static double[] BottomUp(double[] riskFree, double[] illiquidityPremium) =>
        Combine(riskFree, illiquidityPremium, 1);

    public static double[] TopDown(double[] portfolioYield, double[] creditRisk) =>
        Combine(portfolioYield, creditRisk, -1);

    private static double[] Combine(double[] rates, double[] spreads, int sign) =>
        [
            .. Enumerable
                .Range(1, Math.Max(rates.Length, spreads.Length))
                .Select(p => rates.In(Math.Min(p, rates.Length)) + (sign * spreads.In(Math.Min(p, spreads.Length)))),
        ];
}
