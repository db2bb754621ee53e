using System.ComponentModel;

namespace Projection.Grains.Runs;

/// <summary>The process that drives a run. Processes that share a store must tell an interrupted run from one that is going on.</summary>
/// <param name="Since">When the process started: its id may be given to another later.</param>
internal sealed record RunOwner(string Machine, int Process, DateTimeOffset Since)
{
    public static RunOwner Current { get; } = new(Environment.MachineName, Environment.ProcessId, StartOf(Environment.ProcessId) ?? default);

    /// <summary>A process on another machine cannot be seen, and is given up after a day of silence.</summary>
    public bool IsGone(TimeSpan silence) => Machine == Current.Machine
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
