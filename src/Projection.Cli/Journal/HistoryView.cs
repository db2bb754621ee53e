using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Grains.Models;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;

namespace Projection.Cli.Journal;

/// <summary>A journal as a table, oldest version first.</summary>
internal static class HistoryView
{
    /// <summary>
    /// A row for each edit, with its type as the measure and its description as the value; then one for each name given
    /// to the version.
    /// </summary>
    public static ResultTable Table(IEnumerable<Commit> commits, ILookup<int, VersionName> names)
    {
        var table = new ResultTable("version", "time", "author", "action", "comment", "source");
        foreach (var commit in commits)
        {
            foreach (var edit in commit.Edits)
            {
                table.AddText(
                    [
                        $"{commit.Version}",
                        Iso(commit.Time),
                        commit.Stamp.Author,
                        Action(commit),
                        commit.Stamp.Comment,
                        $"{edit.Where}",
                    ],
                    edit.Type,
                    edit.Description
                );
            }

            foreach (var name in names[commit.Version])
            {
                table.AddText(
                    [$"{commit.Version}", Iso(name.Time), name.Stamp.Author, "name", name.Stamp.Comment, ""],
                    "VersionNamed",
                    name.Name
                );
            }
        }

        return table;
    }

    public static List<string> Lines(IEnumerable<Commit> commits, ILookup<int, VersionName> names)
    {
        List<string[]> rows =
        [
            ["version", "time (UTC)", "author", "action", "what"],
        ];
        void Add(int version, DateTimeOffset time, Stamp stamp, string action, IEnumerable<string> lines) =>
            rows.AddRange(
                lines
                    .Concat(stamp.Comment.Length > 0 ? [$"comment: {stamp.Comment}"] : [])
                    .Select(
                        (line, i) =>
                            i == 0
                                ? [$"{version}", $"{time.UtcDateTime:yyyy-MM-dd HH:mm:ss}", stamp.Author, action, line]
                                : (string[])["", "", "", "", line]
                    )
            );
        foreach (var commit in commits)
        {
            Add(
                commit.Version,
                commit.Time,
                commit.Stamp,
                Action(commit),
                commit.Edits.Select(edit => commit.Kind == CommitKind.Import ? Located(edit) : edit.Description)
            );
            foreach (var name in names[commit.Version])
            {
                Add(commit.Version, name.Time, name.Stamp, "name", [name.Name]);
            }
        }

        return TerminalOutput.Align(rows, rows[0].Length);
    }

    private static string Located(Edit edit) =>
        edit.Where is { } where
            ? $"{edit.Description} ({where with { File = Path.GetFileName(where.File), Column = null }})"
            : edit.Description;

    private static string Action(Commit commit) =>
        Names.SnakeCase(commit.Kind) + (commit.RevertsTo is { } version ? $" to {version}" : "");

    private static string Iso(DateTimeOffset time) => $"{time.UtcDateTime:s}Z";
}
