using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Ifrs17.Planning;

/// <summary>One annual cohort through a plan.</summary>
/// <param name="Cohort">The plan year in which it is written; 0 or less for business in force.</param>
/// <param name="Accounts">One period for each plan year.</param>
/// <param name="LockedInRates">As a model that opens a year later would state them.</param>
internal sealed record CohortAccounts(int Cohort, GroupAccounts Accounts, double[] LockedInRates)
{
    /// <summary>Lays accounts that start with the cohort's first period on the plan years.</summary>
    /// <param name="firstYear">The plan year of that period.</param>
    public static GroupAccounts OnPlanYears(GroupAccounts accounts, int firstYear, int horizon)
    {
        PeriodAccounts[] Lay(PeriodAccounts[] periods) =>
            [
                .. Enumerable
                    .Range(1, horizon)
                    .Select(year =>
                        (periods.ElementAtOrDefault(year - firstYear) ?? PeriodAccounts.Nil) with
                        {
                            Period = year,
                        }
                    ),
            ];
        return new(Lay(accounts.Issued), accounts.Held is null ? null : Lay(accounts.Held));
    }
}

/// <summary>Turns the accounts of contract groups into a plan's figures.</summary>
internal static class PlannedAccounts
{
    public static Policies PoliciesOf(Basis basis, bool accretesByDefault) =>
        new(basis.Choice<MeasurementModel>(Input.Ifrs17Model))
        {
            PremiumTiming = FlowTiming.Middle,
            ClaimTiming = FlowTiming.Middle,
            RaBase = basis.Choice<RaBase>(Input.RaBase),
            PaaAccretion = basis.Or(Input.PaaAccretion, accretesByDefault ? 1 : 0) == 1,
            ExpenseAcquisitionCosts =
                basis[Input.ExpenseAcquisitionCosts] == 1
                && basis.Choice<MeasurementModel>(Input.Ifrs17Model) == MeasurementModel.Paa,
            OciOption = basis[Input.OciOption] == 1,
        };

    public static double? Stated(this Basis basis, Input input) => basis.Has(input) ? basis[input] : null;

    /// <summary>The accounts of several groups over the same plan years, added in their order.</summary>
    public static GroupAccounts Sum(IReadOnlyList<GroupAccounts> groups)
    {
        static PeriodAccounts[]? Add(IEnumerable<PeriodAccounts[]?> parts) =>
            parts
                .OfType<PeriodAccounts[]>()
                .Aggregate((PeriodAccounts[]?)null, (sum, part) =>
                    sum is null ? part : [.. sum.Zip(part, (a, b) => a.Plus(b))]
                );
        return new(Add(groups.Select(group => group.Issued))!, Add(groups.Select(group => group.Held)));
    }

    /// <param name="coveredPremium">
    /// For each plan year, the statutory earned premium of the segments behind these accounts.
    /// </param>
    public static Figures FiguresOf(GroupAccounts accounts, Func<int, double> coveredPremium)
    {
        var figures = Figures.OfContractGroup(accounts.Issued.Length + 1);
        Balances(figures.Year(0), accounts.Issued[0].Opening, accounts.Held?[0].Opening ?? default);
        foreach (var (k, issued) in accounts.Issued.Index())
        {
            var held = accounts.Held?[k] ?? PeriodAccounts.Nil;
            var now = figures.Year(k + 1);
            now[Ifrs17CoveredPremium] = coveredPremium(k + 1);
            now[Ifrs17Revenue] = issued.Revenue;
            now[Ifrs17ServiceExpenses] = issued.ServiceExpenses;
            now[Ifrs17ReinsuranceResult] = held.ServiceExpenses - held.Revenue;
            now[Ifrs17ServiceResult] = now[Ifrs17Revenue] - now[Ifrs17ServiceExpenses] + now[Ifrs17ReinsuranceResult];
            now[Ifrs17FinanceExpenses] = issued.FinanceExpenses - held.FinanceExpenses;
            now[Ifrs17Result] = now[Ifrs17ServiceResult] - now[Ifrs17FinanceExpenses];
            now[Ifrs17Oci] = held.FinanceInOci - issued.FinanceInOci;
            now[Ifrs17NetCash] = issued.NetCash - held.NetCash;
            now[Ifrs17CsmRelease] = 0 - issued[Movement.CsmRelease].Csm;
            now[Ifrs17Losses] = issued.Sum(Movement.NewContracts, Movement.LossesAndReversals).LossComponent;
            Balances(now, issued.Closing, held.Closing);
        }

        return figures;
    }

    private static void Balances(FigureRow now, Balance issued, Balance held)
    {
        now[Ifrs17RemainingCoverage] = issued.RemainingCoverage;
        now[Ifrs17IncurredClaims] = issued.IncurredClaims;
        now[Ifrs17Liability] = issued.Total;
        now[Ifrs17RiskAdjustment] = issued.CoverRisk + issued.IncurredRisk;
        now[Ifrs17Csm] = issued.Csm;
        now[Ifrs17LossComponent] = issued.LossComponent;
        now[Ifrs17ReinsuranceAsset] = held.Total;
        now[Ifrs17ReinsuranceCsm] = held.Csm;
        now[Ifrs17LossRecovery] = held.LossComponent;
    }
}
