using MathNet.Numerics.LinearAlgebra;

namespace Projection.Actuarial.Reserving.Methods;

/// <summary>Reserves by origin and their errors, by origin and then in total.</summary>
/// <param name="Reserves">The sum of each origin's expected future increments.</param>
/// <param name="Errors">The errors of prediction.</param>
/// <param name="Scale">The dispersion: φ or σ².</param>
internal sealed record RegressionReserves(double[] Reserves, PredictionError[] Errors, double Scale);

/// <summary>
/// Regressions of the increments X on an effect for the origin plus an effect for the age, whose sum is η. They have no
/// tail.
/// </summary>
internal sealed class IncrementRegression
{
    private readonly Triangle triangle;
    private readonly (int Origin, int Age)[] past;
    private readonly (int Origin, int Age)[] future;
    private readonly double[] increments;
    private readonly int parameters;

    private IncrementRegression(Triangle triangle)
    {
        this.triangle = triangle;
        var origins = Enumerable.Range(0, triangle.Origins.Count).ToList();
        past = [.. triangle.Cells()];
        future =
        [
            .. origins.SelectMany(i =>
                Enumerable
                    .Range(triangle.LatestAge(i) + 1, triangle.Steps - triangle.LatestAge(i))
                    .Select(age => (i, age))
            ),
        ];
        increments = Array.ConvertAll(past, cell => triangle.Increment(cell.Origin, cell.Age));
        parameters = origins.Count + triangle.Steps;
        if (origins.Exists(i => triangle.FirstAge(i) > 0))
        {
            throw new UnsuitableTriangleException("A regression on increments needs every origin from its first age");
        }

        if (past.Length <= parameters)
        {
            throw new UnsuitableTriangleException(
                $"A regression on increments needs more cells than its {parameters} parameters, and has {past.Length}"
            );
        }
    }

    /// <summary>X has mean η and variance σ².</summary>
    public static RegressionReserves Gaussian(Triangle triangle)
    {
        var model = new IncrementRegression(triangle);
        var (effects, unscaled) = model.Solve(model.increments, weights: null);
        var variance = model.ResidualVariance(model.increments, effects);
        return model.Predict(cell => (model.Effect(effects, cell), 1, variance), variance * unscaled, variance);
    }

    /// <summary>
    /// ln X has mean η and variance σ², so X has mean m = exp(η + σ²/2) and variance m² (exp σ² − 1).
    /// </summary>
    public static RegressionReserves LogNormal(Triangle triangle)
    {
        var model = new IncrementRegression(triangle);
        if (Array.FindIndex(model.increments, x => x <= 0) is >= 0 and var k)
        {
            throw new UnsuitableTriangleException(
                $"The log-normal regression needs positive increments, and origin {triangle.Origins[model.past[k].Origin]} has {model.increments[k]} at age {triangle.Ages[model.past[k].Age]}"
            );
        }

        var logs = Array.ConvertAll(model.increments, Math.Log);
        var (effects, unscaled) = model.Solve(logs, weights: null);
        var variance = model.ResidualVariance(logs, effects);
        return model.Predict(
            cell =>
            {
                var mean = Math.Exp(model.Effect(effects, cell) + (variance / 2));
                return (mean, mean, mean * mean * (Math.Exp(variance) - 1));
            },
            variance * unscaled,
            variance
        );
    }

    /// <summary>
    /// X has mean m = exp η and variance φ m. The estimated means are those of the chain ladder on all cells.
    /// </summary>
    public static RegressionReserves OverDispersedPoisson(Triangle triangle)
    {
        var model = new IncrementRegression(triangle);
        var fit = ChainLadder.Fit(triangle, new() { KeepStepsFromZero = true });
        if (
            model
                .past.GroupBy(cell => cell.Age)
                .FirstOrDefault(column => column.Sum(cell => triangle.Increment(cell.Origin, cell.Age)) <= 0) is
            { } falling
        )
        {
            throw new UnsuitableTriangleException(
                $"A logarithmic link needs increments that add to more than zero, and those of age {triangle.Ages[falling.Key]} do not"
            );
        }

        if (model.past.Any(cell => triangle[cell.Origin, cell.Age] < 0 || Mean(cell) <= 0))
        {
            throw new UnsuitableTriangleException(
                "A logarithmic link needs claims in every origin and step, and no negative cumulative amount"
            );
        }

        var means = Array.ConvertAll(model.past, Mean);
        var scale =
            means.Zip(model.increments, (mean, x) => (x - mean) * (x - mean) / mean).Sum()
            / (means.Length - model.parameters);
        return model.Predict(
            cell => (Mean(cell), Mean(cell), scale * Mean(cell)),
            scale * model.Solve(model.increments, means).Unscaled,
            scale
        );

        double Mean((int Origin, int Age) cell) =>
            fit.Ultimates[cell.Origin]
            * ((1 / fit.ToUltimate(cell.Age)) - (cell.Age > 0 ? 1 / fit.ToUltimate(cell.Age - 1) : 0));
    }

    /// <summary>The parameters that a cell adds up: its origin's, and its age's unless that is the first.</summary>
    private int[] Terms((int Origin, int Age) cell) =>
        cell.Age == 0 ? [cell.Origin] : [cell.Origin, triangle.Origins.Count + cell.Age - 1];

    private double Effect(Vector<double> effects, (int Origin, int Age) cell) => Terms(cell).Sum(term => effects[term]);

    private double ResidualVariance(double[] y, Vector<double> effects) =>
        past.Select((cell, k) => Math.Pow(y[k] - Effect(effects, cell), 2)).Sum() / (past.Length - parameters);

    /// <summary>
    /// Weighted least squares by the normal equations, which stay small however many cells there are.
    /// </summary>
    private (Vector<double> Effects, Matrix<double> Unscaled) Solve(double[] y, double[]? weights)
    {
        var information = Matrix<double>.Build.Dense(parameters, parameters);
        var moments = Vector<double>.Build.Dense(parameters);
        foreach (var (k, cell) in past.Index())
        {
            var weight = weights?[k] ?? 1;
            foreach (var term in Terms(cell))
            {
                moments[term] += weight * y[k];
                Array.ForEach(Terms(cell), other => information[term, other] += weight);
            }
        }

        var unscaled = information.Inverse();
        return (unscaled * moments, unscaled);
    }

    /// <summary>The error of estimation is taken to first order, through the slope of each mean in η.</summary>
    private RegressionReserves Predict(
        Func<(int Origin, int Age), (double Mean, double Slope, double Variance)> law,
        Matrix<double> covariance,
        double scale
    )
    {
        var total = triangle.Origins.Count;
        var reserves = new double[total + 1];
        var process = new double[total + 1];
        var gradients = Array.ConvertAll(reserves, _ => Vector<double>.Build.Dense(parameters));
        foreach (var cell in future)
        {
            var (mean, slope, variance) = law(cell);
            foreach (var row in new[] { cell.Origin, total })
            {
                reserves[row] += mean;
                process[row] += variance;
                Array.ForEach(Terms(cell), term => gradients[row][term] += slope);
            }
        }

        PredictionError[] errors =
        [
            .. gradients.Select(
                (gradient, row) => new PredictionError(process[row], Math.Max(0, gradient * (covariance * gradient)))
            ),
        ];
        return double.IsFinite(errors[^1].StandardError)
            ? new(reserves[..^1], errors, scale)
            : throw new UnsuitableTriangleException(
                "The increments are so far apart that the regression's errors overflow"
            );
    }
}
