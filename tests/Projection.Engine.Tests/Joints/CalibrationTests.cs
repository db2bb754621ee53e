using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>
/// What is calibrated at the valuation date is found on the central plan, and no scenario finds it again.
/// </summary>
public sealed class CalibrationTests
{
    private static readonly Change ReservesUp = Change("run_off_gain", Operation.Set, -0.5, 2026, 2026).KnownAtOnce();

    [Fact]
    public void A_filed_best_estimate_leaves_a_stress_whole()
    {
        // The 560 of claims rise by half. A year later 140 of them are left, at 210.
        var figures = Steady.State(Entity, ("filed_best_estimate", 840)).Under(ReservesUp);

        Near.Equal([840 + 280, 840 + 70], [figures[BestEstimate, 0], figures[BestEstimate, 1]]);
    }

    [Theory]
    [InlineData("filed_recoverables", "recoverables", 250)]
    [InlineData("filed_risk_margin", "risk_margin", 30)]
    [InlineData("filed_scr", "scr", 200)]
    public void So_does_every_other_filed_figure(string filed, string measure, double amount)
    {
        var figure = Measures.Find(measure)!.Figure;
        var model = Steady.Fund(-280).State(Motor, ("opening_ceded_provisions", 280), ("reinsurer_rating", "AA"));
        var stress = model.Under(ReservesUp)[figure, 0] - model.Project()[figure, 0];

        Assert.True(stress > 1);
        Near.Equal(amount + stress, model.State(Entity, (filed, amount)).Under(ReservesUp)[figure, 0]);
    }

    [Fact]
    public void A_treaty_that_a_scenario_buys_cedes_nothing_of_the_closed_year()
    {
        var figures = Steady
            .Treaty("quota", [], ("type", "quota_share"), ("share", 0), ("commission_rate", 0.2))
            .Under(Change("share", Operation.Set, 0.5, 2026).KnownAtOnce());

        Near.Equal([0, 1000, 500], [figures[CededPremium, 0], figures[PremiumVolume, 0], figures[PremiumVolume, 1]]);
    }

    [Fact]
    public void Exposures_describe_the_central_plan_whenever_growth_is_known()
    {
        var model = Exposed.Fund(-400).State(Motor, ("opening_upr", 0)).Exposure("fire", 300);
        var doubled = Change("written_premium", Operation.Multiply, 2, 2026);

        Near.Equal(
            [600, 600],
            [
                model.Under(doubled)[ScrNonLifeCatastrophe, 1],
                model.Under(doubled.KnownAtOnce())[ScrNonLifeCatastrophe, 1],
            ]
        );
    }

    [Fact]
    public void A_loan_book_s_tariff_moves_neither_its_exposure_nor_its_closed_year()
    {
        var model = GeneratedModel
            .Of(4, withLoans: true)
            .Row(
                TableKinds.Exposures,
                ("node", Credit),
                ("peril", "pandemic"),
                ("group", "income_protection"),
                ("amount", 1e5)
            ) with
        {
            Scenarios = [],
        };
        var central = model.Project();
        var cheaper = model.Under(Change("tariff_factor", Operation.Multiply, 0.5, 2026, 2026).KnownAtOnce());

        Assert.True(central[ScrHealthCatastrophe, 1] > 0);
        Near.Equal(
            [central[ScrHealthCatastrophe, 1], central[EarnedPremium, 0]],
            [cheaper[ScrHealthCatastrophe, 1], cheaper[EarnedPremium, 0]]
        );
    }

    [Fact]
    public void A_stress_that_is_known_at_once_is_a_loss_under_IFRS_17_and_no_new_opening_balance()
    {
        var figures = Steady.ContractGroup("all", [Motor], ("ra_rate", 0), ("opening_csm", 120)).Stressed(ReservesUp);

        var central = figures.Project();
        var stressed = figures.Project(Entity, "stress");
        Near.Equal(central[Ifrs17Liability, 0], stressed[Ifrs17Liability, 0]);
        Near.Equal(central[Ifrs17Result, 1] - 280, stressed[Ifrs17Result, 1]);
    }
}
