using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Editing;

/// <summary>A change to a model as a user types it. Values are read as in a model's files.</summary>
/// <param name="Name">
/// An assumption, a setting, a node's <c>description</c> or <c>covers</c>, a table, <c>table.column</c>, or
/// <c>scenario</c>.
/// </param>
/// <param name="Value">Null removes what is named.</param>
internal sealed record EditRequest(string Name, string? Value)
{
    /// <summary>Any end of a node's path, or <c>/</c> for the model itself.</summary>
    public string? Node { get; init; }

    public string? Years { get; init; }

    /// <summary>The key cells of a table's row, joined by '/'.</summary>
    public string? Row { get; init; }

    public string? Scenario { get; init; }

    /// <summary>The scenario's parent. Giving it creates the scenario if there is none.</summary>
    public string? Parent { get; init; }

    public Operation? Operation { get; init; }

    public string? KnownFrom { get; init; }

    /// <summary>
    /// The edits that it asks of this model, whose result may be invalid. None if the model says so already.
    /// </summary>
    /// <param name="faults">Receives warnings.</param>
    /// <exception cref="InputException">It cannot be understood.</exception>
    public List<Edit> EditsOf(Model model, FaultList faults) =>
        [.. ModelDiff.Between(model, AppliedTo(model, faults)).Select(edit => edit with { Source = default })];

    /// <summary>The model after those edits.</summary>
    public Model AppliedTo(Model model, FaultList faults)
    {
        var own = new FaultList();
        var edited = Edited(model, own);
        own.ThrowIfErrors();
        foreach (var warning in own.Warnings)
        {
            faults.Warn(warning.Where, warning.Cause, warning.Mend);
        }

        return edited;
    }

    /// <summary>The exact path of <see cref="Node"/>, or null if none is named.</summary>
    public string? PathIn(Model model)
    {
        var faults = new FaultList();
        string? path;
        if (Node is null || model.Nodes.Any(node => node.Path == Node))
        {
            path = Node;
        }
        else
        {
            path = Node.Trim() is "" or "/"
                ? Modeling.Models.Node.Root
                : new NodeTree(model.Nodes).Find(Node, new("--node"), faults)?.Path;
        }

        faults.ThrowIfErrors();
        return path;
    }

    private Model Edited(Model model, FaultList faults)
    {
        var (table, column) = Name.Split('.', 2) is [var first, var second] ? (first, second) : (Name, null);
        if (
            TableKinds.Find(table) is { } kind
            && (column is not null || Row is not null || Assumptions.Find(Name) is null)
        )
        {
            Allow($"a row of {kind.Name}", "--row");
            return new RowChange(this, kind, model, faults).Edited(column);
        }

        if (Node is not null && Names.Fold(Name) is "description" or "covers")
        {
            Allow($"a node's {Names.Fold(Name)}", "--node");
            return SettingChange.OfNode(this, model, faults);
        }

        if (Names.Same(Name, "scenario"))
        {
            Allow("a whole scenario", "--scenario");
            return ScenarioChange.Removed(this, model);
        }

        // currency is both the model's setting and an entity's assumption.
        if (Setting.Find(Name) is { } setting && (Node is null || Assumptions.Find(Name) is null))
        {
            Allow($"the setting {setting.Name}", []);
            return SettingChange.Apply(setting, Value, model, faults);
        }

        if (Assumptions.StoredName(Name) is not { } assumption)
        {
            var columns = TableKinds.All.SelectMany(known =>
                known.Columns.Select(c => $"{known.Name}.{c.Name}").Append(known.Name)
            );
            throw new InputException(
                Location.Unknown,
                $"There is no assumption, setting or table column '{Name}'",
                Names.Same(Name, "covers")
                    ? "Name the treaty with --node"
                    : Names.Suggest(
                        Name,
                        [.. Assumptions.All.Select(a => a.Name), .. Setting.All.Select(s => s.Name), .. columns]
                    )
            );
        }

        if (Scenario is null || Names.Same(Scenario, Modeling.Models.Scenario.Central))
        {
            Allow("an assumption of the central plan", "--node", "--years");
            return new AssumptionChange(this, assumption, model, faults).Edited();
        }

        Allow("a scenario's change", "--node", "--years", "--scenario", "--parent", "--operation", "--known-from");
        return new ScenarioChange(this, assumption, model, faults).Edited();
    }

    /// <summary>An option that would be ignored is refused.</summary>
    private void Allow(string subject, params string[] options)
    {
        var isCentral = Scenario is null || Names.Same(Scenario, Modeling.Models.Scenario.Central);
        (string Option, object? Value)[] given =
        [
            ("--node", Node),
            ("--years", Years),
            ("--row", Row),
            ("--scenario", isCentral ? null : Scenario),
            ("--parent", Parent),
            ("--operation", Operation == Modeling.Models.Operation.Set ? null : Operation),
            ("--known-from", KnownFrom),
        ];
        var stray = given.Where(x => x.Value is not null && !options.Contains(x.Option)).ToList();
        if (stray.Count > 0)
        {
            throw new InputException([
                .. stray.Select(x => new Fault(
                    Location.Unknown,
                    $"{x.Option} does not apply to {subject}",
                    x.Option is "--parent" or "--operation" or "--known-from" && isCentral
                        ? "Remove it, or name a scenario with --scenario"
                        : "Remove it"
                )),
            ]);
        }
    }
}
