using Projection.Actuarial.Business.Loans;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Modeling.Samples;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class LoanSegmentTests
{
    private const string Loans = Credit;

    /// <summary>
    /// 1,000 bullet loans of 1 for two years. Mortality is 1%, the premium 2%, and there is no interest, lapse or
    /// expense.
    /// </summary>
    private static Model Plain(Model? with = null, params (string, object)[] statements)
    {
        var model = with
            ?? Blank()
                .Node(Entity, NodeKind.Entity, ("opening_equity", 1000), ("risk_free_rate", 0), ("rules", "current"))
                .Row(
                    TableKinds.Holdings,
                    ("name", "bank"),
                    ("class", "cash"),
                    ("rating", "AA"),
                    ("market_value", 1000)
                );
        LoanPolicy[] policies = [new(Sex.Male, 40, 0, new(LoanType.Bullet, 1, 0, 24)) { Count = 1000 }];
        return (
            model with
            {
                Nodes = [.. model.Nodes, new(Loans, NodeKind.Segment) { SegmentKind = LoanKind.Instance }],
            }
        )
            .With(LoanTableKinds.Policies, [PolicyBook.FromPolicies(policies).AsRow("book")])
            .State(Loans, [("mortality_table", "1%"), ("death_tariff_table", "0.02"), .. statements]);
    }

    [Fact]
    public void A_life_entity_is_valued_as_by_hand()
    {
        // Deaths are 10 and 9.9; premiums are on the mean lives of each year, 995 and 985.05.
        static double Outgo(double first, double second)
        {
            var one = 1000 * (1 - first);
            var two = 1000 * (1 - first) * (1 - second);
            return 1000 - two - (0.02 * (((1000 + one) / 2) + ((one + two) / 2)));
        }

        var figures = Plain().Project();
        var value = Outgo(0.01, 0.01);
        var mortality = Outgo(0.0115, 0.0115) - value;
        var catastrophe = Outgo(0.0115, 0.01) - value;
        var lapse = -0.4 * value;
        var life = Math.Sqrt(
            (mortality * mortality)
                + (catastrophe * catastrophe)
                + (lapse * lapse)
                + (0.5 * catastrophe * (mortality + lapse))
        );
        Near.Equal([19.9, 19.701, 0], figures.Plan(WrittenPremium), "premium");
        Near.Equal([9.9, 9.801, 0], figures.Plan(UnderwritingResult), "result");
        Near.Equal([990, 0, 0], figures.Plan(Policies), "policies");
        Near.Equal(
            [value, mortality, catastrophe, lapse, life, 0, 0.04 * 19.9, 0.0007 * (1000 - value), 4],
            [
                .. new[]
                {
                    BestEstimate,
                    ScrLifeMortality,
                    ScrLifeCatastrophe,
                    ScrLifeLapse,
                    ScrLife,
                    ScrNonLife,
                    ScrOperational,
                    McrLinearLife,
                    McrFloor,
                }.Select(figure => figures[figure, 0]),
            ],
            "opening"
        );
        Assert.Equal(0, figures[BestEstimate, 2]);
    }

    [Fact]
    public void The_entity_has_the_charges_and_margin_of_the_book_valued_on_its_own()
    {
        var blank = Blank()
            .Node(Entity, NodeKind.Entity, ("opening_equity", 1e7), ("risk_free_rate", 0.03), ("rules", "current"))
            .Row(TableKinds.Holdings, ("name", "bank"), ("class", "cash"), ("market_value", 1e7));
        var run = PlainRun.Of(
            SampleLoans.WithBook(blank, Loans, SampleBook.Policies(200, 3)).State(Loans, ("surplus_capacity", 0))
        );
        var figures = run.Scenarios[0].Entities[0].Figures;
        var alone = Analysis(run).InForce;
        for (var date = 0; date <= 3; date++)
        {
            Near.Equal(
                [alone.BestEstimate(null, date), alone.Scr[date].Life, alone.Scr[date].Health],
                [figures[BestEstimate, date], figures[ScrLife, date], figures[ScrHealthSlt, date]],
                $"date {date}"
            );
        }

        Near.Equal(alone.Indicators.RiskMargin, figures[RiskMargin, 0], "margin");
    }

    [Fact]
    public void The_margin_of_a_book_on_its_own_is_discounted_without_volatility_adjustment()
    {
        var model = Enumerable
            .Range(1, 20)
            .Aggregate(Plain().Unstate(Entity, "risk_free_rate"), (stated, year) =>
                stated.Row(TableKinds.Curve, ("maturity", year), ("rate", 0.02))
            )
            .Row(TableKinds.CurveSettings, ("instrument", "zero"), ("ufr", 0.033), ("va", 0.005));
        var alone = Analysis(PlainRun.Of(model)).InForce;

        Near.Equal(
            0.06 * ((alone.Scr[0].Total / 1.02) + (alone.Scr[1].Total / 1.02 / 1.02)),
            alone.Indicators.RiskMargin
        );
    }

    [Fact]
    public void Sales_are_recognised_at_the_end_of_their_year()
    {
        var closed = Plain().Project();
        var open = Plain(null, ("new_loans", Years(0, 500, 0))).Project();
        Assert.Equal(closed.Take(2).Values, open.Take(2).Values);
        Near.Equal([19.9, 19.701 + (19.9 / 2), 19.701 / 2], open.Plan(WrittenPremium), "premium");
        Near.Equal(
            [closed[BestEstimate, 1] / 2, closed[ScrLife, 1] / 2, -closed[BestEstimate, 0] / 2],
            [open[BestEstimate, 2], open[ScrLife, 2], open[MovementNewBusiness, 2]],
            "second year"
        );
    }

    [Fact]
    public void A_change_splits_into_experience_and_assumptions()
    {
        // At 2%, 20 die in the first year and not 10. The second year then costs 980 x (q - 2% x (1 - q/2)): -9.702 at
        // 1%, and 0.196 at 2%.
        var figures = Plain()
            .Scenario("worse", "central", Change("mortality_factor", Operation.Multiply, 2, 2026))
            .Project(scenario: "worse");
        Near.Equal(
            [-19.701 - (20 - 19.8 - 9.702), -9.702 - 0.196],
            [figures[MovementExperience, 1], figures[MovementAssumptions, 1]],
            "movement"
        );
    }

    [Fact]
    public void A_quota_share_lowers_the_charges_and_brings_default_risk()
    {
        var kept = Plain().Project();
        var ceded = Plain(null, ("ceded_quota", 0.4)).Project();
        Near.Equal(
            [0.4 * kept[BestEstimate, 0], 0.6 * kept[ScrLife, 0], 0.4 * kept[ScrLife, 0]],
            [ceded[Recoverables, 0], ceded[ScrLife, 0], ceded[RiskMitigation, 0]],
            "ceded"
        );
    }

    [Fact]
    public void Loans_leave_the_non_life_figures_of_a_composite_alone()
    {
        var nonLife = Small().Project();
        var life = Plain().Project();
        var both = Plain(Small()).Project();
        Near.Equal(nonLife.Plan(ScrNonLife), both.Plan(ScrNonLife), "non-life");
        Near.Equal(life.Plan(ScrLife), both.Plan(ScrLife), "life");
        Near.Equal(nonLife[RiskMargin, 1] + life[RiskMargin, 1], both[RiskMargin, 1], "margin");
        Near.Equal(
            [nonLife[McrLinearNonLife, 1], 2.7 + 4, 4],
            [both[McrLinearNonLife, 1], both[McrFloor, 1], both[McrNotionalLife, 1]],
            "minimum"
        );
    }

    [Fact]
    public void Markets_and_sales_project_no_policy_again()
    {
        var model = CompiledModel.Compile(
            Plain(null, ("new_loans", 10))
                .Scenario("rates", "central", Change("rate_shift", Operation.Set, 0.01, 2026, 2026))
                .Scenario("sales", "central", Change("new_loans", Operation.Multiply, 2))
                .Scenario("deaths", "central", Change("mortality_factor", Operation.Multiply, 2))
        );
        var shocked = model
            .Scenarios.Select(scenario =>
                new ScenarioGraph(model, scenario)[Loans].Jobs.Select(job => job.Fingerprint).ToHashSet()
            )
            .ToList();
        Assert.Equal(shocked[0], shocked[1]);
        Assert.Equal(shocked[0], shocked[2]);
        Assert.NotEqual(shocked[0], shocked[3]);
    }

    [Fact]
    public void Every_figure_of_a_composite_is_explained_by_what_its_node_uses()
    {
        var run = PlainRun.Of(GeneratedModel.Of(4, withLoans: true));
        var explainer = new Explainer(run.Model, run.Scenarios[0]);
        foreach (
            var (measure, node, year) in from measure in Measures.All
            from node in new[] { Entity, Loans }
            from year in new[] { 2025, 2026 }
            select (measure, node, year)
        )
        {
            if (run.Scenarios[0].Find(node)!.Figures.Has(measure.Figure))
            {
                var step = explainer.Explain(Explainer.Find(run.Model, measure.Name, node, year));
                Assert.All(step.Inputs, input => Assert.NotNull(explainer.Explain(input)));
                Assert.False(
                    node == Loans
                        && (
                            step.Formula!.Contains("loss_ratio+", StringComparison.Ordinal)
                            || step.Formula.Contains("pattern", StringComparison.Ordinal)
                        ),
                    measure.Name
                );
            }
        }
    }

    [Theory]
    [InlineData("loss_ratio", 0.5, "belongs to the kind direct")]
    [InlineData("expense_loading", 1.0, "from 0 to 0.999")]
    [InlineData("mortality_table", "150%", "mortality_table of co/loans is 150%")]
    [InlineData("lapse_table", "lapses", "names 'lapses', which is not in loan_tables")]
    [InlineData("surplus_retention", 5.0, "without the other")]
    [InlineData("disability_reserving", "by_state", "its reserving law has one state")]
    [InlineData("policy_file", "other", "There is no policy file 'other'")]
    [InlineData("opening_death_ibnr", 3.0, "does not balance")]
    public void What_cannot_be_projected_is_refused(string assumption, object value, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(Plain(null, (assumption, value)).Faults().Errors).Cause,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_treaty_of_the_entity_never_covers_loans_in_silence()
    {
        (string, object)[] terms = [("type", "quota_share"), ("share", 0.2)];
        Assert.Contains(Plain(Small()).Treaty("all", [], terms).Faults().Warnings, fault =>
            fault.Cause.Contains("does not cover co/loans", StringComparison.Ordinal)
        );
        Assert.Contains(Plain(Small()).Treaty("named", ["loans"], terms).Faults().Errors, fault =>
            fault.Cause.Contains("does not cover co/loans", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_group_of_one_life_insurer_has_its_charges()
    {
        var model = Plain(null, ("new_loans", 3000), ("death_tariff_table", "1.1%"));
        var run = PlainRun.Of(model with { Settings = model.Settings with { Group = "all" } }).Scenarios[0];
        Assert.All([BestEstimate, ScrLife, ScrLifeLapse, ScrOperational], figure =>
            Near.Equal(run.Find(Entity)!.Figures.Plan(figure), run.Find("all")!.Figures.Plan(figure), $"{figure}")
        );
    }

    private static LoanAnalysis Analysis(RunResults run) =>
        Assert.Single(LoanAnalysis.ForEachBook(run.Model.Scenarios[0].Entities[0], run.Scenarios[0].Entities[0], 2025));
}
