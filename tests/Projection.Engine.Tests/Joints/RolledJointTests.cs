using Projection.Actuarial.Plan;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>A rolled model opens where the plan closed.</summary>
public sealed class RolledJointTests
{
    private static readonly Model Reinsurer = Blank()
        .Captive(Entity, equity: 2000, cash: 2000)
        .Accepted(
            Motor,
            ("line_of_business", "np_property"),
            ("opening_written_premium", 1000),
            ("written_premium", Years(1000, 2000, 2000)),
            ("loss_ratio", 0.7),
            ("pattern", Ages(0.2, 0.2, 0.2, 0.2, 0.2))
        )
        .Exposure("np_property", 1000);

    [Fact]
    public void Each_reinsurer_keeps_what_it_took_of_the_closed_year() =>
        Continues(
            Steady
                .Treaty(
                    "old",
                    [],
                    ("type", "quota_share"),
                    ("share", Years(0.5, 0)),
                    ("reinsurer", "North"),
                    ("reinsurer_rating", "BB")
                )
                .Treaty(
                    "new",
                    [],
                    ("type", "quota_share"),
                    ("share", Years(0, 0.5)),
                    ("reinsurer", "South"),
                    ("reinsurer_rating", "AAA")
                ),
            ScrDefault
        );

    [Fact]
    public void Exposures_grow_though_the_cover_years_are_bounded() =>
        Continues(Reinsurer.State(Motor, ("last_cover_year", 2040)), ScrNonLifeCatastrophe);

    [Fact]
    public void A_catastrophe_tail_goes_on() =>
        Continues(
            Reinsurer.State(Motor, ("last_cover_year", 2026)).State(Entity, ("catastrophe_after_cover", "tail")),
            ScrNonLifeCatastrophe
        );

    [Fact]
    public void Operational_risk_keeps_its_ratio() =>
        Continues(Reinsurer.State(Entity, ("operational_method", "proportional")), ScrOperational);

    [Fact]
    public void Expenses_keep_the_closed_year_s_inflation() =>
        Continues(
            Steady.State(
                Motor,
                ("admin_rate", 0.1),
                ("expense_indexation", 1),
                ("inflation", 0.1),
                ("priced_inflation", 0)
            ),
            AdminExpense
        );

    [Fact]
    public void A_run_off_scenario_that_is_shifted_stops_a_year_later()
    {
        var rolled = Reinsurer.Stressed(Change("last_cover_year", Operation.Set, 2026)).Rolled(shifts: true);

        Near.Equal([2000, 0, 0], rolled.Project(Entity, "stress").Plan(WrittenPremium));
    }

    [Theory]
    [InlineData(1, new double[] { 0, 0, 0 })]
    [InlineData(2, new double[] { 10, 0, 0 })]
    public void A_rule_has_one_time_fewer_left(int times, double[] capital) =>
        Near.Equal(
            capital,
            Steady
                .Rule(
                    "raise",
                    "capital_injection",
                    ("measure", "coverage_ratio"),
                    ("below", 15),
                    ("times", times),
                    ("add", 10)
                )
                .Rolled()
                .Project()
                .Plan(CapitalInjection)
        );

    private static void Continues(Model model, Figure figure)
    {
        var planned = model.Project().Plan(figure);
        var rolled = model.Rolled().Project();

        Assert.True(planned[1] > 0);
        Near.Equal(planned[1], rolled[figure, 1], relative: 1e-9);
        Near.Equal(planned[0], double.IsNaN(rolled[figure, 0]) ? planned[0] : rolled[figure, 0], relative: 1e-9);
    }
}
