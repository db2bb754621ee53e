namespace Projection.Actuarial.Forecasting;

/// <summary>
/// The plan of a book that is known by its yearly premiums and ultimates. A ratio on zero premium is null.
/// </summary>
internal static class Drivers
{
    /// <summary>a + b ln x, fitted on the last <paramref name="window"/> premiums and floored at zero.</summary>
    public static double[] PremiumTrend(double[] premiums, int window, int years)
    {
        FitException.ThrowIfFewer(premiums.Length, window, "this window");
        var trend = Trend.Fit(premiums[^window..], TrendShape.Logarithmic);
        return trend.Forecast(years, Forecast.DefaultConfidence).Within(0, double.PositiveInfinity).Values;
    }

    /// <summary>The unweighted mean of ultimate / premium, over the years that have premium.</summary>
    public static double? MeanLossRatio(double[] ultimates, double[] premiums)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(ultimates.Length, premiums.Length);
        return ultimates.Zip(premiums, Ratio).Average();
    }

    /// <summary>
    /// Mean management expenses plus mean acquisition expenses, over the gross premium of all portfolios.
    /// </summary>
    public static double? ExpenseRatio(double[] management, double[] acquisition, double totalGrossPremium) =>
        Ratio(management.Average() + acquisition.Average(), totalGrossPremium);

    public static double GrossCombinedRatio(double lossRatio, double expenseRatio) => lossRatio + expenseRatio;

    /// <summary>
    /// Gross premium less its share of the common stop-loss premium and its own retrocession premium.
    /// </summary>
    public static double NetPremium(
        double grossPremium,
        double totalGrossPremium,
        double stopLossPremium,
        double otherRetrocessionPremium
    ) => grossPremium - stopLossPremium * (Ratio(grossPremium, totalGrossPremium) ?? 0) - otherRetrocessionPremium;

    /// <summary>(Net losses + expense ratio × gross premium) / net premium.</summary>
    public static double? NetCombinedRatio(
        double netLosses,
        double expenseRatio,
        double grossPremium,
        double netPremium
    ) => Ratio(netLosses + expenseRatio * grossPremium, netPremium);

    /// <summary>
    /// Net losses / net premium + the gross expense ratio. It leaves out the expenses on ceded premium.
    /// </summary>
    public static double? NetLossPlusGrossExpenseRatio(double netLosses, double expenseRatio, double netPremium) =>
        Ratio(netLosses, netPremium) + expenseRatio;

    private static double? Ratio(double amount, double premium) => premium == 0 ? null : amount / premium;
}
