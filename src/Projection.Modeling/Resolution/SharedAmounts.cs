using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Splits the amounts stated on levels or on the entity among the segments below that do not state them lower down.
/// </summary>
internal sealed class SharedAmounts(EntityTree tree, StatedAssumptions stated, FaultList faults)
{
    private readonly ILookup<Assumption, Stated> above = tree
        .Parents.SelectMany(node => stated.On(node.Path))
        .Where(s => s.Assumption is { IsAllocated: true, Scope: Scope.Segment })
        .ToLookup(s => s.Assumption);

    /// <summary>Replaces the segments' bases with ones that hold their parts.</summary>
    /// <param name="bases">Those of <see cref="EntityTree.Leaves"/>.</param>
    /// <param name="accounts">
    /// A segment's projection without these amounts. Null splits the amounts that such a projection needs.
    /// </param>
    public void Split(Basis[] bases, Func<int, Figures>? accounts)
    {
        foreach (var group in above.Where(group => group.Key.TakesComputedKeys == accounts is not null))
        {
            var assumption = group.Key;
            var own = Array.ConvertAll(tree.Segments, segment =>
                stated.On(segment.Path).FirstOrDefault(s => s.Assumption == assumption)
            );
            var held = Array.ConvertAll(own, s => s?.Base ?? Basis.None);
            foreach (var amount in group)
            {
                var under = Array.FindAll(tree.Under(amount.Key.Node), s => tree.Segments[s].Uses(assumption));
                var parts = Parts(
                    amount.Subject,
                    amount.Statement,
                    assumption,
                    amount.Series,
                    under,
                    (s, year) => double.IsNaN(Basis.At(held[s], assumption.IsYearly ? year : 0)),
                    bases,
                    accounts
                );
                if (parts is null)
                {
                    stated.Refuse(amount.Key.Node, assumption.Input);
                    continue;
                }

                foreach (var (s, part) in under.Zip(parts))
                {
                    held[s] = Stated.Overlay(held[s], part);
                }
            }

            for (var s = 0; s < held.Length; s++)
            {
                bases[s] = !tree.Segments[s].Uses(assumption)
                    ? bases[s]
                    : bases[s]
                        .With(
                            assumption.Input,
                            Stated.Overlay(
                                own[s]?.Exceptions ?? Basis.None,
                                Stated.Overlay(held[s], Inheritance.DefaultOf(assumption.Input))
                            )
                        );
            }
        }
    }

    /// <summary>
    /// The part of a series for each of the segments <paramref name="under"/>, NaN where it takes none. Null after a
    /// fault.
    /// </summary>
    public double[][]? Parts(
        string subject,
        Statement statement,
        Assumption assumption,
        double[] series,
        int[] under,
        Func<int, int, bool> takes,
        Basis[] bases,
        Func<int, Figures>? accounts
    )
    {
        var where = statement.Source.Where;
        if ((under.Length == 1 ? (_, _) => 1 : Key(subject, statement, assumption, bases, accounts)) is not { } key)
        {
            return null;
        }

        var length = assumption.IsYearly ? stated.LastYear + 1 : series.Length;
        var parts = Array.ConvertAll(under, _ => Enumerable.Repeat(double.NaN, length).ToArray());
        for (var i = 0; i < length; i++)
        {
            var amount = Basis.At(series, i);
            var year = assumption.IsYearly ? Math.Max(i, 1) : 0;
            var places = Enumerable
                .Range(0, under.Length)
                .Where(place => !double.IsNaN(amount) && takes(under[place], year))
                .ToList();
            var keys = places.ConvertAll(place => key(under[place], year)).ToArray();
            if (Array.FindIndex(keys, value => !(value >= 0)) is >= 0 and var bad)
            {
                var segment = tree.Segments[under[places[bad]]].Path;
                faults.Error(
                    where,
                    $"The key that splits {subject} is {(keys[bad] < 0 ? "negative" : "not known")} for {segment}",
                    "State it there, or choose another key"
                );
                return null;
            }

            if (places.Count == 0 && Math.Abs(amount) > 0)
            {
                faults.Error(
                    where,
                    $"{subject} has no segment to go to, since {(under.Length == 0 ? "none is of a kind that uses it" : "each has its own")}",
                    "State it above the segments or on them, not both"
                );
                return null;
            }

            if (places.Count > 1 && amount != 0 && keys.Sum() == 0)
            {
                faults.Warn(
                    where,
                    $"The keys that split {subject} are all zero, so it is split equally",
                    "Choose another key"
                );
            }

            Allocation.ToShares(keys);
            foreach (var (place, share) in places.Zip(keys))
            {
                parts[place][i] = amount * share;
            }
        }

        return assumption.IsYearly
            ? Array.ConvertAll(parts, part => Basis.Tabulate(length, year => part[year]))
            : Array.ConvertAll(parts, part => double.IsNaN(part[0]) ? Basis.None : part);
    }

    /// <summary>The key of a segment and year.</summary>
    private Func<int, int, double>? Key(
        string subject,
        Statement statement,
        Assumption assumption,
        Basis[] bases,
        Func<int, Figures>? accounts
    )
    {
        var where = statement.Source.Where;
        var name = statement.Key;
        var computed = name is null ? ComputedKey.WrittenPremium : Names.Parse<ComputedKey>(name);
        if (computed is { } chosen && assumption.TakesComputedKeys)
        {
            return (s, year) => Allocation.Key(chosen, accounts!(s), year);
        }

        var source = name is null ? null : Assumptions.Find(name);
        if (source is { Input: Input.Key })
        {
            var stored = Assumptions.StoredName(name!)!;
            var weights = Array.ConvertAll(tree.Segments, segment =>
                stated.Above(segment, stored).Select(s => s.Series).Aggregate(Basis.None, Stated.Overlay)
            );
            return (s, year) => Basis.At(weights[s], year);
        }

        if (
            source
                is {
                    Scope: Scope.Segment,
                    Shape: Shape.Number or Shape.Yearly or Shape.ByAccidentYear,
                    IsTarget: false
                }
            && source != assumption
            && !above.Contains(source)
        )
        {
            return (s, year) =>
                source.Shape == Shape.ByAccidentYear
                    ? bases[s].Vector(source.Input).ToArray().Sum()
                    : bases[s][source.Input, year];
        }

        const string Mend =
            "Give it a key: one of your own, such as key_staff, or an assumption that each segment states, such as opening_upr";
        faults.Error(
            where,
            name switch
            {
                null => $"{subject} is an amount for several segments, and has no key to split it",
                _ when computed is not null || source is not null =>
                    $"{subject} cannot be split by {name}, which is not known before it",
                _ => $"The key '{name}' of {subject} is unknown",
            },
            assumption.TakesComputedKeys ? $"{Mend}; or one of {string.Join(", ", Names.All<ComputedKey>())}" : Mend
        );
        return null;
    }
}
