using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>The shocks of Articles 166 and 167 to annually compounded basic rates.</summary>
internal sealed class InterestShocks : IRuleBlock<InterestShocks>
{
    /// <summary>Every table is flat well before this maturity.</summary>
    private const int TabulatedYears = 150;

    private readonly double[] up,
        down,
        upShift,
        downShift;
    private readonly double[]? downFloor;
    private readonly double? minimumRise;

    private InterestShocks(RuleNode interest)
    {
        double[]? ByYear(string name) =>
            interest.Find(name) is { } node && LinearTable.FromTable(node) is var table
                ? [.. Enumerable.Range(1, TabulatedYears).Select(year => table.At(year))]
                : null;

        up = ByYear("up")!;
        down = ByYear("down")!;
        downFloor = ByYear("down_floor");
        upShift = ByYear("up_shift") ?? new double[TabulatedYears];
        downShift = ByYear("down_shift") ?? new double[TabulatedYears];
        minimumRise = interest.Find("minimum_up_shift")?.Number;
        UfrShift = interest.Find("ufr_shift")?.Number ?? 0;
    }

    /// <summary>How far the ultimate forward rate moves when the shocked rates are extrapolated again.</summary>
    public double UfrShift { get; }

    public static InterestShocks Read(RuleSet rules) => new(rules["interest"]);

    /// <summary>Before 2027, r + max(s·r, 1%); then r·(1 + s) + b.</summary>
    public YieldCurve Up(YieldCurve basic)
    {
        var rates = basic.SpotRates.ToArray();
        for (var i = 0; i < rates.Length; i++)
        {
            var row = Math.Min(i, TabulatedYears - 1);
            var rise = up[row] * rates[i] + upShift[row];
            rates[i] += minimumRise is { } least ? Math.Max(rise, least) : rise;
        }

        return YieldCurve.OwningSpots(rates);
    }

    /// <summary>
    /// Before 2027, r·(1 - s) for a positive rate only; then r·(1 - s) - b for any rate, before <see cref="Floor"/>.
    /// </summary>
    public YieldCurve Down(YieldCurve basic)
    {
        var rates = basic.SpotRates.ToArray();
        for (var i = 0; i < rates.Length; i++)
        {
            var row = Math.Min(i, TabulatedYears - 1);
            if (downFloor is not null || rates[i] > 0)
            {
                rates[i] -= down[row] * rates[i] + downShift[row];
            }
        }

        return YieldCurve.OwningSpots(rates);
    }

    /// <summary>The down curve raised to the floor of the 2027 rules.</summary>
    public YieldCurve Floor(YieldCurve shocked)
    {
        if (downFloor is null)
        {
            return shocked;
        }

        var rates = shocked.SpotRates;
        double[]? floored = null;
        for (var i = 0; i < rates.Length; i++)
        {
            if (downFloor[Math.Min(i, TabulatedYears - 1)] is var floor && rates[i] < floor)
            {
                (floored ??= rates.ToArray())[i] = floor;
            }
        }

        return floored is null ? shocked : YieldCurve.OwningSpots(floored);
    }
}
