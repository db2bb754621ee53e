using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>A scenario's changes as sentences.</summary>
internal static class ChangeWords
{
    /// <summary>The scenario's description, or else its changes.</summary>
    public static string Summary(ResolvedScenario scenario, Settings settings) =>
        scenario.Definition.Description.Length > 0
            ? scenario.Definition.Description
            : string.Join(' ', Describe(scenario, settings));

    /// <summary>Its own changes, without those of its parent.</summary>
    public static IEnumerable<string> Describe(ResolvedScenario scenario, Settings settings) =>
        scenario
            .Changes.Where(change => change.Scenario == scenario.Name)
            .Select(change => Describe(change, settings))
            .DefaultIfEmpty(scenario.Name == Scenario.Central ? T("The plan as stated.") : T("No change."));

    private static string Describe(BoundChange bound, Settings settings)
    {
        var change = bound.Change;
        var operand = bound.Change.Operand;
        string Value(double value) => Amount(value, change.Operation, bound.Assumption, settings);
        var verb = change.Operation switch
        {
            Operation.Set => T("is set to"),
            Operation.Add => T("changes by"),
            _ => T("is multiplied by"),
        };
        var what = operand switch
        {
            { Text: { } text } => text,
            { History: { } history } => T($"the {Names.SnakeCase(history.Method)} forecast of {history.Name}")
                + (history.Target is { } target ? T($", drawn to {Value(target)},") : ""),
            { Value: { } value } => Value(value),
            _ when bound.Assumption.IsYearly => Words.List(
                operand.Values.Select(entry => T($"{Value(entry.Value)} in {entry.Index}"))
            ) + (change.Interpolate ? T(", in a straight line between") : ""),
            _ => string.Join(Language.Current.NumberSeparator, operand.Values.Select(entry => Value(entry.Value))),
        };
        var where = change.Nodes.Count == 0 ? "" : T($" of {Words.List(change.Nodes, 6)}");
        var known = change.KnownFrom is { } date ? T($", known from {date:d MMMM yyyy}") : "";
        return $"{Words.Title(change.Assumption)}{where} {verb} {what}{When(bound)}{known}.";
    }

    private static string When(BoundChange bound) =>
        (bound.Change.From, bound.Change.To) switch
        {
            _ when !bound.Assumption.IsYearly => T(" from the valuation date"),
            (null, null) => bound.Change.Operand.Values.Count > 0 ? "" : T(" in every plan year"),
            ({ } from, null) => T($" from {from} on"),
            (null, { } to) => T($" up to {to}"),
            var (from, to) => from == to ? T($" in {from}") : T($" from {from} to {to}"),
        };

    private static string Amount(double value, Operation operation, Assumption assumption, Settings settings)
    {
        string sign;
        if (value < 0)
        {
            sign = "−";
        }
        else
        {
            sign = operation == Operation.Add && value > 0 ? "+" : "";
        }

        var isRate = assumption.Unit == Unit.Rate && assumption.Input != Actuarial.Plan.Input.RateShock;
        var size = Math.Abs(value);
        var points = size == 0.01 ? T(" point") : T(" points");
        var rateUnit = operation == Operation.Set ? Language.Current.PercentSign : points;
        return sign
            + operation switch
            {
                Operation.Multiply => T($"{size:#,0.######}"),
                _ when isRate => T($"{100 * size:#,0.######}{rateUnit}"),
                _ when assumption.Unit == Unit.Amount => T($"{size:#,0.######} ({settings.AmountLabel})"),
                _ when Words.IsYear(assumption, size) => $"{size}",
                _ => T($"{size:#,0.######}"),
            };
    }
}
