using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>A cell of a template, by its codes.</summary>
/// <param name="Line">Of a template that has a sheet for each line of business.</param>
internal readonly record struct CellCode(string Template, string Row, string Column, LineOfBusiness? Line = null)
{
    public override string ToString() => $"{Template} {Row} {Column}";
}

internal sealed record FiledCell(Datum Value, Location Where);

/// <summary>A row of a template that is a list. The rows of one table share their columns.</summary>
internal sealed record ListRow(IReadOnlyDictionary<string, int> Columns, Datum[] Cells, Location Where)
{
    public string? Text(string column) => Columns.TryGetValue(column, out var place) ? Cells[place].Text : null;

    public double? Number(string column) => Columns.TryGetValue(column, out var place) ? Cells[place].Number : null;
}

/// <summary>The templates that an insurer filed for one year end, in whatever files they came.</summary>
internal sealed class Filing
{
    /// <summary>The name under which the lines of funds' tripartite templates are listed.</summary>
    public const string Tripartite = "TPT";

    private readonly Dictionary<CellCode, FiledCell> cells = [];
    private readonly Dictionary<string, List<ListRow>> lists = [];

    /// <summary>The full codes under which templates came, such as S.25.01.21.</summary>
    public HashSet<string> Variants { get; } = [];

    public int? Year { get; set; }

    public string? Currency { get; set; }

    /// <summary>Whether its S.05.01 is that of another year, and so cannot agree with the other templates.</summary>
    public bool HasStandInAccounts { get; set; }

    /// <summary>
    /// That of the amounts as they were read. Null until a file or the user says so, or it is found.
    /// </summary>
    public AmountUnit? Unit { get; set; }

    public IReadOnlyDictionary<CellCode, FiledCell> Cells => cells;

    /// <summary>The thousands in one unit of the amounts as they were read.</summary>
    private double Scale =>
        Unit switch
        {
            AmountUnit.One => 1e-3,
            AmountUnit.Million => 1e3,
            _ => 1,
        };

    /// <summary>Keeps the first value of a cell, and warns of another.</summary>
    public void Add(CellCode code, FiledCell cell, FaultList faults)
    {
        if (!cells.TryAdd(code, cell) && cells[code] is var first && first.Value != cell.Value)
        {
            faults.Warn(
                cell.Where,
                $"{code} is {cell.Value} here, and {first.Value} in {first.Where}, which is the one used",
                "Give each template of one insurer and one year once"
            );
        }
    }

    public void Add(string template, ListRow row)
    {
        lists.TryAdd(template, []);
        lists[template].Add(row);
    }

    public IReadOnlyList<ListRow> List(string template) => lists.GetValueOrDefault(template) ?? [];

    /// <summary>Whether a template has any figure that is not nil.</summary>
    public bool Has(string template) => Figures(template).Any();

    public IEnumerable<CellCode> Figures(string template) =>
        cells
            .Where(cell => cell.Key.Template == template && cell.Value.Value.Number is not (null or 0))
            .Select(cell => cell.Key);

    /// <summary>A cell as it was read, whatever its unit.</summary>
    public Datum AsRead(string template, string row, string column) =>
        cells.GetValueOrDefault(new(template, row, column))?.Value ?? default;

    /// <summary>In thousands; null where the cell is absent.</summary>
    public double? Amount(CellCode code) =>
        cells.GetValueOrDefault(code)?.Value.Number is { } number ? Math.Round(number * Scale, 6) : null;

    /// <summary>The sum of some rows of one column, in thousands.</summary>
    public double Sum(string template, string column, params string[] rows) =>
        Math.Round(rows.Sum(row => Amount(new(template, row, column)) ?? 0), 6);

    /// <summary>The sum of some rows of the Solvency II balance sheet.</summary>
    public double Sheet(params string[] rows) => Sum("S.02.01", "C0010", rows);

    /// <summary>
    /// A row of S.25.01. A module is in the gross column of the public template, or of the supervisory one.
    /// </summary>
    public double Requirement(string row) =>
        Amount(new("S.25.01", row, "C0110"))
        ?? Amount(new("S.25.01", row, "C0040"))
        ?? Amount(new("S.25.01", row, "C0100"))
        ?? Amount(new("S.25.01", row, "C0130"))
        ?? Amount(new("S.25.01", row, "C0030"))
        ?? 0;

    public Location Locate(string template, string row) =>
        cells.FirstOrDefault(cell => cell.Key.Template == template && cell.Key.Row == row).Value?.Where
        ?? Location.Unknown;
}
