using Projection.Files.Text;
using Projection.Modeling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Documents;

/// <summary>
/// A value of a YAML or JSON document. Each typed reading returns null or nothing, and records a fault, if the value is
/// of another kind.
/// </summary>
internal abstract class Entry(Location where, FaultList faults)
{
    public Location Where { get; } = where;

    public FaultList Faults { get; } = faults;

    /// <summary>Nothing was written, or <c>null</c>.</summary>
    public bool IsNull => this is Scalar { Value: null };

    public string? Text()
    {
        var text = (this as Scalar)?.Value;
        if (text is null)
        {
            Refuse<int>("a single value", "Write one after the colon");
        }

        return text;
    }

    public double? Number() =>
        this is Scalar { Value: { } text }
            ? NumberText.Parse(text, Where, Faults)
            : Refuse<double>("a number", "Write it as 1234.5, 0.65 or 65%");

    public int? Whole() =>
        Number() switch
        {
            null => null,
            { } value when double.IsInteger(value) && Math.Abs(value) <= int.MaxValue => (int)value,
            _ => Refuse<int>("a whole number", "Write one without decimals, below two billion"),
        };

    public int? Year(int? yearN = null) =>
        DateText.ReadYear(Written, yearN) ?? Refuse<int>("a year", "Write it as 2027");

    public DateOnly? Date() =>
        (DateText.Read(Written, DateOrder.DayFirst), DateText.Read(Written, DateOrder.MonthFirst)) switch
        {
            (null, null) => Refuse<DateOnly>("a date", "Write it as 2027-12-31"),
            ({ } a, { } b) when a != b => Refuse<DateOnly>(
                "a date that reads only one way",
                $"Write {DateText.Write(a)} or {DateText.Write(b)}"
            ),
            var (dayFirst, monthFirst) => dayFirst ?? monthFirst,
        };

    public bool? Flag() => FlagText.Read(Written) ?? Refuse<bool>("true or false", "Write true or false");

    public T? Choice<T>()
        where T : struct, Enum =>
        Names.Parse<T>(Written) ?? Refuse<T>("a known choice", Names.Suggest(Written, Names.All<T>()));

    public SegmentKind? SegmentKind()
    {
        var kind = SegmentKinds.Find(Written);
        if (kind is null)
        {
            Refuse<int>("a known choice", Names.Suggest(Written, SegmentKinds.All.Select(known => known.Name)));
        }

        return kind;
    }

    /// <summary>The items of a list. A lone value stands for a list of one.</summary>
    public IReadOnlyList<Entry> Items()
    {
        if (this is Sequence list)
        {
            return list.Values;
        }

        return IsNull ? [] : [this];
    }

    public IReadOnlyList<string> Texts() => [.. Items().Select(item => item.Text()).OfType<string>()];

    public Mapping? Map()
    {
        if (this is not Mapping && !IsNull)
        {
            Refuse<int>("a set of keys and values", "Write each as 'key: value', indented on a line of its own");
        }

        return IsNull ? new Mapping([], Where, Faults) : this as Mapping;
    }

    public void Error(string cause, string mend) => Faults.Error(Where, cause, mend);

    private string Written => (this as Scalar)?.Value ?? "";

    private T? Refuse<T>(string expected, string mend)
        where T : struct
    {
        var found = this switch
        {
            Scalar { Value: { } text } => UserText.Quote(text),
            Scalar => "an empty value",
            Sequence => "a list",
            _ => "a set of keys",
        };
        Error($"{found} is not {expected}", mend);
        return null;
    }
}

internal sealed class Scalar(string? value, Location where, FaultList faults) : Entry(where, faults)
{
    public string? Value { get; } = value;
}

internal sealed class Sequence(IReadOnlyList<Entry> values, Location where, FaultList faults) : Entry(where, faults)
{
    public IReadOnlyList<Entry> Values { get; } = values;
}
