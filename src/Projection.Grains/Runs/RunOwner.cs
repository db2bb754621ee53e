using System.ComponentModel;
using System.Text.Json.Serialization;

namespace Projection.Grains.Runs;

/// <summary>
/// The process that drives a run. Processes that share a store must tell an interrupted run from one that is going on.
/// </summary>
/// <param name="Since">When the process started: its id may be given to another later.</param>
internal sealed record RunOwner(string Machine, int Process, DateTimeOffset Since)
{
    public static RunOwner Current { get; } =
        new(Environment.MachineName, Environment.ProcessId, StartOf(Environment.ProcessId) ?? default);

    /// <summary>The cluster of which the process is a silo, if it is one. Its other silos resume the run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cluster { get; init; }

    /// <summary>
    /// A cluster, or a process on another machine, cannot be seen, and is given up after a day of silence.
    /// </summary>
    public bool IsGone(TimeSpan silence) =>
        Cluster is null && Machine == Current.Machine
            ? StartOf(Process) is not { } start || (start - Since).Duration() > TimeSpan.FromSeconds(5)
            : silence > TimeSpan.FromDays(1);

    private static DateTimeOffset? StartOf(int id)
    {
        try
        {
            using var process = System.Diagnostics.Process.GetProcessById(id);
            return process.StartTime.ToUniversalTime();
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }
}
