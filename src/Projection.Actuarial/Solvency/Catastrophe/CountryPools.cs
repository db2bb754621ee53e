namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Sorts the countries of a natural peril into those that must meet their reinsurance together.</summary>
internal static class CountryPools
{
    private static readonly int[][] OneCountry =
    [
        [0],
    ];

    /// <summary>A layer that is out of reach even of their joint loss joins no countries.</summary>
    public static bool AnyCommonLayerPays(int[] pool, CoveredLoss[] countries, CoveredLoss joint)
    {
        bool IsCommon(int layer) =>
            pool.Count(country => Array.Exists(countries[country].Layers, use => use.Layer == layer)) > 1;
        return pool.SelectMany(country => countries[country].Layers)
            .Concat(joint.Layers)
            .Any(use => use.Paid > 0 && IsCommon(use.Layer));
    }

    /// <summary>
    /// Two countries are in one pool if their losses reach one layer, or are linked by others that do.
    /// </summary>
    /// <returns>The places of each pool's countries.</returns>
    public static int[][] ByCommonLayer(CoveredLoss[] countries)
    {
        if (countries.Length <= 1)
        {
            return countries.Length == 0 ? [] : OneCountry;
        }

        int[] poolOf = [.. Enumerable.Range(0, countries.Length)];
        var firstToReach = new Dictionary<int, int>();
        for (var country = 0; country < countries.Length; country++)
        {
            foreach (var use in countries[country].Layers)
            {
                if (!firstToReach.TryAdd(use.Layer, country))
                {
                    poolOf.AsSpan().Replace(poolOf[country], poolOf[firstToReach[use.Layer]]);
                }
            }
        }

        return
        [
            .. Enumerable.Range(0, countries.Length).GroupBy(country => poolOf[country]).Select(pool => pool.ToArray()),
        ];
    }
}
