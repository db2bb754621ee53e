using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Investing;

public sealed class FundTests
{
    private static readonly Model Held = Investor.At(0.02).Buy("fund", 200);

    [Fact]
    public void A_fund_bears_the_charges_of_its_lines_and_the_rest_is_type_2_equity()
    {
        var model = Line(Held, "equity_type1", 0.5, ("currency", "USD"));
        model = Line(model, "corporate_bond", 0.3, ("rating", "BBB"), ("duration", 4));
        var figures = model.Project();

        const double Type1 = 0.39 * 100;
        const double Type2 = 0.49 * 40;
        Near.Equal(Math.Sqrt((Type1 * Type1) + (1.5 * Type1 * Type2) + (Type2 * Type2)), figures[ScrEquity, 0]);
        Near.Equal(60 * 4 * 0.025, figures[ScrSpread, 0]);
        Near.Equal(0.25 * 100, figures[ScrCurrency, 0]);
        model.Warns("20% of the fund fund is not looked through");
    }

    [Fact]
    public void A_rolled_fund_goes_on_as_its_lines()
    {
        var model = Line(
            Held,
            "corporate_bond",
            0.3,
            ("name", "debt"),
            ("coupon", 0.01),
            ("maturity", 4),
            ("price", 0.9)
        );
        model = Line(Line(model, "government_bond", 0.5, ("name", "debt"), ("maturity", 2)), "cash", 0.1);

        model.SurvivesRoll();
        Assert.Contains(model.Rolled().Rows(TableKinds.Holdings), row => row.Text("name") == "fund: debt (2)");
    }

    [Fact]
    public void A_fund_without_rows_is_type_2_equity()
    {
        Near.Equal(0.49 * 200, Held.Project()[ScrEquity, 0]);
        Held.Warns("100% of the fund");
    }

    [Fact]
    public void An_issuer_held_directly_and_through_a_fund_of_funds_is_one_name()
    {
        (string, Datum)[] terms = [("issuer", "Acme"), ("rating", "A")];
        var model = Line(Line(Held.Buy("equity_type1", 50, terms), "fund", 0.5, ("name", "inner")), "property", 0.5);
        model = Line(model, "equity_type1", 1, [("fund", "Inner"), .. terms]);

        Near.Equal(0.21 * (150 - (0.03 * 250)), model.Project()[ScrConcentration, 0]);
    }

    [Fact]
    public void A_fund_keeps_its_book_value_and_its_cash_bears_no_gain()
    {
        var model = Investor
            .At(0)
            .Fund(-150)
            .Row(TableKinds.Holdings, ("name", "fund"), ("class", "fund"), ("market_value", 200), ("book_value", 150));
        var figures = Line(Line(model, "cash", 0.1), "property", 0.9).Project();

        Near.Equal(50, figures[BridgeInvestments, 0]);
        Near.Equal(870, figures[Cash, 0]);
        Line(model, "cash", 1).IsRefused("holds too much cash");
    }

    [Fact]
    public void Rows_that_cannot_be_right_are_named()
    {
        Line(Held, "property", 60).IsRefused("add to 60, above 1");
        Line(Held, "property", -0.1).IsRefused("The share of property is -0.1");
        Line(Held, "fund", 1, ("name", "fund")).IsRefused("holds itself");
        Line(Held, "corporate_bond", 1).IsRefused("neither a maturity nor a duration");
        Line(Held, "property", 1, ("fund", "other")).Warns("No holding of class fund is named 'other'");
        Investor.At(0).Buy("fund", 10, ("duration", 3)).Warns("The duration of the fund fund moves nothing");
    }

    private static Model Line(Model model, string kind, double share, params (string, Datum)[] terms) =>
        model.Row(TableKinds.FundHoldings, [("fund", "fund"), ("class", kind), ("share", share), .. terms]);
}
