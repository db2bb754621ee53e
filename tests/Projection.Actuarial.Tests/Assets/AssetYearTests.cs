using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Solvency.Market.AssetClass;

namespace Projection.Actuarial.Tests.Assets;

/// <summary>Years worked by hand, on a flat curve of 3%.</summary>
public class AssetYearTests
{
    private const double Exact = 1e-9;
    private static readonly MarketCurve Flat = MarketCurve.Open(
        CurveDefinition.Flat("EUR", 0.03),
        horizon: 40,
        years: 40
    );
    private static readonly MarketYear NoTrades = new() { Target = new(-1, -1, -1, -1, -1, -1) };
    private static readonly RuleSet Rules = RuleSet.Current;

    [Fact]
    public void A_year_gives_income_amortisation_and_gains_on_the_sales_that_restore_the_mix()
    {
        var book = Price(0.04, 0.05, 3);
        var value = Price(0.04, 0.03, 3);
        var assets = Start(
            Line(GovernmentBond, value) with
            {
                BookValue = book,
                Nominal = 100,
                Coupon = 0.04,
                Maturity = 3,
            },
            Line(EquityType1, 50) with
            {
                BookValue = 30,
            },
            Line(Cash, 10)
        );
        var year = assets.Step(
            new()
            {
                EquityReturn = 0.05,
                EquityShock = 0.2,
                DividendYield = 0.02,
                ExpenseRate = 0.001,
            },
            20,
            Rules
        );

        var interest = 0.3 + 20 * (Math.Sqrt(1.03) - 1);
        var expenses = 0.001 * (value + 60);
        var total = 1.03 * value + 63 + 1 + 30 + interest - expenses;
        var sold = 63 - total * 50 / (value + 60);
        Assert.Equal(4, year.Coupons, Exact);
        Assert.Equal(0.05 * book - 4, year.Amortisation, Exact);
        Assert.Equal(sold * 33 / 63, year.RealisedGains, Exact);
        Assert.Equal(0.05 * book + 1 + interest - expenses + sold * 33 / 63, year.FinancialResult, Exact);
        Assert.Equal(0.03 * value + 3.5 + interest - expenses, year.ExpectedReturn, Exact);
        Assert.Equal(10.5, year.MarketEffect, Exact);
        Assert.Equal(total * value / (value + 60), assets.MarketValueOf(GovernmentBond), Exact);
        Assert.Equal(30 * (1 - sold / 63), assets.BookValueOf(EquityType1), Exact);
    }

    [Fact]
    public void A_redeemed_bond_is_replaced_at_par_at_the_new_rates_and_spreads()
    {
        var assets = Start(
            Line(CorporateBond, 100) with
            {
                Coupon = 1.03 * 1.01 - 1,
                Maturity = 1,
                Rating = Rating.A,
                Issuer = "Alpha",
            }
        );
        var first = assets.Step(
            new()
            {
                RateShift = 0.01,
                CorporateSpreadChange = 0.005,
                ReinvestmentTerm = 4,
            },
            0,
            Rules
        );
        Assert.Equal(100, first.Redemptions, Exact);
        Assert.Equal(0, first.MarketEffect);
        Assert.Equal(0, assets.Risk(Rules, 0).Others.Concentration);
        Assert.Equal(104.03 * (1.04 * 1.015 - 1), assets.Step(default, 0, Rules).FinancialResult, Exact);
    }

    [Fact]
    public void Rates_and_spreads_revalue_a_bond_without_touching_its_book_value()
    {
        var assets = Start(Line(CorporateBond, 100) with { Coupon = 1.03 * 1.01 - 1, Maturity = 6, Rating = Rating.A });
        var year = assets.Step(
            NoTrades with
            {
                RateShift = 0.01,
                CorporateSpreadChange = 0.02,
                GovernmentSpreadChange = 0.5,
            },
            0,
            Rules
        );
        Assert.Equal(Price(0.0403, 1.04 * 1.03 - 1, 5) - 100, year.MarketEffect, Exact);
        Assert.Equal(100, assets.BookValueOf(CorporateBond), Exact);
    }

    [Fact]
    public void A_bonds_charges_follow_its_flows_and_its_modified_duration()
    {
        var assets = Start(
            Line(CorporateBond, 100) with
            {
                Coupon = 0.03,
                Maturity = 3,
                Rating = Rating.A,
                Issuer = "Alpha",
            }
        );
        var risk = assets.Risk(Rules, 0);
        var up = 100 - (3 / 1.051 + 3 / Math.Pow(1.051, 2) + 103 / Math.Pow(1 + 0.03 * 1.64, 3));
        var down = 100 - (3 / 1.0075 + 3 / Math.Pow(1.0105, 2) + 103 / Math.Pow(1 + 0.03 * 0.44, 3));
        Assert.Equal(1.4 * (1 - Math.Pow(1.03, -3)) / 0.03, risk.Others.Spread, Exact);
        Assert.Equal(up - 2, risk.WithLiabilities(-2, 9).InterestUp, Exact);
        Assert.Equal(down + 9, risk.WithLiabilities(-2, 9).InterestDown, Exact);

        assets.Step(NoTrades with { Downgrade = 1 }, 0, Rules);
        Assert.Equal(2.5 * (1 - Math.Pow(1.03, -2)) / 0.03, assets.Risk(Rules, 0).Others.Spread, Exact);
        Assert.Equal(0.27 * 98.5, assets.Risk(Rules, 0).Others.Concentration, Exact);
    }

    [Fact]
    public void An_index_linked_bond_grows_with_inflation_and_only_the_surprise_is_a_market_effect()
    {
        var assets = Start(Line(IndexLinkedBond, 100) with { Coupon = 0.01, Maturity = 8 });
        var year = assets.Step(NoTrades with { ExpectedInflation = 0.02, Inflation = 0.06 }, 0, Rules);
        Assert.Equal(101 * 1.02 - 100, year.ExpectedReturn, Exact);
        Assert.Equal(101 * 0.04, year.MarketEffect, Exact);
        Assert.Equal(101 * 1.06 - 100, year.FinancialResult, Exact);
        Assert.Equal(106, assets.BookValueOf(IndexLinkedBond), Exact);
    }

    [Fact]
    public void A_sterling_account_bears_currency_and_default_risk_and_is_never_spent()
    {
        Holding[] holdings =
        [
            Line(Cash, 100) with
            {
                Currency = "GBP",
                Issuer = "London",
                Rating = Rating.Aa,
            },
            Line(Cash, 50) with
            {
                Issuer = "Paris",
                Rating = Rating.A,
                Coupon = 0,
            },
        ];
        var assets = new AssetProjection(new(holdings, Flat, [MarketCurve.Open(CurveDefinition.Flat("GBP", 0.05))]));
        Assert.Equal(new MarketCharges(0, 0, 0, 0, 0, 0, 25), assets.Risk(Rules, 0).WithLiabilities(0, 0));
        var year = assets.Step(new() { CurrencyChange = -0.2, Downgrade = 1 }, 0, Rules);
        Assert.Equal(5 - 21, year.FinancialResult, Exact);
        Assert.Equal(-21, year.MarketEffect, Exact);
        Assert.Equal(
            [("Paris", Rating.Bbb, 50.0), ("London", Rating.A, 84.0)],
            assets.CashAtBank().Select(cash => (cash.Bank, cash.Rating, Math.Round(cash.Value, 9)))
        );
    }

    [Fact]
    public void A_foreign_bonds_interest_loss_is_not_offset_by_home_liabilities()
    {
        var risk = Start(
                Line(OtherSovereignBond, 100) with
                {
                    Currency = "USD",
                    Rating = Rating.Aa,
                    Coupon = 0.03,
                    Maturity = 1,
                }
            )
            .Risk(Rules, 0);
        Assert.Equal(100 - 103 / 1.051, risk.WithLiabilities(-50, 0).InterestUp, Exact);
    }

    [Fact]
    public void A_class_given_by_its_duration_keeps_it_while_its_income_moves_to_market_yields()
    {
        var assets = Start(
            Line(CorporateBond, 1000) with
            {
                Coupon = 1.03 * 1.01 - 1,
                Duration = 4.5,
                Rating = Rating.A,
            }
        );
        Assert.Equal(1000 * 0.014 * 4.5, assets.Risk(Rules, 0).Others.Spread, Exact);
        var shocked = assets.Step(new() { RateShift = 0.0001 }, 0, Rules);
        Assert.Equal(40.3, shocked.FinancialResult, 0.05);
        Assert.Equal(-1000 * 4.5 * 0.000101, shocked.MarketEffect, 0.001);

        assets.Step(new() { RateShift = 0.0199 }, 0, Rules);
        var yields = Enumerable
            .Range(0, 35)
            .Select(_ => (Book: assets.BookValue, assets.Step(default, 0, Rules).FinancialResult))
            .Select(year => year.FinancialResult / year.Book)
            .ToList();
        Assert.InRange(yields[0], 0.0403, 0.043);
        Assert.Equal(1.05 * 1.01 - 1, yields[^1], 1e-4);
        Assert.Equal(assets.MarketValueOf(CorporateBond) * 0.014 * 4.5, assets.Risk(Rules, 0).Others.Spread, 1e-7);
        Assert.True(assets.Lines < 12);
    }

    [Fact]
    public void A_line_with_no_coupon_and_a_deep_discount_is_a_zero_coupon_bond()
    {
        var year = Start(Line(CorporateBond, 100 / Math.Pow(1.07, 20)) with { Nominal = 100, Maturity = 20 })
            .Step(NoTrades, 0, Rules);
        Assert.Equal(0, year.Coupons);
        Assert.Equal(7 / Math.Pow(1.07, 20), year.Amortisation, Exact);
    }

    [Fact]
    public void The_price_of_a_bond_about_to_redeem_does_not_set_the_yield_of_purchases()
    {
        var sound = Line(CorporateBond, 100) with { Coupon = 1.03 * 1.01 - 1, Maturity = 1, Rating = Rating.A };
        var assets = Start(sound, sound with { Maturity = 0.1, Rating = Rating.Bbb });
        assets.Step(default, 0, Rules);
        Assert.Equal(assets.BookValue * 0.0403, assets.Step(default, 0, Rules).FinancialResult, Exact);
    }

    [Fact]
    public void Index_linked_bonds_bought_without_an_opening_price_hold_the_expected_inflation()
    {
        var assets = Start(Line(Cash, 100));
        var market = new MarketYear { ExpectedInflation = 0.02, Target = new(IndexLinked: 1) };
        assets.Step(market, 0, Rules);
        Assert.Equal(103 * 0.03, assets.Step(market, 0, Rules).ExpectedReturn, Exact);
    }

    [Fact]
    public void A_short_deposit_earns_its_rate_for_its_term_and_then_the_risk_free_one()
    {
        var year = Start(Line(Deposit, 100) with { Coupon = 0.02, Maturity = 0.25, Rating = Rating.A })
            .Step(default, 0, Rules);
        Assert.Equal(0.5 + 100.5 * 0.75 * 0.03, year.FinancialResult, Exact);
    }

    [Fact]
    public void A_need_above_the_portfolio_sells_all_and_runs_an_overdraft_until_cash_returns()
    {
        var assets = Start(Line(EquityType1, 100) with { BookValue = 60 }, Line(Property, 40));
        var market = new MarketYear { Target = new(Property: AssetMix.NotTraded) };
        Assert.Equal(40, assets.Step(market, -300, Rules).RealisedGains, Exact);
        var overdraft = 100 - 300 * Math.Sqrt(1.03);
        Assert.Equal(overdraft, assets.Cash, Exact);
        Assert.Empty(assets.CashAtBank());
        Assert.Equal(0.03 * overdraft, assets.Step(market, 0, Rules).FinancialResult, Exact);
        assets.Post(1000);
        assets.Step(market, 0, Rules);
        Assert.Equal((overdraft * 1.03 + 1000) * 1.03, assets.MarketValueOf(EquityType1), Exact);
        Assert.Equal(40, assets.MarketValueOf(Property));
    }

    [Fact]
    public void Classes_without_a_target_share_the_rest_as_they_opened()
    {
        var assets = Start(Line(EquityType1, 60), Line(Property, 20), Line(StrategicEquityType2, 500));
        assets.Step(new() { Target = new(Government: 0.5) }, 0, Rules);
        Assert.Equal(
            [40, 30, 10, 500],
            ((AssetClass[])[GovernmentBond, EquityType1, Property, StrategicEquityType2]).Select(kind =>
                Math.Round(assets.MarketValueOf(kind), 9)
            )
        );
    }

    [Fact]
    public void A_fall_in_property_lowers_the_collateral_of_mortgages()
    {
        var assets = Start(Line(Mortgage, 100) with { Coupon = 0.03, Maturity = 10, Collateral = 150 });
        assets.Step(new() { PropertyShock = -0.2 }, 0, Rules);
        Assert.Equal(120, Assert.Single(assets.Mortgages()).Collateral, Exact);
    }

    [Fact]
    public void A_holding_at_fault_names_its_column()
    {
        var bond = Line(CorporateBond, 100) with { Maturity = 5 };
        Holding[] bad =
        [
            bond with
            {
                Maturity = 2031,
            },
            bond with
            {
                Maturity = null,
            },
            bond with
            {
                Coupon = 3.5,
            },
            bond with
            {
                Nominal = 1,
            },
            bond with
            {
                MarketValue = -1,
            },
            Line(Cash, 1) with
            {
                BookValue = 2,
            },
        ];
        Assert.Empty(bond.Validate());
        Assert.Equal(
            ["maturity", "maturity", "coupon", "nominal", "market_value", "book_value"],
            bad.Select(holding => Assert.Single(holding.Validate()).Column)
        );
        Assert.Contains(
            "needs a curve of 90 years",
            Assert.Throws<ArgumentException>(() => Start(bond with { Maturity = 90 })).Message
        );
    }

    private static double Price(double coupon, double yield, int years) =>
        100 * (coupon * (1 - Math.Pow(1 + yield, -years)) / yield + Math.Pow(1 + yield, -years));

    private static Holding Line(AssetClass kind, double value) =>
        new()
        {
            Name = $"{kind}",
            Class = kind,
            MarketValue = value,
        };

    private static AssetProjection Start(params Holding[] holdings) => new(new(holdings, Flat));
}
