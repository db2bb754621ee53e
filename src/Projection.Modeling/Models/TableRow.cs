using System.Globalization;
using Projection.Modeling.Catalogues;

namespace Projection.Modeling.Models;

/// <summary>A number, a text (a date is its ISO text) or, by default, nothing.</summary>
internal readonly record struct Datum(double? Number, string? Text)
{
    public bool IsEmpty => Number is null && Text is null;

    public static implicit operator Datum(double number) => new(number, null);

    public static implicit operator Datum(string text) => new(null, text);

    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}

/// <summary>A row of one of the model's tables, with a cell for each column of its kind.</summary>
internal sealed record TableRow(TableKind Kind, ValueList<Datum> Cells)
{
    public Source Source { get; init; }

    /// <summary>For a row of the table of policy files, the file that it stands for.</summary>
    public PolicyBook? Book { get; init; }

    /// <summary>What tells this row from the others of its table.</summary>
    public ValueList<Datum> Key => [.. Cells.Where((_, i) => Kind.Columns[i].IsKey)];

    public Datum this[string column] => Cells[Kind.IndexOf(column)];

    public static TableRow Create(TableKind kind, params IEnumerable<(string Column, Datum Value)> values)
    {
        var cells = new Datum[kind.Columns.Count];
        foreach (var (column, value) in values)
        {
            cells[kind.IndexOf(column)] = value;
        }

        return new(kind, new(cells));
    }

    public double? Number(string column) => this[column].Number;

    public string? Text(string column) => this[column].Text;

    public bool IsYes(string column) => string.Equals(Text(column), "yes", StringComparison.OrdinalIgnoreCase);

    public DateOnly? Date(string column) =>
        Text(column) is { } text ? DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture) : null;

    public TableRow With(string column, Datum value) =>
        this with
        {
            Cells = [.. Cells.Select((cell, i) => i == Kind.IndexOf(column) ? value : cell)],
        };
}
