using Projection.Actuarial.Assets;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Modeling.Faults;
using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>
/// Declares the tables that complete the holdings: what funds hold, hedges, and the currencies to match.
/// </summary>
internal static class InvestmentTableKinds
{
    /// <summary>The columns that a line of a fund has in common with a holding, besides its name and class.</summary>
    public static IReadOnlyList<string> Terms { get; } =
    [
        "issuer",
        "rating",
        "currency",
        "coupon",
        "maturity",
        "duration",
        "is_indexed",
        "is_bank",
        "solvency_ratio",
        "spread_stress",
        "maturity_date",
        "margin",
        "call_date",
        "is_amortising",
    ];

    public static TableKind FundHoldings(TableKind holdings)
    {
        TableColumn Like(string column) => holdings.Columns[holdings.IndexOf(column)];
        return new(
            "fund_holdings",
            "fund holding",
            "What each fund holds, line by line or as a target mix. The part that its rows leave is type 2 equity.",
            [
                new(
                    "fund",
                    Text,
                    "The name of a holding of class fund, in any entity, or of a fund within a fund.",
                    IsKey: true,
                    IsRequired: true
                ),
                new(
                    "share",
                    Number,
                    "The line's share of the fund's market value. Only cash can be negative.",
                    IsRequired: true
                ),
                new("name", Text, "The line's name; by default its class.", IsKey: true),
                Like("class") with
                {
                    IsKey = true,
                },
                .. Terms.Select(column =>
                    column == "currency"
                        ? Like(column) with
                        {
                            Help = "The ISO code; by default the fund's.",
                        }
                        : Like(column)
                ),
                new("price", Number, "Of debt, its market value over its nominal; by default 1."),
            ]
        );
    }

    public static TableKind SegmentCurrencies() =>
        new(
            "segment_currencies",
            "segment currency",
            "The foreign currencies in which segments are written. Their amounts are stated in the entity's currency, at opening exchange rates.",
            new("node", Text, "The segment.", IsKey: true, IsRequired: true),
            new("currency", Text, "The ISO code.", IsKey: true, IsRequired: true),
            new("share", Number, "The part of the segment that is in that currency; by default all of it.")
        );

    public static TableKind Derivatives(TableColumn entity) =>
        new(
            "derivatives",
            "derivative",
            "The hedges in force at the valuation date, in the entity's currency and the model's unit.",
            entity,
            new("name", Text, "The contract's name.", IsKey: true, IsRequired: true),
            new("type", Text, "The kind of contract.", IsRequired: true) { Choices = Names.All<DerivativeType>() },
            new(
                "notional",
                Number,
                "The currency sold, the principal on which the fixed rate is received, or the value of the equities covered. Negative to buy a currency or to pay the fixed rate.",
                IsRequired: true
            ),
            new(
                "currency",
                Text,
                "The ISO code of a forward's foreign currency, or of a swap; by default the entity's."
            ),
            new("maturity", Number, "Years to expiry."),
            new("maturity_date", Date, "The date of expiry, in place of maturity."),
            new(
                "market_value",
                Number,
                "Also its book value; negative if it is owed. By default 0, but a put needs one."
            ),
            new("strike", Number, "Of a put, over today's price; by default 1."),
            new(
                "renewal_term",
                Number,
                "The years for which a forward or a put is renewed. Without it, the contract runs off."
            ),
            new("renewal_strike", Number, "That of each new put, over the price of its day; by default strike."),
            new("counterparty", Text, "The bank's group.", IsRequired: true),
            new("rating", Text, "Its rating or credit quality step; by default it is an unrated bank."),
            new("clearing", Text, "The case of Article 192(3) to (3c); by default other.")
            {
                Choices = Names.All<DerivativeKind>(),
            },
            new(
                "collateral_share",
                Number,
                "The risk-adjusted collateral held, over what the counterparty owes; by default 0."
            )
        );
}
