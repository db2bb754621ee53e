using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Gross premiums earned in the year just closed and in the one before, as operational risk reads them.
/// </summary>
internal readonly record struct EarnedPremiums(double NonLife, double PreviousNonLife, double Life, double PreviousLife)
{
    /// <param name="accounts">The entity's, up to the year end.</param>
    public static EarnedPremiums UpTo(YearEnd yearEnd, EntitySegment[] segments, Figures accounts)
    {
        var life = LifePremium(segments, yearEnd);
        var previousLife = LifePremium(segments, yearEnd.Previous);
        var previous = yearEnd.IsValuationDate
            ? segments.Sum(segment => segment.EarnedPremium(-1))
            : accounts[Figure.EarnedPremium, yearEnd.Previous];
        return new(accounts[Figure.EarnedPremium, yearEnd] - life, previous - previousLife, life, previousLife);
    }

    /// <summary>
    /// Article 204. A difference from the filed best estimate counts as non-life, unless all the business is life.
    /// </summary>
    public OperationalVolumes WithProvisions(in BestEstimates values)
    {
        var isAllLife = values.Life != 0 && values.Claims == 0 && values.Premium == 0;
        var lifeProvisions = isAllLife ? values.Total : values.Annuities + values.Life;
        return new(NonLife, PreviousNonLife, values.Total - lifeProvisions, Life, PreviousLife, lifeProvisions);
    }

    private static double LifePremium(EntitySegment[] segments, int year)
    {
        var sum = 0.0;
        foreach (var segment in segments)
        {
            sum += segment.Position.Branch == Branch.Life ? segment.EarnedPremium(year) : 0;
        }

        return sum;
    }
}
