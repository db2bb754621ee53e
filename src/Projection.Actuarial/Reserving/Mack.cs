using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving;

/// <summary>
/// The prediction errors of the chain ladder: to ultimate (Mack 1993, 1999) and over one year (Merz and Wüthrich 2008).
/// </summary>
public static class Mack
{
    /// <summary>Estimates the variances of a fitted chain ladder and the errors of its reserves.</summary>
    public static MackResult Estimate(ChainLadderResult chainLadder, MackOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(chainLadder);
        options ??= new();
        if (
            !(
                options.TailSigma is >= 0 and <= Triangle.LargestAmount
                && options.TailStandardError is >= 0 and <= Triangle.LargestAmount
            )
        )
        {
            throw new ArgumentException(
                $"The tail's sigma {options.TailSigma} and standard error {options.TailStandardError} must be numbers of zero or more."
            );
        }

        double[] sigma2 = [.. SquaredSigmas(chainLadder, options.SigmaRule), options.TailSigma * options.TailSigma];
        double[] factorVariances =
        [
            .. chainLadder.Steps.Select((step, j) => step.Weight > 0 ? sigma2[j] / step.Weight : 0),
            options.TailStandardError * options.TailStandardError,
        ];
        var toUltimate = Errors(chainLadder, sigma2, factorVariances, horizon: sigma2.Length);
        var oneYear = Errors(chainLadder, sigma2, factorVariances, horizon: chainLadder.Triangle.Calendar.StepsPerYear);
        return double.IsFinite(toUltimate[^1].StandardError + oneYear[^1].StandardError)
            ? new MackResult(chainLadder, sigma2, factorVariances, toUltimate, oneYear)
            : throw new UnsuitableTriangleException("The link ratios are so far apart that the errors overflow");
    }

    /// <summary>Mack's rule for a variance that cannot be estimated, from the earlier ones.</summary>
    internal static double NextVariance(IReadOnlyList<double> earlier) =>
        earlier.Count switch
        {
            0 => 0,
            1 => earlier[0],
            _ => earlier[^2] == 0
                ? 0
                : Math.Min(earlier[^1] * earlier[^1] / earlier[^2], Math.Min(earlier[^2], earlier[^1])),
        };

    /// <summary>σ² = Σ w (F − f)² / (n − 1) over a step's n ratios F with weights w.</summary>
    private static double[] SquaredSigmas(ChainLadderResult fit, SigmaRule rule)
    {
        var sigma2 = new double[fit.Steps.Count];
        for (var j = 0; j < sigma2.Length; j++)
        {
            var origins = fit.Steps[j].Origins;
            for (var k = 0; k < origins.Length && origins.Length > 1; k++)
            {
                var deviation = fit.Triangle.Ratio(origins[k], j) - fit.Steps[j].WeightedMean;
                sigma2[j] +=
                    fit.Options.Weight(fit.Triangle[origins[k], j]) * deviation * deviation / (origins.Length - 1);
            }
        }

        var line = rule == SigmaRule.LogLinear ? LogLine(sigma2) : null;
        var earlier = new List<double>();
        for (var j = 0; j < sigma2.Length; j++)
        {
            var ratios = fit.Steps[j].Origins.Length;
            if (ratios == 1)
            {
                sigma2[j] = line is null ? NextVariance(earlier) : Math.Exp(line.Predict(1, j));
            }

            if (ratios > 1 || (ratios == 1 && earlier.Count > 0))
            {
                earlier.Add(sigma2[j]);
            }
        }

        return sigma2;
    }

    /// <summary>
    /// The line through ln σ² by step, leaving out the steps whose ratios differ by no more than rounding.
    /// </summary>
    private static LeastSquaresFit? LogLine(double[] sigma2)
    {
        var floor = 1e-24 * sigma2.DefaultIfEmpty().Max();
        var points = sigma2.Index().Where(step => step.Item > floor && double.IsFinite(step.Item)).ToList();
        return LeastSquares.Line(
            [.. points.Select(step => (double)step.Index)],
            [.. points.Select(step => Math.Log(step.Item))]
        );
    }

    /// <summary>
    /// The errors of the change in estimated ultimates once <paramref name="horizon"/> more diagonals are known: by
    /// origin, then in total. A new ratio F moves its own origin by C (F − f), and through the re-estimated factor
    /// moves the origins that reach the step later. F − f has its own variance σ² / w, and shares the factor's variance
    /// with the other new ratios of the step. A horizon that spans the run-off gives Mack's formula; one diagonal gives
    /// that of Merz and Wüthrich.
    /// </summary>
    private static PredictionError[] Errors(
        ChainLadderResult fit,
        double[] sigma2,
        double[] factorVariances,
        int horizon
    )
    {
        var triangle = fit.Triangle;
        var options = fit.Options;
        var total = fit.Triangle.Origins.Count;
        var process = new double[total + 1];
        var parameter = new double[total + 1];
        for (var j = 0; j < sigma2.Length; j++)
        {
            // Amounts and variances of the origins that pass the step within the horizon, and of those among them that
            // update its factor.
            double passing = 0,
                passingVolume = 0,
                updating = 0,
                newWeight = 0,
                later = 0;
            for (var i = 0; i < total; i++)
            {
                var amount = fit.Expected(i, j);
                if (j - triangle.LatestAge(i) >= horizon)
                {
                    later += amount;
                }
                else if (j >= triangle.LatestAge(i))
                {
                    passing += amount;
                    passingVolume += options.ProcessVolume(amount);
                    var updates = amount > 0 && j < triangle.Steps;
                    updating += updates ? amount : 0;
                    newWeight += updates ? options.Weight(amount) : 0;
                }
            }

            var perWeight = newWeight > 0 ? 1 / (fit.Steps[j].Weight + newWeight) : 0;
            var leverage = fit.ToUltimate(j + 1) * fit.ToUltimate(j + 1);
            for (var i = 0; i < total; i++)
            {
                var amount = fit.Expected(i, j);
                if (j - triangle.LatestAge(i) >= horizon)
                {
                    Add(i, Square(amount * perWeight) * newWeight, amount * perWeight * newWeight);
                }
                else if (j >= triangle.LatestAge(i))
                {
                    Add(i, options.ProcessVolume(amount), amount);
                }
            }

            var knockOn = later * perWeight;
            Add(
                total,
                Math.Max(0, passingVolume + (2 * knockOn * updating) + (Square(knockOn) * newWeight)),
                passing + (knockOn * newWeight)
            );

            void Add(int row, double volume, double exposure)
            {
                process[row] += leverage * sigma2[j] * volume;
                parameter[row] += leverage * factorVariances[j] * Square(exposure);
            }
        }

        return [.. process.Zip(parameter, (p, q) => new PredictionError(p, q))];
    }

    private static double Square(double x) => x * x;
}
