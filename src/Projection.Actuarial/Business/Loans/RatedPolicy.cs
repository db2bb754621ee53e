using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// A policy read against a basis: how long each cover lasts, and its yearly rates. Year 0 is the policy's first
/// projected year.
/// </summary>
internal readonly struct RatedPolicy
{
    private readonly LoanBasis basis;
    private readonly Multipliers factors;
    private readonly Rates mortality;
    private readonly Rates incidence;
    private readonly Rates deformation;
    private readonly double loaded;
    private readonly int firstYear;
    private readonly PolicyTraits traits;

    /// <param name="firstYear">The plan year in which the projection of the policy starts.</param>
    public RatedPolicy(in LoanPolicy policy, LoanBasis basis, int firstYear)
    {
        this.basis = basis;
        this.firstYear = firstYear;
        traits = policy.Traits;
        loaded = 1 + policy.MortalityLoading;
        factors = basis.RatingFactors.MultipliersFor(policy);
        mortality = basis.Mortality[policy.Sex];
        incidence = basis.Incidence[policy.Sex];
        deformation = basis.DeformationOf(policy.Loan);
        Age = policy.Age + basis.AgeShift;
        Months = policy.MonthsBefore(basis.DeathAgeLimit - basis.AgeShift);
        DisabilityMonths = policy.Has(PolicyTraits.DisabilityCover)
            ? Math.Min(Months, policy.MonthsBefore(basis.DisabilityAgeLimit - basis.AgeShift))
            : 0;
        UnemploymentMonths = policy.Has(PolicyTraits.UnemploymentCover)
            ? Math.Min(Months, policy.MonthsBefore(basis.UnemploymentAgeLimit - basis.AgeShift))
            : 0;
    }

    public int Age { get; }

    public int Months { get; }

    public int DisabilityMonths { get; }

    public int UnemploymentMonths { get; }

    public double Mortality(int year, int seniority) => UltimateMortality(year) * Selection(seniority);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UltimateMortality(int year) =>
        mortality[Age + year] * loaded * factors.Mortality * basis.MortalityFactor[firstYear + year];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Selection(int seniority) => basis.Selection[seniority];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Deformation(int seniority) => deformation[seniority];

    public double Incidence(int year, int seniority) =>
        12 * year < DisabilityMonths
            ? incidence[Age + year]
                * factors.Incidence
                * basis.Selection[seniority]
                * basis.IncidenceFactor[firstYear + year]
            : 0;

    public double Unemployment(int year) =>
        12 * year < UnemploymentMonths
            ? basis.Unemployment[Age + year] * basis.UnemploymentFactor[firstYear + year]
            : 0;

    public double Lapse(int year, int seniority) =>
        Math.Min(1, basis.Lapse[seniority] * basis.LapseFactor[firstYear + year]);

    /// <summary>The mean benefit on a death, for each unit of insured balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DeathBenefit(int year) =>
        (Has(PolicyTraits.DeathCover) ? 1 : 0)
        + (Has(PolicyTraits.AccidentalCover) ? basis.AccidentalShare[Age + year] : 0);

    /// <summary>The pure premium of a full year, for each unit of premium base.</summary>
    public double Tariff(Cover cover, int year, int seniority) => Deformation(seniority) * Tariff(cover, year);

    /// <summary>The same before deformation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tariff(Cover cover, int year) =>
        basis.TariffFactor[firstYear + year]
        * cover switch
        {
            Cover.Death => factors.DeathTariff
                * (
                    (Has(PolicyTraits.DeathCover) ? basis.DeathTariff[Age + year] * loaded : 0)
                    + (Has(PolicyTraits.AccidentalCover) ? basis.AccidentalTariff[Age + year] : 0)
                ),
            Cover.Disability => 12 * year < DisabilityMonths
                ? factors.DisabilityTariff * basis.DisabilityTariff[Age + year]
                : 0,
            _ => 12 * year < UnemploymentMonths ? basis.UnemploymentTariff[Age + year] : 0,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Commission(int year, double firstYearPart) =>
        basis.AcquisitionCommission(firstYear + year, firstYearPart)
        + (basis.ManagementCommission[Age + year] * factors.Commission);

    private bool Has(PolicyTraits trait) => (traits & trait) != 0;
}
