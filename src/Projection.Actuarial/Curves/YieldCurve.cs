namespace Projection.Actuarial.Curves;

/// <summary>
/// An immutable term structure: discount factors at whole years, log-linear between them. Rates are annually
/// compounded. A curve ends at <see cref="Years"/> and refuses any later date.
/// </summary>
public sealed class YieldCurve
{
    private readonly double[] factors;

    // Derived from the factors on first use. Threads that race compute the same values.
    private double[]? spots;
    private double[]? midYearFactors;

    private YieldCurve(double[] factors, double[]? spots)
    {
        for (var year = 1; year < factors.Length; year++)
        {
            if (!(factors[year] > 0 && double.IsFinite(factors[year])))
            {
                throw new ArgumentException(
                    $"The discount factor at {year} years is {factors[year]}, not a positive number."
                );
            }
        }

        this.factors = factors;
        this.spots = spots;
    }

    /// <summary>The longest maturity.</summary>
    public int Years => factors.Length - 1;

    /// <summary>P(0), P(1), …, P(<see cref="Years"/>), with P(0) = 1.</summary>
    public ReadOnlySpan<double> DiscountFactors => factors;

    /// <summary>The spot rates for 1, 2, …, <see cref="Years"/> years.</summary>
    public ReadOnlySpan<double> SpotRates => spots ??= ComputeSpots();

    /// <summary>P(0.5), P(1.5), …: the factor of a flow in the middle of each year.</summary>
    public ReadOnlySpan<double> MidYearFactors => midYearFactors ??= ComputeMidYearFactors();

    /// <summary>The curve with these spot rates for 1, 2, … years.</summary>
    public static YieldCurve FromSpotRates(ReadOnlySpan<double> rates) => OwningSpots(rates.ToArray());

    /// <summary>The curve with these discount factors for 1, 2, … years.</summary>
    public static YieldCurve FromDiscountFactors(ReadOnlySpan<double> factors) => OwningFactors([1, .. factors]);

    /// <summary>The same rate at every maturity up to <paramref name="years"/>.</summary>
    public static YieldCurve Flat(double rate, int years)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(years);
        return OwningSpots([.. Enumerable.Repeat(rate, years)]);
    }

    /// <summary>The value today of 1 paid in <paramref name="years"/> years.</summary>
    public double Discount(int years)
    {
        Require(years);
        return factors[years];
    }

    /// <summary>P(k + f) = P(k) · (P(k + 1) / P(k))^f.</summary>
    public double Discount(double years)
    {
        Require(years);
        var whole = (int)years;
        return whole == years
            ? factors[whole]
            : factors[whole] * Math.Pow(factors[whole + 1] / factors[whole], years - whole);
    }

    /// <summary>r(t) = P(t)^(-1/t) - 1, from 1 year.</summary>
    public double Spot(int years)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(years, 1);
        Require(years);
        return SpotRates[years - 1];
    }

    /// <summary>The one-year rate from <paramref name="start"/> to <paramref name="start"/> + 1.</summary>
    public double Forward(int start) => Discount(start) / Discount(start + 1) - 1;

    /// <summary>
    /// The value today of flows paid in 0.5, 1.5, … years. Zeros past the end of the curve are allowed.
    /// </summary>
    public double PresentValueMidYear(ReadOnlySpan<double> flows) => Sum(flows, MidYearFactors);

    /// <summary>The value today of flows paid in 1, 2, … years. Zeros past the end of the curve are allowed.</summary>
    public double PresentValueYearEnd(ReadOnlySpan<double> flows) => Sum(flows, factors.AsSpan(1));

    /// <summary>
    /// The curve that this one implies for a later date: P'(t) = P(years + t) / P(years). It is that much shorter.
    /// </summary>
    public YieldCurve RollForward(int years)
    {
        var start = Discount(years);
        var rolled = new double[factors.Length - years];
        for (var t = 0; t < rolled.Length; t++)
        {
            rolled[t] = factors[years + t] / start;
        }

        return new(rolled, null);
    }

    /// <summary>The curve with <paramref name="change"/> added to every spot rate.</summary>
    public YieldCurve Shift(double change)
    {
        if (change == 0)
        {
            return this;
        }

        var rates = SpotRates.ToArray();
        for (var t = 0; t < rates.Length; t++)
        {
            rates[t] += change;
        }

        return OwningSpots(rates);
    }

    /// <summary>The curve with weight · (to - from) added to each spot rate.</summary>
    internal YieldCurve ShiftByGap(YieldCurve from, YieldCurve to, double weight = 1)
    {
        if (from == to || weight == 0)
        {
            return this;
        }

        if (from == this && weight == 1)
        {
            return to;
        }

        ReadOnlySpan<double> start = from.SpotRates,
            end = to.SpotRates;
        var rates = SpotRates.ToArray();
        for (var t = 0; t < rates.Length; t++)
        {
            rates[t] += weight * (end[t] - start[t]);
        }

        return OwningSpots(rates);
    }

    /// <summary>The first <paramref name="years"/> years, or the whole curve if it is shorter.</summary>
    internal YieldCurve Truncate(int years) => years >= Years ? this : new(factors[..(years + 1)], spots?[..years]);

    /// <summary>Takes the array P(0), P(1), … without copying it.</summary>
    internal static YieldCurve OwningFactors(double[] factors) => new(factors, null);

    /// <summary>Takes the array r(1), r(2), … without copying it.</summary>
    internal static YieldCurve OwningSpots(double[] rates)
    {
        var factors = new double[rates.Length + 1];
        factors[0] = 1;
        for (var year = 1; year < factors.Length; year++)
        {
            var rate = rates[year - 1];
            factors[year] =
                rate > -1
                    ? 1 / Power(1 + rate, year)
                    : throw new ArgumentException($"The spot rate at {year} years is {rate}, not a number above -1.");
        }

        return new(factors, rates);
    }

    /// <summary>A whole power by squaring, which is several times faster than <see cref="Math.Pow"/>.</summary>
    private static double Power(double x, int exponent)
    {
        var result = 1.0;
        for (; exponent > 0; exponent >>= 1, x *= x)
        {
            result *= (exponent & 1) == 1 ? x : 1;
        }

        return result;
    }

    private double Sum(ReadOnlySpan<double> flows, ReadOnlySpan<double> discount)
    {
        if (flows.Length > discount.Length)
        {
            Require(flows.LastIndexOfAnyExcept(0.0) + 1);
            flows = flows[..discount.Length];
        }

        var value = 0.0;
        for (var t = 0; t < flows.Length; t++)
        {
            value += flows[t] * discount[t];
        }

        return value;
    }

    private void Require(double years)
    {
        if (!(years >= 0 && years <= Years))
        {
            throw new ArgumentOutOfRangeException(
                nameof(years),
                $"The curve runs from 0 to {Years} years, and {years} is needed."
            );
        }
    }

    private double[] ComputeSpots()
    {
        var rates = new double[Years];
        for (var year = 1; year < factors.Length; year++)
        {
            rates[year - 1] = Math.Exp(-Math.Log(factors[year]) / year) - 1;
        }

        return rates;
    }

    private double[] ComputeMidYearFactors()
    {
        var middle = new double[Years];
        for (var t = 0; t < middle.Length; t++)
        {
            middle[t] = Math.Sqrt(factors[t] * factors[t + 1]);
        }

        return middle;
    }
}
