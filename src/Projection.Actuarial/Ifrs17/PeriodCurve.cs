using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Ifrs17;

/// <summary>Discount factors at a group's dates. Values at a later date follow the curve's forward rates.</summary>
internal sealed class PeriodCurve(double[] factors)
{
    public int Periods => factors.Length - 1;

    public double this[int date] => factors[date];

    public static PeriodCurve Undiscounted(int periods) => new([.. Enumerable.Repeat(1.0, periods + 1)]);

    /// <summary>
    /// The curve seen at date <paramref name="from"/>, given an annual rate for each later period. The last rate
    /// repeats.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PeriodCurve FromRates(
        ReadOnlySpan<double> rates,
        CurveType type,
        ReportingCalendar calendar,
        int periods,
        double shift = 0,
        int from = 0
    )
    {
        var factors = new double[periods + 1];
        factors.AsSpan(0, from + 1).Fill(1);
        var start = calendar.Time(from);
        for (var p = from + 1; p <= periods; p++)
        {
            var growth = 1 + rates[Math.Min(p - from, rates.Length) - 1] + shift;
            factors[p] =
                type == CurveType.Spot
                    ? Math.Pow(growth, start - calendar.Time(p))
                    : factors[p - 1] * Math.Pow(growth, calendar.Time(p - 1) - calendar.Time(p));
        }

        return new(factors);
    }

    /// <summary>G(p) = D(p − 1) / D(p).</summary>
    public double Growth(int period) => factors[period - 1] / factors[period];

    /// <summary>D(p − 1)^(1 − k) × D(p)^k, with k = 0, 0.5 or 1.</summary>
    public double Flow(int period, FlowTiming timing) =>
        timing switch
        {
            FlowTiming.Start => factors[period - 1],
            FlowTiming.Middle => Math.Sqrt(factors[period - 1] * factors[period]),
            _ => factors[period],
        };

    /// <summary>
    /// The value at a date of the flows of later periods. Item 0 is the flow of period <paramref name="first"/>.
    /// </summary>
    public double ValueAt(int date, ReadOnlySpan<double> flows, FlowTiming timing, int first = 1)
    {
        var sum = 0.0;
        for (var k = Math.Max(0, date + 1 - first); k < flows.Length; k++)
        {
            sum += flows[k] * Flow(first + k, timing);
        }

        return sum / factors[date];
    }
}
