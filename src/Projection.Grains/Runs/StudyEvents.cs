using Projection.Engine.Fingerprints;

namespace Projection.Grains.Runs;

/// <summary>Turns the notes of a study into the events of its run.</summary>
internal static class StudyEvents
{
    /// <summary>Smaller advances are not recorded, so a stage leaves at most fifty events.</summary>
    private const double LeastAdvance = 0.02;

    public static List<RunEvent> NewIn(StudyNote note, IReadOnlyList<RunEntry> recorded, RunOwner owner)
    {
        List<RunEvent> events = [];
        if (recorded.Count == 0)
        {
            events.Add(
                new RunStarted(note.Version, EngineVersion.Text, [], [], [], owner)
                {
                    Study = note.Study,
                    Options = note.Options,
                }
            );
        }

        var last = recorded.Count == 0 ? null : recorded[^1].Event as StudyAdvanced;
        if (
            note.Advance is { } advance
            && (advance.Stage != last?.Stage || advance.Progress >= last.Progress + LeastAdvance)
        )
        {
            events.Add(advance);
        }

        if (((RunEvent?)note.Failure ?? note.Answer) is { } end)
        {
            events.Add(end);
        }

        return events;
    }
}
