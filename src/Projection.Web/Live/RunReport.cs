using Projection.Grains.Runs;
using Projection.Modeling.Faults;

namespace Projection.Web.Live;

/// <summary>How far a run has come, from its events.</summary>
/// <param name="Status">
/// <c>running</c>, <c>completed</c>, <c>cancelled</c>, <c>refused</c>, <c>interrupted</c> or <c>error</c>.
/// </param>
internal sealed record RunReport(
    Guid Id,
    string Status,
    int ModelVersion,
    string EngineVersion,
    DateTimeOffset Started,
    int Steps,
    int StepsDone,
    int? NodesComputed,
    int? NodesRebuilt,
    int? NodesReused,
    double? Seconds,
    string? Message
)
{
    public const string Running = "running";

    public static RunReport Of(Guid id, RunNews news)
    {
        var (start, last) = ((RunStarted)news.Entries[0].Event, news.Entries[^1].Event);
        var (steps, completed, failed) = (
            start.Scenarios.Length * start.Entities.Length,
            last as RunCompleted,
            last as RunFailed
        );
        return new(
            id,
            completed is not null ? "completed"
                : failed is null ? Running
                : Names.Of(failed.Reason),
            start.ModelVersion,
            start.EngineVersion,
            news.Entries[0].Time,
            steps,
            completed is null ? news.Entries.Count(entry => entry.Event is StepProjected) : steps,
            completed?.Nodes.Computed,
            completed?.Nodes.Rebuilt,
            completed?.Nodes.Reused,
            completed?.Seconds,
            failed is null ? null : Reason(failed)
        );
    }

    public static string Reason(RunFailed failed) =>
        failed.Faults.Length > 0 ? string.Join('\n', failed.Faults.Select(RefusalException.Plain)) : failed.Message;
}
