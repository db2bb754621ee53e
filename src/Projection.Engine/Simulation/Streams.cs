using Projection.Actuarial.Statistics;
using Projection.Modeling.Faults;

namespace Projection.Engine.Simulation;

internal static class Streams
{
    /// <summary>
    /// The random numbers of what these names mean. As everywhere, a name's case, accents and separators do not matter.
    /// </summary>
    public static RandomStream Named(long seed, params string[] names) =>
        RandomStream.Named(seed, string.Join('\n', names.Select(Names.Fold)));
}
