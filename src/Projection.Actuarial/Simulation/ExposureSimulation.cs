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
        var count = model.Drifts.Length;
        var errors = model.CoefficientErrors;
        var flowErrors = model.FlowErrors;
        var years = Array.ConvertAll(model.Drifts, _ => GC.AllocateUninitializedArray<double>(paths));
        var normals = new Vector512<double>[count + errors.Length + flowErrors.Length];
        var tickets = new Vector256<uint>[model.Residuals.Length > 0 ? count : 0];
        for (var first = 0; first < paths; first += RandomStream.Width)
        {
            random.Normals(first, normals);
            random.Tickets(first, tickets);
            var exposure = Vector512.Create(model.Start);
            for (var year = 0; year < count; year++)
            {
                var next =
                    (exposure * model.Lag)
                    + Vector512.Create(model.Drifts[year])
                    + (
                        tickets.Length > 0
                            ? RandomStream.Pick(model.Residuals, tickets[year])
                            : normals[year] * model.Sigma
                    );
                for (var k = 0; k < errors.Length; k++)
                {
                    next +=
                        normals[count + k] * ((exposure * errors[k].Lag) + Vector512.Create(errors[k].Drifts[year]));
                }

                exposure = Vector512.Max(
                    Vector512<double>.Zero,
                    flowErrors.Length > 0 ? next + (normals[count + errors.Length + year] * flowErrors[year]) : next
                );
                for (var lane = exposure.TryCopyTo(years[year].AsSpan(first)) ? paths : 0; first + lane < paths; lane++)
                {
                    years[year][first + lane] = exposure[lane];
                }
            }
        }

        return years;
    }
}
