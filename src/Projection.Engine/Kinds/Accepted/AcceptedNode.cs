using Projection.Actuarial.Business.Accepted;
using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Direct;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Accepted;

/// <summary>Where the business of a segment that accepts a treaty comes from.</summary>
/// <param name="Cedants">One for each of the places accepted.</param>
/// <param name="ClosedYearShares">For each of them, see <see cref="Cedant.ClosedYearShare"/>.</param>
/// <param name="Rates">By year, the units of its currency for one of the cedant's.</param>
internal sealed record AcceptedSources(
    Modeling.Resolution.TreatyShare Accepted,
    TreatyNode Treaty,
    SegmentNode[] Cedants,
    double?[] ClosedYearShares,
    Timeline<double[]> Rates
);

/// <summary>A segment whose gross business is what another entity's segments cede to it.</summary>
/// <param name="planned">The same in the central plan, if the view of the valuation date departs from it.</param>
internal sealed class AcceptedNode(ResolvedNode segment, int horizon, AcceptedSources sources, SegmentNode? planned)
    : LedgerNode(segment, horizon, HashOwnInputs(sources), InputsOf(sources, planned))
{
    private static readonly Timeline<double[]> AtPar = Timeline.Constant<double[]>([1]);

    /// <summary>The rates that each year end expects for the later years.</summary>
    public static Timeline<double[]> Rates(ResolvedEntity reinsurer, ResolvedEntity cedant)
    {
        if (reinsurer.Currency == cedant.Currency)
        {
            return AtPar;
        }

        var ours = reinsurer.RatePaths ?? AtPar;
        var theirs = cedant.RatePaths ?? AtPar;
        var all = Timeline.Build(Timeline.Union(ours.Dates, theirs.Dates), moment =>
            Basis.Tabulate(Math.Max(ours[moment].Length, theirs[moment].Length), year =>
                Basis.At(theirs[moment], year) / Basis.At(ours[moment], year)
            )
        );

        // Moves of other currencies are no news to the segment.
        return Timeline.Build(
            [.. all.Dates.Where((_, i) => i == 0 || !all.Known[i].SequenceEqual(all.Known[i - 1]))],
            moment => all[moment]
        );
    }

    protected override NodeResult Compute(InputResults inputs)
    {
        var accepted = sources.Accepted;
        Cedant CedantOf(SegmentNode node, int i) =>
            new(
                node.Resolved.Basis,
                inputs[node].Ledger,
                new(inputs[sources.Treaty].Ledger, accepted.Places[i]),
                accepted.OpeningShares[i],
                sources.ClosedYearShares[i]
            );

        var asPlanned = planned is null ? null : inputs[planned].Ledger.Final;
        return new SegmentResult(
            Acceptance.Project(
                Resolved.Basis,
                [.. sources.Cedants.Select(CedantOf)],
                accepted.Share,
                sources.Rates,
                Horizon,
                asPlanned
            )
        );
    }

    private static GraphNode[] InputsOf(AcceptedSources sources, SegmentNode? planned) =>
        planned is null ? [sources.Treaty, .. sources.Cedants] : [sources.Treaty, .. sources.Cedants, planned];

    private static Hasher HashOwnInputs(AcceptedSources sources)
    {
        var hasher = new Hasher()
            .Add(sources.Accepted.Share)
            .Add<int>(sources.Accepted.Places)
            .Add<double>(sources.Accepted.OpeningShares)
            .Add<double>(Array.ConvertAll(sources.ClosedYearShares, share => share ?? double.NaN))
            .Add<int>(sources.Rates.Dates);
        return sources.Rates.Known.Aggregate(hasher, (all, known) => all.Add<double>(known));
    }
}
