using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>Turns exhibits into tables and charts.</summary>
internal static class ExhibitTables
{
    private static string EnteredMark => T("e");

    /// <summary>Years across. Items that are nil in every year are left out, except from a template.</summary>
    public static Table Table(this EntityView view, Exhibit exhibit)
    {
        var lines = exhibit
            .Lines.Where(line => exhibit.Code.Length > 0 || view.Shows(line, exhibit.FirstYear))
            .ToList();
        return new(
            exhibit.Title,
            ["", .. view.Years[exhibit.FirstYear..]],
            lines.ConvertAll(line => view.Row(line, exhibit.FirstYear))
        )
        {
            Unit = lines.Exists(line => line.Unit == Unit.Amount) ? view.Unit : null,
            Footnote = Footnote(exhibit),
        };
    }

    public static bool Shows(this EntityView view, Line line, int firstYear) =>
        line.Kind is LineKind.Heading or LineKind.Subtotal or LineKind.Total
        || line.Entered.Contains(true)
        || line.Values.Skip(firstYear).Any(value => !view.IsNil(line, value));

    public static Row Row(this EntityView view, Line line, int firstYear)
    {
        var cells = new Cell[Math.Max(0, line.Values.Length - firstYear)];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = Cell(line, firstYear + i) with { Figure = view.IdOf(line, firstYear + i) };
        }

        return new(line.Label, cells)
        {
            Style = StyleOf(line.Kind),
            Indent = line.Indent,
            Format = view.FormatOf(line.Unit),
        };
    }

    public static FigureId? IdOf(this EntityView view, Line line, int year) =>
        line.Source is var (measure, node, scenario)
            ? new(measure, node, scenario, view.Run.Settings.Calendar.YearOfPlan(year))
            : null;

    public static Cell Cell(Line line, int year) =>
        new(line.Values[year]) { Mark = line.IsEntered(year) ? EnteredMark : null };

    public static string? Footnote(Exhibit exhibit) =>
        exhibit.Lines.Any(line => line.Entered.Contains(true))
            ? T($"{EnteredMark}: entered in the model, in whole or in part, not computed. {exhibit.Note}")
            : exhibit.Note;

    /// <summary>An exhibit that runs from an opening amount to a total, in one year.</summary>
    public static Waterfall Waterfall(
        this EntityView view,
        string title,
        IEnumerable<Line> lines,
        Func<Line, double> value
    ) =>
        new(
            title,
            [
                .. lines
                    .Select(
                        (line, i) =>
                            (
                                line,
                                Step: new WaterfallStep(line.Label, value(line), i == 0 || line.Kind != LineKind.Item)
                            )
                    )
                    .Where(x => x.Step.IsTotal || !view.IsNil(x.line, x.Step.Value))
                    .Select(x => x.Step),
            ]
        )
        {
            Format = view.Amounts,
            Unit = view.Unit,
        };

    /// <summary>Undefined, or too small to show.</summary>
    public static bool IsNil(this EntityView view, Line line, double value) =>
        !(Math.Abs(value) >= (line.Unit == Unit.Amount ? 0.5 * Math.Pow(10, -view.Amounts.Decimals) : double.Epsilon));

    private static RowStyle StyleOf(LineKind kind) =>
        kind switch
        {
            LineKind.Heading => RowStyle.Group,
            LineKind.Subtotal => RowStyle.Subtotal,
            LineKind.Total => RowStyle.Total,
            LineKind.Aside => RowStyle.Aside,
            _ => RowStyle.Plain,
        };
}
