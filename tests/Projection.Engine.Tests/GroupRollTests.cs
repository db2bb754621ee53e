using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Rolling reinsurance between entities, and loans.</summary>
public sealed class GroupRollTests
{
    private const string Inward = "re/inward";

    /// <summary>
    /// A sterling insurer cedes 20% outside, then half the rest to a captive, which retrocedes a quarter. Claims of 600
    /// leave 300, then 120.
    /// </summary>
    private static Model Ceding =>
        Blank(4)
            .Holding("top", 1200, 0)
            .Adopt(Small().State(Motor, ("pattern", Ages(0.5, 0.3, 0.2))), Entity)
            .Captive("re", 200, 200)
            .Own("top", Entity, 1, 1000)
            .Own("top", "re", 1, 200)
            .State(Node.Root, ("rules", "current"))
            .State(Entity, ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1.2, 1.25)))
            .Treaty(
                "out",
                [],
                ("type", "quota_share"),
                ("share", 0.2),
                ("reinsurer", "North"),
                ("reinsurer_rating", "BBB")
            )
            .Treaty(
                "qs",
                [],
                ("type", "quota_share"),
                ("share", 0.5),
                ("commission_rate", 0.2),
                ("reinsurer", "re"),
                ("reinsurer_rating", "A")
            )
            .Accepting(
                Inward,
                "qs",
                [],
                ("line_of_business", "other_motor"),
                ("handling_rate", 0.05),
                ("handling_reserve_rate", 0.05)
            )
            .TreatyOf(
                "re",
                "retro",
                [],
                ("type", "quota_share"),
                ("share", 0.25),
                ("reinsurer", "South"),
                ("reinsurer_rating", "AA")
            );

    /// <summary>
    /// 1,000 bullet loans of 1 for three years. One in a hundred dies each year, and half of those claims are paid the
    /// year after.
    /// </summary>
    private static Model Lending =>
        (
            Blank() with
            {
                Nodes =
                [
                    new(Entity, NodeKind.Entity),
                    new(Credit, NodeKind.Segment) { SegmentKind = LoanKind.Instance },
                ],
            }
        )
            .State(
                Entity,
                ("opening_equity", 1000),
                ("risk_free_rate", 0),
                ("rules", "current"),
                ("investment_yield", 0)
            )
            .State(
                Credit,
                ("mortality_table", "1%"),
                ("death_tariff_table", "2%"),
                ("ibnr_share", 0.5),
                ("ceded_quota", 0.4)
            )
            .Row(TableKinds.Holdings, ("name", "bank"), ("class", "cash"), ("rating", "AA"), ("market_value", 1000))
            .With(LoanTableKinds.Policies, [Policies("policies", 0, 1000)]);

    [Fact]
    public void Each_reinsurer_keeps_its_share_of_the_ceded_provisions_and_a_captive_opens_on_its_own()
    {
        var once = Roll(Ceding);
        var twice = Roll(once);

        Near.Equal(
            [180, 120 * 1.25, 30 * 1.25],
            [
                Stated(once, Motor, "opening_ceded_provisions"),
                Stated(once, Inward, "opening_outstanding_claims"),
                Stated(once, Inward, "opening_ceded_provisions"),
            ]
        );
        Near.Equal(
            [252, 168 * 1.25],
            [Stated(twice, Motor, "opening_ceded_provisions"), Stated(twice, Inward, "opening_outstanding_claims")]
        );
        Assert.Equal(
            ["re", "North"],
            twice.Rows(CounterpartyTableKinds.Reinsurers).Select(row => row.Text("reinsurer"))
        );
        Near.Equal(
            [2 / 3.0, 1 / 3.0],
            [.. twice.Rows(CounterpartyTableKinds.Reinsurers).Select(row => row.Number("share")!.Value)]
        );
    }

    [Theory]
    [InlineData(Entity)]
    [InlineData("re")]
    [InlineData("group")]
    public void The_rolled_group_continues_its_plan_down_to_the_coverage(string node)
    {
        var planned = Ceding.Project(node);
        var rolled = Roll(Roll(Ceding)).Project(node);

        foreach (
            var figure in (Figure[])
                [
                    OutstandingClaims,
                    CededProvisions,
                    Equity,
                    BestEstimate,
                    Recoverables,
                    ScrDefault,
                    RiskMargin,
                    Scr,
                    CoverageRatio,
                ]
        )
        {
            Near.Equal(
                [planned[figure, 2], planned[figure, 3], planned[figure, 4]],
                [rolled[figure, 0], rolled[figure, 1], rolled[figure, 2]],
                $"{figure}"
            );
        }
    }

    [Fact]
    public void Any_group_opens_balanced_on_its_planned_closing_position()
    {
        foreach (var seed in (int[])[1, 2, 4, 5, 7, 8])
        {
            var model = GeneratedGroup.Of(seed) with { Scenarios = [] };
            model = model with
            {
                Statements = model.Statements.RemoveRange(
                    model.Statements.Keys.Where(key => key.Assumption is "rate_shift" or "rate_shock")
                ),
            };
            foreach (
                var (before, after) in PlainRun
                    .Of(model)
                    .Scenarios[0]
                    .Tops.Zip(PlainRun.Of(Roll(model)).Scenarios[0].Tops)
            )
            {
                Assert.All((Figure[])[GrossProvisions, CededProvisions, Equity, TotalAssets], figure =>
                    Near.Equal(
                        before.Figures[figure, 1],
                        after.Figures[figure, 0],
                        $"seed {seed}, {before.Path}: {figure}",
                        absolute: 1e-8
                    )
                );
            }
        }
    }

    [Fact]
    public void An_actual_reinsurer_replaces_the_planned_panel() =>
        Assert.Empty(
            Actuals
                .Apply(Roll(Ceding), Blank().State(Motor, ("reinsurer", "re")), Ceding)
                .Rows(CounterpartyTableKinds.Reinsurers)
        );

    [Fact]
    public void Loans_continue_their_plan_on_the_file_of_the_expected_survivors()
    {
        var (rolled, _) = LoanRoll.WithPolicies(
            Roll(Lending),
            Blank().With(LoanTableKinds.Policies, [Policies("next", 1, 990)]),
            Lending
        );
        var planned = Lending.Project();
        var now = rolled.Project();

        Near.Equal(
            [5, 2, 19.9],
            [
                Stated(rolled, Credit, "opening_death_ibnr"),
                Stated(rolled, Credit, "opening_ceded_provisions"),
                Stated(rolled, Credit, "opening_written_premium"),
            ]
        );
        Assert.Equal("policies", Assert.Single(rolled.Rows(LoanTableKinds.Policies)).Text("name"));
        foreach (var figure in (Figure[])[GrossProvisions, CededProvisions, Equity, BestEstimate, Scr])
        {
            Near.Equal([planned[figure, 1], planned[figure, 2]], [now[figure, 0], now[figure, 1]], $"{figure}");
        }
    }

    [Fact]
    public void Loans_are_not_rolled_without_a_new_policy_file()
    {
        var rolled = Roll(Lending);

        Assert.Contains("has no policy_file", Assert.Single(rolled.Faults().Errors).Cause);
        Assert.Contains(
            "needs its policy file at 2026-12-31",
            Assert.Throws<InputException>(() => LoanRoll.WithPolicies(rolled, null, Lending)).Message
        );
        Assert.Contains(
            "last year's policies",
            Assert.Throws<InputException>(() => LoanRoll.WithPolicies(rolled, Lending, Lending)).Message
        );
    }

    private static TableRow Policies(string name, int yearsOn, double count) =>
        PolicyBook
            .FromPolicies([
                new(Sex.Male, (byte)(40 + yearsOn), (short)(12 * yearsOn), new(LoanType.Bullet, 1, 0, 36))
                {
                    Count = count,
                },
            ])
            .AsRow(name);

    private static double Stated(Model model, string node, string name) =>
        model.Statements[new(node, name)].Value!.Value;

    private static Model Roll(Model model) => RollForward.Roll(CompiledModel.Compile(model)).Model;
}
