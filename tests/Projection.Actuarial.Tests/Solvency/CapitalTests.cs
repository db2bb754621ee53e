using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Tests.Solvency;

public class CapitalTests
{
    private static readonly RuleSet Rules = RuleSet.Current;

    [Fact]
    public void Operational_risk_takes_the_larger_basis_up_to_its_cap()
    {
        // Premiums: 3% x (1000 + 1000 - 840) + 4% x (400 + 400 - 240) = 57.2. Provisions: 3% x 1500 + 0.45% x 2000 =
        // 54.
        OperationalVolumes volumes = new(1000, 700, 1500, 500, 250, 3000, 100, 50, 1000, 8);

        Assert.Equal(57.2 + 2, OperationalRisk.Charge(Rules, volumes, 1000), 1e-9);
        Assert.Equal(54 + 2, OperationalRisk.Charge(Rules, volumes with { PreviousNonLifePremium = 1000 }, 1000), 1e-9);
        Assert.Equal(30 + 2, OperationalRisk.Charge(Rules, volumes, 100), 1e-9);
        Assert.Equal(9, OperationalRisk.OnProvisions(Rules, volumes with { NonLifeProvisions = -500 }), 1e-9);
    }

    [Fact]
    public void Intangibles_are_added_without_diversification()
    {
        ModuleCharges modules = new(Life: 30, NonLife: 40);

        Assert.Equal(58, Scr.Basic(Rules, modules, Scr.IntangibleCharge(Rules, 10)), 1e-12);
        Assert.Equal(-20, Scr.Diversification(Rules, modules), 1e-12);
        Assert.Equal(new(0.35, 0.55, 0.6, 0.15, 0.8), Scr.Gradient(Rules, modules));
    }

    [Theory]
    [InlineData(70, 50, -30)]
    [InlineData(70, 20, -20)]
    [InlineData(110, 50, 0)]
    public void Technical_provisions_absorb_no_more_than_the_discretionary_benefits(
        double netBscr,
        double benefits,
        double adjustment
    ) => Assert.Equal(adjustment, LossAbsorption.TechnicalProvisions(100, netBscr, benefits));

    [Theory]
    [InlineData(10, 5, 20, -10, -5, -5)]
    [InlineData(10, 5, 400, -10, -5, -10)]
    [InlineData(40, 5, 20, -25, 0, 0)]
    [InlineData(-10, 0, 0, 0, 0, 0)]
    public void Deferred_taxes_absorb_what_each_source_justifies(
        double liability,
        double carryBack,
        double profit,
        double first,
        double second,
        double third
    ) =>
        Assert.Equal(
            new(-25, first, second, third),
            LossAbsorption.DeferredTaxes(
                LossAbsorption.TaxableLoss(110, 10, -20),
                new(0.25, liability, carryBack, profit)
            )
        );

    [Fact]
    public void Negative_provisions_count_as_zero_in_the_mcr_after_a_lines_rows_are_added()
    {
        McrLine[] lines =
        [
            new(LineOfBusiness.Assistance, -50, 100),
            new(LineOfBusiness.FireProperty, 300, -20),
            new(LineOfBusiness.FireProperty, -100, 0),
        ];

        Assert.Equal(8.5 + 18.8, Mcr.LinearNonLife(Rules, lines), 1e-9);
        Assert.Equal(6 + 18.8, Mcr.LinearNonLife(RuleSet.Of2027, lines), 1e-9);
        Assert.Equal(7, Mcr.LinearLife(Rules, new(Other: -400, CapitalAtRisk: 10000)), 1e-9);
    }

    [Fact]
    public void The_absolute_floor_is_converted_and_can_exceed_the_scr()
    {
        Assert.Equal(
            2.7,
            Mcr.Combine(Rules, 0.1, 1, Mcr.AbsoluteFloor(Rules, UndertakingKind.NonLife, 1e6)).Mcr,
            1e-12
        );
        Assert.Equal(8000, Mcr.AbsoluteFloor(Rules, UndertakingKind.CompositeLiability, 1000));

        var (nonLife, life) = Mcr.Notional(Rules, UndertakingKind.Composite, 30, 1, 62, 6.7);
        Assert.Equal(27, nonLife.Mcr, 1e-9);
        Assert.Equal(4, life.Mcr, 1e-9);
    }

    [Fact]
    public void Restricted_tier_1_above_its_limit_falls_to_tier_2()
    {
        OwnFundTiers available = new(80, 50, 5, 4, 30);

        Assert.Equal(new(80, 20, 35, 4, 11), OwnFunds.EligibleForScr(Rules, available, 100));
        Assert.Equal(new(80, 20, 35, 4, 30), OwnFunds.EligibleForScr(Rules, available, 400));
        Assert.Equal(new(80, 20, 8), OwnFunds.EligibleForMcr(Rules, available, 40));
        Assert.Equal(new(-10, 0, 50), OwnFunds.EligibleForScr(Rules, new(-10, 60), 100));
        Assert.Equal(new(100, Tier3: 15), OwnFunds.EligibleForScr(Rules, new(100, Tier3: 40), 100));
    }

    [Fact]
    public void Thin_tier_1_raises_a_warning()
    {
        Assert.Contains("a third", OwnFunds.Tier1Warning(new(20, 0, 50), new(20, 0, 8)));
        Assert.Contains("half", OwnFunds.Tier1Warning(new(6, 0, 8), new(6, 0, 8)));
        Assert.Null(OwnFunds.Tier1Warning(new(60, 0, 50), new(60, 0, 8)));
    }

    [Fact]
    public void A_published_balance_sheet_gives_its_own_funds_and_reconciliation_reserve()
    {
        var reference = Repository.Case("solvency2/published-templates.json", "Groupama Assicurazioni");
        double Of(string key) => (double)reference["own_funds_bridge"]![key]!;

        var tiers = OwnFunds.FromBalanceSheet(
            Of("total_assets") - Of("total_liabilities"),
            Of("foreseeable_dividends"),
            Of("net_deferred_tax_assets"),
            tier2Debt: Of("subordinated_liabilities")
        );

        Assert.Equal(Of("expected_basic_own_funds"), tiers.Basic, (double)reference["tolerance"]!);
        Assert.Equal(
            Of("expected_reconciliation_reserve"),
            OwnFunds.ReconciliationReserve(tiers, Of("share_capital") + Of("share_premium")),
            (double)reference["tolerance"]!
        );
    }

    [Fact]
    public void The_solvency_1_margin_takes_the_larger_basis_in_two_bands()
    {
        // Premium 9 + 16% x 50 = 17; claims 9.1 + 23% x 45 = 19.45.
        Assert.Equal(0.8 * 19.45, SolvencyOne.NonLife(Rules, 100, 80, 0.8, 1e6).Required, 1e-9);
        Assert.Equal(0.5 * 17, SolvencyOne.NonLife(Rules, 100, 20, 0.1, 1e6).Required, 1e-9);
        Assert.Equal(3.4, SolvencyOne.GuaranteeFund(Rules, 9, UndertakingKind.Reinsurer, 1e6), 1e-9);
        Assert.Equal(5, SolvencyOne.GuaranteeFund(Rules, 15, UndertakingKind.Reinsurer, 1e6), 1e-9);
    }

    [Fact]
    public void A_year_of_the_risk_margins_run_off_allocates_nothing()
    {
        static double Year()
        {
            var premiumReserve = PremiumReserveRisk.Charge(
                Rules.Block<PremiumReserveRules>(),
                [
                    new(LineOfBusiness.MotorLiability, Region.WesternEurope, 1, 2),
                    new(LineOfBusiness.MotorLiability, Region.Oceania, 3, 4),
                ]
            );
            var type1 = DefaultRisk.Type1(
                Rules,
                new(0, ProbabilityOfDefault.ForRating(Rules, Rating.A), LossGivenDefault.Reinsurance(Rules, 1, 1)),
                new(1, 0.01, 2)
            );
            var bscr = new ReferenceCharges(
                premiumReserve.NonLife,
                Life: UnderwritingRisk.Life(Rules, new(1, 2)),
                Default: DefaultRisk.Charge(Rules, type1.Charge, 1)
            ).Bscr(Rules);
            return RiskMargin.Cost(Rules, 3) * (bscr + OperationalRisk.Charge(Rules, new(1, 1, 5), bscr));
        }

        var first = Year();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var second = Year();
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((first, 0), (second, allocated));
    }
}
