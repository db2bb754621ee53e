using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Rolling;

/// <param name="Horizon">The plan years of the rolled model; by default as many as before.</param>
/// <param name="ShiftsScenarios">
/// Whether every change of a scenario moves a year later, rather than keeping its calendar years.
/// </param>
internal sealed record RollOptions(int? Horizon = null, bool ShiftsScenarios = false);

/// <param name="Model">
/// It opens on the planned closing position. It may be invalid, if its curve is now too short, say, and it has no
/// policy file.
/// </param>
/// <param name="Notes">What the user should review.</param>
internal sealed record RolledModel(Model Model, IReadOnlyList<RollNote> Notes);

/// <param name="About">The table whose actual rows would answer it, if any.</param>
internal sealed record RollNote(string Text, TableKind? About);

/// <summary>
/// Makes the closing position of the first plan year, in the central scenario, a model's opening one.
/// </summary>
internal static class RollForward
{
    /// <summary>What is kept of last year's plan below the entities.</summary>
    private static readonly Figure[] Headlines =
    [
        Figure.WrittenPremium,
        Figure.EarnedPremium,
        Figure.ClaimsIncurred,
        Figure.OutstandingClaims,
        Figure.GrossProvisions,
        Figure.BestEstimate,
        Figure.TechnicalResult,
        Figure.NetCombinedRatio,
    ];

    /// <exception cref="InputException">The central plan cannot be computed.</exception>
    public static RolledModel Roll(CompiledModel model, RollOptions? options = null)
    {
        options ??= new();
        var fired =
            model.RulesOf(model.Scenarios[0]).Length == 0
                ? []
                : new Management(new(model, Scenario.Central)).Project([]).Firings;
        var central = Management.After(model, Scenario.Central, fired);
        var known = new Dictionary<GraphNode, NodeResult>();
        NodeResult Result(GraphNode node) =>
            known.TryGetValue(node, out var result)
                ? result
                : known[node] = node.Compute([.. node.Inputs.Select(Result)]);
        var entities = central
            .Entities.Zip(new ScenarioGraph(model, central).Entities, (resolved, node) =>
            {
                var result = (EntityResult)Result(node);
                var (setup, sums) = node.Prepare(new(node.Inputs, [.. node.Inputs.Select(Result)], []));
                var projection = EntityProjection.Open(setup, sums);
                projection.Advance();
                return new ClosedEntity(resolved, result, setup, projection);
            })
            .ToList();

        var draft = new RollDraft(model, options.Horizon ?? model.Model.Settings.Horizon);
        RuleRoll.Apply(draft, fired);

        CalendarRoll.Statements(draft);
        ScenarioRoll.Apply(draft, options.ShiftsScenarios);
        foreach (var entity in entities)
        {
            for (var s = 0; s < entity.Resolved.Segments.Length; s++)
            {
                SegmentRoll.Apply(draft, entity, s);
            }

            TreatyRoll.Apply(draft, entity);
            EntityRoll.Apply(draft, entity);
        }

        new ReinsurerRoll(draft, entities, central.Reinsurance).Apply();
        ContractGroupRoll.Apply(draft, entities);
        TableRoll.Apply(draft, entities);
        CurveRoll.Apply(draft, entities);
        draft.Replace(
            TableKinds.PreviousPlan,
            entities
                .SelectMany(entity => entity.Result.Nodes)
                .SelectMany(node => Planned(node, model.Measures, model.Model.Settings))
        );
        return draft.Build();
    }

    private static IEnumerable<TableRow> Planned(NodeFigures node, IEnumerable<Measure> shown, Settings settings) =>
        from measure in node.Kind == NodeKind.Entity ? shown : Headlines.Select(Measures.ForFigure)
        from year in Enumerable.Range(1, settings.Horizon)
        where double.IsFinite(node.Figures[measure.Figure, year])
        select TableRow.Create(
            TableKinds.PreviousPlan,
            ("node", node.Path),
            ("year", settings.Calendar.YearOfPlan(year)),
            ("measure", measure.Name),
            ("value", node.Figures[measure.Figure, year] + 0.0)
        );
}
