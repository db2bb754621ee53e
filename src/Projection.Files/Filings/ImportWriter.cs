using Projection.Engine.Importing;
using Projection.Files.Models;
using Projection.Files.Output;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Files.Filings;

/// <summary>Writes an imported model as a folder in which every statement has its note.</summary>
internal static class ImportWriter
{
    public const string GuessesFile = "guesses.csv",
        ComparisonFile = "comparison.csv";

    /// <summary>Writes all the files or none, and returns their names.</summary>
    public static IReadOnlyList<string> Write(ImportedModel imported, string folder)
    {
        var model = imported.Model;
        var order = model.Nodes.Index().ToDictionary(node => node.Item.Path, node => node.Index);
        var byFile = model
            .Statements.Keys.OrderBy(key => order.GetValueOrDefault(key.Node, -1))
            .ThenBy(key => Assumptions.Find(key.Assumption)!.Input)
            .ToLookup(FileOf);
        var kinds = TableKinds.All.Where(kind => model.Rows(kind).Count > 0).ToList();
        (string Name, string Text)[] files =
        [
            (ModelFolder.MainFile, MainFileWriter.Write(model, [], [.. byFile.Select(file => file.Key)], kinds)),
            .. byFile.Select(file => (file.Key, ModelWriter.Csv(csv => WriteStatements(imported, [.. file], csv)))),
            .. kinds.Select(kind =>
                (MainFileWriter.FileOf(kind), ModelWriter.Csv(csv => WriteRows(imported, kind, csv)))
            ),
            (GuessesFile, ModelWriter.Csv(csv => WriteGuesses(imported.Guesses, csv))),
            (ComparisonFile, ModelWriter.Csv(csv => WriteComparison(imported.Comparison, csv))),
        ];

        using var output = new OutputFiles();
        foreach (var (name, text) in files)
        {
            output.Add(Path.Combine(folder, name), text);
        }

        output.Commit();
        return [.. files.Select(file => file.Name)];
    }

    private static string FileOf(StatementKey key) =>
        key.Assumption.StartsWith("filed_", StringComparison.Ordinal) ? "filed.csv" : ModelWriter.SeriesFileOf(key);

    private static void WriteStatements(ImportedModel imported, List<StatementKey> keys, CsvOutput csv)
    {
        var statements = imported.Model.Statements;
        var years = keys.SelectMany(key => statements[key].Values)
            .Select(entry => entry.Index)
            .Distinct()
            .Order()
            .ToList();
        string[] headings = years.Count > 0 ? [.. years.Select(year => $"{year}")] : ["value"];
        csv.Texts(["node", "assumption", .. headings, "note"]).EndRow();
        foreach (var key in keys)
        {
            var statement = statements[key];
            csv.Texts(key.Node, key.Assumption);
            if (years.Count == 0)
            {
                Write(new(statement.Value, statement.Text), csv);
            }

            years.ForEach(year => csv.Number(statement.Values[year]));
            csv.Text(imported.Notes[key]).EndRow();
        }
    }

    /// <summary>With only the columns that some row uses.</summary>
    private static void WriteRows(ImportedModel imported, TableKind kind, CsvOutput csv)
    {
        var rows = imported.Model.Rows(kind);
        var used = Enumerable
            .Range(0, kind.Columns.Count)
            .Where(column => rows.Any(row => !row.Cells[column].IsEmpty))
            .ToList();
        var hasNotes = kind == TableKinds.Holdings || kind == TableKinds.Debts;
        csv.Texts([.. used.Select(column => kind.Columns[column].Name), .. hasNotes ? ["note"] : Array.Empty<string>()])
            .EndRow();
        foreach (var row in rows)
        {
            used.ForEach(column => Write(row.Cells[column], csv));
            if (hasNotes)
            {
                csv.Text(imported.RowNotes[row.Text("name")!]);
            }

            csv.EndRow();
        }
    }

    private static void Write(Datum value, CsvOutput csv) =>
        _ = value.Text is { } text ? csv.Text(text) : csv.Number(value.Number);

    private static void WriteGuesses(Guess[] guesses, CsvOutput csv)
    {
        csv.Texts("node", "guess", "taken", "tried", "scenario", "coverage_change").EndRow();
        foreach (var guess in guesses)
        {
            csv.Texts(guess.Node, guess.Subject, guess.Taken, guess.Tried, guess.Scenario)
                .Number(Math.Round(guess.Effect ?? 0, 4) + 0.0)
                .EndRow();
        }
    }

    private static void WriteComparison(ComparedFigure[] figures, CsvOutput csv)
    {
        csv.Texts("measure", "cells", "filed", "before_alignment").EndRow();
        foreach (var figure in figures)
        {
            csv.Texts(figure.Name, figure.Cells)
                .Number(Math.Round(figure.Filed, 3))
                .Number(Math.Round(figure.Modelled, 3))
                .EndRow();
        }
    }
}
