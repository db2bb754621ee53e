using System.Text.RegularExpressions;
using Projection.Engine.Importing;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Filings;

/// <summary>
/// Collects the cells of a sheet, and reads them together. Published reports set off thousands by points and by commas
/// alike, so a mark before three digits is a decimal one only if another amount shows it to be.
/// </summary>
internal sealed partial class FiledValues
{
    /// <summary>A smaller number may be a ratio, which says nothing of how amounts are written.</summary>
    private const double SmallestAmount = 20;

    private readonly List<(CellCode Code, Cell Cell)> found = [];

    public static bool IsNil(Cell cell) => cell.IsMissing || cell.Span is "-" or "\u2013" or "\u2014" or "n/a" or "N/A";

    public void Add(CellCode code, Cell cell)
    {
        if (!IsNil(cell))
        {
            found.Add((code, cell));
        }
    }

    public void AddTo(Filing filing, FaultList faults)
    {
        var decimalMarks = found.Select(one => one.Cell).Where(IsText).Select(DecimalMarkShown).ToHashSet();
        foreach (var (code, cell) in found)
        {
            var value = HoldsText(code) && !cell.IsNumber ? cell.Text : new Datum(Number(cell, decimalMarks), null);
            filing.Add(code, new(value, cell.Where), faults);
        }
    }

    /// <summary>Outside the templates that are imported, a text is no fault.</summary>
    private static bool HoldsText(CellCode code) =>
        code.Template is not ("S.02.01" or "S.05.01" or "S.17.01" or "S.19.01" or "S.23.01" or "S.28.01")
        && (
            code.Template != "S.25.01"
            || code.Column is not ("C0030" or "C0040" or "C0100" or "C0110")
            || code.Row == "R0450"
        );

    private static bool IsText(Cell cell) => cell.Sheet.Cells.Kind(cell.Row, cell.Column) != CellKind.Number;

    private static DecimalMark? DecimalMarkShown(Cell cell) =>
        (NumberText.Read(cell.Span, DecimalMark.Point), NumberText.Read(cell.Span, DecimalMark.Comma)) switch
        {
            ({ } point, null) when cell.Span.Contains('.') && Math.Abs(point) >= SmallestAmount => DecimalMark.Point,
            (null, { } comma) when cell.Span.Contains(',') && Math.Abs(comma) >= SmallestAmount => DecimalMark.Comma,
            _ => null,
        };

    private static double? Number(Cell cell, HashSet<DecimalMark?> decimalMarks)
    {
        if (!IsText(cell) || !OneGroup().IsMatch(cell.Span))
        {
            return cell.Number();
        }

        var own = cell.Span.Contains('.') ? DecimalMark.Point : DecimalMark.Comma;
        var other = own == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        return NumberText.Read(cell.Span, decimalMarks.Contains(own) ? own : other);
    }

    [GeneratedRegex(@"^[-(\u2212]?[1-9]\d{0,2}[.,]\d{3}\)?$", RegexOptions.None, matchTimeoutMilliseconds: 1000)]
    private static partial Regex OneGroup();
}
