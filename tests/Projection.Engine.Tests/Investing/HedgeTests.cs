using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Investing;

public sealed class HedgeTests
{
    /// <summary>
    /// A year's put on 100 at the money, with no interest and a volatility of 20%, is worth 100 · (2 N(0.1) − 1).
    /// </summary>
    private const double PutPrice = 7.965567455405804;

    /// <summary>The call of those terms once the shares are worth 61: 61 N(−2.37148) − 100 N(−2.57148).</summary>
    private const double Call = 0.034044347322862656;

    private static readonly Model Dollars = Investor.At(0).Buy("equity_type1", 400, ("currency", "USD"));
    private static readonly Model Shares = Investor.At(0).Buy("equity_type1", 100);

    [Theory]
    [InlineData(2, false, 300, 300)]
    [InlineData(0.25, true, 300, 300)]
    [InlineData(0.25, false, 75, 0)]
    public void A_forward_covers_a_currency_for_as_long_as_it_lasts(
        double maturity,
        bool isRenewed,
        double recognised,
        double atYearEnd
    )
    {
        var model = Dollars.Hedge(
            "currency_forward",
            300,
            0,
            ("currency", "USD"),
            ("maturity", maturity),
            ("renewal_term", isRenewed ? 0.25 : default(Datum))
        );
        var figures = model.Shocked("currency_shock", -0.2).Project(Entity, "shock");

        Near.Equal(0.25 * (400 - recognised), figures[ScrCurrency, 0]);
        Near.Equal(-0.2 * (400 - atYearEnd), figures[MovementMarket, 1]);
        Near.Equal(1000 - (0.2 * (400 - atYearEnd)), figures[OwnFunds, 1]);
        Near.Equal(figures[TotalAssets, 1], figures[TotalLiabilities, 1] + figures[Equity, 1]);
        model.State(Entity, ("currency_shock", Years(-0.2, 0))).SurvivesRoll();
    }

    [Fact]
    public void A_forward_costs_the_difference_between_the_two_rates()
    {
        var model = Dollars.Hedge("currency_forward", 300, 0, ("currency", "USD"), ("maturity", 1));
        model = Enumerable
            .Range(1, 12)
            .Aggregate(model, (so, year) =>
                so.Row(TableKinds.Curve, ("currency", "USD"), ("maturity", year), ("rate", 0.05))
            );

        Near.Equal((300 / 1.05) - 300, model.Project()[MovementInvestmentReturn, 1]);
    }

    [Fact]
    public void A_swap_that_pays_the_coupon_of_a_bond_takes_its_interest_risk_away()
    {
        var model = Investor
            .At(0.03)
            .Buy("government_bond", 1000, ("coupon", 0.03), ("maturity", 5))
            .Hedge("interest_rate_swap", -1000, 0, ("maturity", 5));
        var figures = model.Shocked("rate_shift", 0.02).Project(Entity, "shock");

        Near.Equal(0, figures[ScrInterest, 0], absolute: 1e-8);
        Near.Equal(20 * (1 - Math.Pow(1.05, -4)) / 0.05, figures[Derivatives, 1], absolute: 1e-8);
        Near.Equal(0, figures[MovementMarket, 1], absolute: 1e-8);
        Near.Equal(1030 * 1.05, figures[OwnFunds, 2], absolute: 1e-8);
        model.State(Entity, ("rate_shift", Years(0.02, 0))).SurvivesRoll();
    }

    [Fact]
    public void A_scenario_s_own_flat_rate_moves_the_opening_value_of_a_swap()
    {
        var model = Investor
            .At(0.03)
            .Hedge("interest_rate_swap", 1000, 0, ("maturity", 2))
            .Scenario("low", "central", Change("risk_free_rate", Operation.Set, 0));

        Near.Equal(1000 + (2 * 30), model.Project(Entity, "low")[OwnFunds, 0], absolute: 1e-8);
    }

    [Fact]
    public void A_put_limits_the_equity_charge_and_the_loss_in_a_crash()
    {
        var model = Shares.Hedge("equity_put", 100, PutPrice, ("maturity", 1), ("renewal_term", 1));
        var figures = model.Shocked("equity_shock", -0.3).Project(Entity, "shock");

        // By parity, the shocked shares and the put are worth 100 and a call.
        Near.Equal(PutPrice - Call, figures[ScrEquity, 0], absolute: 1e-7);
        Near.Equal(-PutPrice, figures[MovementInvestmentReturn, 1], absolute: 1e-8);
        Near.Equal(0, figures[MovementMarket, 1], absolute: 1e-8);
        Near.Equal(0.7 * PutPrice, figures[Derivatives, 1], absolute: 1e-8);
        model.State(Entity, ("equity_shock", Years(-0.3, 0))).SurvivesRoll();
    }

    [Fact]
    public void A_short_put_that_is_renewed_is_paid_for_again_within_the_year()
    {
        // At 20% · √2 a half year's put costs what a year's does at 20%.
        var model = Shares.Hedge("equity_put", 100, PutPrice, ("maturity", 0.5), ("renewal_term", 0.5));

        Near.Equal(
            1000 - (2 * PutPrice),
            model.Shocked("equity_shock", -0.3).Project(Entity, "shock")[OwnFunds, 1],
            absolute: 1e-8
        );
    }

    [Theory]
    [InlineData("other", 0, 0.0005, 0.9 * (10 + 100))]
    [InlineData("margined", 1, 0.0005, (0.9 * (10 + 50)) - (0.5 * 0.9 * 10))]
    public void The_dealer_is_a_type_1_exposure_on_the_value_and_the_risk_mitigation(
        string clearing,
        double collateral,
        double probability,
        double loss
    )
    {
        // The dollars are held at the dealer, so there is one name.
        var model = Investor
            .At(0)
            .State(Entity, ("opening_equity", 410))
            .With(TableKinds.Holdings, [])
            .Row(
                TableKinds.Holdings,
                ("name", "dollars"),
                ("class", "cash"),
                ("currency", "USD"),
                ("issuer", "Dealer"),
                ("rating", "A"),
                ("market_value", 410)
            )
            .Hedge(
                "currency_forward",
                400,
                10,
                ("currency", "USD"),
                ("maturity", 1),
                ("clearing", clearing),
                ("collateral_share", collateral)
            );
        var figures = model.Project();

        // Without the forward there would be a currency charge of 100 and no other. With it there is only interest.
        var mitigationLost = (clearing == "other" ? 0.9 : 0.45) * figures[ScrMarket, 0];
        Near.Equal(0, figures[ScrCurrency, 0]);
        Near.Equal(
            3 * Math.Sqrt(probability * (1 - probability)) * (400 + loss - mitigationLost),
            figures[ScrDefaultType1, 0],
            relative: 1e-9
        );
    }

    [Fact]
    public void One_member_s_hedges_cover_another_s_investments_in_the_group()
    {
        var hedger = Investor
            .At(0)
            .Hedge("currency_forward", 300, 0, ("currency", "USD"), ("maturity", 2))
            .Hedge("equity_put", 100, PutPrice, ("maturity", 1));
        var group = Blank().Adopt(Dollars, "a").Adopt(hedger, "b").Own("a", "b", 1, 0).Project("group");

        Near.Equal(0.25 * (400 - 300), group[ScrCurrency, 0]);
        Near.Equal((0.39 * 300) + PutPrice - Call, group[ScrEquity, 0], absolute: 1e-7);
        Near.Equal(PutPrice, group[Derivatives, 0]);
    }

    [Fact]
    public void Contracts_that_cannot_be_valued_are_refused()
    {
        Shares.Hedge("equity_put", 100, 0, ("maturity", 1)).IsRefused("The market_value of equity_put is 0");
        Shares.Hedge("equity_put", 100, 5, ("maturity", 1), ("strike", 1.2)).IsRefused("No volatility");
        Shares
            .Hedge("currency_forward", 100, 0, ("maturity", 1))
            .IsRefused("The currency of currency_forward is empty");
        Shares.Hedge("interest_rate_swap", 100, 0).IsRefused("The maturity of interest_rate_swap is empty");
        Shares.Hedge("interest_rate_swap", 100, 0, ("maturity", 1), ("renewal_term", 1)).IsRefused("The renewal_term");
    }
}
