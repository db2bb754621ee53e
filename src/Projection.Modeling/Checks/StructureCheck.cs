using Projection.Actuarial.Curves;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks the settings and the tree. Nothing else can be checked until they hold.</summary>
internal static class StructureCheck
{
    private const int Deepest = 32;

    public static bool Holds(Model model, FaultList faults)
    {
        var errors = faults.Errors.Count;
        Settings(model.Settings, faults, _ => model.Settings.Source.Where);
        var known = new Dictionary<string, Node>();
        var spelled = new Dictionary<string, Node>(Names.Comparer);
        foreach (var node in model.Nodes)
        {
            Node(node, known, faults);
            if (!spelled.TryAdd(node.Path, node))
            {
                faults.Error(
                    node.Source.Where,
                    $"'{node.Path}' and '{spelled[node.Path].Path}' are one name",
                    "Rename one: case, spaces, - and _ do not tell names apart"
                );
            }

            known.TryAdd(node.Path, node);
        }

        var parents = model
            .Nodes.Where(node => node.Kind is not (NodeKind.Treaty or NodeKind.ContractGroup))
            .Select(node => node.Parent)
            .ToHashSet();
        foreach (
            var node in model.Nodes.Where(node =>
                node.Kind is NodeKind.Entity or NodeKind.Level && !parents.Contains(node.Path)
            )
        )
        {
            if (
                node.Kind == NodeKind.Level
                || !Names.Same(model.Statements.GetValueOrDefault(new(node.Path, "undertaking"))?.Text ?? "", "holding")
            )
            {
                faults.Error(
                    node.Source.Where,
                    $"{node.Path} has no segment",
                    "Add one under 'segments' or on the sheet Nodes"
                        + (node.Kind == NodeKind.Level ? ", or remove it" : ", or state 'undertaking: holding'")
                );
            }
        }

        string? GroupNameFault(string name) =>
            NameFault(name)
            ?? (name.Contains('/') ? "has a '/'" : null)
            ?? (spelled.ContainsKey(name) ? "is also an entity's" : null);
        if (Models.Node.GroupOf(model) is { } group && GroupNameFault(group.Path) is { } fault)
        {
            faults.Error(
                group.Source.Where,
                $"The group's name '{group.Path}' {fault}",
                "Give it another with 'group'"
            );
        }

        if (model.Nodes.Count == 0)
        {
            faults.Error(
                model.Settings.Source.Where,
                "The model has no entity",
                "Add one under 'entities' or on the sheet Nodes"
            );
        }

        return faults.Errors.Count == errors;
    }

    /// <summary>Why a text cannot name a node or a scenario, or null.</summary>
    public static string? NameFault(string name)
    {
        if (Names.Fold(name).Length == 0)
        {
            return "is empty";
        }

        if (name.Length > 200)
        {
            return "is longer than 200 characters";
        }

        return name.Any(char.IsControl) || name != name.Trim()
            ? "has a control character, or a space at one end"
            : null;
    }

    /// <param name="locate">Where the setting of a name was stated.</param>
    public static void Settings(Settings settings, FaultList faults, Func<string, Location> locate)
    {
        if (settings.ValuationDate is not { Month: 12, Day: 31, Year: >= 1990 and <= 2200 })
        {
            faults.Error(
                locate("valuation_date"),
                $"valuation_date is {settings.ValuationDate:O}",
                "Give a 31 December from 1990 to 2200: plan years are calendar years"
            );
        }

        if (settings.Horizon is < 1 or > Models.Settings.LongestHorizon)
        {
            faults.Error(
                locate("horizon"),
                $"horizon is {settings.Horizon}",
                $"Give from 1 to {Models.Settings.LongestHorizon} years"
            );
        }

        if (!Currencies.Codes.Contains(settings.Currency))
        {
            faults.Error(locate("currency"), $"currency is '{settings.Currency}'", "Use an ISO 4217 code such as EUR");
        }

        if (NameFault(settings.Id) is { } fault)
        {
            faults.Error(locate("id"), $"The model's id {fault}", "Give it a plain name");
        }
    }

    private static void Node(Node node, Dictionary<string, Node> earlier, FaultList faults)
    {
        var where = node.Source.Where;
        var depth = node.Path.Count('/');
        if (NameFault(node.Name) is { } fault)
        {
            faults.Error(where, $"The name of '{node.Path}' {fault}", "Rename it");
        }
        else if (node.Kind != NodeKind.Segment && node.StatedKind.Length > 0)
        {
            faults.Error(
                where,
                $"{node.Path} has a kind, but is not a segment",
                "State 'kind' on each of its segments"
            );
        }
        else if (
            node.TakesTreaty
                ? !node.SegmentKind.IsReinsurance
                : node.Kind is NodeKind.Segment or NodeKind.Level && node.Covers.Count > 0
        )
        {
            faults.Error(
                where,
                $"{node.Path} has '{(node.TakesTreaty ? "accepts" : "covers")}', which is for a segment that accepts a treaty",
                $"Give it 'kind: {SegmentKinds.NamesOf(kind => kind.IsReinsurance)}' and 'accepts', or remove the key"
            );
        }
        else if (depth > Deepest)
        {
            faults.Error(where, $"{node.Path} is more than {Deepest} levels deep", "Use fewer levels");
        }
        else if (
            node.Kind == NodeKind.Entity
                ? depth > 0
                : earlier.GetValueOrDefault(node.Parent)?.Kind is not (NodeKind.Entity or NodeKind.Level)
        )
        {
            faults.Error(
                where,
                $"{node.Path} is not under an entity or a level",
                "Add its parent first, and keep '/' out of names"
            );
        }
        else if (node.Kind == NodeKind.Treaty && node.Path != Models.Node.TreatyPath(node.Entity, node.Name))
        {
            faults.Error(
                where,
                $"The treaty {node.Path} is not directly under {node.Entity}/{Models.Node.TreatyFolder}",
                "Keep '/' out of its name"
            );
        }
        else if (
            node.Kind == NodeKind.ContractGroup
                ? node.Path != Models.Node.ContractGroupPath(node.Entity, node.Name)
                : depth == 1 && Names.Same(node.Name, Models.Node.ContractGroupFolder)
        )
        {
            faults.Error(
                where,
                $"{node.Entity}/{Models.Node.ContractGroupFolder} holds the contract groups and nothing else, which {node.Path} does not fit",
                "Rename it, without '/'"
            );
        }
        else if (node.Kind != NodeKind.Treaty && depth == 1 && Names.Same(node.Name, Models.Node.TreatyFolder))
        {
            faults.Error(
                where,
                $"The name '{node.Name}' directly under an entity is kept for its treaties",
                "Rename it"
            );
        }
    }
}
