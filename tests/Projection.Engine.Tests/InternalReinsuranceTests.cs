using Projection.Actuarial.Plan;
using Projection.Engine.Graph;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class InternalReinsuranceTests
{
    private const string Group = "group";
    private const string Treaty = "co/reinsurance/qs";
    private const string Inward = "re/inward";

    /// <summary>An insurer that owns an idle captive.</summary>
    private static Model Parent =>
        Blank()
            .Adopt(Small().State(Entity, ("opening_equity", 1200)), Entity)
            .Captive("re", 200, 200)
            .State("re", ("rules", "current"))
            .Own(Entity, "re", 1, 200);

    private static Model Ceding =>
        Parent
            .Treaty("qs", [], ("type", "quota_share"), ("share", 0.4), ("commission_rate", 0.25), ("reinsurer", "re"))
            .Accepting(Inward, "qs", [], ("line_of_business", "other_motor"));

    private static Model Exposed =>
        Ceding
            .Unstate(Entity, "scr_non_life_catastrophe")
            .Row(
                TableKinds.Exposures,
                ("node", "motor"),
                ("peril", "windstorm"),
                ("country", "FR"),
                ("weight", 1),
                ("amount", 100_000)
            );

    [Fact]
    public void A_parent_s_cessions_are_its_captive_s_business_in_every_scenario()
    {
        var model = Ceding
            .State(Inward, ("admin_rate", 0.01))
            .Scenario("bad", "central", Change("loss_ratio", Operation.Add, 0.2, 2027, 2027));

        Near.Equal(
            [400, 240, 120, 100, 4, 56],
            Row(
                model.Project("re"),
                1,
                EarnedPremium,
                ClaimsIncurred,
                OutstandingClaims,
                AcquisitionExpense,
                AdminExpense,
                UnderwritingResult
            )
        );
        Near.Equal([240, 320, 240], model.Project("re", "bad").Plan(ClaimsIncurred));
        Near.Equal(
            [1000, 0, 600, 0, 300, 396],
            Row(
                model.Project(Group),
                1,
                WrittenPremium,
                CededPremium,
                ClaimsIncurred,
                CededProvisions,
                GrossProvisions,
                UnderwritingResult
            )
        );
    }

    [Fact]
    public void Cessions_are_converted_at_each_year_s_rate_and_bear_currency_risk()
    {
        var model = Ceding.State("re", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1, 1.25, 2)));

        // Last year's 120 euros of reserves were 96 pounds, and are paid for 60.
        Near.Equal(
            [200, 120, 120, -36],
            Row(model.Project("re"), 2, EarnedPremium, ClaimPayments, UltimateClaims, PriorYearDevelopment)
        );
        Near.Equal(0.25 * 60, model.Project("re")[ScrCurrency, 2]);
        Near.Equal(
            [600, 400, 72],
            Row(model.Project(Group), 2, ClaimsIncurred, UnderwritingResult, OtherNonTechnicalIncome)
        );
    }

    [Fact]
    public void Closed_years_pass_to_the_captive_that_owes_them()
    {
        var model = Ceding
            .State(
                Motor,
                ("opening_reserves", Closed(300)),
                ("opening_ceded_provisions", 120),
                ("reinsurer", "re"),
                ("run_off_gain", Years(0.1, 0))
            )
            .Fund(180)
            .State("re", ("opening_equity", 80))
            .State(Inward, ("opening_outstanding_claims", 120));

        Near.Equal(
            [108, -12],
            [model.Project("re")[ClaimsBestEstimate, 0], model.Project("re")[PriorYearDevelopment, 1]]
        );
        Near.Equal([270, 0, 0], Row(model.Project(Group), 0, BestEstimate, Recoverables, CededProvisions));
    }

    [Fact]
    public void A_captive_s_catastrophe_is_its_share_of_its_cedant_s_and_the_group_keeps_only_outside_cover()
    {
        // The storms cost 144, in events of 120 and 24 or of 96 and 48. The retrocession pays above 20 an event.
        var model = Exposed.TreatyOf(
            "re",
            "out",
            [],
            ("type", "excess_of_loss"),
            ("flat_premium", 0),
            ("event_retention", 20),
            ("event_limit", 100)
        );

        Near.Equal(
            [0.6 * 144, 0.4 * 144, 144],
            [.. new[] { Entity, "re", Group }.Select(node => Exposed.Project(node)[ScrNonLifeCatastrophe, 0])]
        );
        Near.Equal([0.4 * 144, 20 + (0.4 * 48)], Row(model.Project("re"), 0, GrossCatastrophe, ScrNonLifeCatastrophe));
        Near.Equal(144 - ((0.4 * 96) - 20), model.Project(Group)[ScrNonLifeCatastrophe, 0]);
    }

    [Fact]
    public void A_cedant_s_vehicles_keep_their_number_in_another_currency()
    {
        // A pound is worth 1.25 euros, then 2. The accident costs 50,000 euros × √(90,000 + 5% of 40,000 + 95% of
        // 20,000), whoever bears it.
        var model = Ceding
            .Unstate(Entity, "scr_non_life_catastrophe")
            .State(Motor, ("line_of_business", "motor_liability"))
            .State("re", ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1.25, 2)))
            .Row(TableKinds.Exposures, ("node", "motor"), ("peril", "motor"), ("count", 90_000))
            .Row(TableKinds.Exposures, ("node", "motor"), ("peril", "motor"), ("count", 40_000), ("limit", 22));
        var accident = 0.05 * Math.Sqrt(111_000);

        Near.Equal(
            [0.6 * accident, 0.4 * accident / 1.25, accident],
            [.. new[] { Entity, "re", Group }.Select(node => model.Project(node)[ScrNonLifeCatastrophe, 0])]
        );
        Near.Equal(
            [0.6 * accident, 0.4 * accident / 2, accident],
            [.. new[] { Entity, "re", Group }.Select(node => model.Project(node)[ScrNonLifeCatastrophe, 1])]
        );
    }

    [Fact]
    public void Legal_amounts_in_euros_follow_the_exchange_rate()
    {
        // The smallest motor accident is 6 million euros, and a captive reinsurer's floor 1.3 million.
        var model = Ceding
            .State(Entity, ("currency", "GBP"), ("exchange_rate", Statement.From(2025, 1, 1.5)))
            .State("re", ("currency", "USD"), ("exchange_rate", Statement.From(2025, 1, 0.8)))
            .Unstate(Entity, "scr_non_life_catastrophe")
            .State(Motor, ("line_of_business", "motor_liability"))
            .Row(TableKinds.Exposures, ("node", "motor"), ("peril", "motor"), ("count", 100));

        Near.Equal(
            [0.6 * 6 / 1.5, 0.4 * 6 / 0.8, 6],
            [.. new[] { Entity, "re", Group }.Select(node => model.Project(node)[ScrNonLifeCatastrophe, 1])]
        );
        Near.Equal([1.3, 1.3 / 0.8], [model.Project("re")[McrFloor, 0], model.Project("re")[McrFloor, 1]]);
    }

    [Fact]
    public void A_named_loss_reaches_the_captive_s_own_layer()
    {
        var model = Ceding
            .TreatyOf(
                "re",
                "out",
                [],
                ("type", "excess_of_loss"),
                ("flat_premium", 5),
                ("risk_retention", 30),
                ("risk_limit", 100)
            )
            .Scenario("fire", "central", Change("named_loss_mill", Operation.Set, 200, 2027, 2027));

        Near.Equal([0, 50, 0], model.Project(Group, "fire").Plan(CededClaims));
    }

    [Fact]
    public void The_group_books_outside_retrocession_in_the_cedant_s_line()
    {
        (string, object)[] outside = [("type", "quota_share"), ("reinsurer", "Outside"), ("reinsurer_rating", "A")];
        var through = Ceding
            .State(Inward, ("line_of_business", "np_property"))
            .TreatyOf("re", "out", [], [.. outside, ("share", 0.5)])
            .Project(Group);
        var direct = Small().Treaty("out", [], [.. outside, ("share", 0.2)]).Project();

        foreach (var figure in (Figure[])[ScrNonLifePremiumReserve, Recoverables, CededClaims, NetEarnedPremium])
        {
            Near.Equal(direct.Plan(figure), through.Plan(figure), $"{figure}");
        }
    }

    [Fact]
    public void A_captive_under_method_2_stays_a_reinsurer()
    {
        var model = Ceding.With(TableKinds.Participations, []).Own(Entity, "re", 1, 200, method: 2);

        Near.Equal(
            Row(model.Project(), 1, CededPremium, Recoverables, ScrNonLife, ScrDefault),
            Row(model.Project(Group), 1, CededPremium, Recoverables, ScrNonLife, ScrDefault)
        );
    }

    [Fact]
    public void An_internal_quota_share_leaves_the_consolidated_best_estimate_and_underwriting_charge_unchanged()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var insurer = GeneratedModel.Of(seed).State(Entity, ("basis", "accident_year"));
            var plain = (Blank(insurer.Settings.Horizon) with { Settings = insurer.Settings with { Group = Group } })
                .Adopt(insurer, Entity)
                .Scenario("bad", "central", Change("loss_ratio", Operation.Add, 0.3, 2026, 2026));
            var segments = CompiledModel.Compile(plain).Scenarios[0].Entities[0].Segments;
            var ceding = segments
                .Index()
                .Aggregate(
                    plain
                        .Captive("re", 500, 500)
                        .State("re", ("risk_free_rate", plain.Statements[new(Entity, "risk_free_rate")]))
                        .Treaty(
                            "qs",
                            [],
                            ("type", "quota_share"),
                            ("share", 0.45),
                            ("commission_rate", 0.2),
                            ("reinsurer", "re")
                        ),
                    (model, s) =>
                        model.Accepting(
                            $"re/s{s.Index}",
                            "qs",
                            [s.Item.Node.Path],
                            ("line_of_business", plain.Statements[new(s.Item.Node.Path, "line_of_business")]),
                            (
                                "region",
                                plain.Statements.GetValueOrDefault(
                                    new(s.Item.Node.Path, "region"),
                                    Statement.FromText("western_europe")
                                )
                            )
                        )
                );

            // The filed figures and the aligned lines would move with the treaty.
            var before = Unaligned(plain).Project(Group, "bad");
            var after = Unaligned(ceding).Project(Group, "bad");
            foreach (
                var figure in (Figure[])
                    [BestEstimate, ScrNonLife, ScrHealth, Recoverables, WrittenPremium, UnderwritingResult]
            )
            {
                Near.Equal(before.Plan(figure), after.Plan(figure), $"seed {seed}, {figure}", absolute: 1e-8);
            }
        }

        // An equalisation reserve follows the net result of each entity, and is not restated for the group.
        static Model Unaligned(Model model) =>
            model with
            {
                Statements = model.Statements.RemoveRange(
                    model.Statements.Keys.Where(key => key.Assumption is "filed_best_estimate" or "equalisation_rate")
                ),
            };
    }

    [Fact]
    public void An_edit_reaches_the_captive_only_through_what_is_ceded()
    {
        static Dictionary<string, Fingerprints.Fingerprint> Prints(Model model) =>
            CompiledModel.Compile(model) is var compiled
                ? new ScenarioGraph(compiled, compiled.Scenarios[0]).Nodes.ToDictionary(
                    node => node.Node.Path,
                    node => node.Fingerprint
                )
                : [];
        var model = Parent
            .Segment("co/home")
            .Treaty("qs", ["motor"], ("type", "quota_share"), ("share", 0.4), ("reinsurer", "re"))
            .Accepting(Inward, "qs", [], ("line_of_business", "other_motor"));
        IEnumerable<string> Changed(string segment) =>
            Prints(model.State(segment, ("loss_ratio", 0.7))).Except(Prints(model)).Select(node => node.Key).Order();

        Assert.Equal([Entity, "co/home", Group], Changed("co/home"));
        Assert.Equal([Entity, Motor, Treaty, Group, "re", Inward], Changed(Motor));
    }

    [Fact]
    public void Business_may_come_back_but_one_risk_may_not_go_round()
    {
        static Model Back(params string[] covers) =>
            Parent
                .Treaty("qs", covers, ("type", "quota_share"), ("share", 0.4), ("reinsurer", "re"))
                .Accepting(Inward, "qs", [], ("line_of_business", "other_motor"))
                .TreatyOf("re", "back", [], ("type", "quota_share"), ("share", 0.5), ("reinsurer", "co"))
                .Accepting("co/again", "back", [], ("line_of_business", "other_motor"));

        Near.Equal(
            [800, 200, 1000],
            [.. new[] { Entity, "re", Group }.Select(node => Back("motor").Project(node)[NetEarnedPremium, 1])]
        );
        Assert.Equal(
            "One risk is ceded in a circle (co/reinsurance/qs → re/reinsurance/back → co/reinsurance/qs)",
            Assert.Single(Back().Faults().Errors).Cause
        );
    }

    [Fact]
    public void Cessions_that_do_not_match_are_refused()
    {
        static void Refused(Model model, string message) =>
            Assert.Contains(message, Assert.Single(model.Faults().Errors).Cause);

        Refused(Ceding.State(Treaty, ("reinsurer", "Other")), "which does not name re as a reinsurer");
        Refused(
            Ceding.Treaty("more", [], ("type", "quota_share"), ("share", 0.1), ("reinsurer", "re")),
            "co/reinsurance/more cedes to re, where no segment accepts what comes from co/motor"
        );
        Refused(
            Ceding.Accepting("re/twice", "qs", [], ("line_of_business", "other_motor")),
            "both accept what co/motor cedes"
        );
        Refused(
            Ceding.Accepting("re/lost", "motor", [], ("line_of_business", "other_motor")),
            "is not a treaty of another entity"
        );
        Refused(Ceding.State(Inward, ("loss_ratio", 0.5)), "whose premiums and claims are what qs cedes");
        Refused(Ceding.State(Treaty, ("basis", "accounting_year")), "is on an accounting-year basis");
        Refused(
            Ceding
                .State(Motor, ("opening_reserves", Closed(300)), ("opening_ceded_provisions", 120), ("reinsurer", "re"))
                .Fund(180),
            "opens with outstanding claims of 0, but owes 120"
        );
    }

    private static double[] Row(Figures figures, int year, params Figure[] names) =>
        Array.ConvertAll(names, name => figures[name, year]);
}
