using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>
/// Turns the sheets that stand for a main file into its keys and values, each placed at its cell, so that one reader
/// serves both.
/// </summary>
internal static class WorkbookEntries
{
    public static (List<Pair> Settings, Mapping Reading) Settings(Table table)
    {
        var keys = table.Require("setting");
        var values = table.Require("value");
        var faults = table.Sheet.Faults;
        faults.ThrowIfErrors();
        Field[] fields = [.. ModelFields.OfSettings, .. ModelFields.OfReading];
        var pairs = new List<Pair>();
        var seen = new HashSet<Field>();
        foreach (var row in Rows(table).Where(row => !values![row].IsEmpty))
        {
            var key = keys![row];
            if (Array.Find(fields, field => Names.Same(field.Key, key.Text)) is not { } field)
            {
                key.Error(
                    $"there is no setting {UserText.Quote(key.Text)}",
                    Names.Suggest(key.Text, fields.Select(known => known.Key))
                );
            }
            else if (!seen.Add(field))
            {
                key.Error($"{field.Key} is set twice", "Keep one of the two");
            }
            else
            {
                pairs.Add(new(field.Key, key.Where, Value(values![row], field.Type)));
            }
        }

        if (!pairs.Exists(pair => pair.Key == "valuation_date"))
        {
            faults.Error(table.Where, "valuation_date has no value", "Enter the last closing, such as 2025-12-31");
        }

        var isReading = pairs.ToLookup(pair => ModelFields.OfReading.Any(field => field.Key == pair.Key));
        return ([.. isReading[false]], new([.. isReading[true]], table.Where, faults));
    }

    /// <summary>A node's path says what it is. A column that is no field of nodes is an assumption.</summary>
    public static List<Pair> Entities(Table table)
    {
        var entities = new List<Pair>();
        var paths = table.Require("node");
        var nodes = new Dictionary<string, (NodeKind Kind, List<Pair> Pairs, Dictionary<string, List<Pair>> Branches)>(
            Names.Comparer
        );
        var columns = Others(table, ModelFields.OfNodes, paths);
        foreach (
            var row in Rows(table)
                .Where(row => paths?[row].Name() is not null)
                .OrderBy(row => paths![row].Span.Count('/'))
        )
        {
            var cell = paths![row];
            var names = cell.Text.Split('/', StringSplitOptions.TrimEntries);
            var kind = names switch
            {
                [_] => NodeKind.Entity,
                [_, var folder, _] when Names.Same(folder, Node.TreatyFolder) => NodeKind.Treaty,
                [_, var folder, _] when Names.Same(folder, Node.ContractGroupFolder) => NodeKind.ContractGroup,
                _ => NodeKind.Segment,
            };
            var above = kind == NodeKind.Segment ? string.Join('/', names[..^1]) : names[0];
            var siblings = entities;
            if (kind != NodeKind.Entity)
            {
                if (
                    names.Length > Limits.Nesting
                    || !nodes.TryGetValue(above, out var parent)
                    || parent.Kind is not (NodeKind.Entity or NodeKind.Segment)
                )
                {
                    cell.Error(
                        $"{UserText.Quote(above)} is not an entity or a level of this sheet",
                        "Give it a row, and write each path in full, from its entity"
                    );
                    continue;
                }

                var branch = ModelFields.Branches(parent.Kind).First(branch => branch.Kind == kind).Key;
                if (!parent.Branches.TryGetValue(branch, out siblings))
                {
                    parent.Pairs.Add(Group(branch, cell, parent.Branches[branch] = siblings = []));
                }
            }

            var pairs = Pairs(columns, row, ModelFields.OfNodes, key =>
                Assumptions.Find(key) is { } assumption ? TypeOf(assumption) : FieldType.Text
            );
            foreach (
                var stray in pairs.Where(pair =>
                    ModelFields.OfNodes.Any(field => Names.Same(field.Key, pair.Key) && !field.Kinds.Contains(kind))
                )
            )
            {
                cell.Sheet.Faults.Error(
                    stray.Where,
                    $"{cell.Text} is {(kind == NodeKind.Entity ? "an" : "a")} {Names.SnakeCase(kind).Replace('_', ' ')}, which has no '{stray.Key}'",
                    "Empty the cell, or mend the path"
                );
            }

            if (nodes.TryAdd(cell.Text, (kind, pairs, [])))
            {
                siblings.Add(Group(names[^1], cell, pairs));
            }
            else
            {
                cell.Error($"{UserText.Quote(cell.Text)} has two rows", "Keep one of the two");
            }
        }

        return entities;
    }

    public static List<Pair> Scenarios(Table? listed, Table? changes)
    {
        var scenarios = new List<Pair>();
        var lists = new Dictionary<string, List<Entry>>(Names.Comparer);
        if (listed?.Require("scenario") is { } names)
        {
            var columns = Others(listed, ModelFields.OfScenarios, names);
            foreach (var row in Rows(listed).Where(row => names[row].Name() is not null))
            {
                var cell = names[row];
                var list = new List<Entry>();
                if (!lists.TryAdd(cell.Text, list))
                {
                    cell.Error($"{UserText.Quote(cell.Text)} has two rows", "Keep one of the two");
                }

                scenarios.Add(
                    Group(
                        cell.Text,
                        cell,
                        [
                            .. Pairs(columns, row, ModelFields.OfScenarios),
                            new("changes", cell.Where, new Sequence(list, cell.Where, cell.Sheet.Faults)),
                        ]
                    )
                );
            }
        }

        if (changes is { RowCount: > 0 })
        {
            Changes(changes, lists);
        }

        return scenarios;
    }

    /// <summary>The tables that are named, and those of the workbook's own sheets that hold them.</summary>
    public static (List<Pair> Tables, List<string> Sheets) Files(Table table, string workbook)
    {
        var kinds = table.Require("table");
        var names = table.Find("name");
        var tables = new List<Pair>();
        var sheets = new List<string>();
        var columns = Others(table, [], kinds, names);
        foreach (var row in Rows(table).Where(row => kinds?[row].Name() is not null))
        {
            var cell = kinds![row];
            var keys = Pairs(columns, row, []);
            if (!keys.Exists(pair => Names.Same(pair.Key, "file")))
            {
                if (keys.Find(pair => Names.Same(pair.Key, "sheet"))?.Value.Text() is not { } sheet)
                {
                    cell.Error("this row names neither a file nor a sheet", "Enter one, or both");
                    continue;
                }

                sheets.Add(sheet);
                keys.Add(new("file", cell.Where, new Scalar(workbook, cell.Where, cell.Sheet.Faults)));
            }

            var name = names?[row] is { IsEmpty: false } given ? given : (Cell?)null;
            if (name is not null && !(TableKinds.Find(cell.Text) is { } kind && TablesReader.NamesItsFiles(kind)))
            {
                name.Value.Error($"a table of {cell.Text} takes no name", "Empty the cell");
            }

            tables.Add(Group(cell.Text, cell, name is { } named ? [Group(named.Text, named, keys)] : keys));
        }

        return (tables, sheets);
    }

    private static void Changes(Table table, Dictionary<string, List<Entry>> scenarios)
    {
        if (
            (table.Require("scenario"), table.Require("assumption"), table.Require("operation"))
            is not
            ({ } names, { } assumptions, { } operations)
        )
        {
            return;
        }

        var ofChange = Others(table, [], names, assumptions, operations)
            .ToLookup(column => ModelFields.OfChanges.Any(field => Names.Same(field.Key, column.Name)));
        var marks = table.Find("crystallisation");
        var faults = table.Sheet.Faults;
        var previous = (List<Pair>?)null;
        foreach (var row in Rows(table))
        {
            var type = Assumptions.Find(assumptions[row].Text) is { } assumption ? TypeOf(assumption) : FieldType.Text;
            var operand = Pairs(ofChange[false], row, ModelFields.OfStatements, key =>
            {
                if (Names.Same(key, "value"))
                {
                    return type;
                }

                return key.Any(char.IsAsciiDigit) ? FieldType.Number : FieldType.Text;
            });
            if (marks is not null && Excepts(row))
            {
                var isPaired =
                    previous is not null
                    && Names.Same(names[row].Text, names[row - 1].Text)
                    && Names.Same(assumptions[row].Text, assumptions[row - 1].Text);
                if (!isPaired)
                {
                    marks[row]
                        .Error(
                            "a row of exceptions follows the change that it belongs to",
                            "Move it there, with the same scenario and assumption"
                        );
                }

                previous?.Add(
                    Group(AssumptionTableReader.Except, marks[row], operand.FindAll(pair => pair.Key != marks.Name))
                );
                previous = null;
                continue;
            }

            if (
                (names[row].Name(), assumptions[row].Name(), operations[row].Choice<Operation>())
                is not
                ({ } scenario, not null, { } operation)
            )
            {
                continue;
            }

            if (!scenarios.TryGetValue(scenario, out var changes))
            {
                names[row]
                    .Error(
                        $"the sheet {ModelWorkbook.Scenarios} has no scenario {UserText.Quote(scenario)}",
                        "Give it a row there, or mend its name"
                    );
            }

            if (operand.Count == 0 && !Excepts(row + 1))
            {
                faults.Error(
                    table.Locate(row),
                    "this change has no value",
                    "Enter one under 'value', or under the years that change"
                );
            }

            Pair[] pairs =
            [
                new("assumption", assumptions[row].Where, Value(assumptions[row], FieldType.Text)),
                Group(Names.SnakeCase(operation), operations[row], previous = operand),
                .. Pairs(ofChange[true], row, ModelFields.OfChanges),
            ];
            changes?.Add(new Mapping(pairs, table.Locate(row), faults));
        }

        bool Excepts(int row) =>
            marks is not null && row < table.RowCount && Names.Same(marks[row].Text, AssumptionTableReader.Except);
    }

    private static FieldType TypeOf(Assumption assumption) =>
        assumption.Shape is Shape.Choice or Shape.Text ? FieldType.Text : FieldType.Number;

    private static IEnumerable<int> Rows(Table table) => Enumerable.Range(0, table.RowCount);

    /// <summary>The columns other than those given and those of remarks.</summary>
    private static List<Column> Others(Table table, IEnumerable<Field> fields, params Column?[] given)
    {
        var columns = table
            .Columns.Except(given)
            .OfType<Column>()
            .Where(column => !Headings.IsRemark(column.Name) || fields.Any(field => Names.Same(field.Key, column.Name)))
            .ToList();
        foreach (var again in columns.Except(columns.DistinctBy(column => column.Name, Names.Comparer)))
        {
            again.Header.Error($"{UserText.Quote(again.Name)} is a second column of that name", "Keep one of the two");
        }

        return columns;
    }

    private static List<Pair> Pairs(
        IEnumerable<Column> columns,
        int row,
        IEnumerable<Field> fields,
        Func<string, FieldType>? otherwise = null
    ) =>
        [
            .. from column in columns
            where !column[row].IsEmpty
            let type = fields.FirstOrDefault(field => Names.Same(field.Key, column.Name))?.Type
                ?? otherwise?.Invoke(column.Name)
                ?? FieldType.Text
            select new Pair(column.Name, column[row].Where, Value(column[row], type)),
        ];

    private static Pair Group(string key, Cell at, List<Pair> pairs) =>
        new(key, at.Where, new Mapping(pairs, at.Where, at.Sheet.Faults));

    /// <summary>
    /// Numbers and dates are read by the conventions of tables, then written as a main file has them.
    /// </summary>
    private static Entry Value(Cell cell, FieldType type) =>
        type switch
        {
            FieldType.Names => new Sequence(
                [.. ListText.Read(cell.Name() ?? "").Select(name => Scalar(cell, name))],
                cell.Where,
                cell.Sheet.Faults
            ),
            FieldType.Number => Scalar(cell, cell.Number() is { } number ? NumberText.Write(number) : null),
            FieldType.Date => Scalar(cell, cell.Date() is { } date ? DateText.Write(date) : null),
            _ => Scalar(cell, cell.Name()),
        };

    private static Scalar Scalar(Cell at, string? text) => new(text, at.Where, at.Sheet.Faults);
}
