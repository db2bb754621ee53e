using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Applies changes to the bases of an entity's leaves: those to drivers, then the computed keys, then the others. For
/// one thread.
/// </summary>
internal sealed class ChangeApplier(
    Settings settings,
    EntityTree tree,
    SharedAmounts shared,
    StatedAssumptions stated,
    FaultList faults
)
{
    // By assumption, then by the node that a change names.
    private readonly Dictionary<string, int[]>?[] reachedFrom = new Dictionary<string, int[]>?[Basis.Count];

    /// <summary>The leaves that a change reaches, in their order.</summary>
    public int[] Reached(BoundChange change) =>
        change.Nodes.Length == 1
            ? Reached(change.Nodes[0], change.Assumption)
            : [.. change.Nodes.SelectMany(node => Reached(node, change.Assumption)).Distinct().Order()];

    /// <summary>The bases with no change, and with the amounts that computed keys split.</summary>
    public Basis[] Unchanged(Basis[] start) => AfterDrivers(start, start, [], 0);

    /// <summary>
    /// For each of the rising dates, the bases after the changes known by then, in the order of the list.
    /// </summary>
    /// <param name="unchanged">Those of a date at which none is known.</param>
    public Basis[][] ByDate(
        Basis[] start,
        Basis[] unchanged,
        List<(BoundChange Change, int[] Reached)> changes,
        int[] dates
    )
    {
        var views = new Basis[dates.Length][];
        var drivers = start;
        for (var d = 0; d < dates.Length; d++)
        {
            var isNext = d > 0 && CanComeLast(changes, dates[d]);
            var isAnyKnown = false;
            drivers = [.. isNext ? drivers : start];
            foreach (var (change, reached) in changes)
            {
                isAnyKnown |= change.KnownAt <= dates[d];
                if (
                    !change.Assumption.TakesComputedKeys
                    && (isNext ? change.KnownAt == dates[d] : change.KnownAt <= dates[d])
                )
                {
                    Apply(change, reached, drivers, null);
                }
            }

            views[d] = isAnyKnown ? AfterDrivers(start, drivers, changes, dates[d]) : unchanged;
        }

        return views;
    }

    /// <summary>
    /// Whether the changes that become known at a date give the same when they follow all those known before, so that
    /// these need not be applied again.
    /// </summary>
    private static bool CanComeLast(List<(BoundChange Change, int[] Reached)> changes, int date)
    {
        Span<bool> isNew = stackalloc bool[Basis.Count];
        var isAnyNew = false;
        var isAnyEntangled = false;
        foreach (var (change, _) in changes)
        {
            var assumption = change.Assumption;
            if (change.KnownAt == date)
            {
                isNew[(int)assumption.Input] = true;
                isAnyNew = true;
                isAnyEntangled = isAnyEntangled || IsEntangled(assumption);
            }
            else if (
                change.KnownAt < date
                && isAnyNew
                && (isNew[(int)assumption.Input] || isAnyEntangled || IsEntangled(assumption))
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether a change to it reads other assumptions, or decides if a change to another has any effect.
    /// </summary>
    private static bool IsEntangled(Assumption assumption) =>
        assumption.Fallback is not null
        || assumption.IsAllocated
        || assumption.Input is Input.NamedLoss or Input.NamedEvent or Input.LargeCount or Input.EventCount;

    private int[] Reached(string node, Assumption assumption)
    {
        var byNode = reachedFrom[(int)assumption.Input] ??= [];
        return byNode.TryGetValue(node, out var known) ? known : byNode[node] = Using(node, assumption);
    }

    private int[] Using(string node, Assumption assumption) =>
        [
            .. Enumerable
                .Range(0, tree.Leaves.Length)
                .Where(i => tree.Leaves[i].IsWithin(node) && tree.Leaves[i].Uses(assumption)),
        ];

    private Basis[] AfterDrivers(
        Basis[] start,
        Basis[] drivers,
        List<(BoundChange Change, int[] Reached)> changes,
        int date
    )
    {
        Basis[] bases = [.. drivers];
        var projected = new Figures?[tree.Segments.Length];
        Figures Accounts(int s) =>
            projected[s] ??= GrossProjection
                .Project(
                    Timeline.Constant(Inheritance.Complete(drivers[s])),
                    stated.LastYear - SegmentLedger.YearsBeyondHorizon,
                    new Moment(0)
                )
                .Accounts;
        shared.Split(bases, Accounts);
        foreach (var (change, reached) in changes)
        {
            if (change.Assumption.TakesComputedKeys && change.KnownAt <= date)
            {
                Apply(change, reached, bases, Accounts);
            }
        }

        for (var s = 0; s < tree.Segments.Length; s++)
        {
            bases[s] = SegmentRules.For(tree.Segments[s]).AfterChanges(bases[s], start[s], settings, stated.LastYear);
        }

        return bases;
    }

    private void Apply(BoundChange change, int[] reached, Basis[] bases, Func<int, Figures>? accounts)
    {
        var assumption = change.Assumption;
        var input = change.Assumption.Input;
        var isTotal =
            assumption is { IsAllocated: true, Scope: Scope.Segment } && change.Change.Operation != Operation.Multiply;
        var parts = isTotal
            ? shared.Parts(
                $"{assumption.Name} in scenario {change.Scenario}",
                change.Change.Operand with
                {
                    Source = change.Change.Source,
                },
                assumption,
                change.Operand,
                reached,
                (_, _) => true,
                bases,
                accounts
            )
            : null;
        for (var place = 0; place < reached.Length && (!isTotal || parts is not null); place++)
        {
            var i = reached[place];
            var operand = parts?[place] ?? change.Operand;
            var before =
                assumption.Fallback is null || change.Change.Operation == Operation.Set
                    ? bases[i]
                    : Inheritance.Complete(bases[i]);
            var series = change.Apply(before.SeriesOf(input), operand);
            for (
                var year = 0;
                assumption.Shape != Shape.ByDevelopment && year < Math.Max(series.Length, operand.Length);
                year++
            )
            {
                var value = Basis.At(series, year);
                if (
                    !(value >= assumption.Min && value <= assumption.Max && Math.Abs(value) <= 1e18)
                    && !double.IsNaN(Basis.At(operand, year))
                )
                {
                    RefuseValue(change, tree.Leaves[i], Math.Max(year, StatedAssumptions.FirstYear(assumption)), value);
                    return;
                }
            }

            bases[i] = input is Input.NamedLoss or Input.NamedEvent
                ? NamedLosses.WithLoss(bases[i], change, operand, stated.LastYear)
                : bases[i].With(input, series);
        }

        WarnOfNoEffect(change, reached, bases);
    }

    private void WarnOfNoEffect(BoundChange change, int[] reached, Basis[] bases)
    {
        var assumption = change.Assumption;
        var input = change.Assumption.Input;
        foreach (var law in LawInputs.All)
        {
            if (
                law.Type.LossRatio == input
                && Any(reached, bases, law.Count, series => !double.IsNaN(Basis.At(series, 1)))
            )
            {
                faults.Warn(
                    change.Where,
                    $"Scenario {change.Scenario} changes {assumption.Name}, which has no effect where {Names.SnakeCase(law.Count)} is stated",
                    "Change that number too"
                );
            }
        }

        if (
            EnteredItems.InPlaceOf(input) is { } entered
            && Any(reached, bases, entered, series => Overlap(series, change.Operand))
        )
        {
            faults.Warn(
                change.Where,
                $"Scenario {change.Scenario} changes {assumption.Name}, which has no effect where {Names.SnakeCase(entered)} is entered",
                "Change that amount too, or name other nodes"
            );
        }
    }

    /// <summary>Whether two series both have a value in some plan year.</summary>
    private static bool Overlap(double[] one, double[] other)
    {
        for (var year = 1; one is not [double.NaN] && year <= Math.Max(one.Length, other.Length); year++)
        {
            if (!double.IsNaN(Basis.At(one, year) + Basis.At(other, year)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Any(int[] reached, Basis[] bases, Input input, Predicate<double[]> test)
    {
        foreach (var i in reached)
        {
            if (test(bases[i].SeriesOf(input)))
            {
                return true;
            }
        }

        return false;
    }

    private void RefuseValue(BoundChange change, Node leaf, int year, double value)
    {
        var subject =
            $"In scenario {change.Scenario}, {change.Assumption.Name} of {leaf.Path}{(change.Assumption.IsYearly ? $" in {settings.Calendar.YearOfPlan(year)}" : "")}";
        if (double.IsNaN(value))
        {
            faults.Error(
                change.Where,
                $"{subject} is calculated, so there is no entered value to change",
                "Use 'set', or change one of its drivers"
            );
        }
        else
        {
            stated.Check.InRange(subject, value, change.Assumption, change.Where);
        }
    }
}
