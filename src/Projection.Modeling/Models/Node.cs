using Projection.Modeling.Catalogues;

namespace Projection.Modeling.Models;

/// <summary>
/// A group and its members are not among a model's nodes: they follow from its settings and participations.
/// </summary>
internal enum NodeKind
{
    Entity,
    Level,
    Segment,
    Treaty,
    Group,
    Member,
    ContractGroup,
}

/// <summary>An entity, a level or segment of its tree, or one of its treaties.</summary>
/// <param name="Path">Names joined by '/', from the entity's. A treaty's is <c>entity/reinsurance/name</c>.</param>
internal sealed record Node(string Path, NodeKind Kind)
{
    /// <summary>The path of the model itself, whose assumptions every entity inherits.</summary>
    public const string Root = "";

    /// <summary>The name under an entity that its treaties take.</summary>
    public const string TreatyFolder = "reinsurance";

    /// <summary>The name under an entity that its IFRS 17 contract groups take.</summary>
    public const string ContractGroupFolder = "ifrs17";

    /// <summary>For a segment: what drives it.</summary>
    public SegmentKind SegmentKind
    {
        get => SegmentKinds.Named(StatedKind);
        init => StatedKind = value == SegmentKinds.Default ? "" : value.Name;
    }

    /// <summary>The name of that kind, or nothing for the default one.</summary>
    public string StatedKind { get; private init; } = "";

    /// <summary>Whether its business is the cessions of another entity's treaty.</summary>
    public bool TakesTreaty => Accepts.Length > 0;

    /// <summary>Whether it is a segment whose own assumptions drive a ledger of premiums and claims.</summary>
    public bool DrivesOwnLedger => Kind == NodeKind.Segment && SegmentKind.HasLedger && !TakesTreaty;

    /// <summary>
    /// For an accepted segment: the treaty of another entity whose cessions are its business, as the user wrote it.
    /// </summary>
    public string Accepts { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>For an entity: what the user calls each depth of its tree, such as product and guarantee.</summary>
    public ValueList<string> LevelNames { get; init; } = [];

    /// <summary>
    /// For a treaty: the nodes whose segments it covers, as the user wrote them. None means the whole entity. For a
    /// segment that accepts one: the part that it takes. For a contract group: those that it is derived from.
    /// </summary>
    public ValueList<string> Covers { get; init; } = [];

    public Source Source { get; init; }

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public string Entity => Path.IndexOf('/') is >= 0 and var end ? Path[..end] : Path;

    public string Parent =>
        Kind switch
        {
            NodeKind.Entity => Root,
            NodeKind.Treaty or NodeKind.ContractGroup => Entity,
            _ => Path[..Math.Max(0, Path.LastIndexOf('/'))],
        };

    /// <summary>The assumptions that this node itself uses. A level only hands them down.</summary>
    public Scope Scope =>
        Kind switch
        {
            NodeKind.Entity => Scope.Entity,
            NodeKind.Segment => Scope.Segment,
            NodeKind.Treaty => Scope.Treaty,
            NodeKind.Group => Scope.Entity | Scope.Group,
            NodeKind.Member => Scope.Member,
            NodeKind.ContractGroup => Scope.ContractGroup,
            _ => 0,
        };

    /// <summary>A model has a group if it names one, or if an entity owns another.</summary>
    public static Node? GroupOf(Model model) =>
        model.Settings.Group.Length > 0 || model.Rows(TableKinds.Participations).Count > 0
            ? new(model.Settings.Group.Length > 0 ? model.Settings.Group : "group", NodeKind.Group)
            {
                Source = model.Settings.Source,
            }
            : null;

    public bool Uses(Assumption assumption) =>
        (Scope & assumption.Scope) != 0
        && (Kind != NodeKind.Segment || SegmentKind.Uses(assumption))
        && (!TakesTreaty || SegmentKind.UsesBesideCessions(assumption.Input));

    public static string TreatyPath(string entity, string name) => $"{entity}/{TreatyFolder}/{name}";

    public static string ContractGroupPath(string entity, string name) => $"{entity}/{ContractGroupFolder}/{name}";

    /// <summary>Whether this node is the one at <paramref name="path"/> or lies under it.</summary>
    public bool IsWithin(string path) =>
        path.Length == 0
        || (
            Path.StartsWith(path, StringComparison.Ordinal) && (Path.Length == path.Length || Path[path.Length] == '/')
        );
}
