using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Tests.Support;

/// <summary>Short ways to write limits, rules and risks in a test.</summary>
internal static class SteeringBuilding
{
    public static Model Limit(this Model model, string name, string measure, params (string, Datum)[] cells) =>
        model.Row(SteeringTables.Limits, [("name", name), ("measure", measure), .. cells]);

    public static Model Rule(this Model model, string name, string assumption, params (string, Datum)[] cells) =>
        model.Row(SteeringTables.ManagementRules, [("name", name), ("assumption", assumption), .. cells]);

    public static Model Risk(
        this Model model,
        string name,
        string assumption,
        string law,
        params (string, Datum)[] cells
    ) => model.Row(SteeringTables.Risks, [("name", name), ("assumption", assumption), ("law", law), .. cells]);

    public static Model Correlate(this Model model, string risk, string other, double correlation) =>
        model.Row(SteeringTables.RiskCorrelations, ("risk", risk), ("other_risk", other), ("correlation", correlation));
}
