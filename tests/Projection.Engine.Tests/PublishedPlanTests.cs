using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Plan;
using Projection.Engine.Cohorts;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Published business plans, each through a model as a user would state it.</summary>
public sealed class PublishedPlanTests
{
    private const string ReinsurerCases = "forecasting/drivers.json";

    private static readonly Lazy<ScenarioResult> Reinsurer = new(() =>
        PlainRun.Of(ReinsurerCompany.Model).Scenarios[0]
    );

    public static TheoryData<string> Portfolios => ["A", "B", "C", "D"];

    [Theory]
    [MemberData(nameof(Portfolios))]
    public void A_logarithmic_trend_gives_the_published_premiums(string portfolio)
    {
        var reference = Repository.Case(ReinsurerCases, $"premium-trend-{portfolio}");
        var inputs = reference["inputs"]!;
        var window = inputs["history"].Numbers()[^(int)inputs["window"]!..];
        var model = Forecasting(Small(horizon: 7), "written_premium", window, ForecastMethod.LogTrend);
        Tolerance
            .OfCase(reference)
            .All(reference["expected"]!["premiums"], model.Project(Motor).Plan(Figure.WrittenPremium));
    }

    [Theory]
    [MemberData(nameof(Portfolios))]
    public void The_mean_of_past_loss_ratios_gives_the_published_ultimates(string portfolio)
    {
        var reference = Repository.Case(ReinsurerCases, "loss-ratios");
        var inputs = reference["inputs"]!;
        double[] lossRatios =
        [
            .. inputs["ultimates"]!
                [portfolio]
                .Numbers()
                .Zip(inputs["premiums"]![portfolio].Numbers(), (ultimate, premium) => ultimate / premium),
        ];
        var plan = Small(horizon: 8)
            .State(Motor, ("written_premium", Years(inputs["gross_premium"]![portfolio].Numbers())));
        var model = Forecasting(plan, "loss_ratio", lossRatios, ForecastMethod.Mean);
        Tolerance
            .OfCase(reference)
            .All(
                reference["expected"]!["ultimate_losses"]![portfolio],
                model.Project(Motor).Plan(Figure.UltimateClaims)
            );
    }

    [Theory]
    [InlineData("gross-combined-ratio", "gross_combined_ratio")]
    [InlineData("net-premium", "net_earned_premium")]
    [InlineData("net-combined-ratio", "net_loss_and_gross_expense_ratio")]
    public void The_reinsurers_drivers_are_the_published_ones(string id, string driver)
    {
        var reference = Repository.Case(ReinsurerCases, id);
        var line = CohortLines.Drivers.Single(each => each.Name == driver);
        foreach (var (portfolio, expected) in reference["expected"]!.AsObject())
        {
            var figures = Reinsurer.Value.Find($"co/{portfolio}")!.Figures;
            Tolerance
                .OfCase(reference)
                .All(expected, Enumerable.Range(1, 8).Select(year => line.Value(figures, year)), portfolio);
        }
    }

    [Theory]
    [MemberData(nameof(Portfolios))]
    public void The_net_combined_ratio_bears_all_expenses(string portfolio)
    {
        var reference = Repository.Case(ReinsurerCases, "net-combined-ratio-defined");
        var inputs = reference["inputs"]!;
        var gross = inputs["gross_premium"]![portfolio].Numbers();
        double[] lossRatios =
        [
            .. inputs["ultimate_losses"]![portfolio].Numbers().Zip(gross, (losses, premium) => losses / premium),
        ];
        double[] ceded = [.. gross.Zip(inputs["net_premium"]![portfolio].Numbers(), (all, kept) => all - kept)];
        var model = Small(horizon: 8)
            .State(
                Motor,
                ("written_premium", Years(gross)),
                ("loss_ratio", Years(lossRatios)),
                ("admin_rate", Years(inputs["expense_ratio"].Numbers()))
            )
            .Treaty("retrocession", [], ("type", "rates"), ("claims_share", 0), ("flat_premium", Years(ceded)));
        Tolerance
            .OfCase(reference)
            .All(reference["expected"]![portfolio], model.Project(Motor).Plan(Figure.NetCombinedRatio));
    }

    [Fact]
    public void The_reinsurers_expenses_give_the_published_ratio()
    {
        var reference = Repository.Case(ReinsurerCases, "expenses");

        var combined = CohortLines.Drivers.Single(line => line.Name == "gross_combined_ratio");

        // The same company without claims has a combined ratio of expenses alone.
        var model = ReinsurerCompany.Model.Scenario("no_claims", "central", Change("loss_ratio", Operation.Set, 0));
        var figures = model.Project(Entity, "no_claims");
        Tolerance
            .OfCase(reference)
            .All(
                reference["expected"]!["expense_ratio"],
                Enumerable.Range(1, 8).Select(year => combined.Value(figures, year))
            );
    }

    [Fact]
    public void Under_a_full_payout_equity_holds_the_years_result_until_it_is_paid()
    {
        var reference = Repository.Case("solvency2/five-year-plan.json", "dividend-timing");
        var equity = (double)reference["inputs"]!["equity2021"]!;
        var dividends = reference["inputs"]!["dividend2021to2024"].Numbers();

        // Premiums of 1,000 with no tax or interest, at the loss ratios that leave each year's published dividend.
        var model = Small()
            .Fund(equity - 1000)
            .State(
                Entity,
                ("opening_equity", equity),
                ("opening_dividend_due", dividends[0]),
                ("payout_rate", 1),
                ("dividend_floor", 0),
                ("tax_rate", 0)
            )
            .State(Motor, ("loss_ratio", Years([.. dividends[1..].Select(result => 1 - (result / 1000))])));
        Tolerance
            .OfCase(reference)
            .All(reference["expected"]!["equity2022to2024"], model.Project().Plan(Figure.Equity));
    }

    /// <summary>States an assumption of the segment as the forecast of a history that ends in 2025.</summary>
    private static Model Forecasting(Model model, string assumption, double[] history, ForecastMethod method)
    {
        var rows = history.Select(
            (value, place) =>
                TableRow.Create(
                    TableKinds.Histories,
                    ("history", "past"),
                    ("year", 2026 - history.Length + place),
                    ("value", value)
                )
        );
        return model
            .With(TableKinds.Histories, [.. rows])
            .With(Motor, assumption, new() { History = new("past", method, null) });
    }
}
