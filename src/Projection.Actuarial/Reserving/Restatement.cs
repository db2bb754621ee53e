namespace Projection.Actuarial.Reserving;

/// <summary>Puts amounts of different dates in the same money.</summary>
internal static class Restatement
{
    /// <summary>
    /// Multiplies the increments of year s by the product of 1 + inflation over the years from s to the valuation year,
    /// both included: the latest year's payments get a full year of inflation.
    /// </summary>
    public static Triangle ToClosingPrices(Triangle triangle, IReadOnlyDictionary<int, double> inflation) =>
        triangle.ScaleIncrements(month => Index(inflation, month / 12, triangle.ValuationMonth / 12));

    /// <summary>
    /// Restates the increments at the prices of the valuation year, whose own payments stay as they are.
    /// </summary>
    public static Triangle ToLatestYearPrices(Triangle triangle, IReadOnlyDictionary<int, double> inflation) =>
        triangle.ScaleIncrements(month => Index(inflation, (month / 12) + 1, triangle.ValuationMonth / 12));

    private static double Index(IReadOnlyDictionary<int, double> inflation, int firstYear, int lastYear)
    {
        var index = 1.0;
        for (var year = firstYear; year <= lastYear; year++)
        {
            index *= Growth(
                inflation.TryGetValue(year, out var rate)
                    ? rate
                    : throw new UnsuitableTriangleException($"There is no inflation rate for {year}")
            );
        }

        return index;
    }

    private static double Growth(double rate) =>
        rate > -1 && double.IsFinite(rate)
            ? 1 + rate
            : throw new UnsuitableTriangleException($"The inflation rate {rate} is not a number above -100%");
}
