using System.Globalization;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Models;

/// <summary>
/// Writes a model as a folder that reads back equal, with its nodes depth first and each entity's treaties last. Series
/// go to CSV tables, and all else to the main file.
/// </summary>
internal static class ModelWriter
{
    /// <summary>Replaces the model's files in a folder together, and returns their names.</summary>
    public static IReadOnlyList<string> Write(Model model, string folder)
    {
        var files = Files(model);
        using var output = new OutputFiles();
        foreach (var (name, text) in files)
        {
            output.Add(Path.Combine(folder, name), text);
        }

        output.Commit();
        return [.. files.Select(file => file.Name)];
    }

    public static IReadOnlyList<(string Name, string Text)> Files(Model model)
    {
        var order = model.Nodes.Index().ToDictionary(node => node.Item.Path, node => node.Index);
        var statements = model
            .Statements.OrderBy(pair => order.GetValueOrDefault(pair.Key.Node, -1))
            .ThenBy(pair => Assumptions.Find(pair.Key.Assumption)!.Input)
            .ThenBy(pair => pair.Key.Assumption, StringComparer.Ordinal)
            .ToLookup(pair => pair.Value.Values.Count > 0 ? SeriesFileOf(pair.Key) : ModelFolder.MainFile);
        var series = statements
            .Where(file => file.Key != ModelFolder.MainFile)
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .ToList();
        var kinds = TableKinds.All.Where(kind => model.Rows(kind).Count > 0).ToList();
        return
        [
            (
                ModelFolder.MainFile,
                MainFileWriter.Write(
                    model,
                    statements[ModelFolder.MainFile],
                    [.. series.Select(file => file.Key)],
                    kinds
                )
            ),
            .. series.Select(file => (file.Key, Csv(csv => WriteSeries([.. file], csv)))),
            .. model
                .Rows(LoanTableKinds.Policies)
                .Select(
                    (row, i) => (MainFileWriter.FileOfPolicies(i), Csv(csv => Loans.PolicyFile.Write(row.Book!, csv)))
                ),
            .. kinds
                .Where(kind => kind != LoanTableKinds.Policies)
                .Select(kind => (MainFileWriter.FileOf(kind), Csv(csv => WriteRows(kind, model.Rows(kind), csv)))),
        ];
    }

    public static string SeriesFileOf(StatementKey key) =>
        Assumptions.Find(key.Assumption)!.Shape switch
        {
            Shape.ByDevelopment => "patterns.csv",
            Shape.ByAccidentYear => "reserves.csv",
            _ => "assumptions.csv",
        };

    public static string Csv(Action<CsvOutput> write)
    {
        // Without a byte-order mark, Excel takes UTF-8 for the local code page.
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        text.Write('\ufeff');
        write(new CsvOutput(text));
        return text.ToString();
    }

    private static void WriteSeries(List<KeyValuePair<StatementKey, Statement>> statements, CsvOutput csv)
    {
        var rows = new List<(StatementKey Key, string[] Options, NumberMap Values)>();
        foreach (var (key, statement) in statements)
        {
            rows.Add(
                (
                    key,
                    [
                        statement.Key ?? "",
                        statement.Crystallisation is { } method ? Names.SnakeCase(method) : "",
                        $"{statement.CrystalliseAfter}",
                    ],
                    statement.Values
                )
            );
            if (statement.Exceptions.Count > 0)
            {
                rows.Add((key, ["", AssumptionTableReader.Except, ""], statement.Exceptions));
            }
        }

        string[] options = ["key", "crystallisation", "crystallise_after"];
        var used = Enumerable
            .Range(0, options.Length)
            .Where(option => rows.Exists(row => row.Options[option].Length > 0))
            .ToList();
        var indices = rows.SelectMany(row => row.Values).Select(entry => entry.Index).Distinct().Order().ToList();
        csv.Texts([
                "node",
                "assumption",
                .. used.Select(option => options[option]),
                .. indices.Select(index => $"{index}"),
            ])
            .EndRow();
        foreach (var row in rows)
        {
            csv.Texts([row.Key.Node, row.Key.Assumption, .. used.Select(option => row.Options[option])]);
            indices.ForEach(index => csv.Number(row.Values[index]));
            csv.EndRow();
        }
    }

    private static void WriteRows(TableKind kind, IEnumerable<TableRow> rows, CsvOutput csv)
    {
        csv.Texts([.. kind.Columns.Select(column => column.Name)]).EndRow();
        foreach (var row in rows)
        {
            foreach (var cell in row.Cells)
            {
                _ = cell.Text is { } text ? csv.Text(text) : csv.Number(cell.Number);
            }

            csv.EndRow();
        }
    }
}
