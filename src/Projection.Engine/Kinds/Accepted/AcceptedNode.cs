using Projection.Actuarial.Business.Accepted;
using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Direct;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Accepted;

/// <summary>A segment whose gross business is what another entity's segments cede to it.</summary>
/// <param name="cedants">One for each of the places accepted.</param>
/// <param name="rates">By year, the units of its currency for one of the cedant's.</param>
internal sealed class AcceptedNode(
    ResolvedNode segment,
    int horizon,
    Modeling.Resolution.TreatyShare accepted,
    TreatyNode treaty,
    SegmentNode[] cedants,
    Timeline<double[]> rates
) : LedgerNode(segment, horizon, HashOwnInputs(accepted, rates), [treaty, .. cedants])
{
    /// <summary>The rates that each year end expects for the later years.</summary>
    public static Timeline<double[]> Rates(ResolvedEntity reinsurer, ResolvedEntity cedant, string modelCurrency)
    {
        if (reinsurer.Currency == cedant.Currency)
        {
            return Timeline.Constant<double[]>([1]);
        }

        double[] Series(ResolvedEntity entity, Moment moment) =>
            entity.Currency == modelCurrency
                ? [1]
                : [.. entity.Own.Basis[moment].SeriesOf(Input.ExchangeRate).TakeWhile(double.IsFinite)];
        var all = Timeline.Build(Timeline.Union(reinsurer.Own.Basis.Dates, cedant.Own.Basis.Dates), moment =>
        {
            var ours = Series(reinsurer, moment);
            var theirs = Series(cedant, moment);
            return Basis.Tabulate(Math.Max(ours.Length, theirs.Length), year =>
                Basis.At(theirs, year) / Basis.At(ours, year)
            );
        });

        // Other changes to the two entities are no news to the segment.
        return Timeline.Build(
            [.. all.Dates.Where((_, i) => i == 0 || !all.Known[i].SequenceEqual(all.Known[i - 1]))],
            moment => all[moment]
        );
    }

    protected override NodeResult Compute(InputResults inputs) =>
        new SegmentResult(
            Acceptance.Project(
                Resolved.Basis,
                [
                    .. cedants.Select(
                        (cedant, i) =>
                            new Cedant(
                                cedant.Resolved.Basis,
                                inputs[cedant].Ledger,
                                new(inputs[treaty].Ledger, accepted.Places[i]),
                                accepted.OpeningShares[i]
                            )
                    ),
                ],
                accepted.Share,
                rates,
                Horizon
            )
        );

    private static Hasher HashOwnInputs(Modeling.Resolution.TreatyShare accepted, Timeline<double[]> rates) =>
        rates.Known.Aggregate(
            new Hasher()
                .Add(accepted.Share)
                .Add<int>(accepted.Places)
                .Add<double>(accepted.OpeningShares)
                .Add<int>(rates.Dates),
            (hasher, known) => hasher.Add<double>(known)
        );
}
