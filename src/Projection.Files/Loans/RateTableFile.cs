using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Files.Loans;

/// <summary>
/// Reads mortality, disability, lapse and tariff tables as they are published: an index down the first column, and
/// tables or durations across.
/// </summary>
internal static partial class RateTableFile
{
    /// <summary>The headings that mark the index wherever it stands.</summary>
    public static string[] Indices { get; } = ["age", "âge", "entry_age", "seniority", "term", "month"];

    /// <param name="name">
    /// That of a table with two dimensions. Otherwise each column is a table, named by its heading.
    /// </param>
    /// <param name="isGiven">Whether the user gave that name, which then also names a file's only column.</param>
    public static List<TableRow> Read(Table table, string name, bool isGiven)
    {
        var columns = table.Columns.Where(column => !Headings.IsRemark(column.Name)).ToList();
        if (columns.Count < 2 || table.RowCount == 0)
        {
            table.Sheet.Faults.Error(
                table.Where,
                "the table has no values",
                "Give ages, years or months in the first column, and values beside them"
            );
            return [];
        }

        var keys = columns.Find(column => Array.Exists(Indices, index => Headings.Same(column.Name, index)))
            ?? columns[0];
        columns = [keys, .. columns.Where(column => column != keys)];
        var rows = new List<TableRow>();
        var durations = columns[1..].ConvertAll(column => Duration().Match(column.Name));
        var isMatrix = durations.Count > 1 && durations.TrueForAll(match => match.Success);
        foreach (var column in columns.Skip(isMatrix ? columns.Count : 1))
        {
            if (
                Enumerable
                    .Range(0, table.RowCount - 1)
                    .FirstOrDefault(row => column[row].IsMissing && !column[row + 1].IsMissing, -1)
                is >= 0
                    and var gap
            )
            {
                table.Sheet.Faults.Warn(
                    column[gap].Where,
                    $"{column.Name} has no value here, so it takes the one before, or else its first",
                    "Fill the cell if that is not meant"
                );
            }
        }

        for (var row = 0; row < table.RowCount; row++)
        {
            var index = columns[0][row].Whole();
            foreach (var (column, duration) in columns[1..].Zip(durations).Where(x => !x.First[row].IsMissing))
            {
                if (column[row].Number() is { } value && index is { } at)
                {
                    rows.Add(
                        TableRow.Create(
                            LoanTableKinds.Rates,
                            ("table", isMatrix || (isGiven && durations.Count == 1) ? name : column.Name),
                            ("index", at),
                            (
                                "duration",
                                isMatrix
                                    ? int.Parse(duration.Groups[1].Value, CultureInfo.InvariantCulture)
                                    : default(Datum)
                            ),
                            ("value", value)
                        ) with
                        {
                            Source = column[row].Where,
                        }
                    );
                }
            }
        }

        return rows;
    }

    [GeneratedRegex(@"^(?:m|y|month|year|mois|an|année)?[ _]?([0-9]{1,4})$", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();
}
