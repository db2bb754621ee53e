using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>Fits an unobserved-components model by maximum likelihood (Harvey 1989; Durbin and Koopman 2012).</summary>
internal static class Ucm
{
    /// <param name="series">NaN marks a missing value, which only a model without lags allows.</param>
    /// <param name="neighbour">The values of a similar model, as one more starting point.</param>
    /// <param name="progress">Called often, with the share done. It may throw to cancel.</param>
    public static UcmFit Fit(
        double[] series,
        UcmModel model,
        UcmValues? neighbour = null,
        Action<double>? progress = null
    )
    {
        model.Validate();
        var search = new UcmSearch(series, model, NoiseScale(series, model), progress);
        var values = search.Maximise(neighbour);
        var likelihood = UcmLikelihood.Evaluate(series, model, values) ?? throw Undetermined();
        return new UcmFit(series, model, values, likelihood, Estimates(series, model, values, likelihood.Phi, search));
    }

    /// <summary>
    /// Checks that the series can bear the model, and gives the size of its noise under a trial set of variances.
    /// </summary>
    private static double NoiseScale(double[] series, UcmModel model)
    {
        double[] known = [.. series.Where(value => !double.IsNaN(value))];
        Sample.RequireFinite(known);
        if (model.Lags > 0 && known.Length < series.Length)
        {
            throw new FitException("a model with lags cannot have missing values", "Fill the gaps or use no lag");
        }

        foreach (var regressor in model.Regressors)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(regressor.History.Length, series.Length);
            Sample.RequireFinite([.. regressor.History.Where((_, t) => !double.IsNaN(series[t]))]);
        }

        var trial = new UcmValues(
            model.Parameters.Select(p =>
                KeyValuePair.Create(
                    p,
                    p switch
                    {
                        UcmParameter.CyclePeriod => model.Fixed.GetValueOrDefault(p, Math.Tau),
                        _ when UcmModel.IsVariance(p) => p == UcmParameter.IrregularVariance ? 1 : 0.1,
                        _ => model.Fixed.GetValueOrDefault(p, 0.5),
                    }
                )
            )
        );
        var diffuse = new StateSpace(model, trial).Diffuse.Length + model.Regressors.Count;
        FitException.ThrowIfFewer(
            known.Length,
            model.Lags + diffuse + model.EstimatedParameters + 1,
            "this unobserved-components model"
        );
        var scale = (UcmLikelihood.Evaluate(series, model, trial) ?? throw Undetermined()).BestScale;
        return scale > 1e-22 * known.Average(value => value * value) || model.Free.Length == 0
            ? scale
            : throw new FitException(
                "the series follows the model exactly, which leaves no noise to estimate",
                "Fit a trend or hold the last value"
            );
    }

    private static FitException Undetermined() =>
        new(
            "the series cannot tell the model's parts apart: a regressor, a lag or a cycle repeats the others, or a season is never observed",
            "Leave that part out"
        );

    /// <summary>
    /// Standard errors come from the Hessian in the parameters that are free, inside their bounds and of some effect.
    /// </summary>
    private static ParameterEstimate[] Estimates(
        double[] series,
        UcmModel model,
        UcmValues values,
        double[] phi,
        UcmSearch search
    )
    {
        double Room(UcmParameter p) => Math.Min(values[p] - search.Bounds(p).Low, search.Bounds(p).High - values[p]);
        bool HasEffect(UcmComponent component) => !model.IsStationary(component) || values[(UcmParameter)component] > 0;
        UcmParameter[] interior =
        [
            .. model.Free.Where(p =>
                Room(p) > (UcmModel.IsVariance(p) ? 0 : 1e-4) && HasEffect(UcmModel.ComponentOf(p))
            ),
        ];
        double[] steps =
        [
            .. interior.Select(p => 1e-3 * Math.Min(Room(p), UcmModel.IsVariance(p) ? values[p] : 1)),
            .. phi.Select(_ => 1e-3),
        ];

        double At(double[] moves)
        {
            var moved = interior
                .Index()
                .Aggregate(values, (sum, p) => sum.With(p.Item, values[p.Item] + moves[p.Index] * steps[p.Index]));
            double[] movedPhi =
            [
                .. phi.Select((value, i) => value + moves[interior.Length + i] * steps[interior.Length + i]),
            ];
            return UcmLikelihood.Evaluate(series, model, moved, movedPhi)?.Value ?? double.NaN;
        }

        var variances = InverseInformation(At, steps.Length);
        double? StandardError(int i) => i < 0 || variances is null ? null : steps[i] * Math.Sqrt(variances[i]);
        ParameterEstimate Parameter(UcmParameter p) =>
            p == UcmParameter.CyclePeriod
                ? new ParameterEstimate(UcmModel.Name(p), values[p], StandardError(Array.IndexOf(interior, p)))
                : ParameterEstimate.Asymptotic(UcmModel.Name(p), values[p], StandardError(Array.IndexOf(interior, p)));
        return
        [
            .. model.Parameters.Select(Parameter),
            .. phi.Select(
                (value, i) => ParameterEstimate.Asymptotic($"lag_{i + 1}", value, StandardError(interior.Length + i))
            ),
        ];
    }

    /// <summary>
    /// The diagonal of the inverse of minus the Hessian at 0, by central differences of step 1. Null if that is no
    /// strict maximum.
    /// </summary>
    private static Vector<double>? InverseInformation(Func<double[], double> logLikelihood, int size)
    {
        if (size == 0)
        {
            return null;
        }

        var information = Matrix<double>.Build.Dense(size, size);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                double At(int first, int second) =>
                    logLikelihood([
                        .. Enumerable.Range(0, size).Select(k => (k == i ? first : 0.0) + (k == j ? second : 0)),
                    ]);
                information[i, j] = information[j, i] = (At(1, -1) + At(-1, 1) - At(1, 1) - At(-1, -1)) / 4;
            }
        }

        var isMaximum =
            information.ForAll(double.IsFinite)
            && information.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > 1e-13);
        return isMaximum ? information.Inverse().Diagonal() : null;
    }
}
