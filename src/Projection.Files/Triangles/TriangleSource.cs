using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>The cells of one triangle while it is read, and the faults found in them.</summary>
internal sealed class TriangleSource(
    string name,
    SourceSheet sheet,
    TriangleLayout layout,
    TriangleColumns columns,
    List<Observation> observations
)
{
    /// <summary>The most origin periods, and the most ages: a hundred years of months.</summary>
    public const int MostPeriods = 1200;

    private readonly int earlierErrors = sheet.Faults.Errors.Count;

    public TriangleLayout Layout => layout;

    public TriangleColumns Columns => columns;

    public List<Observation> Observations => observations;

    /// <summary>The file, and the triangle's name if it has one.</summary>
    public Location Where { get; } = name.Length == 0 ? sheet.Where : new($"{sheet.Where.File}, triangle {name}");

    public IReadOnlyList<Fault> Errors => [.. sheet.Faults.Errors.Skip(earlierErrors)];

    public bool HasErrors => sheet.Faults.Errors.Count > earlierErrors;

    public string Spell(string option, string value = "") => sheet.Options.Spell(option, value).TrimEnd();

    /// <summary>
    /// A heading that several triangles share is faulted once for each, since the place names the triangle.
    /// </summary>
    public void Error(Cell? cell, string cause, string mend) =>
        sheet.Faults.Error(cell is { } at ? at.Where with { File = Where.File } : Where, cause, mend);

    public void Warn(string cause, string mend) => sheet.Faults.Warn(Where, cause, mend);

    public double? Amount(Cell cell)
    {
        var amount = cell.Number();
        if (amount is { } number && Math.Abs(number) > Triangle.LargestAmount / 1e10)
        {
            Error(cell, $"{UserText.Quote(cell.Span)} is too large for an amount", "Correct it");
            return null;
        }

        return amount;
    }

    /// <summary>
    /// The exchange rate of a row for the period of so many months that ends in this one; 1 if nothing is converted.
    /// </summary>
    public double Rate(int row, int month, int months)
    {
        if (layout.ExchangeRates is not { } rates)
        {
            return 1;
        }

        var currency = columns.Currency?[row].Name() ?? "";
        if (rates.Find(currency, month, months) is { } rate)
        {
            return rate;
        }

        Error(
            null,
            $"there is no exchange rate {(currency.Length > 0 ? $"of {currency} " : "")}for {TriangleCalendar.MonthName(month)} or its year",
            $"Add it to {rates.Where.File}"
        );
        return 1;
    }
}
