using System.Globalization;
using System.Text.Json;

namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// A number of a rule set, or an ordered group of named nodes. The items of a list are named 0, 1, 2 and so on. A group
/// whose name starts with <c>correlation</c> is the lower triangle of a matrix: each row's cells are named after the
/// rows above it.
/// </summary>
internal sealed class RuleNode
{
    private readonly string[] keys;
    private readonly RuleNode[] children;
    private readonly double number;

    private RuleNode(double number)
    {
        this.number = number;
        keys = [];
        children = [];
        IsNumber = true;
    }

    private RuleNode(string[] keys, RuleNode[] children)
    {
        this.keys = keys;
        this.children = children;
    }

    public static RuleNode Empty { get; } = new([], []);

    public bool IsNumber { get; }

    public double Number =>
        IsNumber
            ? number
            : throw new InvalidOperationException($"The group of {string.Join(", ", keys)} is not a number.");

    public IReadOnlyList<string> Keys => keys;

    public RuleNode this[string path] =>
        Find(path) ?? throw new ArgumentException($"The rules have no parameter '{path}'.", nameof(path));

    public RuleNode this[int index] => children[index];

    /// <summary>The node at a dotted path below this one, spelt exactly.</summary>
    public RuleNode? Find(string path)
    {
        var dot = path.IndexOf('.');
        var index = Array.IndexOf(keys, dot < 0 ? path : path[..dot]);
        if (index < 0)
        {
            return null;
        }

        return dot < 0 ? children[index] : children[index].Find(path[(dot + 1)..]);
    }

    public double[] Numbers() => Array.ConvertAll(children, child => child.Number);

    /// <summary>The keys of a table by maturity or by year, as numbers in the order of <see cref="Numbers"/>.</summary>
    public double[] NumericKeys() => Array.ConvertAll(keys, key => double.Parse(key, CultureInfo.InvariantCulture));

    public CorrelationMatrix Matrix()
    {
        var cells = new double[keys.Length * keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            cells[(i * keys.Length) + i] = 1;
            for (var j = 0; j < i; j++)
            {
                cells[(i * keys.Length) + j] = cells[(j * keys.Length) + i] = children[i][j].Number;
            }
        }

        return new CorrelationMatrix(keys, cells);
    }

    /// <summary>The dotted path of every number below this node.</summary>
    public IEnumerable<string> Paths() =>
        keys.SelectMany((key, i) => children[i].IsNumber ? [key] : children[i].Paths().Select(path => $"{key}.{path}"));

    /// <summary>A copy with another number at a path that exists.</summary>
    public RuleNode With(ReadOnlySpan<string> path, double value)
    {
        if (path.IsEmpty)
        {
            return new RuleNode(value);
        }

        var copy = (RuleNode[])children.Clone();
        var index = Array.IndexOf(keys, path[0]);
        copy[index] = children[index].With(path[1..], value);
        return new RuleNode(keys, copy);
    }

    /// <summary>
    /// Lays a JSON object over this group: objects merge; lists, tables and numbers replace; null removes; text is for
    /// the reader.
    /// </summary>
    public RuleNode Overlay(JsonElement json, bool isMatrix = false)
    {
        var names = new List<string>(keys);
        var nodes = new List<RuleNode>(children);
        foreach (var property in json.EnumerateObject())
        {
            var name = property.Name;
            var value = property.Value;
            if (value.ValueKind == JsonValueKind.String)
            {
                continue;
            }

            var index = names.IndexOf(name);
            if (index < 0)
            {
                index = names.Count;
                names.Add(name);
                nodes.Add(Empty);
            }

            if (value.ValueKind == JsonValueKind.Null)
            {
                names.RemoveAt(index);
                nodes.RemoveAt(index);
                continue;
            }

            nodes[index] =
                value.ValueKind == JsonValueKind.Object
                    ? (IsTable(value) ? Empty : nodes[index]).Overlay(
                        value,
                        name.StartsWith("correlation", StringComparison.Ordinal)
                    )
                    : Read(value, isMatrix ? names : null);
        }

        return new RuleNode([.. names], [.. nodes]);
    }

    /// <summary>A table gives numbers by maturity or by year.</summary>
    private static bool IsTable(JsonElement json)
    {
        var properties = json.EnumerateObject();
        return properties.MoveNext()
            && properties.Current.Value.ValueKind == JsonValueKind.Number
            && char.IsAsciiDigit(properties.Current.Name[0]);
    }

    private static RuleNode Read(JsonElement json, List<string>? labels)
    {
        if (json.ValueKind == JsonValueKind.Number)
        {
            return new RuleNode(json.GetDouble());
        }

        var names = new string[json.GetArrayLength()];
        var nodes = new RuleNode[json.GetArrayLength()];
        var i = 0;
        foreach (var item in json.EnumerateArray())
        {
            names[i] = labels?[i] ?? i.ToString(CultureInfo.InvariantCulture);
            nodes[i++] = Read(item, null);
        }

        return new RuleNode(names, nodes);
    }
}
