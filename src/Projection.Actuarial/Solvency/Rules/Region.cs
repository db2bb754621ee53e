namespace Projection.Actuarial.Solvency.Rules;

/// <summary>The regions of Annex III, in its order. Northern America leaves out the United States.</summary>
internal enum Region
{
    NorthernEurope,
    WesternEurope,
    EasternEurope,
    SouthernEurope,
    CentralAndWesternAsia,
    EasternAsia,
    SouthAndSouthEasternAsia,
    Oceania,
    NorthernAfrica,
    SouthernAfrica,
    NorthernAmerica,
    CaribbeanAndCentralAmerica,
    EasternSouthAmerica,
    RestOfSouthAmerica,
    NorthEastUsa,
    SouthEastUsa,
    MidWestUsa,
    WesternUsa,
}

internal static class Regions
{
    public const int Count = 18;
}
