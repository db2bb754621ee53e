using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Cli.Deciding;

/// <summary>The coverage to keep, with what probability, and what the capital for it costs.</summary>
internal sealed class TargetOptions
{
    private const double UsualCost = 0.06;
    private readonly Option<double?> coverage = Options.Number(
        "--coverage",
        "The coverage to keep. [default: the model's first limit on it, or 100%]"
    );
    private readonly Option<double?> confidence = Options.Number(
        "--confidence",
        "The probability of keeping it through the plan. [default: from that limit's tolerance, or 95%]"
    );
    private readonly Option<double?> cost = Options.Number(
        "--cost-of-capital",
        "The yearly cost of own funds above the risk-free rate. [default: 6%]"
    );
    private readonly Option<string?> node = new("--node")
    {
        Description = "The entity or group. [default: the group, or the only entity]",
        HelpName = "NAME",
    };

    public TargetOptions(Command command, bool hasConfidence, bool hasCost)
    {
        foreach (
            var option in new Option?[]
            {
                hasCost ? node : null,
                coverage,
                hasConfidence ? confidence : null,
                hasCost ? cost : null,
            }.OfType<Option>()
        )
        {
            command.Add(option);
        }
    }

    public bool HasConfidence(Study study) => study.Call.Has(confidence);

    public CoverageTarget Of(Study study, string top)
    {
        var stated = study.Model.Steering.Appetite.TargetOf(top);
        return new(
            top,
            Within(study, coverage, 0, 20, "150%") ?? stated.Coverage,
            Within(study, confidence, 0, 1, "95%") ?? stated.Confidence
        );
    }

    public CapitalCost Cost(Study study)
    {
        var top = Probe.NodeOf(study.Model.Tree, study.Call.Get(node), new(node.Name), study.Call.Faults);
        study.Call.Faults.ThrowIfErrors();
        return top!.Kind is NodeKind.Entity or NodeKind.Group
            ? new(Of(study, top.Path), study.Call.Get(cost) == 0 ? 0 : Within(study, cost, 0, 1, "6%") ?? UsualCost)
            : throw new InputException(
                new Location(node.Name),
                $"{top.Path} has no SCR of its own",
                "Name an entity or the group"
            );
    }

    private static double? Within(Study study, Option<double?> option, double above, double below, string example) =>
        study.Call.Get(option) is var value && (value <= above || value >= below)
            ? throw new InputException(
                new Location(option.Name),
                $"{value} is not between {above} and {below}",
                $"Write it as a fraction, or as in {example}"
            )
            : value;
}
