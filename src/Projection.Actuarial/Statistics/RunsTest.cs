using MathNet.Numerics;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// The Wald-Wolfowitz test of runs above and not above the median. Few runs suggest a trend, many a cycle.
/// </summary>
internal sealed record RunsTest(int Runs, int Above, int NotAbove)
{
    /// <summary>The exact two-sided test: twice the smaller tail, each of which includes the observed count.</summary>
    public HypothesisTest Result
    {
        get
        {
            var lower = Enumerable.Range(2, Runs - 1).Sum(Probability);
            var upper = Enumerable.Range(Runs, Above + NotAbove - Runs + 1).Sum(Probability);
            return HypothesisTest.FromPValue(Runs, Math.Min(1, 2 * Math.Min(lower, upper)));
        }
    }

    /// <summary>Null if no value is above the median.</summary>
    public static RunsTest? Test(IReadOnlyList<double> series)
    {
        var median = Sample.Median(series);
        bool[] signs = [.. series.Select(value => value > median)];
        var above = signs.Count(sign => sign);
        var changes = signs.Skip(1).Where((sign, before) => sign != signs[before]).Count();
        return above > 0 && Sample.Varies(series) ? new RunsTest(changes + 1, above, signs.Length - above) : null;
    }

    private double Probability(int runs)
    {
        var k = runs / 2;
        return runs % 2 == 0 ? 2 * Share(k, k) : Share(k + 1, k) + Share(k, k + 1);
    }

    /// <summary>The share of all orders that have these numbers of runs and start on a given side.</summary>
    private double Share(int runsAbove, int runsNotAbove) =>
        Math.Exp(
            SpecialFunctions.BinomialLn(Above - 1, runsAbove - 1)
                + SpecialFunctions.BinomialLn(NotAbove - 1, runsNotAbove - 1)
                - SpecialFunctions.BinomialLn(Above + NotAbove, Above)
        );
}
