using Projection.Actuarial.Plan;
using Projection.Engine.Reviewing;
using Projection.Engine.Simulation;
using Projection.Engine.Tests.Deciding;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Engine.Tests.Joints.Book;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

public sealed class ReviewTests
{
    private static readonly Model Doubtful = Exposed
        .Exposure("fire", 100)
        .State(Entity, ("filed_best_estimate", 700), ("filed_risk_margin", 50))
        .State(Motor, ("lapse", 0.1))
        .Stressed(Change("inflation", Operation.Add, 0.1));

    private static readonly Lazy<Review> Found = new(() =>
        Review.InFull(CompiledModel.Compile(Doubtful), null, CancellationToken.None)
    );

    [Fact]
    public void It_lists_ignored_inputs_missing_risks_and_gaps()
    {
        var review = Found.Value;

        Assert.Equal(["lapse"], review.Ignored.Select(idle => idle.Assumption));
        Assert.Contains(review.Missing, risk =>
            risk.Text.Contains("fire_property has no row of any natural peril", StringComparison.Ordinal)
        );
        Assert.Contains(review.Missing, risk =>
            risk.Name == "not_stressed" && risk.Text.Contains("catastrophe", StringComparison.Ordinal)
        );
        var gap = review.Gaps.Single(each => each.Filed == Input.FiledBestEstimate);
        Near.Equal([700, 840, -140, -0.2], [gap.Stated, gap.Modelled, gap.Gap, gap.Share]);
    }

    [Fact]
    public void Each_alternative_gives_the_coverage_that_stating_it_gives_and_the_largest_fall_is_first()
    {
        var tried = Found.Value.Defaults.Where(effect => effect.Move is not null).ToList();

        Assert.Equal(tried.OrderBy(effect => effect.Move!.Change), tried);
        Assert.Contains(tried, effect =>
            effect
                is { Default.Name: "index_base", Alternative: "opening", Move: { Scenario: "stress", Change: < -0.1 } }
        );
        Assert.All(tried, effect =>
        {
            var isChoice = Assumptions.Find(effect.Default.Name)!.Shape == Shape.Choice;
            object value = isChoice
                ? effect.Alternative!
                : double.Parse(effect.Alternative!, System.Globalization.CultureInfo.InvariantCulture);
            var stated = effect.Default.Nodes.Aggregate(Doubtful, (model, node) =>
                model.State(node, (effect.Default.Name, value))
            );
            Near.Equal(
                stated.Project(Entity, effect.Move!.Scenario)[CoverageRatio, effect.Move.YearEnd],
                effect.Move.After,
                absolute: 1e-8
            );
        });
    }

    [Fact]
    public void The_one_year_loss_is_the_quantile_of_what_is_drawn_and_the_rest_is_named()
    {
        // The year's 600 of claims have a standard deviation of 100, and are all that moves own funds.
        var model = Small(1)
            .State(Entity, ("tax_rate", 0), ("risk_margin", 0), ("payout_rate", 1), ("scr_non_life_catastrophe", 80))
            .Risk("claims", "loss_ratio", "normal", ("volatility", 0.1));
        var target = new CoverageTarget(Entity, 1, 0.95);
        var loss = model.Simulate(new SimulationRequest(new("central", 1), 10_000, [], [target])).Loss(target);

        // Three standard errors of that quantile on so many paths.
        Near.Equal(257.6, loss.AgainstPlan, absolute: 15);
        Near.Equal([loss.AgainstPlan - 400, model.Project()[Scr, 0]], [loss.FromOpening, loss.Scr]);
        Assert.Equal(
            ["catastrophe", "default", "operational", "reserve"],
            loss.Undrawn.Select(module => module.Name).Order()
        );
    }
}
