using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// Fits the laws of numbers and of costs of claims, with the parameters under the names that a model states them by.
/// </summary>
internal static class LawFits
{
    /// <summary>
    /// By moments. A negative binomial law needs a variance above the mean, and is otherwise a Poisson one.
    /// </summary>
    public static Analysis Counts(double[] history, bool isPoisson)
    {
        var sample = Array.FindAll(history, double.IsFinite);
        if (sample.Length < 2 || !Array.TrueForAll(sample, count => count is >= 0 and <= 1e7) || sample.Sum() == 0)
        {
            throw new FitException(
                "a law of counts needs two or more values from 0 to 10 million, not all zero",
                "Give the number of claims or events of each period"
            );
        }

        var mean = sample.Average();
        var variance = Sample.SumOfSquaredDeviations(sample) / (sample.Length - 1);
        var law = new CountLaw(mean, isPoisson ? mean : variance);
        var name = law.IsPoisson ? "Poisson" : "negative binomial";
        return new($"Independent counts of one {name} law", history)
        {
            Parameters =
            [
                new("count", mean, Math.Sqrt(Math.Max(mean, law.Variance) / sample.Length)),
                new("dispersion", law.IsPoisson ? 1 : variance / mean),
            ],
            Statistics =
            [
                ("observations", sample.Length),
                ("variance", variance),
                ("size", law.IsPoisson ? null : law.Size),
                ("probability", law.IsPoisson ? null : mean / variance),
            ],
            Tests =
            [
                (
                    "poisson_dispersion",
                    HypothesisTest.ChiSquare((sample.Length - 1) * variance / mean, sample.Length - 1)
                ),
                .. FitTests.OfCounts(sample, law, law.IsPoisson ? 1 : 2),
            ],
            Law = new(name, law.Distribution, level => law.Quantile(level)),
            Warnings =
                law.IsPoisson && !isPoisson
                    ? [("the variance does not exceed the mean, so the law is a Poisson one", "Use --model poisson")]
                    : [],
        };
    }

    /// <summary>
    /// By maximum likelihood, given that claims are above the floor, and capped or truncated at the ceiling.
    /// </summary>
    /// <param name="family">Null for a mixture of two lognormal laws.</param>
    /// <param name="count">
    /// The mean number of claims a year, for the yearly cost and the return periods of the levels.
    /// </param>
    public static Analysis Costs(
        double[] history,
        SeverityFamily? family,
        double? floor,
        double ceiling,
        bool isTruncated,
        double? count,
        IReadOnlyList<double> levels
    )
    {
        double[] sample = [.. history.Where(double.IsFinite).Order()];
        CheckCosts(sample, leastCount: family is null ? 20 : 5, floor, ceiling);
        var naturalStart = family == SeverityFamily.Pareto ? sample[0] : 0;
        var start = floor is > 0 ? floor.Value : naturalStart;
        var (law, likelihood) = Maximise(sample, family, new(default, start, ceiling, isTruncated));
        var estimated = family switch
        {
            null => 5,
            SeverityFamily.Pareto when floor > 0 => 1,
            _ => 2,
        };
        var name = family?.ToString() ?? "mixture of two lognormals";
        List<(string, string)> warnings = double.IsFinite(law.Mean)
            ? []
            : [("this law has no mean, so a model cannot use it", "Give a --cap, or choose another law")];
        if (law.Curve.Shape is < 0.011 or > 99 || law.Curve.Survival(start) < 1e-6)
        {
            warnings.Add(
                (
                    "the fit is at the edge of this family of laws, so its parameters are poorly determined",
                    "Compare another law"
                )
            );
        }

        name = name.Replace("GeneralisedPareto", "generalised Pareto", StringComparison.Ordinal);
        return new(
            $"Independent costs of one law: {name}{(start > 0 ? $", above {start}" : "")}{(double.IsFinite(ceiling) ? $", {(isTruncated ? "truncated" : "capped")} at {ceiling}" : "")}",
            history
        )
        {
            Parameters =
            [
                new("scale", law.Curve.Scale),
                new("shape", law.Curve.Shape),
                .. family is null
                    ?
                    [
                        new("second_weight", law.SecondWeight),
                        new("second_scale", law.Second.Scale),
                        new("second_shape", law.Second.Shape),
                    ]
                    : Array.Empty<ParameterEstimate>(),
            ],
            Statistics =
            [
                ("observations", sample.Length),
                ("log_likelihood", likelihood),
                ("aic", (2 * estimated) - (2 * likelihood)),
                ("sample_mean", sample.Average()),
                ("mean", law.Mean),
                .. count is null
                    ? Array.Empty<(string, double?)>()
                    :
                    [
                        ("yearly_cost", count * law.Mean),
                        .. levels.Select(level =>
                            ($"return_period_{level:0.##}", (double?)ReturnPeriod(law, count.Value, level))
                        ),
                    ],
            ],
            Tests = FitTests.OfCosts(sample, law, estimated),
            Law = new(name, cost => 1 - law.Reaching(Math.BitIncrement(cost)), law.Quantile),
            Warnings = warnings,
        };
    }

    private static void CheckCosts(double[] sorted, int leastCount, double? floor, double ceiling)
    {
        if (sorted.Length < leastCount || !Sample.Varies(sorted))
        {
            throw new FitException($"this law needs {leastCount} or more costs, not all equal", "Give more claims");
        }

        if (sorted[0] <= 0 || sorted[0] < floor || sorted[^1] > ceiling)
        {
            throw new FitException(
                $"the costs run from {sorted[0]} to {sorted[^1]}, and must be above 0 and within the floor and the cap",
                "Remove the other claims, or move --floor or --cap"
            );
        }
    }

    /// <summary>The mean number of years between claims that reach a level: 1 / (m P(X ≥ x)).</summary>
    public static double ReturnPeriod(SeverityLaw law, double count, double level) => 1 / (count * law.Reaching(level));

    private static (SeverityLaw Law, double LogLikelihood) Maximise(
        double[] sample,
        SeverityFamily? family,
        SeverityLaw bounds
    )
    {
        SeverityCurve Curve(double logScale, double logShape) =>
            new(
                family ?? SeverityFamily.Lognormal,
                family == SeverityFamily.Pareto ? bounds.Floor : Math.Exp(logScale),
                Math.Clamp(Math.Exp(logShape), 0.01, 100),
                bounds.Floor
            );
        SeverityLaw Law(Vector<double> x) =>
            family is not null
                ? bounds with
                {
                    Curve = Curve(x[0], x[1]),
                }
                : bounds with
                {
                    Curve = Curve(x[0], x[1]),
                    Second = Curve(x[0] + Math.Abs(x[2]), x[3]),
                    SecondWeight = SpecialFunctions.Logistic(x[4]),
                };

        // A component narrower than this could sit on one claim, and its likelihood would have no bound.
        double Cost(Vector<double> x) =>
            Law(x) is var law
            && (family is not null || Math.Min(law.Curve.Shape, law.Second.Shape) >= 0.05)
            && LogLikelihood(sample, law) is var value
            && double.IsFinite(value)
                ? -value / sample.Length
                : 1e10;

        var logs = Array.ConvertAll(sample, cost => Math.Log(cost));
        var centre = logs.Average();
        var spread = Sample.StandardDeviation(logs);
        double[][] starts = family is not null
            ?
            [
                [centre, 0],
                [centre, Math.Log(spread)],
                [centre + (2 * Math.Log(spread)), -2 * Math.Log(spread)],
                [centre - spread, -Math.Log(spread)],
            ]
            :
            [
                .. new[] { -2.0, 0, 2 }.Select(weight =>
                    new[]
                    {
                        centre - (spread * SpecialFunctions.Logistic(weight) * 1.5),
                        Math.Log(0.7 * spread),
                        1.5 * spread,
                        Math.Log(0.7 * spread),
                        weight,
                    }
                ),
            ];
        var best = starts
            .Select(start => Descend(Cost, Descend(Cost, Vector<double>.Build.DenseOfArray(start))))
            .MinBy(Cost)!;
        return Cost(best) < 1e10
            ? (Law(best), LogLikelihood(sample, Law(best)))
            : throw new FitException("no law of this family gives these costs a likelihood", "Choose another law");
    }

    /// <summary>The best point that a simplex search sees, whether or not it settles.</summary>
    private static Vector<double> Descend(Func<Vector<double>, double> cost, Vector<double> start)
    {
        var best = start;
        var least = cost(start);
        var objective = ObjectiveFunction.Value(x =>
        {
            var value = cost(x);
            (best, least) = value < least ? (x.Clone(), value) : (best, least);
            return value;
        });
        try
        {
            NelderMeadSimplex.Minimum(objective, start, Vector<double>.Build.Dense(start.Count, 0.3), 1e-13, 1500);
        }
        catch (MaximumIterationsException)
        {
            // The search is started again from its best point.
        }

        return best;
    }

    private static double LogLikelihood(double[] sample, SeverityLaw law)
    {
        var sum = -sample.Length * Math.Log(law.Mass);
        foreach (var cost in sample)
        {
            sum += Math.Log(
                cost >= law.Ceiling && !law.IsTruncated
                    ? law.Reaching(cost) * law.Mass
                    : ((1 - law.SecondWeight) * Density(law.Curve, cost))
                        + (law.SecondWeight == 0 ? 0 : law.SecondWeight * Density(law.Second, cost))
            );
        }

        return sum;
    }

    private static double Density(SeverityCurve curve, double x) =>
        curve.Family switch
        {
            SeverityFamily.Pareto => curve.Shape / x * curve.Survival(x),
            SeverityFamily.GeneralisedPareto => curve.Survival(x)
                / (curve.Scale + (curve.Shape * (x - curve.Location))),
            SeverityFamily.Lognormal => Math.Exp(-Math.Pow(Math.Log(x / curve.Scale) / curve.Shape, 2) / 2)
                / (x * curve.Shape * Constants.Sqrt2Pi),
            SeverityFamily.Weibull => curve.Shape / x * Math.Pow(x / curve.Scale, curve.Shape) * curve.Survival(x),
            _ => Math.Exp(
                (curve.Shape * Math.Log(x / curve.Scale)) - (x / curve.Scale) - SpecialFunctions.GammaLn(curve.Shape)
            ) / x,
        };
}
