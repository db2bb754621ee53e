namespace Projection.Actuarial.Assets;

/// <summary>
/// What markets do in one year, and how the portfolio is managed. Shocks and changes strike once, at the year end, and
/// last.
/// </summary>
internal readonly record struct MarketYear
{
    public const int DefaultReinvestmentTerm = 5;

    /// <summary>Added to every spot rate of last year's curves, rolled forward.</summary>
    public double RateShift { get; init; }

    /// <summary>The share of the standard formula's interest shock that comes true: +1 is up and -1 is down.</summary>
    public double RateShockWeight { get; init; }

    /// <summary>On all debt but government bonds and deposits.</summary>
    public double CorporateSpreadChange { get; init; }

    public double GovernmentSpreadChange { get; init; }

    /// <summary>Credit quality steps lost by every rated holding. It moves charges, not prices.</summary>
    public int Downgrade { get; init; }

    /// <summary>
    /// Multiplies the probabilities of downgrade and default of the portfolio's <see cref="RatingMigration"/>. By
    /// default 1.
    /// </summary>
    public double? DowngradeFactor { get; init; }

    /// <summary>The expected change in price, without dividends.</summary>
    public double EquityReturn { get; init; }

    /// <summary>The unexpected change in price, on top of the expected one: -0.3 is a fall of 30%.</summary>
    public double EquityShock { get; init; }

    public double PropertyReturn { get; init; }

    public double PropertyShock { get; init; }

    /// <summary>On the market value at the start of the year.</summary>
    public double DividendYield { get; init; }

    public double RentYield { get; init; }

    public double ExpectedInflation { get; init; }

    /// <summary>The year's actual inflation, by which index-linked bonds grow. By default the expected one.</summary>
    public double? Inflation { get; init; }

    /// <summary>The change in the future inflation that the prices of index-linked bonds hold.</summary>
    public double BreakEvenChange { get; init; }

    /// <summary>The change in the value of every foreign currency: -0.1 is a fall of 10%.</summary>
    public double CurrencyChange { get; init; }

    /// <summary>In its place, the change of each currency of the portfolio, in their order.</summary>
    public double[]? CurrencyChanges { get; init; }

    /// <summary>On the market value at the start of the year.</summary>
    public double ExpenseRate { get; init; }

    public AssetMix Target { get; init; }

    /// <summary>The years to maturity of the bonds bought. By default <see cref="DefaultReinvestmentTerm"/>.</summary>
    public int? ReinvestmentTerm { get; init; }

    /// <summary>
    /// The year's whole change in the price of equity, for the index behind the symmetric adjustment.
    /// </summary>
    public double EquityPriceChange => Growth(EquityReturn) * Growth(EquityShock) - 1;

    /// <summary>The growth in value of one of the portfolio's currencies. The first is its own.</summary>
    public double GrowthOfCurrency(int currency) =>
        currency == 0 ? 1 : Growth(CurrencyChanges?[currency] ?? CurrencyChange);

    /// <summary>1 + change; a price cannot fall below zero.</summary>
    public static double Growth(double change) => Math.Max(0, 1 + change);
}
