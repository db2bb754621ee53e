using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>
/// Draws a path as the changes of a scenario, each known from its own year. Safe to share between threads.
/// </summary>
internal sealed class PathDraws
{
    private readonly CompiledModel model;
    private readonly Sampling sampling;
    private readonly RandomStream[] streams;
    private readonly Dictionary<(string, Input), int> followed = [];
    private readonly (int Index, RiskDraws Draws)[] active;
    private readonly (int Index, LossDraws Draws)[] compound;

    /// <exception cref="InputException">A risk cannot be drawn.</exception>
    public PathDraws(CompiledModel model, Sampling sampling)
    {
        this.model = model;
        this.sampling = sampling;
        streams = Array.ConvertAll(model.Steering.Risks, risk => Streams.Named(sampling.Seed, risk.Name));
        var drawn = model
            .Steering.Risks.Index()
            .Where(risk => !sampling.Without.Contains(risk.Item.Name))
            .ToLookup(risk => risk.Item.Law == RiskLaw.Compound);
        active = [.. drawn[false].Select(risk => (risk.Index, new RiskDraws(risk.Item, model, sampling, followed)))];
        compound = [.. drawn[true].Select(risk => (risk.Index, new LossDraws(risk.Item, risk.Index, model, sampling)))];
        var twice = drawn[true]
            .SelectMany(
                risk => risk.Item.LeavesIn(model.Scenario(sampling.Scenario)),
                (risk, leaf) => (Risk: risk.Item, leaf.Node.Path)
            )
            .GroupBy(hit => (hit.Risk.Assumption, hit.Path))
            .FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
        {
            throw new InputException(
                twice.Last().Risk.Change.Where,
                $"The risks {twice.First().Risk.Name} and {twice.Last().Risk.Name} both draw the losses of {twice.Key.Path}",
                "Give them different nodes"
            );
        }
    }

    /// <param name="path">From 0.</param>
    public List<BoundChange> ChangesOn(int path)
    {
        var changes = new List<BoundChange>();
        var envelopes = new Envelope?[followed.Count];
        var normals = new double[streams.Length];
        for (var year = 1; year <= model.Model.Settings.Horizon; year++)
        {
            // A risk that stays as planned is drawn all the same, so that the others keep their values.
            var ancestor = path / sampling.FamilyIn(year);
            for (var r = 0; r < normals.Length; r++)
            {
                normals[r] = streams[r].Normal(ancestor, year);
            }

            model.Steering.Dependence.Correlate(normals);
            foreach (var (index, draws) in active)
            {
                draws.Add(ancestor, year, normals[index], envelopes, changes);
            }

            foreach (var (index, draws) in compound)
            {
                draws.Add(ancestor, year, normals[index], changes);
            }
        }

        return changes;
    }

    /// <summary>
    /// The path as a scenario that a user could have written. Management rules fire in it as they did on the path.
    /// </summary>
    public Scenario AsScenario(int path, string name) =>
        new(name)
        {
            Parent = sampling.Scenario,
            Description = $"Path {path + 1} of the simulation with seed {sampling.Seed}.",
            Changes = [.. ChangesOn(path).Select(change => change.AsStated(model.Model.Settings))],
        };
}
