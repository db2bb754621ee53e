namespace Projection.Actuarial.Reserving;

/// <summary>How the reserve of a sum of triangles goes back to each of them.</summary>
internal enum Pooling
{
    /// <summary>Each is developed with the factors of the sum.</summary>
    CommonFactors,

    /// <summary>Each is developed with a blend of those and its own.</summary>
    Credibility,
}

/// <summary>One triangle's part of a pool.</summary>
/// <param name="Fit">Its chain ladder on the blended factors and the pool's tail.</param>
/// <param name="Credibilities">By step, the weight of its own factor.</param>
/// <param name="Reserves">By origin. Those of all members add up to the pool's.</param>
internal sealed record PoolMember(ChainLadderResult Fit, double[] Credibilities, double[] Reserves);

/// <summary>
/// The chain ladder of a sum of triangles, allocated to them by Bühlmann-Straub credibility on each step's ratios.
/// </summary>
internal sealed record PooledReserves(ChainLadderResult Pool, PoolMember[] Members)
{
    /// <exception cref="UnsuitableTriangleException">
    /// The triangles cannot be added up, or an option does not fit their sum.
    /// </exception>
    public static PooledReserves Estimate(
        IReadOnlyList<Triangle> triangles,
        ChainLadderOptions options,
        Pooling pooling
    )
    {
        string? objection;
        if (triangles.Count < 2)
        {
            objection = "A pool needs at least two triangles";
        }
        else if (triangles.Any(triangle => !triangle.HasShapeOf(triangles[0])))
        {
            objection = "The triangles of a pool need the same origins and ages: enter zeros where one had no business";
        }
        else
        {
            objection = options.FirstStepIntercept ? "A pool cannot use an intercept in the first step" : null;
        }

        var pool = ChainLadder.Fit(
            objection is null ? Triangle.Sum(triangles) : throw new UnsuitableTriangleException(objection),
            options
        );
        DevelopmentStep[][] steps =
        [
            .. triangles.Select(triangle =>
                Enumerable
                    .Range(0, triangle.Steps)
                    .Select(j => DevelopmentStep.Estimate(triangle, j, options))
                    .ToArray()
            ),
        ];
        double[][] weights =
        [
            .. pool.Steps.Select(
                (_, j) =>
                    pooling == Pooling.CommonFactors || options.ChosenFactors.ContainsKey(j) || j >= options.SmoothFrom
                        ? new double[triangles.Count]
                        : Credibilities(triangles, Array.ConvertAll(steps, own => own[j]), j, options)
            ),
        ];
        ChainLadderResult[] fits =
        [
            .. triangles.Select(
                (triangle, k) =>
                    new ChainLadderResult(
                        triangle,
                        options,
                        steps[k],
                        [
                            .. pool.Factors.Select(
                                (factor, j) => double.Lerp(factor, steps[k][j].Average, weights[j][k])
                            ),
                        ],
                        [.. pool.TailFactors],
                        pool.Curve,
                        null
                    )
            ),
        ];
        double[][] byOrigin =
        [
            .. pool.Reserves.Select((reserve, i) => Balanced(Array.ConvertAll(fits, fit => fit.Reserves[i]), reserve)),
        ];
        return new(
            pool,
            [
                .. fits.Select(
                    (fit, k) =>
                        new PoolMember(
                            fit,
                            Array.ConvertAll(weights, step => step[k]),
                            Array.ConvertAll(byOrigin, origin => origin[k])
                        )
                ),
            ]
        );
    }

    /// <summary>
    /// S τ² / (S τ² + σ²), with S a triangle's weight, σ² the variance of ratios within triangles and τ² that of the
    /// true factors between them. It is 0 where either cannot be estimated, or the factors differ no more than chance
    /// explains.
    /// </summary>
    private static double[] Credibilities(
        IReadOnlyList<Triangle> triangles,
        DevelopmentStep[] steps,
        int j,
        ChainLadderOptions options
    )
    {
        var seen = Array.FindAll(steps, step => step.Origins.Length > 0);
        var weight = seen.Sum(step => step.Weight);
        var freedom = seen.Sum(step => step.Origins.Length - 1);
        if (seen.Length < 2 || freedom == 0)
        {
            return new double[steps.Length];
        }

        var within =
            triangles
                .Zip(steps, (triangle, step) =>
                    step.Origins.Sum(i =>
                        options.Weight(triangle[i, j]) * Math.Pow(triangle.Ratio(i, j) - step.WeightedMean, 2)
                    )
                )
                .Sum() / freedom;
        var mean = seen.Sum(step => step.Weight * step.WeightedMean) / weight;
        var between =
            (seen.Sum(step => step.Weight * Math.Pow(step.WeightedMean - mean, 2)) - ((seen.Length - 1) * within))
            / (weight - (seen.Sum(step => step.Weight * step.Weight) / weight));
        return Array.ConvertAll(steps, step =>
            between > 0 && step.Weight > 0 ? step.Weight * between / ((step.Weight * between) + within) : 0
        );
    }

    /// <summary>Shares the gap to the pool's reserve of an origin by the size of each member's.</summary>
    private static double[] Balanced(double[] reserves, double total)
    {
        var gap = total - reserves.Sum();
        var size = reserves.Sum(Math.Abs);
        return Array.ConvertAll(reserves, reserve =>
            reserve + (gap * (size > 0 ? Math.Abs(reserve) / size : 1.0 / reserves.Length))
        );
    }
}
