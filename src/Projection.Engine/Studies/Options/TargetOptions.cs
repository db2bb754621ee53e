using Projection.Engine.Decisions;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Studies.Options;

/// <summary>The coverage to keep, with what probability, and what the capital for it costs.</summary>
internal static class TargetOptions
{
    private const double UsualCostOfCapital = 0.06;

    public static StudyOption Node { get; } =
        StudyOption.Text("node", "NAME", "The entity or group. [default: the group, or the only entity]");

    public static StudyOption Coverage { get; } =
        StudyOption.Number("coverage", "The coverage to keep. [default: the model's first limit on it, or 100%]");

    public static StudyOption Confidence { get; } =
        StudyOption.Number(
            "confidence",
            "The probability of keeping it through the plan. [default: from that limit's tolerance, or 95%]"
        );

    public static StudyOption CostOfCapital { get; } =
        StudyOption.Number("cost_of_capital", "The yearly cost of own funds above the risk-free rate. [default: 6%]");

    /// <param name="top">The path of an entity or of the group.</param>
    public static CoverageTarget ReadTarget(StudyContext context, string top)
    {
        var stated = context.Model.Steering.Appetite.TargetOf(top);
        var coverage = ReadPositive(context, Coverage, below: 20, example: "150%");
        var confidence = ReadPositive(context, Confidence, below: 1, example: "95%");
        return new(top, coverage ?? stated.Coverage, confidence ?? stated.Confidence);
    }

    public static CapitalCost ReadCapitalCost(StudyContext context)
    {
        var top = Probe.NodeOf(context.Model.Tree, context.Arguments.Text(Node), Node.Where, context.Faults);
        context.Faults.ThrowIfErrors();
        if (top!.Kind is not (NodeKind.Entity or NodeKind.Group))
        {
            throw new InputException(Node.Where, $"{top.Path} has no SCR of its own", "Name an entity or the group");
        }

        var target = ReadTarget(context, top.Path);
        var isFree = context.Arguments.Number(CostOfCapital) == 0;
        return new(
            target,
            isFree ? 0 : ReadPositive(context, CostOfCapital, below: 1, example: "6%") ?? UsualCostOfCapital
        );
    }

    private static double? ReadPositive(StudyContext context, StudyOption option, double below, string example)
    {
        var value = context.Arguments.Number(option);
        if (value <= 0 || value >= below)
        {
            throw new InputException(
                option.Where,
                $"{value} is not between 0 and {below}",
                $"Write it as a fraction, or as in {example}"
            );
        }

        return value;
    }
}
