using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Decisions;

/// <summary>Changes that grow together: at 0 they do nothing, at 1 they are as stated, and at −1 they go the other way.</summary>
/// <param name="Changes">Each adds or multiplies.</param>
internal sealed record Shock(string Name, Change[] Changes)
{
    public IEnumerable<Change> Times(double multiple) => multiple == 0 ? [] : Changes.Select(change =>
    {
        double Scaled(double operand) => change.Operation == Operation.Add ? multiple * operand : 1 + (multiple * (operand - 1));
        return change with
        {
            Operand = change.Operand with
            {
                Value = change.Operand.Value is { } value ? Scaled(value) : null,
                Values = new(change.Operand.Values.Select(entry => (entry.Index, Scaled(entry.Value)))),
            },
        };
    });

    /// <summary>A scenario's own changes. One that sets a value becomes its distance from what the starting scenario has.</summary>
    /// <exception cref="InputException">A change has no size.</exception>
    public static Shock Of(CompiledModel model, ResolvedScenario scenario, ResolvedScenario start)
    {
        Change[] changes = [.. scenario.Changes.Where(change => change.Scenario == scenario.Name).SelectMany(change => Scalable(change, model.Model.Settings, start))];
        return changes.Length > 0 ? new(scenario.Name, changes) : throw new InputException(scenario.Definition.Source.Where, $"The scenario {scenario.Name} changes nothing", "Name another");
    }

    /// <summary>A relative move of every yearly assumption that is not zero everywhere, each on its own.</summary>
    public static IEnumerable<Shock> OfAll(ResolvedScenario scenario, double share)
    {
        var leaves = scenario.Leaves.ToList();
        foreach (var assumption in Assumptions.All.Where(assumption => assumption is { IsYearly: true, IsTarget: false, Input: not (Input.Key or Input.Downgrade or Input.ReinvestmentTerm) }))
        {
            var stated = leaves.FindAll(leaf => leaf.Basis.Final.Of(assumption.Input).Skip(1).DefaultIfEmpty(leaf.Basis.Final[assumption.Input]).Any(value => value is > 0 or < 0));
            if (stated.Count > 0)
            {
                yield return new(assumption.Name, [new(assumption.Name, Operation.Multiply, Statement.Of(1 + share)) { Nodes = [.. stated.Select(leaf => leaf.Node.Path)] }]);
            }
        }
    }

    private static IEnumerable<Change> Scalable(BoundChange bound, Settings settings, ResolvedScenario start)
    {
        var (change, input) = (bound.Change, bound.Assumption.Input);
        InputException Refusal(string why) => new(bound.Where, $"The change to {bound.Assumption.Name} in scenario {bound.Scenario} cannot be scaled: {why}", "Write it with 'add' or 'multiply' and numbers");
        if (change.Operand.History is not null || bound.Assumption.Shape is Shape.Choice or Shape.ByDevelopment || input is Input.Downgrade or Input.ReinvestmentTerm)
        {
            throw Refusal("it is not a number that can take any size");
        }

        var leaves = start.Leaves.Where(leaf => bound.Reaches(leaf.Node)).ToList();
        if (change.Operation != Operation.Set)
        {
            return [change];
        }

        var years = Enumerable.Range(0, settings.Horizon + 1 + SegmentLedger.YearsBeyondHorizon).Where(year => year >= StatedAssumptions.FirstYear(bound.Assumption) && !double.IsNaN(Basis.At(bound.Operand, year))).ToList();
        if (leaves.TrueForAll(leaf => !leaf.Basis.Final.Of(input).AsSpan().ContainsAnyExcept(0.0)))
        {
            return [change with { Operation = Operation.Add }];
        }

        return !bound.Assumption.IsYearly || bound.Assumption.IsAllocated || Risk.AreNested([.. leaves]) || leaves.Exists(leaf => years.Exists(year => !leaf.Basis.Final.Has(input, year)))
            ? throw Refusal("its distance from the plan is not one number for each node and year")
            : leaves.Select(leaf => change with
            {
                Operation = Operation.Add,
                Nodes = [leaf.Node.Path],
                Operand = new() { Values = new(years.Select(year => (settings.OpeningYear + year, Basis.At(bound.Operand, year) - leaf.Basis.Final[input, year]))) },
                From = null,
                To = null,
            });
    }
}
