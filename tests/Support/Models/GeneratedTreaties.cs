using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Tests.Support;

/// <summary>Adds accepted business, severity laws and the less common treaty terms to a generated model.</summary>
internal static class GeneratedTreaties
{
    public const string Inward = "co/inward";

    public static Model WithTreaties(this Model model, int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var first = model.Nodes.First(node => node is { Kind: NodeKind.Segment, StatedKind: "" }).Path;
        var byAccident = model.Statements[new(Entity, "basis")].Text == "accident_year";
        string[] both = [first, Inward];
        model = model
            .Accepted(
                Inward,
                ("line_of_business", Any("np_property", "fire_property")),
                ("opening_written_premium", 180),
                ("written_premium", Years(200, 210)),
                ("loss_ratio", 0.5),
                ("pattern", Ages(0.4, 0.45, 0.2, -0.05)),
                ("acquisition_rate", 0.1),
                ("cover_year_expense_rate", 0.05),
                ("premium_date", Any("january", "january", "mid_year")),
                ("event_severity", Any("lognormal", "gamma", "weibull")),
                ("event_scale", 15),
                ("event_shape", 0.9),
                ("weather_loss_ratio", 0.1),
                ("event_dispersion", Any(1, 2))
            )
            .State(
                first,
                ("large_severity", "pareto"),
                ("large_scale", 2),
                ("large_shape", 1.8),
                ("large_cap", 200),
                ("large_count", 4)
            );
        model = both.Aggregate(model, (stated, path) =>
            stated.State(path, ("profile_sums_insured", Ages(5, 20, 100)), ("profile_shares", Ages(0.6, 0.3, 0.1)))
        );
        model = model
            .Treaty(
                "surplus",
                both,
                ("type", "surplus"),
                ("retained_line", 10),
                ("lines", 4),
                ("commission_max", 0.35),
                ("commission_max_at", 0.4),
                ("commission_min", 0.15),
                ("commission_min_at", 0.9),
                ("profit_commission_rate", Any(0, 0.2)),
                ("recovery_key", Any("claims", "earned_premium"))
            )
            .Treaty(
                "layer_1",
                both,
                ("type", "excess_of_loss"),
                ("flat_premium", 6),
                ("risk_retention", 3),
                ("risk_limit", 5),
                ("event_retention", 10),
                ("event_limit", 20),
                ("reinstatements", 2),
                ("aggregate_deductible", Any(0, 2)),
                ("placed_share", 0.9)
            )
            .Treaty(
                "layer_2",
                both,
                ("type", "excess_of_loss"),
                ("layering", "stacked"),
                ("premium_share", 0.01),
                ("risk_retention", 8),
                ("risk_limit", 50),
                ("claims_share", 0.01)
            )
            .Treaty(
                "cap",
                both,
                ("type", "stop_loss"),
                ("premium_share", 0.02),
                ("priority", 0.55),
                ("limit", 0.4),
                ("stop_loss_base", byAccident ? Any("paid", "incurred") : "incurred"),
                ("term_limit", Any(40, 400)),
                ("term_years", 3),
                ("term_years_left", 2)
            )
            .Row(
                CounterpartyTableKinds.Reinsurers,
                ("treaty", "co/reinsurance/layer_1"),
                ("reinsurer", "North Re"),
                ("rating", "AA"),
                ("share", 0.7)
            )
            .Row(
                CounterpartyTableKinds.Reinsurers,
                ("treaty", "co/reinsurance/layer_1"),
                ("reinsurer", "South Re"),
                ("rating", "BBB"),
                ("share", 0.3)
            )
            .Row(CounterpartyTableKinds.Debtors, ("name", "a cedant"), ("rating", "A"), ("share", 0.4))
            .State(Entity, ("catastrophe_after_cover", Any("none", "tail")));
        return model.Scenario(
            "named",
            "central",
            Change("named_loss_mill", Operation.Set, 40, 2026, 2026, first),
            Change("named_event_gale", Operation.Add, 90, 2027, 2027, both)
        );
    }

    public static Model Accepted(this Model model, string path, params (string, object)[] statements) =>
        (
            model with
            {
                Nodes = [.. model.Nodes, new(path, NodeKind.Segment) { SegmentKind = AcceptedKind.Instance }],
            }
        ).State(path, statements);

    public static Model Accepting(
        this Model model,
        string path,
        string treaty,
        string[] covers,
        params (string, object)[] statements
    ) => (
            model with
            {
                Nodes =
                [
                    .. model.Nodes,
                    new(path, NodeKind.Segment)
                    {
                        SegmentKind = AcceptedKind.Instance,
                        Accepts = treaty,
                        Covers = [.. covers],
                    },
                ],
            }
        ).State(path, statements).WithoutCurrenciesUnder(treaty);

    /// <summary>Business that is ceded within a model cannot have a currency of its own.</summary>
    private static Model WithoutCurrenciesUnder(this Model model, string treaty)
    {
        var cedant = treaty.Contains('/', StringComparison.Ordinal) ? treaty.Split('/')[0] : Entity;
        return model.With(
            TableKinds.SegmentCurrencies,
            [.. model.Rows(TableKinds.SegmentCurrencies).Where(row => row.Text("node")!.Split('/')[0] != cedant)]
        );
    }

    public static Model Captive(this Model model, string name, double equity, double cash) =>
        model.Holding(name, equity, cash).State(name, ("undertaking", "captive_reinsurer"));
}
