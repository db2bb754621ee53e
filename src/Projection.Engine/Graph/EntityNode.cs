using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The nodes under an entity.</summary>
internal sealed record EntityParts(Child[] Children, TreatyNode[] Treaties, ContractGroupNode[] ContractGroups);

/// <summary>An entity's accounts, investments and solvency, and its parts' shares of them.</summary>
/// <param name="planned">The same in the central plan, if it differs and something is calibrated on it.</param>
internal sealed class EntityNode(
    ResolvedEntity entity,
    EntityParts parts,
    HoldingsInGroup ties,
    bool keepsParts,
    Settings settings,
    EntityNode? planned
) : GraphNode(entity.Own.Node, ties.AddTo(HashOwnInputs(entity, keepsParts, settings)), InputsOf(parts, ties, planned))
{
    private readonly Child[] children = parts.Children;
    private readonly TreatyNode[] treaties = parts.Treaties;
    public ResolvedEntity Resolved => entity;

    public HoldingsInGroup Holdings => ties;

    /// <summary>What the projection reads, for a caller that steps through the years itself.</summary>
    public (EntitySetup Setup, Figures Sums) Prepare(InputResults inputs)
    {
        var gathered = Child.Gather(children, inputs, settings.Horizon);
        var setup = Setup(gathered.Segments, inputs);
        if (entity.Tables.SegmentCurrencies.Length == 0)
        {
            return (setup, gathered.Sums);
        }

        setup = ForeignBusiness.Translate(setup, entity.Tables.SegmentCurrencies);
        var accounts = Array.ConvertAll(setup.Segments, segment => segment.Position.Accounts);
        return (setup, Figures.Sum(accounts, settings.Horizon + 1));
    }

    protected override NodeResult Compute(InputResults inputs)
    {
        var (setup, sums) = Prepare(inputs);
        var projected = EntityProjection.Project(setup, sums);
        var nodes = new List<NodeFigures> { new(Node.Path, NodeKind.Entity, projected.Figures) };
        ListNodes(setup.Allocates ? children : [], new Queue<Figures>(projected.Segments), nodes);
        nodes.AddRange(
            treaties.Select(treaty => new NodeFigures(
                treaty.Node.Path,
                NodeKind.Treaty,
                inputs[treaty].Ledger.Final.Accounts.Take(settings.Horizon + 1)
            ))
        );
        var result = new EntityResult(
            [.. nodes],
            projected.Claims,
            Array.ConvertAll(entity.Regimes, regime => regime.Rules.Name),
            projected.Remarks
        )
        {
            Shares = projected.Shares,
            Counterparties = projected.Counterparties,
            Workings = projected.Workings,
            Calibration = projected.Calibration,
            Details = [.. setup.Segments.Select(segment => segment.Position.Detail).OfType<KindDetail>()],
        };
        return ContractGroupNode.AddTo(result, parts.ContractGroups, inputs);
    }

    private static Hasher HashOwnInputs(ResolvedEntity entity, bool keepsParts, Settings settings)
    {
        var hasher = new Hasher()
            .Add(entity.Own)
            .Add(entity.Tables)
            .Add(settings.OpeningYear)
            .Add(settings.Horizon)
            .Add(settings.Currency)
            .Add(entity.Currency)
            .Add(entity.EurosPerUnit)
            .Add<double>(entity.Rates)
            .Add<double>(entity.RatesInEuros)
            .Add<int>(Array.ConvertAll(entity.Tables.Debts, debt => debt.Tier))
            .Add(keepsParts ? 1 : 0)
            .Add(entity.IsBrief ? 1 : 0);
        return (entity.CurrencyChanges ?? []).Aggregate(hasher, (all, changes) => all.Add<double>(changes));
    }

    private static GraphNode[] InputsOf(EntityParts parts, HoldingsInGroup ties, EntityNode? planned)
    {
        var inputs = Child
            .InputsOf(parts.Children)
            .Concat(parts.Treaties)
            .Concat(parts.ContractGroups)
            .Concat(ties.Inputs)
            .Concat(ties.Cessions?.Inputs ?? []);
        return [.. (planned is null ? inputs : inputs.Append(planned)).Distinct()];
    }

    /// <summary>
    /// Lists the children depth first, each level with the sums of what the entity allocated. Returns the children's
    /// figures.
    /// </summary>
    private static List<Figures> ListNodes(
        IReadOnlyList<Child> children,
        Queue<Figures> segments,
        List<NodeFigures> nodes
    )
    {
        var listed = new List<Figures>();
        foreach (var child in children)
        {
            var place = nodes.Count;
            var figures = child.Level is null
                ? segments.Dequeue()
                : Sum(ListNodes(child.Level.Children, segments, nodes));
            var node = child.Level?.Node ?? child.Segment!.Segment.Node;
            nodes.Insert(place, new(node.Path, node.Kind, figures));
            listed.Add(figures);
        }

        return listed;
    }

    private static Figures Sum(List<Figures> parts)
    {
        var sum = Figures.Sum(parts, parts[0].Years);
        Indicators.WriteRatios(sum);
        return sum;
    }

    private EntitySetup Setup(SegmentPosition[] positions, InputResults inputs)
    {
        var reinsurers = new List<Reinsurer>();
        int IndexOf(Participant participant)
        {
            var reinsurer = new Reinsurer(participant.Name, participant.Rating, participant.Security);
            if (
                reinsurers.FindIndex(known =>
                    known.Rating == reinsurer.Rating
                    && known.Security == reinsurer.Security
                    && Names.Same(known.Name, reinsurer.Name)
                )
                is >= 0
                    and var index
            )
            {
                return index;
            }

            reinsurers.Add(reinsurer);
            return reinsurers.Count - 1;
        }

        EntityTreaty[] covers =
        [
            .. treaties.Select(
                (treaty, i) =>
                    new EntityTreaty(
                        treaty.Resolved.Basis,
                        inputs[treaty].Ledger,
                        entity.Tree.Covered[i],
                        Array.ConvertAll(treaty.Resolved.Reinsurers, one => (IndexOf(one), one.Share))
                    )
            ),
        ];
        // A segment's first cession is the one that it states itself. Those of its treaties follow, in their order.
        Debtor[] DebtorsOf(ResolvedNode segment, int place)
        {
            const int OwnCession = 0;
            var leadShare = segment.Panel.Length == 0 ? 1 : segment.Panel[0].Share;
            List<Debtor> debtors = [new(OwnCession, IndexOf(segment.Reinsurers[0]), leadShare)];
            debtors.AddRange(segment.Panel.Skip(1).Select(one => new Debtor(OwnCession, IndexOf(one), one.Share)));

            var cession = OwnCession;
            foreach (var cover in covers.Where(cover => Array.BinarySearch(cover.Segments, place) >= 0))
            {
                cession++;
                foreach (var (reinsurer, share) in cover.Reinsurers)
                {
                    debtors.Add(new(cession, reinsurer, share));
                }
            }

            return [.. debtors];
        }

        EntitySegment[] segments =
        [
            .. entity.Segments.Select(
                (segment, place) =>
                    new EntitySegment(
                        segment.Node.Path,
                        segment.Basis.At(0),
                        positions[place],
                        DebtorsOf(segment, place)
                    )
            ),
        ];
        var setup = new EntitySetup(
            entity.Own.Basis,
            segments,
            covers,
            [.. reinsurers],
            entity.Tables.Debts,
            entity.Assets,
            entity.Regimes,
            entity.EurosPerUnit,
            ties.Links(inputs)
        )
        {
            InGroup = ties.InGroup,
            Rates = entity.RatesInEuros,
            CurrencyChanges = entity.CurrencyChanges,
            Planned = planned is null ? null : inputs[planned].Calibration,
            Allocates = keepsParts && !entity.IsBrief,
            IsBrief = entity.IsBrief,
            Debtors = entity.Tables.Debtors,
        };
        return ties.Cessions?.ApplyTo(setup, inputs) ?? setup;
    }
}
