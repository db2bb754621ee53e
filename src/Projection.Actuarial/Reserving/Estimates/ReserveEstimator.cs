using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Methods;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving.Estimates;

/// <summary>
/// Applies any method for a single triangle, and gives its figures in one form. A failure is a value.
/// </summary>
internal static class ReserveEstimator
{
    public static ReserveEstimate Estimate(ReserveSubject subject, ReserveSettings settings)
    {
        try
        {
            // Without any claim, only a prior and chosen factors can give a reserve.
            var needsNoClaims =
                settings.Method is ReserveMethod.BornhuetterFerguson or ReserveMethod.Benktander
                && subject.Options.ChosenFactors.Count > 0;
            var estimate =
                subject.Triangle.IsAllZero && !needsNoClaims
                    ? ReserveEstimate.None(subject.Name, "The triangle holds only zeros")
                    : Apply(subject, settings);
            return estimate with { Subject = subject };
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return ReserveEstimate.None(subject.Name, unsuitable.Message) with { Subject = subject };
        }
    }

    /// <summary>The same triangle under each method that needs no other triangle and no input that it lacks.</summary>
    public static IEnumerable<(ReserveMethod Method, ReserveEstimate Estimate)> Compare(
        ReserveSubject subject,
        ReserveSettings settings
    ) =>
        from method in Enum.GetValues<ReserveMethod>()
        let each = settings with
        {
            Method = method,
            Run = settings.Run with { KeepOrigins = false },
        }
        where
            !each.IsMultivariate
            && !each.IsPooled
            && method switch
            {
                ReserveMethod.BornhuetterFerguson or ReserveMethod.Benktander => subject.Priors is not null,
                ReserveMethod.CapeCod => subject.Premiums is not null,
                _ => true,
            }
        select (method, Estimate(subject, each) with { Paths = null });

    /// <summary>A total line with its simulated distributions.</summary>
    public static ReserveLine Summarise(
        ReserveLine total,
        BootstrapSample sample,
        ReserveSettings settings,
        Span<double> scratch = default
    ) =>
        total with
        {
            Simulated = SimulatedDistribution.FromSample(sample.Total, settings.SimulatedLevels, scratch),
            SimulatedOneYear = SimulatedDistribution.FromSample(sample.OneYear, settings.SimulatedLevels, scratch),
        };

    private static ReserveEstimate Apply(ReserveSubject subject, ReserveSettings settings)
    {
        var name = subject.Name;
        var triangle = subject.Triangle;
        if (settings.IsRegression)
        {
            var regression = settings.Method switch
            {
                ReserveMethod.OdpRegression => IncrementRegression.OverDispersedPoisson(triangle),
                ReserveMethod.LogNormalRegression => IncrementRegression.LogNormal(triangle),
                _ => IncrementRegression.Gaussian(triangle),
            };
            return new(
                name,
                ReserveLine.ByOrigin(triangle, regression.Reserves, regression.Errors),
                [.. ChainLadderWarnings.OnData(triangle)]
            )
            {
                Scale = regression.Scale,
            };
        }

        var fit = ChainLadder.Fit(triangle, subject.Options);
        return settings.Method switch
        {
            ReserveMethod.ChainLadder => new(name, ReserveLine.ByOrigin(triangle, fit.Reserves), fit.Warnings),
            ReserveMethod.Mack => WithErrors(name, Mack.Estimate(fit, settings.Mack)),
            ReserveMethod.BornhuetterFerguson or ReserveMethod.Benktander or ReserveMethod.CapeCod => WithPriors(
                subject,
                fit,
                settings
            ),
            ReserveMethod.OdpBootstrap => Simulate(name, new OdpBootstrap(fit), settings),
            ReserveMethod.MackBootstrap => Simulate(
                name,
                new MackBootstrap(Mack.Estimate(fit, settings.Mack)),
                settings
            ),
            ReserveMethod.LinkRatioBootstrap => Simulate(name, new LinkRatioBootstrap(fit), settings),
            _ => throw new ArgumentOutOfRangeException(
                nameof(settings),
                settings.Method,
                "This method needs several triangles."
            ),
        };
    }

    private static ReserveEstimate WithErrors(string name, MackResult mack)
    {
        var lines = ReserveLine.ByOrigin(
            mack.ChainLadder.Triangle,
            mack.ChainLadder.Reserves,
            [.. mack.Errors, mack.TotalError]
        );
        return new(
            name,
            [
                .. lines.Zip(mack.OneYearErrors.Append(mack.TotalOneYearError), (line, error) =>
                    line with
                    {
                        OneYearError = error,
                    }
                ),
            ],
            mack.Warnings
        );
    }

    private static ReserveEstimate WithPriors(ReserveSubject subject, ChainLadderResult fit, ReserveSettings settings)
    {
        var lossRatio =
            settings.Method == ReserveMethod.CapeCod
                ? ExpectedLoss.CapeCodLossRatio(fit, subject.Premiums ?? [])
                : (double?)null;
        var priors = lossRatio is { } ratio
            ? [.. subject.Premiums!.Select(premium => premium * ratio)]
            : subject.Priors ?? [];
        var reserves =
            settings.Method == ReserveMethod.Benktander
                ? ExpectedLoss.Benktander(fit, priors)
                : ExpectedLoss.BornhuetterFerguson(fit, priors);
        var warnings = ChainLadderWarnings.OnData(fit.Triangle).Concat(ChainLadderWarnings.OnFactors(fit)).ToList();
        if (
            ChainLadderWarnings.Some(fit.Triangle.Origins.Where((_, i) => !ExpectedLoss.Applies(fit, i))) is { } origins
        )
        {
            warnings.Add($"An origin whose factor to ultimate is below 1 keeps its chain-ladder reserve: {origins}");
        }

        PredictionError[]? errors = null;
        try
        {
            errors = settings is { Method: ReserveMethod.BornhuetterFerguson, PriorVariation: { } variation }
                ? ExpectedLoss.Errors(fit, priors, variation)
                : null;
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            warnings.Add(unsuitable.Message);
        }

        return new(subject.Name, ReserveLine.ByOrigin(fit.Triangle, reserves, errors), warnings)
        {
            LossRatio = lossRatio,
        };
    }

    /// <summary>
    /// The stream follows the triangle's name, so its figures do not depend on what else is in the batch.
    /// </summary>
    private static ReserveEstimate Simulate(string name, BootstrapModel model, ReserveSettings settings)
    {
        var sample = Bootstrap.Run(model, RandomStream.Named(settings.Seed, $"reserve/{name}"), settings.Run);
        var lines = ReserveLine.ByOrigin(model.Fit.Triangle, model.Fit.Reserves);
        Parallel.For(0, sample.ByOrigin.Length, new() { MaxDegreeOfParallelism = settings.Run.Threads }, i =>
            lines[i] = lines[i] with
            {
                Simulated = SimulatedDistribution.FromSample(
                    sample.ByOrigin[i],
                    settings.SimulatedLevels,
                    scratch: sample.ByOrigin[i]
                ),
            }
        );
        lines[^1] = Summarise(lines[^1], sample, settings, scratch: sample.ByOrigin.FirstOrDefault());
        return new(name, lines, [.. model.Warnings, .. Doubts(lines[^1], sample.Total)])
        {
            Paths = sample with { ByOrigin = [] },
            Scale = (model as OdpBootstrap)?.Scale,
        };
    }

    private static IEnumerable<string> Doubts(ReserveLine total, double[] paths)
    {
        var (mean, deviation, _) = total.Simulated!;
        var gap = Math.Abs(mean - total.Reserve);
        if (
            gap > 0.05 * Math.Abs(total.Reserve)
            && gap > (4 * deviation / Math.Sqrt(paths.Length)) + 1e-9 * Math.Abs(total.Latest)
        )
        {
            yield return $"The simulated mean {mean:N0} is far from the chain-ladder reserve {total.Reserve:N0}";
        }

        if (
            Math.Max(paths.Max() - mean, mean - paths.Min()) is var farthest
            && farthest > 20 * deviation
            && deviation > 1e-9 * Math.Abs(mean)
        )
        {
            yield return $"One simulation lies {farthest / deviation:N0} standard deviations from the mean, so the deviation depends on the seed more than the quantiles do";
        }
    }
}
