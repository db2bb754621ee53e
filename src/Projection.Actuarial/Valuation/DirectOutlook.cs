using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Cuts the business recognised at each year end out of a direct segment's going-concern ledgers.</summary>
internal static class DirectOutlook
{
    private static readonly CededOutlook Nothing = new([], [], [], 0, 0);

    public static SegmentPosition Position(Timeline<Basis> bases, CoveredSegment segment, CessionBasis cessionBasis, int horizon)
    {
        var ledgers = NetAccounts.Ledgers(bases, segment, cessionBasis);
        var accounts = NetAccounts.Of(bases, ledgers, horizon);
        var (outlooks, yearsOn) = (new Outlook[horizon + 1], new YearOn[horizon]);
        for (var t = 0; t <= horizon; t++)
        {
            var (basis, ledger) = (bases.At(t), ledgers.At(t));
            var recognised = Recognise(t, basis, ledger, accounts, ledgers.At(0).Gross.Accounts);
            outlooks[t] = Cut(recognised, basis, ledger, firstYearIsActual: false);
            if (t < horizon)
            {
                var (lagging, known) = (ledgers[new(t + 1, Lagging: true)], ledgers.At(t + 1));
                var asForeseen = ReferenceEquals(known, ledger) && !known.Gross.BestEstimateShares.AsSpan().ContainsAnyExcept(1);
                var carried = (asForeseen ? outlooks[t] : Cut(recognised, bases.At(t + 1), known, firstYearIsActual: true)).NetFlows();
                var experienced = ReferenceEquals(lagging, known) ? carried : Cut(recognised, bases.At(t + 1), lagging, firstYearIsActual: true).NetFlows();
                yearsOn[t] = new(experienced, carried, NetAccounts.CashOutsideBestEstimate(t + 1, bases.At(t + 1), known));
            }
        }

        return new(accounts, ledgers.Final.Gross.Claims, outlooks, yearsOn);
    }

    /// <summary>The longest maturity that the valuation of a segment can read from a curve, at any year end.</summary>
    public static int YearsNeeded(Basis basis, int horizon)
    {
        bool Stated(Input input) => Array.Exists(basis.Series[(int)input], value => !double.IsNaN(value));
        bool Above(Input input, double level) => Array.Exists(basis.Series[(int)input], value => value > level);

        // Unearned premium is earned within two years unless it can be large beside later premium.
        var steady = !Stated(Input.Upr) && !Above(Input.UprRate, 1) && !(basis[Input.OpeningUpr] > basis[Input.OpeningWrittenPremium]);
        var claims = ClaimType.All.Max(type => Math.Max(basis.Vector(type.Pattern).Length, basis.Vector(type.PastPattern).Length)) + (steady ? 3 : horizon + 3);
        var construction = Math.Max(basis.Vector(Input.ConstructionClaimsFactors).Length, basis.Vector(Input.ConstructionPremiumFactors).Length);
        var drifts = Stated(Input.AnnuityPayments) || Stated(Input.AnnuityReserve) || Above(Input.AnnuitantGrowth, 0);
        var duration = basis.Or(Input.AnnuityDuration, drifts ? Annuities.LongestDuration : basis[Input.OpeningAnnuityReserve] / basis[Input.OpeningAnnuityPayments]);
        var annuities = basis.Has(Input.AnnuitySurvival) ? basis.Vector(Input.AnnuitySurvival).Length
            : duration > 0 && (drifts || basis[Input.OpeningAnnuityReserve] > 0) ? (int)(2 * Math.Min(duration, Annuities.LongestDuration)) + 2
            : 0;
        return Math.Max(Math.Max(claims, annuities), Math.Max(construction, ConstructionProjection.LegalYears));
    }

    private static Recognised Recognise(int t, Basis basis, NetLedger ledger, Figures actual, Figures asFirstPlanned)
    {
        var plan = ledger.Gross.Accounts;
        var bound = basis[Input.BoundShare, t + 1] * plan[WrittenPremium, t + 1];

        // Existing cover is earned before any that is written later.
        Span<double> cover = stackalloc double[plan.Years - t - 1];
        var left = plan[Upr, t] + bound;
        var rounding = 1e-12 * Math.Abs(left);
        for (var k = 0; k < cover.Length && Math.Abs(left) > rounding; k++)
        {
            var earned = plan[EarnedPremium, t + 1 + k];
            left -= cover[k] = k == cover.Length - 1 && earned > 0 ? left : Math.Min(left, Math.Max(0, earned));
        }

        if (Math.Abs(left) > rounding)
        {
            throw new PlanException($"After {t} years, {left:0.###} of unearned premium is never earned, so its claims are unknown", "Let upr fall once no premium is written");
        }

        var late = basis[Input.BoundShare, t + 2] * plan[WrittenPremium, t + 2] * basis[Input.NoticeMonths] / 12;
        var annuities = Annuities.InPayment(actual[AnnuityPayments, t], actual[AnnuityReserve, t], basis, t);
        return new(t, Flows.Trimmed(cover), bound, late, annuities, basis.Or(Input.ExposureFactor, t + 1, Growth(t + 1, basis, plan, asFirstPlanned)), actual[CededPremium, t]);
    }

    /// <summary>The year's earned premium, without price actions, over that of the first year in which any was planned.</summary>
    private static double Growth(int year, Basis basis, Figures plan, Figures asFirstPlanned)
    {
        var earned = Math.Max(0, plan[EarnedPremium, year]);
        for (var y = 2; y <= year; y++)
        {
            earned /= 1 + basis[Input.PriceAction, y];
        }

        for (var y = 1; y < asFirstPlanned.Years; y++)
        {
            if (asFirstPlanned[EarnedPremium, y] > 0)
            {
                return earned / asFirstPlanned[EarnedPremium, y];
            }
        }

        return earned > 0 ? 1 : 0;
    }

    private static Outlook Cut(in Recognised business, Basis basis, NetLedger ledger, bool firstYearIsActual)
    {
        var (t, gross, plan) = (business.YearEnd, ledger.Gross, ledger.Gross.Accounts);
        var (length, firstRate) = (gross.ConstructionRunOff[t].Length, 0.0);
        foreach (var cession in ledger.Cessions)
        {
            (length, firstRate) = (Math.Max(length, business.Cover.Length + cession.Claims.Span), firstRate + cession.Premium[1]);
        }

        Span<double> claims = stackalloc double[length], cover = stackalloc double[length], premium = stackalloc double[business.Cover.Length];
        var ceded = new CededOutlook[ledger.Cessions.Length];
        for (var c = 0; c < ceded.Length; c++)
        {
            var cession = ledger.Cessions[c];
            Payments(business, gross, cession.Claims, firstYearIsActual, claims, cover);
            for (var k = 0; k < premium.Length; k++)
            {
                var share = ShareOfYear(business, plan, k);
                premium[k] = share * cession.Premium[t + 1 + k];
                cover[k] += (share * cession.Commission[t + 1 + k]) - premium[k];
            }

            // The last closed year's cessions are split among the treaties as the first plan year's are.
            var last = t > 0 ? cession.Premium[t] : business.LastCededPremium * (firstRate != 0 ? cession.Premium[1] / firstRate : c == 0 ? 1 : 0);
            var isNil = last == 0 && cession.Premium[t + 1] == 0 && !claims.ContainsAnyExcept(0) && !cover.ContainsAnyExcept(0) && !premium.ContainsAnyExcept(0);
            ceded[c] = isNil ? Nothing : new(Flows.Trimmed(claims), Flows.Trimmed(cover), Flows.Trimmed(premium), last, cession.Premium[t + 1]);
        }

        Payments(business, gross, gross.Claims, firstYearIsActual, claims, cover);
        for (var k = 0; k < length && t + 1 + k < gross.HandlingRates.Length; k++)
        {
            claims[k] *= 1 + gross.HandlingRates[t + 1 + k];
            cover[k] *= 1 + gross.HandlingRates[t + 1 + k];
        }

        for (var k = 0; k < business.Cover.Length; k++)
        {
            var year = t + 1 + k;
            cover[k] += (business.Cover[k] * OnWritten(plan, AdminExpense, year, basis[Input.AdminRate, year])) + (ShareOfYear(business, plan, k) * plan[ProfitSharing, year]);
        }

        cover[0] -= business.Bound * (1 - OnWritten(plan, AcquisitionExpense, t + 1, 0));
        Flows.Add(claims, gross.ConstructionRunOff[t]);
        return new(Flows.Trimmed(claims), Flows.Trimmed(cover), business.Cover, business.Annuities, ceded, plan[EarnedPremium, t + 1], business.LatePremium, business.Exposure);
    }

    /// <summary>The future payments of a ledger on past accident years, and on the recognised share of later ones.</summary>
    private static void Payments(in Recognised business, SegmentLedger gross, ClaimsLedger ledger, bool firstYearIsActual, Span<double> claims, Span<double> cover)
    {
        claims.Clear();
        cover.Clear();
        var t = business.YearEnd;
        for (var cohort = Math.Max(0, t + 2 - ledger.Span); cohort <= t + business.Cover.Length; cohort++)
        {
            var flows = cohort <= t ? claims : cover;
            var share = cohort <= t ? 1 : ShareOfYear(business, gross.Accounts, cohort - t - 1);
            var paid = ledger.PaidByAge(cohort);
            for (var age = Math.Max(0, t + 1 - cohort); age < paid.Length; age++)
            {
                var k = cohort + age - t - 1;
                flows[k] += share * paid[age] * (k == 0 && firstYearIsActual ? 1 : gross.BestEstimateShares[cohort]);
            }
        }
    }

    /// <summary>The share of a later year's earned premium that the recognised cover makes.</summary>
    private static double ShareOfYear(in Recognised business, Figures plan, int k) =>
        plan[EarnedPremium, business.YearEnd + 1 + k] is var earned && earned != 0 ? business.Cover[k] / earned : 0;

    private static double OnWritten(Figures plan, Figure expense, int year, double otherwise) =>
        plan[WrittenPremium, year] > 0 ? plan[expense, year] / plan[WrittenPremium, year] : otherwise;

    /// <param name="Cover">Unearned and bound premium, by year earned.</param>
    /// <param name="Bound">The part of it not yet written.</param>
    private readonly record struct Recognised(int YearEnd, double[] Cover, double Bound, double LatePremium, Annuities? Annuities, double Exposure, double LastCededPremium);
}
