using Projection.Actuarial.Business.Loans;
using Projection.Modeling.Faults;
using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>The tables of loan insurance.</summary>
internal static class LoanTableKinds
{
    public static TableKind Policies { get; } =
        new(
            "policies",
            "policy file",
            "Files of loan policies, given as `{name: file}`. Each is kept whole, once, and known by these columns; [loans](loans.md#policies) lists its own.",
            new("name", Text, "The name that policy_file refers to.", IsKey: true, IsRequired: true),
            new("rows", Number, "How many rows it has.", IsRequired: true),
            new("sha256", Text, "The hash of its content.", IsRequired: true)
        );

    public static TableKind Rates { get; } =
        new(
            "loan_tables",
            "loan table cell",
            "Mortality, disability, lapse and tariff tables. [Loans](loans.md#tables) gives the other layouts that are read.",
            new("table", Text, "The table's name.", IsKey: true, IsRequired: true),
            new(
                "index",
                Whole,
                "An age, a seniority, a term or a month, as the table's use says.",
                IsKey: true,
                IsRequired: true
            ),
            new("duration", Whole, "In a table with two dimensions, the months or years from 0.", IsKey: true),
            new("value", Number, "A rate, a factor or a number of survivors.", IsRequired: true)
        );

    public static TableKind RatingFactors { get; } =
        new(
            "rating_factors",
            "rating factor",
            "Multipliers on loan policies. A policy takes at most one row for each criterion, and an empty multiplier is 1.",
            new("node", Text, "The segments that it applies to; by default all.", IsKey: true),
            new("criterion", Text, "What it looks at.", IsKey: true, IsRequired: true)
            {
                Choices = Names.All<RatingCriterion>(),
            },
            new(
                "level",
                Text,
                "Yes or no, an occupation class, a loan type, or where a band of capital or deductible starts.",
                IsKey: true,
                IsRequired: true
            )
            {
                TakesNumbers = true,
            },
            new("death_tariff", Number, "On the death and accidental-death premiums."),
            new("disability_tariff", Number, "On the disability premium."),
            new("mortality", Number, "On expected mortality."),
            new("incidence", Number, "On expected incidence."),
            new("commission", Number, "On the management commission.")
        );
}
