using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>What the results rest on: the scenarios' changes, the defaults and the warnings.</summary>
internal static class BasisSections
{
    private const int MostWarnings = 100;

    public static List<Block> Scenarios(RunResults run)
    {
        var rows = run
            .Scenarios.Select(result => run.Model.Scenario(result.Name))
            .Where(scenario => scenario.Definition.Parent != scenario.Name)
            .Select(scenario => new Row(
                scenario.Name,
                [
                    scenario.Definition.Parent,
                    scenario.Definition.Description,
                    string.Join('\n', ChangeWords.Describe(scenario, run.Settings)),
                ]
            ))
            .ToList();
        var described = rows.Exists(row => row.Cells[1].Text!.Length > 0);
        return rows.Count == 0
            ? []
            :
            [
                new Paragraph(
                    T(
                        "A scenario is its parent with these changes. Unless a date is given, a change is not known, and so moves no year end, before its first year."
                    )
                ),
                described
                    ? new Table(
                        T("Changes by scenario"),
                        [
                            T("Scenario"),
                            Column.Text(T("Parent")),
                            Column.Text(T("Description")),
                            Column.Text(T("Changes")),
                        ],
                        rows
                    )
                    : new Table(
                        T("Changes by scenario"),
                        [T("Scenario"), Column.Text(T("Parent")), Column.Text(T("Changes"))],
                        rows.ConvertAll(row => row with { Cells = [row.Cells[0], row.Cells[2]] })
                    ),
            ];
    }

    /// <summary>Files are named without their folder, so that the page is the same wherever the model lies.</summary>
    public static List<string> Warnings(RunResults run, List<EntityView> entities, IEnumerable<Fault> ofReading)
    {
        var stated = ofReading
            .Concat(run.Model.Warnings)
            .Select(fault => $"{fault with { Where = fault.Where with { File = Path.GetFileName(fault.Where.File) } }}")
            .Distinct();
        var found = entities.SelectMany(view =>
            view.Cases.SelectMany(c =>
                    c.Result.Remarks.GroupBy(remark => remark.Text.TrimEnd('.'))
                        .Select(remarks =>
                            (
                                Text: remarks.Key,
                                Where: T(
                                    $"“{EntityView.NameOf(c)}” ({Words.Years(remarks.Select(remark => run.Settings.Calendar.YearOf(remark.YearEnd)))})"
                                )
                            )
                        )
                )
                .GroupBy(remark => remark.Text, remark => remark.Where)
                .Select(same =>
                    T($"{(entities.Count > 1 ? T($"{view.Name}: ") : "")}{same.Key}. Under {Words.List(same, 8)}.")
                )
        );
        var all = stated.Concat(found).ToList();
        return all.Count <= MostWarnings
            ? all
            : [.. all.Take(MostWarnings), T($"And {all.Count - MostWarnings:N0} more.")];
    }

    public static List<Block> Defaults(RunResults run)
    {
        var used = run
            .Model.Defaults.GroupBy(d => (d.Name, d.Value))
            .Select(same => new UsedDefault(same.Key.Name, same.Key.Value, [.. same.SelectMany(d => d.Nodes)]))
            .ToLookup(d => d.Value == "0");
        var nodesByScope = run.Model.Model.Nodes.CountBy(node => node.Scope).ToList();
        Row DefaultRow(UsedDefault d)
        {
            var assumption = Assumptions.Find(d.Name);
            var everywhere =
                assumption is not null
                && d.Nodes.Count
                    == nodesByScope.Where(scope => (scope.Key & assumption.Scope) != 0).Sum(scope => scope.Value);
            return new(
                d.Name,
                [
                    everywhere
                        ? d.Value
                        : T(
                            $"{d.Value}, for {Words.List(d.Nodes.Select(path => path.Replace("/", " / ", StringComparison.Ordinal)), 3)}"
                        ),
                    assumption?.Help ?? "",
                ]
            );
        }

        Column[] columns = [T("Assumption"), Column.Text(T("Default")), Column.Text(T("Meaning"))];
        return
        [
            new Heading(T("Defaults that were used")),
            new Paragraph(
                T(
                    "The model does not state these assumptions, so the central scenario takes their defaults, on every node unless some are named."
                )
            ),
            new Table(T("Defaults other than zero"), columns, [.. used[false].Select(DefaultRow)]),
            new Folded(
                T($"Assumptions taken as zero: {used[true].Count():N0}"),
                [new Table(T("Defaults of zero"), columns, [.. used[true].Select(DefaultRow)])]
            ),
        ];
    }
}
