using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// The risk margin (Articles 37 to 39) and its simplifications (Article 58). Item t of a run-off is the value t years
/// after the valuation date; item t of <c>discounts</c> is the discount factor for t + 1 years on the basic curve,
/// without volatility adjustment.
/// </summary>
internal static class RiskMargin
{
    /// <summary>
    /// The cost of holding one unit of SCR through year t: 6%, or from 2027 4.75% x max(0.96^t, 50%).
    /// </summary>
    public static double Cost(RuleSet rules, int year) => rules.Block<Parameters>().Cost(year);

    /// <summary>The sum over t of cost(t) x SCR(t) x discount(t + 1).</summary>
    public static double FromRunOff(RuleSet rules, ReadOnlySpan<double> referenceScr, ReadOnlySpan<double> discounts)
    {
        RequireDiscounts(referenceScr.Length, discounts);
        var p = rules.Block<Parameters>();
        var sum = 0.0;
        for (var t = 0; t < referenceScr.Length; t++)
        {
            sum += p.Cost(t) * Math.Max(0, referenceScr[t]) * discounts[t];
        }

        return sum;
    }

    /// <summary>Each risk runs off with its own driver, and the SCR is aggregated again every year.</summary>
    public static double ByDrivers(
        RuleSet rules,
        in ReferenceCharges opening,
        ReadOnlySpan<ReferenceCharges> drivers,
        ReadOnlySpan<double> discounts
    )
    {
        RequireDiscounts(drivers.Length, discounts);
        var sum = 0.0;
        for (var t = 0; t < drivers.Length; t++)
        {
            var charges = opening.Scaled(drivers[0], drivers[t]);
            sum += Cost(rules, t) * (charges.Bscr(rules) + charges.Operational) * discounts[t];
        }

        return sum;
    }

    /// <summary>Why the SCR cannot run off in proportion to these best estimates, or null.</summary>
    public static string? CheckProportional(double openingScr, ReadOnlySpan<double> netBestEstimates)
    {
        for (var t = 0; openingScr > 0 && t < Math.Max(1, netBestEstimates.Length); t++)
        {
            var value = t < netBestEstimates.Length ? netBestEstimates[t] : 0;
            if (value < 0 || (t == 0 && value == 0))
            {
                return $"The proportional risk margin needs a positive net best estimate, which is {value} after {t} years";
            }
        }

        return null;
    }

    /// <summary>The whole SCR runs off with the net best estimate.</summary>
    public static double Proportional(
        RuleSet rules,
        double openingScr,
        ReadOnlySpan<double> netBestEstimates,
        ReadOnlySpan<double> discounts
    )
    {
        if (CheckProportional(openingScr, netBestEstimates) is { } cause)
        {
            throw new ArgumentException(cause + ".", nameof(netBestEstimates));
        }

        return openingScr > 0 ? openingScr / netBestEstimates[0] * FromRunOff(rules, netBestEstimates, discounts) : 0;
    }

    /// <summary>
    /// Cost of capital x modified duration x SCR, discounted one year. It cannot follow the decay of 2027, and so
    /// overstates the margin there.
    /// </summary>
    public static double ByDuration(RuleSet rules, double openingScr, double modifiedDuration, double firstDiscount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(modifiedDuration);
        return Cost(rules, 0) * modifiedDuration * Math.Max(0, openingScr) * firstDiscount;
    }

    /// <summary>A share of the net best estimate, which must not be negative.</summary>
    public static double ByPercentage(double share, double netBestEstimate)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(share);
        ArgumentOutOfRangeException.ThrowIfLessThan(netBestEstimate, 0);
        return share * netBestEstimate;
    }

    private static void RequireDiscounts(int years, ReadOnlySpan<double> discounts)
    {
        if (discounts.Length < years)
        {
            throw new ArgumentException(
                $"The run-off lasts {years} years, but the curve stops at {discounts.Length}.",
                nameof(discounts)
            );
        }
    }

    private sealed class Parameters : IRuleBlock<Parameters>
    {
        private readonly double[] costs = new double[151];

        private Parameters(RuleNode node)
        {
            var rate = node["cost_of_capital"].Number;
            var decay = node["decay"].Number;
            var floor = node["decay_floor"].Number;
            for (var t = 0; t < costs.Length; t++)
            {
                costs[t] = rate * Math.Max(Math.Pow(decay, t), floor);
            }
        }

        public static Parameters Read(RuleSet rules) => new(rules["risk_margin"]);

        public double Cost(int year) => costs[Math.Min(year, costs.Length - 1)];
    }
}
