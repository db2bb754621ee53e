using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>The business that a segment recognises at a year end.</summary>
/// <param name="Cover">Unearned and bound premium, by year earned.</param>
/// <param name="Bound">The part of it not yet written.</param>
internal readonly record struct Recognised(
    int YearEnd,
    double[] Cover,
    double Bound,
    double LatePremium,
    Annuities? Annuities,
    double Exposure,
    double LastCededPremium
);

/// <summary>Takes the future flows of the recognised business out of a segment's ledgers.</summary>
/// <param name="firstYearIsActual">Whether the first year has happened, and so is paid in full rather than at best estimate.</param>
internal readonly ref struct OutlookCut(
    Recognised business,
    SegmentLedger gross,
    bool firstYearIsActual,
    Span<double> claims,
    Span<double> cover
)
{
    private static readonly CededOutlook Nothing = new([], [], [], 0, 0);

    private readonly Span<double> claims = claims;
    private readonly Span<double> cover = cover;
    private readonly int t = business.YearEnd;
    private readonly Figures plan = gross.Accounts;

    public static Outlook Of(Recognised business, Basis basis, NetLedger ledger, bool firstYearIsActual)
    {
        var span = 0;
        foreach (var cession in ledger.Cessions)
        {
            span = Math.Max(span, Math.Max(cession.Claims.Span, cession.Revisions?.Span ?? 0));
        }

        var length = Math.Max(ledger.Gross.ConstructionRunOff[business.YearEnd].Length, business.Cover.Length + span);
        return new OutlookCut(
            business,
            ledger.Gross,
            firstYearIsActual,
            stackalloc double[length],
            stackalloc double[length]
        ).Cut(basis, ledger.Cessions);
    }

    private Outlook Cut(Basis basis, Cession[] cessions)
    {
        var (ceded, inJanuary, firstPremium) = (
            new CededOutlook[cessions.Length],
            CoverYears.PaysInJanuary(basis),
            0.0
        );
        for (var c = 0; c < ceded.Length; c++)
        {
            firstPremium += cessions[c].Premium[1];
        }

        for (var c = 0; c < ceded.Length; c++)
        {
            // The last closed year's cessions are split among the treaties as the first plan year's are.
            var last =
                t > 0
                    ? cessions[c].Premium[t]
                    : business.LastCededPremium
                        * (
                            firstPremium != 0 ? cessions[c].Premium[1] / firstPremium
                            : c == 0 ? 1
                            : 0
                        );
            ceded[c] = Returned(cessions[c], last, inJanuary);
        }

        var inward = gross.Inward is null ? null : Inward(gross.Inward);
        Gross(basis);
        var bound = business.Bound * (1 - AcquisitionRate(t + 1));
        cover[0] -= bound;
        Flows.Add(claims, gross.ConstructionRunOff[t]);
        return new(
            Flows.Trimmed(claims),
            Flows.Trimmed(cover),
            business.Cover,
            business.Annuities,
            ceded,
            plan[EarnedPremium, t + 1],
            business.LatePremium,
            business.Exposure
        )
        {
            Early = inJanuary ? -bound : 0,
            Inward = inward,
        };
    }

    private void Gross(Basis basis)
    {
        Start(gross.Claims);
        for (var k = 0; k < claims.Length && t + 1 + k < gross.HandlingRates.Length; k++)
        {
            claims[k] *= 1 + gross.HandlingRates[t + 1 + k];
            cover[k] *= 1 + gross.HandlingRates[t + 1 + k];
        }

        Add(gross.Expenses, isPrudent: false);
        Add(gross.Inward?.Revisions, isPrudent: false);
        for (var k = 0; k < business.Cover.Length; k++)
        {
            var year = t + 1 + k;
            cover[k] += (business.Cover[k] * AdminRate(year, basis)) + (ShareOfYear(k) * plan[ProfitSharing, year]);

            // A cedant pays its premium as it earns its own.
            cover[k] -=
                gross.Inward is not null && business.Bound == 0 ? business.Cover[k] * (1 - AcquisitionRate(year)) : 0;
        }
    }

    private InwardOutlook Inward(Inward inward)
    {
        var premium = new double[plan.Years];
        for (var year = 0; year < premium.Length; year++)
        {
            premium[year] = plan[EarnedPremium, year];
        }

        var flows = Returned(
            new(premium, inward.Commission, gross.Claims) { Revisions = inward.Revisions },
            premium[t],
            inJanuary: false
        );
        return new(flows, inward.Commission[t], OriginShare.Of(inward.Origins, t, t + 1));
    }

    private CededOutlook Returned(Cession cession, double lastPremium, bool inJanuary)
    {
        Start(cession.Claims);
        Add(cession.Revisions, isPrudent: false);
        Span<double> premium = stackalloc double[business.Cover.Length];
        var early = 0.0;
        for (var k = 0; k < premium.Length; k++)
        {
            var (year, share) = (t + 1 + k, ShareOfYear(k));
            premium[k] = share * cession.Premium[year];
            var settled = (share * (cession.Commission[year] - (cession.Revisions?.PaidIn(year) ?? 0))) - premium[k];
            cover[k] += settled;
            early += inJanuary && k == 0 ? settled : 0;
        }

        var isNil =
            lastPremium == 0
            && cession.Premium[t + 1] == 0
            && !claims.ContainsAnyExcept(0)
            && !cover.ContainsAnyExcept(0)
            && !premium.ContainsAnyExcept(0);
        return isNil
            ? Nothing
            : new(
                Flows.Trimmed(claims),
                Flows.Trimmed(cover),
                Flows.Trimmed(premium),
                lastPremium,
                cession.Premium[t + 1],
                early
            );
    }

    private void Start(ClaimsLedger ledger)
    {
        claims.Clear();
        cover.Clear();
        Add(ledger, isPrudent: true);
    }

    /// <summary>Adds the future payments of a ledger on past accident years, and on the recognised share of later ones.</summary>
    private void Add(ClaimsLedger? ledger, bool isPrudent)
    {
        for (
            var cohort = Math.Max(0, t + 2 - (ledger?.Span ?? 0));
            ledger is not null && cohort <= t + business.Cover.Length;
            cohort++
        )
        {
            var flows = cohort <= t ? claims : cover;
            var (share, estimated) = (
                cohort <= t ? 1 : ShareOfYear(cohort - t - 1),
                isPrudent ? gross.BestEstimateShares[cohort] : 1
            );
            var paid = ledger.PaidByAge(cohort);
            for (var age = Math.Max(0, t + 1 - cohort); age < paid.Length; age++)
            {
                var k = cohort + age - t - 1;
                flows[k] += share * paid[age] * (k == 0 && firstYearIsActual ? 1 : estimated);
            }
        }
    }

    /// <summary>The share of a later year's earned premium that the recognised cover makes.</summary>
    private double ShareOfYear(int k) =>
        plan[EarnedPremium, t + 1 + k] is var earned && earned != 0 ? business.Cover[k] / earned : 0;

    /// <summary>An amount that does not follow written premium is spread over the earned, where that is more: a book that shrinks does not multiply it.</summary>
    private double AdminRate(int year, Basis basis)
    {
        var (written, earned, isEntered) = (
            plan[WrittenPremium, year],
            plan[EarnedPremium, year],
            basis.Has(Input.AdminExpense, year)
        );
        if (earned > Math.Max(0, written) && (isEntered || basis[Input.AdminExpenseAdjustment, year] != 0))
        {
            var rate = isEntered ? 0 : basis[Input.AdminRate, year];
            return rate + ((plan[AdminExpense, year] - (rate * written)) / earned);
        }

        return written > 0 ? plan[AdminExpense, year] / written : basis[Input.AdminRate, year];
    }

    private double AcquisitionRate(int year) =>
        plan[WrittenPremium, year] > 0
            ? (plan[AcquisitionExpense, year] - (gross.Inward?.Revisions?.PaidIn(year) ?? 0))
                / plan[WrittenPremium, year]
            : 0;
}
