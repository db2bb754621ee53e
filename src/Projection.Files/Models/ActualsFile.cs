using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Models;

/// <summary>
/// Reads the actual figures of a closing: tables of assumptions, or documents with the <c>tables</c> of a model's main
/// file.
/// </summary>
internal static class ActualsFile
{
    /// <param name="rolled">The model whose nodes and dates they refer to.</param>
    /// <returns>That model's settings and nodes, with the files' statements and tables alone.</returns>
    /// <exception cref="InputException">With every fault of the files.</exception>
    public static Model Read(IEnumerable<string> paths, Model rolled, ReadOptions options, FaultList faults)
    {
        var actual = new Model(rolled.Settings) { Nodes = rolled.Nodes };
        foreach (var path in paths)
        {
            var draft = new ModelDraft(Path.GetDirectoryName(path) ?? "", rolled.Settings, faults)
            {
                Options = options,
            };
            draft.Nodes.AddRange(rolled.Nodes);
            if (Path.GetExtension(path).ToLowerInvariant() is not (".yaml" or ".yml" or ".json"))
            {
                new AssumptionTableReader(draft).Read(new(path, options, new([], new(path), faults)));
            }
            else if (YamlReader.Read(path, faults).Map() is { } document)
            {
                TablesReader.Read(document.Require("tables"), draft);
                document.RefuseUnknownKeys();
            }

            var read = draft.Build();
            if (!faults.HasErrors && read.Statements.Count + read.Tables.Count == 0)
            {
                faults.Error(new(path), "the file states no figure", "Fill it, or roll without it");
            }

            foreach (var (key, statement) in read.Statements.Where(pair => actual.Statements.ContainsKey(pair.Key)))
            {
                faults.Error(
                    statement.Source.Where,
                    $"{key.Assumption} of {key.Node} is stated twice, first at {actual.Statements[key].Source.Where}",
                    "Keep one of the two"
                );
            }

            actual = Modeling.Catalogues.TableKinds.All.Aggregate(
                actual with
                {
                    Statements = actual.Statements.SetItems(read.Statements),
                },
                (merged, kind) => merged.With(kind, [.. merged.Rows(kind), .. read.Rows(kind)])
            );
        }

        faults.ThrowIfErrors();
        return actual;
    }
}
