namespace Projection.Actuarial.Plan;

/// <summary>Extends a series past its last stated year.</summary>
internal static class Crystallise
{
    /// <summary>A trend needs two last values of one sign.</summary>
    public static bool HasTrend(ReadOnlySpan<double> stated) => stated.Length > 1 && stated[^1] * stated[^2] > 0;

    /// <summary>
    /// X(p) = X(C) or, on a trend, X(p) = X(p - 1) X(C) / X(C - 1). A series that has no trend stays stable.
    /// </summary>
    public static double[] Extend(ReadOnlySpan<double> stated, int length, bool trend)
    {
        var series = new double[Math.Max(length, stated.Length)];
        var growth = trend && HasTrend(stated) ? stated[^1] / stated[^2] : 1;
        stated.CopyTo(series);
        for (var p = stated.Length; p < series.Length; p++)
        {
            series[p] = series[p - 1] * growth;
        }

        return series;
    }
}
