using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Statistics;

public sealed class SampleTestsTests
{
    private const string Cases = "forecasting/sample-tests.json";

    public static TheoryData<string> Portfolios => ["A", "B", "C", "D"];

    [Fact]
    public void Kolmogorov_Smirnov_gives_the_published_distance_and_critical_value()
    {
        var reference = Repository.Case(Cases, "kolmogorov-smirnov");
        var sample = reference["inputs"]!["sample"].Numbers();

        var test = Normality.KolmogorovSmirnov(sample)!;

        Tolerance.OfCase(reference).Equal(reference["expected"]!["statistic"], test.Statistic);
        new Tolerance(Absolute: 5e-4).Equal(reference["inputs"]!["critical_value"], test.CriticalValue);
        Assert.Equal((bool)reference["expected"]!["normality_rejected"]!, test.Rejected);
        new Tolerance(Absolute: 1e-3).Equal(0.227, Normality.Lilliefors(sample)!.CriticalValue); // Lilliefors (1967), n = 14.
    }

    [Theory]
    [MemberData(nameof(Portfolios))]
    public void Normality_and_outlier_statistics_match_the_reference(string portfolio)
    {
        var reference = Repository.Case(Cases, "outliers");
        var sample = reference["inputs"]![portfolio].Numbers();
        var expected = reference["expected"]![portfolio]!;
        var near = Tolerance.OfCase(reference);

        near.Equal(expected["ks"], Normality.KolmogorovSmirnov(sample)!.Statistic);
        near.Equal(expected["anderson_darling"], Normality.AndersonDarling(sample)!.Statistic);
        near.Equal(expected["dixon_low"], Outliers.DixonLow(sample)!.Statistic);
        near.Equal(expected["dixon_high"], Outliers.DixonHigh(sample)!.Statistic);
        near.Equal(expected["largest_abs_modified_z"], Outliers.ModifiedZ(sample)!.Statistic);
        Assert.Equal(
            (int)expected["outliers"]!,
            Outliers.ModifiedZScores(sample)!.Count(z => Math.Abs(z) > Outliers.ModifiedZLimit)
        );
    }

    [Theory]
    [MemberData(nameof(Portfolios))]
    public void The_runs_test_of_loss_ratios_matches_the_reference(string portfolio)
    {
        var reference = Repository.Case(Cases, "runs");
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]![portfolio]!;

        var test = RunsTest.Test([
            .. inputs["ultimates"]![portfolio].Numbers().Zip(inputs["premiums"]![portfolio].Numbers(), (u, p) => u / p),
        ])!;

        Assert.Equal(new RunsTest((int)expected["runs"]!, (int)expected["above"]!, (int)expected["not_above"]!), test);
        Tolerance.OfCase(reference).Equal(expected["p_value"], test.Result.PValue);
    }

    [Fact]
    public void Dixon_uses_the_classical_critical_value_of_each_size()
    {
        var reference = Repository.Case(Cases, "dixon-critical-values");

        var critical = reference["inputs"]!
            ["n"]
            .Numbers()
            .Select(n => Outliers.DixonHigh(Ramp((int)n))!.CriticalValue!.Value);

        Tolerance.OfCase(reference).All(reference["expected"]!["critical"], critical);
    }

    [Theory]
    [InlineData("five")]
    [InlineData("eleven")]
    [InlineData("skewed")]
    public void Shapiro_Wilk_Jarque_Bera_and_Ljung_Box_match_SciPy_and_statsmodels(string id)
    {
        var reference = Repository.Case("forecasting/statsmodels.json", id);
        var sample = reference["inputs"]!["sample"].Numbers();
        var expected = reference["expected"]!;
        static double[] Figures(HypothesisTest? test) => [test!.Statistic, test.PValue!.Value];

        // SciPy computes Shapiro-Wilk in single precision.
        new Tolerance(1e-4).All(expected["shapiro_wilk"], Figures(Normality.ShapiroWilk(sample)));
        new Tolerance(1e-8, 1e-14).All(expected["jarque_bera"], Figures(Normality.JarqueBera(sample)));
        new Tolerance(1e-8).All(expected["ljung_box"], Figures(LjungBox.Test(sample, lags: 3, fittedParameters: 1)));
    }

    [Fact]
    public void A_wild_value_and_a_trend_are_rejected()
    {
        double[] wild = [.. Ramp(11), 100];

        Assert.All(
            [
                Outliers.DixonHigh(wild),
                Outliers.ModifiedZ(wild),
                Normality.AndersonDarling(wild),
                Normality.Lilliefors(wild),
            ],
            test => Assert.True(test!.Rejected)
        );
        Assert.False(Outliers.DixonLow(wild)!.Rejected);
        Assert.Equal(2 * 2.0 / 924, RunsTest.Test(wild)!.Result.PValue!.Value, 1e-12);
    }

    [Fact]
    public void Tests_do_not_apply_to_a_constant_sample_or_outside_their_sizes()
    {
        double[] constant = [0.1, 0.1, 0.1, 0.1, 0.1, 0.1];

        Assert.All(
            [
                Normality.KolmogorovSmirnov(constant),
                Normality.JarqueBera(constant),
                Outliers.DixonLow(constant),
                Outliers.ModifiedZ([.. constant, 5]),
                Outliers.DixonLow(Ramp(31)),
                Outliers.DixonLow(Ramp(2)),
            ],
            Assert.Null
        );
        Assert.Null(RunsTest.Test(constant));
    }

    private static double[] Ramp(int size) => [.. Enumerable.Range(1, size).Select(i => (double)i)];
}
