using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Tests.Solvency;

public class UnderwritingRiskTests
{
    private static readonly RuleSet Rules = RuleSet.Current;

    [Fact]
    public void Loss_making_policies_do_not_offset_lapse()
    {
        Assert.Equal(60, UnderwritingRisk.NonLifeLapse(Rules, 100, -80, 50), 1e-12);
        Assert.Equal(40, UnderwritingRisk.HealthLapse(Rules, 100, -80), 1e-12);
    }

    [Fact]
    public void Lapse_and_medical_disability_take_their_worst_scenario()
    {
        Assert.Equal((30, 0), (UnderwritingRisk.LifeLapse(10, 30, 20), UnderwritingRisk.LifeLapse(-1, -2, -3)));
        Assert.Equal(12, UnderwritingRisk.HealthDisability(5, -5, 7));
    }

    [Fact]
    public void Non_life_correlates_catastrophe_but_not_lapse() =>
        Assert.Equal(
            Math.Sqrt(10000 + 1600 + 900 + (0.5 * 100 * 40)),
            UnderwritingRisk.NonLife(Rules, 100, 40, 30),
            1e-9
        );

    [Fact]
    public void Health_aggregates_its_three_parts() =>
        Assert.Equal(
            Math.Sqrt(2500 + 400 + 100 + 1000 + 250 + 100),
            UnderwritingRisk.Health(Rules, UnderwritingRisk.HealthNslt(30, 40), 20, 10),
            1e-9
        );

    [Fact]
    public void Life_and_health_similar_to_life_follow_their_matrices()
    {
        // Charges 1 to 6: squares 91; cross products -0.5 + 0.75 + 1 + 2 + 2.5 + 3 + 6 + 10 + 12 = 36.75.
        // A catastrophe charge of 7 adds 49 and 0.25 x 7 x (1 + 3 + 4 + 6) = 24.5.
        LifeCharges charges = new(1, 2, 3, 4, 5, 6);

        Assert.Equal(Math.Sqrt(91 + 73.5), UnderwritingRisk.HealthSlt(Rules, charges), 1e-12);
        Assert.Equal(Math.Sqrt(140 + 73.5 + 49), UnderwritingRisk.Life(Rules, charges with { Catastrophe = 7 }), 1e-12);
        Assert.Throws<ArgumentException>(() => UnderwritingRisk.HealthSlt(Rules, charges with { Catastrophe = 7 }));
    }
}
