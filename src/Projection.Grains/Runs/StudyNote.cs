namespace Projection.Grains.Runs;

/// <summary>
/// Where a study stands. Its driver sends one every so often, and the run's grain records what is new in it.
/// </summary>
/// <param name="Version">Of the model.</param>
internal sealed record StudyNote(string Study, int Version, Dictionary<string, string[]> Options)
{
    public StudyAdvanced? Advance { get; init; }

    public StudyAnswered? Answer { get; init; }

    public RunFailed? Failure { get; init; }
}
