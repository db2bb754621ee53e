using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>A risk that a model leaves out.</summary>
/// <param name="Name">In a word or two, as a key.</param>
internal sealed record MissingRisk(string Name, string Node, string Text);

/// <summary>Finds the risks that no exposure, scenario or draw of a model stands for.</summary>
internal static class MissingRisks
{
    /// <param name="central">Null if it was not projected.</param>
    public static IEnumerable<MissingRisk> Find(CompiledModel model, ScenarioResult? central)
    {
        foreach (var entity in model.Scenarios[0].Entities)
        {
            var path = entity.Own.Node.Path;
            foreach (var gap in ExposureGaps(model, entity))
            {
                yield return new("catastrophe", path, gap.Cause);
            }

            foreach (
                var charge in Assumptions
                    .WithTrait(AssumptionTrait.EnteredCharge)
                    .Where(charge => charge.Max > 0 && entity.Own.Basis.Final.SeriesOf(charge.Input).Contains(0))
            )
            {
                yield return new(charge.Name, path, $"{path} enters {charge.Name} as zero");
            }
        }

        foreach (var used in model.Defaults.Where(used => used.Name == "issuer"))
        {
            yield return new(
                "concentration",
                used.Nodes[0],
                $"{used.Nodes[0]} has holdings that name no issuer, and so bear no concentration charge"
            );
        }

        foreach (var top in central?.Tops.Where(top => central.Group is null || top == central.Group) ?? [])
        {
            var unstressed = RiskModules.NotMovedBy(
                model.Scenarios.SelectMany(scenario => scenario.Changes).Select(change => change.Assumption.Input),
                top.Figures
            );
            if (unstressed.Length > 0)
            {
                yield return new("not_stressed", top.Path, $"No scenario stresses {RiskModules.InWords(unstressed)}");
            }

            var undrawn = RiskModules.Undrawn(model.Steering.Risks, top.Figures);
            if (model.Steering.Risks.Length > 0 && undrawn.Length > 0)
            {
                yield return new("not_drawn", top.Path, $"No simulated risk draws {RiskModules.InWords(undrawn)}");
            }
        }
    }

    /// <summary>The model's warnings on the catastrophe exposures that an entity lacks.</summary>
    public static IReadOnlyList<Fault> ExposureGaps(CompiledModel model, ResolvedEntity entity)
    {
        var faults = new FaultList();
        new MissingExposures(
            model.Model.Settings,
            [.. entity.Segments, .. entity.Treaties, entity.Own],
            entity.Tables,
            faults
        ).Warn();
        return faults.Warnings;
    }
}
