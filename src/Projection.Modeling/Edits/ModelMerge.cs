using System.Collections.Immutable;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Edits;

/// <summary>
/// Brings what changed in a model's files since their last import into the journal's model, and keeps the edits made
/// there.
/// </summary>
internal sealed class ModelMerge(ThreeWay threeWay)
{
    /// <summary>
    /// The merged model, which may be invalid. Null, with errors that show both sides, if both changed one value.
    /// </summary>
    /// <param name="imported">What the files said at the last import.</param>
    /// <param name="keep">The side that wins such conflicts, which are then warnings.</param>
    public static Model? Merge(Model imported, Model files, Model journal, FaultList faults, Side? keep = null)
    {
        if (imported == files)
        {
            return journal;
        }

        if (HasTwins(files))
        {
            CompiledModel.Compile(files, faults);
            return null;
        }

        var errors = faults.Errors.Count;
        var merged = imported == journal ? files : new ModelMerge(new(keep, faults)).Models(imported, files, journal);
        return faults.Errors.Count == errors ? merged : null;
    }

    private static bool HasTwins(Model model) =>
        model.Nodes.DistinctBy(node => node.Path).Count() < model.Nodes.Count
        || model.Scenarios.DistinctBy(scenario => scenario.Name).Count() < model.Scenarios.Count
        || model.Tables.Values.Any(rows => rows.DistinctBy(row => row.Key).Count() < rows.Count);

    private static Model Without(Model model, string path) =>
        model with
        {
            Nodes = [.. model.Nodes.Where(node => !node.IsWithin(path))],
            Statements = model.Statements.RemoveRange(
                model.Statements.Keys.Where(key => new Node(key.Node, NodeKind.Level).IsWithin(path))
            ),
        };

    private Model Models(Model imported, Model files, Model journal)
    {
        SettleRemovals(ref imported, files, ref journal, Side.Files);
        SettleRemovals(ref imported, journal, ref files, Side.Journal);
        var settings = Setting.All.Aggregate(files.Settings, (merged, setting) =>
            setting.With(
                merged,
                threeWay.Value(
                    setting.TextIn(imported.Settings),
                    setting.TextIn(files.Settings),
                    setting.TextIn(journal.Settings),
                    setting.Name,
                    merged.Source,
                    Wording.Text
                )
            )
        );
        var model = new Model(settings)
        {
            Nodes = threeWay.List(imported.Nodes, files.Nodes, journal.Nodes, "the nodes", node => node.Path, Nodes),
            Statements = Statements(imported, files, journal),
            Scenarios = threeWay.List(
                imported.Scenarios,
                files.Scenarios,
                journal.Scenarios,
                "the scenarios",
                scenario => scenario.Name,
                Scenarios
            ),
        };
        return TableKinds.All.Aggregate(model, (merged, kind) =>
            merged.With(
                kind,
                threeWay.List(
                    imported.Rows(kind),
                    files.Rows(kind),
                    journal.Rows(kind),
                    kind.Name,
                    row => row.Key,
                    Rows
                )
            )
        );
    }

    /// <summary>A node that one side removed goes or stays whole if the other changed anything under it.</summary>
    private void SettleRemovals(ref Model imported, Model remover, ref Model other, Side side)
    {
        var left = remover.Nodes.Select(node => node.Path).Append(Node.Root).ToHashSet();
        var still = other.Nodes.Select(node => node.Path).ToHashSet();
        var removed = imported
            .Nodes.Where(node => !left.Contains(node.Path) && left.Contains(node.Parent) && still.Contains(node.Path))
            .ToList();
        var edits = removed.Count == 0 ? [] : ModelDiff.Between(imported, other);
        foreach (var node in removed)
        {
            var path = node.Path;
            if (
                edits.Find(edit =>
                    edit switch
                    {
                        NodeEdit { New: { } added } => added.IsWithin(path),
                        AssumptionSet set => (node with { Path = set.Key.Node }).IsWithin(path),
                        _ => false,
                    }
                )
                is not { } edit
            )
            {
                continue;
            }

            var (removedIn, changedIn) = side == Side.Files ? ("files", "journal") : ("journal", "files");
            if (
                threeWay.Conflict(
                    side == Side.Files ? default : edit.Source,
                    $"{path} is removed in the {removedIn}, but changed in the {changedIn} ({edit.Description})"
                ) == side
            )
            {
                other = Without(other, path);
            }

            imported = Without(imported, path);
        }
    }

    private ImmutableDictionary<StatementKey, Statement> Statements(Model imported, Model files, Model journal)
    {
        var merged = journal.Statements.ToBuilder();
        var changed = files
            .Statements.Keys.Union(imported.Statements.Keys)
            .Where(key => imported.Statements.GetValueOrDefault(key) != files.Statements.GetValueOrDefault(key));
        foreach (
            var key in changed
                .OrderBy(key => key.Node, StringComparer.Ordinal)
                .ThenBy(key => key.Assumption, StringComparer.Ordinal)
        )
        {
            var inFiles = files.Statements.GetValueOrDefault(key);
            var merge = new StatementMerge(threeWay, key, inFiles?.Source ?? default);
            merged.Remove(key);
            if (
                ThreeWay.Item(
                    imported.Statements.GetValueOrDefault(key),
                    inFiles,
                    journal.Statements.GetValueOrDefault(key),
                    merge.Merge
                ) is
                { } statement
            )
            {
                merged.Add(key, statement);
            }
        }

        return merged.ToImmutable();
    }

    private Node? Nodes(Node? imported, Node? files, Node? journal) =>
        threeWay.Value(imported, files, journal, (files ?? journal)!.Path, files?.Source ?? default, node =>
            node is null ? "absent" : $"({Wording.Content(Wording.Fields(node))})"
        );

    private TableRow? Rows(TableRow? imported, TableRow? files, TableRow? journal)
    {
        var row = (files ?? journal)!;
        var subject = $"{row.Kind.RowName} {Wording.Name(row)}";
        return imported is null || files is null || journal is null || row.Book is not null
            ? threeWay.Value(imported, files, journal, $"The {subject}", files?.Source ?? default, r =>
                r is null ? "absent" : $"({Wording.Content(Wording.Fields(r))})"
            )
            : files with
            {
                Cells =
                [
                    .. row.Kind.Columns.Select(
                        (column, i) =>
                            threeWay.Value(
                                imported.Cells[i],
                                files.Cells[i],
                                journal.Cells[i],
                                $"{column.Name} of {subject}",
                                files.Source,
                                cell => Wording.Text(cell.ToString())
                            )
                    ),
                ],
            };
    }

    private Scenario? Scenarios(Scenario? imported, Scenario? files, Scenario? journal)
    {
        var name = (files ?? journal)!.Name;
        var where = files?.Source ?? default;
        if (imported is null || files is null || journal is null)
        {
            return threeWay.Value(imported, files, journal, $"Scenario {name}", where, scenario =>
                scenario is null ? "absent" : $"({Wording.Describe(scenario)})"
            );
        }

        var changes = threeWay.List(
            Aimed.All(imported),
            Aimed.All(files),
            Aimed.All(journal),
            $"the changes of scenario {name}",
            aimed => aimed.Target,
            (was, inFiles, inJournal) =>
                threeWay.Value(
                    was,
                    inFiles,
                    inJournal,
                    $"A change of scenario {name}",
                    inFiles?.Change.Source ?? where,
                    aimed => aimed is null ? "absent" : $"({Wording.Describe(aimed.Change)})"
                )
        );
        return files with
        {
            Parent = threeWay.Value(
                imported.Parent,
                files.Parent,
                journal.Parent,
                $"The parent of scenario {name}",
                where,
                Wording.Text
            ),
            Description = threeWay.Value(
                imported.Description,
                files.Description,
                journal.Description,
                $"The description of scenario {name}",
                where,
                Wording.Text
            ),
            Changes = [.. changes.Select(aimed => aimed.Change)],
        };
    }

    /// <summary>
    /// A scenario's change has no name: it is known by its assumption, nodes and years, and by how many before it have
    /// the same.
    /// </summary>
    private sealed record Aimed(string Target, Change Change)
    {
        public static ValueList<Aimed> All(Scenario scenario)
        {
            var targets = scenario
                .Changes.Select(change =>
                    $"{change.Assumption}\n{Names.Fold(string.Join('|', change.Nodes))}\n{change.From}\n{change.To}"
                )
                .ToList();
            return
            [
                .. scenario.Changes.Select(
                    (change, i) => new Aimed($"{targets[i]}\n{targets.Take(i).Count(targets[i].Equals)}", change)
                ),
            ];
        }
    }
}
