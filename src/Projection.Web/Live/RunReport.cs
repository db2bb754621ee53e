using Projection.Grains.Runs;
using Projection.Modeling.Faults;

namespace Projection.Web.Live;

/// <summary>How far a run has come, from its events.</summary>
/// <param name="Status">
/// <c>running</c>, <c>completed</c>, <c>cancelled</c>, <c>refused</c>, <c>interrupted</c> or <c>error</c>.
/// </param>
/// <param name="Message">Why it failed, or a study's answer in one sentence.</param>
/// <param name="Study">Null for a projection of the plan. A study has a stage in place of steps.</param>
/// <param name="Progress">The share that is done of a projection, or of a study's stage.</param>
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
    string? Message,
    string? Study,
    string? Stage,
    double Progress
)
{
    public const string Running = "running";

    public static RunReport FromEvents(Guid id, RunNews news)
    {
        var events = Array.ConvertAll(news.Entries, entry => entry.Event);
        var start = (RunStarted)events[0];
        var completed = events[^1] as RunCompleted;
        var answered = events[^1] as StudyAnswered;
        var advance = events.OfType<StudyAdvanced>().LastOrDefault();
        var steps = start.Scenarios.Length * start.Entities.Length;
        var stepsDone = completed is null ? events.OfType<StepProjected>().Count() : steps;
        var progress = advance?.Progress ?? (double)stepsDone / Math.Max(1, steps);
        return new(
            id,
            StatusAfter(events[^1]),
            start.ModelVersion,
            start.EngineVersion,
            news.Entries[0].Time,
            steps,
            stepsDone,
            completed?.Nodes.Computed,
            completed?.Nodes.Rebuilt,
            completed?.Nodes.Reused,
            completed?.Seconds ?? answered?.Seconds,
            events[^1] is RunFailed failed ? Reason(failed) : answered?.Answer,
            start.Study,
            advance?.Stage,
            answered is null ? progress : 1
        );
    }

    public static string Reason(RunFailed failed) =>
        failed.Faults.Length > 0
            ? string.Join('\n', failed.Faults.Select(RefusalException.ForVisitors))
            : failed.Message;

    private static string StatusAfter(RunEvent last) =>
        last switch
        {
            RunCompleted or StudyAnswered => "completed",
            RunFailed failed => Names.SnakeCase(failed.Reason),
            _ => Running,
        };
}
