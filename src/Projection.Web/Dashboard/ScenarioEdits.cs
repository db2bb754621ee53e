using System.Net;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Live;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Dashboard;

/// <summary>The edits of whole scenarios.</summary>
internal static class ScenarioEdits
{
    public static Model Add(Model model, Scenario scenario) =>
        model with
        {
            Scenarios = [.. model.Scenarios, scenario with { Name = scenario.Name.Trim(), Source = default }],
        };

    /// <param name="seen">The scenario as the visitor saw it.</param>
    /// <param name="edited">Null removes it.</param>
    public static Model Replace(Model model, Scenario seen, Scenario? edited)
    {
        RequireUnchanged(model, seen);
        return model with
        {
            Scenarios = [.. model.Scenarios.Select(each => each.Name == seen.Name ? edited : each).OfType<Scenario>()],
        };
    }

    public static void RequireUnchanged(Model model, Scenario seen)
    {
        if (model.Scenarios.FirstOrDefault(each => Names.Same(each.Name, seen.Name)) != seen)
        {
            throw new RefusalException(
                HttpStatusCode.Conflict,
                T(
                    "Someone changed this scenario while you were editing it. Look at it as it now is, and send yours again if it still holds."
                )
            );
        }
    }
}
