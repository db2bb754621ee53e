using Projection.Actuarial.Reserving;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public class PaidRunOffTests
{
    [Fact]
    public void A_yearly_triangle_gives_its_pattern_and_what_is_outstanding()
    {
        var runOff = PaidRunOff
            .Estimate(
                Triangle.FromIncremental(
                    2023,
                    [
                        [50, 30, 20],
                        [100, 60],
                        [200],
                    ]
                ),
                new() { TailFactor = 1.25 }
            )
            .RunOff!;
        Near([0.4, 0.24, 0.16, 0.2], runOff.Pattern);
        Assert.Equal([2023, 2024, 2025], runOff.Outstanding.Keys);
        Near([25, 90, 300], runOff.Outstanding.Values);
        Assert.Equal((2025, 12), (runOff.ValuationYear, runOff.ValuationMonth));
    }

    [Fact]
    public void Quarters_are_gathered_into_accident_years()
    {
        // Each quarter pays half at once and half in the next, so only the fourth leaves anything to the following
        // year.
        var triangle = Triangle.FromIncremental(
            2024,
            [
                [5, 5],
                [5, 5],
                [5, 5],
                [5, 5],
                [5, 5],
                [8],
            ],
            originMonths: 3,
            developmentMonths: 3
        );
        var runOff = PaidRunOff.Estimate(triangle).RunOff!;
        Near([0.875, 0.125], runOff.Pattern);
        Near([0, 8], runOff.Outstanding.Values);
        Assert.Equal((2025, 6), (runOff.ValuationYear, runOff.ValuationMonth));
    }

    [Fact]
    public void A_mid_year_valuation_is_interpolated_to_year_ends() =>
        Near(
            [0.5, 0.4, 0.1],
            PaidRunOff
                .Estimate(
                    new Triangle(
                        new(12 * 2023, 12, 12, 6),
                        [
                            [20, 80, 100],
                            [20, 80],
                            [20],
                        ]
                    )
                )
                .RunOff!.Pattern
        );

    [Fact]
    public void A_fitted_tail_is_paid_along_its_curve()
    {
        var fit = ChainLadder.Fit(ChainLadderTests.Small, new() { TailCurve = TailCurve.Exponential });
        var pattern = PaidRunOff.YearlyPattern(fit);
        Near(1, pattern.Sum());
        Near((fit.Curve!.Factor(3) - 1) / fit.TailFactor, pattern[4]);
        Assert.InRange(pattern.Length, 6, 15);
    }

    [Fact]
    public void A_triangle_without_claims_gives_a_reason() =>
        Assert.Contains(
            "no link ratio",
            PaidRunOff
                .Estimate(
                    Triangle.FromCumulative(
                        2024,
                        [
                            [0, 0],
                            [0],
                        ]
                    )
                )
                .Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void Increments_are_restated_for_inflation()
    {
        var reference = new ReferenceCase("calibration", "triangle-inflation");
        var rates = reference.Inputs["inflation"]!
            .AsObject()
            .ToDictionary(rate => (int)Number(rate.Key), rate => (double)rate.Value!);
        var restated = Restatement.ToClosingPrices(reference.Triangle, rates);
        foreach (var row in restated.Cells().GroupBy(cell => cell.Origin, cell => restated[cell.Origin, cell.Age]))
        {
            reference.Check($"cumulative.{row.Key}", row);
        }
    }

    [Fact]
    public void A_triangle_at_the_latest_prices_gives_the_pattern_in_constant_money()
    {
        var nominal = Triangle.FromIncremental(
            2023,
            [
                [50, 33, 24.2],
                [110, 72.6],
                [30],
            ]
        );
        var real = Restatement.ToLatestYearPrices(nominal, new Dictionary<int, double> { [2024] = 0.1, [2025] = 0.1 });
        Near([0.5, 0.3, 0.2], PaidRunOff.Estimate(real).RunOff!.Pattern);

        Assert.Equal(30, real.Latest(2));
    }
}
