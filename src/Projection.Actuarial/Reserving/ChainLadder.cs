using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving;

/// <summary>
/// The chain ladder: each origin's latest amount is multiplied by the development factors that remain.
/// </summary>
public static class ChainLadder
{
    /// <summary>The longest extension of a tail curve, in steps.</summary>
    internal const int MostTailSteps = 10_000;

    /// <summary>Estimates the factors and projects each origin to ultimate.</summary>
    /// <exception cref="ArgumentException">
    /// An option does not fit the triangle, or the tail curve cannot be fitted.
    /// </exception>
    public static ChainLadderResult Fit(Triangle triangle, ChainLadderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(triangle);
        options ??= new();
        Check(triangle, options);

        var steps = new DevelopmentStep[triangle.Steps];
        var factors = new double[triangle.Steps];
        for (var j = 0; j < steps.Length; j++)
        {
            steps[j] = DevelopmentStep.Estimate(triangle, j, options);
            factors[j] = options.ChosenFactors.GetValueOrDefault(j, steps[j].Average);
        }

        var curve = options.TailCurve is { } kind ? FitTail(factors, kind) : null;
        for (var j = options.SmoothFrom ?? factors.Length; j < factors.Length; j++)
        {
            factors[j] = options.ChosenFactors.GetValueOrDefault(j, curve!.Factor(j));
        }

        double[] tail = curve is null
            ? [options.TailFactor]
            : [.. Enumerable.Range(factors.Length, options.TailSteps).Select(curve.Factor)];
        var firstStep = options.FirstStepIntercept ? FitFirstStep(triangle, steps) : null;
        var result = new ChainLadderResult(triangle, options, steps, factors, tail, curve, firstStep);
        return result.Ultimates.All(ultimate => Math.Abs(ultimate) < 1e60)
            ? result
            : throw new UnsuitableTriangleException("The factors are so large that the ultimates overflow");
    }

    private static FactorCurve FitTail(double[] factors, TailCurve kind) =>
        FactorCurve.Fit(factors, kind) switch
        {
            null => throw new UnsuitableTriangleException(
                $"A tail curve needs two factors above 1, and the triangle has {factors.Count(f => f > 1)}"
            ),
            { Decays: false } => throw new UnsuitableTriangleException(
                "The factors above 1 do not fall with age, so a fitted tail would never end"
            ),
            var curve => curve,
        };

    private static LeastSquaresFit FitFirstStep(Triangle triangle, DevelopmentStep[] steps) =>
        (
            steps is [{ Origins: var kept }, ..]
                ? LeastSquares.Line([.. kept.Select(i => triangle[i, 0])], [.. kept.Select(i => triangle[i, 1])])
                : null
        )
        ?? throw new UnsuitableTriangleException(
            "A line for the first step needs two origins that start from different amounts"
        );

    private static void Check(Triangle triangle, ChainLadderOptions options)
    {
        Require(Enum.IsDefined(options.Average) && Enum.IsDefined(options.TailCurve ?? default), () =>
            $"The average {options.Average} or the curve {options.TailCurve} is unknown"
        );
        Require(options.Window is null or > 0, () => $"A window of {options.Window} keeps no ratio");
        Require(options.TailFactor > 0 && double.IsFinite(options.TailFactor), () =>
            $"The tail factor {options.TailFactor} is not a positive number"
        );
        Require(options.TailCurve is null || options.TailFactor == 1, () =>
            $"The tail factor {options.TailFactor} cannot be combined with a tail curve"
        );
        Require(options.TailSteps is >= 0 and <= MostTailSteps, () =>
            $"A tail of {options.TailSteps} steps is not between 0 and {MostTailSteps}"
        );
        Require(options.SmoothFrom is null || (options.SmoothFrom >= 0 && options.TailCurve is not null), () =>
            $"Smoothing from step {options.SmoothFrom} needs a tail curve"
        );
        foreach (var (origin, step) in options.Exclusions)
        {
            Require((uint)origin < triangle.Origins.Count && triangle.HasPair(origin, step), () =>
                $"Origin {origin} has no ratio to exclude at step {step}"
            );
        }

        foreach (var (step, factor) in options.ChosenFactors)
        {
            Require((uint)step < triangle.Steps, () =>
                $"A factor is chosen for step {step}, but the triangle has {triangle.Steps} steps"
            );
            Require(factor > 0 && double.IsFinite(factor), () =>
                $"The chosen factor {factor} is not a positive number"
            );
        }
    }

    private static void Require(bool condition, Func<string> reason)
    {
        if (!condition)
        {
            throw new UnsuitableTriangleException(reason());
        }
    }
}
