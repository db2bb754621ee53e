using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// A segment's gross ledger with all that it cedes. The first cession is that of the opening ceded provisions.
/// </summary>
internal sealed record NetLedger(SegmentLedger Gross, Cession[] Cessions)
{
    /// <summary>
    /// Of what accounting-year treaties take of a cohort's development in a later year, the part that reinsurers bear
    /// anyway, since they hold its reserves at a year end.
    /// </summary>
    public double ShareAlreadyHeld(int cohort, int yearEnd, int year)
    {
        var taken = 0.0;
        foreach (var cession in Cessions)
        {
            taken += cession.IsStopLoss ? 0 : cession.OnLaterTerms?.Paid(cohort, year) ?? 0;
        }

        var reserve = Gross.Claims.Reserve(cohort, yearEnd);
        if (taken == 0 || reserve == 0)
        {
            return 0;
        }

        var heldRatio = Cessions[0].Claims.Reserve(cohort, yearEnd) / reserve;
        return Math.Min(1, Math.Abs(heldRatio * Gross.Claims.Incurred(cohort, year) / taken));
    }
}

/// <summary>A segment's technical account after reinsurance, down to the underwriting result.</summary>
internal static class NetAccounts
{
    public static Timeline<NetLedger> Ledgers(CoveredSegment segment, CessionBasis basis) =>
        Timeline.Build(
            segment.Dates,
            moment => Ledger(segment, basis, moment),
            date => segment.Bases.Lags(date) || segment.Lags(date)
        );

    public static NetLedger Ledger(CoveredSegment segment, CessionBasis basis, Moment moment)
    {
        var gross = segment.Gross[moment];
        var cessions = new Cession[segment.Treaties.Length + 1];
        for (var t = 0; t < segment.Treaties.Length; t++)
        {
            cessions[t + 1] = segment.Treaties[t][moment];
        }

        cessions[0] =
            basis == CessionBasis.AccidentYear
                ? OpeningCession.OfClosedYears(segment.Bases.At(0), gross.Claims)
                : CededReserves.ByRatio(segment.Bases, moment, gross.Claims, cessions[1..]);
        return new(gross, cessions);
    }

    /// <summary>The accounts of a segment of the central plan.</summary>
    public static Figures Project(CoveredSegment segment, CessionBasis basis, int horizon) =>
        Project(segment.Bases, Ledgers(segment, basis), ClosedYearCessions.Estimate(segment, segment).Total, horizon);

    public static Figures Project(
        Timeline<Basis> bases,
        Timeline<NetLedger> ledgers,
        double closedYearCeded,
        int horizon
    )
    {
        var actual = ledgers.Final;
        var figures = actual.Gross.Accounts.AsSegment(horizon + 1);
        var equalisation = new EqualisationProjection(bases.At(0).Vector(Input.OpeningEqualisationReserve));
        var opening = figures.Year(0);
        opening[CededPremium] = closedYearCeded;
        opening[NetEarnedPremium] = opening[EarnedPremium] - opening[CededPremium];
        opening[CededProvisions] = actual.Cessions.Sum(cession => cession.Provisions(0));
        opening[CededProvisions] += CededUnearned.At(0, bases.At(0), figures);
        opening[EqualisationReserve] = equalisation.Reserve;
        opening[GrossProvisions] = Provisions(opening);

        for (var year = 1; year <= horizon; year++)
        {
            var basis = bases.At(year);
            FigureRow before = figures.Year(year - 1),
                now = figures.Year(year);
            Cede(year, basis, actual.Cessions, now);
            now[CededProvisions] += CededUnearned.At(year, basis, figures);

            // The equalisation reserve follows the result before it, so the year is closed without it first.
            now[EqualisationReserve] = before[EqualisationReserve];
            Close(before, now);
            if (basis.Has(Input.EqualisationReserve, year) || basis[Input.EqualisationRate, year] > 0)
            {
                now[EqualisationReserve] = Equalise(year, basis, figures, equalisation);
                Close(before, now);
            }
        }

        return figures;
    }

    /// <summary>The cash of a year that no best estimate foresees.</summary>
    public static double CashOutsideBestEstimate(int year, Basis basis, NetLedger actual)
    {
        var cash =
            basis[Input.OtherTechnicalIncome, year]
            - basis[Input.OtherTechnicalCharges, year]
            + basis[Input.ReinsuranceAdjustment, year];
        foreach (var cession in actual.Cessions)
        {
            cash += cession.Claims.OtherPaid[year];
        }

        return cash;
    }

    private static void Cede(int year, Basis basis, Cession[] cessions, FigureRow now)
    {
        now.Clear([CededPremium, CededClaims, ReinsuranceCommission, CededProvisions]);
        foreach (var cession in cessions)
        {
            now[CededPremium] += cession.Premium[year];
            now[CededClaims] += cession.Incurred(year);
            now[ReinsuranceCommission] += cession.Commission[year];
            now[CededProvisions] += cession.Provisions(year);
        }

        now[ReinsuranceBalance] =
            now[CededClaims]
            - now[CededPremium]
            + now[ReinsuranceCommission]
            + basis[Input.ReinsuranceAdjustment, year];
        now[NetEarnedPremium] = now[EarnedPremium] - now[CededPremium];
    }

    /// <summary>From the lines of a year to its provisions, underwriting result and cash flow.</summary>
    public static void Close(FigureRow before, FigureRow now)
    {
        // These items are paid in the year in which they are booked.
        var settled =
            now[OtherTechnicalIncome]
            - now[OtherTechnicalCharges]
            - now[AcquisitionExpense]
            - now[AdminExpense]
            - now[HandlingExpense]
            - now[ProfitSharing];
        now[GrossProvisions] = Provisions(now);
        now[ChangeInOtherProvisions] = SecondaryProvisions(now) - SecondaryProvisions(before);
        now[UnderwritingResult] =
            now[EarnedPremium]
            - now[ClaimsIncurred]
            + now[ReinsuranceBalance]
            + settled
            - now[ChangeInOtherProvisions]
            + now[ChangeInDeferredCosts];
        now[InsuranceCashFlow] =
            now[WrittenPremium]
            - now[ClaimPayments]
            - now[AnnuityPayments]
            + settled
            + now[ReinsuranceBalance]
            - (now[CededProvisions] - before[CededProvisions]);
    }

    private static double Equalise(int year, Basis basis, Figures figures, EqualisationProjection equalisation)
    {
        if (basis.Has(Input.EqualisationReserve, year))
        {
            equalisation.AdvanceTo(basis[Input.EqualisationReserve, year]);
            return basis[Input.EqualisationReserve, year];
        }

        // Years before the last closed one are taken to have had its premium.
        double NetPremium(int y) => figures[WrittenPremium, Math.Max(0, y)] - figures[CededPremium, Math.Max(0, y)];
        var premium =
            basis.Choice<EqualisationBase>(Input.EqualisationBase) == EqualisationBase.FiveYearMean
                ? Enumerable.Range(year - 5, 5).Average(NetPremium)
                : NetPremium(year);
        equalisation.Advance(
            figures[UnderwritingResult, year],
            basis[Input.EqualisationRate, year],
            basis[Input.EqualisationCeiling, year] * premium
        );
        return equalisation.Reserve;
    }

    private static double SecondaryProvisions(FigureRow now) =>
        now[Urr] + now[AnnuityReserve] + now[ConstructionReserve] + now[EqualisationReserve] + now[OtherProvisions];

    private static double Provisions(FigureRow now) =>
        now[Upr] + now[OutstandingClaims] + now[HandlingReserve] + SecondaryProvisions(now);
}
