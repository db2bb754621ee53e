using Projection.Actuarial.Reserving;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class MackTests
{
    [Theory]
    [InlineData("raa")]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void Published_triangles_give_the_reference_errors(string id)
    {
        var reference = new ReferenceCase("mack", id);
        var mack = Mack.Estimate(reference.Fit);
        reference.Check("factors", mack.ChainLadder.Factors);
        reference.Check("reserve", mack.ChainLadder.Reserves);
        reference.Check("sigma", mack.Sigmas);
        reference.Check("factor_standard_error", mack.FactorStandardErrors);
        reference.Check("standard_error", StandardErrors(mack));
        reference.Check("total_standard_error", mack.TotalError.StandardError);
        reference.Check("total_process_error", mack.TotalError.Process);
        reference.Check("total_parameter_error", mack.TotalError.Parameter);
        if (reference.Expected["total_standard_error_log_linear"] is not null)
        {
            reference.Check(
                "total_standard_error_log_linear",
                Mack.Estimate(reference.Fit, new() { SigmaRule = SigmaRule.LogLinear }).TotalError.StandardError
            );
        }

        var oneYear = new ReferenceCase("one-year-cdr", id);
        oneYear.Check("one_year_standard_error", mack.OneYearErrors.Select(error => error.StandardError));
        oneYear.Check("total_one_year_standard_error", mack.TotalOneYearError.StandardError);
    }

    [Fact]
    public void A_tail_with_its_own_variances_is_one_more_step()
    {
        var reference = new ReferenceCase("mack", "genins-tail");
        var mack = Mack.Estimate(
            reference.Fit,
            new()
            {
                TailSigma = (double)reference.Inputs["tail_sigma"]!,
                TailStandardError = (double)reference.Inputs["tail_standard_error"]!,
            }
        );
        reference.Check("total_reserve", mack.ChainLadder.TotalReserve);
        reference.Check("standard_error", StandardErrors(mack));
        reference.Check("total_standard_error", mack.TotalError.StandardError);
    }

    [Fact]
    public void A_tail_without_variances_scales_the_errors_and_says_so()
    {
        var mack = Mack.Estimate(ChainLadder.Fit(ChainLadderTests.Small, new() { TailFactor = 1.25 }));
        Near(
            1.25 * Mack.Estimate(ChainLadder.Fit(ChainLadderTests.Small)).TotalError.StandardError,
            mack.TotalError.StandardError
        );
        Assert.Contains("adds no variance", Assert.Single(mack.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("raa-mack", "totals_absolute")]
    [InlineData("raa-window", null)]
    [InlineData("genins", null)]
    public void The_public_benchmarks_are_reproduced(string id, string? tolerance)
    {
        var reference = new ReferenceCase("public-benchmarks", id);
        var mack = Mack.Estimate(reference.Fit);
        reference.Check("total_reserve", mack.ChainLadder.TotalReserve, tolerance);
        reference.Check("total_se", mack.TotalError.StandardError, tolerance);
        if (reference.Expected["se"] is not null)
        {
            reference.Check("se", StandardErrors(mack), "se_absolute");
        }
    }

    [Fact]
    public void Factors_below_one_and_late_columns_without_variation_are_ordinary_input()
    {
        var repair = new ReferenceCase("home-weather", "triangle-repair");
        var reference = new ReferenceCase("home-weather", "chain-ladder-mack");
        var triangle = repair.Triangle;
        var mack = Mack.Estimate(reference.Fit);
        repair.Check("cells", triangle.Cells().Count());
        repair.Check("latest_total", Enumerable.Range(0, 18).Sum(triangle.Latest));
        repair.Check(
            "negative_increments",
            triangle.Cells().Count(cell => triangle.Increment(cell.Origin, cell.Age) < 0)
        );
        repair.Check("cell_2002_16", triangle[2, 15]);
        reference.Check("factors", mack.ChainLadder.Factors);
        reference.Check("cdf", mack.ChainLadder.FactorsToUltimate.Reverse());
        reference.Check("sigma2", mack.Sigmas.Select(sigma => sigma * sigma));
        reference.Check("ultimate", mack.ChainLadder.Ultimates);
        reference.Check("se", StandardErrors(mack));
        reference.Check("total_reserve", mack.ChainLadder.TotalReserve);
        reference.Check("total_se", mack.TotalError.StandardError);
        Assert.Empty(mack.Warnings);
        Assert.True(Mack.Estimate(reference.Fit, new() { SigmaRule = SigmaRule.LogLinear }).Sigmas[^1] is > 0 and < 10);
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("inflated")]
    public void Excluded_ratios_leave_factors_and_sigmas(string triangle)
    {
        var reference = new ReferenceCase("calibration", $"mack-{triangle}");
        var mack = Mack.Estimate(reference.Fit);
        reference.Check("factors", mack.ChainLadder.Factors.Take(7));
        reference.Check("paymentPattern", PaidRunOff.YearlyPattern(mack.ChainLadder));
        reference.Check("reserves", mack.ChainLadder.Reserves);
        reference.Check("standardErrors", StandardErrors(mack));
        reference.Check("totalReserve", mack.ChainLadder.TotalReserve);
        reference.Check("totalStandardError", mack.TotalError.StandardError);

        var all = new ReferenceCase("calibration", $"no-exclusion-{triangle}");
        all.Check("totalReserve", all.Fit.TotalReserve);
        all.Check("totalStandardError", Mack.Estimate(all.Fit).TotalError.StandardError);
    }

    [Fact]
    public void The_simple_average_has_the_variances_of_equal_weights()
    {
        // Ratios 1.5 and 2: mean 1.75 and σ² = 0.125, so the youngest has the variance 80² σ² (1 + 1/2).
        var fit = ChainLadder.Fit(
            Triangle.FromCumulative(
                2020,
                [
                    [100, 150],
                    [200, 400],
                    [80],
                ]
            ),
            new() { Average = FactorAverage.Simple }
        );
        Near(80 * Math.Sqrt(0.125 * 1.5), Mack.Estimate(fit).TotalError.StandardError);
    }

    [Fact]
    public void With_quarterly_development_one_year_is_four_diagonals()
    {
        double[][] rows =
        [
            [10, 25, 31, 35, 36],
            [12, 26, 35, 38, 40],
            [9, 24, 30, 33],
            [11, 21, 29],
            [13, 30],
            [10],
        ];
        var mack = Mack.Estimate(
            ChainLadder.Fit(Triangle.FromCumulative(2020, rows, originMonths: 3, developmentMonths: 3))
        );
        Near(mack.TotalError.StandardError, mack.TotalOneYearError.StandardError);
        var yearly = Mack.Estimate(ChainLadder.Fit(Triangle.FromCumulative(2020, rows)));
        Assert.True(yearly.TotalOneYearError.StandardError < 0.99 * mack.TotalOneYearError.StandardError);
    }

    private static IEnumerable<double> StandardErrors(MackResult mack) =>
        mack.Errors.Select(error => error.StandardError);
}
