using System.Buffers.Binary;
using Projection.Grains.Runs;
using Projection.Grains.Serialization;
using Projection.Modeling.Faults;

namespace Projection.Grains.Remote;

/// <summary>
/// An answer is a stream of frames: beats while the server works, then a refusal, or the parts of the result and their
/// end.
/// </summary>
internal abstract record Frame
{
    public const string MediaType = "application/vnd.projection.frames";

    /// <summary>Only commands read frames: a server never does.</summary>
    /// <param name="heard">Is called whenever bytes arrive.</param>
    public static async Task<Frame> ReadAsync(Stream stream, Action heard, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(length, cancellation);
        var bytes = GC.AllocateUninitializedArray<byte>(BinaryPrimitives.ReadInt32LittleEndian(length));
        for (var read = 0; read < bytes.Length; heard())
        {
            read += await stream.ReadAtLeastAsync(bytes.AsMemory(read), 1, throwOnEndOfStream: true, cancellation);
        }

        return (Frame)ValueReader.Read(bytes)!;
    }

    public async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        var length = new byte[sizeof(int)];
        var bytes = ValueWriter.Write(this);
        BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
        await stream.WriteAsync(length, cancellation);
        await stream.WriteAsync(bytes, cancellation);
    }
}

/// <param name="Run">The recorded run that is being followed, once it has started.</param>
internal sealed record Beat(double Progress, Guid? Run) : Frame;

internal sealed record Part(object? Value) : Frame;

internal sealed record Finished : Frame;

/// <summary>The model refuses the call, as it would in the command's own process.</summary>
internal sealed record Refused(Fault[] Faults) : Frame;

internal sealed record Stale(int Latest) : Frame;

/// <param name="Status">As HTTP would give it, had the answer not begun.</param>
internal sealed record Failed(int Status, string Message) : Frame;

/// <param name="Author">Who the server takes the caller for; null if it has no authentication.</param>
/// <param name="Models">Those that the caller may view.</param>
internal sealed record Greeting(string? Author, string[] Models);

/// <summary>The first part of a projection. The result of each scenario follows.</summary>
internal sealed record Projected(string Engine, NodeCounts Nodes, double Seconds, Guid? Run, bool WasResumed);

/// <summary>
/// The first part of a simulation. The result of the scenario with no draw follows, then each batch of paths.
/// </summary>
internal sealed record Simulated(string Engine, int PathsReused, double Seconds);
