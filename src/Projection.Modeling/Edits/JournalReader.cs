using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using Projection.Actuarial.Forecasting;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// Reads what any release's <see cref="JournalWriter"/> wrote, up to this one's. What a later one wrote is refused
/// whole.
/// </summary>
internal static class JournalReader
{
    private static readonly Dictionary<string, Func<JsonElement, Func<string, byte[]>?, Edit>> Readers =
        ReadersByType();

    /// <summary>The name of every kind of edit.</summary>
    public static IEnumerable<string> Types => Readers.Keys;

    /// <param name="payload">Gives a large table by its hash.</param>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public static Edit ReadEdit(ReadOnlyMemory<byte> json, Func<string, byte[]>? payload = null)
    {
        using var document = JsonDocument.Parse(json);
        return ReadEdit(document.RootElement, payload);
    }

    /// <inheritdoc cref="ReadEdit(ReadOnlyMemory{byte}, Func{string, byte[]})"/>
    public static Edit ReadEdit(JsonElement json, Func<string, byte[]>? payload = null)
    {
        var type = Text(json, "type")!;
        var version = Whole(json, "version");
        return version == 1 && Readers.TryGetValue(type, out var read)
            ? read(json, payload) with
            {
                Source = At(json),
            }
            : throw StoredNames.Unknown($"an edit {type} of version {version}");
    }

    /// <inheritdoc cref="ReadEdit(ReadOnlyMemory{byte}, Func{string, byte[]})"/>
    public static Model ReadModel(ReadOnlyMemory<byte> json, Func<string, byte[]>? payload = null)
    {
        using var document = JsonDocument.Parse(json);
        return Model(document.RootElement, payload);
    }

    /// <summary>For a model whose tables all stand in its JSON.</summary>
    public static Model ReadModel(JsonElement json) => Model(json, null);

    private static Dictionary<string, Func<JsonElement, Func<string, byte[]>?, Edit>> ReadersByType()
    {
        var readers = new Dictionary<string, Func<JsonElement, Func<string, byte[]>?, Edit>>
        {
            [nameof(ModelCreated)] = (json, payload) => new ModelCreated(Model(json.GetProperty("model"), payload)),
            [nameof(SettingChanged)] = (json, _) =>
                new SettingChanged(SettingNamed(Text(json, "setting")!), Text(json, "old")!, Text(json, "new")!),
            [nameof(AssumptionSet)] = (json, _) =>
                new AssumptionSet(Key(json), Object(json, "old", Statement), Statement(json.GetProperty("new"))),
            [nameof(AssumptionRemoved)] = (json, _) =>
                new AssumptionRemoved(Key(json), Statement(json.GetProperty("old"))),
        };
        void Items<T>(string noun, Func<JsonElement, Func<string, byte[]>?, T> item, Func<int, T?, T?, Edit> edit)
            where T : class
        {
            foreach (var verb in (string[])["Added", "Changed", "Removed"])
            {
                readers.Add(StoredNames.Pascal(noun) + verb, (json, payload) =>
                    edit(
                        Whole(json, "position")!.Value,
                        Object(json, "old", old => item(old, payload)),
                        Object(json, "new", @new => item(@new, payload))
                    )
                );
            }
        }

        void Order(string list) =>
            readers.Add(StoredNames.Pascal(list) + nameof(Reordered), (json, _) =>
                new Reordered(list, List(json, "order", index => index.GetInt32()), Text(json, "example")!)
            );

        Order(Reordered.Nodes);
        Order(Reordered.Scenarios);
        Items("scenario", (json, _) => Scenario(json), (position, old, @new) => new ScenarioEdit(position, old, @new));
        foreach (var kind in Enum.GetValues<NodeKind>().Except([NodeKind.Group, NodeKind.Member]))
        {
            Items(
                StoredNames.Spell(kind),
                (json, _) => Node(json),
                (position, old, @new) => new NodeEdit(position, old, @new)
            );
        }

        foreach (var kind in TableKinds.All)
        {
            Order(kind.Name);
            Items(
                kind.RowName,
                (json, payload) => Row(kind, json, payload),
                (position, old, @new) => new RowEdit(position, old, @new)
            );
            readers.Add(StoredNames.Pascal(kind.Name) + "Replaced", (json, payload) =>
                new TableReplaced(kind, Whole(json, "old_count")!.Value, Table(kind, json.GetProperty("new"), payload))
            );
        }

        return readers;
    }

    private static Model Model(JsonElement json, Func<string, byte[]>? payload)
    {
        if (Whole(json, "version") is var version and not JournalWriter.ModelVersion)
        {
            throw StoredNames.Unknown($"a model of version {version}");
        }

        var settings = new Settings("", default) { Source = At(json) };
        foreach (var setting in json.GetProperty("settings").EnumerateObject())
        {
            settings = SettingNamed(setting.Name).With(settings, setting.Value.GetString()!);
        }

        var statements = ImmutableDictionary.CreateBuilder<StatementKey, Statement>();
        foreach (var (key, statement) in List(json, "assumptions", item => Tuple.Create(Key(item), Statement(item))))
        {
            statements.Add(key, statement);
        }

        var model = new Model(settings)
        {
            Nodes = List(json, "nodes", Node),
            Statements = statements.ToImmutable(),
            Scenarios = List(json, "scenarios", Scenario),
        };
        foreach (var table in json.GetProperty("tables").EnumerateObject())
        {
            var kind = TableKinds.Find(table.Name) ?? throw StoredNames.Unknown($"the table '{table.Name}'");
            model = model.With(kind, Table(kind, table.Value, payload));
        }

        return model;
    }

    private static Setting SettingNamed(string name) =>
        Setting.Find(name) ?? throw StoredNames.Unknown($"the setting '{name}'");

    private static StatementKey Key(JsonElement json) => new(Text(json, "node")!, Text(json, "assumption")!);

    private static Statement Statement(JsonElement json) =>
        new()
        {
            Value = Number(json, "value"),
            Values = Numbers(json, "values"),
            Text = Text(json, "text"),
            History = Text(json, "history") is { } history
                ? new(history, StoredNames.Parse<ForecastMethod>(Text(json, "method")!), Number(json, "target"))
                : null,
            Exceptions = Numbers(json, "except"),
            Crystallisation = Text(json, "crystallisation") is { } method
                ? StoredNames.Parse<Crystallisation>(method)
                : null,
            CrystalliseAfter = Whole(json, "crystallise_after"),
            Key = Text(json, "key"),
            Source = At(json),
        };

    private static Node Node(JsonElement json) =>
        new(Text(json, "path")!, StoredNames.Parse<NodeKind>(Text(json, "kind")!))
        {
            SegmentKind = Text(json, "segment_kind") is { } kind
                ? SegmentKinds.Find(kind) ?? throw StoredNames.Unknown($"the name '{kind}'")
                : SegmentKinds.Default,
            Description = Text(json, "description") ?? "",
            LevelNames = Texts(json, "levels"),
            Covers = Texts(json, "covers"),
            Accepts = Text(json, "accepts") ?? "",
            Source = At(json),
        };

    private static Scenario Scenario(JsonElement json) =>
        new(Text(json, "name")!)
        {
            Parent = Text(json, "parent")!,
            Description = Text(json, "description") ?? "",
            Changes = List(json, "changes", Change),
            Source = At(json),
        };

    private static Change Change(JsonElement json) =>
        new(
            Text(json, "assumption")!,
            StoredNames.Parse<Operation>(Text(json, "operation")!),
            Statement(json.GetProperty("operand"))
        )
        {
            Nodes = Texts(json, "nodes"),
            From = Whole(json, "from"),
            To = Whole(json, "to"),
            Interpolate = json.TryGetProperty("interpolate", out var flag) && flag.GetBoolean(),
            KnownFrom = Text(json, "known_from") is { } date
                ? DateOnly.ParseExact(date, "O", CultureInfo.InvariantCulture)
                : null,
            Source = At(json),
        };

    private static ValueList<TableRow> Table(TableKind kind, JsonElement json, Func<string, byte[]>? payload)
    {
        if (Text(json, "payload") is not { } hash)
        {
            return List(json, "rows", row => Row(kind, row, payload));
        }

        using var document = JsonDocument.Parse(
            (payload ?? throw new ArgumentNullException(nameof(payload), $"The table {hash} is kept apart."))(hash)
        );
        return Table(kind, document.RootElement, null);
    }

    private static TableRow Row(TableKind kind, JsonElement json, Func<string, byte[]>? payload)
    {
        var cells = new Datum[kind.Columns.Count];
        foreach (var cell in json.GetProperty("cells").EnumerateObject())
        {
            var column = 0;
            while (!cell.NameEquals(kind.Columns[column].Name))
            {
                column =
                    column + 1 < cells.Length
                        ? column + 1
                        : throw StoredNames.Unknown($"the column '{cell.Name}' of {kind.Name}");
            }

            cells[column] =
                cell.Value.ValueKind == JsonValueKind.Number
                    ? new(cell.Value.GetDouble(), null)
                    : new(null, cell.Value.GetString());
        }

        PolicyBook? book;
        if (Text(json, "payload") is { } hash)
        {
            book = new PolicyBook(
                (payload ?? throw new ArgumentNullException(nameof(payload), $"The file {hash} is kept apart."))(hash),
                hash
            );
        }
        else
        {
            book = json.TryGetProperty("content", out var content)
                ? PolicyBook.FromBytes(content.GetBytesFromBase64())
                : null;
        }

        return new(kind, new(cells)) { Source = At(json), Book = book };
    }

    private static Source At(JsonElement json) =>
        json.TryGetProperty("at", out var at)
            ? new(new(at[0].GetString()!, at[1].GetInt32(), at[2].GetString()))
            : default;

    private static string? Text(JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static double? Number(JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetDouble() : null;

    private static int? Whole(JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) ? value.GetInt32() : null;

    private static NumberMap Numbers(JsonElement json, string name) =>
        json.TryGetProperty(name, out var values)
            ? new(
                values
                    .EnumerateObject()
                    .Select(entry => (int.Parse(entry.Name, CultureInfo.InvariantCulture), entry.Value.GetDouble()))
            )
            : NumberMap.Empty;

    private static ValueList<string> Texts(JsonElement json, string name) =>
        List(json, name, item => item.GetString()!);

    private static T? Object<T>(JsonElement json, string name, Func<JsonElement, T> read)
        where T : class => json.TryGetProperty(name, out var value) ? read(value) : null;

    private static ValueList<T> List<T>(JsonElement json, string name, Func<JsonElement, T> read) =>
        json.TryGetProperty(name, out var items) ? new([.. items.EnumerateArray().Select(read)]) : [];
}
