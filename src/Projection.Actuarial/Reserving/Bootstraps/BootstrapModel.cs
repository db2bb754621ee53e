using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Reserving.Bootstraps;

/// <summary>
/// A way to draw the future of a triangle, eight paths at a time. The tail is one more step after the last age.
/// </summary>
internal abstract class BootstrapModel
{
    protected BootstrapModel(ChainLadderResult fit)
    {
        if (fit.Options.FirstStepIntercept)
        {
            throw new UnsuitableTriangleException("A bootstrap cannot use an intercept in the first step");
        }

        Fit = fit;
        LatestAges = [.. Enumerable.Range(0, fit.Triangle.Origins.Count).Select(fit.Triangle.LatestAge)];
        Latest = [.. Enumerable.Range(0, LatestAges.Length).Select(fit.Triangle.Latest)];
        Factors = [.. fit.Factors, fit.TailFactor];
        StepsPerYear = fit.Triangle.Calendar.StepsPerYear;
    }

    public ChainLadderResult Fit { get; }

    public int[] LatestAges { get; }

    public double[] Latest { get; }

    /// <summary>The factors on which the draws are centred, the tail last.</summary>
    public double[] Factors { get; }

    public int StepsPerYear { get; }

    public virtual IEnumerable<string> Warnings => Fit.Warnings;

    /// <summary>Room for one thread's paths.</summary>
    public abstract BootstrapPaths NewPaths();

    /// <summary>Fills in the next year and the ultimates of the paths from <paramref name="firstPath"/>.</summary>
    public abstract void Draw(RandomStream random, long firstPath, BootstrapPaths paths);

    /// <summary>
    /// Notes the amount that an origin reaches at the end of a step. Steps are recorded in their order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Record(BootstrapPaths paths, int origin, int step, Lanes amount)
    {
        paths.Ultimates[origin] = amount;
        if (step - LatestAges[origin] < StepsPerYear)
        {
            paths.NextYear[(origin * StepsPerYear) + step - LatestAges[origin]] = amount;
        }
    }
}

/// <summary>Eight paths of a bootstrap, and the room in which they are computed.</summary>
internal sealed class BootstrapPaths(BootstrapModel model, int tickets, int draws, int scratch)
{
    /// <summary>
    /// At origin × steps per year + k: the cumulative amount after k + 1 more steps. Steps past the tail are not used.
    /// </summary>
    public Lanes[] NextYear { get; } = new Lanes[model.Latest.Length * model.StepsPerYear];

    public Lanes[] Ultimates { get; } = new Lanes[model.Latest.Length];

    public Lanes[] Factors { get; } = new Lanes[model.Factors.Length];

    public Vector256<uint>[] Tickets { get; } = new Vector256<uint>[tickets];

    public Lanes[] Draws { get; } = new Lanes[draws];

    public Lanes[] Scratch { get; } = new Lanes[scratch];
}
