using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>The tables of those who owe an entity something.</summary>
internal static class CounterpartyTableKinds
{
    private static readonly TableColumn Rating = new(
        "rating",
        Text,
        "A rating or a credit quality step; by default unrated."
    );

    public static TableKind Reinsurers { get; } =
        new(
            "reinsurers",
            "reinsurer",
            "The reinsurers that share a treaty, in place of its one reinsurer.",
            new(
                "treaty",
                Text,
                "The treaty's name or path; or a segment's, to share its opening ceded provisions.",
                IsKey: true,
                IsRequired: true
            ),
            new(
                "reinsurer",
                Text,
                "Its name, which may be that of an entity of the model.",
                IsKey: true,
                IsRequired: true
            ),
            Rating,
            new("share", Number, "Its share of what is placed. Those of a treaty add to 1.", IsRequired: true),
            new("solvency_ratio", Number, "The SCR coverage of an unrated reinsurer under Solvency II."),
            new(
                "collateral",
                Number,
                "The risk-adjusted value of the collateral that it gives, over its recoverables."
            ),
            new(
                "collateral_outside_estate",
                Text,
                "Whether taking that collateral leaves the claim on it whole, so that it counts in full."
            )
            {
                Choices = ["yes", "no"],
            }
        );

    public static TableKind Debtors { get; } =
        new(
            "debtors",
            "debtor",
            "The cedants and reinsurers that owe part of the receivables, which is then a type 1 exposure.",
            new("entity", Text, "The entity; it may be left out if the model has one.", IsKey: true),
            new("name", Text, "The debtor.", IsKey: true, IsRequired: true),
            Rating,
            new("share", Number, "Its share of the receivables at every year end.", IsRequired: true)
        );
}
