using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// Maximises the likelihood by BFGS from fixed starting points. A variance is searched as a square and a bounded
/// parameter as a sine, so that zero and the bounds can be reached.
/// </summary>
/// <param name="scale">A variance of the size of the series' noise.</param>
internal sealed class UcmSearch(double[] series, UcmModel model, double scale, Action<double>? progress)
{
    /// <summary>A loss of log-likelihood that is of no consequence.</summary>
    private const double Negligible = 1e-6;

    private const double Worst = -1e100;

    private readonly UcmParameter[] free = model.Free;

    /// <summary>Whether all variances can be scaled together, which no positive fixed one allows.</summary>
    private readonly bool scalable = !model.Fixed.Any(entry => UcmModel.IsVariance(entry.Key) && entry.Value > 0);

    public (double Low, double High) Bounds(UcmParameter parameter) =>
        parameter switch
        {
            UcmParameter.CycleDamping => (0, 0.999),
            UcmParameter.CyclePeriod => (2.05, Math.Max(4, series.Length)),
            UcmParameter.AutoregressionCoefficient => (-0.999, 0.999),
            _ => (0, double.PositiveInfinity),
        };

    /// <summary>The best values found. Those of a neighbouring model, if given, are one more start.</summary>
    public UcmValues Maximise(UcmValues? neighbour)
    {
        if (free.Length == 0)
        {
            return new UcmValues(model.Fixed);
        }

        var starts = Starts(neighbour).ToList();
        var best = starts.Select((start, i) => Climb(start, (double)i / starts.Count)).MaxBy(LogLikelihood)!;
        best = SharpCycles(best).Prepend(best).Select(start => Climb(start, 1)).MaxBy(LogLikelihood)!;
        foreach (var variance in free.Where(UcmModel.IsVariance).Reverse())
        {
            var without = Rescaled(best.With(variance, 0));
            best = LogLikelihood(without) > LogLikelihood(best) - Negligible ? without : best;
        }

        return best;
    }

    /// <summary>
    /// Equal variances, then each in turn as the main one; and for a cycle, the three best of a grid of periods.
    /// </summary>
    private IEnumerable<UcmValues> Starts(UcmValues? neighbour)
    {
        UcmParameter[] variances = [.. free.Where(UcmModel.IsVariance)];
        UcmValues Start(UcmParameter? main, double period, double persistence) =>
            Rescaled(
                Values(parameter =>
                    parameter switch
                    {
                        UcmParameter.CycleDamping => 0.85,
                        UcmParameter.CyclePeriod => period,
                        UcmParameter.AutoregressionCoefficient => persistence,
                        _ => scale
                            * (main is null || main == parameter ? 1 : 0.02)
                            * (parameter == UcmParameter.SlopeVariance ? 0.05 : 1),
                    }
                )
            );

        var (shortest, longest) = Bounds(UcmParameter.CyclePeriod);
        double[] periods = free.Contains(UcmParameter.CyclePeriod)
            ?
            [
                .. Generate
                    .LogSpaced(16, Math.Log10(shortest * 1.05), Math.Log10(longest * 0.9))
                    .OrderByDescending(period => LogLikelihood(Start(UcmParameter.CycleVariance, period, 0.5)))
                    .Take(3),
            ]
            : [0];
        yield return Start(null, periods[0], -0.5);
        foreach (var main in variances.Length > 1 || free.Length > 1 ? variances : [])
        {
            yield return Start(main, periods[0], 0.5);
        }

        foreach (var period in periods.Skip(1))
        {
            yield return Start(UcmParameter.CycleVariance, period, 0.5);
        }

        if (neighbour is not null)
        {
            yield return Values(parameter => neighbour[parameter]);
        }
    }

    /// <summary>
    /// A barely damped cycle makes narrow peaks, which a search from afar steps over. These starts are the highest
    /// peaks of a fine scan of periods, each with a faint and with a strong cycle.
    /// </summary>
    private IEnumerable<UcmValues> SharpCycles(UcmValues around)
    {
        if (!free.Contains(UcmParameter.CyclePeriod))
        {
            return [];
        }

        UcmValues Start(double share, double strength) =>
            Rescaled(
                Values(parameter =>
                    parameter switch
                    {
                        UcmParameter.CycleDamping => 0.99,
                        UcmParameter.CyclePeriod => FromUnit(parameter, share),
                        UcmParameter.CycleVariance => strength * around.TotalVariance,
                        UcmParameter.SlopeVariance => around[parameter] + 1e-4 * around.TotalVariance,
                        UcmParameter.IrregularVariance => around[parameter]
                            + around[UcmParameter.CycleVariance]
                            + 0.05 * around.TotalVariance,
                        _ => around[parameter] + (UcmModel.IsVariance(parameter) ? 0.02 * around.TotalVariance : 0),
                    }
                )
            );

        IEnumerable<UcmValues> Peaks(double strength)
        {
            UcmValues[] scan =
            [
                .. Generate
                    .LinearSpaced(Math.Min(2 * series.Length, 300), 0.002, 0.998)
                    .Select(share => Start(share, strength)),
            ];
            double[] heights = [Worst, .. scan.Select(LogLikelihood), Worst];
            return Enumerable
                .Range(1, scan.Length)
                .Where(i => heights[i] >= Math.Max(heights[i - 1], heights[i + 1]))
                .OrderByDescending(i => heights[i])
                .Take(3)
                .Select(i => scan[i - 1]);
        }

        return Peaks(0.003).Concat(Peaks(0.03));
    }

    private UcmValues Climb(UcmValues start, double done)
    {
        var best = start;
        var highest = LogLikelihood(start);
        double Loss(Vector<double> point)
        {
            var values = Decode(point);
            var value = LogLikelihood(values);
            (best, highest) = value > highest ? (values, value) : (best, highest);
            return -value / series.Length;
        }

        Vector<double> Gradient(Vector<double> point) =>
            point.MapIndexed(
                (i, x) =>
                {
                    progress?.Invoke(done);
                    var step = 1e-5 * (Math.Abs(x) + 1e-3);
                    double At(double moved) => Loss(point.MapIndexed((j, other) => j == i ? moved : other));
                    return (At(x + step) - At(x - step)) / (2 * step);
                },
                Zeros.Include
            );

        try
        {
            new BfgsMinimizer(1e-6, 1e-9, 1e-12, 200).FindMinimum(
                ObjectiveFunction.Gradient(Loss, Gradient),
                Encode(start)
            );
        }
        catch (OptimizationException)
        {
            // The line search gives up where the likelihood is flat to rounding. The best point seen stands.
        }

        return Rescaled(best);
    }

    private double LogLikelihood(UcmValues values) =>
        UcmLikelihood.Evaluate(series, model, values)?.Value is { } value && value > Worst ? value : Worst;

    private UcmValues Rescaled(UcmValues values) =>
        scalable && UcmLikelihood.Evaluate(series, model, values) is { BestScale: > 0 and var factor }
            ? values.WithVariancesTimes(factor)
            : values;

    private UcmValues Values(Func<UcmParameter, double> valueOf) =>
        new(model.Fixed.Concat(free.Select(parameter => KeyValuePair.Create(parameter, valueOf(parameter)))));

    /// <summary>
    /// A damped term is searched by its stationary variance, which stays finite as its damping nears 1.
    /// </summary>
    private UcmValues Decode(Vector<double> point)
    {
        double Coordinate(UcmParameter parameter) => point[Array.IndexOf(free, parameter)];
        var shape = Values(p => UcmModel.IsVariance(p) ? 0 : FromUnit(p, (1 + Math.Sin(Coordinate(p))) / 2));
        return Values(p =>
            UcmModel.IsVariance(p) ? scale * Math.Pow(Coordinate(p), 2) * shape.Renewal((UcmComponent)p) : shape[p]
        );
    }

    private Vector<double> Encode(UcmValues values) =>
        Vector<double>.Build.DenseOfEnumerable(
            free.Select(p =>
                UcmModel.IsVariance(p)
                    ? Math.Sqrt(values[p] / values.Renewal((UcmComponent)p) / scale)
                    : Math.Asin(Math.Clamp(2 * ToUnit(p, values[p]) - 1, -1, 1))
            )
        );

    /// <summary>A period is spread evenly in frequency, the others evenly in value.</summary>
    private double FromUnit(UcmParameter parameter, double share)
    {
        var (low, high) = Bounds(parameter);
        return parameter == UcmParameter.CyclePeriod
            ? 1 / (1 / low + share * (1 / high - 1 / low))
            : low + share * (high - low);
    }

    private double ToUnit(UcmParameter parameter, double value)
    {
        var (low, high) = Bounds(parameter);
        return parameter == UcmParameter.CyclePeriod
            ? (1 / value - 1 / low) / (1 / high - 1 / low)
            : (value - low) / (high - low);
    }
}
