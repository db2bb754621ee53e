using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>
/// A stress of everything at once. An assumption that only this brings into play, such as the limit of a layer or what
/// becomes of a tax loss, is on standby and not ignored.
/// </summary>
internal static class HardTimes
{
    private static readonly (Input Input, Operation Operation, double Value)[] FirstYear =
    [
        (Input.Inflation, Operation.Add, 0.05),
        (Input.LossRatio, Operation.Multiply, 3),
        (Input.AttritionalClaims, Operation.Multiply, 3),
        (Input.RunOffGain, Operation.Add, -0.5),
        (Input.PriceAction, Operation.Add, 0.05),
        (Input.EquityShock, Operation.Add, -0.3),
        (Input.RateShift, Operation.Add, 0.01),
        (Input.Downgrade, Operation.Add, 1),
    ];

    /// <summary>A year in which all goes wrong, then a plain one with a loss within each layer.</summary>
    public static BoundChange[][] Cases(Bench bench)
    {
        BoundChange[] withinLayers = [.. LossesThroughLayers(bench.Model, exhaust: false)];
        return withinLayers.Length > 0 && bench.Accepts(withinLayers)
            ? [AllAtOnce(bench), withinLayers]
            : [AllAtOnce(bench)];
    }

    /// <summary>Those of its changes that the model accepts.</summary>
    private static BoundChange[] AllAtOnce(Bench bench)
    {
        var model = bench.Model;
        var leaves = model.Scenarios[0].Leaves.ToList();
        List<BoundChange?> wanted =
        [
            .. FirstYear.Select(shock =>
                Bind(
                    model,
                    shock.Input,
                    shock.Operation,
                    shock.Value,
                    leaves.Where(leaf =>
                        leaf.Node.Uses(Assumptions.ForInput(shock.Input)) && leaf.Basis.Final.Has(shock.Input, 1)
                    )
                )
            ),
            .. LossesThroughLayers(model, exhaust: true),
            .. model.Steering.Rules.SelectMany(rule => rule.Changes(new(rule.Name, new(1), 0, Capital: 1))),
        ];
        BoundChange[] all = [.. wanted.OfType<BoundChange>()];
        return bench.Accepts(all)
            ? all
            : all.Aggregate(Array.Empty<BoundChange>(), (kept, next) =>
                bench.Accepts([.. kept, next]) ? [.. kept, next] : kept
            );
    }

    /// <summary>For each layer, one loss that ends within it, or three that exhaust it.</summary>
    private static IEnumerable<BoundChange> LossesThroughLayers(CompiledModel model, bool exhaust) =>
        from entity in model.Scenarios[0].Entities
        from treaty in entity.Treaties.Index()
        from law in LawInputs.All
        let layer = new TreatyTerms(treaty.Item.Basis.Final, 1).LayerOn(law.Kind)
        where layer is not null
        from number in Enumerable.Range(0, exhaust ? 3 : 1)
        let size = exhaust
            ? 4 * (layer!.Value.Retention + layer.Value.Limit)
            : layer!.Value.Retention + (layer.Value.Limit / 2)
        let input = law.Kind == LossKind.Event ? Input.NamedEvent : Input.NamedLoss
        let segment = entity.Segments[entity.Tree.Covered[treaty.Index][0]]
        let loss = Bind(model, input, Operation.Add, size, [segment], $"_hard{treaty.Index}x{number}")
        where loss is not null
        select loss;

    private static BoundChange? Bind(
        CompiledModel model,
        Input input,
        Operation operation,
        double value,
        IEnumerable<ResolvedNode> leaves,
        string suffix = ""
    )
    {
        var year = model.Model.Settings.Calendar.FirstPlanYear;
        var change = new Change(Assumptions.ForInput(input).Name + suffix, operation, Statement.FromNumber(value))
        {
            Nodes = [.. leaves.Select(leaf => leaf.Node.Path)],
            From = year,
            To = year,
        };
        return change.Nodes.Count == 0
            ? null
            : BoundChange.Bind(new(Scenario.Central), change, model.Model, model.Tree, model.Stated, new());
    }
}
