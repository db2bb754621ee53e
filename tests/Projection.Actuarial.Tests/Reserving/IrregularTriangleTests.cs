using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Methods;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class IrregularTriangleTests
{
    [Theory]
    [InlineData("zero-step-kept", true)]
    [InlineData("zero-step-left-out", false)]
    public void A_step_from_zero_follows_the_chosen_convention(string id, bool kept)
    {
        var reference = new ReferenceCase("irregular-data", id);
        var mack = Mack.Estimate(ChainLadder.Fit(reference.Triangle, new() { KeepStepsFromZero = kept }));
        reference.Check("factors", mack.ChainLadder.Factors);
        reference.Check("reserve", mack.ChainLadder.Reserves);
        reference.Check("total_reserve", mack.ChainLadder.TotalReserve);
        reference.Check("total_standard_error", mack.TotalError.StandardError);
        Assert.Equal(
            kept ? 0 : 1,
            mack.Warnings.Count(warning => warning.Contains("1988 at 1-2", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_positive_triangles_of_the_database_match_the_reference()
    {
        var triangles = Database();
        var expected = Lines(Repository.File("tests/Reference/reserving/clrd-mack-paid.csv"));
        var least = triangles
            .Values.Select(triangle => triangle.Cells().Min(cell => triangle[cell.Origin, cell.Age]))
            .ToList();
        Assert.Equal(
            (779, 354, 354, 51, 41),
            (
                triangles.Count,
                expected.Length,
                least.Count(x => x > 0),
                triangles.Values.Count(t => t.IsAllZero),
                least.Count(x => x < 0)
            )
        );
        foreach (var line in expected)
        {
            var mack = Mack.Estimate(ChainLadder.Fit(triangles[$"{line[0]},{line[1]}"]));
            Near(
                [Number(line[2]), Number(line[3])],
                [mack.ChainLadder.TotalReserve, mack.TotalError.StandardError],
                1e-8,
                1e-5,
                line[0]
            );
        }
    }

    [Fact]
    public void Every_method_gives_every_triangle_of_the_database_finite_figures_or_a_reason()
    {
        var priors = Enumerable.Repeat(1000.0, 10).ToArray();
        Func<ChainLadderResult, IEnumerable<double>>[] methods =
        [
            fit => ChainLadder.Fit(fit.Triangle, new() { TailCurve = TailCurve.BestFit }).FuturePayments(),
            fit => Errors(Mack.Estimate(fit, new() { SigmaRule = SigmaRule.LogLinear }).Errors),
            PaidRunOff.YearlyPattern,
            fit => [.. ExpectedLoss.Benktander(fit, priors), ExpectedLoss.CapeCodLossRatio(fit, priors)],
            fit => Errors(ExpectedLoss.Errors(fit, priors, 0.1)),
            fit => Errors(IncrementRegression.OverDispersedPoisson(fit.Triangle).Errors),
            fit => Errors(IncrementRegression.LogNormal(fit.Triangle).Errors),
            fit => Paths(new OdpBootstrap(fit)),
            fit => Paths(new MackBootstrap(Mack.Estimate(fit))),
            fit => Paths(new LinkRatioBootstrap(fit)),
            fit =>
                [
                    IndependenceTests.CalendarYears(fit)?.Upper ?? 0,
                    IndependenceTests.AdjacentFactors(fit.Triangle)?.Statistic ?? 0,
                ],
            fit =>
                BackTest.Refitted(fit, 2).SelectMany(year => year.Movements).Select(movement => movement.StandardError),
        ];
        foreach (var (name, triangle) in Database())
        {
            var mack = Mack.Estimate(ChainLadder.Fit(triangle));
            Assert.True(
                Errors([.. mack.Errors, .. mack.OneYearErrors, mack.TotalOneYearError]).All(double.IsFinite),
                name
            );
            foreach (var (k, method) in methods.Index())
            {
                try
                {
                    Assert.True(method(mack.ChainLadder).All(double.IsFinite), $"{name}, method {k}");
                }
                catch (UnsuitableTriangleException reason)
                {
                    Assert.DoesNotContain("NaN", reason.Message, StringComparison.Ordinal);
                }
            }
        }

        static IEnumerable<double> Errors(IEnumerable<PredictionError> errors) =>
            errors.Select(error => error.StandardError);

        static double[] Paths(BootstrapModel model) =>
            Bootstrap.Run(model, new RandomStream(1, 1), new(32) { Threads = 1 }).OneYear;
    }

    [Fact]
    public void A_year_without_losses_is_an_origin_and_a_missing_year_is_not_but_keeps_its_place()
    {
        var without = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [100, 150, 165, 170],
                    [0, 0, 0],
                    [50, 60],
                    [80],
                ]
            )
        );
        var missing = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [100, 150, 165, 170],
                    [],
                    [50, 60],
                    [80],
                ]
            )
        );
        Assert.Equal(["2020", "2021", "2022", "2023"], without.Triangle.Origins);
        Assert.Equal(["2020", "2022", "2023"], missing.Triangle.Origins);
        Assert.All([without, missing], fit => Near([1.4, 1.1, 170.0 / 165], fit.Factors));
        Near([6 + 32, 2 + 11.2, 123.2 * 5 / 165], missing.FuturePayments());
        Assert.Contains("2021", Assert.Single(without.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_newest_origin_may_be_absent()
    {
        var full = Mack.Estimate(ChainLadder.Fit(ChainLadderTests.Small));
        var cut = Mack.Estimate(
            ChainLadder.Fit(
                Triangle.FromCumulative(
                    2020,
                    [
                        [100, 150, 165, 168.3],
                        [200, 400, 420],
                        [50, 60],
                    ]
                )
            )
        );
        Assert.Equal(full.ChainLadder.Reserves.Take(3), cut.ChainLadder.Reserves);
        Near(
            full.OneYearErrors.Take(3).Select(error => error.StandardError),
            cut.OneYearErrors.Select(error => error.StandardError)
        );
    }

    [Fact]
    public void An_empty_first_age_takes_the_factor_one_with_a_warning()
    {
        var fit = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [0, 10, 15],
                    [0, 20],
                    [0],
                ]
            )
        );
        Near([0, 10, 0], fit.Reserves);
        Assert.Contains(fit.Warnings, warning =>
            warning.EndsWith("takes the factor 1 and no variance: 1-2", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Early_ages_that_were_never_recorded_give_no_ratio() =>
        Near(
            [1.5, 390.0 / 350],
            ChainLadder
                .Fit(
                    Triangle.FromCumulative(
                        2020,
                        [
                            [double.NaN, 200, 210],
                            [100, 150, 180],
                            [40, 60],
                            [10],
                        ]
                    )
                )
                .Factors
        );

    [Fact]
    public void A_tail_is_fitted_past_negative_increments_and_says_what_it_ignored()
    {
        // f − 1 halves at each step but the third, so the curve gives 1/32 and 1/64 next.
        var fit = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [64, 96, 120, 112, 119],
                ]
            ),
            new() { TailCurve = TailCurve.Exponential, TailSteps = 2 }
        );
        Near(33.0 / 32 * 65 / 64, fit.TailFactor);
        Assert.EndsWith("3-4", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(110, 100, "needs two factors above 1")]
    [InlineData(110, 140, "do not fall")]
    public void A_tail_that_cannot_be_fitted_is_refused(double second, double third, string reason) =>
        Assert.Contains(
            reason,
            PaidRunOff
                .Estimate(
                    Triangle.FromCumulative(
                        2020,
                        [
                            [100, second, third],
                        ]
                    ),
                    new() { TailCurve = TailCurve.Exponential }
                )
                .Reason,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("raa.csv")]
    [InlineData("genins.csv")]
    [InlineData("mw2008.csv")]
    [InlineData("ukmotor.csv")]
    public void Increments_read_as_cumulative_amounts_are_noticed(string file)
    {
        var real = Public(file);
        var misread = Triangle.FromCumulative(
            2000,
            real.Cells().GroupBy(cell => cell.Origin, cell => real.Increment(cell.Origin, cell.Age))
        );
        Assert.Contains(ChainLadder.Fit(misread).Warnings, warning =>
            warning.Contains("look incremental", StringComparison.Ordinal)
        );
    }
}
