using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>One thing has one value, whichever way the plan comes to it.</summary>
public sealed class OnePathTests
{
    /// <summary>A British subsidiary that holds nothing but 1,000 euros.</summary>
    private static readonly Model Abroad = Blank()
        .Holding("parent", equity: 1000, cash: 0)
        .Node(
            "britain",
            NodeKind.Entity,
            ("undertaking", "holding"),
            ("currency", "GBP"),
            ("exchange_rate", 1),
            ("opening_equity", 1000),
            ("established", "third_country")
        )
        .State(Modeling.Models.Node.Root, ("risk_free_rate", 0), ("tax_rate", 0))
        .Row(
            TableKinds.Holdings,
            ("entity", "britain"),
            ("name", "euros"),
            ("class", "cash"),
            ("rating", "AA"),
            ("currency", "EUR"),
            ("market_value", 1000)
        )
        .Own("parent", "britain", 1, 1000);

    [Fact]
    public void A_price_rise_leaves_the_cost_of_cover_that_is_sold() =>
        Near.Equal(0.7 * 400, Steady.State(Motor, ("price_action", Years(0.2))).Project()[PremiumBestEstimate, 0]);

    [Theory]
    [InlineData("exchange_rate", "britain", 1.25)]
    [InlineData("currency_shock", "parent", 0.25)]
    public void Sterling_moves_entities_and_holdings_alike(string assumption, string node, double value)
    {
        var model = Abroad.Stressed(
            Change(assumption, Operation.Set, value, 2026, node == "parent" ? 2026 : null, node)
        );

        Near.Equal(
            [1000, 800],
            [model.Project("group", "stress")[OwnFunds, 1], model.Project("britain", "stress")[OwnFunds, 1]]
        );
    }

    [Fact]
    public void A_rolled_exchange_rate_holds_the_closed_year_s_shock() =>
        Near.Equal(
            [1000, 1000],
            Abroad.State("parent", ("currency_shock", Years(0.25))).Rolled().Project("group").Plan(OwnFunds)[..2]
        );

    [Fact]
    public void A_treaty_inside_the_group_leaves_its_default_risk()
    {
        var insurer = Exposed
            .State(Entity, ("risk_margin", 0))
            .Exposure("earthquake", 5e6, ("country", "FR"), ("weight", 1))
            .Treaty(
                "layer",
                [],
                ("type", "excess_of_loss"),
                ("premium_share", 0.05),
                ("claims_share", 0),
                ("event_retention", 50),
                ("event_limit", 3000),
                ("reinsurer", "North"),
                ("reinsurer_rating", "BBB")
            );
        var model = Blank()
            .Adopt(insurer, "a")
            .Captive("re", equity: 1000, cash: 1000)
            .State("re", ("tax_rate", 0), ("risk_margin", 0), ("rules", "current"))
            .TreatyOf(
                "a",
                "inside",
                [],
                ("type", "quota_share"),
                ("share", 0),
                ("reinsurer", "re"),
                ("reinsurer_rating", "A")
            )
            .Accepting("re/book", "a/reinsurance/inside", [], ("line_of_business", "fire_property"))
            .Own("a", "re", 1, 0)
            .Stressed(Change("share", Operation.Set, 0.9, null, null, "inside"));
        model = model.With(
            TableKinds.Holdings,
            [.. model.Rows(TableKinds.Holdings).Select(row => row.With("issuer", "Bank"))]
        );

        Near.Equal(
            model.Project("group").Plan(ScrDefault),
            model.Project("group", "stress").Plan(ScrDefault),
            relative: 1e-9
        );
    }

    [Fact]
    public void Contracts_of_several_years_add_30_percent_of_their_later_premium()
    {
        // Next year earns 1,000. Of the 2,500 unearned, 1,500 come later, and so do all of next year's 1,000.
        var figures = Steady.Fund(2100).State(Motor, ("opening_upr", 2500)).Project();

        Near.Equal(1000 + 1500 + (0.3 * 1000), figures[PremiumVolume, 0]);
    }

    [Fact]
    public void Losing_customers_releases_no_annuity()
    {
        var model = Steady
            .Fund(1500)
            .State(Motor, ("opening_annuity_reserve", 1500), ("opening_annuity_payments", 100));
        var figures = model.Under(Change("written_premium", Operation.Multiply, 0.88, 2026));

        Near.Equal(1500 - figures[AnnuityPayments, 1], figures[AnnuityReserve, 1]);
        Assert.InRange(figures[AnnuityReserve, 1], 1400, 1500);
    }

    [Fact]
    public void Annuities_come_back_no_higher_after_a_dip_in_premium()
    {
        var figures = Steady
            .Fund(1500)
            .State(
                Motor,
                ("opening_annuity_reserve", 1500),
                ("opening_annuity_payments", 100),
                ("written_premium", Years(500, 1000, 1000))
            )
            .Project();

        Near.Equal([1500 * 15 / 16.0, 1500, 1500], figures.Plan(AnnuityReserve));
    }

    [Fact]
    public void A_price_rise_leaves_the_IFRS_17_margin_of_cover_that_is_sold()
    {
        var model = Steady.ContractGroup("all", [Motor], ("ra_rate", 0));

        Near.Equal(400 - 280, model.State(Motor, ("price_action", Years(0.2))).Project()[Ifrs17Csm, 0]);
    }

    [Theory]
    [InlineData("2026-12-31", null, 4)]
    [InlineData("2025-12-31", "2026-12-31", 44)]
    public void The_cash_of_a_debt_moves_on_its_date(string issued, string? called, double result)
    {
        var model = Blank()
            .Holding(Entity, equity: 100, cash: called is null ? 100 : 1100)
            .State(Entity, ("risk_free_rate", 0.04), ("tax_rate", 0))
            .Row(
                TableKinds.Debts,
                ("name", "notes"),
                ("amount", 1000),
                ("tier", 0),
                ("coupon", 0),
                ("issue_date", issued),
                ("call_date", new(null, called))
            );

        Near.Equal(result, model.Project()[FinancialResult, 1]);
    }

    [Fact]
    public void Annuities_of_non_life_claims_share_the_one_reference_undertaking()
    {
        // In the first year, reserve risk is 27% of 10,000, and the annuities' charge 644.20 and operational risk 345.
        var model = Small(1)
            .Fund(29_000)
            .State(Entity, ("opening_equity", 10_000), ("scr_default", Statement.From(2025, 0, 0)))
            .State(
                Motor,
                ("line_of_business", "motor_liability"),
                ("opening_written_premium", 0),
                ("written_premium", 0),
                ("pattern", Ages(0, 1)),
                ("opening_reserves", Closed(10_000)),
                ("opening_annuity_reserve", 10_000),
                ("opening_annuity_payments", 12_500),
                ("annuity_survival", Ages(0.8)),
                ("annuity_growth", -1)
            );

        Near.Equal(0.06 * (double.Hypot(2700, 644.20) + 345), model.Project()[RiskMargin, 0], absolute: 0.005);
    }

    [Fact]
    public void A_late_negative_best_estimate_has_no_margin_by_duration()
    {
        var figures = Blank(4)
            .Captive(Entity, equity: 1000, cash: 1000)
            .State(Entity, ("risk_margin_method", "duration"), ("scr_non_life_catastrophe", 0))
            .Accepted(
                "co/book",
                ("line_of_business", "np_property"),
                ("opening_written_premium", 0),
                ("written_premium", 1000),
                ("loss_ratio", 0.7),
                ("pattern", Ages(1.03, -0.03)),
                ("last_cover_year", 2026)
            )
            .Project();

        Near.Equal([-21, 0], [figures[BestEstimate, 1], figures[RiskMargin, 1]]);
    }

    [Fact]
    public void A_catastrophe_tail_starts_from_an_entered_charge()
    {
        // Nothing is written. Reserves of 1,000 fall to 600, 300 and 100, and the charge follows them a year ahead.
        var figures = Small()
            .Fund(1000)
            .State(Entity, ("catastrophe_after_cover", "tail"), ("scr_non_life_catastrophe", Statement.From(2025, 60)))
            .State(
                Motor,
                ("opening_written_premium", 0),
                ("written_premium", 0),
                ("opening_reserves", Closed(1000)),
                ("pattern", Ages(0, 0.4, 0.3, 0.2, 0.1))
            )
            .Project();

        Near.Equal([30, 10, 0], figures.Plan(ScrNonLifeCatastrophe));
    }

    [Fact]
    public void A_short_plan_needs_no_long_curve()
    {
        var model = Enumerable
            .Range(1, 10)
            .Aggregate(Small(1).Unstate(Entity, "risk_free_rate").State(Motor, ("pattern", Ages(1))), (so, year) =>
                so.Row(TableKinds.Curve, ("maturity", year), ("rate", 0))
            );

        Near.Equal(400, model.Project()[UnderwritingResult, 1]);
    }

    [Fact]
    public void Inflation_reaches_new_claims_sold_cover_expenses_and_annuities()
    {
        var figures = Steady
            .Fund(1500)
            .State(
                Motor,
                ("index_base", "opening"),
                ("admin_expense", 50),
                ("expense_indexation", 1),
                ("opening_annuity_reserve", 1500),
                ("opening_annuity_payments", 100),
                ("annuity_indexation", 0.5)
            )
            .Under(Change("inflation", Operation.Add, 0.1, 2026, 2026).KnownAtOnce());

        Near.Equal([770 + 56 + 105, 770 + 105, 770 + 105], figures.Plan(ClaimsIncurred));
        Near.Equal([55, 55, 55], figures.Plan(AdminExpense));
        Near.Equal([105, 1575], [figures[AnnuityPayments, 1], figures[AnnuityReserve, 1]]);
        Near.Equal(308 + (0.4 * 55), figures[PremiumBestEstimate, 0]);
    }
}
