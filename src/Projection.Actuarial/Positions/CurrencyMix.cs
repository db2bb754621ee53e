using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Positions;

/// <summary>The share of a segment that is in a foreign currency, at opening exchange rates.</summary>
/// <param name="Currency">Its place among the currencies of the entity's portfolio.</param>
/// <param name="Levels">By year end, what that currency is worth over its opening value.</param>
internal sealed record CurrencyShare(int Currency, double Share, double[] Levels);

/// <summary>The foreign currencies of a segment. What their shares leave is in the entity's own.</summary>
internal sealed record CurrencyMix(CurrencyShare[] Shares)
{
    /// <summary>What the segment's amounts are multiplied by at a year end.</summary>
    public double Level(int yearEnd)
    {
        var level = 1.0;
        foreach (var (_, share, levels) in Shares)
        {
            level += share * (Basis.At(levels, yearEnd) - 1);
        }

        return level;
    }

    /// <summary>A currency's part of the segment at the exchange rates of a year end.</summary>
    public double Weight(CurrencyShare part, int yearEnd) =>
        part.Share * Basis.At(part.Levels, yearEnd) / Level(yearEnd);
}
