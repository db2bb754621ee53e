using Projection.Modeling.Faults;

namespace Projection.Engine.Studies;

internal static class StudyList
{
    /// <summary>Every study, in the order that help lists them.</summary>
    public static IReadOnlyList<Study> All { get; } =
    [
        new CohortsStudy(),
        new SimulateStudy(),
        new ReverseStressStudy(),
        new SensitivitiesStudy(),
        new DayOneStudy(),
        new CompareReinsuranceStudy(),
        new LaunchStudy(),
        new LoansStudy(),
        new ReviewStudy(),
    ];

    public static Study? Find(string name) => All.FirstOrDefault(study => Names.Same(study.Name, name));
}
