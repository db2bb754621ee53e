using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Tests.Curves;

public class YieldCurveTests
{
    private static readonly YieldCurve Curve = YieldCurve.FromSpotRates([0.01, 0.02, 0.03]);

    [Fact]
    public void Discount_factors_are_log_linear_between_whole_years()
    {
        Assert.Equal(Math.Pow(1.03, -3), Curve.Discount(3), 1e-15);
        Assert.Equal(Math.Pow(1.01, -0.75) * Math.Pow(1.02, -2 * 0.25), Curve.Discount(1.25), 1e-15);
    }

    [Fact]
    public void Flows_are_valued_at_mid_year_or_at_year_end()
    {
        Assert.Equal(
            100 / Math.Sqrt(1.01) + 50 / Math.Sqrt(1.01 * 1.02 * 1.02),
            Curve.PresentValueMidYear([100, 50]),
            1e-12
        );
        Assert.Equal(100 / 1.01 + 50 / 1.0404, Curve.PresentValueYearEnd([100, 50]), 1e-12);
    }

    [Fact]
    public void A_rolled_curve_starts_from_the_forward_rates_and_is_shorter()
    {
        var rolled = Curve.RollForward(1);
        Assert.Equal(2, rolled.Years);
        Assert.Equal(1.0404 / 1.01 - 1, rolled.Spot(1), 1e-15);
    }

    [Fact]
    public void A_shift_moves_every_spot_rate() =>
        Assert.Equal(Math.Pow(1.025, -3), Curve.Shift(-0.005).Discount(3), 1e-15);

    [Fact]
    public void A_flow_past_the_end_is_refused_unless_it_is_zero()
    {
        Assert.Equal(Curve.PresentValueMidYear([1, 1, 1]), Curve.PresentValueMidYear([1, 1, 1, 0, 0]));
        Assert.Contains(
            "5 is needed",
            Assert.Throws<ArgumentOutOfRangeException>(() => Curve.PresentValueMidYear([1, 1, 1, 0, 1])).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => Curve.Discount(3.01));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_rate_that_gives_no_discount_factor_is_refused(double rate) =>
        Assert.Throws<ArgumentException>(() => YieldCurve.FromSpotRates([0.01, rate]));
}
