using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>A fitted unobserved-components model.</summary>
/// <param name="Parameters">Those of <see cref="UcmModel.Parameters"/> in their order, then the lags.</param>
internal sealed record UcmFit(
    double[] Series,
    UcmModel Model,
    UcmValues Values,
    UcmLikelihood Likelihood,
    ParameterEstimate[] Parameters
)
{
    public UcmStates States { get; } = new(Series, Model, Values, Likelihood.Phi);

    public double Aic => -2 * Likelihood.Value + 2 * Model.EstimatedParameters;

    public FitStatistics Statistics => FitStatistics.FromErrors(Series, States.Errors, Model.EstimatedParameters);

    /// <summary>
    /// The standardised one-step errors that exist: independent and standard normal if the model is right.
    /// </summary>
    public double[] Residuals => [.. States.StandardisedErrors.Where(double.IsFinite)];

    public int WhitenessLags => LjungBox.Lags(Residuals.Length, ShapeParameters, Model.SeasonLength);

    public HypothesisTest? Whiteness => LjungBox.Test(Residuals, WhitenessLags, ShapeParameters);

    /// <summary>
    /// Autocorrelations do not depend on the common scale of the variances, which leaves k − 1 (Harvey 1989).
    /// </summary>
    private int ShapeParameters => Math.Max(0, Model.EstimatedParameters - 1);

    public ParameterEstimate this[UcmParameter parameter] =>
        Parameters.First(estimate => estimate.Name == UcmModel.Name(parameter));
}
