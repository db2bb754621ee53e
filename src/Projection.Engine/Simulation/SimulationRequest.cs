using Projection.Engine.Results;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>What decides the draws of a path.</summary>
/// <param name="Scenario">The exact name of the scenario around which paths are drawn.</param>
internal sealed record Sampling(string Scenario, long Seed)
{
    /// <summary>The exact names of the risks that stay as planned.</summary>
    public string[] Without { get; init; } = [];

    /// <summary>
    /// For a tree, the children of each path in each of the first years. Paths are independent if it is empty.
    /// </summary>
    public int[] Branches { get; init; } = [];

    /// <summary>How many consecutive paths share the draws of a year.</summary>
    public int FamilyIn(int year) => Branches.Skip(year).Aggregate(1, (paths, children) => paths * children);
}

/// <param name="Probes">The measures whose values are kept, path by path.</param>
/// <param name="Targets">Those for which the overall solvency need is wanted.</param>
internal sealed record SimulationRequest(Sampling Sampling, int Paths, Probe[] Probes, CoverageTarget[] Targets)
{
    public const int MostPaths = 10_000_000;

    /// <summary>Two gigabytes of them.</summary>
    public const long MostValues = 250_000_000;

    public const int UsualBatch = 250;

    /// <summary>It changes no figure.</summary>
    public int BatchSize { get; init; } = UsualBatch;

    public string Scenario => Sampling.Scenario;

    public int Batches => ((Paths - 1) / BatchSize) + 1;

    public int PathsIn(int batch) => Math.Min(BatchSize, Paths - (batch * BatchSize));

    /// <summary>
    /// A column for each probe and year end, each target's need, each target's loss of the first year, then each rule:
    /// the year end at which it first fired, or 0.
    /// </summary>
    public int Columns(CompiledModel model) =>
        (Probes.Length * (model.Model.Settings.Horizon + 1))
        + (2 * Targets.Length)
        + model.RulesOf(model.Scenario(Scenario)).Length;

    /// <summary>Whether a brief projection gives a measure.</summary>
    public static bool IsInBrief(Probe probe)
    {
        var measure = Measures.ForFigure(probe.Figure);
        var onlyExplains =
            measure.Has(MeasureTrait.NeedsAllocation | MeasureTrait.RuleEffect) || Measures.Movement.Contains(measure);
        return !onlyExplains && probe.Path == probe.Top;
    }
}

/// <summary>The kept values of consecutive paths, column after column.</summary>
internal sealed record PathBatch(double[] Values) : NodeResult;
