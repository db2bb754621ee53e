using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Engine.Templates;
using Projection.Files.Output;
using Projection.Modeling.Languages;

namespace Projection.Files.Results;

/// <summary>Writes templates.csv: one line for each cell of each template, by scenario, entity and year.</summary>
internal static class TemplatesCsv
{
    public const string FileName = "templates.csv";

    public static void Write(RunResults run, TextWriter writer) => WriteRows(run, new(writer));

    /// <returns>The number of rows, with that of the headings.</returns>
    public static long WriteRows(RunResults run, CsvOutput csv)
    {
        using var inEnglish = Language.English.Use();
        csv.Texts("scenario", "node", "year", "template", "row", "column", "label", "value").EndRow();
        var entities = EntityCase.All(run).FindAll(entity => !entity.IsOutline);
        foreach (var entity in entities)
        {
            WriteCells(entity, TemplateSet.Summaries(entity), run, csv, keepsUndefined: true);
        }

        foreach (var entity in entities)
        {
            WriteCells(entity, TemplateSet.Details(entity), run, csv, keepsUndefined: false);
        }

        return csv.Rows;
    }

    private static void WriteCells(
        EntityCase entity,
        List<Exhibit> templates,
        RunResults run,
        CsvOutput csv,
        bool keepsUndefined
    )
    {
        for (var year = 0; year <= entity.Horizon; year++)
        {
            foreach (var template in templates.Where(template => year >= template.FirstYear))
            {
                foreach (
                    var cell in template.Lines.Where(line =>
                        line.Column is not null && (keepsUndefined || !double.IsNaN(line.Values[year]))
                    )
                )
                {
                    csv.Texts(entity.Scenario.Name, entity.Result.Path)
                        .Number(run.Settings.Calendar.YearOfPlan(year))
                        .Texts(template.Code, cell.Row, cell.Column!.Code, cell.Label)
                        .Number(cell.Values[year])
                        .EndRow();
                }
            }
        }
    }
}
