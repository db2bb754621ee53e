using System.Globalization;

namespace Projection.EndToEnd.Tests.Importing;

/// <summary>The cells of a filing, for a test to change and to write in any form.</summary>
internal sealed class Filings : Dictionary<(string Template, string Row, string Column), double>
{
    public static string ExampleFile => Repository.File("examples/filed/templates-2025.csv");

    public static Filings Example => Read(ExampleFile);

    public string Csv =>
        string.Concat(
            this.Select(cell =>
                    FormattableString.Invariant($"{cell.Key.Template},{cell.Key.Row},{cell.Key.Column},{cell.Value}\n")
                )
                .Prepend("template,row,column,value\n")
        );

    public static Filings Read(string path)
    {
        var cells = new Filings();
        foreach (var parts in File.ReadLines(path).Skip(1).Select(line => line.Split(',')))
        {
            cells[(parts[0], parts[1], parts[2])] = double.Parse(parts[3], CultureInfo.InvariantCulture);
        }

        return cells;
    }

    /// <summary>Each cell is written as "S.02.01 R0600 C0010".</summary>
    public Filings With(params (string Cell, double Value)[] cells)
    {
        foreach (var (parts, value) in cells.Select(cell => (cell.Cell.Split(' '), cell.Value)))
        {
            this[(parts[0], parts[1], parts[2])] = value;
        }

        return this;
    }

    public Filings Without(string template)
    {
        Keys.Where(key => key.Template == template).ToList().ForEach(key => Remove(key));
        return this;
    }

    public Filings Times(double factor)
    {
        Keys.ToList().ForEach(key => this[key] *= factor);
        return this;
    }

    /// <summary>The largest in size of a row's cells: its total, or its gross figure.</summary>
    public double Row(string template, string row) =>
        this.Where(cell => cell.Key.Template == template && cell.Key.Row == row)
            .Select(cell => cell.Value)
            .DefaultIfEmpty()
            .MaxBy(Math.Abs);
}
