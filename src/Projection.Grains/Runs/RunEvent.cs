using System.Text.Json.Serialization;
using Projection.Modeling.Faults;

namespace Projection.Grains.Runs;

/// <summary>Each node counts once in each scenario.</summary>
/// <param name="Computed">Their inputs changed: this engine had never calculated them for this store.</param>
/// <param name="Rebuilt">Unchanged, but no longer held, and so calculated again.</param>
/// <param name="Reused">All the others, whether they were read or not even needed.</param>
internal readonly record struct NodeCounts(int Computed, int Rebuilt, int Reused)
{
    public static NodeCounts Sum(IEnumerable<NodeCounts> parts) =>
        parts.Aggregate(default(NodeCounts), (a, b) =>
            new(a.Computed + b.Computed, a.Rebuilt + b.Rebuilt, a.Reused + b.Reused)
        );

    /// <summary>
    /// An owner's step may calculate its subsidiaries too, so a run's reused nodes are not the sum of its steps'.
    /// </summary>
    public static NodeCounts FromSteps(IReadOnlyCollection<StepWork> steps)
    {
        var sum = Sum(steps.Select(step => step.Event.Nodes));
        return sum with { Reused = Math.Max(0, steps.Sum(step => step.Size) - sum.Computed - sum.Rebuilt) };
    }
}

/// <summary>
/// What a run emits. Stored events are never rewritten: a change of shape is a new schema version in
/// <see cref="RunEventJson"/>.
/// </summary>
internal abstract record RunEvent;

/// <param name="RuleSets">The rule sets that apply at any year end.</param>
internal sealed record RunStarted(
    int ModelVersion,
    string EngineVersion,
    string[] Scenarios,
    string[] Entities,
    string[] RuleSets,
    RunOwner Owner
) : RunEvent
{
    /// <summary>Whether only the central scenario keeps the figures of levels and segments.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Outline { get; init; }

    /// <summary>The study that the run answers; null for a projection of the plan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Study { get; init; }

    /// <summary>The study's options, as they were given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, string[]>? Options { get; init; }
}

internal sealed record RunResumed(RunOwner Owner) : RunEvent;

/// <param name="Progress">The share of that stage that is done.</param>
internal sealed record StudyAdvanced(string Stage, double Progress) : RunEvent
{
    /// <summary>The study is adding a scenario to the model, and can no longer be cancelled.</summary>
    public static StudyAdvanced Saving { get; } = new("Saving", 0);
}

/// <param name="Answer">In one sentence.</param>
internal sealed record StudyAnswered(string Answer, double Seconds) : RunEvent;

/// <summary>
/// One entity in one scenario, with its headline figures from the valuation date to the horizon. Null is undefined.
/// </summary>
internal sealed record StepProjected(
    string Scenario,
    string Entity,
    NodeCounts Nodes,
    double?[] NetResult,
    double?[] EligibleOwnFunds,
    double?[] Scr,
    double?[] CoverageRatio
) : RunEvent;

/// <param name="Size">The number of nodes in the step's entity.</param>
internal sealed record StepWork(StepProjected Event, int Size);

/// <param name="Year">The calendar year of the closing.</param>
/// <param name="Capital">What the rule paid in to restore coverage.</param>
internal sealed record RuleFired(
    string Scenario,
    string Rule,
    string Node,
    int Year,
    string Measure,
    double Value,
    double Capital
) : RunEvent;

internal sealed record LimitBreached(
    string Scenario,
    string Limit,
    string Node,
    int Year,
    string Measure,
    double Value,
    double Bound
) : RunEvent;

/// <param name="Nodes">The work of the process that finished the run.</param>
internal sealed record RunCompleted(NodeCounts Nodes, double Seconds) : RunEvent;

internal enum RunFailure
{
    Refused,
    Cancelled,
    Interrupted,
    Error,
}

/// <param name="Faults">Why the assumptions were refused, if they were.</param>
internal sealed record RunFailed(RunFailure Reason, string Message, Fault[] Faults) : RunEvent
{
    /// <summary>Where an error arose.</summary>
    public string? Detail { get; init; }

    public static RunFailed Cancelled { get; } = new(RunFailure.Cancelled, "The run was cancelled.", []);

    public static RunFailed ProcessEnded { get; } = new(RunFailure.Interrupted, "Its process ended before it did.", []);

    public static RunFailed FellSilent { get; } =
        new(RunFailure.Interrupted, "The run was closed, since nothing was heard of its study for a minute.", []);

    public static RunFailed From(Exception failure, bool wasCancelled) =>
        failure switch
        {
            InputException refusal => new(RunFailure.Refused, failure.Message, [.. refusal.Faults]),
            OperationCanceledException when wasCancelled => Cancelled,
            _ => new(RunFailure.Error, failure.Message, []) { Detail = failure.ToString() },
        };
}

/// <param name="Number">Its place in the run, from 1. A follower resumes after the last one that it saw.</param>
internal sealed record RunEntry(int Number, DateTimeOffset Time, RunEvent Event)
{
    public bool IsLast => Event is RunCompleted or StudyAnswered or RunFailed;
}
