using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>The business that a segment recognises at a year end.</summary>
/// <param name="Cover">Unearned and bound premium, by year earned.</param>
/// <param name="Bound">The part of it not yet written.</param>
internal readonly record struct Recognised(
    YearEnd YearEnd,
    LineOfBusiness Line,
    Region Region,
    double[] Cover,
    double Bound
)
{
    public double LatePremium { get; init; }

    public AnnuityObligation? Annuities { get; init; }

    public double Exposure { get; init; }

    public double LastCededPremium { get; init; }
}

/// <summary>Takes the future flows of the recognised business out of a segment's ledgers.</summary>
/// <param name="firstYearIsActual">
/// Whether the first year has happened, and so is paid in full rather than at best estimate.
/// </param>
/// <param name="claims">Room for the flows on claims that have occurred, of one ledger at a time.</param>
/// <param name="cover">The same for the flows on unexpired cover.</param>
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
    private readonly int lastYear = business.YearEnd;
    private readonly int nextYear = business.YearEnd.Next;
    private readonly Figures plan = gross.Accounts;

    public static NonLifeObligation Cut(in Recognised business, Basis basis, NetLedger ledger, bool firstYearIsActual)
    {
        var longestRunOff = 0;
        foreach (var cession in ledger.Cessions)
        {
            longestRunOff = Math.Max(longestRunOff, cession.Span);
        }

        var years = Math.Max(
            ledger.Gross.ConstructionRunOff[business.YearEnd].Length,
            business.Cover.Length + longestRunOff
        );
        return new OutlookCut(
            business,
            ledger.Gross,
            firstYearIsActual,
            stackalloc double[years],
            stackalloc double[years]
        ).Cut(basis, ledger.Cessions);
    }

    private NonLifeObligation Cut(Basis basis, Cession[] cessions)
    {
        var inJanuary = CoverYears.PaysInJanuary(basis);
        var ceded = new CededOutlook[cessions.Length];
        for (var c = 0; c < ceded.Length; c++)
        {
            ceded[c] = Returned(cessions[c], LastPremium(cessions, c), inJanuary);
        }

        var inward = gross.Inward is null ? null : OwedToCedant(gross.Inward);
        StartWith(gross.Claims);
        LoadForHandling();
        Add(gross.Expenses, isPrudent: false);
        Add(gross.Inward?.Revisions, isPrudent: false);
        AddCostsOfCover(basis);
        var boundPremium = business.Bound * (1 - AcquisitionRate(nextYear));
        cover[0] -= boundPremium;
        Flows.Add(claims, gross.ConstructionRunOff[lastYear]);
        return new(
            business.Line,
            business.Region,
            Flows.Trimmed(claims),
            Flows.Trimmed(cover),
            business.Cover,
            ceded,
            plan[EarnedPremium, nextYear],
            business.LatePremium
        )
        {
            Early = inJanuary ? -boundPremium : 0,
            Inward = inward,
        };
    }

    /// <summary>
    /// The last closed year's cessions are split among the treaties as the first plan year's are, or else go to the
    /// opening cession.
    /// </summary>
    private double LastPremium(Cession[] cessions, int place)
    {
        if (!business.YearEnd.IsValuationDate)
        {
            return cessions[place].Premium[lastYear];
        }

        var firstYear = cessions.Sum(cession => cession.Premium[1]);
        var shareIfNone = place == 0 ? 1 : 0;
        return business.LastCededPremium * (firstYear != 0 ? cessions[place].Premium[1] / firstYear : shareIfNone);
    }

    private void LoadForHandling()
    {
        for (var k = 0; k < claims.Length && nextYear + k < gross.HandlingRates.Length; k++)
        {
            var loading = 1 + gross.HandlingRates[nextYear + k];
            claims[k] *= loading;
            cover[k] *= loading;
        }
    }

    private void AddCostsOfCover(Basis basis)
    {
        // A cedant pays its premium as it earns its own.
        var premiumIsStillDue = gross.Inward is not null && business.Bound == 0;
        for (var k = 0; k < business.Cover.Length; k++)
        {
            var year = nextYear + k;
            cover[k] += (business.Cover[k] * AdminRate(year, basis)) + (ShareOfYear(k) * plan[ProfitSharing, year]);
            if (premiumIsStillDue)
            {
                cover[k] -= business.Cover[k] * (1 - AcquisitionRate(year));
            }
        }
    }

    /// <summary>The reinsurer's business, seen as the cession that it is to the cedant.</summary>
    private InwardOutlook OwedToCedant(Inward inward)
    {
        var premium = new double[plan.Years];
        for (var year = 0; year < premium.Length; year++)
        {
            premium[year] = plan[EarnedPremium, year];
        }

        var cession = new Cession(premium, inward.Commission, gross.Claims) { Revisions = inward.Revisions };
        var flows = Returned(cession, premium[lastYear], inJanuary: false);
        return new(flows, inward.Commission[lastYear], OriginShare.AtYearEnd(inward.Origins, lastYear, nextYear));
    }

    private CededOutlook Returned(Cession cession, double lastPremium, bool inJanuary)
    {
        StartWith(cession.Claims);
        Add(cession.Revisions, isPrudent: false);
        Span<double> premium = stackalloc double[business.Cover.Length];
        var early = 0.0;
        for (var k = 0; k < premium.Length; k++)
        {
            var year = nextYear + k;
            var share = ShareOfYear(k);
            var provisionalCommission = cession.Commission[year] - (cession.Revisions?.PaidIn(year) ?? 0);
            premium[k] = share * cession.Premium[year];
            var settled = (share * provisionalCommission) - premium[k];
            cover[k] += settled;
            early += inJanuary && k == 0 ? settled : 0;
        }

        var nextPremium = cession.Premium[nextYear];
        var hasFlows = claims.ContainsAnyExcept(0) || cover.ContainsAnyExcept(0) || premium.ContainsAnyExcept(0);
        return hasFlows || lastPremium != 0 || nextPremium != 0
            ? new(Flows.Trimmed(claims), Flows.Trimmed(cover), Flows.Trimmed(premium), lastPremium, nextPremium, early)
            : Nothing;
    }

    private void StartWith(ClaimsLedger ledger)
    {
        claims.Clear();
        cover.Clear();
        Add(ledger, isPrudent: true);
    }

    /// <summary>
    /// Adds the future payments of a ledger on past accident years, and on the recognised share of later ones.
    /// </summary>
    /// <param name="isPrudent">Whether the ledger holds the prudence that a best estimate leaves out.</param>
    private void Add(ClaimsLedger? ledger, bool isPrudent)
    {
        if (ledger is null)
        {
            return;
        }

        var oldestOpen = Math.Max(0, nextYear + 1 - ledger.Span);
        for (var cohort = oldestOpen; cohort <= lastYear + business.Cover.Length; cohort++)
        {
            var hasOccurred = cohort <= lastYear;
            var flows = hasOccurred ? claims : cover;
            var recognised = hasOccurred ? 1 : ShareOfYear(cohort - nextYear);
            var bestEstimateShare = isPrudent ? gross.BestEstimateShares[cohort] : 1;
            var firstAge = Math.Max(0, nextYear - cohort);
            var toPay = ledger.PaidByAge(cohort)[firstAge..];
            var firstYear = cohort + firstAge - nextYear;
            if (firstYear == 0 && firstYearIsActual && toPay.Length > 0)
            {
                // What was actually paid holds no prudence to take out.
                flows[0] += recognised * toPay[0];
                toPay = toPay[1..];
                firstYear = 1;
            }

            WeightedSums.Add(flows[firstYear..], toPay, recognised, bestEstimateShare);
        }
    }

    /// <summary>The share of a later year's earned premium that the recognised cover makes.</summary>
    private double ShareOfYear(int k)
    {
        var earned = plan[EarnedPremium, nextYear + k];
        return earned != 0 ? business.Cover[k] / earned : 0;
    }

    /// <summary>
    /// An amount that does not follow written premium is spread over the earned, where that is more: a book that
    /// shrinks does not multiply it.
    /// </summary>
    private double AdminRate(int year, Basis basis)
    {
        var written = plan[WrittenPremium, year];
        var earned = plan[EarnedPremium, year];
        var isEntered = basis.Has(Input.AdminExpense, year);
        var hasFixedPart = isEntered || basis[Input.AdminExpenseAdjustment, year] != 0;
        if (hasFixedPart && earned > Math.Max(0, written))
        {
            var rate = isEntered ? 0 : basis[Input.AdminRate, year];
            var fixedPart = plan[AdminExpense, year] - (rate * written);
            return rate + (fixedPart / earned);
        }

        return written > 0 ? plan[AdminExpense, year] / written : basis[Input.AdminRate, year];
    }

    /// <summary>Without what a reinsurer pays in the year to correct the commission of earlier cohorts.</summary>
    private double AcquisitionRate(int year)
    {
        var onThisYear = plan[AcquisitionExpense, year] - (gross.Inward?.Revisions?.PaidIn(year) ?? 0);
        return plan[WrittenPremium, year] > 0 ? onThisYear / plan[WrittenPremium, year] : 0;
    }
}
