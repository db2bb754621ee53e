using System.Text.Encodings.Web;
using System.Text.Unicode;
using Projection.Engine.Tabular;
using Projection.Modeling.Notation;

namespace Projection.Files.Output;

/// <summary>
/// Writes results as an array with one object a row, whose properties are the CSV's columns. What is empty there is
/// null.
/// </summary>
internal static class JsonOutput
{
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static void Write(ResultTable table, TextWriter writer)
    {
        writer.Write('[');
        var separator = "\n";
        foreach (var row in table.Rows)
        {
            var keys = string.Concat(table.Keys.Zip(row.Keys, (name, key) => $"{Quote(name)}: {Key(name, key)}, "));
            string value;
            if (row.Text is { } text)
            {
                value = Quote(text);
            }
            else
            {
                value = row.Value is { } number ? NumberText.Write(number) : "null";
            }

            writer.Write($"{separator}  {{{keys}\"measure\": {Quote(row.Measure)}, \"value\": {value}}}");
            separator = ",\n";
        }

        writer.Write("\n]\n");
    }

    private static string Key(string name, string key)
    {
        if (key.Length == 0)
        {
            return "null";
        }

        return name is "year" or "maturity" or "version" && NumberText.Read(key, DecimalMark.Point) is { } number
            ? NumberText.Write(number)
            : Quote(key);
    }

    private static string Quote(string text) => $"\"{Encoder.Encode(text)}\"";
}
