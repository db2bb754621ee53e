using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>One model tried by the selection.</summary>
/// <param name="PValue">Of what was removed, in the model before.</param>
/// <param name="ErrorRatio">
/// Its squared one-step errors over those of the best model so far, where their AICs cannot be compared.
/// </param>
/// <param name="Kept">Whether it became the best so far.</param>
internal sealed record SelectionStep(string Change, double? PValue, UcmFit Fit, double? ErrorRatio, bool Kept);

/// <summary>
/// Backward selection at the 5% level: variances first, then components, then regressors and lags, one at a time.
/// The level always stays, since without it a forecast falls to zero.
/// </summary>
internal sealed class UcmSelection
{
    private readonly List<SelectionStep> steps = [];
    private readonly Action<double>? progress;

    private UcmSelection(double[] series, UcmModel full, Action<double>? progress)
    {
        this.progress = progress;
        Best = Ucm.Fit(series, full, progress: Report);
        steps.Add(new SelectionStep("full model", null, Best, null, Kept: true));
    }

    public UcmFit Best { get; private set; }

    public IReadOnlyList<SelectionStep> Steps => steps;

    /// <param name="keepRegressors">Whether the regressors stay whatever their significance.</param>
    /// <param name="progress">Called often, with the share done. It may throw to cancel.</param>
    public static UcmSelection Run(
        double[] series,
        UcmModel full,
        bool keepRegressors = false,
        Action<double>? progress = null
    )
    {
        var selection = new UcmSelection(series, full, progress);
        for (var fit = selection.Best; LeastSignificant(Variances(fit)) is { } removal; )
        {
            fit = selection.Try(fit, removal);
        }

        selection.Drop(selection.Components);
        selection.Drop(fit => keepRegressors ? LastLag(fit) : Regressors(fit).Concat(LastLag(fit)));
        return selection;
    }

    private static Removal? LeastSignificant(IEnumerable<Removal> removals) =>
        removals.Where(removal => !(removal.PValue < HypothesisTest.Level)).MaxBy(removal => removal.Doubt);

    /// <summary>The last positive variance is never fixed at zero. Among equals, the irregular one goes last.</summary>
    private static IEnumerable<Removal> Variances(UcmFit fit) =>
        from variance in Enumerable.Reverse(fit.Model.Free)
        where UcmModel.IsVariance(variance) && fit.Values.With(variance, 0).TotalVariance > 0
        let pValue = fit.Values[variance] == 0 ? 1 : fit[variance].PValue
        select new Removal($"{UcmModel.Name(variance)} = 0", pValue, fit.Model.WithoutNoiseIn((UcmComponent)variance))
        {
            // Without a Hessian, the smallest variance goes first.
            Doubt = pValue ?? 1 - fit.Values[variance] / fit.Values.TotalVariance,
        };

    private IEnumerable<Removal> Components(UcmFit fit) =>
        from component in fit.Model.Components
        where component > UcmComponent.Level && fit.Values.With((UcmParameter)component, 0).TotalVariance > 0
        let test = fit.States.Significance(component)
        where test is not null
        select new Removal($"without {UcmModel.Name(component)}", test.PValue, Without(fit, component));

    /// <summary>
    /// A moving slope may have stood in for a moving level, whose variance is then estimated again unless the user
    /// fixed it.
    /// </summary>
    private UcmModel Without(UcmFit fit, UcmComponent component)
    {
        var model = fit.Model.Without(component);
        var freesLevel =
            component == UcmComponent.Slope
            && fit.Values[UcmParameter.SlopeVariance] > 0
            && steps[0].Fit.Model.Free.Contains(UcmParameter.LevelVariance);
        return freesLevel
            ? model with
            {
                Fixed = model.Fixed.Where(entry => entry.Key != UcmParameter.LevelVariance).ToDictionary(),
            }
            : model;
    }

    private static IEnumerable<Removal> Regressors(UcmFit fit) =>
        fit.States.Coefficients.Select(coefficient => new Removal(
            $"without regressor {coefficient.Name}",
            coefficient.PValue,
            fit.Model with
            {
                Regressors = [.. fit.Model.Regressors.Where(regressor => regressor.Name != coefficient.Name)],
            }
        ));

    private static IEnumerable<Removal> LastLag(UcmFit fit) =>
        fit.Model.Lags > 0
            ?
            [
                new Removal(
                    $"without lag {fit.Model.Lags}",
                    fit.Parameters[^1].PValue,
                    fit.Model with
                    {
                        Lags = fit.Model.Lags - 1,
                    }
                ),
            ]
            : [];

    /// <summary>On the periods for which both models have an error.</summary>
    private static double ErrorRatio(UcmFit candidate, UcmFit best)
    {
        var common = candidate
            .States.Errors.Zip(best.States.Errors)
            .Where(pair => double.IsFinite(pair.First + pair.Second))
            .ToList();
        return Sample.SumOfSquares(common.Select(pair => pair.First))
            / Sample.SumOfSquares(common.Select(pair => pair.Second));
    }

    /// <summary>
    /// The number of steps is unknown, and each is lighter than the last: it counts for two fifths of what is left.
    /// </summary>
    private void Report(double shareOfStep) => progress?.Invoke(1 - Math.Pow(0.6, steps.Count + shareOfStep));

    private void Drop(Func<UcmFit, IEnumerable<Removal>> removalsOf)
    {
        while (
            LeastSignificant(removalsOf(Best).Where(removal => steps.All(step => step.Change != removal.Change)))
                is { } removal
        )
        {
            Try(Best, removal);
        }
    }

    private UcmFit Try(UcmFit from, Removal removal)
    {
        var fit = Ucm.Fit(from.Series, removal.Model, from.Values, Report);
        var sameLikelihood = fit.Model.Lags == Best.Model.Lags && fit.States.DiffuseStates == Best.States.DiffuseStates;
        double? ratio = sameLikelihood ? null : ErrorRatio(fit, Best);
        var kept = sameLikelihood ? fit.Aic <= Best.Aic : ratio <= 1;
        steps.Add(new SelectionStep(removal.Change, removal.PValue, fit, ratio, kept));
        Best = kept ? fit : Best;
        return fit;
    }

    private sealed record Removal(string Change, double? PValue, UcmModel Model)
    {
        public double Doubt { get; init; } = PValue ?? 1;
    }
}
