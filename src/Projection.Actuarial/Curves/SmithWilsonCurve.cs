namespace Projection.Actuarial.Curves;

/// <summary>
/// A Smith-Wilson discount function, in the form in which EIOPA publishes it: P(t) = e^(-ωt) · (1 + Σ H(t, uⱼ) · Qbⱼ).
/// </summary>
public sealed class SmithWilsonCurve
{
    private readonly double[] dates;
    private readonly double[] qb;
    private readonly double omega;

    /// <summary>
    /// The function with the calibration vector <paramref name="qb"/> at the cash-flow <paramref name="dates"/>, in
    /// years.
    /// </summary>
    public SmithWilsonCurve(
        double ultimateForwardRate,
        double alpha,
        ReadOnlySpan<double> dates,
        ReadOnlySpan<double> qb
    )
    {
        if (!(ultimateForwardRate > -1 && double.IsFinite(ultimateForwardRate)))
        {
            throw new ArgumentException(
                $"The ultimate forward rate is {ultimateForwardRate}, not a number above -1.",
                nameof(ultimateForwardRate)
            );
        }

        if (!(alpha > 0 && double.IsFinite(alpha)))
        {
            throw new ArgumentException($"Alpha is {alpha}, not a positive number.", nameof(alpha));
        }

        if (dates.Length != qb.Length)
        {
            throw new ArgumentException($"There are {dates.Length} dates for {qb.Length} values of Qb.", nameof(qb));
        }

        UltimateForwardRate = ultimateForwardRate;
        Alpha = alpha;
        omega = Math.Log(1 + ultimateForwardRate);
        this.dates = dates.ToArray();
        this.qb = qb.ToArray();
    }

    /// <summary>The annually compounded rate to which forward rates tend; ω = ln(1 + UFR).</summary>
    public double UltimateForwardRate { get; }

    /// <summary>The speed of convergence.</summary>
    public double Alpha { get; }

    /// <summary>The value today of 1 paid in <paramref name="years"/> years.</summary>
    public double Discount(double years)
    {
        var sum = 1.0;
        for (var j = 0; j < dates.Length; j++)
        {
            sum += Kernel(Alpha, years, dates[j]) * qb[j];
        }

        return Math.Exp(-omega * years) * sum;
    }

    /// <summary>The function at whole years. A discount factor that is not positive is refused.</summary>
    public YieldCurve ToYieldCurve(int years)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(years);
        return YieldCurve.OwningFactors([1, .. Enumerable.Range(1, years).Select(year => Discount(year))]);
    }

    /// <summary>
    /// H(t, u) = α·min(t, u) - e^(-α·max(t, u)) · sinh(α·min(t, u)), written so that nothing overflows.
    /// </summary>
    internal static double Kernel(double alpha, double t, double u) =>
        alpha * Math.Min(t, u) - 0.5 * (Math.Exp(-alpha * Math.Abs(t - u)) - Math.Exp(-alpha * (t + u)));

    /// <summary>
    /// How far the forward intensity is from ω at a date T past the last cash flow: α / |1 - κ·e^(αT)|.
    /// </summary>
    internal double ConvergenceGap(double convergencePoint)
    {
        double level = 1,
            decay = 0;
        for (var j = 0; j < dates.Length; j++)
        {
            level += Alpha * dates[j] * qb[j];
            decay +=
                0.5
                * (Math.Exp(Alpha * (dates[j] - convergencePoint)) - Math.Exp(-Alpha * (dates[j] + convergencePoint)))
                * qb[j];
        }

        return Alpha / Math.Abs(1 - level / decay);
    }
}
