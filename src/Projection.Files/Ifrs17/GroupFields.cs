using Projection.Actuarial.Ifrs17;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Ifrs17;

/// <summary>
/// The fields of one group, or of a part of it: the first set that has a name gives its value. A value that is absent
/// or bad reads as null, and each fault names the group and the field.
/// </summary>
internal sealed class GroupFields(
    string subject,
    Location where,
    FaultList faults,
    ReadOptions options,
    params FieldSet[] sets
)
{
    public FaultList Faults => faults;

    /// <summary>How the files that fields name are read.</summary>
    public ReadOptions Options => options;

    public GroupField? this[string name]
    {
        get
        {
            foreach (var set in sets)
            {
                if (set.Fields.TryGetValue(name, out var field))
                {
                    return field;
                }
            }

            return null;
        }
    }

    public bool Has(string name) => this[name] is not null;

    public GroupFields RefuseUnknown()
    {
        foreach (var fault in sets.SelectMany(set => set.Unknown))
        {
            faults.Error(fault.Where, $"{subject}: {fault.Cause}", fault.Mend);
        }

        return this;
    }

    /// <summary>The same fields under some that replace them, with faults of their own.</summary>
    public GroupFields Under(FieldSet over, string variant, FaultList own) =>
        new GroupFields($"{subject}, {variant}", where, own, options, [over, .. sets]).RefuseUnknown();

    /// <summary>The fields inside one that is a set of keys; null if it is anything else.</summary>
    public GroupFields? Inner(string name, FieldNames names) =>
        this[name]?.Entry is Mapping map ? Part(name, FieldSet.Read(map, names)) : null;

    public GroupFields Part(string name, FieldSet set) =>
        new GroupFields($"{subject}, {name}", set.Where, faults, options, set).RefuseUnknown();

    /// <summary>The items of a list, or the rows of the table that the field names.</summary>
    public List<FieldSet> Rows(string name, FieldNames names) =>
        this[name] switch
        {
            null => [],
            { Entry: { } entry and not Scalar } => [.. entry.Items().Select(item => FieldSet.Read(item, names))],
            _ => Try(name, () => FieldSet.Rows(File(name)!, options, names, faults)) ?? [],
        };

    /// <summary>A path, from the folder of the file that names it.</summary>
    public string? File(string name) =>
        Text(name) is { } path
            ? Path.Combine(
                Path.GetDirectoryName(this[name]!.Value.Where.File) ?? "",
                path.Replace('\\', '/').Replace('\0', ' ')
            )
            : null;

    /// <summary>Turns the refusal of another file into faults of this field.</summary>
    public T? Try<T>(string name, Func<T> read)
        where T : class?
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            Blame(name, refusal.Faults);
            return null;
        }
    }

    public bool Require(params ReadOnlySpan<string> names)
    {
        var whole = true;
        foreach (var name in names)
        {
            if (!Has(name))
            {
                Refuse(new(name, "is missing", "State it"));
                whole = false;
            }
        }

        return whole;
    }

    public void Refuse(Refusal refusal) =>
        faults.Error(this[refusal.Field]?.Where ?? where, $"{subject}: {refusal.Field} {refusal.Cause}", refusal.Mend);

    /// <summary>Records the refusals, and tells whether there was none.</summary>
    public bool Accepts(List<Refusal> refusals)
    {
        refusals.ForEach(Refuse);
        return refusals.Count == 0;
    }

    public void Warn(string name, string cause, string mend) =>
        faults.Warn(this[name]?.Where ?? where, $"{subject}: {name} {cause}", mend);

    public string? Text(string name) => Read(name, entry => entry.Text(), cells => One(cells).Name());

    public double? Number(string name) => Read(name, entry => entry.Number(), cells => One(cells).Number());

    public int? Whole(string name) => Read(name, entry => entry.Whole(), cells => One(cells).Whole());

    public DateOnly? Date(string name) => Read(name, entry => entry.Date(), cells => One(cells).Date());

    public bool? Flag(string name) => Read(name, entry => entry.Flag(), cells => One(cells).Flag());

    public T? Choice<T>(string name)
        where T : struct, Enum => Read(name, entry => entry.Choice<T>(), cells => One(cells).Choice<T>());

    public string[] Words(string name) =>
        Read<string[]>(
            name,
            entry => [.. entry.Items().Select(item => item.Text()).OfType<string>()],
            cells => [One(cells).Text]
        ) ?? [];

    /// <summary>
    /// A list, numbered cells, or one text whose numbers are set apart by semicolons, bars, spaces or commas.
    /// </summary>
    public double[]? Numbers(string name) =>
        Read(
            name,
            entry =>
                entry is Scalar { Value: { } text }
                    ? Split(text, entry.Where, entry.Faults)
                    : All(entry.Items().Select(item => item.Number())),
            cells =>
                cells is [var only] && (only.Span.Contains(' ') || !only.IsNumber)
                    ? Split(only.Text, only.Where, only.Sheet.Faults)
                    : All(cells.Select(cell => cell.Number()))
        );

    private static Cell One(Cell[] cells)
    {
        if (cells.Length > 1)
        {
            cells[1].Error("it takes one value, not a series", "Keep one column");
        }

        return cells[0];
    }

    private static double[]? All(IEnumerable<double?> numbers) =>
        numbers.ToList() is var read && read.Contains(null) ? null : [.. read.Select(number => number!.Value)];

    private static double[]? Split(string text, Location place, FaultList found)
    {
        text = text.Trim().TrimStart('[').TrimEnd(']').Replace(" %", "%", StringComparison.Ordinal);
        string[] parts;
        if (text.AsSpan().ContainsAny(';', '|'))
        {
            parts = text.Split(';', '|');
        }
        else if (text.Contains(", ", StringComparison.Ordinal))
        {
            parts = text.Split(", ");
        }
        else if (text.Trim().Contains(' '))
        {
            parts = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        else
        {
            parts = text.Contains('.') || text.Count(',') > 1 ? text.Split(',') : [text];
        }

        return All(
            parts.Select(part =>
                NumberText.TryReadSimple(part, out var simple) ? simple : NumberText.Parse(part.Trim(), place, found)
            )
        );
    }

    /// <summary>A copy whose faults go to another list, since several groups may read one entry.</summary>
    private static Entry Rebound(Entry entry, FaultList found) =>
        entry switch
        {
            Scalar scalar => new Scalar(scalar.Value, entry.Where, found),
            Sequence list => new Sequence(
                [
                    .. list.Values.Select(item =>
                        item is Scalar ? Rebound(item, found) : new Mapping([], item.Where, found)
                    ),
                ],
                entry.Where,
                found
            ),
            _ => new Mapping([], entry.Where, found),
        };

    private T? Read<T>(string name, Func<Entry, T?> fromEntry, Func<Cell[], T?> fromCells)
    {
        if (this[name] is not { } field)
        {
            return default;
        }

        var found = field.Cells?[0].Sheet.Faults ?? new FaultList();
        var earlier = found.Errors.Count;
        var value = field.Cells is { } cells ? fromCells(cells) : fromEntry(Rebound(field.Entry!, found));
        if (found.Errors.Count > earlier || value is null)
        {
            Blame(
                name,
                found.Errors.Count > earlier
                    ? found.Errors.Skip(earlier)
                    : found.Errors.Where(fault => field.Cells!.Any(cell => cell.Where == fault.Where))
            );
        }

        return value;
    }

    private void Blame(string name, IEnumerable<Fault> found)
    {
        foreach (var fault in found)
        {
            faults.Error(fault.Where, $"{subject}, {name}: {fault.Cause}", fault.Mend);
        }
    }
}
