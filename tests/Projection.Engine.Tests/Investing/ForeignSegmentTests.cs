using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Investing;

public sealed class ForeignSegmentTests
{
    /// <summary>Reserves of 600, half of which are paid each year, with no other business.</summary>
    private static readonly Model RunOff = Investor
        .At(0)
        .State(Entity, ("risk_margin", 0))
        .State(Motor, ("opening_reserves", Closed(600)), ("pattern", Ages(0.5, 0.25, 0.25)))
        .Fund(600);

    [Theory]
    [InlineData(1, 600, 0)]
    [InlineData(1, 200, 400)]
    [InlineData(0.25, 200, 50)]
    public void Investments_in_a_segment_s_currency_offset_its_provisions(double share, double held, double open)
    {
        var model = InDollars(RunOff, share).Buy("equity_type1", held, ("currency", "USD"));

        Near.Equal(0.25 * open, model.Project()[ScrCurrency, 0], absolute: 1e-9);
        model.SurvivesRoll();
    }

    [Fact]
    public void Provisions_and_later_payments_move_with_the_currency()
    {
        var figures = InDollars(RunOff, 1).Shocked("currency_shock", 0.2).Project(Entity, "shock");

        Near.Equal([300, 360, 0], figures.Plan(ClaimPayments), absolute: 1e-9);
        Near.Equal(360, figures[OutstandingClaims, 1]);
        Near.Equal(360, figures[BestEstimate, 1]);
        Near.Equal(-60, figures[MovementMarket, 1]);
        Near.Equal(0, figures[MovementNewBusiness, 1], absolute: 1e-9);
        Near.Equal([940, 940, 940], figures.Plan(OwnFunds));
        Near.Equal([940, 940, 940], figures.Plan(Equity));
        Near.Equal(0.25 * 360, figures[ScrCurrency, 1]);
    }

    [Fact]
    public void Bonds_in_the_currency_offset_the_interest_risk_of_its_provisions()
    {
        var model = RunOff.State(Entity, ("risk_free_rate", 0.03));
        var atHome = model.Buy("government_bond", 600, ("maturity", 2)).Project();
        var abroad = InDollars(model, 1).Buy("government_bond", 600, ("maturity", 2), ("currency", "USD")).Project();

        Assert.True(atHome[ScrInterest, 0] > 0);
        Near.Equal(atHome[ScrInterest, 0], abroad[ScrInterest, 0], absolute: 1e-9);
    }

    [Fact]
    public void A_group_sets_one_member_s_foreign_provisions_against_another_s_investments()
    {
        var investor = Investor.At(0).Buy("equity_type1", 500, ("currency", "USD"));
        var group = Blank().Adopt(investor, "a").Adopt(InDollars(RunOff, 1), "b").Own("a", "b", 1, 0);

        Near.Equal(0.25 * (600 - 500), group.Project("group")[ScrCurrency, 0]);
    }

    [Fact]
    public void What_cannot_be_translated_is_refused()
    {
        InDollars(RunOff, 60).IsRefused("The share of co/motor is 60");
        var moving = InDollars(RunOff, 1).State(Entity, ("currency_shock", Years(0.1, 0)));
        Assert.Contains(
            "cannot be restated",
            Assert.Throws<InputException>(moving.Rolled).Message,
            StringComparison.Ordinal
        );
        var ceded = Blank()
            .Adopt(RunOff, Entity)
            .Captive("re", equity: 600, cash: 600)
            .Treaty(
                "inside",
                [Motor],
                ("type", "quota_share"),
                ("share", 0.3),
                ("reinsurer", "re"),
                ("reinsurer_rating", "A")
            )
            .Accepting("re/from_co", "co/reinsurance/inside", [], ("line_of_business", "miscellaneous"));
        Assert.Contains(
            "cannot have a currency",
            Assert.Throws<InputException>(() => InDollars(ceded, 1).Project()).Message,
            StringComparison.Ordinal
        );
    }

    private static Model InDollars(Model model, double share) =>
        model.Row(TableKinds.SegmentCurrencies, ("node", Motor), ("currency", "USD"), ("share", share));
}
