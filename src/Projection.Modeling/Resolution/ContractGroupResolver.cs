using System.Globalization;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>A contract group in one scenario.</summary>
/// <param name="Segments">
/// The indices of the entity's segments that it is derived from; none for a stated group.
/// </param>
/// <param name="Actuals">Its rows of the table of actual figures.</param>
internal sealed record ResolvedContractGroup(ResolvedNode Own, int[] Segments, TableRow[] Actuals)
{
    public Node Node => Own.Node;

    public Actuarial.Ifrs17.Planning.StatedCohort Stated(Settings settings) =>
        new(Own.Basis, Array.ConvertAll(Actuals, Facts), settings.OpeningYear);

    public ClosingFacts Facts(TableRow row) =>
        ClosingFacts.Create((int)(row.Number("year")!.Value - Own.Basis.Final[Input.Cohort]) + 1, row.Number) with
        {
            Rates = row.Text("rates")
                ?.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(rate =>
                    double.TryParse(rate, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                        ? value
                        : double.NaN
                )
                .ToArray(),
        };
}

/// <summary>Works out the assumptions of an entity's contract groups in each scenario.</summary>
internal sealed class ContractGroupResolver
{
    private readonly Settings settings;
    private readonly StatedAssumptions stated;
    private readonly FaultList faults;
    private readonly Basis[] bases;
    private readonly ResolvedContractGroup[] central;
    private readonly bool[] holds;

    public ContractGroupResolver(
        Settings settings,
        EntityTree entity,
        Inheritance inheritance,
        StatedAssumptions stated,
        ModelTables tables,
        FaultList faults
    )
    {
        this.settings = settings;
        this.stated = stated;
        this.faults = faults;
        Node[] nodes = [.. inheritance.Tree.ContractGroups(entity.Entity)];
        var owners = new Dictionary<int, Node>();
        bases = Array.ConvertAll(nodes, inheritance.BasisOf);
        central =
        [
            .. nodes.Select(
                (node, i) =>
                    new ResolvedContractGroup(
                        new(node, Timeline.Constant(Inheritance.Complete(bases[i])), ""),
                        Covered(node, entity, inheritance.Tree, owners),
                        [.. tables.ActualsOf(node)]
                    )
            ),
        ];
        holds = Array.ConvertAll(central, group =>
            new ContractGroupCheck(settings, group, stated, faults, null).Holds()
        );
        YearsNeeded = central
            .Where((group, i) => holds[i] && group.Segments.Length == 0)
            .Select(group => group.Stated(settings).On([0]).Terms.Periods)
            .DefaultIfEmpty()
            .Max();
    }

    /// <summary>The longest maturity that a stated group reads from a curve, in the central scenario.</summary>
    public int YearsNeeded { get; }

    public IEnumerable<UsedDefault> Defaults =>
        from assumption in central.Length == 0 ? [] : Assumptions.All
        where assumption is { Scope: Scope.ContractGroup, DefaultText: not null }
        let nodes = central
            .Where(
                (each, i) =>
                    bases[i].Series[(int)assumption.Input] == Inheritance.DefaultOf(assumption.Input)
                    && (each.Segments.Length == 0 || !ContractGroupAssumptions.IsTermOfStatedGroup(assumption.Input))
            )
            .Select(each => each.Node.Path)
            .ToList()
        where nodes.Count > 0
        select new UsedDefault(assumption.Name, assumption.DefaultText!, nodes);

    /// <summary>The entity in the central scenario, with its groups.</summary>
    public ResolvedEntity? Attach(ResolvedEntity? entity)
    {
        if (entity is null || central.Length == 0)
        {
            return entity;
        }

        central
            .Where((_, i) => holds[i])
            .ToList()
            .ForEach(group => new ContractGroupCheck(settings, group, stated, faults, null).Review(entity));
        return entity with { ContractGroups = central };
    }

    /// <summary>The entity of a scenario, with its groups as that scenario changes them.</summary>
    public ResolvedEntity? Attach(ResolvedEntity? entity, Scenario scenario, IEnumerable<BoundChange> changes)
    {
        if (entity is null || central.Length == 0)
        {
            return entity;
        }

        ResolvedContractGroup[] groups =
        [
            .. central.Select(
                (group, i) =>
                    holds[i]
                    && changes
                        .Where(change => change.KnownAt <= settings.Horizon && change.Reaches(group.Node))
                        .ToList()
                        is [_, ..] own
                        ? Changed(i, scenario, own)
                        : group
            ),
        ];
        return entity.ContractGroups.SequenceEqual(groups) ? entity : entity with { ContractGroups = groups };
    }

    private ResolvedContractGroup Changed(int i, Scenario scenario, List<BoundChange> changes)
    {
        Basis Apply(Basis basis, BoundChange change)
        {
            var input = change.Assumption.Input;
            var series = change.Apply(
                (change.Change.Operation == Operation.Set ? basis : Inheritance.Complete(basis)).Series[(int)input],
                change.Operand
            );
            var subject = $"In scenario {change.Scenario}, {change.Assumption.Name} of {central[i].Node.Path}";
            var isUsed = central[i].Segments.Length == 0 || !ContractGroupAssumptions.IsTermOfStatedGroup(input);
            foreach (var value in series.Where(value => isUsed && !double.IsNaN(value)).Distinct())
            {
                stated.Check.InRange(subject, value, change.Assumption, change.Where);
            }

            if (isUsed && Array.TrueForAll(series, double.IsNaN))
            {
                faults.Error(change.Where, $"{subject} is not stated, so there is no value to change", "Use 'set'");
            }

            return basis.With(input, series);
        }

        var errors = faults.Errors.Count;
        int[] dates = [.. changes.Select(change => change.KnownAt).Append(0).Distinct().Order()];
        var known = Array.ConvertAll(dates, date =>
            Inheritance.Complete(changes.Where(change => change.KnownAt <= date).Aggregate(bases[i], Apply))
        );
        var group = central[i] with { Own = central[i].Own with { Basis = new(dates, known, known) } };
        return
            faults.Errors.Count == errors && new ContractGroupCheck(settings, group, stated, faults, scenario).Holds()
            ? group
            : central[i];
    }

    private int[] Covered(Node group, EntityTree entity, NodeTree tree, Dictionary<int, Node> owners)
    {
        var nodes = group
            .Covers.Select(written => tree.Find(written, group.Source.Where, faults, within: entity.Entity.Path))
            .OfType<Node>()
            .ToList();
        foreach (var other in nodes.Where(node => entity.Under(node.Path).Length == 0))
        {
            faults.Error(
                group.Source.Where,
                $"{group.Path} covers {other.Path}, which has no segment",
                "List segments or levels"
            );
        }

        int[] segments = [.. nodes.SelectMany(node => entity.Under(node.Path)).Distinct().Order()];
        foreach (
            var other in segments
                .Select(s => entity.Segments[s])
                .Where(segment => !segment.SegmentKind.HasContractGroups)
        )
        {
            faults.Error(
                group.Source.Where,
                $"{group.Path} covers {other.Path}, which is not {SegmentKinds.BusinessOf(kind => kind.HasContractGroups)}",
                $"Cover only {SegmentKinds.NamesOf(kind => kind.HasContractGroups)} segments, and state other groups by their own terms"
            );
        }

        foreach (var s in segments.Where(s => !owners.TryAdd(s, group)))
        {
            faults.Error(
                group.Source.Where,
                $"{entity.Segments[s].Path} is in both {owners[s].Name} and {group.Name}, so it would be counted twice",
                "Keep it in one contract group"
            );
        }

        return segments;
    }
}
