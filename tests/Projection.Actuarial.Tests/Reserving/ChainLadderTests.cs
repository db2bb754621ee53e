using Projection.Actuarial.Reserving;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class ChainLadderTests
{
    /// <summary>Its ratios are 1.5, 2 and 1.2 from 100, 200 and 50; then 1.1 and 1.05; then 1.02.</summary>
    internal static readonly Triangle Small = Triangle.FromCumulative(
        2020,
        [
            [100, 150, 165, 168.3],
            [200, 400, 420],
            [50, 60],
            [80],
        ]
    );

    [Theory]
    [InlineData("raa")]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void Published_triangles_give_the_reference_factors_reserves_and_payments(string id)
    {
        var reference = new ReferenceCase("chain-ladder", id);
        var fit = reference.Fit;
        reference.Check("factors", fit.Factors);
        reference.Check(
            "factors_simple_average",
            ChainLadder.Fit(fit.Triangle, new() { Average = FactorAverage.Simple }).Factors
        );
        reference.Check("factors_latest_3", ChainLadder.Fit(fit.Triangle, new() { Window = 3 }).Factors);
        reference.Check("ultimate", fit.Ultimates);
        reference.Check("reserve", fit.Reserves);
        reference.Check("total_reserve", fit.TotalReserve);
        reference.Check("payments_by_future_calendar_year", fit.FuturePayments());
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("quarterly-paid")]
    [InlineData("quarterly-incurred")]
    public void Yearly_origins_may_develop_by_quarter(string id)
    {
        var reference = new ReferenceCase("chain-ladder", id);
        reference.Check("factors", reference.Fit.Factors);
        reference.Check("ultimate", reference.Fit.Ultimates);
        reference.Check("total_reserve", reference.Fit.TotalReserve);
    }

    [Theory]
    [InlineData("raa")]
    [InlineData("genins")]
    [InlineData("mw2008")]
    [InlineData("ukmotor")]
    public void Fitted_tails_match_the_reference(string id)
    {
        var reference = new ReferenceCase("tail", id);
        foreach (
            var (name, curve) in new[]
            {
                ("exponential", TailCurve.Exponential),
                ("inverse_power", TailCurve.InversePower),
            }
        )
        {
            var fit = ChainLadder.Fit(reference.Triangle, new() { TailCurve = curve });
            reference.Check($"{name}.intercept", fit.Curve!.Line.Coefficients[0]);
            reference.Check($"{name}.slope", fit.Curve.Line.Coefficients[1]);
            reference.Check($"{name}.tail_factor", fit.TailFactor);
            Near(fit.TotalReserve, fit.FuturePayments().Sum());
        }
    }

    [Theory]
    [InlineData("exponential", TailCurve.Exponential)]
    [InlineData("power", TailCurve.Power)]
    [InlineData("inversePower", TailCurve.InversePower)]
    [InlineData("weibull", TailCurve.Weibull)]
    public void The_four_curves_have_the_reference_parameters(string name, TailCurve kind)
    {
        var reference = new ReferenceCase("calibration", "factor-curves");
        var factors = reference.Inputs["factors"].Numbers();
        var curve = FactorCurve.Fit(factors, kind)!;
        reference.Check($"{name}.a", curve.A);
        reference.Check($"{name}.b", curve.B);
        reference.Check($"{name}.r2", curve.Line.RSquared);
        var a = curve.A;
        var b = curve.B;
        double[] third =
        [
            1 + (a * Math.Exp(-b * 3)),
            1 + (a / Math.Pow(3, b)),
            Math.Pow(a, Math.Pow(b, 3)),
            1 / (1 - Math.Exp(-a * Math.Pow(3, b))),
        ];
        Near(third[(int)kind], curve.Factor(2));
        Assert.Equal(TailCurve.Power, FactorCurve.Fit(factors, TailCurve.BestFit)!.Kind);
    }

    [Fact]
    public void The_Weibull_curve_passes_through_a_vast_factor() =>
        Near(1e20, FactorCurve.Fit([1e20, 1.5], TailCurve.Weibull)!.Factor(0), 1e-9);

    [Fact]
    public void A_window_keeps_the_latest_ratios()
    {
        var reference = new ReferenceCase("home-weather", "latest-four");
        reference.Check("factors", reference.Fit.Factors);
        reference.Check("total_reserve", reference.Fit.TotalReserve);
    }

    [Theory]
    [InlineData(FactorAverage.Volume, 610.0 / 350)]
    [InlineData(FactorAverage.Simple, 4.7 / 3)]
    [InlineData(FactorAverage.Regression, 98_000.0 / 52_500)]
    [InlineData(FactorAverage.Median, 1.5)]
    [InlineData(FactorAverage.Minimum, 1.2)]
    [InlineData(FactorAverage.Maximum, 2)]
    public void Each_average_is_what_its_name_says(FactorAverage average, double expected) =>
        Near(expected, ChainLadder.Fit(Small, new() { Average = average }).Factors[0]);

    [Fact]
    public void A_window_reaches_past_an_excluded_ratio() =>
        Near(1.5, ChainLadder.Fit(Small, new() { Window = 1, Exclusions = [(2, 0), (1, 0)] }).Factors[0]);

    [Fact]
    public void A_chosen_factor_and_tail_replace_the_estimates() =>
        Near(
            80 * 1.4 * (585.0 / 550) * 1.02 * 1.1,
            ChainLadder
                .Fit(
                    Small,
                    new()
                    {
                        ChosenFactors = new Dictionary<int, double> { [0] = 1.4 },
                        TailFactor = 1.1,
                    }
                )
                .Ultimates[3]
        );

    [Fact]
    public void Smoothing_replaces_the_later_factors_by_the_curve()
    {
        var fit = ChainLadder.Fit(Small, new() { TailCurve = TailCurve.Exponential, SmoothFrom = 1 });
        Near([610.0 / 350, fit.Curve!.Factor(1), fit.Curve.Factor(2)], fit.Factors);
    }

    [Fact]
    public void A_first_step_with_an_intercept_moves_only_the_youngest_origin()
    {
        var reference = new ReferenceCase("home-weather", "diagnostics");
        var plain = reference.Fit;
        var affine = ChainLadder.Fit(reference.Triangle, new() { FirstStepIntercept = true });
        Assert.Equal(plain.Ultimates.SkipLast(1), affine.Ultimates.SkipLast(1));
        Near(((0.977435385342 * 7_258_771) + 682_404.10146) * 1.21980982265, affine.Ultimates[^1], 1e-9);
    }

    [Fact]
    public void Options_that_do_not_fit_the_triangle_are_refused()
    {
        ChainLadderOptions[] wrong =
        [
            new() { Window = 0 },
            new() { TailFactor = double.NaN },
            new() { Exclusions = [(3, 0)] },
            new() { Exclusions = [(9, 0)] },
            new() { ChosenFactors = new Dictionary<int, double> { [3] = 1.1 } },
            new() { TailFactor = 1.1, TailCurve = TailCurve.Power },
        ];
        Assert.All(wrong, options => Assert.ThrowsAny<ArgumentException>(() => ChainLadder.Fit(Small, options)));
        Assert.ThrowsAny<ArgumentException>(() =>
            Triangle.FromCumulative(
                2020,
                [
                    [1, double.NaN, 3],
                ]
            )
        );
        Assert.ThrowsAny<ArgumentException>(() =>
            Triangle.FromCumulative(
                2020,
                [
                    [1, double.PositiveInfinity],
                ]
            )
        );
    }
}
