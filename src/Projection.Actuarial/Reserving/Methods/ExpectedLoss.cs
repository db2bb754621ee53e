namespace Projection.Actuarial.Reserving.Methods;

/// <summary>
/// Methods that weigh the chain ladder's pattern against a prior view of each origin's ultimate. With z the share
/// developed, 1 / factor to ultimate, each gives the reserves by origin. Where z is not between 0 and 1 the chain
/// ladder's reserve is kept.
/// </summary>
internal static class ExpectedLoss
{
    /// <summary>(1 − z) × prior.</summary>
    public static double[] BornhuetterFerguson(ChainLadderResult fit, IReadOnlyList<double> priors)
    {
        Check(fit, priors, "prior ultimate");
        return [.. priors.Select((prior, i) => Applies(fit, i) ? (1 - Developed(fit, i)) * prior : fit.Reserves[i])];
    }

    /// <summary>(1 − z) × the Bornhuetter-Ferguson ultimate.</summary>
    public static double[] Benktander(ChainLadderResult fit, IReadOnlyList<double> priors) =>
        [
            .. BornhuetterFerguson(fit, priors)
                .Select(
                    (reserve, i) =>
                        Applies(fit, i) ? (1 - Developed(fit, i)) * (fit.Triangle.Latest(i) + reserve) : reserve
                ),
        ];

    /// <summary>Σ latest / Σ premium × z. The Cape Cod method is Bornhuetter-Ferguson with this loss ratio.</summary>
    public static double CapeCodLossRatio(ChainLadderResult fit, IReadOnlyList<double> premiums)
    {
        Check(fit, premiums, "premium");
        var origins = Enumerable
            .Range(0, premiums.Count)
            .Where(i => fit.ToUltimate(fit.Triangle.LatestAge(i)) > 0)
            .ToList();
        var claims = origins.Sum(fit.Triangle.Latest);
        var usedUp = origins.Sum(i => premiums[i] * Developed(fit, i));
        return usedUp > 0 && claims >= 0
            ? claims / usedUp
            : throw new UnsuitableTriangleException(
                $"Cape Cod has no loss ratio from claims of {claims} on a used-up premium of {usedUp}"
            );
    }

    public static bool Applies(ChainLadderResult fit, int origin) =>
        fit.ToUltimate(fit.Triangle.LatestAge(origin)) >= 1;

    /// <summary>
    /// The prediction errors of Bornhuetter-Ferguson (Mack 2008), by origin and then in total. An increment has mean U
    /// y and variance U s², for a prior U and the pattern's share y. The priors have a coefficient of variation, and a
    /// correlation of 1 / (1 + their distance).
    /// </summary>
    public static PredictionError[] Errors(ChainLadderResult fit, IReadOnlyList<double> priors, double priorVariation)
    {
        Check(fit, priors, "prior ultimate");
        ArgumentOutOfRangeException.ThrowIfNegative(priorVariation);
        var triangle = fit.Triangle;
        if (
            priors.Any(prior => prior == 0)
            || Enumerable.Range(0, priors.Count).Any(i => !Applies(fit, i) || triangle.FirstAge(i) > 0)
            || fit.Factors.Any(f => f <= 0)
        )
        {
            throw new UnsuitableTriangleException(
                "The error of Bornhuetter-Ferguson needs positive priors and factors, whole rows, and no factor to ultimate below 1"
            );
        }

        // Variances of the increments, s², and of the estimated shares, s² / ΣU. A tail is one more age, known as
        // poorly as the last.
        var s2 = new List<double>();
        var shareVariances = new List<double>();
        for (var age = 0; age < triangle.Ages.Count; age++)
        {
            var seen = Enumerable.Range(0, priors.Count).Where(i => triangle.IsObserved(i, age)).ToList();
            var share = (1 / fit.ToUltimate(age)) - (age > 0 ? 1 / fit.ToUltimate(age - 1) : 0);
            s2.Add(
                seen.Count > 1
                    ? seen.Sum(i => Math.Pow(triangle.Increment(i, age) - (priors[i] * share), 2) / priors[i])
                        / (seen.Count - 1)
                    : Mack.NextVariance(s2)
            );
            shareVariances.Add(s2[^1] / seen.Sum(i => priors[i]));
        }

        if (fit.TailFactor != 1)
        {
            s2.Add(s2[^1]);
            shareVariances.Add(shareVariances[^1]);
        }

        var origins = priors
            .Select(
                (prior, i) =>
                {
                    var ages = triangle.LatestAge(i) + 1;
                    var z = Developed(fit, i);
                    var zVariance = Math.Min(shareVariances.Take(ages).Sum(), shareVariances.Skip(ages).Sum());
                    return (
                        Z: z,
                        Process: prior * s2.Skip(ages).Sum(),
                        Pattern: prior * Math.Sqrt(zVariance),
                        Prior: priorVariation * prior * (1 - z)
                    );
                }
            )
            .ToList();
        var own = origins.ConvertAll(o =>
            ((1 + (priorVariation * priorVariation)) * o.Pattern * o.Pattern) + (o.Prior * o.Prior)
        );
        var covariance = 0.0;
        for (var i = 0; i < origins.Count; i++)
        {
            for (var k = 0; k < i; k++)
            {
                // Two cumulative shares are correlated as in a Dirichlet law.
                var low = Math.Min(origins[i].Z, origins[k].Z);
                var high = Math.Max(origins[i].Z, origins[k].Z);
                var patternCorrelation = low == high ? 1 : Math.Sqrt(low * (1 - high) / (high * (1 - low)));
                var distance = (triangle.OriginStart(i) - triangle.OriginStart(k)) / triangle.Calendar.OriginMonths;
                covariance +=
                    (patternCorrelation * origins[i].Pattern * origins[k].Pattern)
                    + (origins[i].Prior * origins[k].Prior / (1 + distance));
            }
        }

        return
        [
            .. origins.Select((o, i) => new PredictionError(o.Process, own[i])),
            new(origins.Sum(o => o.Process), own.Sum() + (2 * covariance)),
        ];
    }

    private static double Developed(ChainLadderResult fit, int origin) =>
        1 / fit.ToUltimate(fit.Triangle.LatestAge(origin));

    private static void Check(ChainLadderResult fit, IReadOnlyList<double> amounts, string what)
    {
        if (amounts.Count != fit.Triangle.Origins.Count)
        {
            throw new UnsuitableTriangleException(
                $"The {fit.Triangle.Origins.Count} origins each need a {what}, and there are {amounts.Count}"
            );
        }

        foreach (
            var (i, amount) in amounts.Index().Where(amount => amount.Item is not (>= 0 and <= Triangle.LargestAmount))
        )
        {
            throw new UnsuitableTriangleException(
                $"The {what} of origin {fit.Triangle.Origins[i]} is {amount}, not an amount of zero or more"
            );
        }
    }
}
