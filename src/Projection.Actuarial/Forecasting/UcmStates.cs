using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// What the filter learns of a series at given parameters: one-step errors, components and forecasts.
/// </summary>
internal sealed class UcmStates
{
    private readonly double[] series;
    private readonly UcmModel model;
    private readonly double[] phi;
    private readonly StateSpace system;
    private readonly RecursiveRegression regression;
    private readonly KalmanFilter last;
    private readonly List<Step> steps = [];

    /// <summary>The estimates of the diffuse starting states, then of the regressors' coefficients.</summary>
    private readonly double[] diffuse;

    public UcmStates(double[] series, UcmModel model, UcmValues values, double[] phi)
    {
        this.series = series;
        this.model = model;
        this.phi = phi;
        system = new StateSpace(model, values);
        var data = new double[model.Regressors.Count + 1];
        last = new KalmanFilter(system, data.Length);
        regression = new RecursiveRegression(last.Width - 1);
        Errors = Missing();
        StandardisedErrors = Missing();
        for (var t = model.Lags; t < series.Length; t++)
        {
            if (t > model.Lags)
            {
                last.Advance();
            }

            UcmLikelihood.FillRow(data, series, model, t, phi);
            last.Compare(data);
            steps.Add(
                new Step(
                    [.. last.Means],
                    [.. last.Covariance],
                    [.. last.Innovations],
                    [.. last.CovarianceWithSeries],
                    last.InnovationVariance
                )
            );
            if (!double.IsNaN(series[t]))
            {
                var (error, variance) = regression.Add(last.Innovations, last.InnovationVariance) ?? (double.NaN, 1);
                Errors[t] = error;
                StandardisedErrors[t] = error / Math.Sqrt(variance);
                last.Update();
            }
        }

        diffuse = regression.Coefficients();
    }

    /// <summary>
    /// Each value less its forecast from the earlier ones; NaN where it is missing or serves to start the filter.
    /// </summary>
    public double[] Errors { get; }

    public double[] StandardisedErrors { get; }

    public int DiffuseStates => diffuse.Length;

    /// <summary>θ, with standard errors that take the other parameters as known.</summary>
    public ParameterEstimate[] Coefficients =>
        [
            .. model.Regressors.Select(
                (regressor, j) =>
                {
                    var index = system.Diffuse.Length + j;
                    double[] unit = [.. diffuse.Select((_, k) => k == index ? 1.0 : 0)];
                    return ParameterEstimate.Asymptotic(
                        regressor.Name,
                        diffuse[index],
                        Math.Sqrt(DiffuseCovariance(unit, unit))
                    );
                }
            ),
        ];

    /// <summary>The value of a component's first state in the last period, such as the level or the slope.</summary>
    public ParameterEstimate Final(UcmComponent component)
    {
        var state = system.StatesOf(component)[0];
        return ParameterEstimate.Asymptotic(
            UcmModel.Name(component),
            Net(FinalRow(state)),
            Math.Sqrt(Math.Max(0, FinalCovariance(state, state)))
        );
    }

    /// <summary>
    /// The χ² test that a component is zero in the last period. Null if its state is known without error.
    /// </summary>
    public HypothesisTest? Significance(UcmComponent component)
    {
        var states = system.StatesOf(component);
        var mean = Vector<double>.Build.Dense(states.Length, i => Net(FinalRow(states[i])));
        var covariance = Matrix<double>.Build.Dense(states.Length, states.Length, (i, j) =>
            FinalCovariance(states[Math.Min(i, j)], states[Math.Max(i, j)])
        );
        var isUncertain = covariance
            .Evd(Symmetricity.Symmetric)
            .EigenValues.All(value => value.Real > 1e-12 * last.InnovationVariance);
        return isUncertain ? HypothesisTest.ChiSquare(mean * covariance.Solve(mean), states.Length) : null;
    }

    /// <summary>
    /// A component in each period given the whole series: a(t) + P(t) r(t − 1), with r from the backward recursion.
    /// </summary>
    public double[] Smoothed(UcmComponent component)
    {
        var shown =
            component == UcmComponent.Slope
                ? system.StatesOf(component)
                : [.. system.StatesOf(component).Intersect(system.Observed)];
        var result = Missing();
        var r = new double[system.Size];
        for (var t = series.Length - 1; t >= model.Lags; t--)
        {
            var step = steps[t - model.Lags];
            r = system.Retreat(r);
            var surprise = double.IsNaN(series[t])
                ? 0
                : (Net(step.Innovations) - Dot(step.CovarianceWithSeries, r)) / step.InnovationVariance;
            foreach (var state in system.Observed)
            {
                r[state] += surprise;
            }

            result[t] = shown.Sum(i =>
                Net(step.Means.AsSpan(i * last.Width, last.Width))
                + Dot(step.Covariance.AsSpan(i * system.Size, system.Size), r)
            );
        }

        return result;
    }

    /// <summary>
    /// The forecasts, fed back through the lags. Their errors include the noise to come and the uncertainty of the
    /// states and of θ.
    /// </summary>
    /// <param name="addedCovariance">
    /// A further covariance of the errors h and k periods ahead, as from a regressor that is itself forecast.
    /// </param>
    public Forecast Forecast(int horizon, double confidence, Func<int, int, double>? addedCovariance = null)
    {
        var filter = new KalmanFilter(system, model.Regressors.Count + 1);
        last.Means.CopyTo(filter.Means, 0);
        last.Covariance.CopyTo(filter.Covariance, 0);
        var path = new List<double>(series);
        var covariance = new double[horizon, horizon];
        var earlier = new List<(double[] Loadings, double[] CovarianceWithState)>();
        for (var h = 0; h < horizon; h++)
        {
            filter.Advance();
            filter.Compare([.. model.Regressors.Select(regressor => regressor.Ahead(h)), 0]);
            path.Add(-Net(filter.Innovations) + phi.Select((value, i) => value * path[^(i + 1)]).Sum());
            earlier =
            [
                .. earlier.Select(x => (x.Loadings, system.Advance(x.CovarianceWithState))),
                (regression.Whiten(filter.Innovations), [.. filter.CovarianceWithSeries]),
            ];
            for (var k = 0; k <= h; k++)
            {
                covariance[h, k] = covariance[k, h] =
                    system.Observed.Sum(state => earlier[k].CovarianceWithState[state])
                    + (k == h ? system.IrregularVariance : 0)
                    + Dot(earlier[h].Loadings, earlier[k].Loadings)
                    + (addedCovariance?.Invoke(h + 1, k + 1) ?? 0);
            }
        }

        FeedBack(covariance);
        return Forecasting.Forecast.FromPath(
            Enumerable.Range(0, horizon).Select(h => (path[series.Length + h], (double?)Math.Sqrt(covariance[h, h]))),
            confidence
        );
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>
    /// Turns the covariance of the errors of z into that of y, by y(h) = z(h) + Σ φ(i) y(h − i) on rows and then on
    /// columns.
    /// </summary>
    private void FeedBack(double[,] covariance)
    {
        var periods = Enumerable.Range(0, covariance.GetLength(0));
        var terms =
            from h in periods
            from k in periods
            from lag in Enumerable.Range(1, Math.Min(h, phi.Length))
            select (h, k, lag);
        foreach (var (h, k, lag) in terms)
        {
            covariance[h, k] += phi[lag - 1] * covariance[h - lag, k];
        }

        foreach (var (h, k, lag) in terms)
        {
            covariance[k, h] += phi[lag - 1] * covariance[k, h - lag];
        }
    }

    private double[] Missing() => [.. series.Select(_ => double.NaN)];

    /// <summary>The series' column of a filtered row, net of the estimated diffuse part.</summary>
    private double Net(ReadOnlySpan<double> row) => row[^1] - Dot(diffuse, row);

    private ReadOnlySpan<double> FinalRow(int state) => last.Means.AsSpan(state * last.Width, last.Width);

    private double DiffuseCovariance(ReadOnlySpan<double> left, ReadOnlySpan<double> right) =>
        Dot(regression.Whiten(left), regression.Whiten(right));

    private double FinalCovariance(int i, int j) =>
        last.Covariance[i * system.Size + j] + DiffuseCovariance(FinalRow(i), FinalRow(j));

    /// <summary>The filter in one period, before it learns from that period's value.</summary>
    private sealed record Step(
        double[] Means,
        double[] Covariance,
        double[] Innovations,
        double[] CovarianceWithSeries,
        double InnovationVariance
    );
}
