using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Explanations;

/// <summary>
/// Retraces how one node came by one year's value: inheritance or a split, a triangle, alignment, then the scenario's
/// changes.
/// </summary>
internal sealed class OriginFinder(ScenarioView view)
{
    private int Opening => view.Settings.OpeningYear;

    /// <param name="year">From 0, the valuation date.</param>
    /// <param name="seenAt">The year end whose knowledge counts.</param>
    /// <returns>Each origin, with the other subjects that it reads.</returns>
    public IEnumerable<(Origin Origin, Subject[] Inputs)> Find(Node node, string name, int year, int seenAt)
    {
        var assumption = Assumptions.Find(name)!;
        var changes = view
            .Scenario.Changes.Where(change =>
                change.Assumption == assumption
                && change.Reaches(node)
                && change.KnownAt <= seenAt
                && !double.IsNaN(Basis.At(change.Operand, assumption.IsYearly ? year : 0))
            )
            .ToList();

        // A change that sets the value leaves nothing of what came before it.
        var lastSet = changes.FindLastIndex(change => change.Change.Operation == Operation.Set);
        var central = lastSet >= 0 ? [] : Central(node, assumption, name, year, seenAt);
        return central.Concat(changes.Skip(lastSet).Select(change => Changed(change, node, year)));
    }

    private static ModelItem Item(Stated stated) =>
        new(ItemKind.Statement, stated.Key.Node, stated.Key.Assumption, stated.Where);

    private static string Number(double value, Assumption assumption) =>
        assumption.Unit == Unit.Rate ? $"{value * 100:0.####}%" : $"{value:#,0.######}";

    private IEnumerable<(Origin, Subject[])> Central(
        Node node,
        Assumption assumption,
        string name,
        int year,
        int seenAt
    )
    {
        var stated = view
            .Model.Stated.Above(node, name)
            .FirstOrDefault(candidate =>
                assumption.Shape == Shape.Text
                || (
                    !double.IsNaN(Basis.At(candidate.Series, year))
                    && (candidate.Key.Node == node.Path || !assumption.IsTarget)
                )
            );
        if (FromTriangle(node, assumption, stated) is { } estimated)
        {
            return [estimated];
        }

        var aligned = Aligned(node, assumption, year).ToList();
        if (stated is not null)
        {
            return aligned.Prepend(FromStatement(node, stated, year));
        }

        return aligned.Count > 0 ? aligned : ByDefault(node, assumption, year, seenAt);
    }

    private (Origin, Subject[]) FromStatement(Node node, Stated stated, int year)
    {
        var statement = stated.Statement;
        var assumption = stated.Assumption;
        var calendar = Opening + year;
        var last = statement.Values.Count > 0 ? statement.CrystalliseAfter ?? statement.Values.Last : int.MaxValue;
        var (derivation, how) = statement switch
        {
            _ when !assumption.IsYearly => (Derivation.Stated, "stated"),
            _ when statement.Exceptions[calendar] is not null => (Derivation.Exception, "stated for single years"),
            { History: { } history } => (Derivation.Forecast, Forecast(history, assumption)),
            _ when calendar <= last => (Derivation.Stated, "stated"),
            _ when Basis.At(stated.Base, year) == statement.Values[last] => (
                Derivation.Crystallised,
                $"held at its {last} value, stated"
            ),
            _ => (Derivation.Crystallised, $"extended on its trend from {last}, stated"),
        };
        if (stated.Key.Node == node.Path)
        {
            how += " on the node";
        }
        else
        {
            how += stated.Key.Node == Node.Root ? " for the whole model and inherited" : $" on {stated.Key.Node}";
        }

        Subject[] inputs;
        if (derivation == Derivation.Forecast)
        {
            inputs = [new(SubjectKind.Table, TableKinds.Histories.Name, node.Entity)];
        }
        else if (assumption.Input == Input.Triangle)
        {
            inputs = [new(SubjectKind.Table, TableKinds.Triangles.Name, node.Entity)];
        }
        else
        {
            inputs = assumption.Input == Input.Rules ? Overrides(node) : [];
        }

        if (stated.Key.Node == node.Path || stated.Key.Node == Node.Root)
        {
            return (new(derivation, how, Item(stated)), inputs);
        }

        var above = view.Model.Tree[stated.Key.Node]!;
        if (!assumption.IsAllocated || view.Segments(above).Count() == 1)
        {
            return (new(derivation, how + " and inherited", Item(stated)), inputs);
        }

        var total = assumption.Shape == Shape.ByAccidentYear ? stated.Series.Sum() : Basis.At(stated.Series, year);
        var key = statement.Key ?? Names.SnakeCase(ComputedKey.WrittenPremium);
        return (
            new(Derivation.Split, $"a share of {Number(total, assumption)} by {key}, {how}", Item(stated)),
            [.. inputs, .. Keys(key, assumption, view.Segments(above), year)]
        );
    }

    private static string Forecast(HistorySource history, Assumption assumption) =>
        $"forecast from the history {history.Name} by {Names.SnakeCase(history.Method)}{(history.Target is { } target ? $" toward {Number(target, assumption)}" : "")}, as stated";

    private IEnumerable<Subject> Keys(string key, Assumption split, IEnumerable<Node> segments, int year)
    {
        Figure[]? figures = !split.TakesComputedKeys
            ? null
            : Names.Parse<ComputedKey>(key) switch
            {
                ComputedKey.WrittenPremium => [Figure.WrittenPremium],
                ComputedKey.EarnedPremium => [Figure.EarnedPremium],
                ComputedKey.Policies => [Figure.Policies],
                ComputedKey.Claims => [Figure.UltimateClaims],
                ComputedKey.Provisions => [Figure.Upr, Figure.OutstandingClaims],
                _ => null,
            };
        var when = Opening + Math.Min(year, view.Settings.Horizon);
        return segments.SelectMany(segment =>
            figures?.Select(figure => new Subject(
                SubjectKind.Measure,
                Measures.ForFigure(figure).Name,
                segment.Path,
                when
            ))
            ?? [view.Assumption(Assumptions.StoredName(key)!, segment, year)]
        );
    }

    private (Origin, Subject[])? FromTriangle(Node node, Assumption assumption, Stated? stated)
    {
        if (
            assumption.Input is not (Input.Pattern or Input.OpeningReserves)
            || view.Model.Stated.Above(node, Assumptions.ForInput(Input.Triangle).Name).FirstOrDefault()
                is not { } named
            || (
                assumption.Input == Input.Pattern
                    ? stated?.Key.Node.Length >= named.Key.Node.Length
                    : stated is not null || named.Key.Node != node.Path
            )
        )
        {
            return null;
        }

        Input[] choices =
        [
            Input.Triangle,
            Input.TriangleAverage,
            Input.TriangleWindow,
            Input.TrianglePooling,
            Input.TriangleTailFactor,
            Input.TriangleTailCurve,
        ];
        return (
            new(Derivation.Triangle, $"from the chain ladder of the triangle {named.Statement.Text}", Item(named)),
            [.. choices.Select(input => view.Assumption(Assumptions.ForInput(input).Name, node, 0))]
        );
    }

    /// <summary>The nearest target of the year is the one that moves a segment.</summary>
    private IEnumerable<(Origin, Subject[])> Aligned(Node node, Assumption assumption, int year) =>
        StatementLine
            .Volumes.Concat(StatementLine.Costs)
            .Where(line => line.Adjustment == assumption.Input && year <= view.Settings.Horizon)
            .SelectMany(line => view.Model.Stated.Above(node, Assumptions.ForInput(line.Target).Name))
            .Where(target => !double.IsNaN(Basis.At(target.Series, year)))
            .Take(1)
            .Select(target =>
                (
                    new Origin(
                        Derivation.Aligned,
                        $"aligned so that {target.Key.Node} meets its {target.Key.Assumption} in the central plan",
                        Item(target)
                    ),
                    new[] { view.Assumption(target.Key.Assumption, view.Model.Tree[target.Key.Node]!, year) }
                )
            );

    private IEnumerable<(Origin, Subject[])> ByDefault(Node node, Assumption assumption, int year, int seenAt)
    {
        Subject Stating(Input input) =>
            view.Assumption(
                Assumptions.ForInput(input).Name,
                node,
                seenAt,
                (year - seenAt) switch
                {
                    0 => Reach.ThisYear,
                    1 => Reach.NextYear,
                    > 1 => Reach.Later,
                    _ => Reach.SoFar,
                }
            );
        Subject[] At(int when, params Figure[] figures) =>
            when > view.Settings.Horizon
                ? []
                :
                [
                    .. figures.Select(figure => new Subject(
                        SubjectKind.Measure,
                        Measures.ForFigure(figure).Name,
                        node.Path,
                        Opening + when
                    )),
                ];
        Subject[] inputs = assumption.Fallback is { } other
            ? [Stating(other)]
            : assumption.Input switch
            {
                Input.OpeningWrittenPremium => [Stating(Input.OpeningPolicies), Stating(Input.OpeningAveragePremium)],
                Input.OpeningEarnedPremium => At(0, Figure.WrittenPremium),
                Input.PriorEarnedPremium => At(0, Figure.EarnedPremium),
                Input.OpeningCededPremium =>
                [
                    .. At(1, Figure.CededPremium, Figure.EarnedPremium),
                    .. At(0, Figure.EarnedPremium),
                ],
                Input.UprRate => At(0, Figure.Upr, Figure.WrittenPremium),
                Input.AnnuityGrowth => At(year, Figure.PremiumGrowth),
                Input.AnnuityDuration => At(0, Figure.AnnuityReserve, Figure.AnnuityPayments),
                Input.CededReserveRatio => At(
                    0,
                    Figure.CededProvisions,
                    Figure.OutstandingClaims,
                    Figure.HandlingReserve
                ),
                Input.ExposureFactor => [.. At(year, Figure.EarnedPremium), .. At(1, Figure.EarnedPremium)],
                Input.SymmetricAdjustment when year > 0 =>
                [
                    .. new[] { Input.EquityGrowth, Input.EquityShock }.Select(input =>
                        view.Assumption(Assumptions.ForInput(input).Name, node, year, Reach.SoFar)
                    ),
                    view.Assumption(assumption.Name, node, 0),
                ],
                Input.SymmetricAdjustment => [Stating(Input.OpeningEquityIndex)],
                Input.Rules => Overrides(node),
                _ => [],
            };
        string how;
        if (assumption.DefaultText is null)
        {
            how = "not stated";
        }
        else
        {
            how = double.IsNaN(assumption.Default) ? $"by default {assumption.DefaultText}" : "by default";
        }

        yield return (new(Derivation.Default, how), inputs);

        // It follows the central inflation, which a scenario's own would misrepresent.
        foreach (
            var (origin, read) in assumption.Input == Input.PricedInflation
                ? Central(node, Assumptions.ForInput(Input.Inflation), Names.SnakeCase(Input.Inflation), year, seenAt)
                : []
        )
        {
            if (origin.Item is not null)
            {
                yield return (origin, read);
            }
        }
    }

    private Subject[] Overrides(Node node) =>
        view.Model.Model.Rows(TableKinds.RuleOverrides).Count > 0
            ? [new(SubjectKind.Table, TableKinds.RuleOverrides.Name, node.Entity)]
            : [];

    private (Origin, Subject[]) Changed(BoundChange bound, Node node, int year)
    {
        var change = bound.Change;
        var assumption = bound.Assumption;
        var operand = Basis.At(bound.Operand, assumption.IsYearly ? year : 0);
        string amount;
        if (change.Operand.History is { } history)
        {
            amount = $"the forecast of the history {history.Name}";
        }
        else if (change.Operand.Values.Count > 1 && assumption.IsYearly && view.Settings.Horizon < year)
        {
            amount = "its path";
        }
        else
        {
            amount = change.Operation == Operation.Multiply ? $"{operand:0.######}" : Number(operand, assumption);
        }

        var how = change.Operation switch
        {
            Operation.Set => change.Operand.History is null ? "set" : $"set to {amount}",
            Operation.Add => $"moved by {(operand > 0 && char.IsAsciiDigit(amount[0]) ? "+" : "")}{amount}",
            _ => $"multiplied by {amount}",
        };
        if (bound.Rule is { } rule)
        {
            return (
                new(
                    Derivation.Scenario,
                    $"{how} by the management rule {rule}",
                    new(ItemKind.Table, "", SteeringTables.ManagementRules.Name, bound.Where)
                ),
                []
            );
        }

        var reached = view.Entity(node).Tree.Segments.Where(bound.Reaches).ToList();
        var key =
            assumption is { IsAllocated: true, Scope: Scope.Segment }
            && change.Operation != Operation.Multiply
            && reached.Count > 1
                ? change.Operand.Key ?? Names.SnakeCase(ComputedKey.WrittenPremium)
                : null;
        var place = view
            .Model.Model.Scenarios.First(scenario => scenario.Name == bound.Scenario)
            .Changes.Index()
            .First(entry => ReferenceEquals(entry.Item, change))
            .Index;
        return (
            new(
                Derivation.Scenario,
                $"{how} in scenario {bound.Scenario}{(key is null ? "" : $", for a total of {Number(operand, assumption)} split by {key}")}",
                new(ItemKind.Change, bound.Scenario, assumption.Name, bound.Where) { Place = place }
            ),
            [.. key is null ? [] : Keys(key, assumption, reached, year)]
        );
    }
}
