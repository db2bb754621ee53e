using MathNet.Numerics.Statistics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Diagnostics;

/// <summary>Three measures of how two lists move together. Kendall's is τ-b, which allows for ties.</summary>
internal sealed record Correlations(double Pearson, double Spearman, double Kendall)
{
    /// <summary>Null with fewer than three pairs, or if a list does not vary.</summary>
    public static Correlations? Between(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        if (x.Count < 3 || !Sample.Varies(x) || !Sample.Varies(y))
        {
            return null;
        }

        double concordance = 0,
            untiedX = 0,
            untiedY = 0;
        for (var i = 0; i < x.Count; i++)
        {
            for (var k = 0; k < i; k++)
            {
                var dx = Math.Sign(x[i] - x[k]);
                var dy = Math.Sign(y[i] - y[k]);
                concordance += dx * dy;
                untiedX += dx * dx;
                untiedY += dy * dy;
            }
        }

        return new(
            Correlation.Pearson(x, y),
            Correlation.Pearson(x.Ranks(), y.Ranks()),
            concordance / Math.Sqrt(untiedX * untiedY)
        );
    }

    /// <summary>
    /// Between two origins' cumulative amounts at their common ages. It mostly reflects their common pattern, and tests
    /// nothing.
    /// </summary>
    public static Correlations? OfOrigins(Triangle triangle, int first, int second)
    {
        var ages = Enumerable
            .Range(0, triangle.Ages.Count)
            .Where(age => triangle.IsObserved(first, age) && triangle.IsObserved(second, age))
            .ToList();
        return Between(ages.ConvertAll(age => triangle[first, age]), ages.ConvertAll(age => triangle[second, age]));
    }
}
