using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Ifrs17.Planning;

/// <summary>
/// Cuts the segments of a portfolio into annual cohorts, and measures each as a group. Cohort c is the premium written
/// in plan year c. Cohort 0 is the business in force: its first period stands for all closed years, in which it
/// received the opening unearned premium.
/// </summary>
/// <param name="opening">Each segment in the central plan, on which every scenario opens.</param>
internal sealed class DerivedCohorts(
    Basis basis,
    IReadOnlyList<Timeline<NetLedger>> segments,
    NetLedger[] opening,
    YearEndCurves curves
)
{
    private readonly Policies policies = PlannedAccounts.PoliciesOf(basis, accretesByDefault: false);

    // Every flow falls by this plan year.
    private readonly int lastYear = segments
        .SelectMany(segment => segment.Known)
        .Concat(opening)
        .Max(ledger =>
            ledger.Cessions.Select(cession => cession.Claims).Append(ledger.Gross.Claims).Max(claims => claims.LastYear)
        );

    public CohortAccounts[] Measure() => [.. Enumerable.Range(0, curves.Horizon + 1).Select(Measure)];

    /// <summary>
    /// The acquisition costs that the opening unearned premium still carries: by default at the first plan year's rate.
    /// </summary>
    public double OpeningDeferredCosts() =>
        policies.ExpenseAcquisitionCosts
            ? 0
            : basis.Or(
                Input.OpeningDeferredAcquisition,
                opening
                    .Select(ledger => ledger.Gross.Accounts)
                    .Sum(plan =>
                        plan[WrittenPremium, 1] > 0
                            ? plan[Upr, 0] * plan[AcquisitionExpense, 1] / plan[WrittenPremium, 1]
                            : plan[DeferredAcquisitionCosts, 0]
                    )
            );

    /// <summary>
    /// The premium of a cohort earned in its own year and in each later one. Older premium is earned first.
    /// </summary>
    private static double[] Earning(Figures plan, int cohort)
    {
        var written = cohort == 0 ? plan[Upr, 0] : plan[WrittenPremium, cohort];
        var newer = 0.0;
        if (written < 0)
        {
            throw new PlanException(
                $"The premium of cohort {cohort} is {written:G6}, which is no group of contracts",
                "Leave that segment out of the contract group"
            );
        }

        var earned = new double[plan.Years - cohort];
        var left = written;
        for (var year = cohort; year < plan.Years; year++)
        {
            newer += year > cohort ? plan[WrittenPremium, year] : 0;
            var unearned =
                year == plan.Years - 1 || plan[Upr, year] - newer <= 1e-12 * written
                    ? 0
                    : Math.Min(plan[Upr, year] - newer, written);
            earned[year - cohort] = left - unearned;
            left = unearned;
        }

        return earned;
    }

    /// <summary>
    /// A cohort's share of a year's claims follows its exposure, which is its premium at the prices of its own year.
    /// Null where the segment has no prices, or earns nothing.
    /// </summary>
    private static double? ShareOfClaims(SegmentLedger gross, int cohort, int year)
    {
        if (gross.Prices is not { } prices || prices.PolicyPrice.AsSpan(0, year + 1).IndexOfAnyExcept(1.0) < 0)
        {
            return null;
        }

        double ShareAt(double[] price)
        {
            double Exposure(int written) =>
                price[written] > 0 ? Earning(gross.Accounts, written)[year - written] / price[written] : 0;
            return Exposure(cohort) / Enumerable.Range(0, year + 1).Sum(Exposure);
        }

        var byRatio = prices.ShareByRatio[year];
        var share = (byRatio * ShareAt(prices.ActionIndex)) + ((1 - byRatio) * ShareAt(prices.PolicyPrice));
        return double.IsFinite(share) ? share : null;
    }

    private static double[][] Trimmed(double[][] rows) =>
        rows[..(Array.FindLastIndex(rows, row => row.AsSpan().ContainsAnyExcept(0.0)) + 1)];

    private CohortAccounts Measure(int cohort)
    {
        var periods = lastYear - cohort + 1;
        var locked =
            cohort == 0 && basis.Has(Input.LockedInRates)
                ? basis.Vector(Input.LockedInRates).ToArray()
                : curves.Spots(Math.Max(0, cohort - 1), periods);
        var views = Enumerable
            .Range(0, curves.Horizon - cohort + 2)
            .Select(date =>
                Estimates(
                    cohort,
                    date,
                    date == 0
                        ? YearEndCurves.From(cohort == 0 ? 1 : 0, locked, periods)
                        : YearEndCurves.From(date, curves.Spots(cohort + date - 1, periods - date), periods)
                )
            )
            .ToList();
        OpeningBalance? Opening(Input csm, double? loss) =>
            cohort == 0 ? new(1, policies.Model == MeasurementModel.Paa ? null : basis.Stated(csm), loss) : null;

        var issued = PeriodRoll.Accounts(
            views.ConvertAll(view => view.Issued),
            policies,
            Opening(Input.OpeningCsm, basis.Stated(Input.OpeningLossComponent))
        );
        var isReinsured = views.Exists(view =>
            view.Held.Claims.Length > 0 || view.Held.Premiums.AsSpan().ContainsAnyExcept(0.0)
        );
        var held = isReinsured
            ? PeriodRoll.Accounts(
                views.ConvertAll(view => view.Held),
                policies,
                Opening(Input.OpeningReinsuranceCsm, null),
                issued
            )
            : null;
        var curve = views[0].Issued.Curve;
        var yearOn = cohort == 0 ? 2 : 1;
        return new(
            cohort,
            CohortAccounts.OnPlanYears(new(issued, held), cohort, curves.Horizon),
            [
                .. Enumerable
                    .Range(1, periods - yearOn)
                    .Select(term => Math.Pow(curve[yearOn + term] / curve[yearOn], -1.0 / term) - 1),
            ]
        );
    }

    /// <summary>A cohort's flows and those of its treaties, as seen at one of its dates.</summary>
    private (Estimate Issued, Estimate Held) Estimates(int cohort, int date, PeriodCurve curve)
    {
        var yearEnd = Math.Max(0, cohort + date - 1);
        var years = segments[0].Final.Gross.Accounts.Years - cohort;
        double[][] Rows() => [.. Enumerable.Range(0, years).Select(k => new double[lastYear - cohort - k + 1])];
        var claims = Rows();
        var recoveries = Rows();
        var units = new double[years];
        var ceded = new double[years];
        double premium = 0,
            toCome = 0,
            acquisition = cohort == 0 ? OpeningDeferredCosts() : 0;
        // The opening balances are the central plan's, so what a scenario knows of them earlier is a result of its
        // first year.
        var ledgers = cohort == 0 && yearEnd == 0 ? opening : segments.Select(segment => segment.At(yearEnd));
        foreach (var (gross, cessions) in ledgers)
        {
            var plan = gross.Accounts;
            var earned = Earning(gross.Accounts, cohort);
            premium += earned.After(0);
            acquisition += cohort == 0 ? 0 : plan[AcquisitionExpense, cohort];

            // The closed years' claims are no part of the cover whose margin date 0 measures.
            for (var year = Math.Max(cohort, date == 0 ? 1 : 0); year < plan.Years; year++)
            {
                var k = year - cohort;
                double share;
                if (year == 0)
                {
                    share = 1;
                }
                else if (plan[EarnedPremium, year] != 0)
                {
                    share = earned[k] / plan[EarnedPremium, year];
                }
                else
                {
                    share = k == 0 ? 1 : 0;
                }

                var ofClaims = year == 0 ? share : ShareOfClaims(gross, cohort, year) ?? share;
                double Expected(int paidIn) => paidIn > yearEnd ? ofClaims * gross.BestEstimateShares[year] : ofClaims;
                units[k] += earned[k];
                claims[k][0] += year == 0 ? 0 : share * (plan[AdminExpense, year] + plan[ProfitSharing, year]);
                for (var age = 0; age < gross.Claims.Span; age++)
                {
                    claims[k][age] +=
                        Expected(year + age)
                        * gross.Claims.Paid(year, year + age)
                        * (1 + gross.HandlingRates[year + age]);
                    toCome += k >= date ? Expected(year + age) * gross.Claims.Paid(year, year + age) : 0;
                }

                foreach (var cession in cessions)
                {
                    ceded[k] += year == 0 ? 0 : share * (cession.Premium[year] - cession.Commission[year]);
                    recoveries[k][0] += year == 0 ? 0 : share * cession.Claims.OtherPaid[year];
                    for (var age = 0; age < cession.Claims.Span; age++)
                    {
                        recoveries[k][age] +=
                            Expected(year + age)
                            * cession.Claims.Paid(year, year + age)
                            * (year + age > yearEnd ? 1 - basis[Input.NonPerformance] : 1);
                    }
                }
            }
        }

        var issued = new Estimate([premium], [acquisition], Trimmed(claims), curve)
        {
            CsmUnits = units,
            PaaUnits = units,
            TimeUnits = units,
            RaRate = basis[Input.RaRate],
            RaRateLic = basis[Input.RaRateLic],
        };

        // The share recovered is one of claims, without their expenses (IFRS 17.B119D).
        return (
            issued,
            issued with
            {
                Premiums = ceded,
                Acquisition = [],
                Claims = Trimmed(recoveries),
                RecoveredShare = toCome > 0 ? recoveries.Skip(date).Sum(row => row.After(0)) / toCome : 0,
            }
        );
    }
}
