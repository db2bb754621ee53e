using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Direct;

/// <summary>The run-off of a segment's annuities in payment.</summary>
internal static class Annuities
{
    public const int LongestDuration = 45;

    /// <summary>
    /// They run off on the stated survival table or else in a straight line (de Moivre's law), so that the number of
    /// payments left is the stated duration, or that which makes them add up to the statutory reserve. Null without a
    /// reserve.
    /// </summary>
    /// <param name="current">The payments of the year just closed.</param>
    public static AnnuityObligation? InPayment(
        double current,
        double reserve,
        LineOfBusiness line,
        Basis basis,
        YearEnd yearEnd
    )
    {
        if (reserve == 0)
        {
            return null;
        }

        var hasTable = basis.Has(Input.AnnuitySurvival);
        var duration = basis.Or(Input.AnnuityDuration, reserve / current);
        if (current <= 0 || !(hasTable || duration is > 0 and <= LongestDuration))
        {
            throw new PlanException(
                $"After {yearEnd} years the annuity reserve is {reserve:0.###} for payments of {current:0.###} a year, which gives it no run-off",
                $"State annuity payments of at least 1/{LongestDuration} of the reserve, or positive ones with annuity_duration or annuity_survival"
            );
        }

        var payments = hasTable ? basis.Vector(Input.AnnuitySurvival).ToArray() : StraightLine(duration);
        var indexation = FutureIndexation(basis, yearEnd, payments.Length);
        var level = current;
        for (var k = 0; k < payments.Length; k++)
        {
            level *= k < indexation.Length ? indexation[k] : 1;
            payments[k] *= level;
        }

        var module = line.IsHealth() ? LifeModule.HealthSimilarToLife : LifeModule.Life;
        return new(
            module,
            current,
            Flows.Trimmed(payments),
            basis[Input.AnnuityExpenseRate, yearEnd.Next],
            basis[Input.AnnuityRevisableShare]
        )
        {
            Indexation = indexation,
        };
    }

    /// <summary>The most years that their run-off can last, at any year end.</summary>
    public static int YearsNeeded(Basis basis)
    {
        if (basis.Has(Input.AnnuitySurvival))
        {
            return basis.Vector(Input.AnnuitySurvival).Length;
        }

        // Once the reserve and the payments move apart, their ratio can reach any duration that is allowed.
        var drifts =
            basis.IsEverStated(Input.AnnuityPayments)
            || basis.IsEverStated(Input.AnnuityReserve)
            || Array.Exists(basis.SeriesOf(Input.AnnuitantGrowth), growth => growth > 0);
        var implied = drifts
            ? LongestDuration
            : basis[Input.OpeningAnnuityReserve] / basis[Input.OpeningAnnuityPayments];
        var duration = basis.Or(Input.AnnuityDuration, implied);
        var hasAnnuities = drifts || basis[Input.OpeningAnnuityReserve] > 0;
        return duration > 0 && hasAnnuities ? (int)(2 * Math.Min(duration, LongestDuration)) + 2 : 0;
    }

    private static double[] FutureIndexation(Basis basis, YearEnd yearEnd, int years) =>
        basis.SeriesOf(Input.AnnuityIndexation) is [0 or double.NaN]
            ? []
            :
            [
                .. Enumerable
                    .Range(yearEnd.Next, years)
                    .Select(year => Indexation.Growth(Input.AnnuityIndexation, basis, year)),
            ];

    /// <summary>The share still paid in each later year, scaled so that the shares add up to the duration.</summary>
    private static double[] StraightLine(double duration)
    {
        var end = (2 * duration) + 1;
        var shares = new double[(int)Math.Ceiling(end) - 1];
        for (var k = 0; k < shares.Length; k++)
        {
            shares[k] = 1 - ((k + 1) / end);
        }

        var scale = duration / shares.Sum();
        foreach (ref var share in shares.AsSpan())
        {
            share *= scale;
        }

        return shares;
    }
}
