using System.Globalization;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Solvency;

/// <summary>
/// Reads a folder of <c>weights-PERIL.csv</c> (a row a zone, a column a country) and
/// <c>correlation-PERIL-COUNTRY.csv</c> (square, by zone).
/// </summary>
internal static class ZoneTableReader
{
    public static ZoneTables Read(string folder, Location namedAt, ReadOptions options, FaultList faults)
    {
        var weights = new Dictionary<(Peril, string), IReadOnlyDictionary<int, double>>();
        var correlations = new Dictionary<(Peril, string), CorrelationMatrix>();
        var files = Directory.Exists(folder)
            ? Directory.GetFiles(folder).Where(path => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            : [];
        foreach (var path in files.Order(StringComparer.Ordinal))
        {
            switch (Path.GetFileNameWithoutExtension(path).ToLowerInvariant().Split('-', '_'))
            {
                case ["weights", var name] when Names.Parse<Peril>(name) is { } peril && peril.IsNatural():
                    ReadWeights(Table.Read(path, options, faults, "zone"), peril, weights);
                    break;
                case ["correlation", var name, var country]
                    when Names.Parse<Peril>(name) is { } peril && peril.IsNatural():
                    correlations[(peril, ZoneTables.IsoCode(country))] = ReadMatrix(
                        Table.Read(path, options, faults, "zone", "cresta_zone")
                    );
                    break;
                default:
                    faults.Warn(
                        new(path),
                        "this file is not read",
                        "Name zone tables as weights-flood.csv and correlation-flood-FR.csv"
                    );
                    break;
            }
        }

        if (weights.Count == 0)
        {
            faults.Error(
                namedAt,
                $"{UserText.Quote(folder)} is not a folder with zone weights",
                "Name the folder that holds files such as weights-flood.csv"
            );
        }

        return new(weights, correlations);
    }

    private static void ReadWeights(
        Table table,
        Peril peril,
        Dictionary<(Peril, string), IReadOnlyDictionary<int, double>> all
    )
    {
        var zones = Zones(table);
        foreach (var column in ValueColumns(table))
        {
            var country = ZoneTables.IsoCode(column.Name);
            var weights = new Dictionary<int, double>();
            for (var row = 0; row < zones.Length; row++)
            {
                if (!column[row].IsMissing)
                {
                    weights[zones[row]] = Within(column[row], 1000, "a zone weight");
                }
            }

            var known = RuleSet.Of2027[$"catastrophe.{Names.SnakeCase(peril)}.factors"].Keys;
            if (!known.Contains(country))
            {
                column.Header.Error(
                    $"{UserText.Quote(column.Name)} is not a country with a {Names.SnakeCase(peril)} factor",
                    $"Choose from {string.Join(", ", known.Order())}"
                );
            }
            else if (!all.TryAdd((peril, country), weights))
            {
                column.Header.Error($"{country} has a second column of weights", "Keep one");
            }
        }
    }

    private static CorrelationMatrix ReadMatrix(Table table)
    {
        var zones = Zones(table);
        var columns = ValueColumns(table);
        if (!columns.Select(column => column.Header.Whole() ?? -1).SequenceEqual(zones))
        {
            table.Sheet.Faults.Error(
                table.Where,
                "the columns do not name the same zones as the rows",
                "Give a square matrix, with its zones in the same order both ways"
            );
            return new([], []);
        }

        var size = zones.Length;
        double[] cells =
        [
            .. Enumerable.Range(0, size * size).Select(i => Within(columns[i % size][i / size], 1, "a correlation")),
        ];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                if (cells[(i * size) + j] != (i == j ? 1 : cells[(j * size) + i]))
                {
                    columns[j]
                        [i]
                        .Error(
                            $"the correlation of zones {zones[i]} and {zones[j]} does not fit",
                            "Make the matrix symmetric, with 1 on its diagonal"
                        );
                }
            }
        }

        return new([.. zones.Select(zone => zone.ToString(CultureInfo.InvariantCulture))], cells);
    }

    private static Column ZoneColumn(Table table) => table.Find("zone", "cresta_zone") ?? table.Columns[0];

    private static List<Column> ValueColumns(Table table) => [.. table.Columns.Except([ZoneColumn(table)])];

    private static int[] Zones(Table table)
    {
        var zones = new int[table.RowCount];
        var seen = new HashSet<int>();
        var column = ZoneColumn(table);
        for (var row = 0; row < zones.Length; row++)
        {
            var cell = column[row];
            if (cell.Whole() is { } zone && !seen.Add(zones[row] = zone))
            {
                cell.Error($"zone {zone} is given twice", "Keep one row for each zone");
            }
        }

        return zones;
    }

    private static double Within(Cell cell, double most, string what)
    {
        var value = cell.Number() ?? 0;
        if (value < 0 || value > most)
        {
            cell.Error($"{NumberText.Write(value)} is not {what}", $"Enter a number from 0 to {most}");
        }

        return value;
    }
}
