using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>One year of one cell of a portfolio.</summary>
/// <param name="Cell">Its level of each factor, such as brand and segment.</param>
/// <param name="Exposure">NaN in a year that is only planned.</param>
/// <param name="Flows">Last year's exposure, then the year's new and lost policies.</param>
internal sealed record CellYear(string[] Cell, int Year, double Exposure, double[] Flows);

/// <summary>
/// A coefficient: on one level of a factor or on all cells (−1), and on one flow or as an intercept (−1).
/// </summary>
internal sealed record ExposureTerm(string Name, int Factor, string Level, int Flow)
{
    /// <summary>The intercept and the lag, which every model has.</summary>
    public bool IsKept => Factor < 0 && Flow <= 0;

    public double ValueIn(CellYear row)
    {
        if (Factor >= 0 && row.Cell[Factor] != Level)
        {
            return 0;
        }

        return Flow < 0 ? 1 : row.Flows[Flow];
    }

    /// <summary>Whether the other is one of this interaction's two main effects.</summary>
    public bool Needs(ExposureTerm other) =>
        Factor >= 0
        && Flow >= 0
        && (other.Factor < 0 ? other.Flow == Flow : other.Flow < 0 && (other.Factor, other.Level) == (Factor, Level));
}

internal enum StepwiseSearch
{
    None,
    Backward,
    Forward,
}

/// <summary>E(t) = max(0, a E(t − 1) + d(t) + σ Z): one cell's exposure on its planned flows.</summary>
internal sealed record ExposurePath(double Start, double Lag, double[] Drifts, double Sigma)
{
    /// <summary>Values of σ Z to resample; if there are none, Z is normal.</summary>
    public double[] Residuals { get; init; } = [];

    /// <summary>
    /// For each independent error in the coefficients, what one standard deviation of it adds to a and to each d(t).
    /// </summary>
    public (double Lag, double[] Drifts)[] CoefficientErrors { get; init; } = [];

    /// <summary>By year, the standard deviation that missing the planned flows adds; empty if they are met.</summary>
    public double[] FlowErrors { get; init; } = [];

    /// <summary>Without those three: exact away from zero, where each year is normal.</summary>
    public IEnumerable<(double Mean, double Deviation)> Moments()
    {
        var mean = Start;
        var variance = 0.0;
        foreach (var drift in Drifts)
        {
            mean = (Lag * mean) + drift;
            variance = (Lag * Lag * variance) + (Sigma * Sigma);
            yield return (mean, Math.Sqrt(variance));
        }
    }
}

/// <summary>
/// The regression of exposure on last year's and on the flows of policies, with an effect of each factor on each of
/// them.
/// </summary>
/// <param name="Steps">The terms that a search removed or added, in order, with the AIC after each.</param>
internal sealed record ExposureRegression(
    ExposureTerm[] Terms,
    LeastSquaresFit Fit,
    (ExposureTerm Term, double Aic)[] Steps
)
{
    public double Sigma => Fit.Sigma!.Value;

    /// <summary>n ln(RSS / n) + 2p.</summary>
    public double Aic => Deviance + (2 * Terms.Length);

    public double Bic => Deviance + (Math.Log(Fit.Residuals.Length) * Terms.Length);

    private double Deviance => Fit.Residuals.Length * Math.Log(Fit.ResidualSumOfSquares / Fit.Residuals.Length);

    /// <param name="rows">The first level of each factor among them is its base.</param>
    /// <param name="factors">Their names; none for a single cell.</param>
    /// <param name="flows">Their names, the lag first.</param>
    /// <exception cref="FitException">The rows cannot determine the coefficients.</exception>
    public static ExposureRegression Estimate(
        IReadOnlyList<CellYear> rows,
        string[] factors,
        string[] flows,
        StepwiseSearch search
    )
    {
        var levels = factors
            .SelectMany(
                (name, f) =>
                    rows.Select(row => row.Cell[f])
                        .Distinct()
                        .Skip(1)
                        .Select(level => new ExposureTerm($"{name}={level}", f, level, -1))
            )
            .ToList();
        ExposureTerm[] all =
        [
            new("intercept", -1, "", -1),
            .. levels,
            .. flows.Select((name, k) => new ExposureTerm(name, -1, "", k)),
            .. levels.SelectMany(level =>
                flows.Select((name, k) => level with { Name = $"{level.Name}:{name}", Flow = k })
            ),
        ];
        ExposureRegression? With(ExposureTerm[] terms) =>
            rows.Count > terms.Length
            && LeastSquares.Fit(
                Array.ConvertAll(terms, term => rows.Select(term.ValueIn).ToArray()),
                [.. rows.Select(row => row.Exposure)]
            )
                is { } fit
                ? new(terms, fit, [])
                : null;

        var first = search == StepwiseSearch.Forward ? Array.FindAll(all, term => term.IsKept) : all;
        var model = With(first)
            ?? throw new FitException(
                rows.Count <= first.Length
                    ? $"{rows.Count} years of cells cannot determine {first.Length} coefficients and their error"
                    : "some regressors are combinations of the others",
                "Name fewer regressors, or select them forward"
            );
        while (search != StepwiseSearch.None)
        {
            var terms = model.Terms;
            var moves =
                search == StepwiseSearch.Backward
                    ? terms.Where(term => !term.IsKept && !terms.Any(other => other.Needs(term)))
                    : all.Except(terms).Where(term => all.Where(term.Needs).All(terms.Contains));
            var (moved, best) = moves
                .Select(move => (move, Model: With(Array.FindAll(all, term => terms.Contains(term) != (term == move)))))
                .Where(next => next.Model?.Aic < model.Aic)
                .OrderBy(next => next.Model!.Aic)
                .FirstOrDefault();
            if (best is null)
            {
                break;
            }

            model = best with { Steps = [.. model.Steps, (moved, best.Aic)] };
        }

        return model;
    }

    /// <param name="planned">Consecutive years of one cell. Only the first needs last year's exposure.</param>
    public ExposurePath Project(IReadOnlyList<CellYear> planned) =>
        new(planned[0].Flows[0], Slope(Fit.Coefficients, planned[0], 0), Drifts(Fit.Coefficients, planned), Sigma);

    /// <summary>The residuals, centred and scaled to a variance of σ².</summary>
    public double[] ScaledResiduals() =>
        Array.ConvertAll(Fit.Residuals, residual =>
            (residual - Fit.Residuals.Average()) * Math.Sqrt((double)Fit.Residuals.Length / Fit.DegreesOfFreedom)
        );

    /// <summary>The coefficients' covariance σ² (X'X)⁻¹, as the independent columns of its Cholesky factor.</summary>
    public (double Lag, double[] Drifts)[] CoefficientErrors(IReadOnlyList<CellYear> planned) =>
        [
            .. (Sigma * Fit.UnscaledCovariance.Cholesky().Factor)
                .ToColumnArrays()
                .Select(error => (Slope(error, planned[0], 0), Drifts(error, planned))),
        ];

    /// <param name="errors">
    /// The relative standard deviation of each flow. Misses are independent between flows and years.
    /// </param>
    public double[] FlowErrors(IReadOnlyList<CellYear> planned, double[] errors) =>
        [
            .. planned.Select(row =>
                Math.Sqrt(
                    errors
                        .Select(
                            (error, k) =>
                                error == 0 ? 0 : Math.Pow(Slope(Fit.Coefficients, row, k) * row.Flows[k] * error, 2)
                        )
                        .Sum()
                )
            ),
        ];

    /// <summary>What one unit of a flow adds to the exposure of a row's cell.</summary>
    private double Slope(double[] coefficients, CellYear row, int flow) =>
        Terms
            .Zip(coefficients)
            .Where(pair => pair.First.Flow == flow)
            .Sum(pair => pair.Second * (pair.First with { Flow = -1 }).ValueIn(row));

    private double[] Drifts(double[] coefficients, IReadOnlyList<CellYear> planned) =>
        [
            .. planned.Select(row =>
                Terms
                    .Zip(coefficients, (term, coefficient) => term.Flow == 0 ? 0 : term.ValueIn(row) * coefficient)
                    .Sum()
            ),
        ];
}
