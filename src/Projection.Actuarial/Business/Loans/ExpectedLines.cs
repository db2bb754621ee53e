namespace Projection.Actuarial.Business.Loans;

/// <summary>Adds a policy's expected states, premiums, claims and reserves to the lines of its book.</summary>
internal readonly struct ExpectedLines(
    LoanLines lines,
    LoanBasis basis,
    PolicyYears years,
    ExpectedYear[] expected,
    double count
)
{
    /// <summary>From this year on the policy has no cover, and its borrowers stay as they last were.</summary>
    public static void Expire(LoanLines lines, int fromYear, double count, in ExpectedYear last)
    {
        for (var year = fromYear; year <= lines.Years; year++)
        {
            lines[LoanState.Dead, year] += count * last.Dead;
            lines[LoanState.Lapsed, year] += count * last.Lapsed;
            lines[LoanState.Expired, year] += count * (last.Active + last.Disabled);
        }
    }

    public void Record(
        in LoanPolicy policy,
        in RatedPolicy rated,
        ReadOnlySpan<double> balances,
        ClaimCohorts disability,
        ClaimCohorts unemployment
    )
    {
        States(balances[..rated.Months]);
        var mortality = basis.ReservingMortality[policy.Sex];
        var incidence = basis.ReservingIncidence[policy.Sex];
        double onDeath = 0,
            onDisability = 0,
            onUnemployment = 0;
        for (var p = years.Count; p >= 1; p--)
        {
            ref readonly var year = ref years[p];
            ref readonly var state = ref expected[p];
            var age = rated.Age + p - 1;
            var incurred = count * state.Deaths * year.DeathBenefit;
            lines[Cover.Death, LoanLine.ClaimCount, p] += count * state.Deaths;
            lines[Cover.Death, LoanLine.Incurred, p] += incurred;
            lines[Cover.Death, LoanLine.CededIncurred, p] += incurred * year.CededShare;
            onDeath = Premiums(
                Cover.Death,
                p,
                onDeath
                    + (
                        year.DeathBenefit
                        * state.Lives
                        * Math.Min(1, mortality[age] * (1 + policy.MortalityLoading))
                        * year.Part
                    )
            );
            if (p <= disability.Years)
            {
                onDisability = Premiums(
                    Cover.Disability,
                    p,
                    onDisability + (disability.PrudentCost(p) * state.Exposed * Math.Min(1, incidence[age]) * year.Part)
                );
            }

            if (p <= unemployment.Years)
            {
                onUnemployment = Premiums(
                    Cover.Unemployment,
                    p,
                    onUnemployment
                        + (
                            unemployment.PrudentCost(p)
                            * state.Exposed
                            * Math.Min(1, basis.Unemployment[age])
                            * year.Part
                        )
                );
            }
        }

        disability.Record(lines, Cover.Disability, count, basis.ReserveLoading);
        unemployment.Record(lines, Cover.Unemployment, count, basis.ReserveLoading);
    }

    private void States(ReadOnlySpan<double> balances)
    {
        for (var p = 0; p <= years.Count; p++)
        {
            ref readonly var state = ref expected[p];
            lines[LoanState.Active, p] += count * state.Active;
            lines[LoanState.Disabled, p] += count * state.Disabled;
            lines[LoanState.Dead, p] += count * state.Dead;
            lines[LoanState.Lapsed, p] += count * state.Lapsed;
            if (p < years.Count)
            {
                var inForce = count * (state.Active + state.Disabled);
                lines[LoanState.InForce, p] += inForce;
                lines[LoanState.SumInsured, p] += inForce * balances[12 * p];
                lines[LoanState.CededSumInsured, p] += inForce * balances[12 * p] * years[p + 1].CededShare;
            }
        }

        Expire(lines, years.Count + 1, count, expected[years.Count]);
    }

    /// <summary>
    /// Records a year's premium and the increasing-risk reserve at its start, and returns that reserve before its
    /// floor.
    /// </summary>
    /// <param name="prudentClaims">Those of the year, and the excess of later ones over later pure premiums.</param>
    private double Premiums(Cover cover, int p, double prudentClaims)
    {
        ref readonly var year = ref years[p];
        var premium = expected[p].Paying * year.Premium(cover);
        var pure = premium / basis.Loading;
        var shortfall = (prudentClaims - pure) / (1 + basis.TechnicalRate);
        var written = count * premium;
        var reserve = shortfall > 0 ? count * shortfall : 0;
        lines[cover, LoanLine.PurePremium, p] += count * pure;
        lines[cover, LoanLine.Premium, p] += written;
        lines[cover, LoanLine.FirstYearPremium, p] += written * year.FirstYearPart;
        lines[cover, LoanLine.Commission, p] += written * year.Commission;
        lines[cover, LoanLine.CededPremium, p] += written * year.CededShare;
        lines[cover, LoanLine.ReinsuranceCommission, p] += written * year.CededShare * year.ReinsuranceCommission;
        lines[cover, LoanLine.IncreasingRiskReserve, p - 1] += reserve;
        lines[cover, LoanLine.CededIncreasingRiskReserve, p - 1] += reserve * year.CededShare;
        return shortfall;
    }
}
