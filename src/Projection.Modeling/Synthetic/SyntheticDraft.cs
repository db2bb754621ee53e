using System.Collections.Immutable;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Synthetic;

/// <summary>A model being invented, and the seeded draws that it is made from.</summary>
internal sealed class SyntheticDraft(int seed)
{
    private readonly RandomStream stream = RandomStream.Named(seed, "synthetic model");
    private readonly Dictionary<StatementKey, Statement> statements = [];
    private readonly List<TableRow> rows = [];
    private long drawn;

    public List<Node> Nodes { get; } = [];

    public double Between(double low, double high, int decimals = 4) =>
        Math.Round(low + ((high - low) * stream.Uniform(drawn++, 0)), decimals);

    public bool Chance(double probability) => Between(0, 1, 9) < probability;

    public int Below(int count) => Math.Min(count - 1, (int)Between(0, count, 9));

    public T Any<T>(params T[] choices) => choices[Below(choices.Length)];

    /// <summary>Each value is a number, a text or a statement.</summary>
    public void State(string node, params (string Assumption, object Value)[] values)
    {
        foreach (var (assumption, value) in values)
        {
            statements[new(node, assumption)] = value switch
            {
                Statement statement => statement,
                string text => Statement.FromText(text),
                int whole => Statement.FromNumber(whole),
                _ => Statement.FromNumber((double)value),
            };
        }
    }

    public void Row(TableKind kind, params (string, Datum)[] cells) => rows.Add(TableRow.Create(kind, cells));

    public Model Build(Settings settings) =>
        rows.GroupBy(row => row.Kind)
            .Aggregate(
                new Model(settings) { Nodes = [.. Nodes], Statements = statements.ToImmutableDictionary() },
                (model, table) => model.With(table.Key, [.. table])
            );
}
