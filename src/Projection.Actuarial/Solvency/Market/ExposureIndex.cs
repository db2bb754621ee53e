namespace Projection.Actuarial.Solvency.Market;

/// <summary>The kinds of single name, which have their own thresholds and factors.</summary>
internal enum NameKind
{
    Ordinary,

    /// <summary>An issuer's covered bonds of steps 0 and 1.</summary>
    CoveredBonds,

    /// <summary>Its other covered bonds: a name apart, on the ordinary terms (Article 187(1)).</summary>
    OtherCoveredBonds,
    Sovereign,

    /// <summary>It has the factor of a sovereign of step 2 (Article 187(4a)).</summary>
    RegionalGovernment,
    Property,
}

/// <summary>
/// Numbers the single names and the currencies of a portfolio. Case and spacing do not tell two issuers apart.
/// </summary>
internal sealed class ExposureIndex(string reportingCurrency)
{
    private readonly Dictionary<(string, NameKind), int> numbers = [];
    private (string, NameKind)[]? issuers;

    public List<NameKind> Names { get; } = [];

    /// <summary>Each single name with its issuer, once all exposures are added.</summary>
    public (string Issuer, NameKind Kind)[] Issuers =>
        issuers ??= [.. numbers.OrderBy(name => name.Value).Select(name => name.Key)];

    public List<string> Currencies { get; } = [reportingCurrency.ToUpperInvariant()];

    public RiskTraits Add(MarketExposure exposure)
    {
        var issuer = exposure.Class.BearsConcentrationRisk() ? Key(exposure.Issuer) : "";
        var kind = exposure.Class switch
        {
            AssetClass.Property => NameKind.Property,
            AssetClass.OtherSovereignBond => NameKind.Sovereign,
            AssetClass.RegionalGovernmentBond => NameKind.RegionalGovernment,
            AssetClass.CoveredBond => NameKind.OtherCoveredBonds,
            _ => NameKind.Ordinary,
        };
        var covered =
            exposure.Class == AssetClass.CoveredBond ? Name(issuer, NameKind.CoveredBonds) : RiskTraits.NoName;
        return new(exposure, Name(issuer, kind), covered, Currency(exposure.Currency));
    }

    public int Currency(string? code)
    {
        var known = code is null ? 0 : Currencies.IndexOf(code.ToUpperInvariant());
        if (known < 0)
        {
            Currencies.Add(code!.ToUpperInvariant());
        }

        return known < 0 ? Currencies.Count - 1 : known;
    }

    private static string Key(string? issuer) =>
        string.Join(' ', (issuer ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    private int Name(string issuer, NameKind kind)
    {
        if (issuer.Length == 0)
        {
            return RiskTraits.NoName;
        }

        if (numbers.TryAdd((issuer, kind), Names.Count))
        {
            Names.Add(kind);
        }

        return numbers[(issuer, kind)];
    }
}
