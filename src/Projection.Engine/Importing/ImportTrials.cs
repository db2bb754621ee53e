using Projection.Engine.Results;
using Projection.Engine.Reviewing;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Importing;

/// <summary>Projects the drafts of an imported model in this process, and keeps what they have in common.</summary>
internal sealed class ImportTrials(CancellationToken cancellation)
{
    private readonly Dictionary<(Model Model, string Scenario), EntityResult> known = [];
    private Bench? bench;

    /// <summary>The model over one year only, which is all that its opening figures need.</summary>
    /// <exception cref="InputException">The filing gives no valid model.</exception>
    public EntityResult Open(Model model) =>
        Project(model with { Settings = model.Settings with { Horizon = 1 } }, Scenario.Central);

    /// <exception cref="InputException">The filing gives no valid model.</exception>
    public EntityResult Project(Model model, string scenario)
    {
        if (!known.TryGetValue((model, scenario), out var result))
        {
            var compiled = CompiledModel.Compile(EditSteps.WithOnly(model, scenario));
            bench ??= new(compiled, double.PositiveInfinity, cancellation);
            result = known[(model, scenario)] = bench.Project(compiled, [scenario])![0].Entities[0];
        }

        return result;
    }
}
