using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// A segment's gross ledger with all that it cedes. The first cession is that of the opening ceded provisions.
/// </summary>
internal sealed record NetLedger(SegmentLedger Gross, Cession[] Cessions);

/// <summary>A segment's technical account after reinsurance, down to the underwriting result.</summary>
internal static class NetAccounts
{
    public static Timeline<NetLedger> Ledgers(Timeline<Basis> bases, CoveredSegment segment, CessionBasis basis) =>
        Timeline.Build(
            segment.Dates,
            moment =>
            {
                var gross = segment.Gross[moment];
                var opening =
                    basis == CessionBasis.AccidentYear
                        ? OpeningCession.OfClosedYears(bases.At(0), gross.Claims)
                        : OpeningCession.ByRatio(bases, moment, gross.Claims);
                return new NetLedger(gross, [opening, .. segment.Treaties.Select(treaty => treaty[moment])]);
            },
            date => bases.Lags(date) || segment.Lags(date)
        );

    public static Figures Project(Timeline<Basis> bases, Timeline<NetLedger> ledgers, int horizon)
    {
        var actual = ledgers.Final;
        var figures = actual.Gross.Accounts.AsSegment(horizon + 1);
        var equalisation = new EqualisationProjection(bases.At(0).Vector(Input.OpeningEqualisationReserve));
        var opening = figures.Year(0);
        opening[CededPremium] = bases
            .At(0)
            .Or(Input.OpeningCededPremium, FirstCessionRate(ledgers.At(0)) * opening[EarnedPremium]);
        opening[NetEarnedPremium] = opening[EarnedPremium] - opening[CededPremium];
        opening[CededProvisions] = actual.Cessions[0].Provisions(0);
        opening[EqualisationReserve] = equalisation.Reserve;
        opening[GrossProvisions] = Provisions(opening);

        for (var year = 1; year <= horizon; year++)
        {
            var basis = bases.At(year);
            FigureRow before = figures.Year(year - 1),
                now = figures.Year(year);
            Cede(year, basis, actual.Cessions, now);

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

    /// <summary>The last closed year is taken to have ceded at the rate first planned for the next.</summary>
    private static double FirstCessionRate(NetLedger planned)
    {
        var earned = planned.Gross.Accounts[EarnedPremium, 1];
        return earned == 0 ? 0 : planned.Cessions.Sum(cession => cession.Premium[1]) / earned;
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
