namespace Projection.Actuarial.Plan;

/// <summary>The cumulative share of the first plan year's attritional claims that is paid by each development year.</summary>
internal static class PaymentPattern
{
    /// <summary>In the money of each payment: the stated pattern, revalued where inflation departs from what it holds.</summary>
    public static double[] AsPaid(Basis basis) =>
        Cumulative(basis, year => (1 + basis[Input.Inflation, year]) / (1 + basis[Input.PricedInflation, year]));

    /// <summary>At constant prices: the stated pattern without the inflation that it holds.</summary>
    public static double[] AtConstantPrices(Basis basis) =>
        Cumulative(basis, year => 1 / (1 + basis[Input.PricedInflation, year]));

    private static double[] Cumulative(Basis basis, Func<int, double> growth)
    {
        var paid = basis.Vector(Input.Pattern).ToArray();
        var (index, total) = (1.0, 0.0);
        for (var age = 0; age < paid.Length; age++)
        {
            index *= growth(age + 1);
            paid[age] = total += paid[age] * index;
        }

        return Array.ConvertAll(paid, amount => amount / total);
    }
}
