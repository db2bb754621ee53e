using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Tests.Curves;

public class SmithWilsonTests
{
    public static TheoryData<string> Cases(string suffix) => CurveCases.EndingWith(suffix);

    [Theory]
    [MemberData(nameof(Cases), "-from-qb")]
    public void The_published_vector_gives_the_published_rates(string id)
    {
        var example = Repository.Case(CurveCases.SmithWilsonFile, id);
        var inputs = example["inputs"]!;
        var curve = new SmithWilsonCurve(
            (double)inputs["ufr"]!,
            (double)inputs["alpha"]!,
            inputs["u"].Numbers(),
            inputs["qb"].Numbers()
        );
        CurveCases.AssertSpots(example["expected"]!, "spot", curve.ToYieldCurve(150));
    }

    [Theory]
    [MemberData(nameof(Cases), "-calibration")]
    public void Swaps_give_the_published_alpha_and_rates(string id)
    {
        var example = Repository.Case(CurveCases.SmithWilsonFile, id);
        var inputs = example["inputs"]!;
        var definition = new CurveDefinition
        {
            Instrument = CurveInstrument.Swap,
            Points =
            [
                .. inputs["swap_maturities"]
                    .Numbers()
                    .Zip(inputs["swap_rates_before_adjustment"].Numbers(), (maturity, rate) =>
                        new CurvePoint(maturity, rate)
                    )
                    .Reverse(),
            ],
            UltimateForwardRate = (double)inputs["ufr"]!,
            ConvergencePoint = (double)inputs["convergence_point"]!,
            CouponsPerYear = (int)inputs["coupons_per_year"]!,
            CreditRiskAdjustment = (double)inputs["credit_risk_adjustment"]!,
        };
        var fitted = new FittedCurve(definition, 0, 150);
        Assert.Equal((double)example["expected"]!["alpha"]!, fitted.Alpha!.Value, 1e-12);
        CurveCases.AssertSpots(example["expected"]!, "spot", fitted.Basic);
    }

    [Theory]
    [MemberData(nameof(Cases), "-with-va")]
    public void The_volatility_adjustment_gives_the_published_alpha_and_rates(string id)
    {
        var example = Repository.Case(CurveCases.SmithWilsonFile, id);
        var inputs = example["inputs"]!;
        var basic = YieldCurve.FromSpotRates(inputs["basic_spot_unrounded"].Numbers());
        var curve = SmithWilson.FitWithVolatilityAdjustment(
            basic,
            (double)inputs["volatility_adjustment"]!,
            basic.Years,
            (double)inputs["ufr"]!,
            (double)inputs["convergence_point"]!
        );
        Assert.Equal((double)example["expected"]!["alpha"]!, curve.Alpha, 1e-12);
        CurveCases.AssertSpots(example["expected"]!, "spot", curve.ToYieldCurve(150));
    }

    [Fact]
    public void Zero_rates_are_met_exactly_and_forwards_reach_the_ultimate_rate()
    {
        var curve = SmithWilson.FitZeroRates([0.5, 2, 7.25], [-0.004, 0.001, 0.012], 0.033, 60);
        Assert.Equal(Math.Pow(1.012, -7.25), curve.Discount(7.25), 1e-12);
        Assert.Equal(Math.Log(1.033) - 0.0001, Math.Log(curve.Discount(59.995) / curve.Discount(60.005)) / 0.01, 1e-8);
    }

    [Fact]
    public void Rates_already_at_the_ultimate_rate_keep_the_lowest_alpha() =>
        Assert.Equal(0.05, SmithWilson.FitZeroRates([1, 10], [0.033, 0.033], 0.033, 60).Alpha);

    [Fact]
    public void A_repeated_maturity_is_refused() =>
        Assert.Contains(
            "must increase",
            Assert.Throws<ArgumentException>(() => SmithWilson.FitZeroRates([1, 1], [0.01, 0.02], 0.033, 60)).Message
        );
}
