using System.Runtime.InteropServices;
using Projection.Actuarial.Plan;
using Projection.Modeling.Models;

namespace Projection.Engine.Fingerprints;

/// <summary>
/// Identifies the code and the platform that compute a result, so that a corrected formula never serves a stale figure.
/// </summary>
internal static class EngineVersion
{
    /// <summary>
    /// A deterministic build derives each module's id from its whole content, the embedded rule data included.
    /// </summary>
    public static Fingerprint Fingerprint { get; } =
        new Hasher()
            .Add<Guid>([
                .. new[]
                {
                    typeof(Basis),
                    typeof(Model),
                    typeof(EngineVersion),
                    typeof(MathNet.Numerics.Constants),
                }.Select(type => type.Module.ModuleVersionId),
            ])
            .Add(RuntimeInformation.FrameworkDescription)
            .Add(RuntimeInformation.RuntimeIdentifier)
            .Add(System.Numerics.Vector<double>.Count)
            .Finish();

    /// <summary>The release, and the start of the fingerprint.</summary>
    public static string Text { get; } =
        $"{typeof(EngineVersion).Assembly.GetName().Version!.ToString(3)}+{Fingerprint.ToString()[..12]}";
}
