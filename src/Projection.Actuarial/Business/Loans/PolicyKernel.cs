using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The expected states of a policy at a year end, and the exposures of the year.</summary>
internal record struct ExpectedYear(
    double Active,
    double Disabled,
    double Dead,
    double Lapsed,
    double Exposed,
    double Lives,
    double Deaths,
    double Paying
);

/// <summary>
/// Projects one policy after another on a yearly step. The expected run and the seven shocks are the eight lanes of a
/// vector, so a policy's figures never depend on its neighbours. One instance serves one thread.
/// </summary>
internal sealed class PolicyKernel(LoanRun run)
{
    private const int Stride = PolicyYears.Longest + 1;

    private readonly LoanBasis basis = run.Basis;
    private readonly LoanSchedule schedule = new();
    private readonly PolicyYears years = new(run.Basis, run.FirstYear);
    private readonly ClaimCohorts disability = new(
        run.DisabilityLaws,
        run.Basis.DisabilityReserving == DisabilityReserving.ByState
    );
    private readonly ClaimCohorts unemployment = new(run.UnemploymentLaws, byState: false);
    private readonly ExpectedYear[] expected = new ExpectedYear[Stride];

    /// <summary>By cover and year, what each shock adds to the outgo.</summary>
    private readonly (Lanes Net, Lanes Gross)[] changes = new (Lanes, Lanes)[LoanLines.CoverCount * Stride];

    public void Add(in LoanPolicy policy, LoanTotals totals)
    {
        var rated = new RatedPolicy(policy, basis, run.FirstYear);
        if (rated.Months == 0)
        {
            ExpectedLines.Expire(totals.Lines, 0, policy.Count, default(ExpectedYear) with { Active = 1 });
            return;
        }

        var balances = schedule.Balances(policy);
        var benefits = rated.DisabilityMonths + rated.UnemploymentMonths > 0 ? schedule.Benefits(policy) : [];
        var openMonths = rated.DisabilityMonths > 0 ? policy.DisabledMonths : null;
        years.Prepare(policy, rated, balances);
        disability.Prepare(years, benefits, rated.DisabilityMonths, policy.DeductibleDays, openMonths, basis);
        unemployment.Prepare(years, benefits, rated.UnemploymentMonths, basis.UnemploymentDeductibleDays, null, basis);
        expected[0] = default(ExpectedYear) with
        {
            Active = openMonths is null ? 1 : 0,
            Disabled = openMonths is null ? 0 : 1,
        };

        Project(0);
        new ExpectedLines(totals.Lines, basis, years, expected, policy.Count).Record(
            policy,
            rated,
            balances,
            disability,
            unemployment
        );
        for (var date = 0; date < Math.Min(years.Count, totals.Shocks.Dates); date++)
        {
            if (date > 0)
            {
                Project(date);
            }

            Gather(Cover.Death, date, years.Count + 1, policy.Count, totals);
            Gather(Cover.Disability, date, disability.Years, policy.Count, totals);
            Gather(Cover.Unemployment, date, unemployment.Years, policy.Count, totals);
        }
    }

    /// <summary>Runs every lane from the expected position at a date to the end of the cover.</summary>
    private void Project(int date)
    {
        var start = expected[date];
        var shocks = run.Shocks;
        var waives = basis.PremiumWaiver == PremiumWaiver.Yes;
        var leaving = shocks.LapsingAtOnce * start.Active;
        Lanes active = Vector512.Create(start.Active) - leaving,
            disabled = Vector512.Create(start.Disabled),
            dead = Vector512.Create(start.Dead),
            lapsed = Vector512.Create(start.Lapsed) + leaving;
        Lanes late = Vector512.Create(date == 0 ? 0 : basis.IbnrShare * start.Deaths * years[date].DeathBenefit),
            cededLate = late * years[date].CededShare;
        ClaimsOfYear claims = default;
        disability.Restart(date);
        unemployment.Restart(date);
        for (var p = date + 1; p <= years.Count + 1; p++)
        {
            ref readonly var year = ref years[p];
            ref readonly var shock = ref shocks.Year(p == date + 1);
            var mortality =
                Vector512.MinNative(Lanes.One, (shock.Mortality * year.Mortality) + shock.AddedMortality) * year.Part;
            var lapse =
                Vector512.MaxNative(
                    Vector512.MinNative(Lanes.One, (shock.Lapse * year.Lapse) + shock.LapseRate),
                    Vector512.Create(year.Lapse) - shock.LapseFall
                ) * year.Part;
            var exposed = active * (Lanes.One - (lapse * 0.5));
            var lives = exposed + disabled;
            var deaths = mortality * lives;
            var paying = waives ? active : active + disabled;

            disability.Advance(
                p,
                Vector512.MinNative(Lanes.One, shock.Incidence * year.Incidence) * year.Part * exposed,
                out claims
            );
            disabled = claims.InPayment;
            dead += deaths;
            var room = Lanes.One - dead - disabled;
            lapsed += Vector512.MaxNative(Lanes.Zero, Vector512.MinNative(lapse * active, room - lapsed));
            active = Vector512.MaxNative(Lanes.Zero, room - lapsed);
            paying = (paying + (waives ? active : active + disabled)) * 0.5;
            Settle(Cover.Disability, p, year, paying * year.DisabilityPremium, claims);

            if (p <= unemployment.Years)
            {
                unemployment.Advance(
                    p,
                    Vector512.MinNative(Lanes.One, shock.Incidence * year.Unemployment) * year.Part * exposed,
                    out claims
                );
                Settle(Cover.Unemployment, p, year, paying * year.UnemploymentPremium, claims);
            }

            var incurred = deaths * year.DeathBenefit;
            claims.Reserve = incurred * basis.IbnrShare;
            claims.Paid = incurred - claims.Reserve + late;
            claims.CededPaid = ((incurred - claims.Reserve) * year.CededShare) + cededLate;
            late = claims.Reserve;
            cededLate = claims.Reserve * year.CededShare;
            Settle(Cover.Death, p, year, paying * year.DeathPremium, claims);
            if (date == 0)
            {
                expected[p] = new(
                    active.ToScalar(),
                    disabled.ToScalar(),
                    dead.ToScalar(),
                    lapsed.ToScalar(),
                    exposed.ToScalar(),
                    lives.ToScalar(),
                    deaths.ToScalar(),
                    paying.ToScalar()
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(Cover cover, int p, in PolicyYear year, Lanes premium, in ClaimsOfYear claims)
    {
        var onPremium =
            year.Commission + year.Expenses.OnPremium + (year.Expenses.OnFirstYearPremium * year.FirstYearPart) - 1;
        var gross =
            (claims.Paid * (1 + year.Expenses.OnClaims))
            + (claims.Reserve * year.Expenses.OnReserve)
            + (premium * onPremium);
        var net = gross - claims.CededPaid + (premium * (year.CededShare * (1 - year.ReinsuranceCommission)));
        changes[((int)cover * Stride) + p] = (
            net - Vector512.Create(net.ToScalar()),
            gross - Vector512.Create(gross.ToScalar())
        );
    }

    /// <summary>Adds the policy's changes to the book's, for the shocks that apply to it.</summary>
    private void Gather(Cover cover, int date, int lastYear, double count, LoanTotals totals)
    {
        if (lastYear <= date)
        {
            return;
        }

        var own = changes.AsSpan(((int)cover * Stride) + date + 1, lastYear - date);
        var rise = Lanes.Zero;
        var grossRise = Lanes.Zero;
        var always = run.Shocks.Unconditional;
        for (var k = own.Length - 1; k >= 0; k--)
        {
            rise += own[k].Net * run.Discounts[date + k];
            grossRise += own[k].Gross * run.Discounts[date + k];
            if (date == 0)
            {
                var gap = (rise * count) & (Vector512.GreaterThan(rise, Lanes.Zero) | always);
                totals.Lines[cover, LoanLine.MortalityGap, k] += gap[(int)LifeShock.Mortality];
                totals.Lines[cover, LoanLine.LongevityGap, k] += gap[(int)LifeShock.Longevity];
            }
        }

        var weight = Vector512.Create(count) & (Vector512.GreaterThan(rise, Lanes.Zero) | always);
        var grossWeight = Vector512.Create(count) & (Vector512.GreaterThan(grossRise, Lanes.Zero) | always);
        var sums = totals.Shocks.After(cover, date);
        for (var k = 0; k < own.Length; k++)
        {
            sums[2 * k] += own[k].Net * weight;
            sums[(2 * k) + 1] += own[k].Gross * grossWeight;
        }
    }
}
