using System.Text.Json.Nodes;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Tests.Statistics;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class DriversTests
{
    private const string Cases = "forecasting/drivers.json";
    private static readonly string[] Portfolios = ["A", "B", "C", "D"];

    [Fact]
    public void Logarithmic_trends_give_the_published_premiums() => Assert.All(Portfolios, portfolio =>
        {
            var reference = Repository.Case(Cases, $"premium-trend-{portfolio}");
            var premiums = Drivers.PremiumTrend(
                reference["inputs"]!["history"].Numbers(),
                (int)reference["inputs"]!["window"]!,
                7
            );
            Near.Of(reference).All(reference["expected"]!["premiums"], premiums);
        });

    [Fact]
    public void Mean_loss_ratios_give_the_published_ultimates() =>
        Check(
            "loss-ratios",
            (inputs, p, t) =>
                Drivers.MeanLossRatio(inputs["ultimates"]![p].Numbers(), inputs["premiums"]![p].Numbers())
                * (double)inputs["gross_premium"]![p]![t]!,
            "ultimate_losses"
        );

    [Fact]
    public void Mean_expenses_give_the_published_ratios()
    {
        var reference = Repository.Case(Cases, "expenses");
        var inputs = reference["inputs"]!;

        var ratios = Enumerable
            .Range(0, 8)
            .Select(t =>
                Drivers
                    .ExpenseRatio(inputs["management"].Numbers(), inputs["acquisition"].Numbers(), Total(inputs, t))!
                    .Value
            );

        Near.Of(reference).All(reference["expected"]!["expense_ratio"], ratios);
    }

    [Fact]
    public void Gross_combined_ratios_match_the_published_ones() =>
        Check("gross-combined-ratio", (inputs, p, t) =>
            Drivers.GrossCombinedRatio((double)inputs["loss_ratio"]![p]!, (double)inputs["expense_ratio"]![t]!)
        );

    [Fact]
    public void Net_premiums_match_the_published_ones() =>
        Check("net-premium", (inputs, p, t) =>
            Drivers.NetPremium(
                (double)inputs["gross_premium"]![p]![t]!,
                Total(inputs, t),
                (double)inputs["stop_loss_premium"]!,
                (double)inputs["other_retro_premium"]![p]![t]!
            )
        );

    [Fact]
    public void Net_loss_ratios_plus_gross_expenses_match_the_published_ones() =>
        Check("net-combined-ratio", (inputs, p, t) =>
            Drivers.NetLossPlusGrossExpenseRatio(
                (double)inputs["ultimate_losses"]![p]![t]!,
                (double)inputs["expense_ratio"]![t]!,
                (double)inputs["net_premium"]![p]![t]!
            )
        );

    [Fact]
    public void Net_combined_ratios_bear_all_expenses() =>
        Check("net-combined-ratio-defined", (inputs, p, t) =>
            Drivers.NetCombinedRatio(
                (double)inputs["ultimate_losses"]![p]![t]!,
                (double)inputs["expense_ratio"]![t]!,
                (double)inputs["gross_premium"]![p]![t]!,
                (double)inputs["net_premium"]![p]![t]!
            )
        );

    [Fact]
    public void Premium_stops_at_zero_where_ratios_are_undefined()
    {
        Assert.Equal([0, 0], Drivers.PremiumTrend([100, 10], 2, 2));
        Assert.Null(Drivers.NetCombinedRatio(1, 0.1, 0, 0));
        Assert.Equal(0.5, Drivers.MeanLossRatio([3, 5], [0, 10]));
    }

    private static double Total(JsonNode inputs, int year) =>
        Portfolios.Sum(portfolio => (double)inputs["gross_premium"]![portfolio]![year]!)
        + (double)inputs["unprinted_premium"]!;

    private static void Check(string id, Func<JsonNode, string, int, double?> figure, string? under = null)
    {
        var reference = Repository.Case(Cases, id);
        var expected = under is null ? reference["expected"]! : reference["expected"]![under]!;
        Assert.All(Portfolios, portfolio =>
            Near.Of(reference)
                .All(
                    expected[portfolio],
                    Enumerable.Range(0, 8).Select(t => figure(reference["inputs"]!, portfolio, t)!.Value)
                )
        );
    }
}
