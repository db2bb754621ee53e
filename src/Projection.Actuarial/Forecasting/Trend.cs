using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>A curve in x = 1, 2, …, the rank of a period in the history.</summary>
internal enum TrendShape
{
    /// <summary>a: the mean.</summary>
    Constant,

    /// <summary>a + b x.</summary>
    Linear,

    /// <summary>a + b ln x.</summary>
    Logarithmic,

    /// <summary>exp(a + b x).</summary>
    Exponential,

    /// <summary>exp(a + b ln x).</summary>
    Power,

    /// <summary>a + b x + c x² + ….</summary>
    Polynomial,
}

/// <summary>
/// A trend by least squares. Exponential and power curves are fitted, and their R² measured, on logarithms.
/// </summary>
/// <param name="Length">The periods of the history, missing ones included.</param>
internal sealed record Trend(TrendShape Shape, int Degree, int Length, LeastSquaresFit Regression)
{
    public bool OnLogarithms => IsOnLogarithms(Shape);

    /// <summary>A missing value is NaN: it keeps its place in time and is left out of the fit.</summary>
    public static Trend Fit(IReadOnlyList<double> history, TrendShape shape, int degree = 2)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(degree, 1);
        int[] known = [.. Enumerable.Range(1, history.Count).Where(x => !double.IsNaN(history[x - 1]))];
        double[] y = [.. known.Select(x => history[x - 1])];
        var terms = Terms(shape, degree, 1).Length;
        FitException.ThrowIfFewer(y.Length, terms, "this trend");
        if (IsOnLogarithms(shape) && y.Min() <= 0)
        {
            throw new FitException(
                $"an exponential or power trend needs positive values, and the history holds {y.Min()}",
                "Choose a linear or logarithmic trend"
            );
        }

        double[][] columns =
        [
            .. Enumerable.Range(0, terms).Select(j => known.Select(x => Terms(shape, degree, x)[j]).ToArray()),
        ];
        var regression = LeastSquares.Fit(columns, IsOnLogarithms(shape) ? [.. y.Select(value => Math.Log(value))] : y)
            ?? throw new FitException(
                $"a polynomial of degree {degree} is not determined by this history",
                "Lower the degree"
            );
        return new Trend(shape, degree, history.Count, regression);
    }

    public double At(int x)
    {
        var value = Regression.Predict(Terms(Shape, Degree, x));
        return OnLogarithms ? Math.Exp(value) : value;
    }

    /// <summary>
    /// The curve carried on, with Student prediction intervals. It is not tied to the last observation.
    /// </summary>
    public Forecast Forecast(int horizon, double confidence)
    {
        var rows = Enumerable.Range(Length + 1, horizon).Select(x => Terms(Shape, Degree, x));
        var linear = Forecasting.Forecast.FromPath(
            rows.Select(row => (Regression.Predict(row), Regression.PredictionError(row))),
            confidence,
            Regression.DegreesOfFreedom
        );
        static double? Exp(double? value) => value is { } x ? Math.Exp(x) : null;
        return OnLogarithms
            ? new([
                .. linear.Points.Select(x => new ForecastPoint(Math.Exp(x.Value), null, Exp(x.Lower), Exp(x.Upper))),
            ])
            : linear;
    }

    private static bool IsOnLogarithms(TrendShape shape) => shape is TrendShape.Exponential or TrendShape.Power;

    private static double[] Terms(TrendShape shape, int degree, double x) =>
        shape switch
        {
            TrendShape.Constant => [1],
            TrendShape.Linear or TrendShape.Exponential => [1, x],
            TrendShape.Logarithmic or TrendShape.Power => [1, Math.Log(x)],
            _ => [.. Enumerable.Range(0, degree + 1).Select(power => Math.Pow(x, power))],
        };
}
