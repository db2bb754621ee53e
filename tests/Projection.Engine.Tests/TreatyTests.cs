using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>The small model writes 1,000 a year at a 60% loss ratio, paid over two years.</summary>
public sealed class TreatyTests
{
    private const string Path = "co/reinsurance/t";

    /// <summary>Three claims a year above 10, with P(X > x) = (10 / x)².</summary>
    private static Model WithLaw =>
        Small().State(Motor, ("large_severity", "pareto"), ("large_scale", 10), ("large_shape", 2), ("large_count", 3));

    private static (string, object)[] Sliding =>
        [
            ("type", "quota_share"),
            ("share", 0.5),
            ("commission_max", 0.35),
            ("commission_max_at", 0.5),
            ("commission_min", 0.15),
            ("commission_min_at", 0.9),
        ];

    [Fact]
    public void A_sliding_commission_follows_the_loss_ratio_between_its_bounds()
    {
        var model = Small().State(Motor, ("loss_ratio", Years(0.4, 0.6, 1))).Treaty("t", [], Sliding);

        Near.Equal([175, 150, 75], model.Project(Path).Plan(TreatyCommission));
    }

    [Fact]
    public void A_commission_is_revised_as_its_accident_year_develops_and_the_outlook_foresees_it()
    {
        // Half of 600 is strengthened by a third, so the loss ratio goes from 60% to 70% and the rate from 30% to 25%.
        var model = Small()
            .State(Motor, ("run_off_gain", -1.0 / 3))
            .Treaty("t", [], [.. Sliding, ("reinsurer_rating", "AAA")]);

        Near.Equal([150, 125, 125], model.Project(Path).Plan(TreatyCommission));
        Near.Equal(200 - 25, model.Project()[ClaimsRecoverables, 1] + model.Project()[ExpectedDefault, 1]);
    }

    [Fact]
    public void A_profit_commission_shares_what_is_left_after_the_margin_and_no_loss()
    {
        var model = Small(2)
            .State(Motor, ("loss_ratio", Years(0.6, 0.9)))
            .Treaty(
                "t",
                [],
                ("type", "quota_share"),
                ("share", 0.5),
                ("commission_rate", 0.2),
                ("profit_commission_rate", 0.3),
                ("reinsurer_margin", 0.05)
            );

        Near.Equal([100 + (0.3 * (500 - 300 - 100 - 25)), 100], model.Project(Path).Plan(TreatyCommission));
    }

    [Fact]
    public void A_surplus_takes_each_band_above_the_line_up_to_its_capacity()
    {
        var treaty = Small()
            .State(Motor, ("profile_sums_insured", Ages(5, 20, 100)), ("profile_shares", Ages(0.5, 0.3, 0.2)))
            .Treaty("t", [], ("type", "surplus"), ("retained_line", 10), ("lines", 4))
            .Project(Path);

        Near.Equal([230, 138], [treaty[TreatyPremium, 1], treaty[TreatyClaims, 1]]);
    }

    [Fact]
    public void A_layer_cedes_its_expected_loss_under_the_law_on_the_large_pattern()
    {
        var model = Layer(
            WithLaw.State(Motor, ("large_pattern", Ages(0.1, 0.2, 0.7))),
            20,
            30,
            ("reinstatements", 50),
            ("reinstatement_rate", 0)
        );
        var expected = 3 * 100 * ((1.0 / 20) - (1.0 / 50));

        Near.Equal(
            [60, expected, 0.9 * expected],
            [model.Project()[LargeClaims, 1], model.Project()[CededClaims, 1], model.Project()[CededProvisions, 1]]
        );
    }

    [Fact]
    public void A_layer_sees_what_earlier_treaties_leave_of_each_claim_unless_it_is_stacked()
    {
        (string, object)[] free = [("reinstatements", 50), ("reinstatement_rate", 0)];
        var halved = Layer(WithLaw.Treaty("q", [], ("type", "quota_share"), ("share", 0.5)), 20, 30, free);
        var below = WithLaw.Treaty(
            "first",
            [],
            [("type", "excess_of_loss"), ("flat_premium", 1), ("risk_retention", 20), ("risk_limit", 30), .. free]
        );

        Near.Equal(0.5 * 300 * ((1.0 / 40) - (1.0 / 100)), halved.Project(Path)[TreatyClaims, 1]);
        Near.Equal(
            300 * ((1.0 / 50) - (1.0 / 100)),
            Layer(below, 50, 50, [.. free, ("layering", "stacked")]).Project(Path)[TreatyClaims, 1]
        );
        Near.Equal(300 * ((1.0 / 80) - (1.0 / 130)), Layer(below, 50, 50, free).Project(Path)[TreatyClaims, 1]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    public void Aggregate_terms_and_reinstatements_follow_the_law_of_the_count(double dispersion)
    {
        // Every claim fills the layer. The first is deducted, the next two are paid, and the first of those is
        // restored.
        var treaty = Layer(
                WithLaw.State(Motor, ("large_dispersion", dispersion)),
                2,
                5,
                ("aggregate_deductible", 5),
                ("reinstatements", 1),
                ("reinstatement_rate", 0.5)
            )
            .Project(Path);
        double Above(int n) =>
            1
            - (
                dispersion == 1
                    ? MathNet.Numerics.Distributions.Poisson.CDF(3, n)
                    : MathNet.Numerics.Distributions.NegativeBinomial.CDF(3 / (dispersion - 1), 1 / dispersion, n)
            );

        Near.Equal(
            [5 * (Above(1) + Above(2)), 10 * (1 + (0.5 * Above(1)))],
            [treaty[TreatyClaims, 1], treaty[TreatyPremium, 1]],
            relative: 1e-9
        );
    }

    [Fact]
    public void The_expected_loss_under_aggregate_terms_agrees_with_drawn_years()
    {
        var random = new Random(1);
        var paid = new double[400_000];
        for (var year = 0; year < paid.Length; year++)
        {
            var inLayer = Enumerable
                .Range(0, MathNet.Numerics.Distributions.Poisson.Sample(random, 3))
                .Sum(_ => Math.Clamp((10 / Math.Sqrt(1 - random.NextDouble())) - 12, 0, 10));
            paid[year] = Math.Clamp(inLayer - 4, 0, 15);
        }

        var treaty = Layer(WithLaw, 12, 10, ("aggregate_deductible", 4), ("aggregate_limit", 15), ("reinstatements", 1))
            .Project(Path);

        Near.Equal(
            paid.Average(),
            treaty[TreatyClaims, 1],
            absolute: 4 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(paid) / Math.Sqrt(paid.Length)
        );
    }

    [Fact]
    public void Named_losses_go_through_the_treaties_one_by_one_and_only_from_their_year()
    {
        // The quota share leaves 80, 24 and 160. The layer would pay 30, 4 and 30, but holds 60, of which 30 is
        // restored. Those 60 leave nothing for the expected recoveries of that year.
        var model = Layer(
                Small().Treaty("q", [], ("type", "quota_share"), ("share", 0.2)),
                20,
                30,
                ("reinstatements", 1),
                ("claims_share", 0.01)
            )
            .Scenario(
                "losses",
                "central",
                Named("named_loss_a", 100),
                Named("named_loss_b", 30),
                Named("named_loss_c", 200)
            );
        var treaty = model.Project(Path, "losses");

        Near.Equal([4.8, 60, 4.8], treaty.Plan(TreatyClaims));
        Near.Equal([10, 20, 10], treaty.Plan(TreatyPremium));
        Near.Equal([0, 330, 0], model.Project(Entity, "losses").Plan(LargeClaims));
    }

    [Fact]
    public void One_event_in_two_segments_bears_one_retention()
    {
        var model = Small()
            .Segment("co/home")
            .Treaty(
                "t",
                [],
                ("type", "excess_of_loss"),
                ("flat_premium", 10),
                ("claims_share", 0),
                ("event_retention", 50),
                ("event_limit", 500),
                ("placed_share", 0.9)
            )
            .Scenario(
                "gale",
                "central",
                Named("named_event_gale", 100, Motor),
                Named("named_event_gale", 300, "co/home"),
                Named("named_event_hail", 40, Motor)
            );

        Near.Equal(
            [0.9 * 350 / 4, 0.9 * 350 * 3 / 4],
            [model.Project(Motor, "gale")[CededClaims, 2], model.Project("co/home", "gale")[CededClaims, 2]]
        );
    }

    [Theory]
    [InlineData("accident_year")]
    [InlineData("accounting_year")]
    public void A_term_limit_is_used_up_by_the_oldest_years_and_renewed_with_the_term(string basis)
    {
        var model = Small(5)
            .Treaty(
                "t",
                [],
                ("type", "stop_loss"),
                ("basis", basis),
                ("flat_premium", 10),
                ("priority", 0.5),
                ("limit", 1),
                ("term_limit", 250),
                ("term_years", 3),
                ("term_years_left", 2),
                ("opening_term_used", 120)
            );

        Near.Equal([100, 30, 100, 100, 50], model.Project(Path).Plan(TreatyClaims));
    }

    [Fact]
    public void A_panel_is_the_same_as_a_treaty_for_each_reinsurer()
    {
        var shared = Small()
            .Treaty("t", [], ("type", "quota_share"), ("share", 0.5))
            .Row(
                CounterpartyTableKinds.Reinsurers,
                ("treaty", "t"),
                ("reinsurer", "North"),
                ("rating", "AA"),
                ("share", 0.6)
            )
            .Row(
                CounterpartyTableKinds.Reinsurers,
                ("treaty", "t"),
                ("reinsurer", "South"),
                ("rating", "BB"),
                ("share", 0.4)
            )
            .Project();
        var apart = Small()
            .Treaty(
                "north",
                [],
                ("type", "quota_share"),
                ("share", 0.3),
                ("reinsurer", "North"),
                ("reinsurer_rating", "AA")
            )
            .Treaty(
                "south",
                [],
                ("type", "quota_share"),
                ("share", 0.2 / 0.7),
                ("reinsurer", "South"),
                ("reinsurer_rating", "BB")
            )
            .Project();

        foreach (
            var figure in (Figure[])[Recoverables, ExpectedDefault, RiskMitigation, ScrDefaultType1, RiskMargin, Scr]
        )
        {
            Near.Equal(apart.Plan(figure), shared.Plan(figure), $"{figure}");
        }
    }

    [Fact]
    public void Gross_is_net_plus_ceded_by_treaty_and_year()
    {
        foreach (
            var entity in Enumerable
                .Range(0, 40)
                .SelectMany(seed => PlainRun.Of(GeneratedModel.Of((2 * seed) + 1).InOneCurrency()).Scenarios)
                .Select(scenario => scenario.Entities[0])
        )
        {
            var treaties = entity
                .Nodes.Where(node => node.Kind == NodeKind.Treaty)
                .Select(node => node.Figures)
                .ToList();
            for (var year = 1; year < entity.Figures.Years; year++)
            {
                Near.Equal(
                    entity.Figures[EarnedPremium, year],
                    entity.Figures[NetEarnedPremium, year] + treaties.Sum(treaty => treaty[TreatyPremium, year])
                );
                Near.Equal(
                    entity.Figures[ReinsuranceCommission, year],
                    treaties.Sum(treaty => treaty[TreatyCommission, year])
                );
            }
        }

        // Over the whole entity, each treaty's subject is the last one's less what that one ceded.
        var tower = PlainRun
            .Of(
                Layer(WithLaw.Treaty("q", [], Sliding), 12, 10)
                    .Treaty("s", [], ("type", "stop_loss"), ("premium_share", 0.02), ("priority", 0.5), ("limit", 0.1))
                    .Treaty("net", [], ("type", "quota_share"), ("share", 0))
                    .Scenario("loss", "central", Named("named_loss_a", 100))
            )
            .Scenarios[1]
            .Entities[0];
        foreach (
            var (gross, subject, ceded) in new[]
            {
                (EarnedPremium, TreatySubjectPremium, TreatyPremium),
                (ClaimsIncurred, TreatySubjectClaims, TreatyClaims),
            }
        )
        {
            var left = tower.Figures.Plan(gross);
            foreach (var treaty in tower.Nodes.Where(node => node.Kind == NodeKind.Treaty))
            {
                Near.Equal(left, treaty.Figures.Plan(subject), treaty.Path);
                left = [.. left.Zip(treaty.Figures.Plan(ceded), (before, taken) => before - taken)];
            }
        }
    }

    [Fact]
    public void A_catastrophe_meets_the_aggregate_deductible_and_each_layer_of_a_tower()
    {
        // The storm scenario costs 144 in all; its worse case here is two events of 96 and 48.
        var exposed = Small()
            .Unstate(Entity, "scr_non_life_catastrophe")
            .Row(
                TableKinds.Exposures,
                ("node", "motor"),
                ("peril", "windstorm"),
                ("country", "FR"),
                ("weight", 1),
                ("amount", 100_000)
            );
        (string, object)[] terms =
        [
            ("type", "excess_of_loss"),
            ("flat_premium", 0),
            ("claims_share", 0),
            ("reinstatements", 1),
        ];
        var model = exposed
            .Treaty("low", [], [.. terms, ("event_retention", 30), ("event_limit", 30), ("aggregate_deductible", 5)])
            .Treaty("high", [], [.. terms, ("event_retention", 60), ("event_limit", 100), ("layering", "stacked")]);

        Near.Equal(30 + 30 + 5, model.Project()[ScrNonLifeCatastrophe, 0]);
    }

    [Fact]
    public void Bad_terms_are_refused_with_the_treaty_or_the_row_named()
    {
        static void Refused(Model model, string message) =>
            Assert.Contains(message, Assert.Single(model.Faults().Errors).Cause);
        static Model Shared(string treaty, double share) =>
            Small()
                .Treaty("t", [], ("type", "quota_share"), ("share", 0.5))
                .Row(CounterpartyTableKinds.Reinsurers, ("treaty", "t"), ("reinsurer", "North"), ("share", 0.6))
                .Row(CounterpartyTableKinds.Reinsurers, ("treaty", treaty), ("reinsurer", "South"), ("share", share));

        Refused(Shared("t", 0.6), "The shares of the reinsurers of co/reinsurance/t add to 120%");
        Refused(Shared("t", 1.4), "The share of South is 1.4");
        Refused(Small().Treaty("t", ["moter"], ("type", "quota_share"), ("share", 0.5)), "There is no node 'moter'");
        Refused(
            Small().Treaty("t", [], ("type", "surplus"), ("retained_line", 1), ("lines", 1)),
            "covers co/motor, which has no risk profile"
        );
        Refused(Small().Treaty("t", [], Sliding[..^1]), "has no commission_min_at");
        Refused(Layer(Small(), 1, 1), "has no claims_share, and co/motor no severity law");
        Refused(Layer(WithLaw, 1, 1, ("layering", "stacked")), "is stacked, but does not follow");
        Refused(Layer(WithLaw, 1, 1, ("aggregate_limit", 3)), "has an aggregate_limit above its layer");
        Refused(WithLaw.State(Motor, ("large_shape", 0.9)), "has a large_severity with no finite mean");
        Refused(Small().State(Motor, ("large_count", 2)), "has no large_severity");
        Refused(Small().State(Motor, ("named_loss_a", 2)), "only a scenario can name a loss");
        Refused(
            Small().Scenario("s", "central", Change("named_loss_a", Operation.Set, 5)),
            "needs its amount and its year"
        );
    }

    private static Change Named(string name, double amount, params string[] nodes) =>
        Change(name, Operation.Set, amount, 2027, 2027, nodes);

    private static Model Layer(Model model, double retention, double limit, params (string, object)[] terms) =>
        model.Treaty(
            "t",
            [],
            [
                ("type", "excess_of_loss"),
                ("flat_premium", 10),
                ("risk_retention", retention),
                ("risk_limit", limit),
                .. terms,
            ]
        );
}
