using System.Text.Json;
using Projection.Files.Editing;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Live;

namespace Projection.Web.Api;

// The bodies of /api/v1. Scripts depend on their names: a field may be added, never changed or removed.

internal sealed record ModelSummary(string Id, string Name, int Version, string Role);

internal sealed record ModelDetail(
    string Id,
    string Name,
    string Description,
    int Version,
    DateOnly ValuationDate,
    int Horizon,
    string Currency,
    string Unit,
    IEnumerable<ScenarioDetail> Scenarios,
    IEnumerable<Problem> Warnings
);

internal sealed record ScenarioDetail(string Name, string? Parent, string Description, IEnumerable<string> Changes);

internal sealed record NodeDetail(string Path, string Kind, string Parent, string Description);

/// <param name="Value">
/// Null where the node uses the assumption but has no number for it, which is then calculated.
/// </param>
internal sealed record AssumptionDetail(
    string Node,
    int? Year,
    double? Value,
    string Text,
    string Origin,
    string? From
);

/// <param name="Value">Text as in a model's files, or a JSON number, list or object.</param>
internal sealed record EditItem(
    string Name,
    JsonElement? Value = null,
    bool Remove = false,
    string? Node = null,
    string? Years = null,
    string? Row = null,
    string? Scenario = null,
    string? Parent = null,
    string? Operation = null,
    string? KnownFrom = null
)
{
    public static EditRequest ToRequest(EditItem? item) =>
        item is null || item.Remove == item.Value is { ValueKind: not JsonValueKind.Null }
            ? throw new InputException(
                new Location(item?.Name ?? "edits"),
                "an edit needs either a value or \"remove\": true",
                "Give one of the two"
            )
            : new(item.Name, item.Remove ? null : item.Value!.Value.ToString())
            {
                Node = item.Node,
                Years = item.Years,
                Row = item.Row,
                Scenario = item.Scenario,
                Parent = item.Parent,
                Operation = ExplainedStep.Choice<Operation>("operation", item.Operation),
                KnownFrom = item.KnownFrom,
            };
}

internal sealed record EditBody(EditItem[] Edits, string? Comment = null, int? ExpectedVersion = null);

internal sealed record RevertBody(int Version, string? Comment = null, int? ExpectedVersion = null);

internal sealed record NamedVersion(string Name, int Version);

/// <param name="Recorded">False if the model said so already.</param>
internal sealed record Outcome(int Version, bool Recorded, IEnumerable<Problem> Warnings)
{
    public static Outcome FromReceipt(Receipt receipt) =>
        new(receipt.Version, receipt.Recorded, receipt.Warnings.Select(Problem.FromFault));
}

internal sealed record Problem(string Where, string Cause, string Mend)
{
    public static Problem FromFault(Fault fault)
    {
        var plain = RefusalException.ForVisitors(fault);
        return new($"{plain.Where}", plain.Cause, plain.Mend);
    }
}

internal sealed record VersionDetail(
    int Version,
    DateTimeOffset Time,
    string Author,
    string Action,
    int? RevertsTo,
    string Comment,
    IEnumerable<EditDetail> Edits
)
{
    public static VersionDetail FromCommit(Commit commit) =>
        new(
            commit.Version,
            commit.Time,
            commit.Stamp.Author,
            Names.SnakeCase(commit.Kind),
            commit.RevertsTo,
            commit.Stamp.Comment,
            commit.Edits.Select(edit => new EditDetail(edit.Type, edit.Description))
        );
}

internal sealed record EditDetail(string Type, string Description);

internal sealed record DiffDetail(
    int From,
    int To,
    string Measure,
    string Scenario,
    IEnumerable<NodeValue> First,
    IEnumerable<DiffStepDetail> Steps,
    IEnumerable<NodeValue> Last
)
{
    public static DiffDetail FromDiff(VersionDiff diff)
    {
        IEnumerable<NodeValue> Values(Engine.Changes.FigureValues values) =>
            diff.Nodes.SelectMany(_ => diff.Years, (node, year) => new NodeValue(node, year, values.At(node, year)));
        var steps = diff.Steps.Select(step => new DiffStepDetail(
            step.Commit.Version,
            step.Edits.Select(edit => new EditDetail(edit.Type, edit.Description)),
            Values(step.Change)
        ));
        return new(diff.From, diff.To, diff.Measure.Name, diff.Scenario, Values(diff.First), steps, Values(diff.Last));
    }
}

internal sealed record DiffStepDetail(int Version, IEnumerable<EditDetail> Edits, IEnumerable<NodeValue> Change);

internal sealed record NodeValue(string Node, int Year, double? Value);

internal sealed record ResultRow(string Scenario, string Node, int Year, string Measure, double? Value);

internal sealed record ExplanationDetail(
    int Version,
    string Scenario,
    StepDetail Step,
    IEnumerable<StepDetail> Inputs,
    IEnumerable<OriginDetail> Origins
);

/// <summary>Its first five fields, sent back, ask for the step's own explanation.</summary>
internal sealed record StepDetail(
    string Kind,
    string Name,
    string Node,
    int? Year,
    string Reach,
    string Label,
    string Unit,
    string Formula,
    string? Text,
    IEnumerable<IndexedValue> Values
);

/// <param name="Index">A calendar year, a development year, or 0.</param>
internal sealed record IndexedValue(int Index, double? Value);

internal sealed record OriginDetail(
    string Derivation,
    string How,
    IReadOnlyList<int> Years,
    IEnumerable<OriginEdit> Edits
);

internal sealed record OriginEdit(
    int Version,
    DateTimeOffset Time,
    string Author,
    string Comment,
    IReadOnlyList<int> Years
);
