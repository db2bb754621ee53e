using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>The business that a segment recognises at a year end.</summary>
internal readonly record struct Recognised(YearEnd YearEnd, LineOfBusiness Line, Region Region, RecognisedCover Cover)
{
    public NewContracts NewContracts { get; init; }

    public AnnuityObligation? Annuities { get; init; }

    public double Exposure { get; init; }

    /// <summary>
    /// At the valuation date, what the last closed year ceded, by cession. Later years have their own accounts.
    /// </summary>
    public double[]? ClosedYearPremiums { get; init; }
}

/// <summary>Takes the future flows of the recognised business out of a segment's ledgers.</summary>
/// <param name="firstYearIsActual">
/// Whether the first year has happened, and so is paid in full rather than at best estimate.
/// </param>
/// <param name="claims">Room for the flows on claims that have occurred, of one ledger at a time.</param>
/// <param name="cover">The same for the flows on unexpired cover.</param>
internal readonly ref struct OutlookCut(
    Recognised business,
    NetLedger net,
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
    private readonly RecognisedCover unexpired = business.Cover;
    private readonly SegmentLedger gross = net.Gross;
    private readonly Figures plan = net.Gross.Accounts;

    public static NonLifeObligation Cut(in Recognised business, Basis basis, NetLedger ledger, bool firstYearIsActual)
    {
        var longestRunOff = 0;
        foreach (var cession in ledger.Cessions)
        {
            longestRunOff = Math.Max(longestRunOff, cession.Span);
        }

        var years = Math.Max(
            ledger.Gross.ConstructionRunOff[business.YearEnd].Length,
            business.Cover.Years + longestRunOff
        );
        return new OutlookCut(
            business,
            ledger,
            firstYearIsActual,
            stackalloc double[years],
            stackalloc double[years]
        ).Cut(basis);
    }

    private NonLifeObligation Cut(Basis basis)
    {
        var inJanuary = CoverYears.PaysInJanuary(basis);
        var ceded = new CededOutlook[net.Cessions.Length];
        for (var c = 0; c < ceded.Length; c++)
        {
            var cession = net.Cessions[c];
            ceded[c] = Returned(cession, business.ClosedYearPremiums?[c] ?? cession.Premium[lastYear], inJanuary);
        }

        ceded[0] = CededUnearned.AddTo(ceded[0], CededUnearned.At(lastYear, basis, plan), unexpired.Premium);
        var inward = gross.Inward is null ? null : OwedToCedant(gross.Inward);
        StartWith(gross.Claims, followsPremium: false);
        LoadForHandling();
        Add(gross.Expenses, isPrudent: false, followsPremium: true);
        Add(gross.Inward?.Revisions, isPrudent: false, followsPremium: true);
        AddCostsOfCover(basis);
        var boundPremium = unexpired.Bound * (1 - AcquisitionRate(nextYear));
        cover[0] -= boundPremium;
        Flows.Add(claims, gross.ConstructionRunOff[lastYear]);
        return new(
            business.Line,
            business.Region,
            Flows.Trimmed(claims),
            Flows.Trimmed(cover),
            unexpired.Premium,
            ceded,
            plan[EarnedPremium, nextYear],
            business.NewContracts
        )
        {
            Early = inJanuary ? -boundPremium : 0,
            Inward = inward,
        };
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
        var premiumIsStillDue = gross.Inward is not null && unexpired.Bound == 0;
        for (var k = 0; k < unexpired.Years; k++)
        {
            cover[k] += Administration(k, basis) + SharedProfit(k, basis);
            if (premiumIsStillDue)
            {
                cover[k] -= unexpired.Premium[k] * (1 - AcquisitionRate(nextYear + k));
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
        StartWith(cession.Claims, followsPremium: cession.IsStopLoss);
        Add(cession.Revisions, isPrudent: false, followsPremium: true);
        WithdrawUnpaidFor(cession);
        var adverse = TakeAdverseCover(cession);

        Span<double> premium = stackalloc double[unexpired.Years];
        var early = 0.0;
        for (var k = 0; k < premium.Length && cession.Adverse is not { HoldsItsPremium: true }; k++)
        {
            var year = nextYear + k;
            var share = unexpired.ShareOfPremium(k, gross);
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
            {
                FromAdverseCover = adverse,
                CoversReservesAlone = cession.Adverse is { HoldsItsPremium: true },
            }
            : Nothing;
    }

    /// <summary>
    /// A later accounting year's treaty counts only as far as its premium does (Articles 17 and 41), or as the
    /// reinsurers already hold the reserves that it moves.
    /// </summary>
    private void WithdrawUnpaidFor(Cession cession)
    {
        if (cession.OnLaterTerms is not { } later)
        {
            return;
        }

        for (var cohort = Math.Max(0, nextYear + 1 - later.Span); cohort <= lastYear + unexpired.Years; cohort++)
        {
            var flows = cohort <= lastYear ? claims : cover;
            var recognised = ShareRecognised(cohort, cession.IsStopLoss);
            for (var year = Math.Max(nextYear, cohort + 1); year < cohort + later.Span; year++)
            {
                var k = year - nextYear;
                var held = cession.IsStopLoss
                    ? 0
                    : recognised * net.ShareAlreadyHeld(cohort, Math.Max(cohort, lastYear), year);
                var counted = Math.Min(recognised, Math.Max(held, unexpired.ShareOfPremium(k, gross)));
                var bestEstimateShare = k == 0 && firstYearIsActual ? 1 : gross.BestEstimateShares[cohort];
                flows[k] -= (recognised - counted) * later.Paid(cohort, year) * bestEstimateShare;
            }
        }
    }

    /// <summary>
    /// Counts an adverse development cover on the terms of this year end, and not on later ones. Returns the sum of its
    /// recoveries.
    /// </summary>
    private double TakeAdverseCover(Cession cession)
    {
        if (cession.Adverse is not { } adverse)
        {
            return 0;
        }

        Add(adverse.Booked, isPrudent: true, cession.IsStopLoss, sign: -1);
        var (recoveries, premiums) = adverse.Expected[lastYear];
        Flows.Add(claims, recoveries);
        Flows.Add(cover, premiums, -1);
        return recoveries.Sum();
    }

    private void StartWith(ClaimsLedger ledger, bool followsPremium)
    {
        claims.Clear();
        cover.Clear();
        Add(ledger, isPrudent: true, followsPremium);
    }

    /// <summary>
    /// Adds the future payments of a ledger on past accident years, and on the recognised share of later ones.
    /// </summary>
    /// <param name="isPrudent">Whether the ledger holds the prudence that a best estimate leaves out.</param>
    /// <param name="followsPremium">Whether a year's amount is shared by premium, and not by exposure.</param>
    private void Add(ClaimsLedger? ledger, bool isPrudent, bool followsPremium, double sign = 1)
    {
        if (ledger is null)
        {
            return;
        }

        var oldestOpen = Math.Max(0, nextYear + 1 - ledger.Span);
        for (var cohort = oldestOpen; cohort <= lastYear + unexpired.Years; cohort++)
        {
            var flows = cohort <= lastYear ? claims : cover;
            var recognised = sign * ShareRecognised(cohort, followsPremium);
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

    private double ShareRecognised(int cohort, bool followsPremium)
    {
        if (cohort <= lastYear)
        {
            return 1;
        }

        var k = cohort - nextYear;
        return followsPremium ? unexpired.ShareOfPremium(k, gross) : unexpired.ShareOfClaims(k, gross);
    }

    private double Administration(int k, Basis basis)
    {
        var year = nextYear + k;
        var isEntered = basis.Has(Input.AdminExpense, year);
        var rate = isEntered ? 0 : basis[Input.AdminRate, year] * Indexation.OfExpenses(basis, year);
        var onPremium = rate * unexpired.Premium[k];
        if (!isEntered && basis[Input.AdminExpenseAdjustment, year] == 0)
        {
            return onPremium;
        }

        var fixedPart = plan[AdminExpense, year] - (rate * plan[WrittenPremium, year]);
        return onPremium + (fixedPart * unexpired.ShareOfFixedCost(k, gross));
    }

    /// <summary>
    /// The cover shares its own margin, at the year's rate. An entered amount goes with the claims.
    /// </summary>
    private double SharedProfit(int k, Basis basis)
    {
        var year = nextYear + k;
        var shared = plan[ProfitSharing, year];
        if (shared == 0 || basis.Has(Input.ProfitSharing, year))
        {
            return shared * unexpired.ShareOfClaims(k, gross);
        }

        var ownMargin = unexpired.Premium[k] - (unexpired.ShareOfClaims(k, gross) * plan[UltimateClaims, year]);
        return shared * Math.Max(0, ownMargin) / (plan[EarnedPremium, year] - plan[UltimateClaims, year]);
    }

    /// <summary>Without what a reinsurer pays in the year to correct the commission of earlier cohorts.</summary>
    private double AcquisitionRate(int year)
    {
        var onThisYear = plan[AcquisitionExpense, year] - (gross.Inward?.Revisions?.PaidIn(year) ?? 0);
        return plan[WrittenPremium, year] > 0 ? onThisYear / plan[WrittenPremium, year] : 0;
    }
}
