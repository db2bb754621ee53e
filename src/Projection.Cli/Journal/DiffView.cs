using Projection.Engine.Changes;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Modeling.Catalogues;

namespace Projection.Cli.Journal;

/// <summary>Two versions compared: the steps between them, and each one's share in the change of a figure.</summary>
internal static class DiffView
{
    /// <summary>
    /// Step <c>from</c> and step <c>to</c> hold the figure; each numbered step its edits and its <c>change</c>;
    /// <c>total</c> the <c>total_change</c>.
    /// </summary>
    public static ResultTable Table(VersionDiff diff)
    {
        var table = new ResultTable("step", "version", "scenario", "node", "year");
        void Add(string step, string version, string measure, FigureValues values)
        {
            foreach (var (node, year) in diff.Nodes.SelectMany(_ => diff.Years, (node, year) => (node, year)))
            {
                table.Add([step, version, diff.Scenario, node, $"{year}"], measure, values.At(node, year));
            }
        }

        Add("from", $"{diff.From}", diff.Measure.Name, diff.First);
        foreach (var (index, step) in diff.Steps.Index())
        {
            foreach (var edit in step.Edits)
            {
                table.AddText([$"{index + 1}", $"{step.Commit.Version}", "", "", ""], "edit", edit.Description);
            }

            Add($"{index + 1}", $"{step.Commit.Version}", "change", step.Change);
        }

        Add("total", "", "total_change", diff.Total);
        Add("to", $"{diff.To}", diff.Measure.Name, diff.Last);
        return table;
    }

    public static List<string> Lines(VersionDiff diff)
    {
        var undone = diff.From > diff.To ? " undone" : "";
        List<string[]> edits =
        [
            ["step", "version", "author", "edit"],
        ];
        foreach (var (index, step) in diff.Steps.Index())
        {
            edits.AddRange(
                step.Edits.Select(
                    (edit, i) =>
                        i == 0
                            ?
                            [
                                $"{index + 1}",
                                $"{step.Commit.Version}{undone}",
                                step.Commit.Stamp.Author,
                                edit.Description,
                            ]
                            : (string[])["", "", "", edit.Description]
                )
            );
        }

        return
        [
            .. diff.Steps.Count == 0
                ? ["There is no edit between these versions."]
                : TerminalOutput.Align(edits, edits[0].Length),
            .. diff.Nodes.SelectMany(node => Bridge(diff, node)),
        ];
    }

    private static List<string> Bridge(VersionDiff diff, string node)
    {
        var isRate = diff.Measure.Unit == Unit.Rate;
        var largest = diff.Years.Max(year =>
            Math.Max(Math.Abs(diff.First.At(node, year) ?? 0), Math.Abs(diff.Last.At(node, year) ?? 0))
        );
        string Level(double value) => TerminalOutput.Format(value, isRate ? Display.Percent : Display.Amount, largest);
        string Change(double value) => value == 0 ? "0" : (value > 0 ? "+" : "-") + Level(Math.Abs(value)).TrimEnd('%');
        string[] Row(string label, FigureValues values, Func<double, string> shown) =>
            [label, .. diff.Years.Select(year => values.At(node, year) is { } value ? shown(value) : "")];
        List<string[]> rows =
        [
            ["", .. diff.Years.Select(year => $"{year}")],
            Row($"version {diff.From}", diff.First, Level),
            .. diff.Steps.Select((step, index) => Row($"step {index + 1}", step.Change, Change)),
            Row("total change", diff.Total, Change),
            Row($"version {diff.To}", diff.Last, Level),
        ];
        return
        [
            "",
            .. TerminalOutput.Align(
                [
                    [$"{diff.Measure.Name} of {node}, scenario {diff.Scenario}{(isRate ? "; changes in points" : "")}"],
                ],
                1
            ),
            .. TerminalOutput.Align(rows, 1),
        ];
    }
}
