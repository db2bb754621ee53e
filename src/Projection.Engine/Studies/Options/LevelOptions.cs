using Projection.Modeling.Binding;

namespace Projection.Engine.Studies.Options;

/// <summary>Limits that are given as options.</summary>
/// <param name="purpose">The start of the help: what the study does with a limit.</param>
internal sealed class LevelOptions(string purpose)
{
    private const string Placeholder = "MEASURE[@NODE]=LEVEL";

    public StudyOption Below { get; } =
        StudyOption.Texts("below", Placeholder, $"{purpose} a measure falls below a level, as in coverage_ratio=130%.");

    public StudyOption Above { get; } =
        StudyOption.Texts("above", Placeholder, $"{purpose} a measure rises above a level.");

    /// <summary>Those that hold; the others leave a fault.</summary>
    public List<Limit> Read(StudyContext context) => [.. Read(context, Below), .. Read(context, Above)];

    private IEnumerable<Limit> Read(StudyContext context, StudyOption option)
    {
        foreach (var text in context.Arguments.Texts(option).Distinct())
        {
            if (
                context.ReadAssignment(text, option) is not { } level
                || context.ReadProbe(level.Name, option) is not { } probe
            )
            {
                continue;
            }

            var name = $"{level.Name} {option.Name} {level.ValueAsWritten}";
            yield return option == Below
                ? new Limit(name, probe, Minimum: level.Value, Maximum: null)
                : new Limit(name, probe, Minimum: null, Maximum: level.Value);
        }
    }
}
