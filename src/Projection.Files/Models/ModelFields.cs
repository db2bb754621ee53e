using Projection.Modeling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

internal enum FieldType
{
    Text,
    Number,
    Whole,
    Date,
    Flag,
    Names,
}

/// <summary>
/// A key of the main file that is not an assumption. In a workbook it is a column, or a row of the settings.
/// </summary>
internal record Field(string Key, FieldType Type, string Help)
{
    public IReadOnlyList<string> Choices { get; init; } = [];
}

/// <param name="Of">What is written: nothing, one text, or the names of a list.</param>
internal sealed record Field<T>(string Key, FieldType Type, string Help, Func<T, IReadOnlyList<string>> Of)
    : Field(Key, Type, Help)
{
    /// <summary>For a field of nodes: those that have it. A level has those of a segment.</summary>
    public NodeKind[] Kinds { get; init; } = [];
}

/// <summary>The one declaration of those keys, which the main file, the workbook and the JSON Schema follow.</summary>
internal static class ModelFields
{
    public static IReadOnlyList<Field<Settings>> OfSettings { get; } =
    [
        One<Settings>("id", "Names the model in its store; by default the name of its folder or workbook.", s => s.Id),
        One<Settings>("name", "The title of the report.", s => s.Name),
        One<Settings>("description", "Shown at the top of the report.", s => s.Description),
        One<Settings>(
            "valuation_date",
            "The last closing, always a 31 December.",
            s => DateText.Write(s.ValuationDate),
            FieldType.Date
        ),
        One<Settings>(
            "horizon",
            $"The number of plan years, from 1 to {Settings.LongestHorizon}; by default 5.",
            s => $"{s.Horizon}",
            FieldType.Whole
        ),
        One<Settings>("currency", "An ISO 4217 code; by default EUR.", s => s.Currency),
        One<Settings>("unit", "The unit of every amount; by default one.", s => Names.SnakeCase(s.Unit)) with
        {
            Choices = Names.All<AmountUnit>(),
        },
        One<Settings>("group", "The name of the group that the entities form, if they do.", s => s.Group),
    ];

    public static IReadOnlyList<Field<Node>> OfNodes { get; } =
    [
        One<Node>("kind", "What drives a segment; by default direct.", n =>
            n.StatedKind.Length == 0 ? null : n.StatedKind
        ) with
        {
            Choices = [.. SegmentKinds.All.Select(kind => kind.Name)],
            Kinds = [NodeKind.Segment],
        },
        One<Node>("description", "Free text.", n => n.Description) with
        {
            Kinds = [NodeKind.Entity, NodeKind.Segment, NodeKind.Treaty, NodeKind.ContractGroup],
        },
        new(
            "levels",
            FieldType.Names,
            "What the report calls each depth of an entity's tree, such as product, guarantee.",
            n => n.LevelNames
        )
        {
            Kinds = [NodeKind.Entity],
        },
        One<Node>(
            "accepts",
            "For an accepted segment: the treaty of another entity whose cessions are its business.",
            n => n.Accepts
        ) with
        {
            Kinds = [NodeKind.Segment],
        },
        new(
            "covers",
            FieldType.Names,
            "The nodes that a treaty covers (by default the whole entity), that an accepted segment takes, or that a contract group is derived from.",
            n => n.Covers
        )
        {
            Kinds = [NodeKind.Segment, NodeKind.Treaty, NodeKind.ContractGroup],
        },
    ];

    public static IReadOnlyList<Field<Scenario>> OfScenarios { get; } =
    [
        One<Scenario>("parent", "The scenario whose changes come first; by default central.", s =>
            s.Parent == Scenario.Central ? null : s.Parent
        ),
        One<Scenario>("description", "Shown in the report.", s => s.Description),
    ];

    /// <summary>Besides the assumption, the operation and its operand.</summary>
    public static IReadOnlyList<Field<Change>> OfChanges { get; } =
    [
        One<Change>("key", "What splits an amount that is set or added on several segments.", c => c.Operand.Key),
        One<Change>(
            "years",
            "2027, 2027-2029, or 2027- for all years from then on; by default the operand's years, or all.",
            c => c.From == c.To ? $"{c.From}" : $"{c.From}-{c.To}"
        ),
        new("nodes", FieldType.Names, "Where the change applies; by default everywhere.", c => c.Nodes),
        One<Change>(
            "interpolate",
            "Whether a straight line joins the operand's years.",
            c => c.Interpolate ? "yes" : null,
            FieldType.Flag
        ),
        One<Change>(
            "known_from",
            "The date from which outlooks see the change; by default the start of its first year.",
            c => c.KnownFrom is { } date ? DateText.Write(date) : null,
            FieldType.Date
        ),
    ];

    /// <summary>What may stand beside the value of an assumption.</summary>
    public static IReadOnlyList<Field<Statement>> OfStatements { get; } =
    [
        One<Statement>("history", "The history whose forecast gives the values.", s => s.History?.Name),
        One<Statement>("method", "How that history is forecast; by default ar1.", s =>
            s.History is { } history ? Names.SnakeCase(history.Method) : null
        ) with
        {
            Choices = Names.All<Actuarial.Forecasting.ForecastMethod>(),
        },
        One<Statement>(
            "target",
            "The level to which the forecast is drawn.",
            s => s.History?.Target is { } target ? NumberText.Write(target) : null,
            FieldType.Number
        ),
        One<Statement>("key", "What splits an amount among the segments below.", s => s.Key),
        One<Statement>("crystallisation", "How the series goes on after its last year.", s =>
            s.Crystallisation is { } method ? Names.SnakeCase(method) : null
        ) with
        {
            Choices = Names.All<Crystallisation>(),
        },
        One<Statement>(
            "crystallise_after",
            "The last stated year to use.",
            s => $"{s.CrystalliseAfter}",
            FieldType.Whole
        ),
    ];

    /// <summary>What settles the doubts that a table leaves.</summary>
    public static IReadOnlyList<Field> OfReading { get; } =
    [
        new("decimal", FieldType.Text, "The decimal mark of texts that read two ways, such as 1,234.")
        {
            Choices = Names.All<DecimalMark>(),
        },
        new("dates", FieldType.Text, "The order of dates that read two ways, such as 03/04/2027.")
        {
            Choices = Names.All<DateOrder>(),
        },
        new("year_n", FieldType.Whole, "The year that N stands for in N+1."),
        new("separator", FieldType.Text, "What separates the cells of text files.")
        {
            Choices = Names.All<Tables.Separator>(),
        },
        new("encoding", FieldType.Text, "The code page of text files without a byte-order mark."),
    ];

    /// <summary>The keys under which a node holds others.</summary>
    public static IReadOnlyList<(string Key, NodeKind Kind)> Branches(NodeKind kind) =>
        kind switch
        {
            NodeKind.Entity =>
            [
                ("segments", NodeKind.Segment),
                ("treaties", NodeKind.Treaty),
                ("contract_groups", NodeKind.ContractGroup),
            ],
            NodeKind.Segment => [("segments", NodeKind.Segment)],
            _ => [],
        };

    private static Field<T> One<T>(string key, string help, Func<T, string?> of, FieldType type = FieldType.Text) =>
        new(key, type, help, owner => of(owner) is { Length: > 0 } text ? [text] : []);
}
