using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>A model as one workbook, opened for reading. Its sheets are known by their names.</summary>
internal sealed class ModelWorkbook
{
    /// <summary>The name under which a workbook is the model of its folder.</summary>
    public const string FileName = "model.xlsx";

    public const string Settings = "Settings",
        Nodes = "Nodes",
        Scenarios = "Scenarios",
        Changes = "Changes",
        Files = "Files";
    public const string Assumptions = "Assumptions",
        Patterns = "Patterns",
        Reserves = "Reserves";
    public const string Help = "Help",
        Catalogue = "Catalogue",
        Lists = "Lists";

    private static readonly string[] Known =
    [
        Settings,
        Nodes,
        Scenarios,
        Changes,
        Files,
        Assumptions,
        Patterns,
        Reserves,
        .. Kinds.Select(SheetOf),
    ];

    private readonly List<string> names = [];
    private readonly IReadOnlyList<SourceSheet> sheets;
    private readonly FaultList faults;

    /// <exception cref="InputException">
    /// The file is no model, or its settings, nodes or scenarios cannot be made out.
    /// </exception>
    public ModelWorkbook(string path, FaultList faults)
    {
        Path = path;
        this.faults = faults;
        sheets = SourceSheet.ReadAll(path, Options, faults, name =>
        {
            names.Add(name);
            return Known.Contains(name, Names.Comparer);
        });
        foreach (var same in sheets.GroupBy(sheet => sheet.Name, Names.Comparer).Where(same => same.Count() > 1))
        {
            faults.Error(
                same.Last().Where,
                $"this is a second sheet named {UserText.Quote(same.Key)}",
                "Rename one: case, spaces, - and _ do not tell names apart"
            );
        }

        var settings = Table(Settings, ["setting", "value"])
            ?? throw new InputException(
                new Location(path),
                $"this is not a model: it has no sheet '{Settings}'",
                "Name a model's folder or workbook, or start one with 'projection init blank DIR --excel'"
            );
        var (pairs, reading) = WorkbookEntries.Settings(settings);
        Options = TableSource.Options(reading, Options);

        var files = Table(Files, ["table", "name", "file", "sheet"]);
        var (tables, named) = files is null ? ([], []) : WorkbookEntries.Files(files, System.IO.Path.GetFileName(path));
        sheets = [.. sheets.Where(sheet => !named.Contains(sheet.Name, Names.Comparer))];
        RefuseOthers(named);
        Add(
            "entities",
            Table(Nodes, ["node", .. ModelFields.OfNodes.Select(field => field.Key)]) is { } nodes
                ? WorkbookEntries.Entities(nodes)
                : []
        );
        Add(
            "scenarios",
            WorkbookEntries.Scenarios(
                Table(Scenarios, ["scenario", "parent", "description"]),
                Table(Changes, ["scenario", "assumption", "operation", "value"])
            )
        );
        Add("tables", tables);
        faults.ThrowIfErrors();
        Document = new(pairs, settings.Sheet.Where, faults);

        void Add(string key, List<Pair> entries) =>
            pairs.Add(new(key, new(path), new Mapping(entries, new(path), faults)));
    }

    /// <summary>
    /// The kinds of table that have a sheet. A policy file has its own columns, and is named on the sheet of files.
    /// </summary>
    public static IEnumerable<TableKind> Kinds => TableKinds.All.Where(kind => kind != LoanTableKinds.Policies);

    public string Path { get; }

    /// <summary>What a main file would say in place of the sheets of settings, nodes, scenarios and files.</summary>
    public Mapping Document { get; }

    public ReadOptions Options { get; } =
        new()
        {
            Spell = (option, value) =>
                option.Replace('-', '_') is var key && ModelFields.OfReading.Any(field => field.Key == key)
                    ? $"'{value}' for the setting '{key}'"
                    : $"'{(value.Length > 0 ? value : "yes")}' in a column '{key}' of the sheet {Files}",
        };

    public static bool IsNamed(string path) =>
        System.IO.Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls";

    public static string SheetOf(TableKind kind) =>
        char.ToUpperInvariant(kind.Name[0]) + kind.Name[1..].Replace('_', ' ');

    /// <summary>Reads the sheets of assumptions and of tables.</summary>
    public void ReadTables(ModelDraft draft)
    {
        var reader = new AssumptionTableReader(draft);
        foreach (
            var table in new[] { Assumptions, Patterns, Reserves }
                .Select(name => Table(name, ["node", "assumption", "value"]))
                .OfType<Table>()
        )
        {
            reader.ReadTable(table);
        }

        foreach (var kind in Kinds)
        {
            var errors = faults.Refusals;
            if (
                Table(
                    SheetOf(kind),
                    [.. kind.Columns.Select(column => column.Name)],
                    TablesReader.MayEndWithTotal(kind)
                ) is
                { RowCount: > 0 } table
            )
            {
                draft[kind].AddRange(TablesReader.Rows(kind, table));
            }

            if (faults.Refusals > errors)
            {
                draft.Unread.Tables.Add(kind);
            }
        }
    }

    /// <summary>Null if the sheet is absent or empty.</summary>
    private Table? Table(string name, string[] likely, bool mayEndWithTotal = false)
    {
        if (
            sheets.FirstOrDefault(sheet => Names.Same(sheet.Name, name)) is not { } found
            || TableLayout.HeaderRow(found, likely) is null
        )
        {
            return null;
        }

        var options = Options with { KeepsTotal = !mayEndWithTotal, KeepsNotes = true };
        return Tables.Table.FromSheet(
            new SourceSheet(Path, found.Name, found.Cells, null, options, faults) { MergedCells = found.MergedCells },
            likely
        );
    }

    /// <summary>A sheet with a misspelt name would otherwise leave its table out of the model.</summary>
    private void RefuseOthers(List<string> named)
    {
        foreach (
            var name in names
                .Except([.. Known, Help, Catalogue, Lists, .. named], Names.Comparer)
                .Where(name => !name.StartsWith('_'))
        )
        {
            var where = new Location($"{Path}, sheet {name}");
            if (Names.Misspelt(name, Known.Except(names, Names.Comparer)) is { } meant)
            {
                faults.Error(
                    where,
                    $"a model has no sheet {UserText.Quote(name)}",
                    $"The nearest is '{meant}'; start the name of a sheet of workings with _"
                );
            }
            else
            {
                faults.Warn(
                    where,
                    "this sheet is not read",
                    $"List it on the sheet {Files} if it holds a table, or start its name with _ if it holds workings"
                );
            }
        }
    }
}
