using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class RollForwardTests
{
    private static readonly Figure[] Statutory =
    [
        .. Enum.GetValues<Figure>()
            .Where(figure => figure is <= NetResult or (>= FinancialResult and <= TotalLiabilities) or ShareCapital),
    ];

    private static readonly Figure[] BestEstimates = [ClaimsBestEstimate, PremiumBestEstimate, AnnuityBestEstimate];

    [Fact]
    public void Any_model_opens_balanced_on_its_planned_closing_position()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var model = GeneratedModel.Of(seed);
            var before = model.Project();
            var after = Roll(model).Project();
            Assert.All(
                Statutory
                    .Append(InvestmentsMarketValue)
                    .Append(TenYearRate)
                    .Where(figure => !double.IsNaN(after[figure, 0]) && !double.IsNaN(before[figure, 1])),
                figure => Near.Equal(before[figure, 1], after[figure, 0], $"seed {seed}: {figure}", absolute: 1e-8)
            );
            Near.Equal(
                after[TotalAssets, 0],
                after[TotalLiabilities, 0] + after[Equity, 0],
                $"seed {seed}",
                absolute: 1e-8
            );
        }
    }

    /// <summary>Each setting that is taken out is a documented limit.</summary>
    [Fact]
    public void The_rolled_plan_continues_the_statutory_figures_and_best_estimates_of_the_original()
    {
        var rolls = 0;
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var model = GeneratedModel.Of(seed, quiet: true) with { Scenarios = [] };
            model = GeneratedModel.HasTreaties(seed)
                ? model.State("co/reinsurance/layer_1", ("claims_share", 0.02))
                : model;
            model = WithoutDipInAnnuities(model);
            var dropped = model
                .Statements.Where(pair =>
                    pair.Key.Assumption
                        is "reserve_basis"
                            or "index_base"
                            or "recovery_key"
                            or "commission_max"
                            or "commission_max_at"
                            or "commission_min"
                            or "commission_min_at"
                            or "profit_commission_rate"
                            or "risk_retention"
                            or "risk_limit"
                            or "event_severity"
                            or "event_scale"
                            or "event_shape"
                            or "adverse_cover_attachment"
                            or "adverse_cover_size"
                )
                .Select(pair => pair.Key);
            var stopLosses = model
                .Statements.Where(pair =>
                    pair.Value.Text == "stop_loss" && model.Statements[new(Entity, "basis")].Text == "accident_year"
                )
                .Select(pair => pair.Key.Node)
                .ToList();
            model = stopLosses
                .Aggregate(model with { Statements = model.Statements.RemoveRange(dropped) }, (plain, treaty) =>
                    plain.State(treaty, ("limit", Statement.FromNumber(0)))
                )
                .State(
                    Entity,
                    ("investment_yield", 0.02),
                    ("dividend_floor", Statement.FromNumber(0)),
                    ("rules", "current")
                );
            for (var rolled = model; rolled.Settings.Horizon > 1 && rolled.Settings.OpeningYear < 2027; rolls++)
            {
                rolled = Roll(rolled, new(rolled.Settings.Horizon - 1));
                Continues(model, rolled, [.. Statutory, .. BestEstimates], $"seed {seed}");
            }
        }

        Assert.True(rolls > 60, $"{rolls}");
    }

    [Fact]
    public void Bonds_go_on_line_by_line_and_purchases_become_lines()
    {
        var model = Small()
            .State(
                Entity,
                ("risk_free_rate", 0.02),
                ("target_cash", 0.3),
                ("target_government_bonds", 0.7),
                ("opening_equity", 1980),
                ("rate_shift", Years(0.01))
            )
            .Row(
                TableKinds.Holdings,
                ("name", "state"),
                ("class", "government_bond"),
                ("rating", "AA"),
                ("market_value", 1010),
                ("book_value", 980),
                ("nominal", 1000),
                ("coupon", 0.02),
                ("maturity", 6.5)
            );
        var rolled = Roll(model, new(2));
        Assert.Equal(
            [("bank", null), ("state", 5.5), ("Bought in 2026: government_bond AA", 5)],
            rolled.Rows(TableKinds.Holdings).Select(row => (row.Text("name"), row.Number("maturity")))
        );
        Continues(
            model,
            rolled,
            [.. Statutory, .. BestEstimates, GovernmentBonds, Cash, ScrMarket, Scr, CoverageRatio]
        );
    }

    [Fact]
    public void The_symmetric_adjustment_remembers_the_path_of_equity_prices()
    {
        var model = Small()
            .State(
                Entity,
                ("opening_equity", 1200),
                ("target_equities", 0.2),
                ("equity_growth", Years(0.15, 0.02)),
                ("symmetric_adjustment", Statement.From(2025, 0.02))
            )
            .Row(TableKinds.Holdings, ("name", "shares"), ("class", "equity_type1"), ("market_value", 200));
        Continues(model, Roll(model, new(2)), [.. Statutory, Equities, ScrEquity, CoverageRatio]);
    }

    [Fact]
    public void A_price_action_joins_the_tariff_and_leaves_claims_as_they_were()
    {
        var model = Small()
            .Unstate(Motor, "written_premium", "opening_written_premium")
            .Fund(400)
            .State(
                Motor,
                ("opening_policies", 100),
                ("opening_average_premium", 10),
                ("tariff_change", 0.1),
                ("opening_upr", 400),
                ("price_action", Years(0.25, 0.1))
            );
        var rolled = Roll(model, new(2));
        Near.Equal(13.75, rolled.Statements[new(Motor, "opening_average_premium")].Value!.Value);
        Near.Equal(0.48, rolled.Statements[new(Motor, "loss_ratio")].Value!.Value);
        Continues(model, rolled, [.. Statutory, .. BestEstimates]);
    }

    [Fact]
    public void Claims_stated_at_opening_prices_are_paid_the_same()
    {
        var model = Small()
            .State(Motor, ("index_base", "opening"), ("inflation", 0.1), ("priced_inflation", Statement.FromNumber(0)));
        Continues(
            model,
            Roll(model, new(2)),
            [ClaimPayments, OutstandingClaims, ClaimsIncurred, NetResult, ClaimsBestEstimate]
        );
    }

    [Fact]
    public void Crystallised_and_split_amounts_keep_their_values()
    {
        var model = Small(4)
            .Segment("co/home", ("opening_upr", 300), ("upr_rate", 0.1))
            .Fund(400)
            .State(Motor, ("opening_upr", 100), ("written_premium", Years(1000, 1100)), ("admin_rate", Years(0.1)))
            .State(
                Entity,
                ("other_technical_charges", Statement.FromNumber(40) with { Key = "opening_upr" }),
                ("exceptional_result", Years(5))
            );
        var rolled = Roll(model);
        Near.Equal([1100, 1210, 1331, 1464.1], rolled.Project(Motor).Plan(WrittenPremium));
        Near.Equal([110, 121, 133.1, 146.41], rolled.Project(Motor).Plan(AdminExpense));
        Near.Equal([10, 10, 10, 10], rolled.Project(Motor).Plan(OtherTechnicalCharges));
        Assert.DoesNotContain(new(Entity, "exceptional_result"), rolled.Statements.Keys);
        Assert.Empty(rolled.Faults().Warnings);
    }

    [Fact]
    public void Scenarios_lose_the_past_or_move_a_year_later()
    {
        var model = Small()
            .Scenario(
                "stress",
                "central",
                Change("loss_ratio", Operation.Add, 0.1, 2026, 2026),
                Change("admin_rate", Operation.Set, 0.1, 2026, 2027),
                Change("inflation", Operation.Add, new Statement { Values = new([(2026, 0.04), (2030, 0)]) }) with
                {
                    Interpolate = true,
                }
            );
        var kept = Roll(model).Scenarios[0].Changes;
        Assert.Equal(
            [("admin_rate", 2027, 2027), ("inflation", null, null)],
            kept.Select(change => (change.Assumption, change.From, change.To))
        );
        Near.Equal(0.03, kept[1].Operand.Values[2027]!.Value);
        Assert.Equal(
            [(2027, 2027), (2027, 2028), (null, null)],
            Roll(model, new(ShiftsScenarios: true)).Scenarios[0].Changes.Select(change => (change.From, change.To))
        );
    }

    [Fact]
    public void A_filed_difference_runs_on_until_actuals_come()
    {
        var model = Small(4).State(Entity, ("filed_best_estimate", 90), ("alignment_years", 3));
        var rolled = Roll(model);
        Near.Equal([30, 0, 0, 0], rolled.Project().Plan(BestEstimateAlignment));
        var actual = Actuals.Apply(rolled, Blank().State(Entity, ("opening_tax_losses", 1)), model);
        Assert.Equal(0, actual.Project()[BestEstimateAlignment, 0]);
        Assert.Equal(3, actual.Statements[new(Entity, "alignment_years")].Value);
    }

    [Fact]
    public void Actual_reserves_unbalance_the_sheet_until_equity_takes_them()
    {
        // The plan earns 400 before a tax of 100, and reserves 300.
        var actual = Actuals.Apply(
            Roll(Small()),
            Blank().State(Motor, ("opening_reserves", Statement.From(2026, 350))),
            Small()
        );
        Assert.Contains("a gap of -50", Assert.Single(actual.Faults().Errors).Cause, StringComparison.Ordinal);
        var (balanced, added) = Actuals.BalanceByEquity(actual);
        Near.Equal(-50, Assert.Single(added).Amount);
        Near.Equal(1250, balanced.Project()[Equity, 0]);
        Near.Equal(
            1300,
            balanced
                .Rows(TableKinds.PreviousPlan)
                .Single(row => (row.Text("node"), row.Text("measure"), row.Number("year")) == (Entity, "equity", 2026))
                .Number("value")!
                .Value
        );
    }

    /// <summary>A rolled model does not remember that annuities have stayed above what premium explains.</summary>
    private static Model WithoutDipInAnnuities(Model model) =>
        PlainRun
            .Of(model)
            .Scenarios[0]
            .Entities[0]
            .Nodes.Where(node =>
                node.Kind == NodeKind.Segment
                && node.Figures[AnnuityReserve, 0] > 0
                && node.Figures.Plan(PremiumGrowth).Any(growth => growth < 0)
            )
            .Aggregate(model, (stated, segment) => stated.State(segment.Path, ("annuity_growth", 0.01)));

    private static Model Roll(Model model, RollOptions? options = null) =>
        RollForward.Roll(CompiledModel.Compile(model), options).Model;

    private static void Continues(Model original, Model rolled, Figure[] figures, string what = "")
    {
        var after = PlainRun.Of(rolled).Scenarios[0];
        var years = rolled.Settings.OpeningYear - original.Settings.OpeningYear;
        foreach (
            var node in PlainRun.Of(original).Scenarios[0].Entities[0].Nodes.Where(node => node.Kind != NodeKind.Treaty)
        )
        {
            var now = after.Find(node.Path)!.Figures;
            foreach (
                var (figure, year) in figures.SelectMany(figure =>
                    Enumerable.Range(0, now.Years).Select(year => (figure, year))
                )
            )
            {
                var expected = node.Figures[figure, year + years];
                var found = now[figure, year];
                if (!double.IsNaN(expected) && (year > 0 || !double.IsNaN(found)))
                {
                    Near.Equal(
                        expected,
                        found,
                        $"{what} {Names.SnakeCase(figure)} of {node.Path} in year {year}",
                        relative: 1e-9,
                        absolute: 1e-7
                    );
                }
            }
        }
    }
}
