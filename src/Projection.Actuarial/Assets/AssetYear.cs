namespace Projection.Actuarial.Assets;

/// <summary>
/// What the investments gave in one year. Book value changes by the cash flows plus <see cref="FinancialResult"/>;
/// market value changes by the cash flows plus <see cref="ExpectedReturn"/> plus <see cref="MarketEffect"/>.
/// </summary>
internal record struct AssetYear
{
    public double Coupons { get; set; }

    /// <summary>The move of debt's book value toward redemption, with accrued interest.</summary>
    public double Amortisation { get; set; }

    public double Indexation { get; set; }

    public double Dividends { get; set; }

    public double Rents { get; set; }

    /// <summary>
    /// On bank balances and on flows from their date to the year end. An overdraft makes it negative.
    /// </summary>
    public double CashInterest { get; set; }

    public double RealisedGains { get; set; }

    /// <summary>On the book value of foreign debt and cash.</summary>
    public double ExchangeResult { get; set; }

    /// <summary>What derivatives paid, and the change in their value.</summary>
    public double DerivativeResult { get; set; }

    /// <summary>The gains and losses that no entered yield foresees.</summary>
    public readonly double OnExchangeAndDerivatives => ExchangeResult + DerivativeResult;

    /// <summary>A cost, stated as a positive amount.</summary>
    public double Expenses { get; set; }

    /// <summary>Income and change in market value had the year gone as expected, after expenses.</summary>
    public double ExpectedReturn { get; set; }

    /// <summary>What shocks added to the market value.</summary>
    public double MarketEffect { get; set; }

    public double Redemptions { get; set; }

    public double Purchases { get; set; }

    public double Sales { get; set; }

    /// <summary>The statutory result.</summary>
    public readonly double FinancialResult =>
        Coupons
        + Amortisation
        + Indexation
        + Dividends
        + Rents
        + CashInterest
        + RealisedGains
        + OnExchangeAndDerivatives
        - Expenses;
}
