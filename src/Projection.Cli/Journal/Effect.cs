using Projection.Actuarial.Plan;
using Projection.Cli.Shell;
using Projection.Engine.Results;
using Projection.Engine.Reviewing;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;

namespace Projection.Cli.Journal;

/// <summary>Prints what a command recorded, and how it moved coverage.</summary>
internal static class Effect
{
    private const int MostEditsShown = 20;

    public static async Task ShowAsync(IModelClient model, Receipt receipt, Invocation call, OutputFormat format)
    {
        // The version is announced first: it stands even if the projection fails or is interrupted.
        var edits = receipt.Recorded ? (await model.HistoryAsync(receipt.Version - 1, 1))[0].Edits : [];
        var notice = format == OutputFormat.Table ? call.Out : call.Error;
        await notice.WriteLineAsync(string.Join('\n', Announcement(receipt, edits)));
        await notice.FlushAsync();

        var (before, after) = receipt.Recorded ? await RunAsync(model, receipt.Version, call) : default;
        List<Coverage> coverages = after is null ? [] : [.. Coverages(before.Results, after.Results)];
        var (computed, rebuilt, reused) = after is null
            ? default
            : (after.Nodes.Computed, after.Nodes.Rebuilt, after.Nodes.Reused);
        if (format == OutputFormat.Table)
        {
            call.ShowWarnings();
            await call.Out.WriteLineAsync(
                string.Join(
                    '\n',
                    Grid(coverages).Append($"Nodes: {computed:N0} computed, {rebuilt:N0} rebuilt, {reused:N0} reused.")
                )
            );
            return;
        }

        var table = new ResultTable("scenario", "node", "year");
        foreach (var coverage in coverages)
        {
            string[] keys = [coverage.Scenario, coverage.Node, $"{coverage.Year}"];
            table.Add(keys, "coverage_ratio_before", coverage.Before);
            table.Add(keys, "coverage_ratio", coverage.After);
            table.Add(keys, "coverage_ratio_change", coverage.After - coverage.Before);
        }

        foreach (
            var (measure, count) in (ReadOnlySpan<(string, double)>)
                [
                    ("model_version", receipt.Version),
                    ("edits", edits.Length),
                    ("nodes_computed", computed),
                    ("nodes_rebuilt", rebuilt),
                    ("nodes_reused", reused),
                ]
        )
        {
            table.Add(["", "", ""], measure, count);
        }

        call.Print(table, format);
    }

    private static IEnumerable<string> Announcement(Receipt receipt, Edit[] edits) =>
        !receipt.Recorded
            ? [$"Version {receipt.Version} says so already: nothing is recorded."]
            :
            [
                $"Version {receipt.Version} is recorded.",
                .. edits.Take(MostEditsShown).Select(edit => "  " + edit.Description),
                .. edits.Length > MostEditsShown
                    ? [$"  and {edits.Length - MostEditsShown:N0} more, which 'history' lists"]
                    : Array.Empty<string>(),
            ];

    /// <summary>
    /// The earlier version runs first, so that the later one counts only the nodes that the edit reached.
    /// </summary>
    private static async Task<(RunOutcome Before, RunOutcome After)> RunAsync(
        IModelClient model,
        int version,
        Invocation call
    )
    {
        using var progress = call.Progress("Projecting");
        var before = await model.PreviewAsync(
            (await model.ReadAsync(version - 1)).Model,
            null,
            progress,
            call.Cancellation
        );
        var after = await model.RunAsync(version, null, progress, call.Cancellation);
        foreach (
            var warning in after.Results.Model.Warnings.ExceptBy(
                before.Results.Model.Warnings.Select(known => known.Cause),
                warning => warning.Cause
            )
        )
        {
            call.Faults.Warn(warning.Where, warning.Cause, warning.Mend);
        }

        if (MovesNothing(before.Results, after.Results))
        {
            call.Faults.Warn(
                Location.Unknown,
                $"Version {version} moves no result",
                "'projection review' says why an input is ignored"
            );
        }

        return (before, after);
    }

    /// <summary>
    /// An edit of a table may serve a simulation or a limit, so only one of assumptions or scenarios counts.
    /// </summary>
    private static bool MovesNothing(RunResults before, RunResults after) =>
        before.Model.Model with
        {
            Statements = after.Model.Model.Statements,
            Scenarios = after.Model.Model.Scenarios,
        } == after.Model.Model
        && before.Scenarios.Count == after.Scenarios.Count
        && before.Scenarios.Zip(after.Scenarios).All(pair => UnmovedScenarios.AreAlike(pair.First, pair.Second));

    private static IEnumerable<Coverage> Coverages(RunResults before, RunResults after) =>
        from scenario in after.Scenarios
        let earlier = before.Scenarios.FirstOrDefault(known => known.Name == scenario.Name)
        from entity in scenario.Tops
        let figures = earlier?.Find(entity.Path)?.Figures
        from year in Enumerable.Range(0, after.Settings.Horizon + 1)
        let then = year + after.Settings.OpeningYear - before.Settings.OpeningYear
        select new Coverage(
            scenario.Name,
            entity.Path,
            after.Settings.Calendar.YearOfPlan(year),
            figures is not null && then >= 0 && then <= before.Settings.Horizon
                ? figures[Figure.CoverageRatio, then]
                : double.NaN,
            entity.Figures[Figure.CoverageRatio, year]
        );

    private static List<string> Grid(List<Coverage> coverages)
    {
        var rows = coverages.GroupBy(coverage => (coverage.Scenario, coverage.Node)).ToList();
        var moved = rows.FindAll(row => row.Any(coverage => !coverage.Before.Equals(coverage.After)));
        if (moved.Count == 0)
        {
            return rows.Count == 0 ? [] : ["No coverage ratio changes."];
        }

        var changes = moved.ConvertAll(row => row.Select(coverage => coverage.Change).ToArray());
        string Cell(int row, Coverage coverage, int year) =>
            $"{coverage.Shown} {changes[row][year].PadLeft(changes.Max(other => other[year].Length))}";
        return
        [
            "",
            "Coverage, with its change in points",
            .. TerminalOutput.Align(
                [
                    ["scenario", "node", .. moved[0].Select(coverage => $"{coverage.Year}")],
                    .. moved.Select(
                        (row, i) =>
                            (string[])
                                [
                                    row.Key.Scenario,
                                    row.Key.Node,
                                    .. row.Select((coverage, year) => Cell(i, coverage, year)),
                                ]
                    ),
                ],
                2
            ),
            "",
            .. moved.Count < rows.Count ? ["Coverage is unchanged elsewhere."] : Array.Empty<string>(),
        ];
    }

    /// <summary>NaN where a version has no such ratio.</summary>
    private sealed record Coverage(string Scenario, string Node, int Year, double Before, double After)
    {
        public string Shown => double.IsFinite(After) ? TerminalOutput.Format(After, Display.Percent, 0) : "";

        public string Change
        {
            get
            {
                if (Before.Equals(After))
                {
                    return "";
                }

                return double.IsFinite(After - Before)
                    ? $"({(After > Before ? '+' : '-')}{Math.Abs(After - Before) * 100:N1})"
                    : "(new)";
            }
        }
    }
}
