using System.Globalization;
using Projection.Actuarial.Curves;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Curves;

/// <summary>Reads a table of <c>maturity,rate</c>, with an optional <c>llfr_weight</c>.</summary>
internal static class CurveFile
{
    /// <summary>No risk-free rate of an EEA currency has come near this, so a higher one may be a percentage.</summary>
    private const double SuspectRate = 0.2;

    public static string[] Headings { get; } = ["maturity", "rate"];

    /// <summary>
    /// The definition with the table's points, or null once its faults are recorded, each at its row or else at
    /// <paramref name="whole"/>.
    /// </summary>
    public static CurveDefinition? Read(
        Table table,
        CurveDefinition settings,
        Location whole,
        int horizon = 0,
        int years = 1
    )
    {
        var faults = table.Sheet.Faults;
        var before = faults.Errors.Count;
        var maturities = table.Require("maturity", "term", "tenor");
        var rates = table.Require("rate", "spot", "spot rate", "swap rate", "zero rate");
        var weights = table.Find("llfr_weight", "weight");
        if (maturities is null || rates is null)
        {
            return null;
        }

        var curve = settings with
        {
            Points =
            [
                .. Enumerable
                    .Range(0, table.RowCount)
                    .Select(row => new CurvePoint(
                        Years(maturities[row]) ?? 0,
                        rates[row].Number() ?? 0,
                        weights?[row] is { IsMissing: false } cell ? cell.Number() : null
                    )),
            ],
        };
        if (faults.Errors.Count > before)
        {
            return null;
        }

        foreach (var problem in curve.Validate(horizon, years))
        {
            faults.Error(problem.Point is { } row ? table.Locate(row) : whole, problem.Cause, problem.Mend);
        }

        if (faults.Errors.Count > before)
        {
            return null;
        }

        if (curve.Points.MaxBy(point => point.Rate) is { Rate: > SuspectRate } highest)
        {
            faults.Warn(
                table.Locate(curve.Points.IndexOf(highest)),
                $"the rate {highest.Rate} is read as {highest.Rate * 100:0.##}%",
                "If it is a percentage, add % or divide it by 100"
            );
        }

        return curve;
    }

    /// <summary>A number of years, or a tenor such as <c>10Y</c> or <c>6M</c>.</summary>
    private static double? Years(Cell cell) =>
        cell.Span is [.. var count, var unit and ('Y' or 'y' or 'M' or 'm')]
        && int.TryParse(count, CultureInfo.InvariantCulture, out var periods)
            ? periods / (unit is 'M' or 'm' ? 12.0 : 1)
            : cell.Number();
}
