using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Solvency;

public class RiskMarginTests
{
    private static readonly RuleSet Rules = RuleSet.Current;

    [Theory]
    [InlineData("current", "current")]
    [InlineData("2027", "from_2027")]
    public void The_reference_case_is_reproduced(string rules, string key)
    {
        var reference = Repository.Case("solvency2/modules.json", "risk-margin");
        double Of(string name) => (double)reference["inputs"]![name]!;
        var years = Enumerable.Range(0, (int)Of("years")).ToList();
        double[] scr = [.. years.Select(t => Of("scr0") * Math.Pow(Of("run_off"), t))];
        double[] discounts = [.. years.Select(t => Math.Pow(1 + Of("flat_rate"), -(t + 1)))];

        Assert.Equal(
            (double)reference["expected"]![key]!,
            RiskMargin.FromRunOff(RuleSet.Named(rules)!, scr, discounts),
            (double)reference["tolerance"]!
        );
    }

    [Fact]
    public void Each_risk_follows_its_own_driver()
    {
        // Year 0: sqrt(40^2 + 30^2) + 10 = 60. Year 1: life has gone, so 20 + 2.
        ReferenceCharges[] drivers = [new(200, Life: 5, Operational: 100), new(100, Life: 0, Operational: 20)];

        Assert.Equal(
            0.06 * ((60 * 0.9) + (22 * 0.8)),
            RiskMargin.ByDrivers(Rules, new(40, Life: 30, Operational: 10), drivers, [0.9, 0.8]),
            1e-12
        );
        Assert.Throws<ArgumentException>(() => RiskMargin.ByDrivers(Rules, new(Default: 1), drivers, [0.9, 0.8]));
    }

    [Fact]
    public void The_simplifications_give_their_worked_values()
    {
        Assert.Equal(0.06 * (90 + 20), RiskMargin.Proportional(Rules, 100, [800, 200], [0.9, 0.8]), 1e-12);
        Assert.Equal(13.5, RiskMargin.ByDuration(Rules, 100, 2.5, 0.9), 1e-12);
        Assert.Equal(64, RiskMargin.ByPercentage(0.08, 800), 1e-12);
    }

    [Fact]
    public void A_negative_best_estimate_or_a_short_curve_is_refused()
    {
        Assert.Contains(
            "-5 after 1 years",
            Assert.Throws<ArgumentException>(() => RiskMargin.Proportional(Rules, 100, [800, -5], [0.9, 0.8])).Message
        );
        Assert.Contains(
            "stops at 1",
            Assert.Throws<ArgumentException>(() => RiskMargin.FromRunOff(Rules, [1, 1], [0.9])).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => RiskMargin.ByPercentage(0.08, -1));
    }
}
