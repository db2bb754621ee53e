using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class ContractGroupTests
{
    private const string Group = "co/ifrs17/g";

    /// <summary>
    /// 100 written a year, 40 of it unearned at each year end; claims of 60% paid over two years; costs of 10% and 5%.
    /// </summary>
    private static Model Steady(double rate = 0) =>
        Small()
            .State(Entity, ("risk_free_rate", rate))
            .Node(
                "co/home",
                NodeKind.Segment,
                ("line_of_business", "fire_property"),
                ("opening_written_premium", 100),
                ("written_premium", 100),
                ("opening_upr", 40),
                ("opening_reserves", Closed(30)),
                ("loss_ratio", 0.6),
                ("pattern", Ages(0.5, 0.5)),
                ("acquisition_rate", 0.1),
                ("admin_rate", 0.05)
            )
            .Fund(70);

    [Theory]
    [InlineData("general", 7.4)]
    [InlineData("paa", 0)]
    public void A_steady_book_without_interest_has_the_figures_worked_by_hand(string model, double margin)
    {
        // The unearned 40 holds 4 of acquisition costs, and 26 of claims and expenses with a risk adjustment of 10%: a
        // margin of 7.4 is left.
        var figures = Steady().ContractGroup("g", ["home"], ("ifrs17_model", model), ("ra_rate", 0.1)).Project();
        foreach (var year in Enumerable.Range(1, 3))
        {
            Near(
                [100, 75, 25, 25, 100],
                figures,
                year,
                Ifrs17Revenue,
                Ifrs17ServiceExpenses,
                Ifrs17Result,
                Ifrs17NetCash,
                Ifrs17CoveredPremium
            );
            Near([36, 33, margin], figures, year - 1, Ifrs17RemainingCoverage, Ifrs17IncurredClaims, Ifrs17Csm);
        }
    }

    [Fact]
    public void Claims_are_discounted_at_mid_year_on_the_curve_plus_the_illiquidity_premium() =>
        Near(
            [30 / 1.1],
            Steady(0.2).ContractGroup("g", ["home"], ("ra_rate", 0), ("illiquidity_premium", 0.01)).Project(Group),
            0,
            Ifrs17IncurredClaims
        );

    [Fact]
    public void A_scenario_makes_a_cohort_onerous_from_the_year_end_at_which_it_is_known()
    {
        // At 100%, the unearned 40 costs 42 against a liability of 36. Half of the claims are ceded, so half of the
        // loss is recovered (IFRS 17.B119D).
        var model = Steady()
            .Treaty("qs", ["home"], ("type", "quota_share"), ("share", 0.5))
            .ContractGroup("g", ["home"], ("ifrs17_model", "paa"), ("ra_rate", 0))
            .Scenario("bad", "central", Change("loss_ratio", Operation.Set, 1.0, 2027));
        var central = model.Project();
        var bad = model.Project(scenario: "bad");
        Assert.All(Measures.All.Where(measure => measure.Scope.HasFlag(Scope.ContractGroup)), measure =>
            Assert.Equal(central[measure.Figure, 1], bad[measure.Figure, 1])
        );
        Near([6, 3], bad, 2, Ifrs17LossComponent, Ifrs17LossRecovery);
    }

    [Fact]
    public void In_generated_models_the_result_is_the_cash_less_the_rise_in_net_liabilities_and_the_cash_is_the_plans()
    {
        foreach (var seed in Enumerable.Range(1, 40).Where(seed => !GeneratedModel.HasTreaties(seed)))
        {
            var plain = GeneratedModel.Of(seed).InOneCurrency();
            var model = plain.ContractGroup(
                "g",
                [Entity],
                ("ifrs17_model", seed % 2 == 0 ? "paa" : "general"),
                ("oci_option", seed % 3 == 0 ? "no" : "yes")
            );
            foreach (
                var (with, without) in PlainRun
                    .Of(model)
                    .Scenarios.Zip(PlainRun.Of(plain).Scenarios, (a, b) =>
                        (a.Entities[0].Figures, b.Entities[0].Figures)
                    )
            )
            {
                Assert.Equal(without.Values, with.Values);
                Assert.False(without.Has(Ifrs17Result));
                for (var year = 1; year < with.Years; year++)
                {
                    double Net(int at) => with[Ifrs17Liability, at] - with[Ifrs17ReinsuranceAsset, at];
                    Assert.Equal(
                        with[Ifrs17NetCash, year] - (Net(year) - Net(year - 1)),
                        with[Ifrs17Result, year] + with[Ifrs17Oci, year],
                        1e-8
                    );
                    var outside =
                        with[OtherTechnicalIncome, year]
                        - with[OtherTechnicalCharges, year]
                        - with[AnnuityPayments, year];
                    var isComparable =
                        with[AnnuityPayments, year] == 0
                        && !plain.Statements.Keys.Any(key =>
                            key.Assumption
                                is "ceded_reserve_ratio"
                                    or "reinsurance_adjustment"
                                    or "target_reinsurance_balance"
                        );
                    Assert.True(
                        !isComparable
                            || Math.Abs(with[InsuranceCashFlow, year] - outside - with[Ifrs17NetCash, year]) < 1e-8,
                        $"Seed {seed}, year {year}: {with[InsuranceCashFlow, year] - outside} and {with[Ifrs17NetCash, year]}"
                    );
                }
            }
        }
    }

    [Fact]
    public void A_stated_group_starts_in_its_year_and_takes_its_actual_figures()
    {
        // 90 of premium and 54 of claims, in thirds. The closing of 2027 raises the loss ratio to 90%: 18 more against
        // a margin of 36.
        var model = Steady()
            .ContractGroup(
                "g",
                [],
                ("cohort", 2027),
                ("ra_rate", 0),
                ("earned_pattern", Ages(1 / 3.0, 1 / 3.0, 1 / 3.0))
            )
            .Row(TableKinds.ContractActuals, ("node", "g"), ("year", 2027), ("loss_ratio", 0.9));
        Assert.Equal([0, 12, 6], model.Project().Plan(Ifrs17Csm), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void A_rise_in_rates_leaves_the_result_of_a_group_with_the_oci_option_as_it_was()
    {
        var model = Steady(0.02)
            .ContractGroup("g", [], ("oci_option", "yes"), ("claim_pattern", Ages(1)))
            .Scenario("up", "central", Change("rate_shift", Operation.Set, 0.02, 2026, 2026));
        var central = model.Project();
        var up = model.Project(scenario: "up");
        Assert.Equal(central.Plan(Ifrs17Result), up.Plan(Ifrs17Result), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(central[Ifrs17Liability, 1] - up[Ifrs17Liability, 1], up[Ifrs17Oci, 1], 1e-9);
        Assert.True(up[Ifrs17Oci, 1] > 0.5);
    }

    [Theory]
    [InlineData("cohort", 2024, "has no locked_in_rates")]
    [InlineData("cover_months", 30.5, "whole number")]
    [InlineData("opening_csm", 5, "starts after the valuation date")]
    [InlineData("ifrs17_model", "paa", "has no paa_threshold")]
    [InlineData("loss_ratio", 0.5, "belongs to a segment")]
    public void A_stated_group_that_cannot_be_measured_is_refused(string name, object value, string text) =>
        Refused(Steady().ContractGroup("g", [], (name, value)), text);

    [Fact]
    public void Nothing_is_counted_twice()
    {
        Refused(Steady().ContractGroup("g", ["home"]).ContractGroup("h", [Entity]), "counted twice");
        Refused(
            Steady().ContractGroup("g", ["home"]).State(Entity, ("opening_csm", 5)),
            "stated above the contract groups"
        );
        Refused(Steady().ContractGroup("g", ["home"], ("contract_premium", 5)), "does not use contract_premium");
    }

    [Fact]
    public void Only_direct_segments_give_cohorts() =>
        Refused(GeneratedModel.Of(1, withLoans: true).ContractGroup("g", [Entity]), "not direct business");

    [Fact]
    public void A_group_that_fails_its_test_under_the_paa_gets_a_warning() =>
        Assert.Contains(
            Steady(0.03).ContractGroup("g", [], ("ifrs17_model", "paa"), ("paa_threshold", 0.001)).Faults().Warnings,
            warning => warning.Cause.Contains("above paa_threshold", StringComparison.Ordinal)
        );

    private static void Refused(Model model, string text) =>
        Assert.Contains(model.Faults().Errors, error => $"{error}".Contains(text, StringComparison.Ordinal));

    private static void Near(double[] expected, Figures figures, int year, params Figure[] which) =>
        new Tolerance(Absolute: 1e-9).All(expected, which.Select(figure => figures[figure, year]));
}
