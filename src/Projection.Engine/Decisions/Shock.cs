using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Decisions;

/// <summary>
/// Changes that grow together: at 0 they do nothing, at 1 they are as stated, and at −1 they go the other way.
/// </summary>
/// <param name="Changes">Each adds or multiplies.</param>
internal sealed record Shock(string Name, Change[] Changes)
{
    public IEnumerable<Change> Times(double multiple) =>
        multiple == 0
            ? []
            : Changes.Select(change =>
            {
                double Scaled(double operand) =>
                    change.Operation == Operation.Add ? multiple * operand : 1 + (multiple * (operand - 1));
                return change with
                {
                    Operand = change.Operand with
                    {
                        Value = change.Operand.Value is { } value ? Scaled(value) : null,
                        Values = new(change.Operand.Values.Select(entry => (entry.Index, Scaled(entry.Value)))),
                    },
                };
            });

    /// <summary>
    /// A scenario's own changes. One that sets a value becomes its distance from the value that it replaces.
    /// </summary>
    /// <exception cref="InputException">A change has no size.</exception>
    public static Shock FromScenario(CompiledModel model, ResolvedScenario scenario, ResolvedScenario start)
    {
        var held = new Dictionary<(string, string), double[]>();
        Change[] changes =
        [
            .. scenario
                .Changes.Where(change => change.Scenario == scenario.Name)
                .SelectMany(change => Scalable(change, model.Model.Settings, start, held)),
        ];
        return changes.Length > 0
            ? new(scenario.Name, changes)
            : throw new InputException(
                scenario.Definition.Source.Where,
                $"The scenario {scenario.Name} changes nothing",
                "Name another"
            );
    }

    /// <summary>A relative move of every yearly assumption that is not zero everywhere, each on its own.</summary>
    public static IEnumerable<Shock> ForEveryAssumption(ResolvedScenario scenario, double share)
    {
        var leaves = scenario.Leaves.ToList();
        foreach (
            var assumption in Assumptions.All.Where(assumption =>
                assumption
                    is {
                        IsYearly: true,
                        IsTarget: false,
                        Input: not (Input.Key or Input.Downgrade or Input.DowngradeFactor or Input.ReinvestmentTerm)
                    }
            )
        )
        {
            var stated = leaves.FindAll(leaf =>
                leaf.Basis.Final.SeriesOf(assumption.Input)
                    .Skip(1)
                    .DefaultIfEmpty(leaf.Basis.Final[assumption.Input])
                    .Any(value => value is > 0 or < 0)
            );
            if (stated.Count > 0)
            {
                yield return new(
                    assumption.Name,
                    [
                        new(assumption.Name, Operation.Multiply, Statement.FromNumber(1 + share))
                        {
                            Nodes = [.. stated.Select(leaf => leaf.Node.Path)],
                        },
                    ]
                );
            }
        }
    }

    /// <param name="held">
    /// By node and assumption, what the scenario's earlier changes have made of the start's values. This one is added.
    /// </param>
    private static List<Change> Scalable(
        BoundChange bound,
        Settings settings,
        ResolvedScenario start,
        Dictionary<(string Node, string Assumption), double[]> held
    )
    {
        var change = bound.Change;
        var input = bound.Assumption.Input;
        InputException Refusal(string why) =>
            new(
                bound.Where,
                $"The change to {bound.Assumption.Name} in scenario {bound.Scenario} cannot be scaled: {why}",
                "Write it with 'add' or 'multiply' and numbers"
            );
        if (
            change.Operand.History is not null
            || bound.Assumption.Shape is Shape.Choice or Shape.ByDevelopment
            || input is Input.Downgrade or Input.ReinvestmentTerm
        )
        {
            throw Refusal("it is not a number that can take any size");
        }

        var leaves = start.Leaves.Where(leaf => bound.Reaches(leaf.Node)).ToList();
        var name = Assumptions.StoredName(change.Assumption)!;
        var replaced = leaves.ConvertAll(leaf =>
            held.GetValueOrDefault((leaf.Node.Path, name)) ?? leaf.Basis.Final.SeriesOf(input)
        );
        foreach (var (leaf, series) in leaves.Zip(replaced))
        {
            held[(leaf.Node.Path, name)] = bound.Apply(series, bound.Operand);
        }

        if (change.Operation != Operation.Set)
        {
            return [change];
        }

        if (replaced.TrueForAll(series => !series.AsSpan().ContainsAnyExcept(0.0)))
        {
            return [change with { Operation = Operation.Add }];
        }

        var years = Enumerable
            .Range(0, settings.Horizon + 1 + SegmentLedger.YearsBeyondHorizon)
            .Where(year =>
                year >= StatedAssumptions.FirstYear(bound.Assumption) && !double.IsNaN(Basis.At(bound.Operand, year))
            )
            .ToList();
        var areAlike = replaced.TrueForAll(series => series.AsSpan().SequenceEqual(replaced[0]));
        if (
            !bound.Assumption.IsYearly
            || bound.Assumption.IsAllocated
            || (!areAlike && Risk.AreNested([.. leaves]))
            || replaced.Exists(series => years.Exists(year => double.IsNaN(Basis.At(series, year))))
        )
        {
            throw Refusal("its distance from the plan is not one number for each node and year");
        }

        return areAlike
            ? [.. Distance(bound, replaced[0], settings.OpeningYear)]
            :
            [
                .. leaves
                    .Zip(replaced)
                    .SelectMany(pair =>
                        Distance(
                            bound with
                            {
                                Change = change with { Nodes = [pair.First.Node.Path] },
                            },
                            pair.Second,
                            settings.OpeningYear
                        )
                    ),
            ];
    }

    /// <summary>
    /// What to add to a series to reach the values set: year by year, then the same for ever if they have no end.
    /// </summary>
    private static IEnumerable<Change> Distance(BoundChange bound, double[] series, int openingYear)
    {
        var first = StatedAssumptions.FirstYear(bound.Assumption);
        var gaps = Basis.Tabulate(
            Math.Min(Math.Max(bound.Operand.Length, series.Length), StatementCheck.LongestSpan),
            year => Basis.At(bound.Operand, year) - Basis.At(series, year)
        );
        var last = Math.Max(first, gaps.Length - 1);
        var added = bound.Change with
        {
            Operation = Operation.Add,
            From = null,
            To = null,
            Interpolate = false,
            KnownFrom = new(openingYear + bound.KnownAt, 12, 31),
        };
        if (
            Enumerable.Range(first, last - first).Where(year => !double.IsNaN(gaps[year])).ToList() is
            { Count: > 0 } years
        )
        {
            yield return added with
            {
                Operand = new() { Values = new(years.Select(year => (openingYear + year, gaps[year]))) },
            };
        }

        if (!double.IsNaN(gaps[^1]))
        {
            yield return added with
            {
                Operand = Statement.FromNumber(gaps[^1]),
                From = openingYear + last,
            };
        }
    }
}
