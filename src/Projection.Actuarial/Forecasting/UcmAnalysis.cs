namespace Projection.Actuarial.Forecasting;

/// <summary>The analysis of a fitted unobserved-components model.</summary>
internal static class UcmAnalysis
{
    public static Analysis Describe(UcmFit fit, IReadOnlyList<SelectionStep> selection, Forecast forecast)
    {
        var model = fit.Model;
        var states = fit.States;
        UcmComponent[] components =
        [
            .. model.Components.Where(component => component != UcmComponent.Irregular).Order(),
        ];
        return new Analysis(Describe(model), fit.Series)
        {
            Parameters =
            [
                .. fit.Parameters,
                .. states.Coefficients,
                .. components.Where(component => component <= UcmComponent.Slope).Select(states.Final),
            ],
            Statistics =
            [
                ("observations", fit.Likelihood.DegreesOfFreedom + states.DiffuseStates),
                ("diffuse_states", states.DiffuseStates),
                ("estimated_parameters", model.EstimatedParameters),
                ("log_likelihood", fit.Likelihood.Value),
                ("aic", fit.Aic),
                .. Analyses.Named(fit.Statistics),
                ("ljung_box_lags", fit.WhitenessLags),
            ],
            Tests =
            [
                .. components.Select(component => ($"zero_{UcmModel.Name(component)}", states.Significance(component))),
                .. Analyses.ResidualTests(fit.Residuals, fit.Whiteness),
            ],
            Selection = selection,
            Fitted = [.. fit.Series.Zip(states.Errors, (value, error) => value - error)],
            StandardisedResiduals = states.StandardisedErrors,
            Paths = [.. components.Select(component => (UcmModel.Name(component), states.Smoothed(component)))],
            Regressors = model.Regressors,
            Forecast = forecast,
            Trends = model.Has(UcmComponent.Slope),
            Warnings = [.. Warnings(fit)],
        };
    }

    private static string Describe(UcmModel model)
    {
        string Part(UcmComponent component) =>
            (model.Fixed.GetValueOrDefault((UcmParameter)component, 1) == 0 ? "fixed " : "") + UcmModel.Name(component);
        string[] parts =
        [
            .. model.Components.Order().Select(Part),
            .. Enumerable.Range(1, model.Lags).Select(i => $"lag {i}"),
            .. model.Regressors.Select(x => x.Name),
        ];
        return $"Unobserved components: {string.Join(" + ", parts)}";
    }

    private static IEnumerable<(string, string)> Warnings(UcmFit fit)
    {
        if (fit.Whiteness is { Rejected: true })
        {
            yield return (
                "the one-step errors are autocorrelated (Ljung-Box, 5%), so the intervals are unreliable",
                "Try a lag, a cycle or an autoregression"
            );
        }

        if (fit.Statistics.RSquared < 0)
        {
            yield return (
                "R² is negative: the mean of the series, had it been known, would have forecast it better",
                "Compare with a simpler model"
            );
        }

        if (fit.Likelihood.Phi.Sum() >= 1)
        {
            yield return (
                $"the lags add up to {fit.Likelihood.Phi.Sum():0.###}, so the forecast does not settle",
                "Use fewer lags or a long-run target"
            );
        }

        foreach (
            var component in fit.Model.Components.Where(c =>
                c != UcmComponent.Irregular && fit.Model.IsStationary(c) && fit.Values[(UcmParameter)c] == 0
            )
        )
        {
            yield return (
                $"the {UcmModel.Name(component)} has no variance, so it is zero throughout and its other parameters mean nothing",
                "Leave it out"
            );
        }
    }
}
