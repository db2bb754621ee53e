using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Engine.Studies.Options;

internal enum OptionKind
{
    Text,

    /// <summary>A text that may be given several times.</summary>
    Texts,
    Number,
    WholeNumber,
    Choice,
}

/// <summary>One option of a study. The command's flag and the route's field are both made from it.</summary>
/// <param name="Name">In snake case, as a field.</param>
/// <param name="Placeholder">What stands for the value in the help.</param>
internal sealed record StudyOption(string Name, OptionKind Kind, string Placeholder, string Help)
{
    /// <summary>It must be given, and a command takes it without a flag.</summary>
    public bool IsArgument { get; init; }

    public string Flag => "--" + Name.Replace('_', '-');

    /// <summary>Where a fault in its value is said to be.</summary>
    public Location Where => new(IsArgument ? Placeholder : Flag);

    private int Least { get; init; }

    private int Most { get; init; }

    public IReadOnlyList<string> Choices { get; private init; } = [];

    public static StudyOption Text(string name, string placeholder, string help) =>
        new(name, OptionKind.Text, placeholder, help);

    public static StudyOption Texts(string name, string placeholder, string help) =>
        new(name, OptionKind.Texts, placeholder, help);

    /// <summary>Written as <c>0.033</c>, <c>0,033</c> or <c>3.3%</c>.</summary>
    public static StudyOption Number(string name, string help) => new(name, OptionKind.Number, "NUMBER", help);

    public static StudyOption WholeNumber(string name, int least, int most, string help) =>
        new(name, OptionKind.WholeNumber, "N", help) { Least = least, Most = most };

    public static StudyOption CalendarYear(string name, string help) => WholeNumber(name, 1900, 2200, help);

    /// <summary>A member of an enumeration. The first is the default.</summary>
    public static StudyOption Choice<T>(string name, string help)
        where T : struct, Enum
    {
        var choices = Names.All<T>();
        return new(name, OptionKind.Choice, string.Join('|', choices), $"{help} [default: {choices[0]}]")
        {
            Choices = choices,
        };
    }

    /// <summary>Leaves a fault if the text is not a value of this option's kind.</summary>
    public void Check(string text, FaultList faults)
    {
        switch (Kind)
        {
            case OptionKind.Number:
                NumberText.Parse(text, Where, faults);
                break;
            case OptionKind.WholeNumber when !IsWholeAndWithinBounds(text):
                faults.Error(
                    Where,
                    $"{UserText.Quote(text)} is not a whole number from {Least} to {Most}",
                    "Write it in digits, within those bounds"
                );
                break;
            case OptionKind.Choice when !Choices.Any(choice => Names.Same(choice, text)):
                faults.Error(
                    Where,
                    $"{UserText.Quote(text)} is not a known choice, of {string.Join(", ", Choices)}",
                    Names.Suggest(text, Choices)
                );
                break;
        }
    }

    private bool IsWholeAndWithinBounds(string text) =>
        NumberText.Parse(text, Where, new FaultList()) is { } value
        && double.IsInteger(value)
        && value >= Least
        && value <= Most;
}
