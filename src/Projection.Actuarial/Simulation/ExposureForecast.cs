using MathNet.Numerics.Distributions;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Simulation;

/// <summary>One year's forecast of an exposure, with the ends of its band.</summary>
internal readonly record struct ExposureForecast(double Mean, double Deviation, double Lower, double Upper)
{
    public double RelativeWidth => (Upper - Lower) / Mean;

    /// <summary>Normal bands around the exact moments. They hold while the exposure stays above zero.</summary>
    public static List<ExposureForecast> Exact(ExposurePath path, double confidence)
    {
        var z = Normal.InvCDF(0, 1, (1 + confidence) / 2);
        return
        [
            .. path.Moments()
                .Select(year => new ExposureForecast(
                    year.Mean,
                    year.Deviation,
                    year.Mean - (z * year.Deviation),
                    year.Mean + (z * year.Deviation)
                )),
        ];
    }

    /// <summary>Bands from the quantiles of simulated paths.</summary>
    public static List<ExposureForecast> Simulated(ExposurePath path, double confidence, RandomStream random, int paths)
    {
        double[] levels = [(double)((1 - (decimal)confidence) / 2), (double)((1 + (decimal)confidence) / 2)];
        var years = ExposureSimulation
            .Paths(path, random, paths)
            .Select(values => SimulatedDistribution.FromSample(values, levels, values));
        return
        [
            .. years.Select(year => new ExposureForecast(
                year.Mean,
                year.StandardDeviation,
                year.Quantiles[0],
                year.Quantiles[1]
            )),
        ];
    }

    public bool Contains(double observed) => observed >= Lower && observed <= Upper;
}
