using System.Net;
using Projection.Grains.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Live;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>What was typed in a cell, or pasted from it on. It is recorded as one version, or not at all.</summary>
internal sealed record GridEdit(Sheet Sheet, List<(string Row, string Column, string Text)> Cells)
{
    /// <summary>The cell that a refusal is about, where that is known.</summary>
    public (string Row, string Column)? Culprit { get; private set; }

    /// <param name="text">
    /// One value, or a spreadsheet's tabs and lines. Its blank cells are skipped, but a blank alone empties the cell.
    /// </param>
    /// <exception cref="InputException">It does not fit the grid.</exception>
    public static GridEdit Paste(Sheet sheet, string row, string column, string text)
    {
        var top = sheet.Rows.FindIndex(each => each.Key == row);
        var left = sheet.Columns.FindIndex(each => each.Key == column);
        if (top < 0 || left < 0)
        {
            throw new InputException(Location.Unknown, "The model no longer has this cell", "Look at its history");
        }

        var lines = Array.ConvertAll(text.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'), line =>
            line.TrimEnd('\t').Split('\t', StringSplitOptions.TrimEntries)
        );
        var height = lines.Length;
        var width = lines.Max(line => line.Length);
        if (
            top + height > sheet.Rows.Count
            || left + width > sheet.Columns.Count
            || height * width > Quotas.EditsAtOnce
        )
        {
            throw new InputException(
                Location.Unknown,
                $"The pasted block is {height:N0} by {width:N0}, and from this cell the grid is {sheet.Rows.Count - top:N0} by {sheet.Columns.Count - left:N0}",
                $"Paste a block that fits, of up to {Quotas.EditsAtOnce:N0} cells"
            );
        }

        var cells = lines.SelectMany(
            (line, down) =>
                line.Select(
                    (value, across) => (sheet.Rows[top + down].Key, sheet.Columns[left + across].Key, Text: value)
                )
        );
        return new(sheet, [.. cells.Where(cell => cell.Text.Length > 0 || height * width == 1)]);
    }

    /// <param name="seen">
    /// The version that was on show when the typing began. Later edits to other cells are kept; one to these cells
    /// refuses this.
    /// </param>
    public async Task<Receipt> RecordAsync(ModelDesk desk, int seen, Terms terms)
    {
        var shown = (await desk.ReadAsync(seen)).Model;
        var since = await desk.HistoryAsync(seen, int.MaxValue);
        return await desk.ChangeAsync(
            (latest, warnings) =>
            {
                foreach (var (row, column, _) in ReferenceEquals(shown, latest) ? [] : Cells)
                {
                    Culprit = (row, column);
                    if (!Equals(Sheet.Own(shown, row, column), Sheet.Own(latest, row, column)))
                    {
                        throw new RefusalException(
                            HttpStatusCode.Conflict,
                            T(
                                $"{Rival(shown, since, row, column)} changed this cell while you were typing. Press Enter to put yours in its place, or Esc to keep theirs."
                            )
                        );
                    }
                }

                foreach (var (row, column, text) in Cells)
                {
                    Culprit = (row, column);
                    latest = Sheet.With(latest, row, column, text.Length == 0 ? null : text, warnings);
                }

                Culprit = null;
                return latest;
            },
            terms
        );
    }

    private string Rival(Model model, Commit[] since, string row, string column)
    {
        var rival = T("Someone");
        foreach (var commit in since)
        {
            var later = Modeling.Edits.Edit.Apply(model, commit.Edits);
            rival = Equals(Sheet.Own(model, row, column), Sheet.Own(later, row, column))
                ? rival
                : T($"{commit.Stamp.Author}, in version {commit.Version},");
            model = later;
        }

        return rival;
    }
}
