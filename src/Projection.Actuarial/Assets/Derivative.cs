using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

internal enum DerivativeType
{
    CurrencyForward,
    InterestRateSwap,
    EquityPut,
}

/// <summary>
/// A hedge at the opening date. Amounts are in the reporting currency at the opening exchange rate.
/// </summary>
internal sealed record Derivative(string Name, DerivativeType Type, string Counterparty)
{
    /// <summary>
    /// The foreign currency that is sold, the principal on which the fixed rate is received, or the value of the
    /// equities covered. It is negative for a currency that is bought or a fixed rate that is paid.
    /// </summary>
    public required double Notional { get; init; }

    /// <summary>Years to expiry.</summary>
    public required double Maturity { get; init; }

    /// <summary>It gives the forward's price, the swap's fixed rate or the put's volatility.</summary>
    public double MarketValue { get; init; }

    /// <summary>By default the market value.</summary>
    public double? BookValue { get; init; }

    /// <summary>By default the reporting currency.</summary>
    public string? Currency { get; init; }

    /// <summary>Of a put, over today's price.</summary>
    public double Strike { get; init; } = 1;

    /// <summary>The term of the contracts that replace it. Null if it runs off.</summary>
    public double? RenewalTerm { get; init; }

    /// <summary>The strike of the puts that replace it, over the price of their day.</summary>
    public double RenewalStrike { get; init; } = 1;

    public Rating Rating { get; init; } = Rating.Unrated;

    public DerivativeKind Clearing { get; init; } = DerivativeKind.Other;

    /// <summary>The risk-adjusted collateral held, over what the counterparty owes.</summary>
    public double CollateralShare { get; init; }

    /// <summary>The maturity that the curves must reach at every year end.</summary>
    public int YearsNeeded() => (int)Math.Ceiling(Math.Max(Maturity, RenewalTerm ?? 1));
}
