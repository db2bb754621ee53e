using MathNet.Numerics.RootFinding;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// The year-end levels of the equity index so far, from which the symmetric adjustment is approximated. Immutable.
/// </summary>
internal sealed class EquityIndex
{
    private readonly double[] levels;

    private EquityIndex(double[] levels) => this.levels = levels;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<double> Levels => levels;

    /// <summary>
    /// Year-end levels, oldest first. The average needs four; the index is taken as flat before the first.
    /// </summary>
    public static EquityIndex FromHistory(ReadOnlySpan<double> levels)
    {
        foreach (var level in levels)
        {
            if (!(level > 0 && double.IsFinite(level)))
            {
                throw new ArgumentException($"An index level is {level}, not a positive number.", nameof(levels));
            }
        }

        return levels.IsEmpty
            ? throw new ArgumentException("The index has no level.", nameof(levels))
            : new(levels.ToArray());
    }

    /// <summary>The history of steady growth that gives this adjustment today.</summary>
    public static EquityIndex Implying(double symmetricAdjustment, RuleSet rules)
    {
        var equity = rules.Block<EquityRisk>();
        var years = (equity.WindowMonths + 11) / 12;
        EquityIndex Growing(double growth) =>
            new([.. Enumerable.Range(-years, years + 1).Select(year => Math.Pow(growth, year))]);

        return Brent.TryFindRoot(
            growth => 1 / Growing(growth).Average(equity.WindowMonths) - equity.IndexOverAverage(symmetricAdjustment),
            0.1,
            10,
            1e-13,
            200,
            out var found
        )
            ? Growing(found)
            : throw new ArgumentException(
                $"No index history gives a symmetric adjustment of {symmetricAdjustment}.",
                nameof(symmetricAdjustment)
            );
    }

    /// <summary>The index a year later.</summary>
    public EquityIndex Next(double priceReturn) => new([.. levels, levels[^1] * Math.Max(1e-9, 1 + priceReturn)]);

    public double SymmetricAdjustment(RuleSet rules) => SymmetricAdjustmentAfter(change: 0, rules);

    /// <summary>After an instant change in the index, which leaves its average as it is.</summary>
    public double SymmetricAdjustmentAfter(double change, RuleSet rules)
    {
        var equity = rules.Block<EquityRisk>();
        return equity.SymmetricAdjustment(levels[^1] * (1 + change), Average(equity.WindowMonths));
    }

    /// <summary>The mean of an index that moves in a straight line from one year end to the next.</summary>
    private double Average(int months)
    {
        var sum = 0.0;
        for (int end = levels.Length - 1, left = months; left > 0; end--, left -= 12)
        {
            var span = Math.Min(left, 12);
            sum += span * double.Lerp(levels[Math.Max(end, 0)], levels[Math.Max(end - 1, 0)], span / 24.0);
        }

        return sum / months;
    }
}
