using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Results;
using Projection.Engine.Rolling;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>A filed figure beside the model's own, at the valuation date.</summary>
internal sealed record FiledGap(string Node, Input Filed, double Stated, double Modelled)
{
    public double Gap => Stated - Modelled;

    public double Share => Gap == 0 ? 0 : Gap / Math.Abs(Stated != 0 ? Stated : Modelled);
}

/// <summary>What a validator would raise on a model.</summary>
/// <param name="Gaps">The largest share first.</param>
/// <param name="Defaults">The largest fall in coverage first.</param>
/// <param name="Untried">How many inputs and defaults a brief review had no time for.</param>
internal sealed record Review(
    IdleInput[] Ignored,
    MissingRisk[] Missing,
    FiledGap[] Gaps,
    DefaultEffect[] Defaults,
    int Untried
)
{
    /// <summary>About a second for the inputs, and as much for the defaults.</summary>
    private const double BriefWork = 12_000;

    /// <summary>Nodes times scenarios: a brief review of a larger model projects nothing.</summary>
    private const int LargestTried = 4_000;

    private const int MostAlike = 3;

    /// <summary>The scenarios in which the alternatives to the defaults were tried.</summary>
    public string[] Scenarios { get; init; } = [];

    /// <summary>The warnings that the central plan's results carry.</summary>
    public (string Node, Remark Remark)[] Remarks { get; init; } = [];

    /// <summary>Tries every input and default, however long that takes.</summary>
    /// <exception cref="InputException">A scenario cannot be projected.</exception>
    public static Review InFull(CompiledModel model, IProgress<double>? progress, CancellationToken cancellation) =>
        Make(model, double.PositiveInfinity, progress, cancellation);

    /// <summary>What every run can afford. The same model always gives the same one.</summary>
    public static Review InBrief(CompiledModel model, CancellationToken cancellation = default)
    {
        try
        {
            return Make(
                model,
                model.Model.Nodes.Count * model.Scenarios.Count > LargestTried ? 0 : BriefWork,
                null,
                cancellation
            );
        }
        catch (InputException)
        {
            // The run itself says which scenario cannot be projected, if it is asked for that one.
            return Make(model, work: 0, null, cancellation);
        }
    }

    /// <summary>The risks that move nothing around one scenario.</summary>
    public static IEnumerable<IdleInput> IdleRisks(
        CompiledModel model,
        ResolvedScenario around,
        CancellationToken cancellation
    ) => new IdleDecisions(new(model, BriefWork, cancellation), new(() => [])).Risks([around]);

    /// <summary>
    /// Names each ignored input that the model's own warnings do not, and each scenario that moves nothing.
    /// </summary>
    public IEnumerable<Fault> Warnings(RunResults run)
    {
        bool WasRun(IdleInput idle) =>
            idle.Kind != InputKind.ScenarioChange
            || run.Scenarios.Any(scenario => run.Model.Lineage(run.Model.Scenario(scenario.Name)).Contains(idle.Owner));
        return Ignored
            .Where(idle => WasRun(idle) && !run.Model.Warnings.Any(idle.IsNamedIn))
            .GroupBy(idle => (idle.Kind, idle.Assumption, Owner: idle.Kind == InputKind.Statement ? "" : idle.Owner))
            .SelectMany(alike => Joined([.. alike]))
            .Concat(UnmovedScenarios.Warnings(run));
    }

    /// <summary>Many statements of one assumption make one warning.</summary>
    private static IEnumerable<Fault> Joined(IdleInput[] alike) =>
        alike.Length <= MostAlike
            ? alike.Select(idle => idle.Warning)
            : [alike[0].Warning with { Cause = $"{alike[0].Cause}; nor does it in {alike.Length - 1} more places" }];

    private static Review Make(
        CompiledModel model,
        double work,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var bench = new Bench(model, work, cancellation);
        var hardTimes = new Lazy<BoundChange[][]>(() => HardTimes.Cases(bench));
        var decisions = new IdleDecisions(bench, hardTimes);
        var statements = new IdleStatements(bench, hardTimes);
        List<IdleInput> ignored = [.. decisions.Changes(), .. decisions.Actions(), .. decisions.Risks(model.Scenarios)];
        progress?.Report(0.2);
        ignored.AddRange(statements.Find());
        progress?.Report(0.6);

        bench.Renew();
        var trials = new DefaultTrials(bench);
        var defaults = trials.Ranked();
        var central = trials.Plans.FirstOrDefault();
        return new(
            [.. ignored],
            [.. MissingRisks.Find(model, central)],
            [
                .. GapsOf(model, central)
                    .Concat(LastingGapsOf(model, central))
                    .OrderByDescending(gap => Math.Abs(gap.Share)),
            ],
            defaults,
            decisions.Untried + statements.Untried + trials.Untried
        )
        {
            Scenarios = Array.ConvertAll(trials.Plans, plan => plan.Name),
            Remarks =
            [
                .. from top in central?.Tops ?? []
                from remark in top.Remarks.DistinctBy(remark => remark.Text)
                where remark.IsWarning
                select (top.Path, remark),
            ],
        };
    }

    private static IEnumerable<FiledGap> LastingGapsOf(CompiledModel model, ScenarioResult? central)
    {
        foreach (var (entity, result) in model.Scenarios[0].Entities.Zip(central?.Entities ?? []))
        {
            var basis = entity.Own.Basis.Final;
            var lasting = FiledFigures.Ratios.Select(one => one.Filed).Append(Input.FiledDeferredTax);
            foreach (var filed in lasting.Where(filed => basis.Has(filed)))
            {
                yield return new(result.Path, filed, basis[filed], result.Calibration!.ModelledValue(filed));
            }

            var ofSegments =
                from segment in entity.Segments.Zip(result.Calibration!.Segments)
                from filed in SegmentAlignment.Filed.Zip(segment.Second?.Modelled ?? [])
                let stated = segment.First.Basis.Final[filed.First]
                where !double.IsNaN(stated)
                select new FiledGap(segment.First.Node.Path, filed.First, stated, filed.Second);
            foreach (var gap in ofSegments)
            {
                yield return gap;
            }
        }
    }

    private static IEnumerable<FiledGap> GapsOf(CompiledModel model, ScenarioResult? central) =>
        from entity in model.Scenarios[0].Entities.Zip(central?.Entities ?? [])
        from filing in EntityRoll.Filings
        let basis = entity.First.Own.Basis.Final
        where basis.Has(filing.Filed)
        select new FiledGap(
            entity.Second.Path,
            filing.Filed,
            basis[filing.Filed],
            basis[filing.Filed] - entity.Second.Figures[filing.Difference, 0]
        );
}
