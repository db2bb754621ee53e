using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Business.Loans;

/// <summary>A run that differs from the central one in a single respect.</summary>
/// <param name="Name">In snake case, for scripts.</param>
/// <param name="DeathResults">The technical result of the death cover, by year from 1.</param>
internal sealed record Variant(
    string Name,
    string Label,
    LoanIndicators Indicators,
    double DeathClaims,
    double DisabilityClaims,
    double ClaimsReserve,
    double[] DeathResults
)
{
    public static Variant Create(string name, string label, BookProfitability run) =>
        new(
            name,
            label,
            run.Indicators,
            run.Accounts.Series(Cover.Death, LoanLine.Incurred).Sum(),
            run.Accounts.Series(Cover.Disability, LoanLine.Incurred).Sum(),
            run.Accounts.InYear(Cover.Disability, LoanLine.ClaimsReserve, 1),
            run.Accounts.Series(Cover.Death, LoanLine.TechnicalResult)
        );
}

/// <summary>The sensitivities of a book, and the measured cost of each simplification.</summary>
internal sealed class LoanStudies(LoanPolicy[] policies, LoanBasis basis, ValueBasis value)
{
    /// <summary>
    /// They move experience alone, never tariffs or reserving tables. The age shift moves every table and age limit.
    /// </summary>
    public Variant[] Sensitivities(Workload workload)
    {
        int[] steps = [5, 10, 20];
        (string Name, string Label, LoanBasis Basis)[] runs =
        [
            .. steps
                .Reverse()
                .Select(step =>
                    (
                        $"mortality_down_{step}",
                        $"Mortality −{step}%",
                        basis with
                        {
                            MortalityFactor = basis.MortalityFactor.Times(1 - (step / 100.0)),
                        }
                    )
                ),
            .. steps.Select(step =>
                (
                    $"mortality_up_{step}",
                    $"Mortality +{step}%",
                    basis with
                    {
                        MortalityFactor = basis.MortalityFactor.Times(1 + (step / 100.0)),
                    }
                )
            ),
            .. steps.Select(step =>
                (
                    $"incidence_up_{step}",
                    $"Incidence +{step}%",
                    basis with
                    {
                        IncidenceFactor = basis.IncidenceFactor.Times(1 + (step / 100.0)),
                    }
                )
            ),
            .. steps.Select(step =>
                (
                    $"lapse_up_{step}",
                    $"Lapses +{step}%",
                    basis with
                    {
                        LapseFactor = basis.LapseFactor.Times(1 + (step / 100.0)),
                    }
                )
            ),
            ("age_up_2", "Age +2 years", basis with { AgeShift = basis.AgeShift + 2 }),
        ];
        return Array.ConvertAll(runs, run =>
            Variant.Create(
                run.Name,
                run.Label,
                BookProfitability.Measure(policies, run.Basis, value, workload.Part(runs.Length))
            )
        );
    }

    /// <param name="central">Shocked at every date.</param>
    public Variant[] Simplifications(LoanTotals central, Workload workload)
    {
        (string Name, string Label, LoanBasis Basis)[] runs =
        [
            (
                "mean_balance",
                "Mean of the monthly balances, not the mid-year one",
                basis with
                {
                    CapitalAtRisk = CapitalAtRisk.MonthlyMean,
                }
            ),
            ("experience_reserves", "Reserves on the experience tables", OnExperience()),
            ("no_deformation", "No deformation of the tariff", basis with { Deformation = [new(0, 1)] }),
        ];
        var each = workload.Part(runs.Length + 12);
        var entries = LoanTotals.Empty(central.Shocks.Dates, central.Lines.Years);
        for (var month = 0; month < 12; month++)
        {
            entries.Add(
                new LoanRun(
                    policies,
                    basis with
                    {
                        EntryMonth = month,
                    },
                    value.Rules.Block<LifeShocks>(),
                    value.Curve
                ).Project(each),
                1.0 / 12
            );
        }

        return
        [
            .. runs.Select(run =>
                Variant.Create(run.Name, run.Label, BookProfitability.Measure(policies, run.Basis, value, each))
            ),
            Variant.Create(
                "twelve_entry_months",
                "Stoppages in every month, not at mid-year",
                new(entries, basis, value)
            ),
            value.ScrProjection == ScrProjection.Exact
                ? Variant.Create(
                    "scr_by_drivers",
                    "Future SCRs by drivers, not exact",
                    new(central, basis, value with { ScrProjection = ScrProjection.Drivers })
                )
                : Variant.Create(
                    "exact_scr",
                    "Exact future SCRs, not by drivers",
                    new(central, basis, value with { ScrProjection = ScrProjection.Exact })
                ),
        ];
    }

    /// <summary>
    /// For each risk, then for the whole SCR, the discounted sum of its path by drivers over that of the exact path,
    /// less 1.
    /// </summary>
    public static (LifeRisk? Risk, double Error)[] DriverErrors(BookProfitability central, ValueBasis value)
    {
        LoanScr[] exact = central.Paths.Exact(),
            driven = central.Paths.ByDrivers();
        double Sum(LoanScr[] path, LifeRisk? risk) =>
            path.Select(
                    (scr, date) =>
                        (risk is { } one ? scr.LifeCharges[one] + scr.HealthCharges[one] : scr.Total)
                        * value.Curve.Discount(date)
                )
                .Sum();
        return
        [
            .. Enum.GetValues<LifeRisk>()
                .Cast<LifeRisk?>()
                .Append(null)
                .Select(risk => (risk, LoanAccounts.Ratio(Sum(driven, risk), Sum(exact, risk)) - 1)),
        ];
    }

    private LoanBasis OnExperience() =>
        basis with
        {
            ReservingMortality = basis.Mortality,
            ReservingIncidence = basis.Incidence,
            ReservingPersistence = basis.Persistence,
            DisabilityReserving = basis.Persistence.States is null
                ? DisabilityReserving.Merged
                : basis.DisabilityReserving,
        };
}
