using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Tests.Curves;

public class CurveValidationTests
{
    private static readonly CurveDefinition Swaps = new()
    {
        Instrument = CurveInstrument.Swap,
        Points = [new(1, 0.02), new(20, 0.03)],
        UltimateForwardRate = 0.033,
    };

    [Fact]
    public void Spot_rates_must_last_after_rolling()
    {
        var curve = CurveDefinition.OfSpotRates("EUR", Enumerable.Repeat(0.02, 30));
        Assert.Empty(curve.Validate(horizon: 5, years: 25));
        Assert.Contains(
            "ends at 30 years, and 31 are needed",
            Assert.Single(curve.Validate(horizon: 5, years: 26)).Cause
        );
    }

    [Fact]
    public void A_point_at_fault_is_named_by_its_index()
    {
        var problems = (Swaps with { Points = [new(1, 0.02), new(2, 2.1), new(1, 0.02), new(2.5, 0.02)] }).Validate();
        Assert.Equal([1, 2, 3], problems.Select(problem => problem.Point));
    }

    [Fact]
    public void Each_bad_setting_is_named()
    {
        (CurveDefinition Curve, string Text)[] cases =
        [
            (Swaps with { Currency = "EUO" }, "'EUO' is not a currency"),
            (Swaps with { UltimateForwardRate = null }, "without an ultimate forward rate"),
            (Swaps with { UltimateForwardRate = 3.3 }, "ultimate forward rate is 3.3"),
            (Swaps with { CreditRiskAdjustment = 10 }, "credit risk adjustment is 10"),
            (Swaps with { ConvergencePoint = 20 }, "convergence point is 20"),
            (Swaps with { LastLiquidPoint = 30 }, "last liquid point is 30"),
            (Swaps with { Points = [] }, "no rates"),
            (Swaps with { Points = [new(20, 0.03, 0.4), new(30, 0.03, 0.5)] }, "add to 0.9"),
        ];
        Assert.All(cases, entry => Assert.Contains(entry.Text, Assert.Single(entry.Curve.Validate()).Cause));
    }
}
