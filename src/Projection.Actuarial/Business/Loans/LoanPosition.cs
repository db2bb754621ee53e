using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Loans;

/// <summary>One projection of policies that a segment needs.</summary>
/// <param name="View">The assumptions as seen at some moment.</param>
/// <param name="SalesYear">The plan year whose sales are projected; 0 for the policies in force.</param>
internal readonly record struct LoanPass(Basis View, int SalesYear, ShockDates Shocked);

/// <summary>
/// The sums of a segment's policies, with all that its scenario comes to know, from which the book is valued on its
/// own.
/// </summary>
/// <param name="FirstSales">
/// The policies that stand for sales, as sold in the first plan year. Null if none are sold then.
/// </param>
internal sealed record LoanRunOff(LoanTotals InForce, LoanTotals? FirstSales) : KindDetail
{
    /// <summary>The central plan's exposure of the first year, which the table of exposures describes.</summary>
    public double FirstExposure { get; init; }
}

/// <summary>
/// Builds the position of a segment of loans from its passes. A generation is recognised from the end of the year in
/// which it is sold.
/// </summary>
/// <param name="salesCount">How many loans a pass on sales stands for.</param>
internal sealed class LoanPosition(
    Timeline<Basis> bases,
    int horizon,
    double salesCount,
    Func<LoanPass, LoanTotals> totalsOf
)
{
    /// <summary>
    /// Every pass that the position reads: each year end's view, and the next year's lagging view of the same loans.
    /// </summary>
    public static LoanPass[] Passes(Timeline<Basis> bases, int horizon)
    {
        var passes = new List<LoanPass>();
        for (var yearEnd = 0; yearEnd <= horizon; yearEnd++)
        {
            passes.AddRange(Passes(bases, new(yearEnd), soldBy: yearEnd));
            if (yearEnd < horizon)
            {
                passes.AddRange(Passes(bases, new(yearEnd + 1, Lagging: true), soldBy: yearEnd));
            }
        }

        return [.. passes.Distinct()];
    }

    /// <summary>The balance-sheet items of the valuation date, which need no projection.</summary>
    public static Figures Opening(Basis basis, int years = 1)
    {
        var figures = Figures.OfSegment(years);
        var booked = LoanInputs.Opening(basis);
        var opening = figures.Year(0);
        opening.Clear([
            Upr,
            HandlingReserve,
            AnnuityPayments,
            AnnuityReserve,
            ConstructionReserve,
            EqualisationReserve,
            OtherProvisions,
            DeferredAcquisitionCosts,
            NewPolicies,
        ]);
        opening[OutstandingClaims] = booked.DeathIbnr + booked.DisabilityClaims;
        opening[Urr] = booked.DeathIncreasingRisk + booked.DisabilityIncreasingRisk;
        opening[GrossProvisions] = opening[OutstandingClaims] + opening[Urr];
        opening[CededProvisions] = basis[Input.OpeningCededProvisions];
        return figures;
    }

    /// <param name="planned">The central plan's, if the view of the valuation date departs from it.</param>
    public SegmentPosition Build(SegmentPosition? planned = null)
    {
        var accounts = Opening(bases.At(0), horizon + 1);
        var claims = ClaimsLedger.Empty(horizon + SegmentLedger.YearsBeyondHorizon, span: 1);
        var outlooks = new Outlook[horizon + 1];
        var plannedExposure = (planned?.Detail as LoanRunOff)?.FirstExposure ?? Exposure(Lines(new(0), soldBy: 0), 0);
        for (var yearEnd = 0; yearEnd <= horizon; yearEnd++)
        {
            var lines = Lines(new(yearEnd), soldBy: yearEnd);
            if (yearEnd == 0)
            {
                BookClosedYear(lines, accounts.Year(0), planned?.Accounts);
            }
            else
            {
                BookYear(yearEnd, lines, accounts);
            }

            claims.OtherPaid[yearEnd] = lines.InYear(null, LoanLine.Paid, yearEnd);
            claims.OtherReserve[yearEnd] = accounts[OutstandingClaims, yearEnd];
            var exposure = plannedExposure > 0 ? Exposure(lines, yearEnd) / plannedExposure : 1;
            outlooks[yearEnd] = new(Obligations(yearEnd, lines), exposure);
        }

        var final = Passes(bases, new(horizon), soldBy: 1).Select(totalsOf).ToList();
        return new(Branch.Life, accounts, claims, outlooks, [.. Enumerable.Range(0, horizon).Select(YearAfter)])
        {
            Detail = new LoanRunOff(final[0], final.ElementAtOrDefault(1)) { FirstExposure = plannedExposure },
        };
    }

    /// <summary>The accounts of the loans sold by a year end, as seen at a moment.</summary>
    public LoanLines Lines(Moment moment, int soldBy)
    {
        var generations = Generations(moment, soldBy);
        var sums = LoanLines.Empty(Math.Max(horizon + 1, generations.Max(generation => generation.End)));
        sums.Add(generations[0].Totals.Lines);
        foreach (var sold in generations.Skip(1))
        {
            sums.AddSales(sold.Totals.Lines, sold.Weight, sold.Start + 1);
        }

        return LoanAccounts.Prepare(sums, LoanInputs.OfAccounts(bases[moment]), LoanInputs.Opening(bases.At(0)), 0);
    }

    /// <summary>
    /// A lagging view serves the movement of own funds alone, which needs no shock, unless a pass with shocks is made
    /// anyway.
    /// </summary>
    private static IEnumerable<LoanPass> Passes(Timeline<Basis> bases, Moment moment, int soldBy)
    {
        var view = bases[moment];
        var isValued =
            LoanInputs.AreAlike(view, bases.At(soldBy)) || LoanInputs.AreAlike(view, bases.At(moment.YearEnd));
        return Enumerable
            .Range(0, soldBy + 1)
            .Where(year => year == 0 || view[Input.NewLoans, year] > 0)
            .Select(year => new LoanPass(view, year, isValued ? ShockDates.All : ShockDates.None));
    }

    /// <summary>The policies in force, then each year's sales.</summary>
    private List<Generation> Generations(Moment moment, int soldBy) =>
        [
            .. Passes(bases, moment, soldBy)
                .Select(pass =>
                    pass.SalesYear == 0
                        ? new Generation(totalsOf(pass), Start: 0, Weight: 1)
                        : new Generation(
                            totalsOf(pass),
                            pass.SalesYear - 1,
                            pass.View[Input.NewLoans, pass.SalesYear] / salesCount
                        )
                ),
        ];

    private YearOn YearAfter(int yearEnd)
    {
        double[] NetFlows(Moment moment) =>
            Flows.Trimmed(Lines(moment, soldBy: yearEnd).Series(null, LoanLine.NetOutgo).AsSpan(yearEnd));

        return new(
            Experienced: NetFlows(new(yearEnd + 1, Lagging: true)),
            Carried: NetFlows(new(yearEnd + 1)),
            OutsideCash: 0
        );
    }

    private Obligation[] Obligations(int yearEnd, LoanLines lines)
    {
        var generations = Generations(new(yearEnd), soldBy: yearEnd);
        var years = Math.Max(0, generations.Max(generation => generation.End) - yearEnd);
        var shocks = ShockFlows.Empty(years, years);
        foreach (var generation in generations)
        {
            shocks.AddShifted(generation.Totals.Shocks, generation.Weight, generation.Start - yearEnd);
        }

        LoanObligation InModule(LifeModule module)
        {
            double[] Later(LoanLine line) =>
                lines.After(module == LifeModule.HealthSimilarToLife, line, yearEnd)[..years];

            var gross = Later(LoanLine.GrossOutgo);
            double[] ceded = [.. gross.Zip(Later(LoanLine.NetOutgo), (before, after) => before - after)];
            return new(module, gross, ceded, Later(LoanLine.Premium), Later(LoanLine.Expenses), shocks);
        }

        var retainedBalances = lines[LoanState.SumInsured, yearEnd] - lines[LoanState.CededSumInsured, yearEnd];
        return
        [
            InModule(LifeModule.Life) with
            {
                RetainedSumInsured = retainedBalances,
            },
            InModule(LifeModule.HealthSimilarToLife),
        ];
    }

    /// <summary>The next year's premium before the tariff factor, since a price moves no sum insured.</summary>
    private double Exposure(LoanLines lines, int yearEnd)
    {
        var tariffFactor = bases.At(yearEnd)[Input.TariffFactor, yearEnd + 1];
        return tariffFactor > 0 ? lines.InYear(null, LoanLine.Premium, yearEnd + 1) / tariffFactor : 0;
    }

    /// <summary>
    /// The last closed year is taken to have had the premium and rate of cession of the central plan's first year.
    /// </summary>
    private void BookClosedYear(LoanLines lines, FigureRow opening, Figures? planned)
    {
        var asPlanned = planned?[EarnedPremium, 0] ?? lines.InYear(null, LoanLine.Premium, 1);
        var cededAsPlanned = planned?[CededPremium, 0] ?? lines.InYear(null, LoanLine.CededPremium, 1);
        var premium = bases.At(0).Or(Input.OpeningWrittenPremium, asPlanned);
        opening[Policies] = lines[LoanState.InForce, 0];
        opening[WrittenPremium] = premium;
        opening[EarnedPremium] = premium;
        opening[CededPremium] = asPlanned > 0 ? premium * cededAsPlanned / asPlanned : 0;
        opening[NetEarnedPremium] = premium - opening[CededPremium];
    }

    /// <summary>
    /// A year's account takes that year's view of the reserves, and last year's reserves as they were booked.
    /// </summary>
    private void BookYear(int year, LoanLines lines, Figures accounts)
    {
        double All(LoanLine line) => lines.InYear(null, line, year);

        var basis = bases.At(year);
        var before = accounts.Year(year - 1);
        var now = accounts.Year(year);
        accounts.ClearUnderwriting(year);
        now[Policies] = lines[LoanState.InForce, year];
        now[NewPolicies] = basis[Input.NewLoans, year];
        now[LapsedPolicies] = before[Policies] + now[NewPolicies] - now[Policies];
        now[WrittenPremium] = All(LoanLine.Premium);
        now[EarnedPremium] = All(LoanLine.Premium);
        now[NewBusinessPremium] = All(LoanLine.FirstYearPremium);

        now[AttritionalClaims] = All(LoanLine.Incurred);
        now[UltimateClaims] = All(LoanLine.Incurred);
        now[ClaimPayments] = All(LoanLine.Paid);
        now[OutstandingClaims] = All(LoanLine.ClaimsReserve);
        now[Urr] = All(LoanLine.IncreasingRiskReserve);
        now[ClaimsIncurred] = now[ClaimPayments] + now[OutstandingClaims] - before[OutstandingClaims];
        now[PriorYearDevelopment] = now[ClaimsIncurred] - now[UltimateClaims];

        var costOfSales = LoanInputs.OfAccounts(basis).Expenses(year).OnFirstYearPremium * now[NewBusinessPremium];
        now[AdminExpense] = basis[Input.AdminRate, year] * now[WrittenPremium];
        now[AcquisitionExpense] = All(LoanLine.Commission) + costOfSales;
        now[HandlingExpense] = All(LoanLine.Expenses) - now[AdminExpense] - costOfSales;
        now[ProfitSharing] = All(LoanLine.ProfitSharing);

        now[CededPremium] = All(LoanLine.CededPremium);
        now[ReinsuranceCommission] = All(LoanLine.ReinsuranceCommission);
        now[CededProvisions] = All(LoanLine.CededClaimsReserve) + All(LoanLine.CededIncreasingRiskReserve);
        now[CededClaims] = All(LoanLine.CededPaid) + now[CededProvisions] - before[CededProvisions];
        now[ReinsuranceBalance] = now[CededClaims] - now[CededPremium] + now[ReinsuranceCommission];
        now[NetEarnedPremium] = now[EarnedPremium] - now[CededPremium];
        NetAccounts.Close(before, now);
    }

    /// <param name="Start">The year end that is its date 0.</param>
    /// <param name="Weight">How many times its policies are sold.</param>
    private readonly record struct Generation(LoanTotals Totals, int Start, double Weight)
    {
        public int End => Start + Totals.Lines.Years;
    }
}
