namespace Projection.Engine.Tabular;

/// <summary>How a terminal shows a value. CSV and JSON always hold it at full precision.</summary>
internal enum Display
{
    /// <summary>Thousands separators, and as many decimals as the size of the measure's values calls for.</summary>
    Amount,

    /// <summary>185.0%.</summary>
    Percent,

    /// <summary>2.345%.</summary>
    Rate,

    /// <summary>1.0345.</summary>
    Factor,

    /// <summary>No decimals.</summary>
    Count,

    /// <summary>Six significant digits.</summary>
    General,

    /// <summary>Yes for 1, no for 0.</summary>
    Flag,
}

/// <summary>A number, a text, or neither where the value is undefined.</summary>
internal readonly record struct TableEntry(string[] Keys, string Measure, double? Value, string? Text, Display Display);

/// <summary>
/// Results in long form: key columns, then <c>measure,value</c>. A key that does not apply to a row is empty.
/// </summary>
internal sealed class ResultTable(params string[] keys)
{
    private readonly List<TableEntry> rows = [];

    public IReadOnlyList<string> Keys { get; } = keys;

    public IReadOnlyList<TableEntry> Rows => rows;

    /// <summary>A line above the table on a terminal.</summary>
    public string? Title { get; init; }

    /// <summary>The key whose values a terminal shows as columns. By default the measures are.</summary>
    public string? Across { get; init; }

    /// <summary>Adds a number. Null, NaN and infinity are undefined.</summary>
    public void Add(string[] keys, string measure, double? value, Display display = Display.Amount) =>
        Add(
            new TableEntry(keys, measure, value is { } number && double.IsFinite(number) ? number : null, null, display)
        );

    /// <summary>Adds a text, such as a <c>note</c>, in the value column.</summary>
    public void AddText(string[] keys, string measure, string text) =>
        Add(new TableEntry(keys, measure, null, text, Display.General));

    private void Add(TableEntry row) =>
        rows.Add(
            row.Keys.Length == Keys.Count
                ? row
                : throw new ArgumentException($"The table has {Keys.Count} keys, not {row.Keys.Length}.", nameof(row))
        );
}
