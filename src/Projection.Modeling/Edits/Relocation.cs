using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// Moving a line in a file is no edit, so the places that a journal remembers grow stale. This renews them, in memory.
/// </summary>
internal static class Relocation
{
    /// <summary>
    /// A model equal to <paramref name="model"/>, in which all that the files also say points to where they say it now.
    /// </summary>
    public static Model Relocated(this Model model, Model files)
    {
        if (model == files)
        {
            return files;
        }

        var statements = model.Statements.ToBuilder();
        foreach (var (key, inFiles) in files.Statements)
        {
            if (
                statements.TryGetValue(key, out var statement)
                && statement with { Exceptions = inFiles.Exceptions } == inFiles
                && (inFiles.HasBase || statement == inFiles)
            )
            {
                statements.Remove(key);
                statements.Add(key, statement with { Source = inFiles.Source });
            }
        }

        var scenarios = files.Scenarios.ToLookup(scenario => scenario.Name);
        return new(model.Settings with { Source = files.Settings.Source })
        {
            Nodes = Prefer(model.Nodes, files.Nodes),
            Statements = statements.ToImmutable(),
            Scenarios =
            [
                .. model.Scenarios.Select(s =>
                    scenarios[s.Name].FirstOrDefault() is { } inFiles
                        ? s with
                        {
                            Source = inFiles.Source,
                            Changes = Prefer(s.Changes, inFiles.Changes),
                        }
                        : s
                ),
            ],
            Tables = model
                .Tables.Clear()
                .AddRange(
                    model.Tables.Select(table =>
                        KeyValuePair.Create(table.Key, Prefer(table.Value, files.Rows(TableKinds.Find(table.Key)!)))
                    )
                ),
        };
    }

    private static ValueList<T> Prefer<T>(ValueList<T> items, ValueList<T> inFiles)
    {
        if (items.Equals(inFiles))
        {
            return inFiles;
        }

        var known = inFiles.ToHashSet();
        return [.. items.Select(item => known.TryGetValue(item, out var same) ? same : item)];
    }
}
