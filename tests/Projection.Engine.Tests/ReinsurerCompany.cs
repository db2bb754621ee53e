using System.Text.Json.Nodes;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>
/// The reference reinsurer as a model, with a segment for each portfolio and line. Its 2012 is the model's 2025.
/// </summary>
internal static class ReinsurerCompany
{
    public static JsonNode Case { get; } = Repository.Case("reinsurer/worked-projection.json", "completed-company");

    public static JsonNode Inputs => Case["inputs"]!;

    public static Model Model { get; } = Build();

    private static Model Build()
    {
        var stopLoss = Inputs["stop_loss"]!;
        var reserves = 0.0;
        var model = (Blank(8) with { Settings = Blank(8).Settings with { Unit = AmountUnit.One } })
            .Node(
                Entity,
                NodeKind.Entity,
                ("undertaking", "reinsurer"),
                ("rules", "current"),
                ("tax_rate", 0.2922),
                ("cover_year_expense", Years(Inputs["expenses"].Numbers()))
            )
            .Row(
                TableKinds.Holdings,
                ("name", "deposits"),
                ("class", "cash"),
                ("rating", "A"),
                ("market_value", (double)Inputs["deposits"]!)
            );
        foreach (var (name, portfolio) in Inputs["portfolios"]!.AsObject())
        {
            var payments = portfolio!["opening_payments"].Numbers();
            var last = (double)portfolio["gross_premium_last"]!;
            reserves += payments.Sum();
            model = model.Node(
                $"co/{name}",
                NodeKind.Level,
                ("loss_ratio", Years(portfolio["loss_ratio"].Numbers())),
                ("pattern", Ages(portfolio["pattern"].Numbers()))
            );
            model =
                payments.Sum() == 0
                    ? model
                    : model.State(
                        $"co/{name}",
                        ("past_pattern", Ages([0, .. payments.Select(paid => paid / payments.Sum())]))
                    );
            foreach (var (line, share) in portfolio["mix"]!.AsObject().Select(pair => (pair.Key, (double)pair.Value!)))
            {
                model = model.Accepted(
                    $"co/{name}/{line}",
                    (
                        "line_of_business",
                        line switch
                        {
                            "medical" => "medical_expense",
                            "liability" => "general_liability",
                            _ => line,
                        }
                    ),
                    ("np_factor", 1),
                    (
                        "written_premium",
                        Years([.. portfolio["gross_premium"].Numbers().Select(premium => share * premium)])
                    ),
                    ("opening_reserves", Closed(share * payments.Sum())),
                    ("opening_written_premium", share * last),
                    ("prior_earned_premium", share * (double)portfolio["gross_premium_before_last"]!),
                    ("opening_ceded_premium", share * (last - (double)portfolio["net_premium_last"]!))
                );
            }

            model = model.Treaty(
                $"layers_{name}",
                [name],
                ("type", "rates"),
                ("claims_share", 0),
                ("flat_premium", Years(portfolio["other_retro_premium"].Numbers()))
            );
        }

        return Inputs["spot"]
            .Numbers()
            .Index()
            .Aggregate(model, (stated, point) =>
                stated.Row(TableKinds.Curve, ("maturity", point.Index + 1), ("rate", point.Item))
            )
            .Row(TableKinds.CurveSettings, ("instrument", "zero"), ("ufr", 0.042))
            .State(Entity, ("opening_equity", (double)Inputs["deposits"]! - reserves))
            .Treaty(
                "stop_loss",
                [],
                ("type", "stop_loss"),
                ("stop_loss_unit", "amount"),
                ("stop_loss_base", "paid"),
                ("flat_premium", Years(stopLoss["premium"].Numbers())),
                ("priority", Years(stopLoss["priority"].Numbers())),
                ("limit", (double)stopLoss["limit"]!)
            )
            .Scenario("run_off", "central", Change("last_cover_year", Operation.Set, 2026));
    }
}
