using Projection.Actuarial.Plan;
using Projection.Engine.Cohorts;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class AcceptedBusinessTests
{
    private static readonly Model Stressed = ReinsurerCompany.Model.Scenario(
        "bad",
        "central",
        Change("loss_ratio", Operation.Multiply, 1.5, 2028)
    );

    /// <summary>The small model, with its segment accepted.</summary>
    private static Model Simple =>
        Small() with
        {
            Nodes =
            [
                .. Small()
                    .Nodes.Select(node =>
                        node.Path == Motor ? node with { SegmentKind = AcceptedKind.Instance } : node
                    ),
            ],
        };

    [Fact]
    public void Premiums_fall_on_1_January_and_expenses_follow_the_claims()
    {
        var figures = Simple
            .State(Entity, ("risk_free_rate", 0.21))
            .State(Motor, ("cover_year_expense_rate", 0.1))
            .Treaty("t", [], ("type", "rates"), ("claims_share", 0), ("flat_premium", 100))
            .Project();

        Near.Equal(
            [(350 / 1.1) + (350 / 1.331) - 1000, -100],
            [figures[PremiumBestEstimate, 0], figures[Recoverables, 0]]
        );
        Near.Equal(
            [(1900 * 0.21) - (350 * 0.1), 50, 350 / 1.1],
            [figures[FinancialResult, 1], figures[HandlingReserve, 1], figures[ClaimsBestEstimate, 1]]
        );
        Near.Equal([0, 0, 0], figures.Plan(MovementExperience));
    }

    [Fact]
    public void The_options_tie_catastrophe_and_operational_risk_to_premium_and_reserve_risk()
    {
        var figures = Simple
            .Unstate(Entity, "scr_non_life_catastrophe")
            .State(Entity, ("catastrophe_after_cover", "tail"), ("operational_method", "proportional"))
            .State(Motor, ("last_cover_year", 2026), ("pattern", Ages(0.5, 0.3, 0.2)))
            .Row(
                TableKinds.Exposures,
                ("node", "motor"),
                ("peril", "other"),
                ("group", "miscellaneous"),
                ("amount", 1000)
            )
            .Project();
        var risk = figures.Plan(ScrNonLifePremiumReserve);

        Near.Equal([400 * risk[1] / risk[0], 0, 0], figures.Plan(ScrNonLifeCatastrophe));
        Near.Equal([.. risk.Select(charge => 30 * charge / 240)], figures.Plan(ScrOperational));
    }

    [Fact]
    public void Other_items_follow_their_drivers_through_cash_and_named_debtors_are_type_1()
    {
        var figures = Simple
            .Fund(-100)
            .State(
                Entity,
                ("opening_other_assets", 100),
                ("other_assets_growth", 0.02),
                ("other_assets_at_risk", 0),
                ("payables_claims_rate", 0.1),
                ("other_liabilities_rate", 0.05),
                ("receivables_rate", 0.2)
            )
            .Row(CounterpartyTableKinds.Debtors, ("name", "cedant"), ("rating", "BBB"), ("share", 0.75))
            .Project();

        Near.Equal(
            [102, 30, 50, 900 + 700 - 100 - 2 + 30 + 50 - 200, 0.15 * 50],
            [
                .. new[] { OtherAssets, Payables, OtherLiabilities, Cash, ScrDefaultType2 }.Select(figure =>
                    figures[figure, 1]
                ),
            ]
        );
        Near.Equal(figures[SolvencyOneMargin, 1] / 3, figures[GuaranteeFund, 1]);
    }

    [Fact]
    public async Task The_cohorts_add_up_to_the_going_concern_and_each_is_given_its_target()
    {
        var views = await Views(Stressed, "bad", 1.5, CapitalPlacement.Bank);

        Assert.Equal(Enumerable.Range(2027, 8), views.Cohorts.Select(cohort => cohort.CoverYear));
        Assert.All(views.Cohorts, cohort =>
            Near.Equal(1.5, cohort.Figures[CoverageRatio, cohort.CoverYear - 2026], absolute: 1e-8)
        );
        Near.Equal(
            views.GoingConcern.Figures.Row(0).Values.Where(double.IsFinite).ToList(),
            views.RunOff.Figures.Row(0).Values.Where(double.IsFinite).ToList()
        );
        for (var year = 1; year < views.Years; year++)
        {
            foreach (var figure in (Figure[])[BestEstimate, InsuranceCashFlow, CededClaims])
            {
                Near.Equal(
                    views.GoingConcern.Figures[figure, year],
                    views.Sum(figure, year),
                    $"{figure} in year {year}",
                    absolute: 1e-5
                );
            }

            Assert.True(views.ScrGap(year) > 0);
        }
    }

    [Fact]
    public async Task Capital_with_a_guaranteed_bank_bears_no_charge_and_some_targets_cannot_be_reached()
    {
        var risky = Simple.With(
            TableKinds.Holdings,
            [.. Simple.Rows(TableKinds.Holdings).Select(row => row.With("rating", "B"))]
        );

        var guaranteed = (await Views(risky, "central", 4, CapitalPlacement.Guaranteed)).Cohorts[0];
        var atBank = (await Views(risky, "central", 4, CapitalPlacement.Bank)).Cohorts[0];

        Near.Equal([4, 0], [guaranteed.Figures[CoverageRatio, 1], guaranteed.Figures[ScrDefault, 1]]);
        Assert.Equal((false, 0), (atBank.ReachesTarget, atBank.Figures[CapitalInjection, 1]));
    }

    [Fact]
    public void A_going_concern_with_no_new_premium_and_no_new_costs_is_the_run_off()
    {
        Change Stop(string assumption) =>
            Change(assumption, Operation.Multiply, 0, 2027) with
            {
                KnownFrom = new(2025, 12, 31),
            };
        var model = ReinsurerCompany.Model.Scenario(
            "idle",
            "central",
            Stop("written_premium"),
            Stop("cover_year_expense")
        );

        Assert.Equal(model.Project(Entity, "run_off").Values, model.Project(Entity, "idle").Values);
    }

    [Theory]
    [InlineData("accident_year")]
    [InlineData("accounting_year")]
    public void The_recoveries_allocated_add_up_to_the_treaty_s(string basis)
    {
        var model = Stressed.State(Entity, ("basis", basis));
        var recovered = model.Project("co/reinsurance/stop_loss", "bad").Plan(TreatyClaims);

        Assert.True(recovered[2] > 1e6);
        Near.Equal(recovered, model.Project(Entity, "bad").Plan(CededClaims), absolute: 1e-6);
    }

    [Fact]
    public async Task Direct_business_has_no_cohort_view() =>
        Assert.Contains(
            "co/motor has no cover years of its own",
            (await Assert.ThrowsAsync<InputException>(() => Views(Small(), "central", 1, default))).Message
        );

    private static Task<CohortViews> Views(Model model, string scenario, double target, CapitalPlacement placement)
    {
        var compiled = CompiledModel.Compile(model);
        return CohortViews.ProjectAsync(
            new(compiled, compiled.Scenario(scenario), compiled.Scenario(scenario).Entities[0]),
            target,
            placement,
            (derived, names) =>
                Task.FromResult<IReadOnlyList<ScenarioResult>>(
                    CompiledModel.Compile(derived) is var all
                        ? [.. names.Select(name => PlainRun.Of(all, all.Scenario(name)))]
                        : []
                )
        );
    }
}
