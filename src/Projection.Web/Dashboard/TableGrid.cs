using Projection.Files.Editing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>One of a model's tables. A row is known by its key cells, which are not edited.</summary>
internal sealed class TableGrid : Sheet
{
    private readonly TableKind kind;
    private readonly Dictionary<string, TableRow> byKey;

    public TableGrid(Model model, TableKind kind, string filter)
    {
        this.kind = kind;
        byKey = model.Rows(kind).DistinctBy(KeyOf).ToDictionary(KeyOf);
        Rows =
        [
            .. model
                .Rows(kind)
                .DistinctBy(KeyOf)
                .Select(row => new GridRow(KeyOf(row), Wording.Name(row)))
                .Where(row =>
                    filter.Length == 0 || Names.Fold(row.Label).Contains(Names.Fold(filter), StringComparison.Ordinal)
                ),
        ];
        Columns =
        [
            .. kind
                .Columns.Where(column => !column.IsKey)
                .Select(column => new GridColumn(
                    column.Name,
                    Reports.Plan.Words.Title(column.Name),
                    column.Type == ColumnType.Text,
                    column.Help
                )),
        ];
    }

    internal override string Corner => Reports.Plan.Words.Title(kind.RowName);

    internal override List<GridRow> Rows { get; }

    internal override List<GridColumn> Columns { get; }

    internal override GridCell Cell(string row, string column) =>
        byKey[row][column] is var cell
        && cell.Number is { } number
        && kind.Columns[kind.IndexOf(column)].Type == ColumnType.Number
            ? new(Math.Abs(number) < 1 ? T($"{number:0.######}") : Rounded(number), $"{cell}")
            : new($"{cell}", $"{cell}");

    internal override object? Own(Model model, string row, string column) => Find(model, row)?[column];

    internal override Model With(Model model, string row, string column, string? text, FaultList warnings) =>
        new EditRequest($"{kind.Name}.{column}", text) { Row = Wording.Name(byKey[row]) }.AppliedTo(model, warnings);

    internal Model Without(Model model, string row) =>
        model.With(kind, [.. model.Rows(kind).Where(each => KeyOf(each) != row)]);

    private static string KeyOf(TableRow row) => string.Join('/', row.Key);

    private TableRow? Find(Model model, string row) => model.Rows(kind).FirstOrDefault(each => KeyOf(each) == row);
}
