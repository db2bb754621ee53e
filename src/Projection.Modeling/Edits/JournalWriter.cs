using System.Buffers;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// Writes edits and whole models as the JSON that a journal keeps for ever. <see cref="JournalReader"/> reads it.
/// </summary>
internal sealed class JournalWriter(Utf8JsonWriter json, IDictionary<string, byte[]>? payloads)
{
    /// <summary>The version of a whole model's stored form.</summary>
    public const int ModelVersion = 1;

    /// <summary>A table with more rows than this is kept apart.</summary>
    public const int MostInlineRows = 50;

    /// <param name="payloads">
    /// Receives each large table under its SHA-256, which the JSON then names. Without it, tables stand in the JSON.
    /// </param>
    public static byte[] Write(Edit edit, IDictionary<string, byte[]>? payloads = null) =>
        Bytes(payloads, writer => writer.Edit(edit));

    /// <inheritdoc cref="Write(Edit, IDictionary{string, byte[]})"/>
    public static byte[] Write(Model model, IDictionary<string, byte[]>? payloads = null) =>
        Bytes(payloads, writer => writer.Model(model));

    private static byte[] Bytes(IDictionary<string, byte[]>? payloads, Action<JournalWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            write(new(json, payloads));
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private void Edit(Edit edit)
    {
        json.WriteString("type", edit.Type);
        json.WriteNumber("version", edit.Version);
        At(edit.Source);
        switch (edit)
        {
            case ModelCreated created:
                Object("model", created.Model, Model);
                break;
            case SettingChanged changed:
                json.WriteString("setting", changed.Setting.Name);
                json.WriteString("old", changed.Old);
                json.WriteString("new", changed.New);
                break;
            case AssumptionSet set:
                Key(set.Key);
                Object("old", set.Old, Statement);
                Object("new", set.New, Statement);
                break;
            case AssumptionRemoved removed:
                Key(removed.Key);
                Object("old", removed.Old, Statement);
                break;
            case NodeEdit node:
                Item(node, Node);
                break;
            case ScenarioEdit scenario:
                Item(scenario, Scenario);
                break;
            case RowEdit row:
                Item(row, Row);
                break;
            case TableReplaced table:
                json.WriteNumber("old_count", table.OldCount);
                Object("new", table.Rows, rows => Table(table.Kind, rows));
                break;
            case Reordered reordered:
                Array("order", reordered.Order, json.WriteNumberValue);
                json.WriteString("example", reordered.Example);
                break;
            default:
                throw new ArgumentException($"{edit.Type} has no stored form.", nameof(edit));
        }
    }

    private void Item<T>(ItemEdit<T> edit, Action<T> write)
        where T : class
    {
        json.WriteNumber("position", edit.Position);
        Object("old", edit.Old, write);
        Object("new", edit.New, write);
    }

    private void Model(Model model)
    {
        json.WriteNumber("version", ModelVersion);
        At(model.Settings.Source);
        json.WriteStartObject("settings");
        foreach (var setting in Setting.All)
        {
            json.WriteString(setting.Name, setting.TextIn(model.Settings));
        }

        json.WriteEndObject();
        Objects("nodes", model.Nodes, Node);
        Objects(
            "assumptions",
            [
                .. model
                    .Statements.Keys.OrderBy(key => key.Node, StringComparer.Ordinal)
                    .ThenBy(key => key.Assumption, StringComparer.Ordinal),
            ],
            key =>
            {
                Key(key);
                Statement(model.Statements[key]);
            }
        );
        Objects("scenarios", model.Scenarios, Scenario);
        json.WriteStartObject("tables");
        foreach (var kind in TableKinds.All.Where(kind => model.Rows(kind).Count > 0))
        {
            Object(kind.Name, model.Rows(kind), rows => Table(kind, rows));
        }

        json.WriteEndObject();
    }

    private void Key(StatementKey key)
    {
        json.WriteString("node", key.Node);
        json.WriteString("assumption", key.Assumption);
    }

    private void Statement(Statement statement)
    {
        Number("value", statement.Value);
        Numbers("values", statement.Values);
        Text("text", statement.Text);
        Text("history", statement.History?.Name);
        Text("method", statement.History is { } history ? StoredNames.Spell(history.Method) : null);
        Number("target", statement.History?.Target);
        Numbers("except", statement.Exceptions);
        Text("crystallisation", statement.Crystallisation is { } method ? StoredNames.Spell(method) : null);
        Number("crystallise_after", statement.CrystalliseAfter);
        Text("key", statement.Key);
        At(statement.Source);
    }

    private void Node(Node node)
    {
        json.WriteString("path", node.Path);
        json.WriteString("kind", StoredNames.Spell(node.Kind));
        Text("segment_kind", node.StatedKind.Length == 0 ? null : node.StatedKind);
        Text("description", node.Description.Length > 0 ? node.Description : null);
        Array("levels", node.LevelNames, json.WriteStringValue);
        Array("covers", node.Covers, json.WriteStringValue);
        Text("accepts", node.Accepts.Length == 0 ? null : node.Accepts);
        At(node.Source);
    }

    private void Scenario(Scenario scenario)
    {
        json.WriteString("name", scenario.Name);
        json.WriteString("parent", scenario.Parent);
        Text("description", scenario.Description.Length > 0 ? scenario.Description : null);
        Objects("changes", scenario.Changes, Change);
        At(scenario.Source);
    }

    private void Change(Change change)
    {
        json.WriteString("assumption", change.Assumption);
        json.WriteString("operation", StoredNames.Spell(change.Operation));
        Object("operand", change.Operand, Statement);
        Array("nodes", change.Nodes, json.WriteStringValue);
        Number("from", change.From);
        Number("to", change.To);
        if (change.Interpolate)
        {
            json.WriteBoolean("interpolate", true);
        }

        Text("known_from", change.KnownFrom is { } date ? $"{date:O}" : null);
        At(change.Source);
    }

    private void Table(TableKind kind, ValueList<TableRow> rows)
    {
        if (payloads is null || rows.Count <= MostInlineRows || kind == LoanTableKinds.Policies)
        {
            Objects("rows", rows, Row);
            return;
        }

        var payload = Bytes(null, writer => writer.Table(kind, rows));
        var hash = Convert.ToHexStringLower(SHA256.HashData(payload));
        payloads[hash] = payload;
        json.WriteString("payload", hash);
    }

    private void Row(TableRow row)
    {
        json.WriteStartObject("cells");
        for (var i = 0; i < row.Cells.Count; i++)
        {
            Number(row.Kind.Columns[i].Name, row.Cells[i].Number);
            Text(row.Kind.Columns[i].Name, row.Cells[i].Text);
        }

        json.WriteEndObject();
        if (row.Book is { } book && payloads is not null)
        {
            payloads[book.Hash] = book.Bytes;
            json.WriteString("payload", book.Hash);
        }
        else if (row.Book is not null)
        {
            json.WriteBase64String("content", row.Book.Bytes);
        }

        At(row.Source);
    }

    /// <summary>A place is its file, its line and its column.</summary>
    private void At(Source source)
    {
        if (source.Location is { File.Length: > 0 } location)
        {
            json.WriteStartArray("at");
            json.WriteStringValue(location.File);
            json.WriteNumberValue(location.Line);
            json.WriteStringValue(location.Column);
            json.WriteEndArray();
        }
    }

    private void Number(string name, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    private void Text(string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private void Numbers(string name, NumberMap values) => Object(name, values.Count > 0 ? values : null, _ =>
        {
            foreach (var (index, value) in values)
            {
                json.WriteNumber($"{index}", value);
            }
        });

    private void Object<T>(string name, T? item, Action<T> write)
        where T : class
    {
        if (item is not null)
        {
            json.WriteStartObject(name);
            write(item);
            json.WriteEndObject();
        }
    }

    private void Objects<T>(string name, IReadOnlyList<T> items, Action<T> write) => Array(name, items, item =>
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        });

    private void Array<T>(string name, IReadOnlyList<T> items, Action<T> write)
    {
        if (items.Count > 0)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }
}
