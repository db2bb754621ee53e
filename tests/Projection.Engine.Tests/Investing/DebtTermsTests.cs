using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Investing;

/// <summary>Each bond is the entity's whole portfolio, so that no trade sells any of it.</summary>
public sealed class DebtTermsTests
{
    [Fact]
    public void A_redemption_date_is_a_term_and_stays_a_date_when_rolled()
    {
        var dated = Bond(0.02, 1000, ("coupon", 0.03), ("maturity_date", "2030-03-14"));
        var termed = Bond(0.02, 1000, ("coupon", 0.03), ("maturity", 4 + (73 / 365.0)));

        Near.Equal(termed.Project().Plan(ScrMarket), dated.Project().Plan(ScrMarket));
        Assert.Contains(dated.Rolled().Rows(TableKinds.Holdings), row => row.Text("maturity_date") == "2030-03-14");
        dated.SurvivesRoll();
    }

    [Theory]
    [InlineData("AA", 0.03)]
    [InlineData("unrated", 0.015)]
    public void An_unlisted_regional_government_is_charged_as_a_sovereign_of_step_2(string rating, double threshold)
    {
        var figures = Investor
            .At(0)
            .Buy("regional_government_bond", 100, ("issuer", "Region"), ("rating", rating), ("duration", 4))
            .Project();

        Near.Equal(100 * 4 * 0.011, figures[ScrSpread, 0]);
        Near.Equal(0.12 * 100 * (1 - threshold), figures[ScrConcentration, 0]);
        Near.Equal(100, figures[GovernmentBonds, 0]);
    }

    [Theory]
    [InlineData(5, "no")]
    [InlineData(4.25, "yes")]
    public void A_floater_with_no_margin_stays_at_par_and_its_coupon_follows_rates(double maturity, string amortises)
    {
        var model = Bond(0.02, 1000, ("margin", 0), ("maturity", maturity), ("is_amortising", amortises));
        var figures = model.Shocked("rate_shift", 0.03).Project(Entity, "shock");

        Near.Equal(0, figures[ScrInterest, 0], absolute: 1e-8);
        Near.Equal(1020, figures[InvestmentsMarketValue, 1], absolute: 1e-8);
        Near.Equal(0.05 * 1020, figures[FinancialResult, 2], absolute: 1e-8);
    }

    [Fact]
    public void A_floater_bears_the_spread_risk_of_a_fixed_bond_of_its_maturity()
    {
        var value = Present(0.02, 30, 30, 1030);
        var model = Bond(0.02, value, ("margin", 0.01), ("maturity", 3));
        var duration = Present(0.02, 30, 2 * 30, 3 * 1030) / value / 1.02;

        Near.Equal(0.014 * duration * value, model.Project()[ScrSpread, 0], absolute: 1e-8);
        model.SurvivesRoll();
    }

    [Fact]
    public void Amortising_debt_repays_equal_parts_with_interest_on_what_is_left()
    {
        var value = Present(0.02, 250 + 40, 250 + 30, 250 + 20, 250 + 10);
        var model = Bond(0.02, value, ("coupon", 0.04), ("maturity", 4), ("is_amortising", "yes"));
        var figures = model.Shocked("rate_shift", 0.01).Project(Entity, "shock");

        Near.Equal(0.02 * value, figures[FinancialResult, 1], absolute: 1e-8);
        Near.Equal(290 + Present(0.03, 280, 270, 260), figures[InvestmentsMarketValue, 1], absolute: 1e-8);
        model.SurvivesRoll();
    }

    [Fact]
    public void A_callable_bond_is_priced_to_its_call_until_rates_pass_its_coupon()
    {
        var value = Present(0.02, 40, 1040);
        var model = Bond(0.02, value, ("coupon", 0.04), ("maturity", 5), ("call_date", "2027-12-31"));
        var risen = model.Shocked("rate_shift", 0.04).Project(Entity, "shock");

        Near.Equal(0.014 * Present(0.02, 40, 2 * 1040) / 1.02, model.Project()[ScrSpread, 0], absolute: 1e-8);
        Near.Equal(40 + Present(0.06, 40, 40, 40, 1040), risen[InvestmentsMarketValue, 1], absolute: 1e-8);

        // Once it is called, only new bonds at par are left.
        Near.Equal(value * 1.02 * 1.02, model.Project()[Investments, 2], absolute: 1e-8);
        model.SurvivesRoll();
    }

    [Fact]
    public void Terms_that_contradict_each_other_are_refused()
    {
        Bond(0, 1000, ("maturity", 3), ("maturity_date", "2028-12-31"))
            .IsRefused("both a maturity_date and a maturity");
        Bond(0, 1000, ("maturity_date", "2025-12-31")).IsRefused("The maturity_date of bond is 2025-12-31");
        Bond(0, 1000, ("maturity", 3), ("margin", 0), ("coupon", 0.01)).IsRefused("both a margin and a coupon");
        Bond(0, 1000, ("duration", 3), ("is_amortising", "yes")).IsRefused("needs a maturity");
        Bond(0, 1000, ("maturity", 3), ("coupon", 0.01), ("call_date", "2030-01-01")).IsRefused("after the maturity");
        Bond(0, 1000, ("maturity", 3), ("margin", 0), ("duration", 0.25)).Warns("The duration of bond moves nothing");
    }

    private static double Present(double rate, params double[] payments) =>
        payments.Select((payment, year) => payment / Math.Pow(1 + rate, year + 1)).Sum();

    private static Model Bond(double rate, double value, params (string, Datum)[] terms) =>
        Investor
            .At(rate)
            .State(Entity, ("opening_equity", value))
            .With(TableKinds.Holdings, [])
            .Row(
                TableKinds.Holdings,
                [
                    ("name", "bond"),
                    ("class", "corporate_bond"),
                    ("rating", "A"),
                    ("market_value", value),
                    ("nominal", 1000),
                    .. terms,
                ]
            );
}
