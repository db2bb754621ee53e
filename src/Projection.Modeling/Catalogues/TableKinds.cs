using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;
using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>The catalogue of a model's tables, other than those of assumptions.</summary>
internal static class TableKinds
{
    /// <summary>The class of a holding that is looked through.</summary>
    public const string FundClass = "fund";

    private static readonly TableColumn Entity = new(
        "entity",
        Text,
        "The entity; it may be left out if the model has one.",
        IsKey: true
    );
    private static readonly TableColumn Currency = new(
        "currency",
        Text,
        "The ISO code; by default the model's.",
        IsKey: true
    );
    private static readonly TableColumn Peril = new(
        "peril",
        Text,
        "The catastrophe scenario.",
        IsKey: true,
        IsRequired: true
    )
    {
        Choices = Names.All<Peril>(),
    };
    private static readonly TableColumn Country = new("country", Text, "The ISO code of the country.", IsKey: true);
    private static readonly TableColumn Zone = new("zone", Whole, "The number of the risk zone.", IsKey: true);

    public static TableKind Holdings { get; } =
        new(
            "holdings",
            "holding",
            "The investments at the valuation date, line by line or by class, in the entity's currency and the model's unit.",
            Entity,
            new("name", Text, "The line's name.", IsKey: true, IsRequired: true),
            new("class", Text, "The asset class.", IsRequired: true)
            {
                Choices = [.. Names.All<AssetClass>(), FundClass],
            },
            new(
                "issuer",
                Text,
                "The issuer's group, the bank or the building. A line without one is taken as diversified."
            ),
            new("rating", Text, "A rating or a credit quality step; by default unrated."),
            Currency with
            {
                IsKey = false,
                Help = "The ISO code; by default the entity's.",
            },
            new("market_value", Number, "With accrued interest.", IsRequired: true),
            new("book_value", Number, "By default the market value."),
            new("nominal", Number, "The amount redeemed; by default the book value."),
            new("coupon", Number, "The yearly rate on the nominal or balance; by default the risk-free rate."),
            new("maturity", Number, "Years to redemption."),
            new(
                "duration",
                Number,
                "Modified duration. Without a maturity, the line is a portfolio kept at this duration."
            ),
            new("is_indexed", Text, "Whether a bond of another class than index_linked_bond follows inflation.")
            {
                Choices = ["yes", "no"],
            },
            new("is_bank", Text, "Whether an unrated issuer is a bank that meets its capital requirements.")
            {
                Choices = ["yes", "no"],
            },
            new("solvency_ratio", Number, "The coverage ratio of an unrated insurer."),
            new("collateral", Number, "The risk-adjusted value of what secures the line."),
            new("spread_stress", Number, "An entered spread stress, as a share of value."),
            new("maturity_date", Date, "The date of redemption, in place of maturity."),
            new(
                "margin",
                Number,
                "In place of a coupon, what floating-rate debt pays over the risk-free rate; 0 if nothing."
            ),
            new("call_date", Date, "The date from which the issuer may redeem at par."),
            new("is_amortising", Text, "Whether the nominal is repaid in equal yearly parts.")
            {
                Choices = ["yes", "no"],
            }
        );

    public static TableKind FundHoldings { get; } = InvestmentTableKinds.FundHoldings(Holdings);

    public static TableKind Derivatives { get; } = InvestmentTableKinds.Derivatives(Entity);

    public static TableKind SegmentCurrencies { get; } = InvestmentTableKinds.SegmentCurrencies();

    public static TableKind Debts { get; } =
        new(
            "debts",
            "debt",
            "Debt, in the opening balance sheet or issued during the plan.",
            Entity,
            new("name", Text, "The loan's name.", IsKey: true, IsRequired: true),
            new("amount", Number, "The nominal.", IsRequired: true),
            new(
                "tier",
                Whole,
                "1 (restricted), 2 or 3; 0 for senior debt, which is no part of own funds.",
                IsRequired: true
            ),
            new("coupon", Number, "The yearly rate.", IsRequired: true),
            new("issue_date", Date, "By default before the valuation date."),
            new("call_date", Date, "When it is repaid; by default never."),
            new("lender", Text, "The entity of the model that holds it, if one does.")
        );

    public static TableKind Participations { get; } =
        new(
            "participations",
            "participation",
            "The shares that entities hold in each other.",
            new("owner", Text, "The entity that holds the shares.", IsKey: true, IsRequired: true),
            new("entity", Text, "The entity held.", IsKey: true, IsRequired: true),
            new("share", Number, "The share of its capital.", IsRequired: true),
            new(
                "book_value",
                Number,
                "The value in the owner's statutory accounts, in its currency.",
                IsRequired: true
            ),
            new("method", Whole, "1 (consolidation, the default) or 2 (deduction and aggregation).")
        );

    public static TableKind Curve { get; } =
        new(
            "curve",
            "curve point",
            "The risk-free rates at the valuation date.",
            Currency,
            new("maturity", Number, "In years.", IsKey: true, IsRequired: true),
            new("rate", Number, "An annually compounded spot rate, or as curve_settings says.", IsRequired: true),
            new(
                "rate_with_va",
                Number,
                "The published spot rate with the volatility adjustment; otherwise that curve is fitted from va."
            ),
            new(
                "llfr_weight",
                Number,
                "The maturity's weight in the last liquid forward rate of the 2027 extrapolation."
            )
        );

    public static TableKind CurveSettings { get; } =
        new(
            "curve_settings",
            "curve setting",
            "How each currency's rates are read and extrapolated.",
            Currency,
            new("instrument", Text, "What the rates are; by default spot rates, used as they stand.")
            {
                Choices = Names.All<CurveInstrument>(),
            },
            new("ufr", Number, "The ultimate forward rate. Without it a curve is never extrapolated."),
            new("last_liquid_point", Whole, "In years."),
            new("convergence_point", Number, "In years."),
            new("cra", Number, "The credit risk adjustment, deducted from market rates."),
            new("coupons", Whole, "Swap coupons a year; by default 1."),
            new("va", Number, "The volatility adjustment."),
            new("va_2027", Number, "The volatility adjustment under the 2027 rules, if it differs."),
            new("first_smoothing_point", Whole, "Where the 2027 extrapolation starts."),
            new("llfr", Number, "The published last liquid forward rate, continuously compounded."),
            new("phase_in", Text, "Whether the supervisor approved the phase-in of the 2027 extrapolation.")
            {
                Choices = ["yes", "no"],
            }
        );

    public static TableKind Exposures { get; } =
        new(
            "exposures",
            "exposure",
            "Catastrophe exposure over the first plan year, gross of reinsurance.",
            new("node", Text, "The segment that bears it.", IsKey: true, IsRequired: true),
            Peril,
            Country,
            Zone,
            new("group", Text, "The kind of business or of benefit.", IsKey: true),
            new("name", Text, "The risk. Rows of a single-risk peril that share a name are one risk.", IsKey: true),
            new("region", Text, "The region of a premium-based charge.", IsKey: true) { Choices = Names.All<Region>() },
            new("amount", Number, "A sum insured, a premium, or a benefit for each person."),
            new("count", Number, "Vehicles or persons."),
            new("limit", Number, "The policy limit.", IsKey: true),
            new("weight", Number, "A zone weight, in place of a zone.")
        );

    public static TableKind ZoneWeights { get; } =
        new(
            "zone_weights",
            "zone weight",
            "The weights of the risk zones of natural perils.",
            Peril,
            Country with
            {
                IsRequired = true,
            },
            Zone with
            {
                IsRequired = true,
            },
            new("weight", Number, "The zone's weight.", IsRequired: true)
        );

    public static TableKind ZoneCorrelations { get; } =
        new(
            "zone_correlations",
            "zone correlation",
            "The correlations between the risk zones of a country. A pair may be given in either order or both.",
            Peril,
            Country with
            {
                IsRequired = true,
            },
            Zone with
            {
                IsRequired = true,
            },
            Zone with
            {
                Name = "other_zone",
                IsRequired = true,
            },
            new("correlation", Number, "From -1 to 1.", IsRequired: true)
        );

    public static TableKind RuleOverrides { get; } =
        new(
            "rule_overrides",
            "rule override",
            "Parameters of the standard formula that replace the legal ones.",
            new(
                "parameter",
                Text,
                "A dotted path, such as risk_margin.cost_of_capital.",
                IsKey: true,
                IsRequired: true
            ),
            new("rules", Text, "The rule set; by default every one that has the parameter.", IsKey: true)
            {
                Choices = RuleSet.Names,
            },
            new("value", Number, "The number to use.", IsRequired: true)
        );

    public static TableKind Triangles { get; } =
        new(
            "triangles",
            "triangle cell",
            "Cumulative paid claims, which a segment can name in place of its pattern and opening reserves.",
            new("triangle", Text, "The triangle's name.", IsKey: true, IsRequired: true),
            new("origin", Date, "The first day of the origin period.", IsKey: true, IsRequired: true),
            new("origin_months", Whole, "The length of that period; by default 12."),
            new(
                "age_months",
                Whole,
                "Months from that day to the valuation of the cell.",
                IsKey: true,
                IsRequired: true
            ),
            new("cumulative", Number, "The amount paid by then.", IsRequired: true)
        );

    public static TableKind Histories { get; } =
        new(
            "histories",
            "history point",
            "Past yearly values, whose forecast a yearly assumption can name in place of its own values.",
            new("history", Text, "The history's name.", IsKey: true, IsRequired: true),
            new("year", Year, "The calendar year.", IsKey: true, IsRequired: true),
            new("value", Number, "The value of that year.", IsRequired: true)
        );

    public static TableKind PreviousPlan { get; } =
        new(
            "previous_plan",
            "planned figure",
            "The central figures of last year's plan, which the report sets beside this one's.",
            new("node", Text, "The node's path.", IsKey: true, IsRequired: true),
            new("year", Year, "The calendar year.", IsKey: true, IsRequired: true),
            new("measure", Text, "The measure's name.", IsKey: true, IsRequired: true),
            new("value", Number, "The planned figure.", IsRequired: true)
        );

    public static TableKind ContractActuals { get; } =
        new(
            "contract_actuals",
            "contract closing",
            "What a stated IFRS 17 group's closings showed. An empty cell went as expected. Claims include their expenses, and are not discounted.",
            new("node", Text, "The contract group.", IsKey: true, IsRequired: true),
            new("year", Year, "The year that closed.", IsKey: true, IsRequired: true),
            new("premium_received", Number, "A difference from the expected amount is still due."),
            new("acquisition_paid", Number, "Likewise."),
            new("claims_paid", Number, "In the year."),
            new(
                "prior_claims_paid",
                Number,
                "Its part on earlier accident years; by default in the expected proportion."
            ),
            new("outstanding_claims", Number, "Unpaid at the year end."),
            new("prior_outstanding_claims", Number, "Its part on earlier accident years."),
            new("premium", Number, "The revised ultimate premium."),
            new("acquisition_costs", Number, "The revised ultimate acquisition costs."),
            new("loss_ratio", Number, "The revised loss ratio of remaining cover."),
            new("future_claims", Number, "The revised claims of remaining cover, in place of a loss ratio."),
            new(
                "rates",
                Text,
                "The spot rates of 1, 2, … years at that closing, as fractions set apart by spaces; by default the plan's, or before the valuation date the last known."
            )
        );

    public static IReadOnlyList<TableKind> All { get; } =
    [
        Holdings,
        Debts,
        Participations,
        CounterpartyTableKinds.Reinsurers,
        CounterpartyTableKinds.Debtors,
        Curve,
        CurveSettings,
        Exposures,
        ZoneWeights,
        ZoneCorrelations,
        RuleOverrides,
        Triangles,
        Histories,
        PreviousPlan,
        ContractActuals,
        LoanTableKinds.Policies,
        LoanTableKinds.Rates,
        LoanTableKinds.RatingFactors,
        .. SteeringTables.All,
        AssetTableKinds.RatingTransitions,
        FundHoldings,
        Derivatives,
        SegmentCurrencies,
    ];

    public static TableKind? Find(string name) => All.FirstOrDefault(kind => Names.Same(kind.Name, name));
}
