using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Diagnostics;

/// <summary>
/// Whether a step's end amounts are proportional to its start amounts, on all pairs and without weights.
/// </summary>
/// <param name="Starts">The amounts at the start of the step.</param>
/// <param name="Ends">The amounts at its end.</param>
/// <param name="ThroughOrigin">The line through the origin, if the pairs determine it.</param>
/// <param name="WithIntercept">The line with an intercept, whose Student test is that of proportionality.</param>
internal sealed record StepDiagnostics(
    double[] Starts,
    double[] Ends,
    LeastSquaresFit? ThroughOrigin,
    LeastSquaresFit? WithIntercept
)
{
    public double? UncentredRSquared =>
        Sample.SumOfSquares(Ends) is > 0 and var total ? 1 - (ThroughOrigin?.ResidualSumOfSquares / total) : null;

    public static StepDiagnostics Diagnose(Triangle triangle, int step)
    {
        var origins = Enumerable.Range(0, triangle.Origins.Count).Where(i => triangle.HasPair(i, step)).ToArray();
        var starts = Array.ConvertAll(origins, i => triangle[i, step]);
        var ends = Array.ConvertAll(origins, i => triangle[i, step + 1]);
        return new(starts, ends, LeastSquares.Fit([starts], ends), LeastSquares.Line(starts, ends));
    }

    /// <summary>
    /// For each kept ratio F, √w (F − f): with volume weights, (end − f × start) / √start.
    /// Over the step's sigma it is standardised, where the step has a sigma of its own.
    /// </summary>
    public static IEnumerable<(int Origin, int Step, double Residual, double? Standardised)> Residuals(MackResult mack)
    {
        var fit = mack.ChainLadder;
        return fit.Steps.SelectMany(
            (step, j) =>
                step.Origins.Select(i =>
                {
                    var residual =
                        Math.Sqrt(fit.Options.Weight(fit.Triangle[i, j])) * (fit.Triangle.Ratio(i, j) - fit.Factor(j));
                    return (
                        i,
                        j,
                        residual,
                        step.Origins.Length > 1 && mack.Sigma2(j) > 0
                            ? residual / Math.Sqrt(mack.Sigma2(j))
                            : (double?)null
                    );
                })
        );
    }
}
