using System.Text.Json.Nodes;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Tests.Curves;

namespace Projection.Actuarial.Tests.Solvency.Market;

public class MarketCurveTests
{
    private static readonly CurveDefinition Swaps = CurveCases.Example(
        Case("basic-from-swaps")["inputs"]!,
        CurveInstrument.Swap
    );

    public static TheoryData<string> Shocks => CurveCases.EndingWith("-shocks");

    [Fact]
    public async Task Threads_that_race_for_the_expected_curve_all_get_the_same_one()
    {
        var opening = MarketCurve.Open(Swaps, horizon: 1);
        var curves = Enumerable.Range(1, 5000).Select(i => opening.Shocked(i * 1e-6, 0, RuleSet.Current)).ToArray();
        using var together = new Barrier(2);
        MarketCurve[] Race()
        {
            together.SignalAndWait();
            return Array.ConvertAll(curves, curve => curve.Expected);
        }

        var seen = await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    Task.Factory.StartNew(Race, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                )
        );
        Assert.Equal(0, seen[0].Zip(seen[1]).Count(pair => pair.First != pair.Second));
    }

    [Theory]
    [MemberData(nameof(Shocks))]
    public void Shocks_before_2027_give_the_published_curves(string id)
    {
        var example = Repository.Case(CurveCases.SmithWilsonFile, id);
        var inputs = example["inputs"]!;
        var expected = example["expected"]!;
        var points = inputs["maturities"]
            .Numbers()
            .Zip(inputs["basic_spot"].Numbers(), inputs["spot_with_va"].Numbers());
        var definition = new CurveDefinition
        {
            Points =
            [
                .. points.Select(point => new CurvePoint(point.First, point.Second) { AdjustedRate = point.Third }),
            ],
        };
        var basic = MarketCurve.Open(definition).Under(RuleSet.Current);
        var adjusted = MarketCurve.Open(definition with { VolatilityAdjustment = 0.001 }).Under(RuleSet.Current);
        CurveCases.AssertSpots(expected, "up", basic.Up);
        CurveCases.AssertSpots(expected, "down", basic.Down);
        CurveCases.AssertSpots(expected, "up_with_va", adjusted.Up);
        CurveCases.AssertSpots(expected, "down_with_va", adjusted.Down);
    }

    [Fact]
    public void The_2027_extrapolation_gives_the_published_example()
    {
        var example = Case("basic-from-swaps");
        var curve = MarketCurve.Open(Swaps);
        Assert.Equal(
            (double)example["expected"]!["llfr_continuous"]!,
            ExtrapolationRules.For(curve.Opening, RuleSet.Of2027)!.LastLiquidForwardRate(curve.Opening.Liquid),
            1e-9
        );
        CurveCases.AssertSpots(example["expected"]!, "spot", curve.Under(RuleSet.Of2027).Basic);
        CurveCases.AssertSpots(example["derived"]!, "spot", curve.Under(RuleSet.Of2027).Basic, 1e-8);
    }

    [Fact]
    public void The_2027_volatility_adjustment_gives_the_published_example()
    {
        var example = Case("with-va");
        CurveCases.AssertSpots(
            example["expected"]!,
            "spot",
            MarketCurve
                .Open(CurveCases.Example(example["inputs"]!, CurveInstrument.Swap))
                .Under(RuleSet.Of2027)
                .Discounting
        );
    }

    [Fact]
    public void The_2027_shocks_give_the_published_example()
    {
        var example = Case("shocks-from-zero-rates");
        var curve = MarketCurve.Open(CurveCases.Example(example["inputs"]!, CurveInstrument.Zero));
        var expected = example["expected"]!;
        var curves = curve.Under(RuleSet.Of2027);
        var method = ExtrapolationRules.For(curve.Opening, RuleSet.Of2027)!;
        var shocks = RuleSet.Of2027.Block<InterestShocks>();
        Assert.Equal(
            (double)expected["llfr_up"]!,
            method.LastLiquidForwardRate(shocks.Up(curve.Opening.Liquid)),
            1e-10
        );
        Assert.Equal(
            (double)expected["llfr_down"]!,
            method.LastLiquidForwardRate(shocks.Down(curve.Opening.Liquid)),
            1e-10
        );
        Assert.Equal((double)expected["up"]!["1"]!, curves.Up.Spot(1), CurveCases.Published);
        Assert.Equal((double)expected["up"]!["21"]!, curves.Up.Spot(21), CurveCases.Published);
        Assert.Equal((double)expected["down"]!["1"]!, curves.Down.Spot(1), CurveCases.Published);
        CurveCases.AssertSpots(example["derived"]!, "up", curves.Up, 1e-8);
        CurveCases.AssertSpots(example["derived"]!, "down", curves.Down, 1e-8);
    }

    [Fact]
    public void The_2027_down_shock_moves_negative_rates_as_far_as_its_floor()
    {
        var curve = MarketCurve.Open(CurveDefinition.Flat("EUR", -0.009));
        Assert.Equal(-0.009, curve.Under(RuleSet.Current).Down.Spot(1), 1e-14);
        Assert.Equal(-0.0125, curve.Under(RuleSet.Of2027).Down.Spot(1), 1e-14);
        Assert.Equal(-0.009 * 0.63 - 0.0063, curve.Under(RuleSet.Of2027).Down.Spot(7), 1e-14);
        Assert.Equal(-0.00893, curve.Under(RuleSet.Of2027).Down.Spot(20), 1e-14);
    }

    [Fact]
    public void Rates_past_the_last_liquid_point_enter_the_market_curve_but_not_the_basic_one()
    {
        var curve = MarketCurve.Open(Swaps, horizon: 3);
        var published = Repository.Case(CurveCases.SmithWilsonFile, "EUR-2025-12-31-calibration")["expected"]!;
        var basic = curve.Under(RuleSet.Current).Basic;
        CurveCases.AssertSpots(published, "spot", basic);
        Assert.Equal(
            1,
            curve.Curve.PresentValueYearEnd([.. Enumerable.Repeat(0.03031, 50)]) + curve.Curve.Discount(50),
            1e-10
        );
        Assert.Equal(
            basic.Discount(43) / basic.Discount(3),
            curve.Expected.Expected.Expected.Under(RuleSet.Current).Basic.Discount(40),
            1e-14
        );
    }

    [Fact]
    public void A_finished_curve_is_extrapolated_again_from_the_rolled_forward_between_15_and_20_years()
    {
        double[] spots = [.. Enumerable.Range(1, 150).Select(year => 0.02 + 0.0001 * year)];
        var rolled = MarketCurve
            .Open(CurveDefinition.OfSpotRates("EUR", spots) with { UltimateForwardRate = 0.033 }, horizon: 1)
            .Expected;
        double LogFactor(int year) => Math.Log(1 + spots[0]) - (year + 1) * Math.Log(1 + spots[year]);
        var llfr = (LogFactor(15) - LogFactor(20)) / 5;
        var omega = Math.Log(1.033);
        var forward = omega + (llfr - omega) * (1 - Math.Exp(-0.11 * 30)) / (0.11 * 30);
        Assert.Equal(Math.Exp(LogFactor(20) - 30 * forward), rolled.Under(RuleSet.Of2027).Basic.Discount(50), 1e-13);
        Assert.Equal(Math.Exp(LogFactor(50)), rolled.Under(RuleSet.Current).Basic.Discount(50), 1e-13);
    }

    [Fact]
    public void A_published_2027_curve_is_kept_when_its_last_liquid_forward_rate_is_stated()
    {
        var published = MarketCurve.Open(Swaps).Under(RuleSet.Of2027).Basic;
        var definition = CurveDefinition.OfSpotRates("EUR", published.SpotRates.ToArray()) with
        {
            UltimateForwardRate = 0.033,
            LastLiquidForwardRate = 0.0322488713,
        };
        Assert.Equal(published.Spot(60), MarketCurve.Open(definition).Under(RuleSet.Of2027).Basic.Spot(60), 1e-9);
    }

    [Fact]
    public void The_phase_in_lowers_alpha_year_by_year()
    {
        var definition = Swaps with { PhaseInOpeningYear = 2026 };
        var phased = MarketCurve.Open(definition, horizon: 2).Expected.Expected.Under(RuleSet.Of2027);
        var pinned = MarketCurve
            .Open(Swaps, horizon: 2)
            .Expected.Expected.Under(RuleSet.Of2027.With("extrapolation.alpha", 0.182));
        Assert.Equal(pinned.Basic.Spot(60), phased.Basic.Spot(60));
        Assert.Equal(0.4, ExtrapolationRules.Alpha(Swaps with { Currency = "SEK" }, RuleSet.Of2027, 0));
    }

    [Fact]
    public void A_shock_strikes_once_and_lasts_through_rolling()
    {
        var opening = MarketCurve.Open(CurveDefinition.Flat("EUR", 0.02), horizon: 2);
        Assert.Equal(0.03, opening.Expected.Shocked(0.01, 0, RuleSet.Current).Expected.Curve.Spot(10), 1e-14);
        Assert.Equal(0.02 * (1 - 0.75 / 2), opening.Expected.Shocked(0, -0.5, RuleSet.Current).Curve.Spot(1), 1e-14);
        Assert.Equal(0.02 * 1.7, opening.Expected.Shocked(0, 1, RuleSet.Current).Curve.Spot(1), 1e-14);
        Assert.Same(opening.Expected, opening.Expected.Shocked(0, 0, RuleSet.Current));
    }

    [Fact]
    public void The_volatility_adjustment_keeps_its_size_at_every_year_end_and_may_change_with_the_rules()
    {
        var later = MarketCurve
            .Open(Swaps with { VolatilityAdjustment = 0.0014, VolatilityAdjustment2027 = 0.002 }, horizon: 2)
            .Expected.Expected;
        var current = later.Under(RuleSet.Current);
        var revised = later.Under(RuleSet.Of2027);
        Assert.Equal(current.Basic.Spot(20) + 0.0014, current.Discounting.Spot(20), 1e-10);
        Assert.Equal((1 + revised.Basic.Spot(20)) * 1.002 - 1, revised.Discounting.Spot(20), 1e-12);
    }

    private static JsonNode Case(string id) => Repository.Case("curves/extrapolation-2027.json", id);
}
