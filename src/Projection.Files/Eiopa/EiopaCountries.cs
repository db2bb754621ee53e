using Projection.Actuarial.Curves;
using Projection.Modeling.Faults;

namespace Projection.Files.Eiopa;

/// <summary>The codes under which EIOPA lists its curves.</summary>
internal static class EiopaCountries
{
    /// <summary>The currencies of the countries outside the euro. Each begins with its country's code.</summary>
    private static readonly string[] OtherCurrencies =
        "AUD BGN BRL CAD CHF CLP CNY COP CZK DKK GBP HKD HRK HUF INR ISK JPY KRW MXN MYR NOK NZD PLN RON RUB SEK SGD THB TRY TWD USD ZAR".Split(
            ' '
        );

    /// <summary>One code for the two spellings of the United Kingdom, and of Greece.</summary>
    public static string Canonical(string code) =>
        Names.Fold(code).ToUpperInvariant() switch
        {
            "UK" => "GB",
            "EL" => "GR",
            var other => other,
        };

    public static string Currency(string code, DateOnly date) =>
        Canonical(code) switch
        {
            "LI" => "CHF",
            "HR" when date.Year >= 2023 => Currencies.Euro,
            "BG" when date.Year >= 2026 => Currencies.Euro,
            var country => OtherCurrencies.FirstOrDefault(currency => currency[..2] == country) ?? Currencies.Euro,
        };

    /// <summary>The country that issues a currency, or the text as it is.</summary>
    public static string OfCurrency(string text) =>
        OtherCurrencies.Contains(Canonical(text)) ? Canonical(text)[..2] : Canonical(text);
}
