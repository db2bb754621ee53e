using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Engine.Reviewing;
using Projection.Engine.Steering;
using Projection.Engine.Tabular;
using Projection.Grains.Client;
using Projection.Modeling.Catalogues;

namespace Projection.Cli.Running;

/// <summary>What a terminal shows of a run.</summary>
internal static class RunView
{
    private const int MostNamed = 3;
    private const int MostRemarks = 10;

    public static ResultTable Coverage(RunResults run)
    {
        var table = new ResultTable("scenario", "node", "year")
        {
            Title = $"Coverage of the SCR at each year end, version {run.ModelVersion}",
            Across = "year",
        };
        foreach (var scenario in run.Scenarios)
        {
            foreach (var entity in scenario.Tops)
            {
                for (var year = 0; year < entity.Figures.Years; year++)
                {
                    string[] keys = [scenario.Name, entity.Path, $"{run.Settings.Calendar.YearOfPlan(year)}"];
                    table.Add(
                        keys,
                        Measures.ForFigure(Figure.CoverageRatio).Name,
                        entity.Figures[Figure.CoverageRatio, year],
                        Display.Percent
                    );
                }
            }
        }

        return table;
    }

    /// <summary>Each remark once, with the years and scenarios in which it is made.</summary>
    public static IEnumerable<string> Remarks(RunResults run)
    {
        var remarks = (
            from scenario in run.Scenarios
            from entity in scenario.Tops
            from remark in entity.Remarks
            group (scenario.Name, Year: run.Settings.Calendar.YearOf(remark.YearEnd)) by (
                entity.Path,
                remark.Text,
                remark.IsWarning
            )
        )
            .OrderBy(remark => !remark.Key.IsWarning)
            .ToList();
        foreach (var remark in remarks.Take(MostRemarks))
        {
            var names = remark.Select(made => made.Name).Distinct().ToList();
            var scenarios =
                names.Count == run.Scenarios.Count && names.Count > 1
                    ? "every scenario"
                    : string.Join(", ", names.Take(MostNamed))
                        + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");
            yield return $"{(remark.Key.IsWarning ? "warning" : "note")}: {remark.Key.Path}, from {remark.Min(made => made.Year)} ({scenarios}): {remark.Key.Text}";
        }

        if (remarks.Count > MostRemarks)
        {
            yield return $"... and {remarks.Count - MostRemarks:N0} more notes, which the report lists.";
        }

        if (EntityCase.All(run).Exists(entity => entity.IsOutline))
        {
            yield return "note: this run is large, so segments and templates are kept for the central scenario only. --detail segment keeps them all.";
        }
    }

    /// <summary>What a brief review left undone.</summary>
    public static IEnumerable<string> Untried(Review review) =>
        review.Untried == 0
            ? []
            :
            [
                $"note: {review.Untried:N0} inputs and defaults would take too long to try here. 'projection review' finds those that move nothing.",
            ];

    /// <summary>
    /// Each rule that fired and each limit that was breached, with its scenarios and their first years.
    /// </summary>
    public static IEnumerable<string> Findings(RunResults run) =>
        from scenario in run.Scenarios
        from found in scenario
            .Firings.Select(firing => (Text: $"the rule {firing.Rule} fires", firing.YearEnd))
            .Concat(
                run.Model.Steering.Appetite.Breaches(scenario)
                    .Select(breach => (Text: $"the limit {breach.Limit.Name} is breached", breach.YearEnd))
            )
            .DistinctBy(found => found.Text)
        group $"{scenario.Name} ({run.Settings.Calendar.YearOf(found.YearEnd)})" by found.Text into cases
        select $"note: {cases.Key} in {string.Join(", ", cases.Take(MostNamed))}{(cases.Count() > MostNamed ? $" and {cases.Count() - MostNamed} more scenarios" : "")}";

    public static string Work(RunOutcome outcome) =>
        $"{outcome.Nodes.Computed:N0} nodes computed, {outcome.Nodes.Rebuilt:N0} rebuilt and {outcome.Nodes.Reused:N0} reused in {outcome.Seconds:0.00} s";
}
