namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// Expenses for each unit of premium, of premium of a first contract year, of claims paid and of closing claims
/// reserve.
/// </summary>
internal readonly record struct ExpenseRates(
    double OnPremium,
    double OnFirstYearPremium,
    double OnClaims,
    double OnReserve
);

/// <summary>
/// A quota share, and a surplus on the capital at risk. Where both apply, the quota is of what the surplus leaves.
/// Terms are by plan year.
/// </summary>
internal sealed record ProportionalCover
{
    public Rates Quota { get; init; } = 0;

    public Rates Retention { get; init; } = 0;

    public Rates Capacity { get; init; } = 0;

    public Rates Commission { get; init; } = 0;

    /// <summary>The share ceded of the claims that are open at the valuation date.</summary>
    public double OpeningShare { get; init; }

    /// <summary>Of the opening increasing-risk reserves, if it is not <see cref="OpeningShare"/>.</summary>
    public double? OpeningIncreasingRiskShare { get; init; }

    public double Share(int year, double capitalAtRisk)
    {
        var surplus =
            capitalAtRisk > Retention[year]
                ? Math.Min(capitalAtRisk - Retention[year], Capacity[year]) / capitalAtRisk
                : 0;
        return surplus + (Quota[year] * (1 - surplus));
    }
}

/// <summary>
/// All that the projection of a policy reads. Rates are yearly; tables go by age unless they say otherwise, and the
/// other series by plan year.
/// </summary>
internal sealed record LoanBasis
{
    public int DeathAgeLimit { get; init; } = 85;

    public int DisabilityAgeLimit { get; init; } = 70;

    public int UnemploymentAgeLimit { get; init; } = 60;

    /// <summary>Years added to the age of every borrower.</summary>
    public int AgeShift { get; init; }

    public RatesBySex Mortality { get; init; } = 0;

    public RatesBySex Incidence { get; init; } = 0;

    public PersistenceLaw Persistence { get; init; } = PersistenceLaw.None;

    /// <summary>By whole years of seniority.</summary>
    public Rates Lapse { get; init; } = 0;

    /// <summary>
    /// Multiplies mortality and incidence, by whole years of seniority: the fading effect of medical selection.
    /// </summary>
    public Rates Selection { get; init; } = 1;

    /// <summary>The share of deaths that are accidental.</summary>
    public Rates AccidentalShare { get; init; } = 0;

    public Rates Unemployment { get; init; } = 0;

    public double UnemploymentExitRate { get; init; }

    public int UnemploymentDeductibleDays { get; init; } = 90;

    /// <summary>The most instalments paid on one spell.</summary>
    public int UnemploymentBenefitMonths { get; init; } = 12;

    public Rates MortalityFactor { get; init; } = 1;

    public Rates IncidenceFactor { get; init; } = 1;

    public Rates UnemploymentFactor { get; init; } = 1;

    public Rates LapseFactor { get; init; } = 1;

    public RatesBySex ReservingMortality { get; init; } = 0;

    public RatesBySex ReservingIncidence { get; init; } = 0;

    public PersistenceLaw ReservingPersistence { get; init; } = PersistenceLaw.None;

    public double TechnicalRate { get; init; }

    public double IbnrShare { get; init; }

    public Rates DeathTariff { get; init; } = 0;

    public Rates DisabilityTariff { get; init; } = 0;

    public Rates AccidentalTariff { get; init; } = 0;

    public Rates UnemploymentTariff { get; init; } = 0;

    public Rates TariffFactor { get; init; } = 1;

    /// <summary>By rising term. Shorter loans take the first.</summary>
    public Deformation[] Deformation { get; init; } = [new(0, 1)];

    public RatingFactors RatingFactors { get; init; } = RatingFactors.None;

    public double ExpenseLoading { get; init; }

    public double SafetyLoading { get; init; }

    public double MarginLoading { get; init; }

    public Rates FirstYearCommission { get; init; } = 0;

    public Rates LaterCommission { get; init; } = 0;

    /// <summary>By age.</summary>
    public Rates ManagementCommission { get; init; } = 0;

    public Rates AdminRate { get; init; } = 0;

    public Rates AcquisitionRate { get; init; } = 0;

    public Rates HandlingRate { get; init; } = 0;

    public double ReserveExpenseRate { get; init; }

    public Rates ProfitSharingRate { get; init; } = 0;

    public ProportionalCover Reinsurance { get; init; } = new();

    public PremiumBasis PremiumBasis { get; init; }

    public PremiumWaiver PremiumWaiver { get; init; }

    public ClaimsExpenseBase ClaimsExpenseBase { get; init; }

    public ReserveHandling ReserveHandling { get; init; }

    public DisabilityReserving DisabilityReserving { get; init; }

    public ShockScope ShockScope { get; init; }

    public MassLapse MassLapse { get; init; }

    public RecoveryShock RecoveryShock { get; init; }

    public CapitalAtRisk CapitalAtRisk { get; init; }

    /// <summary>When in a year of cover stoppages begin, in twelfths of it.</summary>
    public int EntryMonth { get; init; } = 6;

    /// <summary>When in the year flows fall, from 0 to 1.</summary>
    public double FlowTiming { get; init; } = 0.5;

    /// <summary>Premium over pure premium.</summary>
    public double Loading => (1 + SafetyLoading) * (1 + MarginLoading) / (1 - ExpenseLoading);

    /// <summary>What the reserves of claims in payment are multiplied by.</summary>
    public double ReserveLoading => ReserveHandling == ReserveHandling.Loading ? 1 + ReserveExpenseRate : 1;

    public ExpenseRates Expenses(int year) =>
        new(
            AdminRate[year] + (ClaimsExpenseBase == ClaimsExpenseBase.Premiums ? HandlingRate[year] : 0),
            AcquisitionRate[year],
            ClaimsExpenseBase == ClaimsExpenseBase.Claims ? HandlingRate[year] : 0,
            ReserveHandling == ReserveHandling.AnnualCharge ? ReserveExpenseRate : 0
        );

    /// <param name="firstYearPart">The part of the premium that falls in the first contract year.</param>
    public double AcquisitionCommission(int year, double firstYearPart) =>
        (FirstYearCommission[year] * firstYearPart) + (LaterCommission[year] * (1 - firstYearPart));

    public Rates DeformationOf(in Loan loan)
    {
        var row = Deformation.Length - 1;
        while (row > 0 && 12 * Deformation[row].FromTermYears > loan.TermMonths)
        {
            row--;
        }

        return Deformation[row].BySeniority;
    }

    /// <summary>The law of a spell of unemployment, which ends with its last benefit.</summary>
    public PersistenceLaw UnemploymentPersistence() =>
        PersistenceLaw.FromExitRates([
            ((UnemploymentDeductibleDays / 30) + UnemploymentBenefitMonths, UnemploymentExitRate),
            (PersistenceLaw.Months, 1),
        ]);
}
