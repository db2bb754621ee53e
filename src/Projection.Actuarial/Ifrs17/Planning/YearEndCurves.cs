using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Ifrs17.Planning;

/// <summary>
/// A group's discount rates at each year end of a plan: the risk-free curve of that date, plus its illiquidity premium.
/// </summary>
internal sealed class YearEndCurves(IReadOnlyList<YieldCurve> riskFree, Timeline<Basis> bases)
{
    public int Horizon => riskFree.Count - 1;

    /// <summary>
    /// The annual spot rate of a term. Past the curve's end, where no flow falls, the last one holds.
    /// </summary>
    public double Spot(int yearEnd, double term)
    {
        var years = Math.Min(term, riskFree[yearEnd].Years);
        return Math.Pow(riskFree[yearEnd].Discount(years), -1 / years)
            - 1
            + bases.At(yearEnd)[Input.IlliquidityPremium, yearEnd];
    }

    /// <summary>The spot rates of 1, 2, … years.</summary>
    public double[] Spots(int yearEnd, int years) =>
        [.. Enumerable.Range(1, Math.Max(1, years)).Select(term => Spot(yearEnd, term))];

    /// <summary>A curve of whole years, seen at one of a group's dates.</summary>
    public static PeriodCurve From(int date, double[] spots, int periods) =>
        new([
            .. Enumerable
                .Range(0, periods + 1)
                .Select(p => p <= date ? 1 : Math.Pow(1 + spots[Math.Min(p - date, spots.Length) - 1], date - p)),
        ]);
}
