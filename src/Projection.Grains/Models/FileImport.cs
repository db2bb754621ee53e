using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>Works out what a model becomes when its files are imported.</summary>
internal static class FileImport
{
    /// <summary>Where the result equals the files it is their own object, which has fresh line numbers and is already compiled.</summary>
    /// <exception cref="InputException">Both sides changed one value, or the files are those of another model.</exception>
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
                "Give this model an id of its own, or add --replace to put it in the other's place");
        }

        var merged = imported.Equals(files) ? latest : ModelMerge.Of(imported, files, latest, faults, options.Keep);
        faults.ThrowIfErrors();
        return merged!.Equals(files) ? files : merged.Relocated(files);
    }

    /// <summary>Two models are taken for versions of one if more than half the nodes of the smaller are in both.</summary>
    public static bool AreRelated(Model a, Model b) =>
        2 * a.Nodes.Select(node => node.Path).Intersect(b.Nodes.Select(node => node.Path)).Count() > Math.Min(a.Nodes.Count, b.Nodes.Count);
}
