using System.Runtime.InteropServices;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// Adds up several portfolios' exposures to each single name. It serves one closing after another, since they meet the
/// same names.
/// </summary>
internal sealed class SingleNames
{
    private readonly Dictionary<(string, NameKind), int> numbers = [];
    private readonly Dictionary<(string, NameKind)[], int[]> numbersOfLists = [];
    private readonly List<(NameKind Kind, double Value, double ValueTimesStep)> totals = [];

    // By the number of a name: its place among the totals, counted from 1, or 0.
    private readonly List<int> places = [];

    /// <summary>In the order in which the names were first added.</summary>
    public ReadOnlySpan<(NameKind Kind, double Value, double ValueTimesStep)> Totals =>
        CollectionsMarshal.AsSpan(totals);

    public SingleNames Emptied()
    {
        totals.Clear();
        CollectionsMarshal.AsSpan(places).Clear();
        return this;
    }

    /// <param name="rate">Converts its amounts.</param>
    public void Add(MarketPosition position, double rate)
    {
        var numbered = numbersOfLists.GetValueOrDefault(position.Names)
            ?? (numbersOfLists[position.Names] = Array.ConvertAll(position.Names, Number));
        for (var i = 0; i < numbered.Length; i++)
        {
            if (places[numbered[i]] == 0)
            {
                totals.Add((position.Names[i].Kind, 0, 0));
                places[numbered[i]] = totals.Count;
            }

            ref var held = ref CollectionsMarshal.AsSpan(totals)[places[numbered[i]] - 1];
            held.Value += rate * position.ByName[i].Value;
            held.ValueTimesStep += rate * position.ByName[i].ValueTimesStep;
        }
    }

    private int Number((string, NameKind) name)
    {
        if (numbers.TryAdd(name, places.Count))
        {
            places.Add(0);
        }

        return numbers[name];
    }
}
