using System.Collections.Concurrent;
using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>The treaties between a model's entities. No scenario changes who accepts what.</summary>
internal sealed class InternalReinsurance
{
    private const int TheGroup = -1;
    private readonly ResolvedEntity[] central;
    private readonly ModelTables tables;
    private readonly bool[] consolidated;
    private readonly int[] involved;
    private readonly Settings settings;
    private readonly List<Place> order = [];
    private readonly ConcurrentDictionary<(int Bearer, RuleSet Rules, ValueList<double> Rates), Regime> regimes = [];

    private InternalReinsurance(
        ResolvedEntity[] central,
        Dictionary<Place, TreatyShare> accepted,
        ModelTables tables,
        Model model
    )
    {
        this.central = central;
        Accepted = accepted;
        this.tables = tables;
        settings = model.Settings;
        involved =
        [
            .. accepted.SelectMany(pair => (int[])[pair.Key.Entity, pair.Value.Treaty.Entity]).Distinct().Order(),
        ];
        consolidated = Array.ConvertAll(central, entity =>
            Node.GroupOf(model) is not null && tables.Ownership.IsConsolidated(entity.Own.Node.Path)
        );
    }

    /// <summary>By accepting segment.</summary>
    public IReadOnlyDictionary<Place, TreatyShare> Accepted { get; }

    /// <summary>Every treaty of the model, each after all those that feed it.</summary>
    public IReadOnlyList<Place> Order => order;

    /// <summary>For each entity, how the catastrophes of its cedants reach it; null if none do.</summary>
    public LossRoutes?[] Routes { get; private set; } = [];

    /// <summary>The same for the consolidated entities together.</summary>
    public LossRoutes GroupRoutes { get; private set; } = new([], 0, []);

    /// <summary>Null if there are none, or after a fault.</summary>
    public static InternalReinsurance? Bind(
        Model model,
        ResolvedEntity[] central,
        NodeTree tree,
        ModelTables tables,
        FaultList faults
    )
    {
        var errors = faults.Errors.Count;
        if (central.Length == 1 && !Array.Exists(central[0].Tree.Segments, segment => segment.TakesTreaty))
        {
            return null;
        }

        var all = new InternalReinsurance(central, new Acceptances(central, tree, faults).Match(), tables, model);
        if (
            faults.Errors.Count > errors
            || all.Accepted.Count == 0
            || !Enumerable.Range(0, central.Length).SelectMany(all.TreatiesOf).All(treaty => all.Sort([treaty], faults))
        )
        {
            return null;
        }

        all.Routes =
        [
            .. central.Select(
                (_, e) =>
                    all.Accepted.Keys.Any(segment => segment.Entity == e && all.LooksThrough(segment, false))
                        ? all.Route([e], false)
                        : null
            ),
        ];
        all.GroupRoutes = all.Route([.. Enumerable.Range(0, central.Length).Where(e => all.consolidated[e])], true);
        return all;
    }

    /// <summary>Whether an entity with these leaves cedes to another or accepts from one.</summary>
    public static bool Involves(ResolvedNode[] leaves, NodeTree tree) =>
        Array.Exists(leaves, leaf =>
            leaf.Node.TakesTreaty
            || (
                leaf.Node.Kind == NodeKind.Treaty
                && Array.Exists(leaf.Reinsurers, one => tree.Entities.Any(entity => Names.Same(entity.Path, one.Name)))
            )
        );

    /// <summary>The entities to which one cedes.</summary>
    public IEnumerable<int> ReinsurersOf(int cedant) =>
        Accepted.Where(pair => pair.Value.Treaty.Entity == cedant).Select(pair => pair.Key.Entity).Distinct().Order();

    /// <summary>Whether consolidation takes out what these two entities cede to each other.</summary>
    public bool Eliminates(int one, int other) => consolidated[one] && consolidated[other];

    /// <summary>Gives each reinsurer curves as long as its cedants' claims, and their catastrophe exposure.</summary>
    public ResolvedEntity[] Join(ResolvedEntity[] entities, FaultList faults)
    {
        if (entities.Length != central.Length)
        {
            return entities;
        }

        foreach (
            var treaty in Accepted
                .Values.Select(accepted => entities[accepted.Treaty.Entity].Treaties[accepted.Treaty.Index])
                .Distinct()
        )
        {
            if (treaty.Basis.Final.Choice<CessionBasis>(Input.Basis) != CessionBasis.AccidentYear)
            {
                faults.Error(
                    treaty.Node.Source.Where,
                    $"{treaty.Node.Path} is accepted within the model, but is on an accounting-year basis",
                    "Put it, and the other treaties of its segments, on accident_year"
                );
            }
        }

        entities = FarEnough(entities, faults);
        return
        [
            .. entities.Select(
                (entity, e) =>
                    !Accepted.Keys.Any(segment => segment.Entity == e)
                        ? entity
                        : entity with
                        {
                            Assets = LongEnough(entity, entities),
                            Regimes = Routes[e] is { } routes
                                ? Array.ConvertAll(entity.Regimes, regime =>
                                    Pooled(e, routes, regime.Rules, entities, entity.Rates[0], entity.EurosPerUnit)
                                )
                                : entity.Regimes,
                        }
            ),
        ];
    }

    public Regime GroupRegime(RuleSet rules, ResolvedEntity[] entities) =>
        Pooled(TheGroup, GroupRoutes, rules, entities, 1, entities[0].EurosPerUnit / entities[0].Rates[0]);

    /// <summary>
    /// Entities that reinsure each other are projected equally far, so one whose claims are tied to later business
    /// takes the others along.
    /// </summary>
    private ResolvedEntity[] FarEnough(ResolvedEntity[] entities, FaultList faults)
    {
        var tied = new TiedClaims(settings, faults);
        if (
            !Array.Exists(involved, e =>
                tied.Tie(entities[e].Segments) is not null || tied.Tie(entities[e].Treaties) is not null
            )
        )
        {
            return entities;
        }

        var years = tied.YearsAhead(
            [.. involved.SelectMany(e => entities[e].Segments.Concat(entities[e].Treaties))],
            entities.Max(entity => entity.YearsOfCover),
            null
        );
        return [.. entities.Select((entity, e) => involved.Contains(e) ? entity with { YearsAhead = years } : entity)];
    }

    private IEnumerable<Place> TreatiesOf(int entity) =>
        central[entity].Treaties.Select((_, i) => new Place(entity, i));

    private IEnumerable<Place> SegmentsOf(Place treaty) =>
        central[treaty.Entity].Tree.Covered[treaty.Index].Select(s => new Place(treaty.Entity, s));

    private IEnumerable<Place> Feeding(Place treaty) =>
        TreatiesOf(treaty.Entity)
            .Take(treaty.Index)
            .Where(earlier => SegmentsOf(earlier).Intersect(SegmentsOf(treaty)).Any())
            .Concat(SegmentsOf(treaty).Where(Accepted.ContainsKey).Select(segment => Accepted[segment].Treaty));

    /// <summary>The treaties through which business reaches these entities, theirs included.</summary>
    private HashSet<Place> Upstream(int[] entities)
    {
        var found = entities
            .SelectMany(TreatiesOf)
            .Concat(Accepted.Where(pair => entities.Contains(pair.Key.Entity)).Select(pair => pair.Value.Treaty))
            .ToHashSet();
        foreach (var treaty in Enumerable.Reverse(order).Where(found.Contains))
        {
            found.UnionWith(Feeding(treaty));
        }

        return found;
    }

    private bool Sort(List<Place> chain, FaultList faults)
    {
        var last = chain[^1];
        if (chain.IndexOf(last) is var start && start < chain.Count - 1)
        {
            var loop = chain[start..]
                .Select(treaty => central[treaty.Entity].Treaties[treaty.Index].Node)
                .Reverse()
                .ToList();
            faults.Error(
                loop[0].Source.Where,
                $"One risk is ceded in a circle ({string.Join(" → ", loop.Select(node => node.Path))})",
                "Leave the accepted segment out of the 'covers' of one of these treaties"
            );
            return false;
        }

        if (order.Contains(last))
        {
            return true;
        }

        var holds = Feeding(last).All(next => Sort([.. chain, next], faults));
        order.Add(last);
        return holds;
    }

    /// <summary>A segment with exposures of its own is charged on those, unless the group sees its cedant's.</summary>
    private bool LooksThrough(Place segment, bool inGroup) =>
        (inGroup && Eliminates(segment.Entity, Accepted[segment].Treaty.Entity))
        || !central[segment.Entity].Tables.Exposures.Any(row => row.Segment == segment.Index);

    private LossRoutes Route(int[] bearers, bool inGroup)
    {
        var treaties = order.FindAll(Upstream(bearers).Contains);
        var own = bearers.SelectMany(e => central[e].Segments.Select((_, s) => new Place(e, s))).ToList();
        var segments = own.Concat(treaties.SelectMany(SegmentsOf)).Distinct().ToList();
        var slots = segments.Index().ToDictionary(slot => slot.Item, slot => slot.Index);
        var takers = segments
            .Where(segment => Accepted.ContainsKey(segment) && LooksThrough(segment, inGroup))
            .ToLookup(segment => Accepted[segment].Treaty);
        return new([.. segments], own.Count, [.. treaties.Select(RouteOf)]);

        TreatyRoute RouteOf(Place treaty)
        {
            var covered = SegmentsOf(treaty).Select(segment => slots[segment]).ToArray();
            var transfers = takers.Contains(treaty)
                ? covered.Select((_, place) => TransfersOf(treaty, place)).ToArray()
                : null;
            return new(treaty, covered, transfers);
        }

        // Who takes a share of what a treaty recovers for one of the segments that it covers.
        Transfer[] TransfersOf(Place treaty, int place) =>
            [
                .. takers[treaty]
                    .Where(taker => Accepted[taker].Places.Contains(place))
                    .Select(taker => new Transfer(slots[taker], Accepted[taker].Share)),
            ];
    }

    /// <summary>The exposures that reach a bearer, in its currency.</summary>
    /// <param name="bearer">An entity's place, or <see cref="TheGroup"/>.</param>
    private Regime Pooled(
        int bearer,
        LossRoutes routes,
        RuleSet rules,
        ResolvedEntity[] entities,
        double ownRate,
        double eurosPerUnit
    )
    {
        var rates = Array.ConvertAll(entities, entity => entity.Rates[0] / ownRate);
        return regimes.GetOrAdd((bearer, rules, [.. rates, eurosPerUnit]), _ =>
        {
            var rows = ExposuresAlong(routes, rates, inGroup: bearer == TheGroup);
            return new(rules, new(rules, rows, eurosPerUnit, tables.Regulation.Zones));
        });
    }

    private List<CatastropheExposure> ExposuresAlong(LossRoutes routes, double[] rates, bool inGroup)
    {
        var rows = new List<CatastropheExposure>();
        foreach (var (slot, segment) in routes.Segments.Index())
        {
            // A segment that looks through to its cedant gets its losses from the treaty.
            if (Accepted.ContainsKey(segment) && LooksThrough(segment, inGroup))
            {
                continue;
            }

            var rate = rates[segment.Entity];
            var own = central[segment.Entity].Tables.Exposures.Where(row => row.Segment == segment.Index);
            rows.AddRange(
                own.Select(row => row with { Segment = slot, Amount = rate * row.Amount, Limit = rate * row.Limit })
            );
        }

        return rows;
    }

    private static AssetPortfolio LongEnough(ResolvedEntity entity, ResolvedEntity[] entities)
    {
        var basis = entity.Own.Basis.Final;
        var yearsOfCover = entities.Max(other => other.YearsOfCover);
        var years = entities
            .SelectMany(other => other.Segments)
            .Where(segment => segment.Node.DrivesOwnLedger)
            .SelectMany(segment => segment.Basis.Known)
            .Select(view => ClaimType.YearsToPay(view, yearsOfCover))
            .Append(entity.YearsNeeded)
            .Max();
        return years == entity.YearsNeeded
            ? entity.Assets
            : entity.Tables.Portfolio(years, basis[Input.RiskFreeRate]) ?? entity.Assets;
    }
}
