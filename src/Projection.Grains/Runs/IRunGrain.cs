using Projection.Grains.Models;

namespace Projection.Grains.Runs;

/// <param name="Scenarios">Their exact names.</param>
internal sealed record RunRequest(Revision Revision, string[] Scenarios);

internal sealed record RunNews(RunEntry[] Entries, bool HasEnded);

/// <summary>One run and its journal, keyed by the name of its stream.</summary>
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>Returns as soon as the start is recorded. Starting a run again does nothing.</summary>
    Task Start(RunRequest request);

    /// <summary>Records the start, the progress or the end of a study that the caller drives.</summary>
    /// <returns>How the run failed, if it has, as it has once someone cancels it. The study must then stop.</returns>
    Task<RunFailed?> Note(StudyNote note);

    /// <summary>
    /// Takes over the run if its process is gone: resumes it, and returns true, if it is the run wanted on this engine;
    /// otherwise closes it as interrupted.
    /// </summary>
    Task<bool> Recover(RunRequest? wanted);

    /// <summary>Resumes the run if it is this cluster's and has lost its silo.</summary>
    [ResponseTimeout("00:00:30")]
    Task Adopt();

    /// <summary>
    /// The events after the given number. If there are none yet and the run is going on, it waits a few seconds for
    /// one.
    /// </summary>
    [ResponseTimeout("00:01:00")]
    Task<RunNews> Follow(int after);

    /// <summary>Ends the run. Nodes under way are finished and kept, as other runs may be waiting for them.</summary>
    Task Cancel();
}
