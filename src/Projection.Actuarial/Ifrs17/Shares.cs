namespace Projection.Actuarial.Ifrs17;

/// <summary>Arithmetic on series by period. Item 0 belongs to period 1, and a series is nil past its end.</summary>
internal static class Shares
{
    public static double In(this double[] series, int period) =>
        period >= 1 && period <= series.Length ? series[period - 1] : 0;

    /// <summary>The sum over the periods after a date.</summary>
    public static double After(this double[] series, int date)
    {
        var sum = 0.0;
        for (var k = Math.Max(0, date); k < series.Length; k++)
        {
            sum += series[k];
        }

        return sum;
    }

    /// <summary>q(p): a period's units over those of that period and later ones; 1 once none is left.</summary>
    public static double Released(this double[] units, int period) =>
        units.After(period - 1) is var left and not 0 ? units.In(period) / left : 1;

    public static double[] Times(this double[] series, double factor)
    {
        var scaled = new double[series.Length];
        for (var k = 0; k < scaled.Length; k++)
        {
            scaled[k] = series[k] * factor;
        }

        return scaled;
    }

    public static double[] Rescaled(this double[] pattern) => pattern.Times(1 / pattern.After(0));
}
