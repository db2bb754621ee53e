using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Ifrs17.Planning;

/// <summary>
/// A group that a model states by its own terms. It closes every 31 December, from that of its cohort.
/// </summary>
/// <param name="Actuals">Dated by the group's closings.</param>
internal sealed record StatedCohort(Timeline<Basis> Bases, IReadOnlyList<ClosingFacts> Actuals, int OpeningYear)
{
    private Basis Opening => Bases.At(0);

    /// <summary>The plan year of the first closing; 0 or less for a group in force.</summary>
    public int FirstYear => (int)Opening[Input.Cohort] - OpeningYear;

    public bool HasOpeningBalances =>
        Opening.Has(Input.OpeningCsm)
        || Opening.Has(Input.OpeningLossComponent)
        || Opening.Has(Input.OpeningReinsuranceCsm);

    /// <summary>The group as at inception, on the given rate for each period.</summary>
    public StatedGroup On(double[] rates)
    {
        var basis = Opening;
        var year = (int)Opening[Input.Cohort];
        var calendar = new ReportingCalendar(new(year, (int)basis[Input.InceptionMonth], 1), new(year, 12, 31));
        var end = calendar.Inception.AddMonths((int)basis[Input.CoverMonths]).AddDays(-1);
        var policies = PlannedAccounts.PoliciesOf(basis, accretesByDefault: basis[Input.CoverMonths] > 12) with
        {
            PremiumTiming = FlowTiming.Start,
        };
        var terms = new ContractGroup
        {
            Calendar = calendar,
            CoverageEnd = end,
            Premium = basis[Input.ContractPremium],
            AcquisitionCosts = basis[Input.ContractAcquisitionCosts],
            LossRatio = basis[Input.ContractLossRatio],
            ExpenseRatio = basis[Input.ContractExpenseRatio],
            ReceivedPattern = basis.Has(Input.ReceivedPattern) ? basis.Vector(Input.ReceivedPattern).ToArray() : [1],
            EarnedPattern = basis.Has(Input.EarnedPattern)
                ? basis.Vector(Input.EarnedPattern).ToArray()
                : PremiumPatterns.ProRata(calendar, end),
            ClaimPattern = basis.Vector(Input.ClaimPattern).ToArray(),
            RaRate = basis[Input.RaRate],
            RaRateLic = basis[Input.RaRateLic],
            Rates = rates,
            ClaimTiming = policies.ClaimTiming,
            RaBase = policies.RaBase,
            PaaAccretion = policies.PaaAccretion,
        };
        return new(terms, policies)
        {
            Reinsurance = basis[Input.ContractCededShare] is > 0 and var share
                ? new(share, share, basis[Input.ContractCommissionRate], basis[Input.NonPerformance])
                : null,
            Opening =
                FirstYear <= 0
                    ? new(
                        (int)basis.Or(Input.OpeningBalanceYear, OpeningYear) - year + 1,
                        basis.Stated(Input.OpeningCsm),
                        basis.Stated(Input.OpeningLossComponent)
                    )
                    : null,
            OpeningReinsuranceCsm = basis.Stated(Input.OpeningReinsuranceCsm),
        };
    }

    /// <summary>
    /// The group on its locked-in rates: those stated, or else the curve of the year end before it starts.
    /// </summary>
    public StatedGroup Locked(YearEndCurves curves)
    {
        var group = On([0]);
        var terms = group.Terms.Rescaled();
        var yearEnd = Math.Clamp(FirstYear - 1, 0, curves.Horizon);
        double[] rates = Opening.Has(Input.LockedInRates)
            ? [.. Opening.Vector(Input.LockedInRates)]
            : [.. Enumerable.Range(1, terms.Periods).Select(p => curves.Spot(yearEnd, terms.Calendar.Time(p)))];
        return group with { Terms = terms with { Rates = rates } };
    }

    public CohortAccounts Measure(YearEndCurves curves)
    {
        var group = Locked(curves);
        var closings = Actuals.ToDictionary(facts => facts.Date);
        var dates = Math.Max(0, curves.Horizon - FirstYear + 1);
        var expected = group.Terms.LossRatio;
        var periods = Math.Max(group.Terms.Periods, Math.Max(dates, closings.Keys.DefaultIfEmpty().Max()) + 1);
        for (var yearEnd = Math.Max(0, FirstYear); yearEnd <= curves.Horizon; yearEnd++)
        {
            // The loss ratio counts when it changes, so that an actual revision is not undone by one that was stated
            // before it.
            var date = yearEnd - FirstYear + 1;
            var ratio = Bases.At(yearEnd)[Input.RemainingLossRatio, yearEnd];
            var facts = closings.GetValueOrDefault(date) ?? new(date);
            closings[date] = facts with
            {
                Rates = facts.Rates ?? curves.Spots(yearEnd, periods - date),
                LossRatio = facts.LossRatio ?? (ratio != expected && facts.FutureClaims is null ? ratio : null),
            };
            expected = ratio;
        }

        group = group with { Closings = [.. closings.Values] };
        return new(
            FirstYear,
            CohortAccounts.OnPlanYears(
                group.Measure(StatedEstimates.ByClosing(group, periods)[..(dates + 1)]),
                FirstYear,
                curves.Horizon
            ),
            group.Terms.Rates
        );
    }
}
