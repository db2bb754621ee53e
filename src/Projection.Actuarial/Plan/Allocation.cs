using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>Splits an amount in proportion to keys.</summary>
internal static class Allocation
{
    /// <summary>
    /// Turns keys into shares that add to 1. A negative key counts as zero, and keys that are all zero share equally.
    /// </summary>
    public static void ToShares(Span<double> keys)
    {
        var total = 0.0;
        foreach (ref var key in keys)
        {
            key = key > 0 ? key : 0;
            total += key;
        }

        foreach (ref var key in keys)
        {
            key = total > 0 ? key / total : 1.0 / keys.Length;
        }
    }

    /// <summary>The shares of some items by their keys, as <see cref="ToShares"/> makes them.</summary>
    public static double[] Shares<T>(T[] items, Converter<T, double> key)
    {
        var shares = Array.ConvertAll(items, key);
        ToShares(shares);
        return shares;
    }

    public static double Key(ComputedKey key, Figures segment, int year) =>
        key switch
        {
            ComputedKey.WrittenPremium => segment[WrittenPremium, year],
            ComputedKey.EarnedPremium => segment[EarnedPremium, year],
            ComputedKey.Policies => segment[Policies, year],
            ComputedKey.Claims => segment[UltimateClaims, year],
            _ => segment[Upr, year] + segment[OutstandingClaims, year],
        };
}
