using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>
/// Cuts the business recognised at each year end out of a direct or accepted segment's going-concern ledgers.
/// </summary>
/// <param name="accounts">The segment's net accounts, as they finally are.</param>
/// <param name="closedYearPremiums">What the last closed year ceded, by cession.</param>
internal sealed class DirectPosition(
    Timeline<Basis> bases,
    Timeline<NetLedger> ledgers,
    Figures accounts,
    double[] closedYearPremiums
)
{
    /// <param name="planned">
    /// The segment in the central plan, if the view of the valuation date departs from it.
    /// </param>
    public static SegmentPosition Build(
        CoveredSegment segment,
        CessionBasis cessionBasis,
        int horizon,
        CoveredSegment? planned = null
    )
    {
        var bases = segment.Bases;
        var ledgers = NetAccounts.Ledgers(segment, cessionBasis);
        var closedYear = ClosedYearCessions.Estimate(segment, planned ?? segment);
        var accounts = NetAccounts.Project(bases, ledgers, closedYear.Total, horizon);
        var position = new DirectPosition(bases, ledgers, accounts, closedYear.ByCession);
        var outlooks = new Outlook[horizon + 1];
        var yearsOn = new YearOn[horizon];
        for (var yearEnd = YearEnd.ValuationDate; yearEnd <= horizon; yearEnd = yearEnd.Next)
        {
            var recognised = position.Recognise(yearEnd);
            outlooks[yearEnd] = position.OutlookOf(recognised);
            if (yearEnd < horizon)
            {
                yearsOn[yearEnd] = position.YearAfter(recognised, outlooks[yearEnd]);
            }
        }

        return new(Branch.NonLife, accounts, ledgers.Final.Gross.Claims, outlooks, yearsOn)
        {
            SettlesInJanuary = CoverYears.PaysInJanuary(bases.At(0)),
            ClaimsViews =
            [
                .. Enumerable.Range(0, horizon + 1).Select(yearEnd => ClaimsView.From(ledgers.At(yearEnd).Gross)),
            ],
        };
    }

    /// <summary>
    /// The longest maturity that the valuation of a segment can read from a curve, at any year end.
    /// </summary>
    public static int YearsNeeded(Basis basis, int yearsOfCover)
    {
        var claims = ClaimType.YearsToPay(basis, yearsOfCover);
        return Math.Max(Math.Max(claims, Annuities.YearsNeeded(basis)), ConstructionProjection.YearsNeeded(basis));
    }

    private static Outlook Join(NonLifeObligation nonLife, in Recognised business) =>
        new(business.Annuities is { } annuities ? [nonLife, annuities] : [nonLife], business.Exposure);

    private Recognised Recognise(YearEnd yearEnd)
    {
        var opening = bases.At(YearEnd.ValuationDate);
        var basis = bases.At(yearEnd);
        var gross = ledgers.At(yearEnd).Gross;
        var line = opening.Choice<LineOfBusiness>(Input.LineOfBusiness);
        return new(yearEnd, line, opening.Choice<Region>(Input.Region), RecognisedCover.At(yearEnd, basis, gross))
        {
            NewContracts = FuturePremiums.After(yearEnd, basis, gross.Accounts),
            Annuities = Annuities.InPayment(
                accounts[AnnuityPayments, yearEnd],
                accounts[AnnuityReserve, yearEnd],
                line,
                basis,
                yearEnd
            ),
            Exposure = gross.CatastropheExposure(yearEnd.Next, basis),
            ClosedYearPremiums = yearEnd.IsValuationDate ? closedYearPremiums : null,
        };
    }

    private Outlook OutlookOf(in Recognised business)
    {
        var basis = bases.At(business.YearEnd);
        var ledger = ledgers.At(business.YearEnd);
        var whole = OutlookCut.Cut(business, basis, ledger, firstYearIsActual: false) with
        {
            NewBusinessMargins = NewBusiness.Margins(business.Cover, basis, ledger),
        };
        if (business.Cover.Years < 2)
        {
            return Join(whole, business);
        }

        // What the net flows lose when the cover is cut short after each of its years.
        var unearned = new double[business.Cover.Years - 1][];
        for (var years = 1; years <= unearned.Length; years++)
        {
            var shortened = OutlookCut.Cut(
                business with
                {
                    Cover = business.Cover with { Premium = business.Cover.Premium[..years] },
                },
                basis,
                ledger,
                firstYearIsActual: false
            );
            unearned[years - 1] = whole.NetFlows();
            Flows.Add(unearned[years - 1], shortened.NetFlows(), -1);
        }

        return Join(whole with { Unearned = unearned }, business);
    }

    private YearOn YearAfter(Recognised business, Outlook foreseen)
    {
        var next = business.YearEnd.Next;
        var known = ledgers.At(next);
        var lagging = ledgers[new(next, Lagging: true)];
        double[] FlowsIn(NetLedger ledger) =>
            Join(OutlookCut.Cut(business, bases.At(next), ledger, firstYearIsActual: true), business).NetFlows();

        // With no news and no prudence to release, the year goes as it was foreseen.
        var isAsForeseen =
            ReferenceEquals(known, ledgers.At(business.YearEnd))
            && !known.Gross.BestEstimateShares.AsSpan().ContainsAnyExcept(1);
        var carried = isAsForeseen ? foreseen.NetFlows() : FlowsIn(known);
        var experienced = ReferenceEquals(lagging, known) ? carried : FlowsIn(lagging);
        return new(experienced, carried, NetAccounts.CashOutsideBestEstimate(next, bases.At(next), known));
    }
}
