using Projection.Grains.Computing;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>Works out what a model becomes when its files are imported.</summary>
internal static class FileImport
{
    /// <summary>
    /// Where the result equals the files it is their own object, which has fresh line numbers and is already compiled.
    /// </summary>
    /// <exception cref="InputException">
    /// Both sides changed one value, their changes do not fit together, or the files are those of another model.
    /// </exception>
    public static Model Merge(Model? imported, Model files, Model? latest, ImportOptions options, FaultList faults)
    {
        if (imported is null || latest is null || options.Replace)
        {
            return files;
        }

        if (options.IsShared && !AreRelated(imported, files) && !AreRelated(latest, files))
        {
            throw new InputException(
                files.Settings.Source.Where,
                $"the store already holds another model with the id '{files.Settings.Id}', whose entities are {string.Join(", ", new NodeTree(latest.Nodes).Entities.Select(entity => entity.Path).Take(5))}",
                "Give this model an id of its own, or add --replace to put it in the other's place"
            );
        }

        var merged = imported.Equals(files) ? latest : ModelMerge.Merge(imported, files, latest, faults, options.Keep);
        faults.ThrowIfErrors();
        if (merged!.Equals(files))
        {
            return files;
        }

        return imported.Equals(files) ? merged.Relocated(files) : Checked(merged.Relocated(files));
    }

    /// <summary>
    /// Two models are taken for versions of one if more than half the nodes of the smaller are in both.
    /// </summary>
    public static bool AreRelated(Model a, Model b) =>
        2 * a.Nodes.Select(node => node.Path).Intersect(b.Nodes.Select(node => node.Path)).Count()
        > Math.Min(a.Nodes.Count, b.Nodes.Count);

    /// <summary>A fault here may lie in no file, so the user is told where else to look.</summary>
    private static Model Checked(Model merged)
    {
        try
        {
            return Compilation.Compile(merged).Model;
        }
        catch (InputException refusal)
        {
            throw new InputException([
                .. refusal.Faults,
                new(
                    Location.Unknown,
                    "The changes in the files do not fit with edits made by command, which the history lists",
                    "Undo the changes, then remove those edits with 'set --remove' or export them over the files; or add --replace to take the files as they are"
                ),
            ]);
        }
    }
}
