using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class BurningCostTests
{
    private const string Cover = "co/reinsurance/cover";

    /// <summary>
    /// A stop loss above 70% of a premium of 1,000, stated at 3%, which implies a cost of 2%. It pays 200 in 2027 and
    /// nothing otherwise.
    /// </summary>
    private static readonly Model Priced = Small(5)
        .State(Motor, ("loss_ratio", Years(0.6, 0.9, 0.6)))
        .Treaty(
            "cover",
            [],
            ("type", "stop_loss"),
            ("premium_share", 0.03),
            ("priority", 0.7),
            ("limit", 0.5),
            ("burning_cost_weight", 0.5),
            ("burning_cost_loading", 1.5),
            ("burning_cost_years", 2)
        );

    [Fact]
    public void Each_renewal_blends_the_stated_price_with_the_loaded_cost_of_the_years_before()
    {
        Near.Equal([30, 22.5, 90, 90, 15], Premiums(Priced));
        Near.Equal([15, 11.25, 45, 45, 7.5], Premiums(Priced.State(Cover, ("placed_share", 0.5))));
        Near.Equal(
            [30, 22.5, 90, 90, 15],
            Premiums(Priced.Unstate(Cover, "premium_share").State(Cover, ("flat_premium", 30)))
        );
        Near.Equal(
            [60, 52.5, 70, 70, 20],
            Premiums(
                Priced.State(
                    Cover,
                    ("past_burning_costs", Closed(0.1)),
                    ("burning_cost_floor", 0.02),
                    ("burning_cost_cap", 0.07)
                )
            )
        );
        Near.Equal([0, 30, 97.5, 90, 15], Premiums(Priced.State(Cover, ("placed_share", Years(0, 1)))));
    }

    [Fact]
    public void A_renewal_sees_claims_as_then_estimated_and_no_later_development()
    {
        // Half of 2027's claims are still outstanding in 2028, and are then raised by a tenth: the layer grows from 200
        // to 245.
        var model = Priced.Scenario("late", "central", Change("run_off_gain", Operation.Set, -0.1, 2028, 2028));
        Near.Equal([30, 22.5, 90, 15 + (0.75 * 245 / 2), 15], Premiums(model, "late"));
    }

    [Fact]
    public void Paths_are_repriced_on_their_own_claims()
    {
        var result = Deciding.Paths.Simulate(
            Priced.Risk("claims", "loss_ratio", "lognormal", ("volatility", 0.3)),
            20,
            Figure.UltimateClaims,
            Figure.CededPremium
        );
        var expected = Array.ConvertAll(Deciding.Paths.Values(result, Figure.UltimateClaims, 1), claims =>
            15 + (0.75 * (20 + Math.Clamp(claims - 700, 0, 500)) / 2)
        );
        Near.Equal(expected, Deciding.Paths.Values(result, Figure.CededPremium, 2));
        Assert.True(expected.Distinct().Count() > 3);
    }

    [Fact]
    public void A_rolled_model_keeps_the_experience()
    {
        var rolled = RollForward
            .Roll(CompiledModel.Compile(RollForward.Roll(CompiledModel.Compile(Priced)).Model))
            .Model;
        Near.Equal([90, 90, 15], Premiums(rolled)[..3]);
    }

    [Fact]
    public void Incomplete_or_contrary_terms_are_refused()
    {
        static void Refused(Model model, string cause) =>
            Assert.Contains(cause, Assert.Single(model.Faults().Errors).Cause, StringComparison.Ordinal);
        Refused(Priced.Unstate(Cover, "burning_cost_loading"), "has no burning_cost_loading");
        Refused(Priced.State(Cover, ("type", "quota_share"), ("share", 0.2)), "is proportional");
        Refused(
            Priced.State(Cover, ("burning_cost_floor", 0.2), ("burning_cost_cap", 0.1)),
            "above its burning_cost_cap"
        );
    }

    private static double[] Premiums(Model model, string scenario = Scenario.Central) =>
        model.Project(Cover, scenario) is var figures
            ? [.. Enumerable.Range(1, 5).Select(year => figures[Figure.TreatyPremium, year])]
            : [];
}
