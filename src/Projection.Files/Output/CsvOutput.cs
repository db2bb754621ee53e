using System.Buffers;
using System.Globalization;
using Projection.Engine.Tabular;
using Projection.Files.Text;

namespace Projection.Files.Output;

/// <summary>
/// Writes CSV cell by cell: commas, line feeds, numbers at full precision, and text that no spreadsheet takes for a
/// formula.
/// </summary>
internal sealed class CsvOutput(TextWriter writer)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\r\n");
    private bool inRow;

    /// <summary>The rows ended so far.</summary>
    public long Rows { get; private set; }

    public static void Write(ResultTable table, TextWriter writer)
    {
        var csv = new CsvOutput(writer);
        csv.Texts([.. table.Keys, "measure", "value"]).EndRow();
        foreach (var row in table.Rows)
        {
            csv.Texts(row.Keys).Text(row.Measure);
            (row.Text is null ? csv.Number(row.Value) : csv.Text(row.Text)).EndRow();
        }
    }

    public CsvOutput Text(string text)
    {
        Separate();
        text = FormulaGuard.Apply(text);
        writer.Write(
            text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text
        );
        return this;
    }

    public CsvOutput Texts(params ReadOnlySpan<string> texts)
    {
        foreach (var text in texts)
        {
            Text(text);
        }

        return this;
    }

    /// <summary>Null, NaN and infinity leave the cell empty.</summary>
    public CsvOutput Number(double? value)
    {
        Separate();
        Span<char> digits = stackalloc char[32];
        if (
            value is { } number
            && double.IsFinite(number)
            && (number + 0.0).TryFormat(digits, out var length, "R", CultureInfo.InvariantCulture)
        )
        {
            writer.Write(digits[..length]);
        }

        return this;
    }

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
        Rows++;
    }

    private void Separate()
    {
        if (inRow)
        {
            writer.Write(',');
        }

        inRow = true;
    }
}
