using System.Collections.Concurrent;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>Projects batches of paths with the code of any scenario. Safe to share between threads.</summary>
internal sealed class Simulator
{
    private readonly CompiledModel model;
    private readonly SimulationRequest request;
    private readonly PathDraws draws;
    private readonly ManagementRule[] rules;
    private readonly bool isBrief;
    private readonly ConcurrentBag<Management> idle = [];

    /// <summary>The plan's own nodes, which a path reuses if no draw reaches them.</summary>
    private readonly Dictionary<Fingerprint, NodeResult> planned = [];

    public Simulator(CompiledModel model, SimulationRequest request)
    {
        this.model = model;
        this.request = request;
        draws = new(model, request.Sampling);
        rules = model.RulesOf(model.Scenario(request.Scenario));
        isBrief = request.Probes.Concat(model.Steering.Probes).All(SimulationRequest.IsInBrief);
        var management = NewManagement();
        management.Project([]);
        planned = new(management.Computed);
        idle.Add(management);
    }

    /// <summary>Of all that the batches depend on, the number of paths aside.</summary>
    public static Fingerprint FingerprintOf(CompiledModel model, SimulationRequest request)
    {
        var hasher = new Hasher()
            .Add<byte>(JournalWriter.Write(model.Model))
            .Add(EngineVersion.Fingerprint)
            .Add(request.Scenario)
            .Add<long>([request.Sampling.Seed])
            .Add<int>(request.Sampling.Branches)
            .Add<int>([request.Sampling.Without.Length, request.Probes.Length]);
        Array.ForEach(request.Sampling.Without, name => hasher.Add(name));
        Array.ForEach(request.Probes, probe => hasher.Add(probe.Path).Add((int)probe.Figure));
        Array.ForEach(request.Targets, target => hasher.Add(target.Top).Add(target.Coverage));
        return hasher.Finish();
    }

    /// <exception cref="InputException">
    /// A path leads to a position that cannot be valued. None is ever dropped.
    /// </exception>
    public PathBatch Compute(int first, int count, CancellationToken cancellation = default)
    {
        var management = idle.TryTake(out var free) ? free : NewManagement();
        var values = new double[request.Columns(model) * count];
        for (var path = 0; path < count; path++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                foreach (var (column, value) in Kept(management.Project(draws.ChangesOn(first + path))).Index())
                {
                    values[(column * count) + path] = value;
                }
            }
            catch (InputException refusal)
            {
                throw new InputException([
                    .. refusal.Faults.Select(fault =>
                        fault with
                        {
                            Cause = $"On path {first + path + 1}: {fault.Cause}",
                        }
                    ),
                ]);
            }
        }

        idle.Add(management);
        return new(values);
    }

    private Management NewManagement() =>
        new(new(model, request.Scenario), fingerprint => planned.GetValueOrDefault(fingerprint)) { IsBrief = isBrief };

    private IEnumerable<double> Kept(ScenarioResult result) =>
        request
            .Probes.SelectMany(result.ByYear)
            .Concat(request.Targets.Select(target => model.Steering.Appetite.SolvencyNeed(target, result)))
            .Concat(request.Targets.Select(target => OneYearLoss.OnPath(result, target.Top)))
            .Concat(
                rules.Select(rule =>
                    (double)(Array.Find(result.Firings, firing => firing.Rule == rule.Name)?.YearEnd ?? 0)
                )
            );
}
