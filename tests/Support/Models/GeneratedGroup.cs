using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>
/// A group drawn from a seed: a holding over generated insurers, with minorities, a foreign currency, a loan and at
/// times method 2.
/// </summary>
internal static class GeneratedGroup
{
    public static Model Of(int seed)
    {
        var random = new Random(seed);
        var model = Blank(random.Next(2, 5))
            .Holding("top", equity: 700, cash: 100)
            .Adopt(GeneratedModel.Of(3 * seed), "a")
            .Adopt(GeneratedModel.Of((3 * seed) + 1), "b")
            .Adopt(GeneratedModel.Of((3 * seed) + 2), "c")
            .Own("top", "a", 1, 400)
            .Own("top", "b", 0.6, 200)
            .Own("a", "c", random.Next(2) == 0 ? 0.8 : 1, 0, method: random.Next(1, 3))
            .Own("a", "b", 0.1, 0)
            .State("b", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1.2, 1.1, 1.25)))
            .State("b", ("established", seed % 2 == 0 ? "third_country" : "union"))
            .State("top", ("payout_rate", 0.5))
            .Row(
                TableKinds.Debts,
                ("entity", "b"),
                ("name", "from top"),
                ("amount", 40),
                ("tier", random.Next(0, 4)),
                ("coupon", 0.05),
                ("issue_date", "2026-06-30"),
                ("call_date", "2028-06-30"),
                ("lender", "top")
            )
            .Row(
                TableKinds.Debts,
                ("entity", "c"),
                ("name", "from top"),
                ("amount", 20),
                ("tier", 2),
                ("coupon", 0.05),
                ("issue_date", "2027-01-01"),
                ("lender", "top")
            );
        return (seed % 3 == 0 ? model : WithCaptive(model, random))
            .Scenario("claims", "central", Change("loss_ratio", Operation.Add, 0.3, 2027, 2027))
            .Scenario("sterling", "central", Change("exchange_rate", Operation.Multiply, 0.8, 2027));
    }

    public static Model Holding(this Model model, string name, double equity, double cash) =>
        model
            .Node(name, NodeKind.Entity, ("undertaking", "holding"), ("opening_equity", equity), ("risk_free_rate", 0))
            .Row(
                TableKinds.Holdings,
                ("entity", name),
                ("name", "bank"),
                ("class", "cash"),
                ("rating", "AA"),
                ("market_value", cash)
            );

    public static Model Own(
        this Model model,
        string owner,
        string entity,
        double share,
        double bookValue,
        int method = 1
    ) =>
        model.Row(
            TableKinds.Participations,
            ("owner", owner),
            ("entity", entity),
            ("share", share),
            ("book_value", bookValue),
            ("method", method)
        );

    /// <summary>Adds another model's only entity under a new name, without its scenarios and on a flat curve.</summary>
    public static Model Adopt(this Model model, Model other, string name)
    {
        string Renamed(string path) =>
            path == Node.Root ? name
            : path.StartsWith(Entity, StringComparison.Ordinal) ? name + path[Entity.Length..]
            : $"{name}/{path}";
        model = model with
        {
            Nodes =
            [
                .. model.Nodes,
                .. other.Nodes.Select(node =>
                    node with
                    {
                        Path = Renamed(node.Path),
                        Covers = [.. node.Covers.Select(Renamed)],
                    }
                ),
            ],
            Statements = model.Statements.SetItems(
                other.Statements.Select(s => KeyValuePair.Create(s.Key with { Node = Renamed(s.Key.Node) }, s.Value))
            ),
        };
        model = model.With(
            TableKinds.FundHoldings,
            [.. model.Rows(TableKinds.FundHoldings).Union(other.Rows(TableKinds.FundHoldings))]
        );
        foreach (
            var kind in (TableKind[])
                [TableKinds.Holdings, TableKinds.Derivatives, TableKinds.Debts, CounterpartyTableKinds.Debtors]
        )
        {
            model = model.With(
                kind,
                [.. model.Rows(kind), .. other.Rows(kind).Select(row => row.With("entity", name))]
            );
        }

        model = model.With(
            CounterpartyTableKinds.Reinsurers,
            [
                .. model.Rows(CounterpartyTableKinds.Reinsurers),
                .. other
                    .Rows(CounterpartyTableKinds.Reinsurers)
                    .Select(row => row.With("treaty", Renamed(row.Text("treaty")!))),
            ]
        );
        model = model.With(
            TableKinds.SegmentCurrencies,
            [
                .. model.Rows(TableKinds.SegmentCurrencies),
                .. other.Rows(TableKinds.SegmentCurrencies).Select(row => row.With("node", Renamed(row.Text("node")!))),
            ]
        );
        model = model.With(
            TableKinds.Exposures,
            [
                .. model.Rows(TableKinds.Exposures),
                .. other.Rows(TableKinds.Exposures).Select(row => row.With("node", Renamed(row.Text("node")!))),
            ]
        );
        return other.Rows(TableKinds.Curve).Count > 0 ? model.State(name, ("risk_free_rate", 0.02)) : model;
    }

    /// <summary>
    /// A captive that its owner and the others cede to, in part, and that retrocedes outside and back into the group.
    /// </summary>
    private static Model WithCaptive(Model model, Random random)
    {
        model = model
            .Captive("re", equity: 300, cash: 300)
            .Own("a", "re", 1, 0, method: random.Next(4) == 0 ? 2 : 1)
            .State("re", ("risk_free_rate", 0.01), ("admin_rate", 0.02), ("handling_rate", 0.01));
        foreach (var cedant in (string[])["a", "b", "c"])
        {
            var treaty = Modeling.Models.Node.TreatyPath(cedant, "inside");
            (string, object)[] terms = random.Next(3) switch
            {
                0 => [("type", "stop_loss"), ("premium_share", 0.03), ("priority", 0.6), ("limit", 0.5)],
                1 =>
                [
                    ("type", "excess_of_loss"),
                    ("premium_share", 0.05),
                    ("claims_share", 0.04),
                    ("event_retention", 5),
                    ("event_limit", 50),
                    ("reinstatements", 1),
                ],
                _ =>
                [
                    ("type", "quota_share"),
                    ("share", Years(0.3, 0.4)),
                    ("commission_max", 0.3),
                    ("commission_max_at", 0.5),
                    ("commission_min", 0.1),
                    ("commission_min_at", 0.9),
                ],
            };
            model = model
                .State(cedant, ("basis", "accident_year"))
                .TreatyOf(cedant, "inside", [], terms)
                .Row(CounterpartyTableKinds.Reinsurers, ("treaty", treaty), ("reinsurer", "re"), ("share", 0.8))
                .Row(
                    CounterpartyTableKinds.Reinsurers,
                    ("treaty", treaty),
                    ("reinsurer", "outside"),
                    ("rating", "A"),
                    ("share", 0.2)
                )
                .Accepting(
                    $"re/from_{cedant}",
                    treaty,
                    [],
                    ("line_of_business", random.Next(2) == 0 ? "np_property" : "fire_property")
                );
        }

        return model
            .TreatyOf(
                "re",
                "outward",
                [],
                ("type", "quota_share"),
                ("share", 0.25),
                ("commission_rate", 0.2),
                ("reinsurer", "outside"),
                ("reinsurer_rating", "A")
            )
            .Captive("second", equity: 100, cash: 100)
            .Own("top", "second", 1, 0)
            .TreatyOf("re", "onward", ["from_b"], ("type", "quota_share"), ("share", 0.5), ("reinsurer", "second"))
            .Accepting("second/from_re", "onward", [], ("line_of_business", "miscellaneous"));
    }
}
