using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Projection.Files.Documents;

/// <summary>Reads YAML, and so JSON, into a tree whose values know their line.</summary>
internal sealed class YamlReader
{
    private readonly Dictionary<AnchorName, (Entry Value, int Size, int Height)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private readonly FaultList faults;
    private int size;
    private int deepest;

    private YamlReader(string text, string file, FaultList faults)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
        this.faults = faults;
    }

    /// <exception cref="InputException">The file cannot be read or parsed at all.</exception>
    public static Entry Read(string path, FaultList faults)
    {
        using var text = InputFile.Decode(path, InputFile.ReadBytes(path, Limits.DocumentBytes));
        return Parse(text.ReadToEnd(), path, faults);
    }

    public static Entry Parse(string text, string file, FaultList faults)
    {
        // A no-break space, pasted or typed on a French keyboard, cannot be told from a space by eye.
        text = text.Replace(":\u00a0", ": ", StringComparison.Ordinal);

        // JSON may be indented with tabs, which YAML forbids; a JSON string cannot hold a bare one.
        var document = new YamlReader(
            text.AsSpan().TrimStart() is ['{' or '[', ..] ? text.Replace('\t', ' ') : text,
            file,
            faults
        );
        try
        {
            return document.ReadRoot();
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (int)(e is YamlException syntax ? syntax.Start.Line : document.parser.Current?.End.Line ?? 0);
            var tabbed = Array.FindIndex(text.Split('\n'), written => written.TrimStart(' ').StartsWith('\t')) + 1;
            var hasTab = tabbed > 0 && (e.Message.Contains("tab", StringComparison.Ordinal) || tabbed - line is 0 or 1);
            throw new InputException(
                new Location(file, hasTab ? tabbed : line),
                "this is not valid YAML or JSON" + (e is YamlException ? $" ({e.Message.TrimEnd('.')})" : ""),
                hasTab
                    ? "Indent with spaces, not tabs"
                    : "Check the indentation, brackets and quotation marks here and just above; quote text that holds ': ' or starts with a sign"
            );
        }
    }

    private Location Here => new(file, (int)(parser.Current?.Start.Line ?? 0));

    private Entry ReadRoot()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            throw new InputException(new Location(file), "the file is empty", "Write its keys and values");
        }

        var root = ReadValue(1);
        parser.Consume<Events.DocumentEnd>();
        return parser.Accept<Events.StreamEnd>(out _)
            ? root
            : throw new InputException(Here, "a second document starts here", "Remove the '---' line");
    }

    private Entry ReadValue(int depth)
    {
        var start = parser.Consume<Events.ParsingEvent>();
        var where = new Location(file, (int)start.Start.Line);
        if (start is Events.AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value, out var target))
            {
                throw new InputException(
                    where,
                    $"the alias *{alias.Value} names no anchor that ends above it",
                    $"Mark the value to repeat with &{alias.Value}, or quote the text"
                );
            }

            Count(target.Size, depth + target.Height, where);
            return target.Value;
        }

        var sizeBefore = size;
        var deepestBefore = deepest;
        deepest = 0;
        Count(1, depth, where);
        Entry value = start switch
        {
            Events.Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new Scalar(
                null,
                where,
                faults
            ),
            Events.Scalar scalar => new Scalar(scalar.Value, where, faults),
            Events.SequenceStart => ReadSequence(where, depth),
            Events.MappingStart => ReadMapping(where, depth),
            _ => throw new YamlException(start.Start, start.End, "A value is missing"),
        };
        if (start is Events.NodeEvent { Anchor.IsEmpty: false } node)
        {
            anchors[node.Anchor] = (value, size - sizeBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return value;
    }

    private void Count(int values, int depth, Location where)
    {
        size += values;
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Nesting)
        {
            throw new InputException(
                where,
                $"values are nested deeper than the limit of {Limits.Nesting} levels",
                "Flatten the structure"
            );
        }

        if (size > Limits.DocumentValues)
        {
            throw new InputException(
                where,
                $"with its aliases expanded, the file has more than the limit of {Limits.DocumentValues:N0} values",
                "Move tabular data to tables"
            );
        }
    }

    private Sequence ReadSequence(Location where, int depth)
    {
        var values = new List<Entry>();
        var previous = (Events.Scalar?)null;
        var tight = false;
        var spaced = false;
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            var number = parser.Current
                is Events.Scalar { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9' or '-', ..] } scalar
                ? scalar
                : null;
            if (previous is not null && number?.Start.Line == previous.End.Line)
            {
                (tight, spaced) = number.Start.Index == previous.End.Index + 1 ? (true, spaced) : (tight, true);
            }

            previous = number;
            values.Add(ReadValue(depth + 1));
        }

        // [1,200, 1,300] is valid YAML for four numbers, and never meant so.
        if (tight && spaced)
        {
            faults.Error(
                where,
                "some commas of this list have no space after them, so they may be meant as part of a number",
                "Write numbers without commas, and a space after each comma between them"
            );
        }

        return new Sequence(values, where, faults);
    }

    private Mapping ReadMapping(Location where, int depth)
    {
        var pairs = new List<Pair>();
        var merged = new List<Pair>();
        var seen = new Dictionary<string, Location>(Names.Comparer);
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            var merges = parser.Current is Events.Scalar { Style: ScalarStyle.Plain, Value: "<<" };
            var key = ReadValue(depth + 1);
            var value = ReadValue(depth + 1);
            if (key is not Scalar { Value: { } name })
            {
                key.Error("a key must be a name", "Write a name before the colon, in quotation marks if it is 'null'");
            }
            else if (merges)
            {
                merged.AddRange(value.Items().SelectMany(item => item.Map()?.Pairs ?? []));
            }
            else if (seen.TryAdd(name, key.Where))
            {
                pairs.Add(new Pair(name, key.Where, value));
            }
            else
            {
                key.Error(
                    $"the key {UserText.Quote(name)} is already given on line {seen[name].Line}",
                    "Keep one of the two"
                );
            }
        }

        return new Mapping([.. merged.Where(pair => seen.TryAdd(pair.Key, pair.Where)), .. pairs], where, faults);
    }
}
