using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Collateral, and the solvency ratio of an unrated reinsurer.</summary>
public sealed class ReinsurerSecurityTests
{
    /// <summary>Article 199(3), at a ratio of 122%.</summary>
    private const double Probability = 0.0024;

    /// <summary>200 are due in half a year from its only counterparty, which mitigates nothing.</summary>
    private static Model Owed =>
        Small()
            .With(
                TableKinds.Holdings,
                [
                    TableRow.Create(
                        TableKinds.Holdings,
                        ("name", "office"),
                        ("class", "property"),
                        ("market_value", 1200)
                    ),
                ]
            )
            .State(Entity, ("scr_non_life_premium_reserve", 0), ("scr_non_life_lapse", 0))
            .State(
                Motor,
                ("opening_reserves", Closed(400)),
                ("opening_ceded_provisions", 200),
                ("reinsurer", "Mutual"),
                ("reinsurer_solvency_ratio", 1.22)
            );

    [Theory]
    [InlineData(0, "no", 0.5)]
    [InlineData(0.4, "no", 0.3)]
    [InlineData(0.4, "yes", 0.1)]
    [InlineData(0.8, "yes", 0)]
    public void They_set_the_probability_of_default_and_the_loss(
        double collateral,
        string outsideEstate,
        double lossRate
    )
    {
        var figures = Owed.State(
                Motor,
                ("reinsurer_collateral", collateral),
                ("collateral_outside_estate", outsideEstate)
            )
            .Project();

        var lost = 0.5 * 200 * 0.5 * Probability / (1 - Probability);
        Near.Equal(
            [lost, 3 * Math.Sqrt(Probability * (1 - Probability)) * lossRate * (200 - lost)],
            [figures[ExpectedDefault, 0], figures[ScrDefaultType1, 0]]
        );
    }

    [Fact]
    public void A_rating_comes_before_a_solvency_ratio() =>
        Near.Equal(50 * 0.0001 / 0.9999, Owed.State(Motor, ("reinsurer_rating", "AA")).Project()[ExpectedDefault, 0]);

    [Fact]
    public void Full_collateral_takes_default_out_of_the_risk_margin()
    {
        // With no premium, the run-off is one year of reserve risk on 200, and operational risk of 3% of 400.
        var model = Owed.State(
            Motor,
            ("written_premium", 0),
            ("opening_written_premium", 0),
            ("reinsurer_collateral", 1)
        );

        Near.Equal(0.06 * ((3 * 0.08 * 200) + 12), model.Project()[RiskMargin, 0]);
    }

    [Fact]
    public void A_panel_states_them_for_each_reinsurer_and_a_roll_keeps_them()
    {
        var panel = Small()
            .Treaty("t", [], ("type", "quota_share"), ("share", 0.5))
            .Row(
                CounterpartyTableKinds.Reinsurers,
                ("treaty", "t"),
                ("reinsurer", "North"),
                ("share", 1),
                ("solvency_ratio", 1.5),
                ("collateral", 0.3),
                ("collateral_outside_estate", "yes")
            );
        var named = Small()
            .Treaty(
                "t",
                [],
                ("type", "quota_share"),
                ("share", 0.5),
                ("reinsurer", "North"),
                ("reinsurer_solvency_ratio", 1.5),
                ("reinsurer_collateral", 0.3),
                ("collateral_outside_estate", "yes")
            );

        Near.Equal(named.Project().Plan(ScrDefaultType1), panel.Project().Plan(ScrDefaultType1));
        Near.Equal(
            panel.Project()[ScrDefaultType1, 1],
            RollForward.Roll(CompiledModel.Compile(panel)).Model.Project()[ScrDefaultType1, 0]
        );
    }

    [Fact]
    public void One_name_has_one_security_within_its_range()
    {
        var model = Owed.Treaty("t", [], ("type", "quota_share"), ("share", 0.5), ("reinsurer", "Mutual"));

        Assert.Contains(
            "one solvency ratio or collateral on co/motor and another on co/reinsurance/t",
            Assert.Single(model.Faults().Errors).Cause
        );
        model = model.Row(
            CounterpartyTableKinds.Reinsurers,
            ("treaty", "t"),
            ("reinsurer", "North"),
            ("share", 1),
            ("solvency_ratio", 150)
        );
        Assert.Contains("The solvency_ratio of North is 150", Assert.Single(model.Faults().Errors).Cause);
    }
}
