using System.Collections.Immutable;
using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// What changes in an instant at the valuation date. No time passes and nothing is traded, so book values stay as they
/// are and tax follows as deferred tax.
/// </summary>
/// <param name="HomeCurrency">The model's, against which the others move.</param>
internal sealed record InstantMove(string HomeCurrency)
{
    /// <summary>Added to every spot rate of every currency.</summary>
    public double Rates { get; init; }

    public double CorporateSpreads { get; init; }

    public double GovernmentSpreads { get; init; }

    /// <summary>The change in price: -0.25 is a fall of a quarter.</summary>
    public double Equities { get; init; }

    public double Property { get; init; }

    /// <summary>The change in the value of each foreign currency that is not named.</summary>
    public double ForeignCurrencies { get; init; }

    public ImmutableDictionary<string, double> NamedCurrencies { get; init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>Credit quality steps lost by rated holdings and banks.</summary>
    public int Downgrade { get; init; }

    public int ReinsurerDowngrade { get; init; }

    /// <summary>
    /// The change in all future payments on non-life claims that have occurred, and in their recoveries.
    /// </summary>
    public double Reserves { get; init; }

    /// <summary>The share of its own non-life catastrophe charge that each entity loses.</summary>
    public double Catastrophe { get; init; }

    /// <summary>What one currency is worth in another, over what it was worth before.</summary>
    public double GrowthOf(string currency, string against) => Growth(currency) / Growth(against);

    /// <summary>Exchange rates by year end, after the move.</summary>
    public double[] Moved(double[] rates, string currency, string against) =>
        Array.ConvertAll(rates, rate => rate * GrowthOf(currency, against));

    private double Growth(string currency) =>
        Currencies.Same(currency, HomeCurrency)
            ? 1
            : 1 + NamedCurrencies.GetValueOrDefault(currency.ToUpperInvariant(), ForeignCurrencies);
}
