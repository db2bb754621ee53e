namespace Projection.Actuarial.Business.Loans;

/// <summary>Some policies in force, with their means weighted by count.</summary>
/// <param name="By">What the book is cut by, in snake case.</param>
internal sealed record PolicyGroup(
    string By,
    string Name,
    double Count,
    double MeanCapital,
    double MeanAge,
    double MeanTermMonths
);

/// <summary>What a book is made of.</summary>
internal static class BookProfile
{
    /// <param name="openingYear">The calendar year that ends at the valuation date.</param>
    public static PolicyGroup[] Summarise(LoanPolicy[] policies, int openingYear) =>
        [
            .. Cut(policies, "all", _ => 0, _ => "all"),
            .. Cut(
                policies,
                "underwriting_year",
                policy => openingYear - (Math.Max(0, policy.ElapsedMonths - 1) / 12),
                year => $"{year}"
            ),
            .. Cut(policies, "sex", policy => (int)policy.Sex, sex => sex == (int)Sex.Male ? "male" : "female"),
            .. Cut(
                policies,
                "smoker",
                policy => policy.Has(PolicyTraits.Smoker) ? 1 : 0,
                smokes => smokes == 1 ? "yes" : "no"
            ),
            .. Cut(
                policies,
                "deductible_days",
                policy => policy.Has(PolicyTraits.DisabilityCover) ? policy.DeductibleDays : -1,
                days => days < 0 ? "no disability cover" : $"{days}"
            ),
        ];

    private static IEnumerable<PolicyGroup> Cut(
        LoanPolicy[] policies,
        string by,
        Func<LoanPolicy, int> key,
        Func<int, string> name
    )
    {
        var sums = new Dictionary<int, (double Count, double Capital, double Age, double Term)>();
        foreach (ref readonly var policy in policies.AsSpan())
        {
            ref var sum = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(
                sums,
                key(policy),
                out _
            );
            var count = policy.Count;
            sum = (
                sum.Count + count,
                sum.Capital + (count * policy.Loan.Capital),
                sum.Age + (count * policy.Age),
                sum.Term + (count * policy.Loan.TermMonths)
            );
        }

        return sums.OrderBy(group => group.Key)
            .Select(group => new PolicyGroup(
                by,
                name(group.Key),
                group.Value.Count,
                group.Value.Capital / group.Value.Count,
                group.Value.Age / group.Value.Count,
                group.Value.Term / group.Value.Count
            ));
    }
}
