using System.Runtime.Intrinsics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>A death, or a whole spell of benefits.</summary>
/// <param name="Year">Of occurrence, from 1.</param>
/// <param name="CededShare">Under the proportional treaties.</param>
internal readonly record struct SimulatedClaim(Cover Cover, int Year, double Amount, double CededShare);

/// <summary>
/// Draws the claims of a borrower under the very model of <see cref="MonthlyProjection"/>. It jumps from one event to
/// the next on cumulative hazards, so a life costs a few draws and not one a month.
/// </summary>
internal sealed class SimulatedLife(LoanBasis basis, PersistenceLaw spells, RandomStream stream)
{
    private const int Length = Loan.LongestTerm + 1;

    private readonly LoanSchedule schedule = new();
    private readonly PolicyMonths months = new();
    private readonly Month[] byMonth = new Month[Length];
    private readonly double[] dying = new double[Length];
    private readonly double[] leaving = new double[Length];
    private readonly double[] dismissal = new double[Length];
    private readonly Vector512<double>[] draws = new Vector512<double>[4];
    private readonly List<SimulatedClaim> claims = [];
    private LoanPolicy policy;
    private RatedPolicy rated;
    private (long Path, int Next) cursor;
    private long drawnFrom = -1;

    public void Prepare(in LoanPolicy next)
    {
        policy = next;
        rated = new(next, basis, 1);
        if (rated.Months == 0)
        {
            return;
        }

        var balances = schedule.Balances(policy);
        var benefits = schedule.Benefits(policy);
        foreach (ref readonly var stretch in months.Stretches(policy, rated))
        {
            var stopping = Math.Min(1, rated.Incidence(stretch.Year, stretch.Seniority)) / 12;
            var dismissed = Math.Min(1, rated.Unemployment(stretch.Year)) / 12;
            var exit = stretch.Lapse + ((1 - stretch.Lapse) * stopping);
            var ofDeath = Hazard(stretch.Mortality);
            var ofExit = Hazard(exit);
            var ofDismissal = Hazard(dismissed);
            for (var n = stretch.From + 1; n <= stretch.To; n++)
            {
                dying[n] = dying[n - 1] + ofDeath;
                leaving[n] = leaving[n - 1] + ofExit;
                dismissal[n] = dismissal[n - 1] + ofDismissal;
                byMonth[n] = new(
                    balances[n - 1],
                    byMonth[n - 1].BenefitsSoFar + benefits[n],
                    exit > 0 ? stretch.Lapse / exit : 1
                );
            }
        }
    }

    /// <summary>
    /// The claims on one path, until the next call. A claim open at the valuation date is not among them.
    /// </summary>
    public List<SimulatedClaim> Draw(long path)
    {
        claims.Clear();
        cursor = (path, 0);
        if (rated.Months == 0)
        {
            return claims;
        }

        var death = NextEvent(dying, 0, rated.Months);
        var month =
            rated.DisabilityMonths > 0 && policy.DisabledMonths is { } open
                ? Recovery(basis.Persistence[rated.Age - ((open + 11) / 12)], -open)
                : 0;
        var lastAlive = death - 1;
        while (month < lastAlive)
        {
            var exit = NextEvent(leaving, month, lastAlive);
            var lapses = exit <= lastAlive && Uniform() < byMonth[exit].LapseShare;
            Dismissals(month, Math.Min(lapses ? exit - 1 : exit, lastAlive), lastAlive);
            if (lapses)
            {
                return claims;
            }

            month = exit > lastAlive ? exit : Stoppage(exit, lastAlive);
        }

        if (death <= rated.Months)
        {
            var accidental =
                policy.Has(PolicyTraits.AccidentalCover)
                && Uniform() < basis.AccidentalShare[rated.Age + (lastAlive / 12)];
            Claim(
                Cover.Death,
                death,
                byMonth[death].Balance * ((policy.Has(PolicyTraits.DeathCover) ? 1 : 0) + (accidental ? 1 : 0))
            );
        }

        return claims;
    }

    /// <summary>A certain event gets a hazard that no draw survives.</summary>
    private static double Hazard(double chance) => chance < 1 ? -Math.Log(1 - chance) : 50;

    /// <summary>The first duration, after the one reached, at which the law is below a draw.</summary>
    private int End(double[] law, int reached, int longest)
    {
        var level = Uniform() * law[reached];
        return FirstBeyond(law, level, low: reached + 1, high: longest + 1, isRising: false);
    }

    private int Recovery(double[] law, int start) =>
        Math.Min(rated.DisabilityMonths, start + End(law, -start, rated.DisabilityMonths - start));

    /// <summary>Returns the month at whose end the borrower is active again.</summary>
    private int Stoppage(int start, int lastAlive)
    {
        var end = start + End(basis.Persistence[rated.Age + ((start - 1) / 12)], 0, rated.DisabilityMonths - start);
        Spell(Cover.Disability, start, policy.DeductibleDays, Math.Min(end - 1, lastAlive));
        return Math.Min(end, rated.DisabilityMonths);
    }

    private void Dismissals(int after, int lastExposed, int lastAlive)
    {
        var last = Math.Min(lastExposed, rated.UnemploymentMonths);
        while (after < last && (after = NextEvent(dismissal, after, last)) <= last)
        {
            Spell(
                Cover.Unemployment,
                after,
                basis.UnemploymentDeductibleDays,
                Math.Min(after + End(spells[0], 0, rated.UnemploymentMonths - after) - 1, lastAlive)
            );
        }
    }

    private void Spell(Cover cover, int start, int deductibleDays, int lastPaid)
    {
        if (start + (deductibleDays / 30) is var unpaid && lastPaid > unpaid)
        {
            Claim(cover, start, byMonth[lastPaid].BenefitsSoFar - byMonth[unpaid].BenefitsSoFar);
        }
    }

    private void Claim(Cover cover, int month, double amount) =>
        claims.Add(
            new(cover, (month + 11) / 12, amount, basis.Reinsurance.Share((month + 11) / 12, byMonth[month].Balance))
        );

    /// <summary>The month of the next event, or the one after the last if there is none.</summary>
    private int NextEvent(double[] hazards, int after, int last)
    {
        var level = hazards[after] - Math.Log(Uniform());
        var happens = after < last && hazards[last] >= level;
        return happens ? FirstBeyond(hazards, level, low: after + 1, high: last + 1, isRising: true) : last + 1;
    }

    /// <summary>
    /// The first place from <paramref name="low"/> at which a monotone series has reached a level, or else
    /// <paramref name="high"/>.
    /// </summary>
    private static int FirstBeyond(double[] series, double level, int low, int high, bool isRising)
    {
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (isRising ? series[middle] >= level : series[middle] <= level)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>The first draws of eight paths are made at once.</summary>
    private double Uniform()
    {
        var draw = cursor.Next++;
        var lane = (int)(cursor.Path % RandomStream.Width);
        if (draw >= draws.Length)
        {
            return stream.Uniform(cursor.Path, draw);
        }

        if (drawnFrom != cursor.Path - lane)
        {
            stream.Uniforms(drawnFrom = cursor.Path - lane, draws);
        }

        return draws[draw][lane];
    }

    /// <param name="Balance">At the start of the month.</param>
    /// <param name="LapseShare">Of the exits of an active borrower.</param>
    private readonly record struct Month(double Balance, double BenefitsSoFar, double LapseShare);
}
