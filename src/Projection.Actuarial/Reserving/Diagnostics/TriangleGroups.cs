using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Diagnostics;

/// <summary>What triangles are compared on.</summary>
internal enum GroupingBasis
{
    /// <summary>Cumulative amounts, less their mean and over their standard deviation within each triangle.</summary>
    Amounts,

    /// <summary>Link ratios, taken as 1 where a step starts from zero or less.</summary>
    LinkRatios,
}

/// <summary>Two clusters, each named by its first triangle, and the inertia that joining them loses.</summary>
internal sealed record Merge(int First, int Second, double Inertia);

/// <summary>
/// Triangles that develop alike: principal components of their cells, then Ward's clustering on the axes that are kept.
/// </summary>
/// <param name="Profiles">Each triangle's variables.</param>
/// <param name="ExplainedShares">The share of the variance on each principal axis.</param>
/// <param name="Scores">Each triangle's coordinates on the axes that are kept.</param>
/// <param name="Merges">In their order, down to one cluster.</param>
internal sealed record TriangleGroups(double[][] Profiles, double[] ExplainedShares, double[][] Scores, Merge[] Merges)
{
    public static TriangleGroups Form(
        IReadOnlyList<Triangle> triangles,
        GroupingBasis basis,
        double varianceKept = 0.985
    )
    {
        if (triangles.Count < 2 || triangles[0].Steps == 0 || !triangles.All(triangles[0].HasShapeOf))
        {
            throw new UnsuitableTriangleException(
                "Grouping needs two or more triangles with the same origins and ages"
            );
        }

        double[][] profiles = [.. triangles.Select(triangle => Profile(triangle, basis))];
        var means = profiles[0].Select((_, cell) => profiles.Average(profile => profile[cell])).ToArray();
        var centred = Matrix<double>.Build.Dense(profiles.Length, means.Length, (k, cell) =>
            profiles[k][cell] - means[cell]
        );
        if (centred.FrobeniusNorm() <= 1e-12 * Math.Sqrt(Sample.SumOfSquares(means)))
        {
            throw new UnsuitableTriangleException("The triangles all develop alike, so there is nothing to group");
        }

        // The smaller of the two cross-product matrices has the same non-zero eigenvalues as the larger.
        var byTriangle = profiles.Length <= means.Length;
        var eigen = (
            byTriangle ? centred.TransposeAndMultiply(centred) : centred.TransposeThisAndMultiply(centred)
        ).Evd(Symmetricity.Symmetric);
        var axes = eigen
            .EigenValues.Select((value, k) => (Variance: Math.Max(0, value.Real), Vector: eigen.EigenVectors.Column(k)))
            .OrderByDescending(axis => axis.Variance)
            .ToList();
        var total = axes.Sum(axis => axis.Variance);
        double[] shares = [.. axes.Take(profiles.Length - 1).Select(axis => axis.Variance / total)];
        var kept = Math.Min(shares.Length, 1 + Triangle.Cumulate(shares).Count(share => share < varianceKept));
        var scores = Matrix<double>
            .Build.DenseOfColumnVectors(
                axes.Take(kept)
                    .Select(axis => byTriangle ? axis.Vector * Math.Sqrt(axis.Variance) : centred * axis.Vector)
            )
            .ToRowArrays();
        return new(profiles, shares, scores, Ward(scores));
    }

    /// <summary>
    /// Repeatedly joins the two clusters with the least m m' / (m + m') × the squared distance between their centres.
    /// </summary>
    public static Merge[] Ward(double[][] points)
    {
        var clusters = points.Select((point, k) => (Name: k, Size: 1.0, Centre: point)).ToList();
        var merges = new List<Merge>();
        while (clusters.Count > 1)
        {
            var first = 0;
            var second = 1;
            var least = double.PositiveInfinity;
            for (var a = 0; a < clusters.Count; a++)
            {
                for (var b = a + 1; b < clusters.Count; b++)
                {
                    var loss =
                        clusters[a].Size
                        * clusters[b].Size
                        / (clusters[a].Size + clusters[b].Size)
                        * SquaredDistance(clusters[a].Centre, clusters[b].Centre);
                    (first, second, least) = loss < least ? (a, b, loss) : (first, second, least);
                }
            }

            var x = clusters[first];
            var y = clusters[second];
            merges.Add(new(x.Name, y.Name, least));
            clusters[first] = (
                x.Name,
                x.Size + y.Size,
                [.. x.Centre.Zip(y.Centre, (p, q) => ((x.Size * p) + (y.Size * q)) / (x.Size + y.Size))]
            );
            clusters.RemoveAt(second);
        }

        return [.. merges];
    }

    /// <summary>Between-cluster inertia over total inertia.</summary>
    public double InformationKept(int groups) =>
        Merges.TakeLast(groups - 1).Sum(merge => merge.Inertia) / Merges.Sum(merge => merge.Inertia);

    /// <summary>Each triangle's group, numbered from 1 in order of appearance.</summary>
    public int[] Cut(int groups)
    {
        int[] names = [.. Enumerable.Range(0, Scores.Length)];
        foreach (var merge in Merges.SkipLast(groups - 1))
        {
            names.AsSpan().Replace(merge.Second, merge.First);
        }

        var order = names.Distinct().ToList();
        return Array.ConvertAll(names, name => order.IndexOf(name) + 1);
    }

    private static double SquaredDistance(double[] x, double[] y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += (x[k] - y[k]) * (x[k] - y[k]);
        }

        return sum;
    }

    private static double[] Profile(Triangle triangle, GroupingBasis basis)
    {
        if (basis == GroupingBasis.LinkRatios)
        {
            return
            [
                .. triangle
                    .Cells()
                    .Where(cell => triangle.HasPair(cell.Origin, cell.Age))
                    .Select(cell => triangle[cell.Origin, cell.Age] > 0 ? triangle.Ratio(cell.Origin, cell.Age) : 1),
            ];
        }

        double[] amounts = [.. triangle.Cells().Select(cell => triangle[cell.Origin, cell.Age])];
        return Sample.Varies(amounts) ? Sample.Standardised(amounts) : new double[amounts.Length];
    }
}
