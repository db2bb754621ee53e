using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>
/// Filed figures that last, on the steady book: claims of 560, unearned premium of 400 that will cost 280.
/// </summary>
public sealed class FiledFigureTests
{
    private static readonly Model Invested = Book
        .Steady.Fund(-100)
        .Row(TableKinds.Holdings, ("name", "shares"), ("class", "equity_type1"), ("market_value", 100));

    private static readonly Model Ceding = Book.Steady.Treaty(
        "share",
        [Motor],
        ("type", "quota_share"),
        ("share", 0.25),
        ("reinsurer_rating", "AAA")
    );

    [Fact]
    public void A_filed_module_keeps_its_ratio_in_the_plan_and_in_a_stress()
    {
        var fall = Change("equity_shock", Operation.Add, -0.5, 2026, 2026);
        var filed = Invested.State(Entity, ("filed_scr_market", 2 * 39), ("symmetric_adjustment", 0));

        Near.Equal(2 * 39, filed.Project()[ScrMarket, 0]);
        Near.Equal(2 * 0.39 * filed.Under(fall)[Equities, 1], filed.Under(fall)[ScrMarket, 1]);
    }

    [Fact]
    public void A_filed_module_beyond_twice_the_computed_one_adds_the_rest()
    {
        var filed = Invested.State(Entity, ("filed_scr_market", 500), ("symmetric_adjustment", 0));

        var figures = filed.Under(Change("equity_shock", Operation.Add, -0.5, 2026, 2026));

        Near.Equal(500 + (2 * 0.39 * (figures[Equities, 1] - 100)), figures[ScrMarket, 1]);
    }

    [Fact]
    public void A_module_that_the_model_lacks_is_added_and_an_entered_one_wins()
    {
        var figures = Invested
            .State(Entity, ("filed_scr_life", 25), ("filed_scr_market", 80), ("scr_market", 10))
            .Project();

        Near.Equal(25, figures[ScrLife, 2]);
        Near.Equal(10, figures[ScrMarket, 2]);
    }

    [Fact]
    public void A_stress_that_is_known_at_once_moves_the_filed_figures()
    {
        var filed = Book.Steady.State(Motor, ("filed_premium_best_estimate", 300));

        Near.Equal(
            300 + (0.1 * 400),
            filed.Under(Change("loss_ratio", Operation.Add, 0.1).KnownAtOnce())[PremiumBestEstimate, 0]
        );
    }

    [Fact]
    public void A_gap_on_claims_runs_off_and_one_on_premiums_follows_premium()
    {
        var figures = Book
            .Steady.State(
                Motor,
                ("filed_claims_best_estimate", 560 + 56),
                ("filed_premium_best_estimate", 280 + 20),
                ("written_premium", 2000)
            )
            .Project();

        // 140 of the opening reserves are left, with 60% of the claims on 1,600 earned. 800 are unearned.
        Near.Equal(140 + (0.6 * 0.7 * 1600) + 14, figures[ClaimsBestEstimate, 1]);
        Near.Equal((0.7 * 800) + 40, figures[PremiumBestEstimate, 1]);
        Near.Equal((56 - 14) + (20 - 40), figures[MovementAlignment, 1]);
        AssertMovementAddsUp(figures);
    }

    [Fact]
    public void Lasting_gaps_keep_the_filed_margin_and_scr_of_a_steady_book()
    {
        var own = Book.Steady.Project();
        var filed = Book.Steady.State(
            Entity,
            ("filed_risk_margin", 3 * own[Figure.RiskMargin, 0]),
            ("filed_scr", 0.5 * own[Figure.Scr, 0])
        );

        var figures = filed.State(Entity, ("filed_gaps", "lasting")).Project();

        Near.Equal(3 * own[Figure.RiskMargin, 3], figures[Figure.RiskMargin, 3]);
        Near.Equal(0.5 * own[Figure.Scr, 3], figures[Figure.Scr, 3]);
        filed.Warns("that difference runs off");
    }

    [Fact]
    public void Premium_that_is_ceded_ahead_is_an_asset_that_follows_unearned_premium()
    {
        var plain = Ceding.State(Motor, ("written_premium", 2000), ("reinsurer_rating", "AAA"));
        var prepaid = plain
            .Fund(-100)
            .State(Entity, ("opening_equity_source", "balance"))
            .Unstate(Entity, "opening_equity")
            .State(Motor, ("opening_ceded_upr", 100));
        var before = plain.Project();

        var after = prepaid.Project();

        Near.Equal(before[Equity, 0], after[Equity, 0]);
        Near.Equal(before[CededProvisions, 1] + 200, after[CededProvisions, 1]);
        Near.Equal(before[InsuranceCashFlow, 1] - 100, after[InsuranceCashFlow, 1]);
        Near.Equal(before[NetResult, 1], after[NetResult, 1]);
        Near.Equal(
            before[PremiumRecoverables, 0] + before[ExpectedDefault, 0] + 100,
            after[PremiumRecoverables, 0] + after[ExpectedDefault, 0]
        );
        AssertMovementAddsUp(after);
    }

    [Fact]
    public void Deductions_lower_own_funds_alone_and_in_a_group()
    {
        var deducting = Book.Steady.State(Entity, ("own_funds_deductions", Statement.From(2025, 30, 50)));
        static Figures Group(Model member) =>
            Blank().Adopt(Book.Steady, "a").Adopt(member, "b").Own("a", "b", 1, 0).Project("group");

        Near.Equal(Book.Steady.Project()[EligibleOwnFunds, 1] - 50, deducting.Project()[EligibleOwnFunds, 1]);
        Near.Equal(Group(Book.Steady)[Figure.OwnFunds, 1] - 50, Group(deducting)[Figure.OwnFunds, 1]);
        AssertMovementAddsUp(deducting.Project());
    }

    [Fact]
    public void Entered_amounts_follow_premium_from_a_reference()
    {
        var figures = Book
            .Steady.State(
                Entity,
                ("scr_non_life_catastrophe", 100),
                ("future_taxable_profit", 40),
                ("tax_rate", 0.25),
                ("reference_premium_non_life", 1000),
                ("filed_deferred_tax", 0)
            )
            .State(Motor, ("written_premium", 2000))
            .Project();

        Near.Equal(160, figures[ScrNonLifeCatastrophe, 0]);
        Near.Equal(200, figures[ScrNonLifeCatastrophe, 1]);
        Near.Equal(-0.25 * 1.6 * 40, figures[LacDeferredTaxes, 0]);
    }

    [Fact]
    public void The_filed_tax_credit_never_exceeds_the_tax_on_the_loss()
    {
        var figures = Book.Steady.State(Entity, ("tax_rate", 0.25), ("filed_lac_deferred_taxes", -1e4)).Project();

        Near.Equal(-0.25 * (figures[Bscr, 1] + figures[ScrOperational, 1]), figures[LacDeferredTaxes, 1]);
    }

    [Fact]
    public void A_roll_keeps_the_plan()
    {
        var model = Ceding
            .Unstate(Entity, "opening_equity")
            .State(
                Entity,
                ("opening_equity_source", "balance"),
                ("tax_rate", 0.25),
                ("filed_deferred_tax", 70),
                ("filed_lac_deferred_taxes", -30),
                ("filed_scr_non_life", 400),
                ("filed_scr_default", 20),
                ("filed_mcr_linear_non_life", 150),
                ("filed_risk_margin", 50),
                ("filed_gaps", "lasting")
            )
            .State(
                Motor,
                ("reinsurer_rating", "AAA"),
                ("opening_ceded_upr", 100),
                ("filed_premium_best_estimate", 300),
                ("filed_premium_recoverables", 90),
                ("written_premium", 1200)
            );
        var planned = model.Project();

        var rolled = model.Rolled().Project();

        Assert.All(
            (Figure[])[Equity, BestEstimate, Recoverables, Figure.Scr, McrLinearNonLife, EligibleOwnFunds],
            figure => Near.Equal(planned[figure, 2], rolled[figure, 1], $"{figure}", relative: 1e-6)
        );
    }

    private static void AssertMovementAddsUp(Figures figures) =>
        Near.Equal(
            figures[Figure.OwnFunds, 1] - figures[Figure.OwnFunds, 0],
            OwnFundsMovement.Lines.Sum(line => figures[line, 1]),
            absolute: 1e-8
        );
}
