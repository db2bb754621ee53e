using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Reinsurance;

/// <summary>The premium that a segment ceded in the last closed year. No scenario changes it.</summary>
/// <param name="ByCession">That of the opening ceded provisions, then one for each treaty.</param>
internal readonly record struct ClosedYearCessions(double Total, double[] ByCession)
{
    /// <summary>
    /// Unless they are stated, its rate and its split among the treaties are those of the central plan's first year.
    /// </summary>
    public static ClosedYearCessions Estimate(CoveredSegment segment, CoveredSegment planned)
    {
        var opening = segment.Bases.At(0);
        var firstYear = new double[planned.Treaties.Length + 1];
        for (var t = 0; t < planned.Treaties.Length; t++)
        {
            firstYear[t + 1] = planned.Treaties[t][new Moment(0)].Premium[1];
        }

        var cededInFirstYear = firstYear.Sum();
        var firstEarned = planned.Gross.At(0).Accounts[Figure.EarnedPremium, 1];
        var rate = firstEarned == 0 ? 0 : cededInFirstYear / firstEarned;
        var total = opening.Or(Input.OpeningCededPremium, rate * segment.Gross.At(0).Accounts[Figure.EarnedPremium, 0]);

        var byCession = new double[firstYear.Length];
        for (var t = 0; t < planned.Treaties.Length; t++)
        {
            var asPlanned = cededInFirstYear == 0 ? 0 : firstYear[t + 1] / cededInFirstYear;
            byCession[t + 1] = total * (StatedShare(opening, t) ?? asPlanned);
        }

        // What no treaty of the plan explains went to the reinsurers of the opening provisions.
        var isUnexplained = cededInFirstYear == 0 || opening.Has(Input.OpeningCededSplit);
        byCession[0] = isUnexplained ? total - byCession.Sum() : 0;
        return new(total, byCession);
    }

    /// <summary>The stated share of the treaty at a place among the segment's. Null if there is no split.</summary>
    public static double? StatedShare(Basis opening, int place) =>
        opening.Has(Input.OpeningCededSplit) ? Flows.At(opening.Vector(Input.OpeningCededSplit), place) : null;
}
