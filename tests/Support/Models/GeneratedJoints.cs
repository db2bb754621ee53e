using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>Adds to a generated model the inputs that act where features meet.</summary>
internal static class GeneratedJoints
{
    public static Model WithJoints(this Model model, int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var first = model.Nodes.First(node => node is { Kind: NodeKind.Segment, StatedKind: "" }).Path;
        model = model.State(
            Entity,
            ("expense_indexation", Any(0.5, 1)),
            ("annuity_indexation", Any(0, 1)),
            ("multi_year_share", Any(0, 0.5))
        );
        if (random.Next(2) == 0)
        {
            model = model.State(Entity, ("ceded_reserve_limit", Any("treaties", "none")));
        }

        if (model.Statements[new(Entity, "basis")].Text == "accounting_year")
        {
            return model;
        }

        var reserves = model.Statements[new(first, "opening_reserves")].Values.Sum(entry => entry.Value);
        return model
            .Treaty(
                "weak",
                [first],
                ("type", "quota_share"),
                ("share", Years(0.1, 0.2)),
                ("reinsurer", "Weak Re"),
                ("reinsurer_solvency_ratio", Any(0.5, 0.9, 1.5))
            )
            .State(first, ("opening_ceded_split", Ages(0.5)), ("opening_ceded_premium", 30))
            .Treaty(
                "adverse",
                [first],
                ("type", "rates"),
                ("flat_premium", 1),
                ("claims_share", 0),
                ("reinsurer", "Run-off Re"),
                ("reinsurer_rating", "A"),
                ("adverse_cover_attachment", Statement.From(2025, 1.02 * reserves)),
                ("adverse_cover_size", 0.2 * reserves)
            );
    }
}
