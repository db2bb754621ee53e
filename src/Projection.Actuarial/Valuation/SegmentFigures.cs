using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>The figures of an entity's segments at one year end, read and written as one amount a segment.</summary>
internal sealed class SegmentFigures(Figures[] segments, YearEnd yearEnd)
{
    public int Count => segments.Length;

    public double[] this[Figure figure]
    {
        get
        {
            var values = new double[segments.Length];
            for (var s = 0; s < values.Length; s++)
            {
                values[s] = segments[s][figure, yearEnd];
            }

            return values;
        }
    }

    public static double[] Sum(params ReadOnlySpan<double[]> parts)
    {
        var sum = new double[parts[0].Length];
        foreach (var part in parts)
        {
            Flows.Add(sum, part);
        }

        return sum;
    }

    public void Set(Figure figure, double[] values)
    {
        for (var s = 0; s < segments.Length; s++)
        {
            segments[s].Year(yearEnd)[figure] = values[s];
        }
    }

    /// <summary>Splits an amount in proportion to weights. Where they give no split, earned premium does.</summary>
    public double[] Split(double amount, double[] weights)
    {
        var total = weights.Sum();
        if (!(total > 0))
        {
            weights = this[Figure.EarnedPremium];
            Allocation.ToShares(weights);
            total = 1;
        }

        var shares = new double[weights.Length];
        for (var s = 0; s < shares.Length; s++)
        {
            shares[s] = amount * weights[s] / total;
        }

        return shares;
    }
}
