using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class DiagnosticsTests
{
    [Theory]
    [InlineData("raa")]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void The_tests_of_independence_match_the_reference(string id)
    {
        var reference = new ReferenceCase("mack-tests", id);
        var calendar = IndependenceTests.CalendarYears(reference.Fit)!;
        var correlation = IndependenceTests.AdjacentFactors(reference.Triangle)!;
        reference.Check("calendar.z", calendar.Statistic);
        reference.Check("calendar.mean", calendar.Mean);
        reference.Check("calendar.variance", calendar.Variance);
        reference.Check("calendar.range", [calendar.Lower, calendar.Upper]);
        reference.Check("correlation.t", correlation.Statistic);
        reference.Check("correlation.variance", correlation.Variance);
        reference.Check("correlation.range", [correlation.Lower, correlation.Upper]);
        Assert.Equal((bool)reference.Expected["calendar"]!["effect_detected"]!, calendar.Rejected);
        Assert.Equal((bool)reference.Expected["correlation"]!["correlation_detected"]!, correlation.Rejected);
    }

    [Theory]
    [InlineData("public-benchmarks", "raa-calendar", "")]
    [InlineData("home-weather", "diagnostics", "calendar_year_test.")]
    public void The_calendar_test_drops_ties_with_the_median(string file, string id, string path)
    {
        var reference = new ReferenceCase(file, id);
        var test = IndependenceTests.CalendarYears(reference.Fit)!;
        reference.Check($"{path}z", test.Statistic);
        reference.Check($"{path}mean", test.Mean);
        reference.Check($"{path}variance", test.Variance);
        Assert.False(test.Rejected);
    }

    [Theory]
    [InlineData("calendar-test-nominal")]
    [InlineData("calendar-test-inflated")]
    [InlineData("no-exclusion-nominal")]
    [InlineData("no-exclusion-inflated")]
    public void The_calendar_test_uses_the_kept_ratios(string id)
    {
        var reference = new ReferenceCase("calibration", id);
        var test = IndependenceTests.CalendarYears(reference.Fit)!;
        reference.Check("calendar.z", test.Statistic);
        reference.Check("calendar.mean", test.Mean);
        reference.Check("calendar.sd", Math.Sqrt(test.Variance));
        Assert.Equal((bool)reference.Expected["calendar"]!["rejected"]!, test.Rejected);
        if (reference.Expected["rank"] is { } expected)
        {
            // The reference rounds the normal quantile to 0.67.
            var rank = IndependenceTests.AdjacentFactors(reference.Triangle)!;
            reference.Check("rank.t", rank.Statistic);
            reference.Check("rank.bound", 0.67 * Math.Sqrt(rank.Variance));
            Assert.Equal((bool)expected["rejected"]!, rank.Rejected);
        }
    }

    [Theory]
    [InlineData("intercept-test-nominal")]
    [InlineData("intercept-test-inflated")]
    public void The_intercept_of_each_step_is_tested(string id)
    {
        var reference = new ReferenceCase("calibration", id);
        for (var step = 0; step < 7; step++)
        {
            var line = StepDiagnostics.Diagnose(reference.Triangle, step).WithIntercept!;
            reference.Check($"intercept.{step}.t", line.TStatistic(0));
            reference.Check($"intercept.{step}.p", line.PValue(0));
        }

        Assert.Null(StepDiagnostics.Diagnose(reference.Triangle, 7).WithIntercept!.PValue(0));
    }

    [Fact]
    public void A_step_has_a_line_through_the_origin_and_one_with_an_intercept()
    {
        var reference = new ReferenceCase("home-weather", "diagnostics");
        var step = StepDiagnostics.Diagnose(reference.Triangle, 0);
        reference.Check("origin_slope", step.ThroughOrigin!.Coefficients);
        reference.Check("origin_r2_uncentred", step.UncentredRSquared);
        reference.Check("affine_intercept", step.WithIntercept!.Coefficients[0]);
        reference.Check("affine_slope", step.WithIntercept.Coefficients[1]);
    }

    [Fact]
    public void The_squared_standardised_residuals_of_a_step_add_to_its_degrees_of_freedom()
    {
        var residuals = StepDiagnostics.Residuals(Mack.Estimate(ChainLadder.Fit(ChainLadderTests.Small))).ToList();
        Near((150 - (100 * 610.0 / 350)) / 10, residuals[0].Residual);
        Near(
            [2, 1, 0],
            residuals
                .GroupBy(residual => residual.Step)
                .Select(step => step.Sum(r => r.Standardised * r.Standardised) ?? 0)
        );
    }

    [Fact]
    public void Refitting_on_earlier_diagonals_predicts_the_next()
    {
        var reference = new ReferenceCase("home-weather", "back-test");
        var years = BackTest.Refitted(reference.Fit, 5).ToList();
        Assert.Equal(5, years.Count);
        foreach (var (k, (month, movements)) in years.Index())
        {
            reference.Check($"{k}.valuation_year", month / 12);
            reference.Check($"{k}.cells", movements.Length);
            reference.Check($"{k}.inside_95", movements.Count(movement => movement.IsInside(0.95)));
            reference.Check($"{k}.expected_movement", movements.Sum(movement => movement.Expected));
            reference.Check($"{k}.actual_movement", movements.Sum(movement => movement.Actual));
        }
    }

    [Fact]
    public void The_latest_diagonal_is_compared_with_the_selected_factors()
    {
        var reference = new ReferenceCase("calibration", "back-test");
        reference.Check("expected", BackTest.LatestDiagonal(reference.Fit).Select(cell => cell.Expected));
        reference.Check("actual", BackTest.LatestDiagonal(reference.Fit).Select(cell => cell.Actual));
    }

    [Fact]
    public void Leaving_one_ratio_out_moves_the_origins_that_still_have_that_step_to_go()
    {
        var changes = BackTest
            .LeaveOneOut(ChainLadder.Fit(ChainLadderTests.Small))
            .ToDictionary(ratio => (ratio.Origin, ratio.Step), ratio => ratio.Change);
        Near(80 * (1.4 - (610.0 / 350)) * (585.0 / 550) * 1.02, changes[(1, 0)]!.Value);
        Assert.Null(changes[(0, 2)]);
    }

    [Fact]
    public void The_three_correlations_match_a_case_worked_by_hand()
    {
        // Four pairs agree, one disagrees, and one is tied in y.
        var (pearson, spearman, kendall) = Correlations.Between([1, 2, 3, 4], [2, 1, 5, 5])!;
        Near(
            [6.5 / Math.Sqrt(5 * 12.75), 3.5 / Math.Sqrt(5 * 4.5), 3 / Math.Sqrt(6 * 5)],
            [pearson, spearman, kendall]
        );
    }

    [Fact]
    public void Triangles_are_grouped_by_Wards_rule_on_their_principal_components()
    {
        // The ratios differ in one cell only, as 1.1, 2, 1.2 and 2.2: a single axis, and losses of d²/2, d²/2 and
        // 0.95².
        var groups = TriangleGroups.Form(
            [
                .. new double[] { 110, 200, 120, 220 }.Select(x =>
                    Triangle.FromCumulative(
                        2020,
                        [
                            [100, x],
                            [100, 150],
                            [7],
                        ]
                    )
                ),
            ],
            GroupingBasis.LinkRatios
        );
        Near(1, groups.ExplainedShares[0]);
        Assert.Single(groups.Scores[0]);
        Near([0.005, 0.02, 0.9025], groups.Merges.Select(merge => merge.Inertia), 1e-10);
        Assert.Equal([1, 2, 1, 2], groups.Cut(2));
        Near(0.9025 / 0.9275, groups.InformationKept(2), 1e-10);
    }

    [Fact]
    public void Standardised_amounts_group_triangles_by_shape_and_not_by_size()
    {
        var other = Triangle.FromCumulative(
            2020,
            [
                [100, 101, 102, 103],
                [100, 102, 103],
                [99, 100],
                [104],
            ]
        );
        var groups = TriangleGroups.Form(
            [ChainLadderTests.Small, other, ChainLadderTests.Small.ScaleIncrements(_ => 1000)],
            GroupingBasis.Amounts
        );
        Assert.Equal([1, 2, 1], groups.Cut(2));
        Near(1, groups.InformationKept(2));
    }
}
