using System.Text.Json.Nodes;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Statistics;
using Projection.Engine.Rolling;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class PurePremiumTests
{
    private const string Cases = "stochastic-plan/worked-cases.json";

    /// <summary>100 policies at 10 with a pure premium of 6.</summary>
    private static readonly Model Book = Small()
        .Unstate(Motor, "written_premium", "opening_written_premium", "loss_ratio")
        .State(Motor, ("opening_policies", 100), ("opening_average_premium", 10), ("opening_pure_premium", 6));

    [Fact]
    public void Risk_years_follow_the_months_of_the_flows()
    {
        var reference = Repository.Case(Cases, "exposure");
        var added = reference["inputs"]!["new"].Numbers();
        var lost = reference["inputs"]!["lost"].Numbers();
        var figures = Book.State(
                Motor,
                ("opening_policies", 100_000),
                ("opening_new_business", added.Sum()),
                ("lapse", lost.Sum() / 100_000)
            )
            .State(
                Motor,
                ("new_business_phasing", Ages([.. added.Select(n => n / added.Sum())])),
                ("lapse_phasing", Ages([.. lost.Select(n => n / lost.Sum())]))
            )
            .Project(Motor);
        Near.Equal((double)reference["expected"]!["closing"]!, figures[Figure.Policies, 1], relative: 1e-10);
        Near.Equal((double)reference["expected"]!["risk_years"]!, figures[Figure.RiskYears, 1], relative: 1e-10);
        Near.Equal(6 * figures[Figure.RiskYears, 1], figures[Figure.AttritionalClaims, 1]);
    }

    [Fact]
    public void Written_premium_rolls_forward_flow_by_flow()
    {
        var reference = Repository.Case(Cases, "written-premium");
        double Given(string name) => (double)reference["inputs"]![name]!;
        var renewed = Given("previous") / 100_000 * (1 + Given("renewal_effect"));
        var model = Book.State(
                Motor,
                ("opening_policies", 100_000),
                ("opening_average_premium", Given("previous") / 100_000),
                ("tariff_change", Given("renewal_effect"))
            )
            .State(
                Motor,
                ("opening_new_business", Given("new")),
                ("new_premium_ratio", Given("new_average") / renewed),
                ("lapse", Given("lost") / 100_000),
                ("lapsed_premium_ratio", Given("lost_average") / renewed)
            )
            .State(
                Motor,
                ("endorsements", Given("endorsements")),
                ("endorsement_effect", Given("endorsement_average_change") / renewed),
                ("premium_residual", Years(Given("residual"), 900))
            );
        Near.Equal((double)reference["expected"]!, model.Project(Motor)[Figure.WrittenPremium, 1], absolute: 0.01);
        Near.Equal(Given("new") * Given("new_average"), model.Project(Motor)[Figure.NewBusinessPremium, 1]);

        var raised = model.State(Motor, ("price_action", Years(0.1)));
        Near.Equal(
            raised.Project(Motor)[Figure.WrittenPremium, 3],
            RollForward.Roll(CompiledModel.Compile(raised)).Model.Project(Motor)[Figure.WrittenPremium, 2]
        );
        Assert.Contains(
            "has no new_premium_ratio",
            model.Unstate(Motor, "new_premium_ratio").Faults().Errors[0].Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_central_plan_of_a_cell_matches_its_reference()
    {
        var reference = Repository.Case(Cases, "plan-central");
        var figures = Cell(reference["inputs"]!).Project(Motor);
        (string, Figure)[] lines =
        [
            ("exposure", Figure.RiskYears),
            ("earned_premium", Figure.EarnedPremium),
            ("claims", Figure.UltimateClaims),
            ("loss_ratio", Figure.GrossLossRatio),
            ("combined_ratio", Figure.NetCombinedRatio),
            ("margin", Figure.UnderwritingResult),
        ];
        Assert.All(lines, line =>
            Near.Equal(
                [.. reference["expected"]!.AsArray().Select(year => (double)year![line.Item1]!)],
                figures.Plan(line.Item2),
                line.Item1,
                1e-9
            )
        );
    }

    [Theory]
    [InlineData("plan-fixed-tariff")]
    [InlineData("plan-dynamic-tariff")]
    public void The_paths_of_a_cell_match_their_reference(string id)
    {
        var reference = Repository.Case(Cases, id);
        var expected = reference["expected"]!;
        var tolerance = reference["tolerance"]!;
        var model = Cell(reference["inputs"]!)
            .Risk("exposure", "risk_years", "normal", ("volatility", 5000), ("persistence", 0.93))
            .Risk("pure premium", "pure_premium_shock", "normal", ("volatility", 0.03))
            .Risk("mix", "mix_shock", "normal", ("volatility", 0.004), ("fade", 0.5));
        var paths = model
            .Drawn((int)tolerance["runs"]!)
            .Select(basis => GrossProjection.Project(Timeline.Constant(basis), 5, new Moment(0)).Accounts)
            .Select(accounts =>
                (
                    Claims: accounts.Plan(Figure.UltimateClaims),
                    Ratios: Enumerable
                        .Range(1, 5)
                        .Select(t =>
                            (
                                accounts[Figure.ClaimsIncurred, t]
                                + accounts[Figure.AdminExpense, t]
                                + accounts[Figure.OtherTechnicalCharges, t]
                            ) / accounts[Figure.EarnedPremium, t]
                        )
                        .ToArray()
                )
            )
            .ToList();
        for (var t = 0; t < 5; t++)
        {
            var claims = SimulatedDistribution.FromSample([.. paths.Select(path => path.Claims[t])], []);
            var ratios = SimulatedDistribution.FromSample([.. paths.Select(path => path.Ratios[t])], [0.025, 0.975]);
            double Expected(string name) => (double)expected[name]![t]!;
            Near.Equal(Expected("claims_mean"), claims.Mean, "mean", (double)tolerance["mean_relative"]!);
            Near.Equal(Expected("claims_sd"), claims.StandardDeviation, "deviation", (double)tolerance["sd_relative"]!);
            Near.Equal(
                [Expected("combined_ratio_q025"), Expected("combined_ratio_q975")],
                ratios.Quantiles,
                "band",
                absolute: (double)tolerance["quantile_absolute"]!
            );
            Near.Equal(
                Expected("probability_combined_above_1"),
                paths.Average(path => path.Ratios[t] > 1 ? 1 : 0),
                "probability",
                absolute: (double)tolerance["probability_absolute"]!
            );
        }
    }

    [Fact]
    public void A_price_rise_leaves_claims_alone_loses_policies_and_is_earned_as_the_renewals_say()
    {
        // Prices rise 8 points more than the market's, so 4% of the policies lapse. Premium written in March earns 9.5
        // twelfths.
        var priced = Book.State(
            Motor,
            ("tariff_change", 0.1),
            ("market_tariff_change", 0.02),
            ("price_elasticity", 0.5),
            ("frequency_trend", -0.1),
            ("cost_trend", 0.2),
            ("weather_loss_ratio", 0.1)
        );
        var common = priced.State(Motor, ("renewal", "common")).Project(Motor);
        var march = priced.State(Motor, ("premium_phasing", Ages(0, 0, 1))).Project(Motor);
        Near.Equal(
            [96, 98, 98 * 11, 98 * 11, 98 * 6.48, 98 * 1.08],
            [
                .. new[]
                {
                    Figure.Policies,
                    Figure.RiskYears,
                    Figure.WrittenPremium,
                    Figure.EarnedPremium,
                    Figure.AttritionalClaims,
                    Figure.WeatherClaims,
                }.Select(figure => common[figure, 1]),
            ]
        );
        Near.Equal(
            [96 * 11, 96 * 11 * 9.5 / 12, 98 * 6.48],
            [march[Figure.WrittenPremium, 1], march[Figure.EarnedPremium, 1], march[Figure.AttritionalClaims, 1]]
        );
    }

    [Fact]
    public void A_rolled_model_continues_the_plan()
    {
        var model = Book.State(
                Motor,
                ("opening_new_business", 20),
                ("lapse", 0.1),
                ("cost_trend", 0.05),
                ("tariff_loss_ratio", 0.55),
                ("tariff_cap", 0.08),
                ("mix_effect", 0.01)
            )
            .State(
                Motor,
                ("price_elasticity", 0.3),
                ("price_action", Years(0.02)),
                ("large_loss_ratio", 0.1),
                ("premium_phasing", Ages(0.5, 0.5))
            );
        var planned = model.Project();
        var rolled = RollForward.Roll(CompiledModel.Compile(model)).Model.Project();
        Assert.All([Figure.EarnedPremium, Figure.UltimateClaims, Figure.Scr], figure =>
            Near.Equal(planned.Plan(figure)[1..], rolled.Plan(figure)[..2], $"{figure}", 1e-9)
        );
    }

    [Theory]
    [InlineData("loss_ratio", 0.6, "both opening_pure_premium and loss_ratio")]
    [InlineData("written_premium", 900, "both opening_pure_premium and written_premium")]
    [InlineData("opening_average_premium", 0, "needs opening_policies and an opening_average_premium above 0")]
    public void What_contradicts_a_pure_premium_is_refused(string name, double value, string cause) =>
        Assert.Contains(Book.State(Motor, (name, value)).Faults().Errors, fault =>
            fault.Cause.Contains(cause, StringComparison.Ordinal)
        );

    [Fact]
    public void A_driver_of_the_pure_premium_is_refused_where_it_would_do_nothing() =>
        Assert.Contains(
            "no opening_pure_premium",
            Assert.Single(Small().State(Motor, ("cost_trend", 0.02)).Faults().Errors).Cause,
            StringComparison.Ordinal
        );

    private static Model Cell(JsonNode inputs)
    {
        double Number(string name) => (double)inputs[name]!;
        var exposure = Number("exposure");
        var model = (Book with { Settings = Book.Settings with { Horizon = 5 } }).State(
            Motor,
            ("renewal", "common"),
            ("opening_policies", exposure),
            ("opening_average_premium", Number("average_premium")),
            ("opening_pure_premium", Number("pure_premium")),
            (
                "risk_years",
                Years([.. inputs["drift"].Numbers().Select(drift => exposure = (Number("lag") * exposure) + drift)])
            ),
            ("cost_trend", Years(inputs["trend"].Numbers())),
            (
                "mix_effect",
                Years([.. Enumerable.Range(0, 5).Select(t => Number("mix_effect") * Math.Pow(Number("mix_fade"), t))])
            ),
            ("admin_rate", Number("expense_rate")),
            ("other_technical_charges", Years(inputs["fixed_expenses"].Numbers()))
        );
        return inputs["tariff_rule"] is { } rule
            ? model.State(
                Motor,
                ("tariff_loss_ratio", (double)rule["target_loss_ratio"]!),
                ("tariff_floor", (double)rule["min"]!),
                ("tariff_cap", (double)rule["max"]!)
            )
            : model.State(Motor, ("tariff_change", Years(inputs["tariff"].Numbers())));
    }
}
