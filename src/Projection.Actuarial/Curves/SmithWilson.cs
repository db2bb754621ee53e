using MathNet.Numerics.LinearAlgebra;

namespace Projection.Actuarial.Curves;

/// <summary>
/// Fits Smith-Wilson curves as EIOPA does. Alpha is the smallest value from 0.05, to six decimals, that brings the
/// forward intensity at the convergence point within one basis point of its limit. Maturities are in years and must
/// increase.
/// </summary>
public static class SmithWilson
{
    private const int AlphaUnits = 1_000_000;
    private const int LowestAlpha = 50_000;
    private const int HighestAlpha = 20 * AlphaUnits;
    private const double Tolerance = 0.0001;

    /// <summary>Fits annually compounded zero-coupon rates, already net of any credit risk adjustment.</summary>
    public static SmithWilsonCurve FitZeroRates(
        ReadOnlySpan<double> maturities,
        ReadOnlySpan<double> rates,
        double ultimateForwardRate,
        double convergencePoint
    ) => FitZeroRates(maturities, rates, ultimateForwardRate, convergencePoint, null);

    /// <param name="converges">Another test of convergence than EIOPA's.</param>
    internal static SmithWilsonCurve FitZeroRates(
        ReadOnlySpan<double> maturities,
        ReadOnlySpan<double> rates,
        double ultimateForwardRate,
        double convergencePoint,
        Func<SmithWilsonCurve, bool>? converges
    )
    {
        Check(maturities, rates, convergencePoint);
        var prices = new double[rates.Length];
        for (var i = 0; i < prices.Length; i++)
        {
            prices[i] = Math.Pow(1 + rates[i], -maturities[i]);
        }

        return Fit(
            maturities.ToArray(),
            Matrix<double>.Build.DenseIdentity(prices.Length),
            prices,
            ultimateForwardRate,
            convergencePoint,
            converges
        );
    }

    /// <summary>
    /// Fits par swap rates, already net of the credit risk adjustment. Each maturity is a whole number of coupon
    /// periods.
    /// </summary>
    public static SmithWilsonCurve FitSwapRates(
        ReadOnlySpan<double> maturities,
        ReadOnlySpan<double> rates,
        int couponsPerYear,
        double ultimateForwardRate,
        double convergencePoint
    )
    {
        Check(maturities, rates, convergencePoint);
        ArgumentOutOfRangeException.ThrowIfLessThan(couponsPerYear, 1);
        var dates = Enumerable
            .Range(1, Periods(maturities[^1], couponsPerYear))
            .Select(period => (double)period / couponsPerYear)
            .ToArray();
        var flows = Matrix<double>.Build.Dense(dates.Length, rates.Length);
        for (var swap = 0; swap < rates.Length; swap++)
        {
            var periods = Periods(maturities[swap], couponsPerYear);
            for (var date = 0; date < periods; date++)
            {
                flows[date, swap] = rates[swap] / couponsPerYear;
            }

            flows[periods - 1, swap] += 1;
        }

        return Fit(dates, flows, [.. Enumerable.Repeat(1.0, rates.Length)], ultimateForwardRate, convergencePoint);
    }

    /// <summary>
    /// Adds the volatility adjustment to the basic spot rates up to the last liquid point, and fits them again as zero
    /// rates.
    /// </summary>
    public static SmithWilsonCurve FitWithVolatilityAdjustment(
        YieldCurve basic,
        double volatilityAdjustment,
        int lastLiquidPoint,
        double ultimateForwardRate,
        double convergencePoint
    )
    {
        ArgumentNullException.ThrowIfNull(basic);
        var years = Enumerable.Range(1, lastLiquidPoint).ToArray();
        return FitZeroRates(
            [.. years.Select(year => (double)year)],
            [.. years.Select(year => basic.Spot(year) + volatilityAdjustment)],
            ultimateForwardRate,
            convergencePoint
        );
    }

    /// <summary>Whether a swap of this maturity ends on a coupon date.</summary>
    internal static bool EndsOnCouponDate(double maturity, int couponsPerYear) =>
        maturity * couponsPerYear is > 0.5 and var periods && Math.Abs(periods - Math.Round(periods)) < 1e-3;

    private static int Periods(double maturity, int couponsPerYear) =>
        EndsOnCouponDate(maturity, couponsPerYear)
            ? (int)Math.Round(maturity * couponsPerYear)
            : throw new ArgumentException(
                $"A swap of {maturity} years does not end on a coupon date with {couponsPerYear} a year."
            );

    /// <summary>With Q = diag(e^(-ωu))·C, solves (Q'HQ)·b = p - Q'1 for each trial alpha.</summary>
    private static SmithWilsonCurve Fit(
        double[] dates,
        Matrix<double> flows,
        double[] prices,
        double ultimateForwardRate,
        double convergencePoint,
        Func<SmithWilsonCurve, bool>? converges = null
    )
    {
        var q = flows.MapIndexed((date, _, flow) => flow * Math.Pow(1 + ultimateForwardRate, -dates[date]));
        var excess = Vector<double>.Build.Dense(prices) - q.ColumnSums();

        SmithWilsonCurve Solve(int units)
        {
            var alpha = (double)units / AlphaUnits;
            var h = Matrix<double>.Build.Dense(dates.Length, dates.Length, (i, j) =>
                SmithWilsonCurve.Kernel(alpha, dates[i], dates[j])
            );
            return new(ultimateForwardRate, alpha, dates, (q * Product(q, Product(h, q)).LU().Solve(excess)).ToArray());
        }

        bool Converges(int units) =>
            converges?.Invoke(Solve(units)) ?? Solve(units).ConvergenceGap(convergencePoint) <= Tolerance;

        return Solve(
            SearchAlpha(Converges)
                ?? throw new ArgumentException(
                    $"No alpha brings these rates to the ultimate forward rate by {convergencePoint} years."
                )
        );
    }

    /// <summary>
    /// A'B. The library's product splits its sums by the number of processors, which would change the last bits.
    /// </summary>
    private static Matrix<double> Product(Matrix<double> a, Matrix<double> b)
    {
        double[][] left = a.ToColumnArrays(),
            right = b.ToColumnArrays();
        return Matrix<double>.Build.Dense(left.Length, right.Length, (i, j) =>
        {
            var sum = 0.0;
            for (var k = 0; k < left[i].Length; k++)
            {
                sum += left[i][k] * right[j][k];
            }

            return sum;
        });
    }

    /// <summary>Steps up by 0.1 until the curve converges, then refines one decimal at a time.</summary>
    private static int? SearchAlpha(Func<int, bool> converges)
    {
        if (converges(LowestAlpha))
        {
            return LowestAlpha;
        }

        int failing = LowestAlpha,
            passing = HighestAlpha;
        for (var step = AlphaUnits / 10; step >= 1; step /= 10)
        {
            while (failing + step < passing && !converges(failing + step))
            {
                failing += step;
            }

            passing = failing + step;
            if (passing >= HighestAlpha)
            {
                return null;
            }
        }

        return passing;
    }

    private static void Check(ReadOnlySpan<double> maturities, ReadOnlySpan<double> rates, double convergencePoint)
    {
        if (maturities.IsEmpty || maturities.Length != rates.Length)
        {
            throw new ArgumentException(
                $"There are {maturities.Length} maturities for {rates.Length} rates; at least one of each is needed."
            );
        }

        for (var i = 0; i < rates.Length; i++)
        {
            var previous = i == 0 ? 0 : maturities[i - 1];
            if (!(maturities[i] > previous))
            {
                throw new ArgumentException(
                    $"Maturity {maturities[i]} follows {previous}; maturities must increase.",
                    nameof(maturities)
                );
            }

            if (!(rates[i] > -1 && double.IsFinite(rates[i])))
            {
                throw new ArgumentException(
                    $"The rate at {maturities[i]} years is {rates[i]}, not a number above -1.",
                    nameof(rates)
                );
            }
        }

        if (!(convergencePoint > maturities[^1]))
        {
            throw new ArgumentException(
                $"The convergence point {convergencePoint} is not past the last maturity {maturities[^1]}.",
                nameof(convergencePoint)
            );
        }
    }
}
