using Projection.Engine.Results;
using Projection.Modeling.Faults;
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
    public static List<string> Warnings(RunResults run, List<EntityView> entities, IEnumerable<Fault> given)
    {
        var stated = given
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
}
