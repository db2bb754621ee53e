using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>The annuities in payment at a year end.</summary>
/// <param name="Current">The payments of the year just closed.</param>
/// <param name="Payments">Those expected in each later year.</param>
internal sealed record Annuities(double Current, double[] Payments, double ExpenseRate, double RevisableShare)
{
    public const int LongestDuration = 45;

    /// <summary>
    /// They run off on the stated survival table or else in a straight line (de Moivre's law), so that the number of payments
    /// left is the stated duration, or that which makes them add up to the statutory reserve.
    /// </summary>
    public static Annuities? InPayment(double current, double reserve, Basis basis, int yearEnd)
    {
        if (reserve == 0)
        {
            return null;
        }

        var duration = basis.Or(Input.AnnuityDuration, reserve / current);
        if (current <= 0 || (!basis.Has(Input.AnnuitySurvival) && !(duration is > 0 and <= LongestDuration)))
        {
            throw new PlanException(
                $"After {yearEnd} years the annuity reserve is {reserve:0.###} for payments of {current:0.###} a year, which gives it no run-off",
                $"State annuity payments of at least 1/{LongestDuration} of the reserve, or positive ones with annuity_duration or annuity_survival"
            );
        }

        var payments = basis.Has(Input.AnnuitySurvival)
            ? basis.Vector(Input.AnnuitySurvival).ToArray()
            : StraightLine(duration);
        foreach (ref var payment in payments.AsSpan())
        {
            payment *= current;
        }

        return new(
            current,
            Flows.Trimmed(payments),
            basis[Input.AnnuityExpenseRate, yearEnd + 1],
            basis[Input.AnnuityRevisableShare]
        );
    }

    private static double[] StraightLine(double duration)
    {
        var end = (2 * duration) + 1;
        var (alive, sum) = (new double[(int)Math.Ceiling(end) - 1], 0.0);
        for (var k = 0; k < alive.Length; k++)
        {
            sum += alive[k] = 1 - ((k + 1) / end);
        }

        foreach (ref var share in alive.AsSpan())
        {
            share *= duration / sum;
        }

        return alive;
    }
}
