using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>
/// Adds to a generated model a fund, debt with special terms, hedges and foreign business. New equity pays for them.
/// </summary>
internal static class GeneratedInvestments
{
    /// <summary>
    /// Treaties and contract groups stay at opening exchange rates, so they add up to the accounts only so.
    /// </summary>
    public static Model InOneCurrency(this Model model) => model.With(TableKinds.SegmentCurrencies, []);

    /// <summary>With its derivatives closed for cash.</summary>
    public static Model Unhedged(this Model model) =>
        model
            .Fund(model.Rows(TableKinds.Derivatives).Sum(row => row.Number("market_value") ?? 0))
            .With(TableKinds.Derivatives, []);

    public static Model WithInvestments(this Model model, int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var fund = $"fund {seed}";
        var bookValue = Any(50, 60, 70);
        var forward = Any(-0.5, 0, 0.5);
        var swap = Any(-1, 0, 1);
        const double Put = 1;
        const double Bonds = 4 * 10;
        void Bond(string name, string kind, params (string, Datum)[] terms) =>
            model = model.Row(
                TableKinds.Holdings,
                [("name", name), ("class", kind), ("rating", "A"), ("market_value", 10), .. terms]
            );
        void Line(string kind, double share, params (string, Datum)[] terms) =>
            model = model.Row(TableKinds.FundHoldings, [("fund", fund), ("class", kind), ("share", share), .. terms]);
        void Hedge(string type, double notional, double value, params (string, Datum)[] terms) =>
            model = model.Row(
                TableKinds.Derivatives,
                [
                    ("name", type),
                    ("type", type),
                    ("notional", notional),
                    ("market_value", value),
                    ("counterparty", Any("x", "z")),
                    ("rating", "A"),
                    .. terms,
                ]
            );

        model = model.Row(
            TableKinds.Holdings,
            ("name", fund),
            ("class", "fund"),
            ("market_value", 60),
            ("book_value", bookValue)
        );
        Line("equity_type1", 0.4, ("currency", "CHF"));
        Line("corporate_bond", 0.3, ("rating", "BBB"), ("duration", 3));
        Line("government_bond", 0.25, ("coupon", 0.01), ("maturity_date", "2031-05-25"), ("price", 0.95));
        Line("cash", 0.05);
        Bond(
            "region",
            "regional_government_bond",
            ("issuer", "Region"),
            ("coupon", 0.02),
            ("maturity_date", "2029-09-30")
        );
        Bond(
            "floater",
            "corporate_bond",
            ("margin", 0.01),
            ("maturity", Any(0.5, 3, 4.25)),
            ("is_amortising", Any("yes", "no"))
        );
        Bond(
            "callable",
            "corporate_bond",
            ("coupon", Any(0.02, 0.06)),
            ("maturity", 8.5),
            ("call_date", Any("2026-06-30", "2028-06-30"))
        );
        Bond("sinking", "infrastructure_bond", ("coupon", 0.03), ("maturity", Any(2, 6.75)), ("is_amortising", "yes"));
        Hedge(
            "currency_forward",
            20,
            forward,
            ("currency", "CHF"),
            ("maturity", Any(0.25, 2.5)),
            ("renewal_term", Any<Datum>(default, 0.25))
        );
        Hedge(
            "interest_rate_swap",
            Any(-40, 40),
            swap,
            ("maturity", Any(1.5, 7)),
            ("clearing", Any("cleared", "margined")),
            ("collateral_share", 1)
        );
        Hedge(
            "equity_put",
            20,
            Put,
            ("strike", 0.9),
            ("maturity", Any(0.5, 1, 2)),
            ("renewal_term", Any<Datum>(default, 1))
        );
        if (random.Next(2) == 0)
        {
            var first = model.Nodes.First(node => node is { Kind: NodeKind.Segment, StatedKind: "" }).Path;
            model = model
                .Row(TableKinds.SegmentCurrencies, ("node", first), ("currency", "CHF"), ("share", Any(0.4, 1)))
                .Scenario("franc", "central", Change("currency_shock", Operation.Set, Any(-0.2, 0.3), 2026, 2027));
        }

        var equity = model.Statements[new(Entity, "opening_equity")].Value!.Value;
        return model.State(Entity, ("opening_equity", equity + bookValue + Bonds + forward + swap + Put));
    }
}
