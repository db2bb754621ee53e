namespace Projection.Actuarial.Plan;

/// <summary>
/// The cumulative share of the first plan year's attritional claims that is paid by each development year.
/// </summary>
internal static class PaymentPattern
{
    /// <summary>
    /// The growth of prices in a year, beyond what reserves, loss ratios and patterns already hold.
    /// </summary>
    public static double ExcessInflation(Basis basis, int year) =>
        (1 + basis[Input.Inflation, year]) / (1 + basis[Input.PricedInflation, year]);

    /// <summary>
    /// In the money of each payment: the stated pattern, revalued where inflation departs from what it holds.
    /// </summary>
    public static double[] AsPaid(Basis basis) => Cumulative(basis, year => ExcessInflation(basis, year));

    /// <summary>At constant prices: the stated pattern without the inflation that it holds.</summary>
    public static double[] AtConstantPrices(Basis basis) =>
        Cumulative(basis, year => 1 / (1 + basis[Input.PricedInflation, year]));

    private static double[] Cumulative(Basis basis, Func<int, double> growth)
    {
        var pattern = basis.Vector(Input.Pattern);
        var paidSoFar = new double[pattern.Length];
        var index = 1.0;
        var total = 0.0;
        for (var age = 0; age < pattern.Length; age++)
        {
            index *= growth(age + 1);
            total += pattern[age] * index;
            paidSoFar[age] = total;
        }

        return Array.ConvertAll(paidSoFar, amount => amount / total);
    }
}
