using Projection.Engine.Importing;
using Projection.Files.Eiopa;
using Projection.Files.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>The risk-free curve of an imported model.</summary>
internal static class FiledCurve
{
    /// <summary>
    /// The rows of curve and curve_settings, with the volatility adjustment if S.22.01 shows an effect of it.
    /// </summary>
    /// <exception cref="InputException">The file is not one of EIOPA's workbooks.</exception>
    public static List<TableRow> Read(string path, Filing filing, int year, FaultList faults)
    {
        var workbook = EiopaWorkbook.Read(path, faults)
            ?? throw new InputException(
                new Location(path),
                "this is not one of EIOPA's workbooks of term structures",
                "Give the workbook as published"
            );
        var curve = workbook.Curve(filing.Currency ?? "EUR");
        if (curve.Date != new DateOnly(year, 12, 31))
        {
            faults.Warn(
                new Location(path),
                $"the curve is that of {DateText.Write(curve.Date)}, not of the valuation date",
                "Use the workbook of that date"
            );
        }

        var isAdjusted = curve.Adjusted is not null && filing.Figures("S.22.01").Any(cell => cell.Column == "C0070");
        return [PublishedTables.SettingsRow(curve, isAdjusted), .. PublishedTables.PointRows(curve, isAdjusted)];
    }
}
