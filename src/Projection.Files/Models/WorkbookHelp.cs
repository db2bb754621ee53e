using System.Text.RegularExpressions;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Files.Models;

/// <summary>The sheets of a model's workbook that explain the others, and are never read.</summary>
internal static partial class WorkbookHelp
{
    public static SheetContent Guide(IEnumerable<SheetContent> sheets) =>
        new(
            ModelWorkbook.Help,
            "This workbook is a whole model for Projection.",
            [new("topic"), new("note", Look: CellLook.Remark)],
            [
                [
                    "Start",
                    $"Fill {ModelWorkbook.Settings}, list an entity and its segments on {ModelWorkbook.Nodes}, then save. 'projection check FILE' says what is still missing, and 'projection run FILE' projects it.",
                ],
                [
                    "Cells",
                    "Enter rates as 65% or 0.65, and amounts in the model's unit. Formulas are welcome: their saved results are read. Point at a heading to see what its column takes.",
                ],
                [
                    "Rows and columns",
                    "Every row under the headings is read, hidden or not. Columns may be moved, and those that you do not need removed. A column named note is yours.",
                ],
                [
                    "Sheets",
                    "Sheets are known by their names. Leave empty or delete those that you do not need. A sheet whose name starts with _ is yours, for workings.",
                ],
                .. sheets.Select(sheet => (WorkbookCell[])[sheet.Name, sheet.Help]),
            ]
        );

    public static SheetContent Catalogue() =>
        new(
            ModelWorkbook.Catalogue,
            "Every assumption that can be stated. This sheet is not read.",
            [
                new("assumption"),
                new("meaning", Look: CellLook.Remark),
                new("default", Look: CellLook.Remark),
                new("used by"),
                new("stated"),
                new("accepts", Look: CellLook.Remark),
                new("topic"),
            ],
            [
                .. Assumptions.All.Select(assumption =>
                    (WorkbookCell[])
                        [
                            assumption.Name,
                            assumption.Help,
                            assumption.IsRequired ? "required" : assumption.DefaultText,
                            string.Join(
                                ", ",
                                Enum.GetValues<Scope>()
                                    .Where(scope => assumption.Scope.HasFlag(scope))
                                    .Select(Names.SnakeCase)
                            ),
                            assumption.Shape switch
                            {
                                Shape.ByDevelopment => $"on {ModelWorkbook.Patterns}",
                                Shape.ByAccidentYear => $"on {ModelWorkbook.Reserves}",
                                Shape.Yearly => "value, or by year",
                                Shape.YearEnd => "value, or by year end",
                                _ => "value",
                            },
                            assumption.Shape switch
                            {
                                Shape.Choice => string.Join(", ", assumption.Choices),
                                Shape.Text => "a name",
                                _ => $"{Names.SnakeCase(assumption.Unit)}, {assumption.Range}",
                            },
                            assumption.Topic,
                        ]
                ),
            ]
        );

    /// <summary>A catalogue's text without the marks of the manual.</summary>
    public static string Plain(string help) =>
        Link().Replace(help, "$1 (docs/$2)").Replace("`", "", StringComparison.Ordinal);

    [GeneratedRegex(@"\[([^\]]+)\]\(([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
