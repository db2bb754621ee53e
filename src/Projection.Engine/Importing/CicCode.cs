using Projection.Actuarial.Solvency.Market;

namespace Projection.Engine.Importing;

/// <summary>
/// A complementary identification code: two letters for the place of listing, a category and a sub-category.
/// </summary>
internal readonly record struct CicCode(string Place, char Category, char Kind)
{
    private static readonly HashSet<string> EuroArea =
    [
        .. "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK".Split(' '),
    ];

    private static readonly Dictionary<string, string> OtherEeaCurrencies = new()
    {
        ["BG"] = "BGN",
        ["CZ"] = "CZK",
        ["DK"] = "DKK",
        ["HR"] = "HRK",
        ["HU"] = "HUF",
        ["IS"] = "ISK",
        ["LI"] = "CHF",
        ["NO"] = "NOK",
        ["PL"] = "PLN",
        ["RO"] = "RON",
        ["SE"] = "SEK",
    };

    private static readonly HashSet<string> OtherOecd = [.. "AU CA CH CL CO CR GB IL JP KR MX NZ TR US".Split(' ')];

    public bool IsFund => Category == '4';

    /// <summary>
    /// A derivative or a deposit with a cedant, which the balance sheet's other assets and receivables hold.
    /// </summary>
    public bool IsOutsideInvestments => !char.IsAsciiDigit(Category) || (Category, Kind) is ('7', '5');

    /// <summary>Whether the class that it is given needs a second look.</summary>
    public bool IsDoubtful => Category is '5' or '6';

    private bool IsListedInEeaOrOecd => IsEea(Place) || OtherOecd.Contains(Place) || Place == "XV";

    public static CicCode? Parse(string? text) =>
        text?.Trim().ToUpperInvariant() is [var first, var second, var category, var kind]
        && char.IsAsciiLetterOrDigit(category)
            ? new($"{first}{second}", category, kind)
            : null;

    public static bool IsEea(string country) => EuroArea.Contains(country) || OtherEeaCurrencies.ContainsKey(country);

    /// <summary>For a fund, the class that its sub-category suggests.</summary>
    /// <param name="country">The issuer's.</param>
    public AssetClass Class(string? country, string currency) =>
        (Category, Kind) switch
        {
            ('1', _) => OfPublicDebt(country ?? Place, currency),
            ('2', '6' or '7') => AssetClass.CoveredBond,
            ('2' or '5', _) or ('4', '2') => AssetClass.CorporateBond,
            ('3', _) when IsListedInEeaOrOecd => AssetClass.EquityType1,
            ('4', '1') => AssetClass.EquityType1,
            ('6', _) => AssetClass.SeniorSecuritisation,
            ('7', '1' or '2') => AssetClass.Cash,
            ('7', _) or ('4', '3') => AssetClass.Deposit,
            ('8', '4') => AssetClass.Mortgage,
            ('8', _) => AssetClass.CorporateBond,
            ('9', not '5') or ('4', '5') => AssetClass.Property,
            _ => AssetClass.EquityType2,
        };

    private AssetClass OfPublicDebt(string country, string currency)
    {
        var isInOwnCurrency =
            (currency == "EUR" && EuroArea.Contains(country))
            || OtherEeaCurrencies.GetValueOrDefault(country) == currency;
        return Kind switch
        {
            '2' => AssetClass.GovernmentBond,
            '3' or '4' when IsEea(country) => AssetClass.RegionalGovernmentBond,
            '3' or '4' => AssetClass.CorporateBond,
            _ when isInOwnCurrency => AssetClass.GovernmentBond,
            _ => AssetClass.OtherSovereignBond,
        };
    }
}
