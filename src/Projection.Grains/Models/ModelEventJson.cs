using System.Buffers;
using System.Text;
using System.Text.Json;
using Projection.Grains.Journals;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>
/// The stored form of commits, version names, imported files and snapshots. Edits and models inside them have their own
/// versions.
/// </summary>
internal static class ModelEventJson
{
    private const int Schema = 1;
    private const string Named = "version_named";
    private const string FilesRead = "files_read";
    private static readonly Dictionary<CommitKind, string> Types = new()
    {
        [CommitKind.Import] = "imported",
        [CommitKind.Edit] = "edited",
        [CommitKind.Revert] = "reverted",
    };

    public static StoredEvent Write(Commit commit)
    {
        var tables = new Dictionary<string, byte[]>();
        var json = Stamped(commit.Stamp, writer =>
        {
            if (commit.RevertsTo is { } version)
            {
                writer.WriteNumber("reverts_to", version);
            }

            writer.WriteStartArray("edits");
            Array.ForEach(commit.Edits, edit =>
                writer.WriteRawValue(JournalWriter.Write(edit, tables), skipInputValidation: true)
            );
            writer.WriteEndArray();
        });
        return new(commit.Version, Types[commit.Kind], Schema, commit.Time, new(json, tables), commit.Stamp.Command);
    }

    public static StoredEvent Write(int number, VersionName name) =>
        new(number, Named, Schema, name.Time, new(Stamped(name.Stamp, writer =>
                {
                    writer.WriteString("name", name.Name);
                    writer.WriteNumber("version", name.Version);
                })), name.Stamp.Command);

    public static StoredEvent WriteFiles(int number, DateTimeOffset time, Model files) =>
        new(number, FilesRead, Schema, time, Write(files));

    public static Payload Write(Model model)
    {
        var tables = new Dictionary<string, byte[]>();
        return new(Encoding.UTF8.GetString(JournalWriter.Write(model, tables)), tables);
    }

    public static Commit ReadCommit(string stream, StoredEvent stored) =>
        Read(stream, stored, Types.ContainsValue(stored.Type), () =>
        {
            using var document = JsonDocument.Parse(stored.Body.Json);
            var json = document.RootElement;
            Edit[] edits =
            [
                .. json.GetProperty("edits")
                    .EnumerateArray()
                    .Select(edit => JournalReader.ReadEdit(edit, hash => stored.Body.Contents![hash])),
            ];
            var kind = Types.First(type => type.Value == stored.Type).Key;
            return new Commit(
                stored.Version,
                kind,
                StampOf(json, stored),
                stored.Time,
                edits,
                json.TryGetProperty("reverts_to", out var version) ? version.GetInt32() : null
            );
        });

    public static VersionName ReadName(string stream, StoredEvent stored) =>
        Read(stream, stored, stored.Type == Named, () =>
        {
            using var document = JsonDocument.Parse(stored.Body.Json);
            var json = document.RootElement;
            return new VersionName(
                json.GetProperty("name").GetString()!,
                json.GetProperty("version").GetInt32(),
                StampOf(json, stored),
                stored.Time
            );
        });

    public static Model ReadFiles(string stream, StoredEvent stored) =>
        Read(stream, stored, stored.Type == FilesRead, () => ReadModel(stored.Body));

    public static Model ReadModel(Payload payload) =>
        JournalReader.ReadModel(Encoding.UTF8.GetBytes(payload.Json), hash => payload.Contents![hash]);

    private static T Read<T>(string stream, StoredEvent stored, bool isKnown, Func<T> read)
    {
        try
        {
            return isKnown && stored.Schema <= Schema ? read() : throw Unreadable.Newer(stream, stored);
        }
        catch (Exception e) when (e is not InputException)
        {
            throw Unreadable.Damaged(stream, stored, e);
        }
    }

    private static Stamp StampOf(JsonElement json, StoredEvent stored) =>
        new(json.GetProperty("author").GetString()!, json.GetProperty("comment").GetString()!)
        {
            Command = stored.Command!.Value,
        };

    private static string Stamped(Stamp stamp, Action<Utf8JsonWriter> rest)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            writer.WriteString("author", stamp.Author);
            writer.WriteString("comment", stamp.Comment);
            rest(writer);
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
