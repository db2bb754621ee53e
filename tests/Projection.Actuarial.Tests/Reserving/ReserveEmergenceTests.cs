using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public sealed class ReserveEmergenceTests
{
    private static readonly double[][] Paid =
    [
        [1000, 1520, 1700, 1790, 1815],
        [1100, 1590, 1820, 1890],
        [900, 1400, 1550],
        [1300, 1900],
        [1250],
    ];

    private static readonly MackResult Yearly = Mack.Estimate(ChainLadder.Fit(Triangle.FromCumulative(2021, Paid)));

    [Theory]
    [InlineData(0)]
    [InlineData(4000)]
    public void Each_year_has_the_variance_of_its_own_diagonal(double newUltimate)
    {
        var years = Run(Yearly, [newUltimate, newUltimate, newUltimate, newUltimate]);
        var fit = Yearly.ChainLadder;
        double[] ultimates = [.. fit.Ultimates, newUltimate, newUltimate, newUltimate];
        double Amount(int origin, int age) =>
            origin + age < 5 ? Paid[origin][age] : ultimates[origin] / fit.FactorsToUltimate[age];
        for (var year = 1; year <= 4; year++)
        {
            // Merz and Wüthrich: a step's new ratio moves its own origin fully, and the younger ones by its weight in
            // the factor.
            var variance = Enumerable
                .Range(0, 4)
                .Select(j => (Step: j, Origin: 3 + year - j))
                .Where(cell => ultimates[cell.Origin] > 0)
                .Sum(cell =>
                {
                    var (j, i) = cell;
                    var start = Amount(i, j);
                    var volume = Enumerable.Range(0, i).Sum(older => Amount(older, j));
                    var moved = ultimates[i] + (start / (start + volume) * ultimates[(i + 1)..(4 + year)].Sum());
                    return Math.Pow(Yearly.Sigmas[j] / fit.Factors[j] * moved, 2) * ((1 / start) + (1 / volume));
                });
            Near(Math.Sqrt(variance), Sample.StandardDeviation(years[year - 1].Losses), 0.02, what: $"year {year}");
            Near(
                Enumerable.Range(0, 4 + year).Sum(i => ultimates[i] - Amount(i, Math.Min(4, 3 + year - i))),
                years[year - 1].Reserve,
                1e-10
            );
        }
    }

    [Theory]
    [InlineData(12)]
    [InlineData(6)]
    public void The_years_of_a_run_off_are_uncorrelated_and_add_up_to_the_error_to_ultimate(int months)
    {
        var mack = Mack.Estimate(
            ChainLadder.Fit(Triangle.FromCumulative(2021, Paid, months, months), new() { TailFactor = 1.05 })
        );
        var years = Run(mack, new double[6]);
        Near(mack.TotalOneYearError.StandardError, Sample.StandardDeviation(years[0].Losses), 0.02);
        Near(
            mack.TotalError.StandardError,
            Math.Sqrt(years.Sum(year => Math.Pow(Sample.StandardDeviation(year.Losses), 2))),
            0.02
        );
        Near(
            mack.TotalError.StandardError,
            Sample.StandardDeviation([.. years[0].Losses.Select((_, path) => years.Sum(year => year.Losses[path]))]),
            0.02
        );
        Near(1, years[1].Factors().Average());
        Assert.Equal([1], years[^1].Factors());
    }

    private static EmergedYear[] Run(MackResult mack, double[] newUltimates) =>
        new ReserveEmergence(new(mack), newUltimates).Run(new(1, 2), 20_003);
}
