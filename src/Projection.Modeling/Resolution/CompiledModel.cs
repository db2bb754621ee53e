using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A valid model with the assumptions of every node in every scenario. Immutable, and safe to share between threads.</summary>
/// <param name="Scenarios">The central one, then the others as stated.</param>
internal sealed record CompiledModel(
    Model Model, NodeTree Tree, StatedAssumptions Stated, IReadOnlyList<ResolvedScenario> Scenarios, IReadOnlyList<UsedDefault> Defaults, IReadOnlyList<Fault> Warnings)
{
    /// <summary>The measures that its results show.</summary>
    public IReadOnlyList<Measure> Measures { get; } = Model.HasLoans ? Catalogues.Measures.All : [.. Catalogues.Measures.All.Where(measure => !measure.NeedsLoans)];

    /// <exception cref="InputException">With every fault of the model.</exception>
    public static CompiledModel Of(Model model)
    {
        var faults = new FaultList();
        var compiled = Of(model, faults);
        faults.ThrowIfErrors();
        return compiled!;
    }

    /// <summary>Adds the model's faults and warnings to the list, and returns null if it has a fault.</summary>
    public static CompiledModel? Of(Model model, FaultList faults, Unread? unread = null)
    {
        var own = new FaultList();
        var compiled = Compile(model, own, unread ?? new());
        foreach (var (fault, isError) in own.Errors.Select(fault => (fault, true)).Concat(own.Warnings.Select(fault => (fault, false))))
        {
            (isError ? faults.Error : (Action<Location, string, string>)faults.Warn)(fault.Where, fault.Cause, fault.Mend);
        }

        return compiled;
    }

    /// <summary>Each entity whose opening balance sheet can be drawn up and does not balance, with its assets less its liabilities and equity.</summary>
    public static IReadOnlyList<(string Entity, double Gap)> OpeningGaps(Model model) => !StructureCheck.Holds(model, new())
        ? []
        : [.. Resolve(model, new(), new()).Entities.Where(entity => entity.OpeningGap != 0).Select(entity => (entity.Tree.Entity.Path, entity.OpeningGap))];

    /// <exception cref="InputException">There is no such scenario.</exception>
    public ResolvedScenario Scenario(string name) => Scenarios.FirstOrDefault(scenario => Names.Same(scenario.Name, name))
        ?? throw new InputException(Location.Unknown, $"There is no scenario '{name}'", Names.Suggest(name, Scenarios.Select(scenario => scenario.Name)));

    private static CompiledModel? Compile(Model model, FaultList faults, Unread unread)
    {
        var lineages = ScenarioCheck.Lineages(model.Scenarios, faults);
        if (!StructureCheck.Holds(model, faults))
        {
            return null;
        }

        var (tree, tables, stated, entities) = Resolve(model, faults, unread);
        var group = Node.GroupOf(model);
        var joiner = group is null || unread.Statements.Count + unread.Tables.Count > 0 ? null : new GroupResolver(model.Settings, group, tables, faults);
        ResolvedEntity[] central = [.. entities.Select(entity => entity.Central).OfType<ResolvedEntity>()];
        var reinsurance = faults.HasErrors || central.Length < entities.Count ? null : InternalReinsurance.Of(model, central, tree, tables, faults);
        ResolvedScenario Join(Scenario definition, BoundChange[] changes, Func<EntityResolver, ResolvedEntity?> resolve)
        {
            ResolvedEntity[] resolved = [.. entities.Select(resolve).OfType<ResolvedEntity>()];
            resolved = reinsurance?.Join(resolved, faults) ?? resolved;
            return new(definition, changes, resolved, joiner?.Resolve(definition, resolved, reinsurance)) { Reinsurance = reinsurance };
        }

        var own = new Dictionary<Scenario, List<BoundChange>>(ReferenceEqualityComparer.Instance);
        foreach (var scenario in model.Scenarios)
        {
            own[scenario] = [.. scenario.Changes.Select(change => BoundChange.Of(scenario, change, model, tree, stated, faults)).OfType<BoundChange>()];
        }

        List<ResolvedScenario> scenarios = [Join(new(Models.Scenario.Central), [], entity => entity.Central)];
        foreach (var lineage in lineages)
        {
            BoundChange[] changes = [.. lineage.SelectMany(scenario => own[scenario])];
            var definition = lineage[^1] with { Parent = lineage.Length > 1 ? lineage[^2].Name : Models.Scenario.Central };
            scenarios.Add(Join(definition, changes, entity => entity.ContractGroups.Attach(entity.Resolve(definition, changes), definition, changes)));
        }

        tree = group is null ? tree : new([.. model.Nodes, group, .. tree.Entities.Select(entity => new Node($"{group.Path}/{entity.Path}", NodeKind.Member))]);
        return faults.HasErrors || unread.Statements.Count + unread.Tables.Count > 0 ? null : new(model, tree, stated, scenarios, [.. entities.SelectMany(entity => DefaultsOf(entity, stated))], faults.Warnings);
    }

    private static (NodeTree Tree, ModelTables Tables, StatedAssumptions Stated, List<EntityResolver> Entities) Resolve(Model model, FaultList faults, Unread unread)
    {
        var tree = new NodeTree(model.Nodes);
        var tables = new ModelTables(model, tree, unread, faults);
        var stated = new StatedAssumptions(model, tree, tables.Histories, unread, faults);
        var inheritance = new Inheritance(tree, stated);
        var currencies = new EntityCurrencies(model.Settings, tree, inheritance, stated, faults);
        return (tree, tables, stated, [.. tree.Entities.Select(entity => new EntityResolver(model.Settings, new(entity, tree, faults), inheritance, stated, tables, currencies, faults))]);
    }

    private static IEnumerable<UsedDefault> DefaultsOf(EntityResolver entity, StatedAssumptions stated)
    {
        var leaves = entity.Tree.Leaves;
        foreach (var assumption in Assumptions.All.Where(a => a.DefaultText is not null))
        {
            var nodes = leaves.Where((leaf, i) => leaf.Uses(assumption) && assumption.Input switch
            {
                >= Input.PolicyFile and <= Input.ManagementCommissionTable => !stated.Above(leaf, assumption.Name).Any(),
                Input.Reinsurer => entity.Central!.Segments.Concat(entity.Central.Treaties).ElementAt(i) is { Reinsurer: "", Panel: [] },
                Input.PricedInflation => entity.Stated[i].Series[(int)Input.PricedInflation] == entity.Stated[i].Series[(int)Input.Inflation],
                var input => entity.Stated[i].Series[(int)input] == Inheritance.DefaultOf(input),
            }).Select(leaf => leaf.Path).ToList();
            if (nodes.Count > 0)
            {
                yield return new(assumption.Name, assumption.DefaultText!, nodes);
            }
        }

        foreach (var used in entity.ContractGroups.Defaults)
        {
            yield return used;
        }

        var diversified = entity.Central!.Tables.Holdings.Count(holding => holding.Issuer is null && Actuarial.Solvency.Market.AssetClasses.BearsConcentrationRisk(holding.Class));
        if (diversified > 0)
        {
            yield return new("issuer", $"none on {diversified} of the holdings, which bear no concentration charge", [entity.Tree.Entity.Path]);
        }
    }
}
