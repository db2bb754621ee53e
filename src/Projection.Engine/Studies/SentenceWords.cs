using System.Globalization;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Engine.Studies;

/// <summary>Words values as a study's answer gives them.</summary>
internal static class SentenceWords
{
    /// <summary>A target or a probability that the user stated, which rounding could turn into a certainty.</summary>
    public static string ExactPercent(double share) => $"{(decimal)share * 100:0.########}%";

    /// <summary>Nothing for the central scenario.</summary>
    public static string InScenario(string name) => name == Scenario.Central ? "" : $" in the scenario {name}";

    /// <summary>An amount, in the unit and the currency of a node.</summary>
    public static string Amount(this StudyContext context, double value, string path) =>
        context.Value(value, Unit.Amount, path);

    public static string Value(this StudyContext context, double value, Unit unit, string path)
    {
        if (!double.IsFinite(value))
        {
            return "undefined";
        }

        var number = value.ToString(Math.Abs(value) < 1000 ? "0.##" : "N0", CultureInfo.InvariantCulture);
        return unit switch
        {
            Unit.Rate => value.ToString("0.0#%", CultureInfo.InvariantCulture),
            Unit.Amount => $"{number} {context.Settings.AmountsIn(CurrencyOf(context, path))}",
            _ => number,
        };
    }

    /// <summary>That of the node's entity. The group and its members are in the model's.</summary>
    private static string CurrencyOf(StudyContext context, string path)
    {
        var top = path.Split('/')[0];
        return Array.Find(context.Model.Scenarios[0].Entities, entity => entity.Own.Node.Path == top)?.Currency
            ?? context.Settings.Currency;
    }
}
