using Projection.Actuarial.Loans;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>The future flows of the covers of one module, as outflows.</summary>
/// <param name="Ceded">Recoveries and commission, less the reinsurance premium.</param>
/// <param name="Expenses">The part of the gross flows that the expense shock moves.</param>
internal sealed record ModuleFlows(double[] Gross, double[] Ceded, double[] Expenses);

/// <summary>The loans recognised at a year end. Like the rest of an outlook it holds flows and no values: the entity discounts them on its own curves.</summary>
/// <param name="Shocks">From that year end, as date 0.</param>
/// <param name="Premiums">Gross, by later year.</param>
/// <param name="RetainedBalances">What would be paid, net of reinsurance, if every borrower died.</param>
internal sealed record LifeOutlook(
    ModuleFlows Life,
    ModuleFlows Health,
    ShockFlows Shocks,
    double[] Premiums,
    double RetainedBalances
)
{
    public int Years => Premiums.Length;

    public void AddNetFlowsTo(Span<double> sum)
    {
        Flows.Add(sum, Life.Gross);
        Flows.Add(sum, Health.Gross);
        AddCededFlowsTo(sum, -1);
    }

    public void AddCededFlowsTo(Span<double> sum, double weight = 1)
    {
        Flows.Add(sum, Life.Ceded, weight);
        Flows.Add(sum, Health.Ceded, weight);
    }
}

/// <summary>One projection of policies that a segment needs.</summary>
/// <param name="View">The assumptions as seen at some moment.</param>
/// <param name="SalesYear">The plan year whose sales are projected; 0 for the policies in force.</param>
internal readonly record struct LoanPass(Basis View, int SalesYear, ShockDates Shocked);

/// <summary>The sums of a segment's policies, with all that its scenario comes to know, from which the book is valued on its own.</summary>
/// <param name="FirstSales">The policies that stand for sales, as sold in the first plan year. Null if none are sold then.</param>
internal sealed record LoanRunOff(LoanTotals InForce, LoanTotals? FirstSales);

/// <summary>Builds the position of a segment of loans from its passes. A generation is recognised from the end of the year in which it is sold.</summary>
/// <param name="salesCount">How many loans a pass on sales stands for.</param>
internal sealed class LoanOutlook(
    Timeline<Basis> bases,
    int horizon,
    double salesCount,
    Func<LoanPass, LoanTotals> totalsOf
)
{
    public static LoanPass[] Passes(Timeline<Basis> bases, int horizon) =>
        [
            .. Enumerable
                .Range(0, horizon + 1)
                .SelectMany(t =>
                    t < horizon
                        ? Passes(bases, new(t), t).Concat(Passes(bases, new(t + 1, Lagging: true), t))
                        : Passes(bases, new(t), t)
                )
                .Distinct(),
        ];

    /// <summary>The balance-sheet items of the valuation date, which need no projection.</summary>
    public static Figures Opening(Basis basis, int years = 1)
    {
        var (figures, booked) = (Figures.OfSegment(years), LoanInputs.Opening(basis));
        var opening = figures.Year(0);
        foreach (
            var figure in (ReadOnlySpan<Figure>)
                [
                    Upr,
                    HandlingReserve,
                    AnnuityPayments,
                    AnnuityReserve,
                    ConstructionReserve,
                    EqualisationReserve,
                    OtherProvisions,
                    DeferredAcquisitionCosts,
                    NewPolicies,
                ]
        )
        {
            opening[figure] = 0;
        }

        (opening[OutstandingClaims], opening[Urr]) = (
            booked.DeathIbnr + booked.DisabilityClaims,
            booked.DeathIncreasingRisk + booked.DisabilityIncreasingRisk
        );
        (opening[GrossProvisions], opening[CededProvisions]) = (
            opening[OutstandingClaims] + opening[Urr],
            basis[Input.OpeningCededProvisions]
        );
        return figures;
    }

    public SegmentPosition Position()
    {
        var (accounts, claims) = (
            Opening(bases.At(0), horizon + 1),
            ClaimsLedger.Empty(horizon + SegmentLedger.YearsBeyondHorizon, 1)
        );
        var (outlooks, yearsOn) = (new Outlook[horizon + 1], new YearOn[horizon]);
        var firstPremium = Lines(new(0), 0).Of(null, LoanLine.Premium, 1);
        for (var t = 0; t <= horizon; t++)
        {
            var lines = Lines(new(t), t);
            Book(t, lines, accounts);
            (claims.OtherPaid[t], claims.OtherReserve[t]) = (
                lines.Of(null, LoanLine.Paid, t),
                accounts[OutstandingClaims, t]
            );
            var exposure = firstPremium > 0 ? lines.Of(null, LoanLine.Premium, t + 1) / firstPremium : 1;
            outlooks[t] = new([], [], [], null, [new([], [], [], 0, 0)], 0, 0, exposure) { Life = Cut(t, lines) };
            if (t < horizon)
            {
                double[] NetFlows(Moment moment) =>
                    Flows.Trimmed(Lines(moment, t).Series(null, LoanLine.NetOutgo).AsSpan(t));
                yearsOn[t] = new(NetFlows(new(t + 1, Lagging: true)), NetFlows(new(t + 1)), 0);
            }
        }

        var final = Passes(bases, new(horizon), 1).Select(totalsOf).ToList();
        return new(accounts, claims, outlooks, yearsOn) { Loans = new(final[0], final.ElementAtOrDefault(1)) };
    }

    /// <summary>A lagging view serves the movement of own funds alone, which needs no shock, unless a pass with shocks is made anyway.</summary>
    private static IEnumerable<LoanPass> Passes(Timeline<Basis> bases, Moment moment, int soldBy)
    {
        var view = bases[moment];
        var shocked =
            LoanInputs.AreAlike(view, bases.At(soldBy)) || LoanInputs.AreAlike(view, bases.At(moment.YearEnd))
                ? ShockDates.All
                : ShockDates.None;
        return Enumerable
            .Range(0, soldBy + 1)
            .Where(year => year == 0 || view[Input.NewLoans, year] > 0)
            .Select(year => new LoanPass(view, year, shocked));
    }

    private IEnumerable<(LoanTotals Totals, int Start, double Weight)> Generations(Moment moment, int soldBy) =>
        Passes(bases, moment, soldBy)
            .Select(pass =>
                (
                    totalsOf(pass),
                    Math.Max(0, pass.SalesYear - 1),
                    pass.SalesYear == 0 ? 1 : pass.View[Input.NewLoans, pass.SalesYear] / salesCount
                )
            );

    /// <summary>The accounts of the loans sold by a year end, as seen at a moment.</summary>
    public LoanLines Lines(Moment moment, int soldBy)
    {
        var generations = Generations(moment, soldBy).ToList();
        var sums = LoanLines.Empty(
            Math.Max(horizon + 1, generations.Max(generation => generation.Start + generation.Totals.Lines.Years))
        );
        sums.Add(generations[0].Totals.Lines);
        generations[1..].ForEach(sold => sums.AddSales(sold.Totals.Lines, sold.Weight, sold.Start + 1));
        return LoanAccounts.Of(sums, LoanInputs.OfAccounts(bases[moment]), LoanInputs.Opening(bases.At(0)), 0);
    }

    private LifeOutlook Cut(int t, LoanLines lines)
    {
        var generations = Generations(new(t), t).ToList();
        var years = Math.Max(0, generations.Max(generation => generation.Start + generation.Totals.Lines.Years) - t);
        var shocks = ShockFlows.Empty(years, years);
        generations.ForEach(generation =>
            shocks.AddShifted(generation.Totals.Shocks, generation.Weight, generation.Start - t)
        );
        ModuleFlows Of(bool health)
        {
            double[] After(LoanLine line) => lines.After(health, line, t)[..years];
            return new(
                After(LoanLine.GrossOutgo),
                [.. After(LoanLine.GrossOutgo).Zip(After(LoanLine.NetOutgo), (gross, net) => gross - net)],
                After(LoanLine.Expenses)
            );
        }

        return new(
            Of(health: false),
            Of(health: true),
            shocks,
            lines.Series(null, LoanLine.Premium)[t..(t + years)],
            lines[LoanState.SumInsured, t] - lines[LoanState.CededSumInsured, t]
        );
    }

    /// <summary>A year's account takes that year's view of the reserves, and last year's reserves as they were booked.</summary>
    private void Book(int year, LoanLines lines, Figures accounts)
    {
        double All(LoanLine line) => lines.Of(null, line, Math.Max(1, year));
        var (basis, rates) = (bases.At(year), LoanInputs.OfAccounts(bases.At(year)).Expenses(year));
        var now = accounts.Year(year);
        if (year == 0)
        {
            now[Policies] = lines[LoanState.InForce, 0];
            now[EarnedPremium] = now[WrittenPremium] = basis.Or(Input.OpeningWrittenPremium, All(LoanLine.Premium));
            now[CededPremium] =
                All(LoanLine.Premium) > 0
                    ? now[WrittenPremium] * All(LoanLine.CededPremium) / All(LoanLine.Premium)
                    : 0;
            now[NetEarnedPremium] = now[EarnedPremium] - now[CededPremium];
            return;
        }

        var before = accounts.Year(year - 1);
        accounts.Sums(year)[..(int)AllocatedIncome].Clear();
        (now[Policies], now[NewPolicies]) = (lines[LoanState.InForce, year], basis[Input.NewLoans, year]);
        now[LapsedPolicies] = before[Policies] + now[NewPolicies] - now[Policies];
        (now[WrittenPremium], now[EarnedPremium], now[NewBusinessPremium]) = (
            All(LoanLine.Premium),
            All(LoanLine.Premium),
            All(LoanLine.FirstYearPremium)
        );
        (now[AttritionalClaims], now[UltimateClaims], now[ClaimPayments]) = (
            All(LoanLine.Incurred),
            All(LoanLine.Incurred),
            All(LoanLine.Paid)
        );
        (now[OutstandingClaims], now[Urr]) = (All(LoanLine.ClaimsReserve), All(LoanLine.IncreasingRiskReserve));
        now[ClaimsIncurred] = now[ClaimPayments] + now[OutstandingClaims] - before[OutstandingClaims];
        now[PriorYearDevelopment] = now[ClaimsIncurred] - now[UltimateClaims];

        var onSales = rates.OnFirstYearPremium * now[NewBusinessPremium];
        (now[AdminExpense], now[AcquisitionExpense]) = (
            basis[Input.AdminRate, year] * now[WrittenPremium],
            All(LoanLine.Commission) + onSales
        );
        (now[HandlingExpense], now[ProfitSharing]) = (
            All(LoanLine.Expenses) - now[AdminExpense] - onSales,
            All(LoanLine.ProfitSharing)
        );
        (now[CededPremium], now[ReinsuranceCommission]) = (
            All(LoanLine.CededPremium),
            All(LoanLine.ReinsuranceCommission)
        );
        now[CededProvisions] = All(LoanLine.CededClaimsReserve) + All(LoanLine.CededIncreasingRiskReserve);
        now[CededClaims] = All(LoanLine.CededPaid) + now[CededProvisions] - before[CededProvisions];
        now[ReinsuranceBalance] = now[CededClaims] - now[CededPremium] + now[ReinsuranceCommission];
        now[NetEarnedPremium] = now[EarnedPremium] - now[CededPremium];
        NetAccounts.Close(before, now);
    }
}
