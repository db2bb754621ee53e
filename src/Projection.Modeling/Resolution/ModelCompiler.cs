using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Binds a model, resolves each entity in each scenario, and joins the entities. For one thread.</summary>
internal sealed class ModelCompiler
{
    private readonly Model model;
    private readonly FaultList faults;
    private readonly List<Scenario[]> lineages;
    private readonly bool isWhole;
    private readonly NodeTree tree;
    private readonly ModelTables tables;
    private readonly StatedAssumptions stated;
    private readonly Dictionary<string, EntityResolver> resolvers = [];
    private readonly OrderedDictionary<string, EntityOutcome> outcomes = [];
    private ResolvedEntity[] central = [];
    private GroupResolver? joiner;
    private InternalReinsurance? reinsurance;

    private ModelCompiler(
        Model model,
        FaultList faults,
        Unread unread,
        List<Scenario[]> lineages,
        Dictionary<string, EntityOutcome> kept,
        bool hasLongCover
    )
    {
        this.model = model;
        this.faults = faults;
        this.lineages = lineages;
        isWhole = unread.Statements.Count + unread.Tables.Count == 0;
        tree = new(model.Nodes);
        tables = new(model, tree, unread, faults);
        stated = new(model, tree, tables.Histories, unread, faults, hasLongCover);
        var inheritance = new Inheritance(tree, stated);
        var currencies = new EntityCurrencies(model.Settings, tree, inheritance, stated, faults);
        foreach (var entity in tree.Entities)
        {
            (outcomes[entity.Path] = kept.GetValueOrDefault(entity.Path) ?? new()).In(Scenario.Central, faults, () =>
                (
                    resolvers[entity.Path] = new(
                        model.Settings,
                        new(entity, tree, faults),
                        inheritance,
                        stated,
                        tables,
                        currencies,
                        faults
                    )
                ).Central
            );
        }
    }

    public IReadOnlyList<(string Entity, double Gap)> OpeningGaps =>
        [
            .. resolvers
                .Where(entity => entity.Value.OpeningGap != 0)
                .Select(entity => (entity.Key, entity.Value.OpeningGap)),
        ];

    /// <summary>Null if the model's structure has a fault.</summary>
    public static ModelCompiler? For(
        Model model,
        FaultList faults,
        Unread unread,
        CompiledModel? earlier,
        bool hasLongCover = false
    )
    {
        var lineages = ScenarioCheck.Lineages(model.Scenarios, faults);
        return StructureCheck.Holds(model, faults)
            ? new(
                model,
                faults,
                unread,
                [.. lineages],
                EntityOutcome.StillValid(earlier?.Stated.HasLongCover == hasLongCover ? earlier : null, model),
                hasLongCover
            )
            : null;
    }

    /// <summary>Null after a fault.</summary>
    public CompiledModel? Compile()
    {
        var group = Node.GroupOf(model);
        central = [.. outcomes.Values.Select(entity => entity.Central).OfType<ResolvedEntity>()];
        joiner = group is null || !isWhole ? null : new GroupResolver(model.Settings, group, tables, faults);
        reinsurance =
            faults.HasErrors || central.Length < outcomes.Count
                ? null
                : InternalReinsurance.Bind(model, central, tree, tables, faults);

        var own = new Dictionary<Scenario, List<BoundChange>>(ReferenceEqualityComparer.Instance);
        foreach (var scenario in model.Scenarios)
        {
            own[scenario] =
            [
                .. scenario
                    .Changes.Select(change => BoundChange.Bind(scenario, change, model, tree, stated, faults))
                    .OfType<BoundChange>(),
            ];
        }

        List<ResolvedScenario> scenarios = [Join(new(Scenario.Central), [], central)];
        foreach (var lineage in lineages)
        {
            BoundChange[] changes = [.. lineage.SelectMany(scenario => own[scenario])];
            var definition = lineage[^1] with { Parent = lineage.Length > 1 ? lineage[^2].Name : Scenario.Central };
            scenarios.Add(
                Join(
                    definition,
                    changes,
                    outcomes.Select(entity =>
                        entity.Value.In(definition.Name, faults, () => Resolve(entity.Key, definition, changes))
                    )
                )
            );
        }

        if (faults.HasErrors || !isWhole)
        {
            return null;
        }

        foreach (var scenario in scenarios)
        {
            new JointWarnings(model.Settings, scenario, scenarios[0], faults).Warn();
        }

        foreach (var (path, resolver) in resolvers)
        {
            outcomes[path].Defaults = [.. DefaultsOf(resolver, stated)];
        }

        var whole = group is null
            ? tree
            : new([
                .. model.Nodes,
                group,
                .. tree.Entities.Select(entity => new Node($"{group.Path}/{entity.Path}", NodeKind.Member)),
            ]);
        return new(
            model,
            whole,
            stated,
            scenarios,
            [.. outcomes.Values.SelectMany(entity => entity.Defaults)],
            faults.Warnings
        )
        {
            Outcomes = outcomes,
        };
    }

    /// <summary>One more scenario, of a model that was compiled without an earlier version.</summary>
    /// <param name="isBrief">See <see cref="ResolvedEntity.IsBrief"/>.</param>
    public ResolvedScenario Resolve(Scenario definition, BoundChange[] changes, bool isBrief) =>
        Join(
            definition,
            changes,
            outcomes.Keys.Select(entity =>
            {
                // Lagging views serve the movement of own funds, and can go with it unless contract groups or another
                // entity read the same nodes.
                var lags = !isBrief || reinsurance is not null || resolvers[entity].Central?.ContractGroups.Length > 0;
                var resolved = Resolve(entity, definition, changes, lags);
                return isBrief && resolved is not null ? resolved with { IsBrief = true } : resolved;
            })
        );

    private static IEnumerable<UsedDefault> DefaultsOf(EntityResolver entity, StatedAssumptions stated)
    {
        var leaves = entity.Tree.Leaves;
        foreach (var assumption in Assumptions.All.Where(a => a.DefaultText is not null))
        {
            var nodes = leaves
                .Where(
                    (leaf, i) =>
                        leaf.Uses(assumption)
                        && assumption.Input switch
                        {
                            _ when assumption.Has(AssumptionTrait.NamesTable) => !stated
                                .Above(leaf, assumption.Name)
                                .Any(),
                            Input.Reinsurer => entity.Central!.Segments.Concat(entity.Central.Treaties).ElementAt(i)
                                is { Reinsurer: "", Panel: [] },
                            Input.PricedInflation => entity.Stated[i].Series[(int)Input.PricedInflation]
                                == entity.Stated[i].Series[(int)Input.Inflation],
                            var input => entity.Stated[i].Series[(int)input] == Inheritance.DefaultOf(input),
                        }
                )
                .Select(leaf => leaf.Path)
                .ToList();
            if (nodes.Count > 0)
            {
                yield return new(assumption.Name, assumption.DefaultText!, nodes);
            }
        }

        foreach (var used in entity.ContractGroups.Defaults)
        {
            yield return used;
        }

        var diversified = entity.Central!.Tables.Holdings.Count(holding =>
            holding.Issuer is null && Actuarial.Solvency.Market.AssetClasses.BearsConcentrationRisk(holding.Class)
        );
        if (diversified > 0)
        {
            yield return new(
                "issuer",
                $"none on {diversified} of the holdings, which bear no concentration charge",
                [entity.Tree.Entity.Path]
            );
        }
    }

    private ResolvedEntity? Resolve(string entity, Scenario definition, BoundChange[] changes, bool lags = true) =>
        resolvers[entity]
            .ContractGroups.Attach(resolvers[entity].Resolve(definition, changes, lags), definition, changes);

    private ResolvedScenario Join(Scenario definition, BoundChange[] changes, IEnumerable<ResolvedEntity?> entities)
    {
        ResolvedEntity[] resolved = [.. entities.OfType<ResolvedEntity>()];
        resolved = faults.HasErrors ? resolved : CurrencyPaths.Apply(model.Settings, resolved, central, faults);
        resolved = reinsurance?.Join(resolved, faults) ?? resolved;
        return new(definition, changes, resolved, joiner?.Resolve(definition, resolved, reinsurance))
        {
            Reinsurance = reinsurance,
        };
    }
}
