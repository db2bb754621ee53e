using Projection.Actuarial.Simulation;
using Projection.Modeling.Faults;
using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>The tables that say what may go wrong, how much of it is tolerated, and what management would do.</summary>
internal static class SteeringTables
{
    private static readonly TableColumn Watched = new(
        "node",
        Text,
        "The node whose measure is read; by default the group, or the only entity."
    );

    public static TableKind Limits { get; } =
        new(
            "limits",
            "limit",
            "The risk appetite: bounds on any measure.",
            new("name", Text, "The limit's name.", IsKey: true, IsRequired: true),
            Watched,
            new("measure", Text, "The measure's name.", IsRequired: true),
            new("minimum", Number, "A lower value is a breach."),
            new("maximum", Number, "A higher value is a breach."),
            new("first_year", Year, "By default the valuation date's."),
            new("last_year", Year, "By default the last of the plan."),
            new(
                "tolerance",
                Number,
                "The highest accepted probability of a breach in any of those years, for simulations."
            )
        );

    public static TableKind OwnViewCharges { get; } =
        new(
            "own_view_charges",
            "own view charge",
            "Capital for risks outside the standard formula. It adds to the overall solvency need, not to the SCR.",
            new("name", Text, "The risk.", IsKey: true, IsRequired: true),
            Watched with
            {
                IsKey = true,
                Help = "The entity or the group that bears it, or the part of an entity whose measure is read.",
            },
            new("amount", Number, "A fixed charge."),
            new("rate", Number, "A charge in proportion to the measure."),
            new("measure", Text, "The amount to which the rate applies.")
        );

    public static TableKind ManagementRules { get; } =
        new(
            "management_rules",
            "management rule",
            "What management does when a closing crosses a level. A row is one action; the first row of a rule also holds its trigger.",
            new("name", Text, "The rule's name.", IsKey: true, IsRequired: true),
            new("scenario", Text, "The rule holds there and in its descendants; by default everywhere."),
            Watched,
            new("measure", Text, "The measure that sets it off."),
            new("below", Number, "It fires if the measure is lower."),
            new("above", Number, "It fires if the measure is higher."),
            new("times", Whole, "How often it may fire during the plan; by default at every closing."),
            new("assumption", Text, "The yearly assumption that the action changes.", IsKey: true, IsRequired: true),
            new(
                "nodes",
                Text,
                "Where, separated by commas; by default under the node read, or else in its entity.",
                IsKey: true
            ),
            new("set", Number, "The new value."),
            new("add", Number, "What is added."),
            new("multiply", Number, "The factor."),
            new(
                "restore",
                Number,
                "For capital_injection: the level to which it brings the coverage ratio that set the rule off."
            ),
            new("duration", Whole, "The years for which the change holds; by default 1.")
        );

    public static TableKind Risks { get; } =
        new(
            "risks",
            "risk",
            "The random departures from the plan that simulations draw, each year anew.",
            new("name", Text, "The risk's name.", IsKey: true, IsRequired: true),
            new("assumption", Text, "The yearly assumption that it moves.", IsRequired: true),
            new("nodes", Text, "Where, separated by commas; by default everywhere."),
            new("law", Text, "How it is drawn.", IsRequired: true) { Choices = Names.All<RiskLaw>() },
            new(
                "volatility",
                Number,
                "The standard deviation of a normal law, or of the logarithm of a lognormal one."
            ),
            new("persistence", Number, "The share of a departure that is still there a year later; by default 0."),
            new("fade", Number, "Multiplies the volatility each year after the first; by default 1."),
            new("node_correlation", Number, "The correlation between the draws of two of its nodes; by default 1."),
            new("probability", Number, "The yearly probability of a jump."),
            new("size", Number, "What a jump adds."),
            new(
                "reversion",
                Number,
                "For a normal law on a change, such as rate_shift: the share of what is left of it that each later year takes back; by default 0."
            )
        );

    public static TableKind RiskCorrelations { get; } =
        new(
            "risk_correlations",
            "risk correlation",
            "The Gaussian copula of the risks within a year. Pairs that are left out are uncorrelated.",
            new("risk", Text, "A risk's name.", IsKey: true, IsRequired: true),
            new("other_risk", Text, "Another's.", IsKey: true, IsRequired: true),
            new("correlation", Number, "From -1 to 1.", IsRequired: true)
        );

    public static IReadOnlyList<TableKind> All { get; } =
    [Limits, OwnViewCharges, ManagementRules, Risks, RiskCorrelations];
}
