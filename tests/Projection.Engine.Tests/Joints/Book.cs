using Projection.Actuarial.Plan;
using Projection.Engine.Reviewing;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Joints;

/// <summary>A steady book whose every figure can be worked by hand, with no interest and no tax.</summary>
internal static class Book
{
    public static readonly DateOnly Opening = new(2025, 12, 31);

    /// <summary>
    /// It writes 1,000 a year at 70%, paid 40%, 40% and 20%. It opens with 560 of claims and 400 of unearned premium,
    /// which will cost 280, so its best estimate is 840.
    /// </summary>
    public static Model Steady { get; } =
        Small()
            .Fund(960)
            .State(Entity, ("tax_rate", 0))
            .State(
                Motor,
                ("line_of_business", "fire_property"),
                ("opening_upr", 400),
                ("opening_reserves", Closed(420, 140)),
                ("loss_ratio", 0.7),
                ("pattern", Ages(0.4, 0.4, 0.2))
            );

    /// <summary>The same, with its catastrophe charge computed.</summary>
    public static Model Exposed { get; } = Steady.Unstate(Entity, "scr_non_life_catastrophe");

    public static Model Exposure(this Model model, string peril, double amount, params (string, Datum)[] cells) =>
        model.Row(TableKinds.Exposures, [("node", Motor), ("peril", peril), ("amount", amount), .. cells]);

    /// <summary>Adds the scenario "stress".</summary>
    public static Model Stressed(this Model model, params Change[] changes) =>
        model.Scenario("stress", "central", changes);

    public static Figures Under(this Model model, params Change[] changes) =>
        model.Stressed(changes).Project(Entity, "stress");

    public static Change KnownAtOnce(this Change change) => change with { KnownFrom = Opening };

    /// <summary>
    /// All that a run warns of: the model's checks, its results' remarks, and the inputs that move nothing.
    /// </summary>
    public static string[] Warnings(this Model model)
    {
        var run = PlainRun.Of(model);
        var remarks = run
            .Scenarios.SelectMany(scenario => scenario.Tops)
            .SelectMany(top => top.Remarks)
            .Where(remark => remark.IsWarning);
        var idle = Review.InBrief(run.Model, TestContext.Current.CancellationToken).Warnings(run);
        return
        [
            .. run.Model.Warnings.Concat(idle).Select(warning => warning.Cause),
            .. remarks.Select(remark => remark.Text).Distinct(),
        ];
    }

    public static void Warns(this Model model, params string[] texts)
    {
        var warnings = model.Warnings();
        Assert.All(texts, text =>
            Assert.True(
                Array.Exists(warnings, warning => warning.Contains(text, StringComparison.Ordinal)),
                $"No \"{text}\" in: {string.Join('\n', warnings)}"
            )
        );
    }

    public static Model Rolled(this Model model, bool shifts = false) =>
        RollForward.Roll(CompiledModel.Compile(model), new(ShiftsScenarios: shifts)).Model;
}
