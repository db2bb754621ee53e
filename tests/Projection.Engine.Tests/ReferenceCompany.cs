using System.Text.Json;
using System.Text.Json.Nodes;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>The bancassurer of the reference cases, on their conventions.</summary>
internal static class ReferenceCompany
{
    public static Model Model()
    {
        var inputs = Repository.Reference("business-plan/company-completed.json")["inputs"]!;
        var company = inputs["company"]!;
        var model = Blank((int)inputs["horizon"]!)
            .Node(
                Entity,
                NodeKind.Entity,
                ("reserve_basis", "constant_money"),
                ("index_base", "opening"),
                ("priced_inflation", 0),
                ("tax_loss_rule", "lost"),
                ("dividend_floor", 0),
                ("basis", "accounting_year"),
                ("ceded_reserve_limit", "none"),
                ("recovery_key", "written_premium"),
                ("risk_free_rate", 0.01)
            )
            .Row(
                TableKinds.Holdings,
                ("name", "all"),
                ("class", "cash"),
                ("market_value", (double)company["investments"]!)
            )
            .State(
                Entity,
                [
                    .. company
                        .AsObject()
                        .Where(item => item.Key != "investments")
                        .Select(item =>
                            (
                                item.Key is "otherAssets" or "equity" or "otherLiabilities" or "dividendDue"
                                    ? $"opening_{Name(item.Key)}"
                                    : Name(item.Key),
                                Value(item.Value!)
                            )
                        ),
                ]
            );

        foreach (var (name, segment) in inputs["segments"]!.AsObject())
        {
            var claims = segment!["claims"]!["types"]!["all"]!;
            model = model.Node(
                $"{Entity}/{name}",
                NodeKind.Segment,
                [
                    .. segment["opening"]!.AsObject().Select(item => ($"opening_{Name(item.Key)}", Value(item.Value!))),
                    .. segment
                        .AsObject()
                        .Where(item => item.Key is not ("product" or "opening" or "claims"))
                        .Select(item => (Name(item.Key), Value(item.Value!))),
                    ("line_of_business", "miscellaneous"),
                    ("run_off_gain", Value(segment["claims"]!["runOffGain"]!)),
                    ("loss_ratio", Value(claims["lossRatio"]!)),
                    ("pattern", Ages(claims["pattern"].Numbers())),
                    ("opening_reserves", Closed(claims["openingReserves"].Numbers())),
                ]
            );
        }

        foreach (var (i, programme) in inputs["programmes"]!.AsArray().Index())
        {
            model = model.Treaty(
                $"t{i}",
                [.. programme!["segments"]!.AsArray().Select(name => (string)name!)],
                Terms(programme["treaties"]![0]!)
            );
        }

        return model
            .Scenario(
                "claims-drift",
                "central",
                Change("loss_ratio", Operation.Add, 0.15, 2027, 2029),
                Change("tariff_change", Operation.Set, 0)
            )
            .Scenario(
                "claims-drift-action",
                "claims-drift",
                Change("price_action", Operation.Set, Years(0, 0, 0.05, 0.05)),
                Change("handling_rate", Operation.Multiply, Years(1, 1, 0.98, 0.96))
            )
            .Scenario("exceptional-claims", "central", Change("weather_loss_ratio", Operation.Add, 0.4, 2027, 2027))
            .Scenario(
                "exceptional-claims-action",
                "exceptional-claims",
                Change("payout_rate", Operation.Set, 0, 2028, 2029)
            )
            .Scenario("sales-up", "central", Change("sales_factor", Operation.Set, 1.1, 2027))
            .Scenario("stagflation", "central", InflationShift("stagflation") with { Nodes = ["homeLiability"] });
    }

    public static Change InflationShift(string name)
    {
        var inputs = Repository.Case("business-plan/stress-scenarios.json", "inflation-shifts")["inputs"]!;
        var points = inputs["terms"]
            .Numbers()
            .Select(term => 2025 + (int)term)
            .Zip(inputs["shifts"]![name].Numbers())
            .Append((2045, 0));
        return Change("inflation", Operation.Add, new Statement { Values = new(points) }) with { Interpolate = true };
    }

    public static (string, object)[] Terms(JsonNode treaty) =>
        [.. treaty.AsObject().Select(term => (Name(term.Key), Value(term.Value!)))];

    private static string Name(string camelCase) => JsonNamingPolicy.SnakeCaseLower.ConvertName(camelCase);

    private static object Value(JsonNode node) =>
        node.GetValueKind() switch
        {
            JsonValueKind.Array => Years(node.Numbers()),
            JsonValueKind.String => (string)node!,
            _ => (double)node,
        };
}
