using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Web.Reports.Plan;

/// <summary>A scenario's changes as sentences.</summary>
internal static class ChangeWords
{
    /// <summary>The scenario's description, or else its changes.</summary>
    public static string Summary(ResolvedScenario scenario, Settings settings) =>
        scenario.Definition.Description.Length > 0 ? scenario.Definition.Description : string.Join(' ', Of(scenario, settings));

    /// <summary>Its own changes, without those of its parent.</summary>
    public static IEnumerable<string> Of(ResolvedScenario scenario, Settings settings) => scenario.Changes
        .Where(change => change.Scenario == scenario.Name).Select(change => Of(change, settings))
        .DefaultIfEmpty(scenario.Name == Scenario.Central ? "The plan as stated." : "No change.");

    private static string Of(BoundChange bound, Settings settings)
    {
        var (change, operand) = (bound.Change, bound.Change.Operand);
        string Value(double value) => Amount(value, change.Operation, bound.Assumption, settings);
        var verb = change.Operation switch { Operation.Set => "is set to", Operation.Add => "changes by", _ => "is multiplied by" };
        var what = operand switch
        {
            { Text: { } text } => text,
            { History: { } history } => $"the {Names.Of(history.Method)} forecast of {history.Name}" + (history.Target is { } target ? $", drawn to {Value(target)}," : ""),
            { Value: { } value } => Value(value),
            _ when bound.Assumption.IsYearly => Words.List(operand.Values.Select(entry => $"{Value(entry.Value)} in {entry.Index}")) + (change.Interpolate ? ", in a straight line between" : ""),
            _ => string.Join(", ", operand.Values.Select(entry => Value(entry.Value))),
        };
        var where = change.Nodes.Count == 0 ? "" : $" of {Words.List(change.Nodes, 6)}";
        var known = change.KnownFrom is { } date ? $", known from {date:d MMMM yyyy}" : "";
        return $"{Words.Title(change.Assumption)}{where} {verb} {what}{When(bound)}{known}.";
    }

    private static string When(BoundChange bound) => (bound.Change.From, bound.Change.To) switch
    {
        _ when !bound.Assumption.IsYearly => " from the valuation date",
        (null, null) => bound.Change.Operand.Values.Count > 0 ? "" : " in every plan year",
        ({ } from, null) => $" from {from} on",
        (null, { } to) => $" up to {to}",
        var (from, to) => from == to ? $" in {from}" : $" from {from} to {to}",
    };

    private static string Amount(double value, Operation operation, Assumption assumption, Settings settings)
    {
        var sign = value < 0 ? "−" : operation == Operation.Add && value > 0 ? "+" : "";
        var isRate = assumption.Unit == Unit.Rate && assumption.Input != Actuarial.Plan.Input.RateShock;
        var size = Math.Abs(value);
        return sign + (operation == Operation.Multiply ? $"{size:#,0.######}"
            : isRate ? $"{100 * size:#,0.######}{(operation == Operation.Set ? "%" : size == 0.01 ? " point" : " points")}"
            : assumption.Unit == Unit.Amount ? $"{size:#,0.######} ({settings.AmountLabel})"
            : $"{size:#,0.######}");
    }
}
