namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>Carries a stated group's estimate from closing to closing, revising it with what each one tells.</summary>
internal static class StatedEstimates
{
    /// <summary>
    /// One estimate for each date from 0 to <paramref name="periods"/>, which must lie past the last closing with facts
    /// and reach the last flow.
    /// </summary>
    public static Estimate[] ByClosing(StatedGroup group, int periods)
    {
        var terms = group.Terms;
        var estimates = new Estimate[periods + 1];
        estimates[0] = new(
            terms.ReceivedPattern.Times(terms.Premium),
            terms.ReceivedPattern.Times(terms.AcquisitionCosts),
            Array.ConvertAll(terms.EarnedPattern, share => terms.ClaimPattern.Times(terms.Outflows() * share)),
            PeriodCurve.FromRates(terms.Rates, terms.CurveType, terms.Calendar, periods)
        )
        {
            CsmUnits = terms.Units(terms.CsmUnits),
            PaaUnits = terms.Units(terms.PaaUnits),
            TimeUnits = terms.Units(UnitBasis.Time),
            RaRate = terms.RaRate,
            RaRateLic = terms.RaRateLic ?? terms.RaRate,
            RiskAdjustment = group.RiskAdjustment,
            InvestmentComponents = group.InvestmentComponents,
        };

        var licFollows = terms.RaRateLic is null;
        for (var p = 1; p <= periods; p++)
        {
            var facts = group.Closings.FirstOrDefault(closing => closing.Date == p);
            licFollows &= facts?.RaRateLic is null;
            estimates[p] = facts is null ? estimates[p - 1] : Revised(estimates[p - 1], facts, terms, licFollows);
        }

        return estimates;
    }

    private static Estimate Revised(Estimate before, ClosingFacts facts, ContractGroup terms, bool licFollows)
    {
        var p = facts.Date;
        var premium = before.Premiums.After(0);
        var claims = Array.ConvertAll(before.Claims, row => Padded(row, Math.Max(row.Length, p + 1)));
        Restate(claims, p, facts.ClaimsPaid, facts.PriorClaimsPaid, (p, p));
        Restate(claims, p, facts.OutstandingClaims, facts.PriorOutstandingClaims, (p + 1, int.MaxValue));

        var remaining = terms.EarnedPattern.After(p);
        var future = facts.FutureClaims
            ?? (facts.LossRatio * (facts.Premium ?? premium) * (1 + terms.ExpenseRatio) * remaining)
            ?? (premium == 0 ? null : facts.Premium / premium * before.Claims.Skip(p).Sum(row => row.After(0)));
        for (var a = p; future is { } total && remaining > 0 && a < claims.Length; a++)
        {
            claims[a] = terms.ClaimPattern.Times(total * terms.EarnedPattern[a] / remaining);
        }

        return before with
        {
            Premiums = Cash(before.Premiums, p, facts.PremiumReceived, facts.Premium),
            Acquisition = Cash(before.Acquisition, p, facts.AcquisitionPaid, facts.AcquisitionCosts),
            Claims = Array.ConvertAll(claims, row => row[..(row.AsSpan().LastIndexOfAnyExcept(0.0) + 1)]),
            Curve = facts.Rates is { } rates
                ? PeriodCurve.FromRates(rates, terms.CurveType, terms.Calendar, before.Curve.Periods, from: p)
                : before.Curve,
            RaRate = facts.RaRate ?? before.RaRate,
            RaRateLic = facts.RaRateLic ?? (licFollows ? facts.RaRate : null) ?? before.RaRateLic,
            RiskAdjustment = facts switch
            {
                { RiskAdjustment: { } balances } => [.. new double[p], .. balances],
                { RaRate: null } => before.RiskAdjustment,
                _ => null,
            },
        };
    }

    /// <summary>
    /// Sets the cash of a period. What is left of the total falls due as later cash was expected to, or else in the
    /// next period.
    /// </summary>
    private static double[] Cash(double[] expected, int p, double? actual, double? total)
    {
        if (actual is null && total is null)
        {
            return expected;
        }

        var flows = Padded(expected, Math.Max(expected.Length, p + 1));
        var later = expected.After(p);
        flows[p - 1] = actual ?? flows[p - 1];
        var left = later + (expected.In(p) - flows[p - 1]) + ((total ?? expected.After(0)) - expected.After(0));
        for (var k = p; k < flows.Length; k++)
        {
            if (later != 0)
            {
                flows[k] = flows[k] * left / later;
            }
            else
            {
                flows[k] = k == p ? left : 0;
            }
        }

        return flows;
    }

    /// <summary>
    /// Scales what the accident periods up to p pay within some periods to a stated total, the earlier accident periods
    /// apart if their part is stated.
    /// </summary>
    private static void Restate(double[][] claims, int p, double? total, double? prior, (int First, int Last) paid)
    {
        if (prior is not null || p > claims.Length)
        {
            Scale(claims, (1, Math.Min(p - 1, claims.Length)), paid, prior ?? total);
            Scale(claims, (p, Math.Min(p, claims.Length)), paid, total - prior);
        }
        else
        {
            Scale(claims, (1, p), paid, total);
        }
    }

    /// <summary>
    /// An amount where none was expected goes to the latest accident period, in the first of the periods.
    /// </summary>
    private static void Scale(
        double[][] claims,
        (int First, int Last) accidents,
        (int First, int Last) paid,
        double? total
    )
    {
        if (total is not { } stated || accidents.Last < accidents.First)
        {
            return;
        }

        var cells = Enumerable
            .Range(accidents.First, accidents.Last - accidents.First + 1)
            .SelectMany(a =>
                Enumerable
                    .Range(0, claims[a - 1].Length)
                    .Where(age => a + age >= paid.First && a + age <= paid.Last)
                    .Select(age => (Row: claims[a - 1], Age: age))
            )
            .ToList();
        var expected = cells.Sum(cell => cell.Row[cell.Age]);
        cells.ForEach(cell => cell.Row[cell.Age] *= expected == 0 ? 0 : stated / expected);
        claims[accidents.Last - 1][paid.First - accidents.Last] += expected == 0 ? stated : 0;
    }

    private static double[] Padded(double[] series, int length) => [.. series, .. new double[length - series.Length]];
}
