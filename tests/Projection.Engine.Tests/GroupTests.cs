using Projection.Actuarial.Plan;
using Projection.Engine.Graph;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class GroupTests
{
    private const string Group = "group";

    /// <summary>
    /// An insurer whose only risk is 240 of premium risk in other motor, with 1,000 of own funds at the opening.
    /// </summary>
    private static Model Plain => Small().State(Entity, ("scr_default", 0), ("scr_operational", 0), ("risk_margin", 0));

    /// <summary>
    /// A holding with no risk of its own over two such insurers, the second of them in fire insurance.
    /// </summary>
    private static Model Pair(double share = 1, int method = 1) =>
        Blank()
            .Holding("top", equity: 1500, cash: 0)
            .State("top", ("rules", "current"), ("scr_default", 0))
            .Adopt(Plain, "a")
            .Adopt(Plain.State(Motor, ("line_of_business", "fire_property"), ("np_factor", 1)), "b")
            .Own("top", "a", 1, 900)
            .Own("top", "b", share, 600, method);

    [Fact]
    public void A_group_of_one_entity_equals_that_entity_before_the_minimum()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var model = GeneratedModel.Of(seed);
            var result = PlainRun.Of(model with { Settings = model.Settings with { Group = Group } }).Scenarios[^1];
            var solo = result.Entities[0].Figures;
            var group = result.Group!.Figures;
            for (var year = 0; year < solo.Years; year++)
            {
                Near.Equal(solo[Scr, year], group[ConsolidatedScrBeforeMinimum, year], $"seed {seed}");
                foreach (
                    var measure in Measures.All.Where(measure =>
                        solo[Mcr, year] < solo[Scr, year]
                        && solo.Has(measure.Figure)
                        && !double.IsNaN(group[measure.Figure, year])
                    )
                )
                {
                    Near.Equal(
                        solo[measure.Figure, year],
                        group[measure.Figure, year],
                        $"seed {seed}, {measure.Name} in year {year}",
                        absolute: 1e-8
                    );
                }
            }
        }
    }

    [Fact]
    public void Generated_groups_balance_and_explain_their_own_funds()
    {
        foreach (
            var (seed, top) in Enumerable
                .Range(0, 25)
                .SelectMany(
                    seed => PlainRun.Of(GeneratedGroup.Of(seed)).Scenarios.SelectMany(scenario => scenario.Tops),
                    (seed, top) => (seed, top)
                )
        )
        {
            var lines = Measures
                .Movement.Select(line => line.Figure)
                .Concat([MovementTranslation, MovementEliminations])
                .Where(top.Figures.Has)
                .ToList();
            for (var year = 0; year < top.Figures.Years; year++)
            {
                var figures = top.Figures;
                var what = $"seed {seed}, {top.Path} in year {year}";
                var now = figures.Year(year);
                var bridge =
                    now[BridgeInvestments]
                    + now[BridgeSubsidiaries]
                    + now[BridgeProvisions]
                    + now[BridgeRecoverables]
                    + now[BridgeIntangibles]
                    - now[RiskMargin]
                    + now[DeferredTaxAssets]
                    - now[DeferredTaxLiabilities];
                Near.Equal(now[TotalAssets], now[TotalLiabilities] + now[Equity], what, absolute: 1e-8);
                Near.Equal(now[ExcessOfAssets], now[Equity] + bridge, what, absolute: 1e-8);
                Near.Equal(
                    year == 0 ? 0 : figures[OwnFunds, year] - figures[OwnFunds, year - 1],
                    year == 0 ? 0 : lines.Sum(line => figures[line, year]),
                    what,
                    absolute: 1e-8
                );
            }
        }
    }

    [Fact]
    public void Method_1_pools_the_lines_and_eliminates_the_participations()
    {
        var group = Pair().Project(Group);
        var holding = Pair().Project("top");
        var pooled = 240 * Math.Sqrt(2.5);
        Near.Equal(
            [2000, 2000, pooled, pooled - 480, 2 * 75],
            Row(group, 0, Equity, EligibleOwnFunds, Scr, GroupDiversification, Mcr)
        );
        Near.Equal(pooled / 2, Pair().Project("group/a")[ScrContribution, 0]);
        Near.Equal([2000, 0.22 * 2000, 0], Row(holding, 0, OwnFunds, Scr, Mcr));
    }

    [Fact]
    public void Minority_holders_share_of_the_surplus_over_the_contribution_is_deducted()
    {
        var deduction = 0.3 * (1000 - (120 * Math.Sqrt(2.5)));
        Near.Equal(
            [deduction, 2000 - deduction],
            Row(Pair(share: 0.7).Project(Group), 0, MinorityDeduction, EligibleOwnFunds)
        );
    }

    [Fact]
    public void From_2027_a_holding_s_notional_SCR_takes_a_share_of_the_contributions()
    {
        // The holding's is 22% of its 2,000 of participations, beside the insurers' 240 each.
        var model = Pair().State("top", ("rules", "2027")).State("a", ("rules", "2027")).State("b", ("rules", "2027"));
        Near.Equal(920, model.Project(Group)[SoloScrs, 0]);
        Near.Equal(240 * Math.Sqrt(2.5) * 240 / 920, model.Project("group/a")[ScrContribution, 0]);
    }

    [Fact]
    public void A_subsidiary_s_external_debt_counts_only_up_to_its_contribution()
    {
        var model = Pair()
            .State("b", ("opening_equity", 700))
            .Row(TableKinds.Debts, ("entity", "b"), ("name", "notes"), ("amount", 300), ("tier", 2), ("coupon", 0));
        var contribution = 120 * Math.Sqrt(2.5);
        Near.Equal(
            [300 - contribution, 1700 + contribution],
            Row(model.Project(Group), 0, UnavailableOwnFunds, EligibleOwnFunds)
        );
    }

    [Fact]
    public void Debt_held_within_the_group_is_own_funds_of_the_borrower_and_not_of_the_group()
    {
        var model = Pair()
            .State("b", ("opening_equity", 900))
            .State("top", ("opening_equity", 1600))
            .Row(
                TableKinds.Debts,
                ("entity", "b"),
                ("name", "loan"),
                ("amount", 100),
                ("tier", 2),
                ("coupon", 0.05),
                ("call_date", "2029-12-31"),
                ("lender", "top")
            );
        Near.Equal(1000, model.Project("b")[EligibleOwnFunds, 0]);
        Near.Equal([2000, 0, 0], Row(model.Project(Group), 0, EligibleOwnFunds, SubordinatedDebt, ScrSpread));
        Near.Equal([100, 0.12 * 100], Row(model.Project("top"), 0, InternalLoans, ScrSpread));
        Near.Equal([0, 0], Row(model.Project(Group), 1, DebtInterest, InternalLoanIncome));
    }

    [Fact]
    public void Method_2_adds_shares_of_own_funds_and_requirements_and_counts_a_deficit_in_full()
    {
        // The participation of 700 stays strategic equity in the consolidated part, and is its only name, at step 1.
        var market = double.Hypot(0.22 * 700, 0.12 * (700 - (0.03 * 700)));
        var consolidated = Math.Sqrt((240 * 240) + (market * market) + (0.5 * 240 * market));
        Near.Equal(
            [1000 + 700, consolidated + (0.7 * 240)],
            Row(Pair(0.7, method: 2).Project(Group), 0, EligibleOwnFunds, Scr)
        );

        var weak = Pair(0.7, method: 2).State("b", ("opening_equity", 100), ("opening_other_liabilities", 900));
        Near.Equal((0.7 * 240) - 140, weak.Project(Group)[AggregatedOwnFunds, 0]);
    }

    [Fact]
    public void Dividends_pass_up_untaxed_and_capital_passes_down()
    {
        var model = Pair(share: 0.7).State("b", ("payout_rate", 1), ("capital_injection", Statement.From(2027, 100)));
        var holding = model.Project("top");
        Near.Equal(
            [210, 210, 0, 1570, 140],
            Row(holding, 2, DividendsReceived, NetResult, IncomeTax, Subsidiaries, Cash)
        );
        Near.Equal(
            [600, 90, 90, 30],
            Row(model.Project(Group), 2, NetResult, DividendPaid, DividendDeclared, CapitalInjection)
        );
    }

    [Fact]
    public void A_foreign_subsidiary_is_converted_and_bears_currency_risk()
    {
        var model = Pair().State("b", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1.2, 1.0)));
        var group = model.Project(Group);
        Near.Equal([2200, 0.25 * 1200], Row(group, 0, EligibleOwnFunds, ScrCurrency));
        Near.Equal(-200, group[MovementTranslation, 1]);
        Near.Equal(2.7 / 1.2, model.Project("b")[McrFloor, 0]);
    }

    [Fact]
    public void One_issuer_and_one_storm_are_pooled_across_entities()
    {
        var exposed = Small()
            .Unstate(Entity, "scr_non_life_catastrophe")
            .Fund(-500)
            .Row(
                TableKinds.Holdings,
                ("name", "state"),
                ("class", "government_bond"),
                ("market_value", 400),
                ("duration", 1)
            )
            .Row(
                TableKinds.Holdings,
                ("name", "note"),
                ("class", "corporate_bond"),
                ("issuer", "One"),
                ("rating", "AA"),
                ("market_value", 100),
                ("duration", 1)
            )
            .Row(
                TableKinds.Exposures,
                ("node", "motor"),
                ("peril", "windstorm"),
                ("country", "FR"),
                ("weight", 1),
                ("amount", 100_000)
            );
        var model = Blank().Adopt(exposed, "a").Adopt(exposed, "b");
        var group = (model with { Settings = model.Settings with { Group = Group } }).Project(Group);
        Near.Equal([2 * 144, 0.12 * (200 - 30)], Row(group, 0, ScrNonLifeCatastrophe, ScrConcentration));
    }

    [Fact]
    public void Pooled_equity_bears_the_symmetric_adjustment_of_those_who_hold_it()
    {
        var invested = Plain
            .Fund(-500)
            .Row(TableKinds.Holdings, ("name", "shares"), ("class", "equity_type1"), ("market_value", 500));
        var model = Blank()
            .Holding("top", equity: 1000, cash: 0)
            .State("top", ("rules", "current"))
            .Adopt(Plain, "a")
            .Own("top", "a", 1, 1000)
            .Adopt(invested.State(Entity, ("symmetric_adjustment", 0.08)), "b")
            .Own("top", "b", 1, 0);
        Near.Equal(0.47 * 500, model.Project(Group)[ScrEquity, 0]);
        Near.Equal(
            (0.47 + 0.37) * 500,
            model
                .Adopt(invested.State(Entity, ("symmetric_adjustment", -0.02)), "c")
                .Own("top", "c", 1, 0)
                .Project(Group)[ScrEquity, 0]
        );
    }

    [Fact]
    public void An_exchange_rate_changes_no_number_of_vehicles()
    {
        var model = Pair()
            .State("b", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1, 0.64)))
            .Row(TableKinds.Exposures, ("node", "b/motor"), ("peril", "motor"), ("count", 1_000_000));

        // 50,000 euros × √1,000,000, in millions.
        Near.Equal(50, model.Project(Group)[ScrManMadeCatastrophe, 1]);
    }

    [Fact]
    public void The_consolidated_SCR_is_at_least_the_sum_of_the_MCRs() =>
        Near.Equal([1075, 1075], Row(Pair().State("a", ("mcr_floor", 1000)).Project(Group), 0, Mcr, Scr));

    [Fact]
    public void An_edit_in_one_entity_changes_no_unrelated_one()
    {
        static Dictionary<string, Fingerprints.Fingerprint> Prints(Model model) =>
            CompiledModel.Compile(model) is var compiled
                ? new ScenarioGraph(compiled, compiled.Scenarios[0]).Nodes.ToDictionary(
                    node => node.Node.Path,
                    node => node.Fingerprint
                )
                : [];
        var changed = Prints(Pair().State("a/motor", ("loss_ratio", 0.7)))
            .Except(Prints(Pair()))
            .Select(node => node.Key);
        Assert.Equal(["a", "a/motor", Group, "top"], changed.Order());
    }

    [Theory]
    [InlineData("Ownership is circular (top → a → top)", "a", "top", 0.1, 1)]
    [InlineData("The shares held in b add to 120%", "a", "b", 0.2, 1)]
    [InlineData("There is no entity 'bb'", "a", "bb", 0.2, 1)]
    [InlineData("The share is 1.5", "a", "b", 1.5, 1)]
    public void A_faulty_participation_is_named(
        string message,
        string owner,
        string entity,
        double share,
        int method
    ) => Assert.Contains(message, Assert.Single(Pair().Own(owner, entity, share, 0, method).Faults().Errors).Cause);

    [Fact]
    public void A_missing_exchange_rate_is_refused() =>
        Assert.Contains(
            "b is in GBP, and has no exchange_rate for 2025",
            Assert.Single(Pair().State("b", ("currency", "GBP")).Faults().Errors).Cause
        );

    private static double[] Row(Figures figures, int year, params Figure[] names) =>
        Array.ConvertAll(names, name => figures[name, year]);
}
