using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Engine.Results;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Cohorts;

/// <summary>A reinsurer's views as rows.</summary>
internal static class CohortTables
{
    private static readonly string[] Headlines = ["best_estimate", "eligible_own_funds", "scr", "coverage_ratio"];
    private static readonly string[] CohortHeadlines = ["capital_injection", "scr"];

    /// <param name="inFull">Otherwise only the headline measures.</param>
    public static ResultTable Views(CohortViews views, PlanCalendar calendar, bool inFull)
    {
        var table = new ResultTable("view", "year") { Across = "year" };
        var lines = inFull ? CohortLines.OfView : LinesNamed(Headlines);
        Add(table, ["going_concern"], views.GoingConcern.Figures, lines, calendar);
        Add(table, ["run_off"], views.RunOff.Figures, lines, calendar);

        var cohortLines = inFull ? CohortLines.OfView : LinesNamed(CohortHeadlines);
        foreach (var cohort in views.Cohorts)
        {
            var fundedAt = calendar.EndOf(cohort.CoverYear).Previous;
            Add(table, [$"cohort_{cohort.CoverYear}"], cohort.Figures, cohortLines, calendar, first: fundedAt);
        }

        CohortLine[] sums =
        [
            new("best_estimate", "", false, (_, year) => views.Sum(Figure.BestEstimate, year)),
            new("scr", "", false, (_, year) => views.Sum(Figure.Scr, year)),
            new("scr_gap", "", false, (_, year) => views.ScrGap(year)),
        ];
        Add(table, ["sum"], views.RunOff.Figures, sums, calendar);
        return table;
    }

    public static ResultTable Drivers(List<(string Scenario, EntityResult Result)> plans, PlanCalendar calendar)
    {
        var table = new ResultTable("node", "scenario", "year") { Across = "year" };
        foreach (var (place, node) in plans[0].Result.Nodes.Index())
        {
            if (node.Kind is not (NodeKind.Entity or NodeKind.Level or NodeKind.Segment))
            {
                continue;
            }

            foreach (var (scenario, result) in plans)
            {
                Add(
                    table,
                    [node.Path, scenario],
                    result.Nodes[place].Figures,
                    CohortLines.Drivers,
                    calendar,
                    first: YearEnd.ValuationDate.Next
                );
            }
        }

        return table;
    }

    public static ResultTable Margins(
        List<(RiskMarginMethod Method, Figures? Figures, string? Reason)> margins,
        PlanCalendar calendar
    )
    {
        var table = new ResultTable("method", "year") { Across = "year" };
        foreach (var (method, figures, reason) in margins)
        {
            if (figures is null)
            {
                table.AddText([Names.SnakeCase(method), ""], "note", reason!);
            }
            else
            {
                Add(table, [Names.SnakeCase(method)], figures, LinesNamed(["risk_margin"]), calendar);
            }
        }

        return table;
    }

    private static IEnumerable<CohortLine> LinesNamed(string[] names) =>
        CohortLines.OfView.Where(line => names.Contains(line.Name));

    private static void Add(
        ResultTable table,
        string[] keys,
        Figures figures,
        IEnumerable<CohortLine> lines,
        PlanCalendar calendar,
        YearEnd first = default
    )
    {
        foreach (var line in lines)
        {
            for (var yearEnd = first; yearEnd < figures.Years; yearEnd = yearEnd.Next)
            {
                table.Add(
                    [.. keys, $"{calendar.YearOf(yearEnd)}"],
                    line.Name,
                    line.Value(figures, yearEnd),
                    line.IsRatio ? Display.Percent : Display.Amount
                );
            }
        }
    }
}
