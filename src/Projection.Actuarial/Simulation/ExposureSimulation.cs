using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Simulation;

/// <summary>Draws independent paths of one cell's exposure, eight at a time.</summary>
internal static class ExposureSimulation
{
    /// <summary>By year, then by path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[][] Paths(ExposurePath model, RandomStream random, int paths)
    {
        var (years, normals) = (Array.ConvertAll(model.Drifts, _ => GC.AllocateUninitializedArray<double>(paths)), new Vector512<double>[model.Drifts.Length]);
        for (var first = 0; first < paths; first += RandomStream.Width)
        {
            random.Normals(first, normals);
            var exposure = Vector512.Create(model.Start);
            for (var year = 0; year < normals.Length; year++)
            {
                exposure = Vector512.Max(Vector512<double>.Zero, (exposure * model.Lag) + Vector512.Create(model.Drifts[year]) + (normals[year] * model.Sigma));
                for (var lane = exposure.TryCopyTo(years[year].AsSpan(first)) ? paths : 0; first + lane < paths; lane++)
                {
                    years[year][first + lane] = exposure[lane];
                }
            }
        }

        return years;
    }
}
