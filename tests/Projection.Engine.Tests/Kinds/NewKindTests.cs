using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Templates;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Kinds;

public sealed class NewKindTests
{
    private const string Book = "co/pensions";

    /// <summary>Equity of 1,000 and a reserve of 400, in cash, with no interest, tax or default risk.</summary>
    private static readonly Model Fund = WithPensions(
        Blank()
            .Node(
                Entity,
                NodeKind.Entity,
                ("opening_equity", 1000),
                ("risk_free_rate", 0),
                ("rules", "current"),
                ("tax_rate", 0),
                ("scr_default", Statement.FromNumber(0)),
                ("scr_market", Statement.FromNumber(0))
            )
            .Row(TableKinds.Holdings, ("name", "bank"), ("class", "cash"), ("rating", "AA"), ("market_value", 1400))
    );

    [Theory]
    [InlineData(0, 400, 1000)]
    [InlineData(1, 300, 600)]
    [InlineData(3, 100, 100)]
    public void A_kind_declared_in_the_tests_runs_through_to_a_coverage_ratio(
        int yearEnd,
        double reserve,
        double sumOfLaterReserves
    )
    {
        // Longevity is 10% of the reserve, less 6% that profit sharing absorbs, and operational risk is 0.45% (Article
        // 204).
        const double ScrOverReserve = 0.1 - 0.06 + 0.0045;
        var riskMargin = 0.06 * ScrOverReserve * sumOfLaterReserves;
        var now = Fund.Project().Year(yearEnd);

        Near.Equal(reserve, now[Figure.BestEstimate]);
        Near.Equal(0.1 * reserve, now[Figure.ScrLife]);
        Near.Equal(0.1 * reserve, now[Figure.Bscr]);
        Near.Equal(-0.06 * reserve, now[Figure.LacTechnicalProvisions]);
        Near.Equal(ScrOverReserve * reserve, now[Figure.Scr]);
        Near.Equal(riskMargin, now[Figure.RiskMargin]);
        Near.Equal((1000 - riskMargin) / (ScrOverReserve * reserve), now[Figure.CoverageRatio]);
        Near.Equal(1000 + reserve, now[Figure.TotalAssets]);

        // Article 251: 3.7% of the guaranteed four fifths, less 5.2% of the discretionary fifth.
        Near.Equal(((0.037 * 0.8) - (0.052 * 0.2)) * reserve, now[Figure.McrLinearLife]);
    }

    [Fact]
    public void Its_longevity_is_shown_net_and_gross_in_the_life_template()
    {
        var life = TemplateSet.Details(EntityCase.All(PlainRun.Of(Fund))[0]).Single(part => part.Code == "S.26.03");

        Near.Equal(
            [0.04 * 400, 0.1 * 400],
            [.. life.Lines.Where(line => line.Row == "R0200").Select(line => line.Values[0])]
        );
    }

    [Fact]
    public void It_stands_beside_other_kinds_and_takes_scenarios()
    {
        var model = WithPensions(Small().Fund(400))
            .Scenario("storm", "central", Change("loss_ratio", Operation.Add, 0.1));
        var together = model.Project(Entity, "storm");
        var alone = Small()
            .Scenario("storm", "central", Change("loss_ratio", Operation.Add, 0.1))
            .Project(Entity, "storm");

        Near.Equal(alone[Figure.BestEstimate, 1] + 300, together[Figure.BestEstimate, 1]);
        Near.Equal(alone[Figure.ScrNonLife, 1], together[Figure.ScrNonLife, 1]);
        Near.Equal(30, together[Figure.ScrLife, 1]);
        Near.Equal(300, model.Project(Book, "storm")[Figure.BestEstimate, 1]);
    }

    [Fact]
    public void A_group_of_one_such_entity_keeps_what_profit_sharing_absorbs()
    {
        var group = (Fund with { Settings = Fund.Settings with { Group = "group" } }).Project("group");
        Near.Equal(-24, group[Figure.LacTechnicalProvisions, 0]);
        Near.Equal(40 - 24 + 1.8, group[Figure.Scr, 0]);
    }

    [Fact]
    public void Its_own_check_refuses_what_is_missing() =>
        Assert.Contains(Fund.Unstate(Book, "opening_reserves").Faults().Errors, fault =>
            fault.Cause.Contains("has no reserve", StringComparison.Ordinal)
        );

    private static Model WithPensions(Model model) =>
        (
            model with
            {
                Nodes = [.. model.Nodes, new(Book, NodeKind.Segment) { SegmentKind = PensionKind.Instance }],
            }
        ).State(Book, ("opening_reserves", Closed(400)));
}
