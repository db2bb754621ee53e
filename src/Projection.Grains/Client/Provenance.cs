using Projection.Engine.Explanations;
using Projection.Grains.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>
/// The version that last set some years of an origin, and the line of the files that says the same, if one does.
/// </summary>
internal sealed record Authorship(Commit Commit, string Place, IReadOnlyList<int> Years)
{
    public string Time => $"{Commit.Time.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";

    public string Event =>
        $"version {Commit.Version}, {Commit.Kind switch { CommitKind.Import => "imported", CommitKind.Revert => "reverted", _ => "edited" }} by {Commit.Stamp.Author}, {Time}"
        + (Commit.Stamp.Comment.Length > 0 ? $": \"{Commit.Stamp.Comment}\"" : "");
}

/// <summary>Finds in the journal the event that gave each part of a model its present value.</summary>
/// <param name="history">From the first version to the one explained.</param>
/// <param name="folder">Files are named from it. Without it they have their names alone.</param>
internal sealed class Provenance(Model model, IReadOnlyList<Commit> history, string? folder)
{
    private readonly ILookup<(ItemKind, string, string), (Commit Commit, Edit Edit)> edits = history
        .Reverse()
        .SelectMany(commit => commit.Edits.Select(edit => (commit, edit)))
        .ToLookup(entry =>
            entry.edit switch
            {
                AssumptionSet set => (ItemKind.Statement, set.Key.Node, set.Key.Assumption),
                ScenarioEdit scenario => (ItemKind.Change, scenario.Item.Name, ""),
                RowEdit row => (ItemKind.Table, "", row.Item.Kind.Name),
                TableReplaced table => (ItemKind.Table, "", table.Kind.Name),
                _ => (ItemKind.Table, "", ""),
            }
        );

    /// <summary>None for a default.</summary>
    public IEnumerable<Authorship> AuthorsOf(Origin origin) =>
        origin.Item is not { } item
            ? []
            : origin
                .Years.DefaultIfEmpty()
                .GroupBy(year =>
                    edits[(item.Kind, item.Owner, item.Kind == ItemKind.Change ? "" : item.Name)]
                        .FirstOrDefault(entry => Sets(entry.Edit, origin, year))
                        .Commit
                    ?? history[0]
                )
                .Select(same => new Authorship(same.Key, Place(origin, same.Key), [.. same.Where(year => year != 0)]));

    /// <summary>All that a statement's value for one year rests on.</summary>
    private static (YearValue Value, string? Key, int? ExtendedFrom, Crystallisation? Method) Ground(
        Statement statement,
        int year
    )
    {
        var last = statement.CrystalliseAfter ?? (statement.Values.Count > 0 ? statement.Values.Last : int.MaxValue);
        return year <= last || statement.Exceptions[year] is not null
            ? (YearValue.FromStatement(statement, year), statement.Key, null, null)
            : (new(statement.Values[last], null), statement.Key, last, statement.Crystallisation);
    }

    private bool Sets(Edit edit, Origin origin, int year) =>
        edit switch
        {
            AssumptionSet set => set.Old is null
                || year == 0
                || Ground(set.Old, year) != Ground(set.New, year)
                || MovesTrend(set, origin, year),
            ScenarioEdit scenario => scenario.Old?.Changes.Contains(
                model.Scenarios.First(other => other.Name == origin.Item!.Owner).Changes[origin.Item!.Place]
            ) != true,
            _ => true,
        };

    private static bool MovesTrend(AssumptionSet set, Origin origin, int year) =>
        set.New.Values.Count > 0
        && (set.New.CrystalliseAfter ?? set.New.Values.Last) is var last
        && year > last
        && (set.New.Crystallisation ?? Assumptions.Find(origin.Item!.Name)!.Crystallisation) == Crystallisation.Trend
        && set.Old?.Values[last - 1] != set.New.Values[last - 1];

    /// <summary>Without a folder the path is some other user's, and is not looked up on this machine.</summary>
    private bool IsFile(string path) => folder is null ? Path.HasExtension(path) : File.Exists(path);

    /// <summary>
    /// A statement in the files keeps its line when a command adds an exception to it, but that line does not hold the
    /// exception.
    /// </summary>
    private string Place(Origin origin, Commit commit)
    {
        var where = origin.Item!.Where;
        if (
            where == Location.Unknown
            || where.File.StartsWith('-')
            || (commit.Kind != CommitKind.Import && !IsFile(where.File))
            || (
                commit.Kind != CommitKind.Import
                && (origin.Derivation == Derivation.Exception || origin.Item.Kind == ItemKind.Table)
            )
        )
        {
            return "";
        }

        var relative = folder is null ? Path.GetFileName(where.File) : Path.GetRelativePath(folder, where.File);
        return (
            where with
            {
                File = relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFileName(where.File) : relative,
                Column = null,
            }
        ).ToString();
    }
}
