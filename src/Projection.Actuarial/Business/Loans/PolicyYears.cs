namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// What one year of a policy is before any shock. Rates are for a full year, and premiums for each paying borrower.
/// </summary>
internal struct PolicyYear
{
    public int Months;
    public double Part;
    public double Mortality;
    public double Incidence;
    public double Unemployment;
    public double Lapse;
    public double DeathBenefit;
    public double DeathPremium;
    public double DisabilityPremium;
    public double UnemploymentPremium;
    public double FirstYearPart;
    public double Commission;
    public double CededShare;
    public double ReinsuranceCommission;
    public ExpenseRates Expenses;

    public readonly double Premium(Cover cover) =>
        cover switch
        {
            Cover.Death => DeathPremium,
            Cover.Disability => DisabilityPremium,
            _ => UnemploymentPremium,
        };
}

/// <summary>
/// The years of one policy after another, from 1. The year after the last has no cover, and pays the late death claims.
/// </summary>
internal sealed class PolicyYears(LoanBasis basis, int firstYear)
{
    public const int Longest = ((Loan.LongestTerm + 11) / 12) + 1;

    private readonly PolicyYear[] years = new PolicyYear[Longest + 1];
    private readonly ExpenseRates[] expenses = [.. Enumerable.Range(firstYear - 1, Longest + 1).Select(basis.Expenses)];

    /// <summary>The years with any cover.</summary>
    public int Count { get; private set; }

    public int Age { get; private set; }

    public ref readonly PolicyYear this[int year] => ref years[year];

    public void Prepare(in LoanPolicy policy, in RatedPolicy rated, ReadOnlySpan<double> balances)
    {
        Count = (rated.Months + 11) / 12;
        Age = rated.Age;
        var loading = basis.Loading;
        for (var past = 0; past < Count; past++)
        {
            var months = Math.Min(12, rated.Months - (12 * past));
            var seniority = (policy.ElapsedMonths / 12) + past;
            var atRisk =
                basis.CapitalAtRisk == CapitalAtRisk.MidYear
                    ? balances[(12 * past) + (months / 2)]
                    : Mean(balances.Slice(12 * past, months));
            ref var year = ref years[past + 1];
            year.Months = months;
            year.Part = months / 12.0;
            year.Mortality = rated.Mortality(past, seniority);
            year.Incidence = rated.Incidence(past, seniority);
            year.Unemployment = rated.Unemployment(past);
            year.Lapse = rated.Lapse(past, seniority);
            year.DeathBenefit = atRisk * rated.DeathBenefit(past);

            var rateBase =
                loading
                * year.Part
                * (basis.PremiumBasis == PremiumBasis.Outstanding ? atRisk : policy.InsuredShare * policy.Loan.Capital);
            year.DeathPremium = rateBase * rated.Tariff(Cover.Death, past, seniority);
            year.DisabilityPremium = rateBase * rated.Tariff(Cover.Disability, past, seniority);
            year.UnemploymentPremium = rateBase * rated.Tariff(Cover.Unemployment, past, seniority);
            year.FirstYearPart = past > 0 ? 0 : (double)Math.Clamp(12 - policy.ElapsedMonths, 0, months) / months;
            year.Commission = rated.Commission(past, year.FirstYearPart);
            year.CededShare = basis.Reinsurance.Share(firstYear + past, atRisk);
            year.ReinsuranceCommission = basis.Reinsurance.Commission[firstYear + past];
            year.Expenses = expenses[past + 1];
        }

        years[Count + 1] = new() { Expenses = expenses[Count + 1] };
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }
}
