using Projection.Actuarial.Curves;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Eiopa;

/// <summary>
/// A sheet of Smith-Wilson calibration vectors: each runs down under its country's code, with its dates to the left.
/// </summary>
internal sealed class QbSheet(SourceSheet sheet, int codes)
{
    private const int Margin = 30;

    public Location Where => sheet.Where;

    public bool IsAdjusted =>
        sheet.Name.Contains("with", StringComparison.OrdinalIgnoreCase)
        || Titles.Any(cell =>
            cell.Text.Contains("with vol", StringComparison.OrdinalIgnoreCase)
            || cell.Text.Contains("with VA", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The date beside the title, if there is one.</summary>
    public DateOnly? Date =>
        Titles.Select(cell => DateText.ReadIso(cell.Span)).FirstOrDefault(date => date is not null);

    private IEnumerable<Cell> Titles => Enumerable.Range(0, codes).SelectMany(sheet.Filled);

    /// <summary>The sheet as calibration vectors, or null if it is laid out otherwise.</summary>
    public static QbSheet? Read(SourceSheet sheet)
    {
        var top = Enumerable.Range(0, Margin).SelectMany(sheet.Filled).ToList();
        return top.Any(cell => cell.Text.Contains("SMITH-WILSON", StringComparison.OrdinalIgnoreCase))
            ? top.Where(cell =>
                    cell is { Text: Currencies.Euro, Column: > 0 } && sheet[cell.Row + 1, cell.Column - 1].IsNumber
                )
                .Select(cell => new QbSheet(sheet, cell.Row))
                .FirstOrDefault()
            : null;
    }

    /// <summary>
    /// The discount function of a country, whose alpha and ultimate forward rate only the term structures hold.
    /// </summary>
    public SmithWilsonCurve Function(string code, double ultimateForwardRate, double alpha)
    {
        var column = sheet
            .Filled(codes)
            .FirstOrDefault(cell => EiopaCountries.Canonical(cell.Text) == EiopaCountries.Canonical(code))
            .Column;
        List<double> dates = [],
            qb = [];
        for (var row = codes + 1; column > 0 && !sheet[row, column].IsEmpty; row++)
        {
            dates.Add(sheet[row, column - 1].Number() ?? 0);
            qb.Add(sheet[row, column].Number() ?? 0);
        }

        sheet.Faults.ThrowIfErrors();
        return qb.Count > 0
            ? new(ultimateForwardRate, alpha, [.. dates], [.. qb])
            : throw new InputException(
                sheet.Locate(codes),
                $"there is no Qb vector for {code}",
                "Use the two workbooks of one month"
            );
    }
}
