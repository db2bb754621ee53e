using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>A group drawn from a seed: a holding over generated insurers, with minorities, a foreign currency, a loan and at times method 2.</summary>
internal static class GeneratedGroup
{
    public static Model Of(int seed)
    {
        var random = new Random(seed);
        var model = Blank(random.Next(2, 5)).Holding("top", equity: 700, cash: 100)
            .Adopt(GeneratedModel.Of(3 * seed), "a").Adopt(GeneratedModel.Of((3 * seed) + 1), "b").Adopt(GeneratedModel.Of((3 * seed) + 2), "c")
            .Own("top", "a", 1, 400).Own("top", "b", 0.6, 200).Own("a", "c", random.Next(2) == 0 ? 0.8 : 1, 0, method: random.Next(1, 3)).Own("a", "b", 0.1, 0)
            .State("b", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1.2, 1.1, 1.25)))
            .State("top", ("payout_rate", 0.5))
            .Row(TableKinds.Debts, ("entity", "b"), ("name", "from top"), ("amount", 40), ("tier", random.Next(0, 4)), ("coupon", 0.05), ("issue_date", "2026-06-30"), ("call_date", "2028-06-30"), ("lender", "top"))
            .Row(TableKinds.Debts, ("entity", "c"), ("name", "from top"), ("amount", 20), ("tier", 2), ("coupon", 0.05), ("issue_date", "2027-01-01"), ("lender", "top"));
        return model
            .Scenario("claims", "central", Change("loss_ratio", Operation.Add, 0.3, 2027, 2027))
            .Scenario("sterling", "central", Change("exchange_rate", Operation.Multiply, 0.8, 2027));
    }

    public static Model Holding(this Model model, string name, double equity, double cash) => model
        .Node(name, NodeKind.Entity, ("undertaking", "holding"), ("opening_equity", equity), ("risk_free_rate", 0))
        .Row(TableKinds.Holdings, ("entity", name), ("name", "bank"), ("class", "cash"), ("rating", "AA"), ("market_value", cash));

    public static Model Own(this Model model, string owner, string entity, double share, double bookValue, int method = 1) =>
        model.Row(TableKinds.Participations, ("owner", owner), ("entity", entity), ("share", share), ("book_value", bookValue), ("method", method));

    /// <summary>Adds another model's only entity under a new name, without its scenarios and on a flat curve.</summary>
    public static Model Adopt(this Model model, Model other, string name)
    {
        string Renamed(string path) => path == Node.Root ? name : path.StartsWith(Entity, StringComparison.Ordinal) ? name + path[Entity.Length..] : $"{name}/{path}";
        model = model with
        {
            Nodes = [.. model.Nodes, .. other.Nodes.Select(node => node with { Path = Renamed(node.Path), Covers = [.. node.Covers.Select(Renamed)] })],
            Statements = model.Statements.SetItems(other.Statements.Select(s => KeyValuePair.Create(s.Key with { Node = Renamed(s.Key.Node) }, s.Value))),
        };
        foreach (var kind in (TableKind[])[TableKinds.Holdings, TableKinds.Debts])
        {
            model = model.With(kind, [.. model.Rows(kind), .. other.Rows(kind).Select(row => row.With("entity", name))]);
        }

        model = model.With(TableKinds.Exposures, [.. model.Rows(TableKinds.Exposures), .. other.Rows(TableKinds.Exposures).Select(row => row.With("node", Renamed(row.Text("node")!)))]);
        return other.Rows(TableKinds.Curve).Count > 0 ? model.State(name, ("risk_free_rate", 0.02)) : model;
    }
}
