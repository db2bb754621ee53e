using MathNet.Numerics.Distributions;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Tests.Statistics;

public sealed class LeastSquaresTests
{
    [Fact]
    public void A_line_has_the_coefficients_errors_and_leverages_of_statsmodels()
    {
        var reference = Repository.Case("forecasting/statsmodels.json", "regression");
        var expected = reference["expected"]!;
        var near = new Tolerance(1e-9);

        var fit = LeastSquares.Line(reference["inputs"]!["x"].Numbers(), reference["inputs"]!["y"].Numbers())!;

        near.All(expected["ols"], fit.Coefficients);
        near.All(expected["ols_errors"], [fit.StandardError(0)!.Value, fit.StandardError(1)!.Value]);
        near.All(expected["ols_p"], [fit.PValue(0)!.Value, fit.PValue(1)!.Value]);
        near.All(expected["leverages"], fit.Leverages);
        near.Equal(expected["r_squared"], fit.RSquared);
    }

    [Fact]
    public void Collinear_or_too_few_rows_give_no_fit()
    {
        Assert.Null(LeastSquares.Line([0.1, 0.1, 0.1], [1, 2, 3]));
        Assert.Null(LeastSquares.Line([0, 0, 0], [1, 2, 3]));
        Assert.Null(LeastSquares.Line([1], [1]));
    }

    [Fact]
    public void An_exact_fit_has_no_test()
    {
        var fit = LeastSquares.Line([1e9, 2e9, 3e9], [3, 5, 7])!;

        new Tolerance(1e-12).All([1, 2e-9], fit.Coefficients);
        Assert.Null(fit.PValue(1));
        Assert.Null(LeastSquares.Line([1, 2], [3, 4])!.Sigma);
    }

    [Fact]
    public void The_Durbin_Watson_probability_of_three_values_around_a_mean_has_its_closed_form()
    {
        // The eigenvalues are 1 and 3, so the statistic is 1 + 2 sin² of a uniform angle.
        double[][] columns =
        [
            [1, 1, 1],
        ];

        var test = DurbinWatson.Test(LeastSquares.Fit(columns, [1, 2, 6])!, columns)!;

        Assert.Equal(17.0 / 14, test.Statistic, 1e-12);
        Assert.Equal(2 / Math.PI * Math.Asin(Math.Sqrt((17.0 / 14 - 1) / 2)), test.LowerTail, 1e-10);
    }

    [Fact]
    public void The_Durbin_Watson_probability_is_the_share_of_simulated_statistics_below()
    {
        const int Draws = 10_000;
        double[] x = [4.1, 3.8, 4.3, 3.3, 2.3, 2.1, 2.2, 3.1, 4.3, 4.6, 1.2, 0.8];
        double[][] columns = [LeastSquares.Intercept(12), x];
        var test = DurbinWatson.Test(
            LeastSquares.Fit(columns, [1.2, 1.6, 1.8, 1.9, 2.1, 2.1, 1.7, 1.6, 1.5, 2.8, 0.1, 0.9])!,
            columns
        )!;
        var normal = new Normal(new Random(1));

        var below = Enumerable
            .Range(0, Draws)
            .Select(_ => LeastSquares.Line(x, [.. normal.Samples().Take(12)])!.Residuals)
            .Count(e =>
                e.Skip(1).Zip(e, (a, b) => (a - b) * (a - b)).Sum() < test.Statistic * e.Sum(value => value * value)
            );

        Assert.Equal((double)below / Draws, test.LowerTail, 3 * 0.5 / Math.Sqrt(Draws));
    }
}
