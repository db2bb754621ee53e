using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>
/// The overall solvency need: the own funds at the valuation date that keep coverage at its target through the plan.
/// </summary>
/// <param name="Planned">On the scenario itself, with no draw.</param>
/// <param name="Simulated">With the target's probability.</param>
/// <param name="Held">The eligible own funds at the valuation date.</param>
internal sealed record SolvencyNeed(CoverageTarget Target, double Planned, double Simulated, double Held);

/// <summary>The kept values of all paths, and their statistics.</summary>
/// <param name="plan">The results of the scenario with no draw.</param>
internal sealed class SimulationResult(RunResults plan, SimulationRequest request)
{
    private readonly double[][] columns =
    [
        .. Enumerable.Range(0, request.Columns(plan.Model)).Select(_ => new double[request.Paths]),
    ];

    public CompiledModel Model => plan.Model;

    public Settings Settings => plan.Settings;

    public ScenarioResult Plan => plan.Scenarios[0];

    public SimulationRequest Request => request;

    public ManagementRule[] Rules => Model.RulesOf(Model.Scenario(request.Scenario));

    /// <summary>The risks that were found to move nothing, and so draw no part of the SCR.</summary>
    public IReadOnlyList<string> Idle { get; set; } = [];

    private int Years => Settings.Horizon + 1;

    /// <summary>Batches may come in any order, from any thread.</summary>
    public void Add(int first, PathBatch batch)
    {
        var count = batch.Values.Length / columns.Length;
        for (var column = 0; column < columns.Length; column++)
        {
            batch.Values.AsSpan(column * count, count).CopyTo(columns[column].AsSpan(first));
        }
    }

    /// <summary>One of the request's batches, as it was added.</summary>
    public PathBatch Batch(int number)
    {
        var count = request.PathsIn(number);
        var values = new double[count * columns.Length];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column].AsSpan(number * request.BatchSize, count).CopyTo(values.AsSpan(column * count));
        }

        return new(values);
    }

    /// <summary>By path.</summary>
    public double[] Values(Probe probe, int year) => columns[(Array.IndexOf(request.Probes, probe) * Years) + year];

    /// <summary>
    /// Over the paths on which the measure is defined, with their share. A quantile for which they are too few is NaN.
    /// </summary>
    public (SimulatedDistribution Distribution, double Defined) Distribution(
        Probe probe,
        int year,
        IReadOnlyList<double> levels
    )
    {
        var defined = Array.FindAll(Values(probe, year), double.IsFinite);
        var found =
            defined.Length == 0
                ? new(double.NaN, double.NaN, [])
                : SimulatedDistribution.FromSample(defined, levels, defined);
        return (
            found with
            {
                Quantiles =
                [
                    .. levels.Select(
                        (level, k) => defined.Length < Frequency.PathsFor(level) ? double.NaN : found.Quantiles[k]
                    ),
                ],
            },
            (double)defined.Length / request.Paths
        );
    }

    /// <summary>The probability of a breach at any year end from the first to the last, both included.</summary>
    public Frequency Breach(Limit limit, int first, int last)
    {
        var years = Enumerable
            .Range(first, last - first + 1)
            .Select(year => (Year: year, Values: Values(limit.Probe, year)))
            .ToArray();
        return FrequencyOf(path => Array.Exists(years, end => limit.IsBreached(end.Year, end.Values[path])));
    }

    /// <summary>The probability that a rule has fired by a year end.</summary>
    public Frequency Fired(ManagementRule rule, int year)
    {
        var first = columns[
            (request.Probes.Length * Years)
                + (2 * request.Targets.Length)
                + Array.FindIndex(Rules, other => other.Name == rule.Name)
        ];
        return FrequencyOf(path => first[path] > 0 && first[path] <= year);
    }

    public SolvencyNeed Need(CoverageTarget target) =>
        new(
            target,
            Model.Steering.Appetite.SolvencyNeed(target, Plan),
            request.Paths < Frequency.PathsFor(target.Confidence)
                ? double.NaN
                : SimulatedDistribution.FromSample(Needs(target), [target.Confidence]).Quantiles[0],
            Plan.Read(new(target.Top, Figure.EligibleOwnFunds), 0)
        );

    public OneYearLoss Loss(CoverageTarget target)
    {
        var byPath = columns[
            (request.Probes.Length * Years) + request.Targets.Length + Array.IndexOf(request.Targets, target)
        ];
        var loss =
            request.Paths < Frequency.PathsFor(OneYearLoss.Level)
                ? double.NaN
                : SimulatedDistribution.FromSample(byPath, [OneYearLoss.Level]).Quantiles[0];
        var figures = Plan.Find(target.Top)!.Figures;
        // The group, and a reinsurer of other entities, bear what is drawn elsewhere.
        var bearsAll =
            Model.Tree.Group?.Path == target.Top
            || Model.Model.Nodes.Any(node => node.TakesTreaty && node.Entity == target.Top);
        var scenario = Model.Scenario(request.Scenario);
        var drawn = Model
            .Steering.Risks.Where(risk => !request.Sampling.Without.Contains(risk.Name) && !Idle.Contains(risk.Name))
            .Where(risk => bearsAll || Array.Exists(risk.LeavesIn(scenario), leaf => leaf.Node.Entity == target.Top));
        return new(
            target.Top,
            loss - OneYearLoss.OnPath(Plan, target.Top),
            loss,
            figures[Figure.Scr, 0],
            RiskModules.Undrawn([.. drawn], figures)
        );
    }

    /// <summary>The number, from 1, of the path whose need is the given quantile of all paths'.</summary>
    public int PathAt(CoverageTarget target, double level) =>
        1 + Array.IndexOf(Needs(target), SimulatedDistribution.FromSample(Needs(target), [level]).Quantiles[0]);

    /// <summary>By path.</summary>
    public double[] Needs(CoverageTarget target) =>
        columns[(request.Probes.Length * Years) + Array.IndexOf(request.Targets, target)];

    private Frequency FrequencyOf(Func<int, bool> happens) =>
        Frequency.Count(request.Paths, happens, request.Sampling.FamilyIn(1));
}
