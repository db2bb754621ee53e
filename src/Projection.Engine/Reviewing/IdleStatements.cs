using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>
/// Finds the stated assumptions that are ignored: no other value of them moves a result, in any scenario or in
/// <see cref="HardTimes"/>.
/// </summary>
internal sealed class IdleStatements(Bench bench, Lazy<BoundChange[][]> hardTimes)
{
    /// <summary>A small step first, and then far enough for a floor or a cap to bind.</summary>
    private static readonly double[] Factors = [0.9, 0, 10];

    private readonly CompiledModel model = bench.Model;

    /// <summary>How many could not be tried for lack of work.</summary>
    public int Untried { get; private set; }

    public IEnumerable<IdleInput> Find()
    {
        var leaves = model.Scenarios[0].Leaves.ToList();
        foreach (
            var stated in model
                .Model.Nodes.Select(node => node.Path)
                .Prepend(Node.Root)
                .SelectMany(model.Stated.On)
                .Where(CanBeIdle)
        )
        {
            ResolvedNode[] users =
            [
                .. leaves.Where(leaf => leaf.Node.IsWithin(stated.Key.Node) && leaf.Node.Uses(stated.Assumption)),
            ];
            if (Judge(stated, users) is (true, var reason))
            {
                yield return new(InputKind.Statement, stated.Key.Node, stated.Key.Assumption, stated.Where, reason);
            }
        }
    }

    /// <summary>A name, a nil and a default spelt out say nothing that could be lost.</summary>
    private static bool CanBeIdle(Stated stated)
    {
        var assumption = stated.Assumption;
        var isNil = assumption.Shape != Shape.Choice && !Array.Exists(stated.Series, value => value is > 0 or < 0);
        var isDefault = Array.TrueForAll(stated.Series, value => double.IsNaN(value) || value == assumption.Default);
        var describes =
            assumption.Input
            is Input.Region
                or Input.Undertaking
                or Input.Established
                or Input.ShareCapital
                or Input.Rules
                or Input.OpeningEquityIndex;
        // It counts only above a threshold of growth, and is rightly stated below it.
        var isPriorPremium = assumption.Input == Input.PriorEarnedPremium;
        return !(
            isPriorPremium
            || isNil
            || isDefault
            || describes
            || assumption.IsTarget
            || assumption.Shape == Shape.Text
            || assumption.Has(AssumptionTrait.ServesStudies)
        );
    }

    /// <summary>The same statement with another value, as a change that comes before all others.</summary>
    private static BoundChange Changed(Stated stated, ResolvedNode[] takers, double factor)
    {
        var assumption = stated.Assumption;
        double Scaled(double value) =>
            assumption.Unit == Unit.Number && value > 1 && double.IsInteger(value)
                ? Math.Floor(value * factor)
                : value * factor;
        var operand = assumption switch
        {
            { IsPattern: true } => [.. stated.Series.Select((share, age) => age == 0 ? share - 0.1 : share), 0.1],
            { Shape: Shape.Choice } => [factor],
            { IsAllocated: true } => Array.ConvertAll(stated.Series, value => double.IsNaN(value) ? value : factor),
            _ => Array.ConvertAll(stated.Series, value => Math.Clamp(Scaled(value), assumption.Min, assumption.Max)),
        };
        var change = new Change(
            stated.Key.Assumption,
            assumption.IsAllocated ? Operation.Multiply : Operation.Set,
            new()
        );
        return new(
            Scenario.Central,
            change,
            assumption,
            Array.ConvertAll(takers, leaf => leaf.Node.Path),
            operand,
            KnownAt: 0
        );
    }

    private (bool IsIdle, string? Reason) Judge(Stated stated, ResolvedNode[] users)
    {
        var assumption = stated.Assumption;
        if (assumption.Input == Input.Key)
        {
            return (!IsUsedAsKey(stated.Key.Assumption), "no amount is split by it");
        }

        if (assumption.IsTriangleOption)
        {
            return (!Array.Exists(users, leaf => Risk.TriangleOf(leaf, model) is not null), "no triangle is named");
        }

        var takers = assumption.IsAllocated ? users : Array.FindAll(users, leaf => Takes(leaf, stated));
        if (takers.Length == 0)
        {
            return (true, users.Length == 0 ? "nothing under it uses it" : "every node under it states its own");
        }

        var isOnlyDrawn =
            assumption.Has(AssumptionTrait.OfLossLaw)
            && Array.Exists(model.Steering.Risks, risk => risk.Losses is not null);
        if (isOnlyDrawn || IsUsedAsKey(stated.Key.Assumption))
        {
            return (false, null);
        }

        // A value that is refused shows that the assumption is read.
        var effect = Trials(stated, takers).FirstOrDefault(each => each != Effect.None, Effect.None);
        Untried += effect == Effect.Untried ? 1 : 0;
        var pricedFollows = assumption.Input == Input.Inflation && InflationWarnings.PricedFollows(stated, model).Any();
        return effect == Effect.None
            ? (
                true,
                pricedFollows
                    ? "priced_inflation follows it, and no scenario departs from that"
                    : IdleReasons.Find(assumption, takers, model.Scenarios[0])
            )
            : (false, null);
    }

    private bool IsUsedAsKey(string name) =>
        model
            .Model.Statements.Values.Concat(
                model.Model.Scenarios.SelectMany(scenario => scenario.Changes).Select(change => change.Operand)
            )
            .Any(statement => statement.Key is { } key && Names.Same(key, name));

    /// <summary>Whether a leaf takes some year of a statement, and not a nearer one's.</summary>
    private bool Takes(ResolvedNode leaf, Stated stated) =>
        Enumerable
            .Range(0, stated.Assumption.IsYearly ? model.Stated.LastYear + 1 : 1)
            .Any(year => HiddenEdits.Nearer(model, leaf.Node, stated, year) is null);

    private IEnumerable<Effect> Trials(Stated stated, ResolvedNode[] takers)
    {
        var assumption = stated.Assumption;
        var isInflation = assumption.Input == Input.Inflation;
        double[] values =
            assumption.Shape == Shape.Choice
                ?
                [
                    .. Enumerable
                        .Range(0, assumption.Choices.Count)
                        .Where(choice => choice != stated.Series[0])
                        .Select(choice => (double)choice),
                ]
                : Factors;
        var others = values.Select(value => Variation(stated, takers, value)).ToList();
        foreach (var changes in Circumstances(isInflation))
        {
            foreach (var other in others)
            {
                yield return bench.Compare(changes, [.. other, .. changes], withCounts: true);
            }
        }

        // What is read while the model is calibrated is out of a change's reach.
        var without = model.Model with { Statements = model.Model.Statements.Remove(stated.Key) };
        yield return bench.Compare(without) is var removed && removed == Effect.Refused ? Effect.None : removed;
    }

    /// <summary>Priced inflation moves with the central plan's, wherever it is not stated.</summary>
    private BoundChange[] Variation(Stated stated, ResolvedNode[] takers, double value)
    {
        var change = Changed(stated, takers, value);
        string[] following =
            stated.Assumption.Input == Input.Inflation
                ? [.. InflationWarnings.PricedFollows(stated, model).Select(node => node.Path).Intersect(change.Nodes)]
                : [];
        return following.Length == 0
            ? [change]
            : [change, change with { Assumption = Assumptions.ForInput(Input.PricedInflation), Nodes = following }];
    }

    private IEnumerable<BoundChange[]> Circumstances(bool isInflation)
    {
        yield return model.Scenarios[0].Changes;
        if (!isInflation || Array.Exists(model.Steering.Risks, risk => risk.Assumption.Input == Input.Inflation))
        {
            foreach (var changes in hardTimes.Value)
            {
                yield return changes;
            }
        }

        foreach (var scenario in model.Scenarios.Skip(1))
        {
            yield return scenario.Changes;
        }
    }
}
