using Projection.Actuarial.Business.Loans;

namespace Projection.Actuarial.Tests.Loans;

/// <summary>
/// The formulas of docs/loans.md for one policy, written as they stand, with one shock at one date. Nothing is shared
/// or kept.
/// </summary>
internal sealed class PlainPolicy
{
    private readonly LoanPolicy policy;
    private readonly LoanBasis basis;
    private readonly LifeShock shock;
    private readonly int date;
    private readonly Multipliers factors;
    private readonly double[] balance,
        payment;
    private readonly Dictionary<(Cover, int), double[]> laws = [];
    private readonly double[] active = new double[50],
        disabled = new double[50],
        exposed = new double[50],
        lives = new double[50],
        deaths = new double[50],
        paying = new double[50];

    public PlainPolicy(LoanPolicy policy, LoanBasis basis, LifeShock shock = LifeShock.None, int date = 0)
    {
        this.policy = policy;
        this.basis = basis;
        this.shock = shock;
        this.date = date;
        factors = basis.RatingFactors.MultipliersFor(policy);
        (balance, payment) = Schedule(policy.Loan);
        var dead = 0.0;
        var lapsed = 0.0;
        (active[0], disabled[0]) = IsOpen ? (0, 1) : (1, 0);
        for (var p = 1; Months(Cover.Death, p) > 0; p++)
        {
            var before = active[p - 1];
            if (Is(LifeShock.MassLapse, p) && p == date + 1 && basis.MassLapse == MassLapse.Instant)
            {
                lapsed += 0.4 * before;
                before = 0.6 * before;
            }

            var w = LapseRate(p) * Months(Cover.Death, p) / 12;
            exposed[p] = before * (1 - (w / 2));
            lives[p] = exposed[p] + disabled[p - 1];
            dead += deaths[p] = Math.Min(1, MortalityRate(p)) * Months(Cover.Death, p) / 12 * lives[p];
            disabled[p] =
                Months(Cover.Disability, p) == 0
                    ? 0
                    : Cohorts(Cover.Disability, p)
                        .Sum(i =>
                            Entries(Cover.Disability, i)
                            * Law(Cover.Disability, i)[Math.Min(12 * p, Term(Cover.Disability)) - Mid(i)]
                        );
            lapsed += Math.Max(0, Math.Min(w * before, 1 - dead - disabled[p] - lapsed));
            active[p] = Math.Max(0, 1 - dead - disabled[p] - lapsed);
            paying[p] =
                (before + active[p] + (basis.PremiumWaiver == PremiumWaiver.Yes ? 0 : disabled[p - 1] + disabled[p]))
                / 2;
        }
    }

    private bool IsOpen => policy.DisabledMonths is not null && Term(Cover.Disability) > 0;

    private double V => 1 / (1 + basis.TechnicalRate);

    public double NetOutgo(Cover cover, int p) =>
        GrossOutgo(cover, p)
        + (Premium(cover, p) * Kappa(p) * (1 - basis.Reinsurance.Commission[p]))
        - Paid(cover, p, Kappa);

    public double GrossOutgo(Cover cover, int p) =>
        Paid(cover, p, _ => 1)
        + Expenses(cover, p)
        - Premium(cover, p)
        + (
            Premium(cover, p)
            * (
                (basis.FirstYearCommission[p] * Phi(p))
                + (basis.LaterCommission[p] * (1 - Phi(p)))
                + (basis.ManagementCommission[Age(p)] * factors.Commission)
            )
        );

    public double Premium(Cover cover, int p) =>
        Pure(cover, p) / (1 - basis.ExpenseLoading) * (1 + basis.SafetyLoading) * (1 + basis.MarginLoading);

    public double Expenses(Cover cover, int p) =>
        (Premium(cover, p) * (basis.AdminRate[p] + (basis.AcquisitionRate[p] * Phi(p))))
        + (
            basis.HandlingRate[p]
            * (basis.ClaimsExpenseBase == ClaimsExpenseBase.Claims ? Paid(cover, p, _ => 1) : Premium(cover, p))
        )
        + (
            basis.ReserveHandling == ReserveHandling.AnnualCharge
                ? basis.ReserveExpenseRate * Reserve(cover, p, _ => 1)
                : 0
        );

    public double Incurred(Cover cover, int p) =>
        Months(cover, p) == 0 ? 0
        : cover == Cover.Death ? DeathBenefit(p) * deaths[p]
        : Entries(cover, p) * Enumerable.Range(p, 42).Sum(year => Benefits(cover, p, year, Law(cover, p)));

    public double Paid(Cover cover, int p, Func<int, double> share) =>
        cover == Cover.Death
            ? (Incurred(cover, p) * share(p)) - Reserve(cover, p, share) + Reserve(cover, p - 1, share)
            : Cohorts(cover, p).Sum(i => share(i) * Entries(cover, i) * Benefits(cover, i, p, Law(cover, i)));

    /// <summary>Before its loading.</summary>
    public double Reserve(Cover cover, int p, Func<int, double> share) =>
        cover == Cover.Death
            ? (p == 0 ? 0 : basis.IbnrShare * Incurred(cover, p) * share(p))
            : Cohorts(cover, p)
                .Where(i => ReservingLaw(cover, i)[(12 * p) - Mid(i)] > 0)
                .Sum(i =>
                {
                    var h = (12 * p) - Mid(i);
                    var prudent = ReservingLaw(cover, i);
                    var sum = 0.0;
                    for (var k = 1; (12 * p) + k <= Term(cover); k++)
                    {
                        sum +=
                            h + k > Deductible(cover)
                                ? Math.Pow(V, k / 12.0) * Benefit((12 * p) + k) * prudent[h + k] / prudent[h]
                                : 0;
                    }

                    return share(i) * Entries(cover, i) * Law(cover, i)[h] * sum;
                });

    public double IncreasingRiskReserve(Cover cover, int p) =>
        Math.Max(
            0,
            Enumerable
                .Range(p + 1, 42)
                .Where(i => Months(cover, i) > 0)
                .Sum(i =>
                {
                    double Rate(int j) =>
                        Math.Min(
                            1,
                            cover == Cover.Disability
                                ? basis.ReservingIncidence[policy.Sex][Age(j)]
                                : basis.Unemployment[Age(j)]
                        )
                        * Months(cover, j)
                        / 12;
                    var claims =
                        cover == Cover.Death
                            ? DeathBenefit(i)
                                * lives[i]
                                * Math.Min(
                                    1,
                                    basis.ReservingMortality[policy.Sex][Age(i)] * (1 + policy.MortalityLoading)
                                )
                                * Months(cover, i)
                                / 12
                            : Enumerable
                                .Range(p + 1, i - p)
                                .Sum(j => Rate(j) * exposed[j] * Benefits(cover, j, i, ReservingLaw(cover, j)));
                    return Math.Pow(V, i - p) * (claims - Pure(cover, i));
                })
        );

    public double Kappa(int p)
    {
        if (p == 0 || Months(Cover.Death, p) == 0)
        {
            return p == 0 ? basis.Reinsurance.OpeningShare : 0;
        }

        var surplus =
            Math.Min(Math.Max(AtRisk(p) - basis.Reinsurance.Retention[p], 0), basis.Reinsurance.Capacity[p])
            / AtRisk(p);
        return 1 - ((1 - surplus) * (1 - basis.Reinsurance.Quota[p]));
    }

    private static (double[] Balance, double[] Payment) Schedule(Loan loan)
    {
        var j = loan.Rate / loan.PaymentsPerYear;
        var d = loan.TermMonths * loan.PaymentsPerYear / 12;
        var m = loan.DeferredPayments;
        var c = loan.Capital;
        var x = loan.ResidualValue;
        var level = j == 0 ? (c - x) / (d - m) : (x * j) + ((c - x) * j / (1 - Math.Pow(1 + j, -(d - m))));
        var balance = new double[d + 1];
        var payment = new double[d + 1];
        balance[0] = c;
        for (var k = 1; k <= d; k++)
        {
            var interest = j * balance[k - 1];
            payment[k] =
                loan.Type == LoanType.ConstantAmortisation ? interest + (c / d)
                : loan.Type == LoanType.Bullet || k <= m ? interest
                : level;
            balance[k] = k == d ? 0 : balance[k - 1] + interest - payment[k];
        }

        return (balance, payment);
    }

    private bool Is(LifeShock which, int p) => shock == which && p > date;

    private int Age(int p) =>
        policy.Age + basis.AgeShift + (p == 0 ? -(int)Math.Ceiling(policy.DisabledMonths!.Value / 12.0) : p - 1);

    private int Seniority(int p) => (policy.ElapsedMonths / 12) + p - 1;

    private int Term(Cover cover) =>
        Math.Max(
            0,
            cover switch
            {
                Cover.Death => Math.Min(
                    policy.Loan.TermMonths - policy.ElapsedMonths,
                    12 * (basis.DeathAgeLimit - Age(1))
                ),
                Cover.Disability => policy.Has(PolicyTraits.DisabilityCover)
                    ? Math.Min(Term(Cover.Death), 12 * (basis.DisabilityAgeLimit - Age(1)))
                    : 0,
                _ => policy.Has(PolicyTraits.UnemploymentCover)
                    ? Math.Min(Term(Cover.Death), 12 * (basis.UnemploymentAgeLimit - Age(1)))
                    : 0,
            }
        );

    private int Months(Cover cover, int p) => Math.Clamp(Term(cover) - (12 * (p - 1)), 0, 12);

    private int Mid(int p) => p == 0 ? -policy.DisabledMonths!.Value : (12 * (p - 1)) + (Months(Cover.Death, p) / 2);

    private double Deductible(Cover cover) =>
        (cover == Cover.Disability ? policy.DeductibleDays : basis.UnemploymentDeductibleDays) / 30.0;

    private double AtRisk(int p) =>
        policy.InsuredShare
        * balance[(int)Math.Floor((policy.ElapsedMonths + Mid(p)) * policy.Loan.PaymentsPerYear / 12.0)];

    private double DeathBenefit(int p) =>
        AtRisk(p)
        * (
            (policy.Has(PolicyTraits.DeathCover) ? 1 : 0)
            + (policy.Has(PolicyTraits.AccidentalCover) ? basis.AccidentalShare[Age(p)] : 0)
        );

    private double Benefit(int n) =>
        policy.InsuredShare
        * policy.Loan.PaymentsPerYear
        / 12
        * payment[(int)Math.Ceiling((policy.ElapsedMonths + n) * policy.Loan.PaymentsPerYear / 12.0)];

    private double Phi(int p) =>
        Months(Cover.Death, p) is var c and > 0
            ? (double)Math.Clamp(12 - policy.ElapsedMonths - (12 * (p - 1)), 0, c) / c
            : 0;

    private double MortalityRate(int p) =>
        (
            basis.Mortality[policy.Sex][Age(p)]
            * (1 + policy.MortalityLoading)
            * factors.Mortality
            * basis.Selection[Seniority(p)]
            * basis.MortalityFactor[p]
            * (
                Is(LifeShock.Mortality, p) ? 1.15
                : Is(LifeShock.Longevity, p) ? 0.8
                : 1
            )
        ) + (Is(LifeShock.Catastrophe, p) && p == date + 1 ? 0.0015 : 0);

    private double LapseRate(int p) =>
        Math.Min(1, basis.Lapse[Seniority(p)] * basis.LapseFactor[p]) is var w && Is(LifeShock.LapseUp, p)
            ? Math.Min(1, 1.5 * w)
        : Is(LifeShock.LapseDown, p) ? Math.Max(0.5 * w, w - 0.2)
        : Is(LifeShock.MassLapse, p) && p == date + 1 && basis.MassLapse == MassLapse.FirstYearRate ? 0.4
        : w;

    private IEnumerable<int> Cohorts(Cover cover, int p) =>
        Enumerable.Range(0, p + 1).Where(i => i == 0 ? IsOpen && cover == Cover.Disability : Months(cover, i) > 0);

    private double Entries(Cover cover, int i)
    {
        if (i == 0)
        {
            return basis.Persistence[Age(0)][-Mid(0)] is > 0 and var stay ? 1 / stay : 0;
        }

        var rate =
            cover == Cover.Unemployment
                ? basis.Unemployment[Age(i)] * basis.UnemploymentFactor[i]
                : basis.Incidence[policy.Sex][Age(i)]
                    * factors.Incidence
                    * basis.Selection[Seniority(i)]
                    * basis.IncidenceFactor[i];
        return Math.Min(
                1,
                rate
                    * (
                        !Is(LifeShock.Morbidity, i) ? 1
                        : i == date + 1 ? 1.35
                        : 1.25
                    )
            )
            * Months(cover, i)
            / 12
            * exposed[i];
    }

    private double[] ReservingLaw(Cover cover, int i) =>
        cover == Cover.Disability ? basis.ReservingPersistence[Age(i)] : Law(cover, i);

    private double[] Law(Cover cover, int i)
    {
        if (laws.TryGetValue((cover, i), out var known))
        {
            return known;
        }

        var law =
            cover == Cover.Disability
                ? basis.Persistence[Age(i)]
                :
                [
                    .. Enumerable
                        .Range(0, 520)
                        .Select(k =>
                            k <= Deductible(cover) + basis.UnemploymentBenefitMonths
                                ? Math.Pow(1 - basis.UnemploymentExitRate, k)
                                : 0
                        ),
                ];
        var shocked = (double[])law.Clone();
        var from = i > date ? 0 : (12 * date) - Mid(i);
        for (var k = from + 1; shock == LifeShock.Morbidity && cover == Cover.Disability && k < law.Length; k++)
        {
            var y = law[k - 1] > 0 ? law[k] / law[k - 1] : 0;
            shocked[k] =
                basis.RecoveryShock == RecoveryShock.Cumulative
                    ? law[from] - (0.8 * (law[from] - law[k]))
                    : shocked[k - 1] * (y > 0.5 ? 1 - (0.8 * (1 - y)) : 1.2 * y);
        }

        return laws[(cover, i)] = shocked;
    }

    /// <summary>What one claim of cohort i receives in year p.</summary>
    private double Benefits(Cover cover, int i, int p, double[] law)
    {
        var sum = 0.0;
        for (var n = (12 * p) - 11; n <= Math.Min(12 * p, Term(cover)); n++)
        {
            sum += n - Mid(i) > Deductible(cover) ? law[n - Mid(i)] * Benefit(n) : 0;
        }

        return sum;
    }

    private double Pure(Cover cover, int p)
    {
        var tariff =
            cover == Cover.Disability ? basis.DisabilityTariff[Age(p)] * factors.DisabilityTariff
            : cover == Cover.Unemployment ? basis.UnemploymentTariff[Age(p)]
            : (
                (policy.Has(PolicyTraits.DeathCover) ? basis.DeathTariff[Age(p)] * (1 + policy.MortalityLoading) : 0)
                + (policy.Has(PolicyTraits.AccidentalCover) ? basis.AccidentalTariff[Age(p)] : 0)
            ) * factors.DeathTariff;
        var deformation = basis
            .Deformation.LastOrDefault(row => row.FromTermYears <= policy.Loan.TermMonths / 12.0, basis.Deformation[0])
            .BySeniority[Seniority(p)];
        return Months(cover, p) == 0
            ? 0
            : (basis.PremiumBasis == PremiumBasis.Outstanding ? AtRisk(p) : policy.InsuredShare * policy.Loan.Capital)
                * tariff
                * basis.TariffFactor[p]
                * deformation
                * Months(cover, p)
                / 12
                * paying[p];
    }
}
