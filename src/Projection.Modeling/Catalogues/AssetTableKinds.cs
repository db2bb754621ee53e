using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;
using static Projection.Modeling.Catalogues.ColumnType;

namespace Projection.Modeling.Catalogues;

/// <summary>The tables that say how investments behave.</summary>
internal static class AssetTableKinds
{
    /// <summary>The columns of probabilities: each rating from AAA to CCC, then default.</summary>
    public static IReadOnlyList<string> Outcomes { get; } =
    [
        .. Enum.GetValues<Rating>().Where(rating => rating != Rating.Unrated).Select(rating => Names.SnakeCase(rating)),
        "default",
    ];

    public static TableKind RatingTransitions { get; } =
        new(
            "rating_transitions",
            "rating transition",
            "The yearly transition matrix of rated corporate bonds, with a row for each rating from AAA to CCC. An empty probability is 0.",
            [
                new(
                    "rating",
                    Text,
                    "The rating at the start of the year, or its credit quality step.",
                    IsKey: true,
                    IsRequired: true
                ),
                .. Outcomes.Select(outcome => new TableColumn(
                    outcome,
                    Number,
                    $"The probability of {(outcome == "default" ? outcome : $"{outcome.ToUpperInvariant()} at its end")}."
                )),
                new(
                    "spread",
                    Number,
                    "That rating's spread. A bond that migrates adds the difference to its own.",
                    IsRequired: true
                ),
                new(
                    "recovery",
                    Number,
                    "The share of its nominal that a bond pays on default. Needed if default is possible."
                ),
            ]
        );
}
