using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>
/// A file that a model names, as <c>holdings.csv</c> or as <c>{file: data.xlsx, sheet: Holdings}</c>.
/// </summary>
/// <param name="Keys">All that is stated beside the name; some tables take keys of their own.</param>
internal sealed record TableSource(string Path, ReadOptions Reading, Mapping Keys)
{
    public static bool NamesFile(Entry entry) =>
        entry is Scalar || (entry is Mapping map && map.Pairs.Any(pair => Names.Same(pair.Key, "file")));

    /// <summary>Null after a fault.</summary>
    public static TableSource? Read(Entry entry, ModelDraft draft)
    {
        var keys = entry as Mapping ?? new Mapping([], entry.Where, draft.Faults);
        if ((entry is Mapping ? keys.Require("file") : entry)?.Text()?.Replace('\\', '/') is not { } name)
        {
            return null;
        }

        if (name is "" or ['/', ..] or [_, ':', ..] || name.Split('/').Contains("..") || name.Any(char.IsControl))
        {
            entry.Error(
                $"{UserText.Quote(name)} is not a file inside the model's folder",
                "Copy it there, and give its name from that folder"
            );
            return null;
        }

        var path = name.Split('/').Aggregate(draft.Folder, FindIn);
        if (!System.IO.Path.Exists(path))
        {
            entry.Error($"the table {UserText.Quote(name)} does not exist", InputFile.NearestFile(path));
            return null;
        }

        return new(path, Options(keys, draft.Options) with { Sheet = keys["sheet"]?.Text() }, keys);
    }

    public static ReadOptions Options(Mapping keys, ReadOptions inherited) =>
        inherited with
        {
            Decimal = keys["decimal"]?.Choice<DecimalMark>() ?? inherited.Decimal,
            Dates = keys["dates"]?.Choice<DateOrder>() ?? inherited.Dates,
            Separator = keys["separator"]?.Choice<Separator>() ?? inherited.Separator,
            Encoding = keys["encoding"]?.Text() ?? inherited.Encoding,
            YearN = keys["year_n"]?.Year() ?? inherited.YearN,
        };

    public Table Read(params string[] likely) => Table.Read(Path, Reading, Keys.Faults, likely);

    /// <summary>
    /// Windows and macOS ignore case, and macOS stores accents apart from their letters. Their models are read
    /// elsewhere too.
    /// </summary>
    private static string FindIn(string folder, string name)
    {
        static int Letters(string text) => text.Count(c => c is < '\u0300' or > '\u036f');

        var exact = System.IO.Path.Combine(folder, name);
        var alike =
            System.IO.Path.Exists(exact) || !Directory.Exists(folder)
                ? []
                : Directory
                    .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
                    .Where(entry =>
                        System.IO.Path.GetFileName(entry) is var found
                        && Letters(found) == Letters(name)
                        && Names.Same(found, name)
                    )
                    .ToList();
        return alike.Count == 1 ? alike[0] : exact;
    }
}
