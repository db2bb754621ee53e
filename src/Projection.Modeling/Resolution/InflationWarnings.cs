using Projection.Actuarial.Plan;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Warns where a default keeps inflation from the claims.</summary>
internal static class InflationWarnings
{
    /// <summary>
    /// Under the default index_base, a departure from priced inflation does not reach the later accident years.
    /// </summary>
    public static void OfIndexBase(CompiledModel model, FaultList faults)
    {
        var unstated = model
            .Model.Nodes.Where(node =>
                node.DrivesOwnLedger && !model.Stated.Above(node, Names.SnakeCase(Input.IndexBase)).Any()
            )
            .Select(node => node.Path)
            .ToHashSet();
        if (unstated.Count == 0)
        {
            return;
        }

        IEnumerable<ResolvedNode> OnDefault(ResolvedScenario scenario) =>
            scenario
                .Entities.SelectMany(entity => entity.Segments)
                .Where(segment => unstated.Contains(segment.Node.Path) && Writes(segment.Basis.Final))
                .Where(segment =>
                    !Array.Exists(scenario.Changes, change =>
                        change.Assumption.Input == Input.IndexBase && change.Reaches(segment.Node)
                    )
                );

        var horizon = model.Model.Settings.Horizon;
        var scenarios = model
            .Scenarios.Where(scenario => OnDefault(scenario).Any(segment => Departs(segment.Basis.Final, horizon)))
            .ToList();
        var risks = model
            .Steering.Risks.Where(risk =>
                risk.Assumption.Input == Input.Inflation
                && OnDefault(model.Scenarios[0]).Any(segment => risk.Change.Reaches(segment.Node))
            )
            .ToList();
        List<string> causes =
        [
            .. scenarios.Select(scenario => $"scenario {scenario.Name}"),
            .. risks.Select(risk => $"the risk {risk.Name}"),
        ];
        if (causes.Count > 0)
        {
            faults.Warn(
                scenarios.Count > 0 ? scenarios[0].Definition.Source.Where : risks[0].Change.Where,
                $"Inflation departs from priced_inflation in {Names.Listed(causes)}, but by default index_base is accident_year, so new claims and the cover already sold bear none of the earlier years' departure",
                "State 'index_base: opening', or 'index_base: accident_year' if the loss ratios already hold it"
            );
        }
    }

    /// <summary>The central plan's inflation is also the priced one, unless that is stated.</summary>
    public static void OfEdit(Stated edited, CompiledModel model, FaultList faults)
    {
        if (edited.Assumption.Input == Input.Inflation && PricedFollows(edited, model).Any())
        {
            faults.Warn(
                Location.Unknown,
                $"{edited.Subject} moves no claim of the central plan, since priced_inflation follows it: reserves and loss ratios are taken to hold it already",
                "State priced_inflation, or change inflation in a scenario"
            );
        }
    }

    /// <summary>The segments under a statement of inflation whose priced inflation is that same one.</summary>
    public static IEnumerable<Node> PricedFollows(Stated inflation, CompiledModel model) =>
        model.Model.Nodes.Where(node =>
            node.DrivesOwnLedger
            && node.IsWithin(inflation.Key.Node)
            && !model.Stated.Above(node, Names.SnakeCase(Input.PricedInflation)).Any()
        );

    private static bool Writes(Basis basis) => basis.SeriesOf(Input.WrittenPremium) is not [0];

    private static bool Departs(Basis basis, int horizon) =>
        Enumerable.Range(1, horizon).Any(year => basis[Input.Inflation, year] != basis[Input.PricedInflation, year]);
}
