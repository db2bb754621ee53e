using MathNet.Numerics.LinearAlgebra;

namespace Projection.Actuarial.Reserving.Methods;

/// <summary>The reserves of several triangles developed together.</summary>
/// <param name="Reserves">By triangle, with their sum last; within each, by origin, with the total last.</param>
/// <param name="Errors">In the same order.</param>
/// <param name="Steps">The fitted steps.</param>
/// <param name="Warnings">The steps that had to be fitted separately.</param>
internal sealed record MultivariateReserves(
    double[][] Reserves,
    PredictionError[][] Errors,
    MultivariateStep[] Steps,
    string[] Warnings
);

/// <summary>The multivariate chain ladders of Zhang (2010), with Mack's recursions in matrix form.</summary>
internal static class MultivariateChainLadder
{
    /// <summary>
    /// The last <paramref name="separateLast"/> steps, which have few ratios, are fitted by separate chain ladders.
    /// </summary>
    public static MultivariateReserves Fit(
        IReadOnlyList<Triangle> triangles,
        MultivariateForm form,
        int separateLast = 3
    )
    {
        ArgumentOutOfRangeException.ThrowIfZero(triangles.Count);
        var shape = triangles[0];
        foreach (var triangle in triangles)
        {
            if (
                (
                    triangle.HasShapeOf(shape)
                        ? Objection(triangle)
                        : "A multivariate chain ladder needs triangles with the same origins and ages"
                ) is
                { } reason
            )
            {
                throw new UnsuitableTriangleException(reason);
            }
        }

        var steps = new List<MultivariateStep>();
        var separated = new List<string>();
        for (var j = 0; j < shape.Steps; j++)
        {
            var pairs = Enumerable
                .Range(0, shape.Origins.Count)
                .Where(i => shape.HasPair(i, j))
                .Select(i => (Amounts(triangles, i, j), Amounts(triangles, i, j + 1)))
                .ToList();
            if (pairs.Count == 0)
            {
                throw new UnsuitableTriangleException($"Step {shape.StepName(j)} has no ratio");
            }

            var isJoint = j < shape.Steps - separateLast;
            var joint = isJoint ? MultivariateStep.Fit(form, pairs) : null;
            if (isJoint && joint is null)
            {
                separated.Add(shape.StepName(j));
            }

            steps.Add(joint ?? MultivariateStep.Fit(MultivariateForm.Separate, pairs) ?? SingleRatio(pairs[0], steps));
        }

        var (reserves, errors) = Project(triangles, steps);
        return new(
            reserves,
            errors,
            [.. steps],
            ChainLadderWarnings.Some(separated) is { } names
                ? [$"A step with too few ratios or a singular covariance is fitted by separate chain ladders: {names}"]
                : []
        );
    }

    /// <summary>Why a triangle cannot take part, or null.</summary>
    public static string? Objection(Triangle triangle) =>
        triangle
            .Cells()
            .Where(cell => triangle[cell.Origin, cell.Age] <= 0)
            .Select(cell =>
                $"A multivariate chain ladder needs positive amounts, and origin {triangle.Origins[cell.Origin]} has {triangle[cell.Origin, cell.Age]} at age {triangle.Ages[cell.Age]}"
            )
            .FirstOrDefault();

    private static Vector<double> Amounts(IReadOnlyList<Triangle> triangles, int origin, int age) =>
        Vector<double>.Build.Dense(triangles.Count, k => triangles[k][origin, age]);

    private static MultivariateStep SingleRatio(
        (Vector<double> From, Vector<double> To) pair,
        List<MultivariateStep> earlier
    )
    {
        var sigma2 = Vector<double>.Build.Dense(pair.From.Count, k =>
            Mack.NextVariance(earlier.ConvertAll(step => step.Sigma[k, k]))
        );
        var build = Matrix<double>.Build;
        return new(
            MultivariateForm.Separate,
            pair.To / pair.From,
            build.DenseOfDiagonalVector(sigma2 / pair.From),
            build.DenseOfDiagonalVector(sigma2)
        );
    }

    /// <summary>
    /// Process: P ← B P B' + D Σ D. Estimation: Q ← B Q B' + G Cov(β) G', where the total sums G over the origins being
    /// projected.
    /// </summary>
    private static (double[][] Reserves, PredictionError[][] Errors) Project(
        IReadOnlyList<Triangle> triangles,
        List<MultivariateStep> steps
    )
    {
        var shape = triangles[0];
        var size = triangles.Count;
        var origins = Enumerable.Range(0, shape.Origins.Count).ToList();
        var latest = origins.ConvertAll(i => Amounts(triangles, i, shape.LatestAge(i)));
        var amounts = latest.ToArray();
        var process = origins.ConvertAll(_ => Matrix<double>.Build.Dense(size, size));
        var estimation = process.ToList();
        var totalEstimation = process[0];
        foreach (var (j, step) in steps.Index())
        {
            var b = step.Slopes;
            var open = origins.FindAll(i => shape.LatestAge(i) <= j);
            var sum = step.Design(
                open.Aggregate(Vector<double>.Build.Dense(size), (all, i) => all + amounts[i]),
                open.Count
            );
            totalEstimation = Sandwich(b, totalEstimation) + Sandwich(sum, step.Covariance);
            foreach (var i in open)
            {
                var g = step.Design(amounts[i]);
                var roots = amounts[i].PointwiseAbs().PointwiseSqrt();
                process[i] = Sandwich(b, process[i]) + step.Sigma.PointwiseMultiply(roots.OuterProduct(roots));
                estimation[i] = Sandwich(b, estimation[i]) + Sandwich(g, step.Covariance);
                amounts[i] = g * step.Coefficients;
            }
        }

        var reserves = origins.ConvertAll(i => amounts[i] - latest[i]);
        reserves.Add(reserves.Aggregate((all, each) => all + each));
        process.Add(process.Aggregate((all, each) => all + each));
        estimation.Add(totalEstimation);

        // A triangle's figures, and then the portfolio's, are those of a sum with weights 0 or 1.
        var sums = Enumerable
            .Range(0, size + 1)
            .Select(k => Vector<double>.Build.Dense(size, l => k == l || k == size ? 1 : 0))
            .ToArray();
        return (
            Array.ConvertAll(sums, w => reserves.Select(reserve => w * reserve).ToArray()),
            Array.ConvertAll(sums, w =>
                process
                    .Zip(estimation, (p, q) => new PredictionError(Math.Max(0, w * (p * w)), Math.Max(0, w * (q * w))))
                    .ToArray()
            )
        );
    }

    private static Matrix<double> Sandwich(Matrix<double> outer, Matrix<double> inner) =>
        (outer * inner).TransposeAndMultiply(outer);
}
