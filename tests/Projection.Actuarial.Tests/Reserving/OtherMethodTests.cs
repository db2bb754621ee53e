using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Methods;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class OtherMethodTests
{
    [Theory]
    [InlineData("comauto")]
    [InlineData("medmal")]
    [InlineData("othliab")]
    [InlineData("ppauto")]
    [InlineData("prodliab")]
    [InlineData("wkcomp")]
    public void The_expected_loss_methods_match_the_reference(string line)
    {
        var reference = new ReferenceCase("bornhuetter-ferguson-cape-cod", line);
        var fit = reference.Fit;
        var premiums = reference.Inputs["premium"].Numbers();
        var priors = Array.ConvertAll(premiums, premium => premium * (double)reference.Inputs["prior_loss_ratio"]!);
        var ratio = ExpectedLoss.CapeCodLossRatio(fit, premiums);
        reference.Check("bornhuetter_ferguson_reserve", ExpectedLoss.BornhuetterFerguson(fit, priors));
        reference.Check("benktander_reserve", ExpectedLoss.Benktander(fit, priors));
        reference.Check("cape_cod_loss_ratio", ratio);
        reference.Check(
            "cape_cod_reserve",
            ExpectedLoss.BornhuetterFerguson(fit, Array.ConvertAll(premiums, premium => premium * ratio))
        );
    }

    [Fact]
    public void An_origin_that_is_expected_to_fall_keeps_the_chain_ladder()
    {
        var reference = new ReferenceCase("home-weather", "bf-benktander");
        var fit = reference.Fit;
        var priors = Enumerable.Repeat((double)reference.Inputs["prior_every_year"]!, 18).ToArray();
        reference.Check(
            "fallback_years",
            Enumerable.Range(0, 18).Where(i => !ExpectedLoss.Applies(fit, i)).Select(i => 2000.0 + i)
        );
        reference.Check(
            "bf",
            ExpectedLoss.BornhuetterFerguson(fit, priors).Select((reserve, i) => reserve + fit.Triangle.Latest(i))
        );
        reference.Check(
            "benktander",
            ExpectedLoss.Benktander(fit, priors).Select((reserve, i) => reserve + fit.Triangle.Latest(i))
        );
    }

    [Fact]
    public void The_error_of_Bornhuetter_Ferguson_matches_a_case_worked_by_hand()
    {
        // The pattern is 0.5, 0.3, 0.2 and each prior 100 ± 10. Then s² = 1, 0.5 and, by Mack's rule, 0.25; the shares
        // have the variances 1/300, 1/400 and 1/400; so z = 0.8 has min(7/1200, 1/400) and z = 0.5 has min(1/300,
        // 1/200). Their correlation is 1/2.
        var fit = ChainLadder.Fit(
            Triangle.FromIncremental(
                2020,
                [
                    [40, 35, 18.75],
                    [60, 25],
                    [50],
                ]
            )
        );
        var errors = ExpectedLoss.Errors(fit, [100, 100, 100], 0.1);
        var second = (10_100.0 / 400) + 4;
        var third = (10_100.0 / 300) + 25;
        var covariance = (0.5 * 2 * 5) + (0.5 * 10_000 * Math.Sqrt(1.0 / 400 / 300));
        Near([0, 25, 75, 100], errors.Select(error => error.Process * error.Process));
        Near(
            [0, second, third, second + third + (2 * covariance)],
            errors.Select(error => error.Parameter * error.Parameter)
        );
    }

    [Theory]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void The_Poisson_regression_gives_the_chain_ladder_with_the_analytic_error(string id)
    {
        var reference = new ReferenceCase("odp-bootstrap", id);
        var result = IncrementRegression.OverDispersedPoisson(reference.Triangle);
        var expected = reference.Expected["deterministic"]!;
        Near(
            [
                (double)expected["scale"]!,
                (double)expected["chain_ladder_reserve"]!,
                (double)expected["analytic_prediction_error"]!,
            ],
            [result.Scale, result.Reserves.Sum(), result.Errors[^1].StandardError],
            1e-8
        );
    }

    [Fact]
    public void The_Gaussian_and_log_normal_regressions_match_a_case_worked_by_hand()
    {
        // The ages differ by −4 and −2: the effect is −3, the residuals ±1/2 and σ² = 1. The missing cell is 7 − 3,
        // whose two terms each have variance σ².
        double[][] rows =
        [
            [10, 6],
            [9, 7],
            [7],
        ];
        var gaussian = IncrementRegression.Gaussian(Triangle.FromIncremental(2020, rows));
        Near(
            [1, 4, 1, Math.Sqrt(2)],
            [gaussian.Scale, gaussian.Reserves[2], gaussian.Errors[2].Process, gaussian.Errors[2].Parameter]
        );

        var logNormal = IncrementRegression.LogNormal(
            Triangle.FromIncremental(2020, rows.Select(row => row.Select(Math.Exp)))
        );
        var mean = Math.Exp(4.5);
        Near(
            [mean, mean * Math.Sqrt(Math.E - 1), mean * Math.Sqrt(2)],
            [logNormal.Reserves[2], logNormal.Errors[2].Process, logNormal.Errors[2].Parameter],
            1e-10
        );
    }

    [Fact]
    public void Logarithmic_regressions_refuse_negative_development()
    {
        var triangle = new ReferenceCase("home-weather", "odp-bootstrap").Triangle;
        Assert.Contains(
            "age 10",
            Assert
                .Throws<UnsuitableTriangleException>(() => IncrementRegression.OverDispersedPoisson(triangle))
                .Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "2000 has 0 at age 5",
            Assert.Throws<UnsuitableTriangleException>(() => IncrementRegression.LogNormal(triangle)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("liab-ols", "", false, false)]
    [InlineData("liab-sur", "", false, false)]
    [InlineData("liab-four-models", "MCL.", false, false)]
    [InlineData("liab-four-models", "MCL+int.", true, false)]
    [InlineData("liab-four-models", "GMCL-int.", false, true)]
    [InlineData("liab-four-models", "GMCL.", true, true)]
    public void The_multivariate_chain_ladders_match_the_reference(string id, string model, bool intercept, bool full)
    {
        var reference = new ReferenceCase("public-benchmarks", id);
        var form = new MultivariateForm(intercept, full, (string)reference.Inputs["fit"]! == "SUR");
        var result = MultivariateChainLadder.Fit(
            [Liability("GeneralLiab"), Liability("AutoLiab")],
            form,
            (int?)reference.Inputs["separate_last"] ?? 3
        );
        reference.Check($"{model}reserve", result.Reserves[..2].Select(reserves => reserves[^1]));
        reference.Check($"{model}se", result.Errors[..2].Select(errors => errors[^1].StandardError));
        reference.Check($"{model}portfolio_se", result.Errors[2][^1].StandardError);
        if (id == "liab-sur")
        {
            reference.Check(
                "residual_correlations",
                result.Steps[..^1].Select(step => step.Correlation(0, 1)),
                "correlation_absolute"
            );
        }
    }

    [Fact]
    public void Triangles_that_are_multiples_of_each_other_fall_back_on_separate_chain_ladders()
    {
        var small = ChainLadderTests.Small;
        var result = MultivariateChainLadder.Fit(
            [small, small.ScaleIncrements(_ => 2)],
            new(false, false, true),
            separateLast: 1
        );
        Near(Mack.Estimate(ChainLadder.Fit(small)).TotalError.StandardError, result.Errors[0][^1].StandardError, 1e-10);
        Assert.EndsWith("1-2, 2-3", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }
}
