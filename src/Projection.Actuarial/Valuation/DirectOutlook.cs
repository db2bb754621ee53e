using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Cuts the business recognised at each year end out of a direct or accepted segment's going-concern ledgers.</summary>
internal static class DirectOutlook
{
    public static SegmentPosition Position(
        Timeline<Basis> bases,
        CoveredSegment segment,
        CessionBasis cessionBasis,
        int horizon
    )
    {
        var ledgers = NetAccounts.Ledgers(bases, segment, cessionBasis);
        var accounts = NetAccounts.Of(bases, ledgers, horizon);
        var (outlooks, yearsOn) = (new Outlook[horizon + 1], new YearOn[horizon]);
        for (var t = 0; t <= horizon; t++)
        {
            var (basis, ledger) = (bases.At(t), ledgers.At(t));
            var recognised = Recognise(t, basis, ledger, accounts, ledgers.At(0).Gross);
            outlooks[t] = OutlookCut.Of(recognised, basis, ledger, firstYearIsActual: false);
            if (recognised.Cover.Length > 1)
            {
                outlooks[t] = outlooks[t] with { Unearned = Unearned(recognised, basis, ledger, outlooks[t]) };
            }

            if (t < horizon)
            {
                var (lagging, known) = (ledgers[new(t + 1, Lagging: true)], ledgers.At(t + 1));
                var asForeseen =
                    ReferenceEquals(known, ledger) && !known.Gross.BestEstimateShares.AsSpan().ContainsAnyExcept(1);
                var carried = (
                    asForeseen
                        ? outlooks[t]
                        : OutlookCut.Of(recognised, bases.At(t + 1), known, firstYearIsActual: true)
                ).NetFlows();
                var experienced = ReferenceEquals(lagging, known)
                    ? carried
                    : OutlookCut.Of(recognised, bases.At(t + 1), lagging, firstYearIsActual: true).NetFlows();
                yearsOn[t] = new(
                    experienced,
                    carried,
                    NetAccounts.CashOutsideBestEstimate(t + 1, bases.At(t + 1), known)
                );
            }
        }

        return new(accounts, ledgers.Final.Gross.Claims, outlooks, yearsOn);
    }

    /// <summary>The longest maturity that the valuation of a segment can read from a curve, at any year end.</summary>
    public static int YearsNeeded(Basis basis, int yearsOfCover)
    {
        bool Stated(Input input) => Array.Exists(basis.Series[(int)input], value => !double.IsNaN(value));
        bool Above(Input input, double level) => Array.Exists(basis.Series[(int)input], value => value > level);
        var claims = YearsOfClaims(basis, yearsOfCover);
        var construction = Math.Max(
            basis.Vector(Input.ConstructionClaimsFactors).Length,
            basis.Vector(Input.ConstructionPremiumFactors).Length
        );
        var drifts = Stated(Input.AnnuityPayments) || Stated(Input.AnnuityReserve) || Above(Input.AnnuitantGrowth, 0);
        var duration = basis.Or(
            Input.AnnuityDuration,
            drifts
                ? Annuities.LongestDuration
                : basis[Input.OpeningAnnuityReserve] / basis[Input.OpeningAnnuityPayments]
        );
        var annuities =
            basis.Has(Input.AnnuitySurvival) ? basis.Vector(Input.AnnuitySurvival).Length
            : duration > 0 && (drifts || basis[Input.OpeningAnnuityReserve] > 0)
                ? (int)(2 * Math.Min(duration, Annuities.LongestDuration)) + 2
            : 0;
        return Math.Max(Math.Max(claims, annuities), Math.Max(construction, ConstructionProjection.LegalYears));
    }

    public static int YearsOfClaims(Basis basis, int yearsOfCover) =>
        ClaimType.LongestPattern(basis) + yearsOfCover + 1;

    /// <summary>A year's catastrophe exposure over the stated one.</summary>
    public static double Exposure(int year, Basis basis, SegmentLedger plan, SegmentLedger asFirstPlanned) =>
        basis.Or(Input.ExposureFactor, year, Growth(year, plan, asFirstPlanned));

    /// <summary>The unearned and bound premium at a year end, by year earned, and the part of it not yet written.</summary>
    public static (double[] Cover, double Bound) RecognisedCover(int t, Basis basis, SegmentLedger gross) =>
        gross.Inward is { } inward && !basis.Has(Input.BoundShare, t + 1)
            ? (Flows.Trimmed(inward.Recognised[t]), 0)
            : UnexpiredCover.At(t, basis, gross.Accounts);

    private static Recognised Recognise(
        int t,
        Basis basis,
        NetLedger ledger,
        Figures actual,
        SegmentLedger asFirstPlanned
    )
    {
        var (plan, (cover, bound)) = (ledger.Gross.Accounts, RecognisedCover(t, basis, ledger.Gross));
        var late = basis.Or(Input.BoundShare, t + 2, 0) * plan[WrittenPremium, t + 2] * basis[Input.NoticeMonths] / 12;
        var annuities = Annuities.InPayment(actual[AnnuityPayments, t], actual[AnnuityReserve, t], basis, t);
        return new(
            t,
            cover,
            bound,
            late,
            annuities,
            Exposure(t + 1, basis, ledger.Gross, asFirstPlanned),
            actual[CededPremium, t]
        );
    }

    /// <summary>What the net flows lose when the cover is cut short after each of its years.</summary>
    private static double[][] Unearned(Recognised business, Basis basis, NetLedger ledger, Outlook whole)
    {
        var unearned = new double[business.Cover.Length - 1][];
        for (var k = 1; k <= unearned.Length; k++)
        {
            Flows.Add(
                unearned[k - 1] = whole.NetFlows(),
                OutlookCut
                    .Of(business with { Cover = business.Cover[..k] }, basis, ledger, firstYearIsActual: false)
                    .NetFlows(),
                -1
            );
        }

        return unearned;
    }

    /// <summary>The year's earned premium, without price actions, over that of the first year in which any was planned.</summary>
    private static double Growth(int year, SegmentLedger plan, SegmentLedger asFirstPlanned)
    {
        static double Volume(SegmentLedger ledger, int year) =>
            ledger.UnpricedPremium?[year] ?? ledger.Accounts[EarnedPremium, year];
        var earned = Math.Max(0, Volume(plan, year));
        for (var y = 1; y < asFirstPlanned.Accounts.Years; y++)
        {
            if (Volume(asFirstPlanned, y) > 0)
            {
                return earned / Volume(asFirstPlanned, y);
            }
        }

        return earned > 0 ? 1 : 0;
    }
}
