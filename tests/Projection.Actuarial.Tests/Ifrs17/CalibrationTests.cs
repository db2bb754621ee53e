using System.Globalization;
using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Actuarial.Reserving;

namespace Projection.Actuarial.Tests.Ifrs17;

public sealed class CalibrationTests
{
    [Theory]
    [InlineData("contract-2")]
    [InlineData("contract-8-two-instalments")]
    [InlineData("contract-8-single")]
    [InlineData("contract-9")]
    [InlineData("contract-2-aligned")]
    [InlineData("contract-8-aligned")]
    [InlineData("contract-9-aligned")]
    public void Contracts_earn_their_published_premium_by_year(string id)
    {
        var reference = Repository.Case("ifrs17/worked-examples.json", id);
        var patterns = PremiumPatterns.FromInstalments(
            [
                .. reference["inputs"]!["instalments"]!
                    .AsArray()
                    .Select(each => new Instalment(
                        (double)each!["amount"]!,
                        each["start"].Day(),
                        each["end"].Day(),
                        each["unearned"] is { } unearned ? ((double)unearned, each["unearnedAt"].Day()) : null
                    )),
            ],
            new(new(2021, 4, 19), new(2021, 12, 31))
        );
        var expected = reference["expected"]!["earned"]!.AsObject();
        Assert.Equal(expected.Select(year => year.Key), patterns.Years.Select(year => $"{year}"));
        Assert.All(expected.Zip(patterns.Earned), year =>
            Assert.Equal((double)year.First.Value!, year.Second, (double)reference["tolerance"]!)
        );
    }

    [Fact]
    public void Patterns_restated_for_inflation_are_the_published_ones()
    {
        var file = Repository.Reference("ifrs17/portfolio.json");
        foreach (
            var (group, (name, nominal)) in file["groups"]!
                .AsArray()
                .SelectMany(group => group!["nominal"]!.AsObject(), (group, pattern) => (group!, pattern))
        )
        {
            var restated = PremiumPatterns.Restate(
                nominal.Numbers(),
                [.. Enumerable.Range(group["inception"].Day().Year, 8)],
                year => (double)file["inflation"]![year.ToString(CultureInfo.InvariantCulture)]!
            );
            Assert.Equal(file["cases"]![0]!["expected"]![(string)group["name"]!]![name].Numbers(), restated, (a, b) =>
                Math.Abs(a - b) <= 0.0002
            );
        }
    }

    [Fact]
    public void A_risk_adjustment_by_value_at_risk_has_its_own_level_as_confidence()
    {
        RiskCalibration By(RaMethod method, double parameter) =>
            RiskCalibration.Calibrate(new(method, parameter), new(1000, 300, []), _ => 1);
        Assert.Equal(0.8, By(RaMethod.NormalVar, 0.8).NormalLevel, 1e-12);
        Assert.Equal(0.8, By(RaMethod.LognormalVar, 0.8).LognormalLevel, 1e-12);
        Assert.Equal(0.691462461274, By(RaMethod.Multiple, 0.5).NormalLevel, 1e-11);
    }

    [Fact]
    public void The_cost_of_capital_discounts_each_year_of_capital()
    {
        double Discount(int year) => Math.Pow(1.1, -year);
        Assert.Equal(
            6 + 3,
            RiskCalibration
                .Calibrate(new(RaMethod.CostOfCapital, 0.06) { Capital = [110, 60.5] }, new(100, 10, []), Discount)
                .Amount,
            1e-12
        );

        // With s² = ln 1.01, the 99.5% quantile is 100 exp(2.5758293 s − s² / 2); 40% of the reserve is left in year 2.
        var capital = (100 * Math.Exp((2.5758293035489 * Math.Sqrt(Math.Log(1.01))) - (Math.Log(1.01) / 2))) - 100;
        Assert.Equal(
            0.06 * capital * ((1 / 1.1) + (0.4 / 1.21)),
            RiskCalibration.Calibrate(new(RaMethod.CostOfCapital, 0.06), new(100, 10, [60, 40]), Discount).Amount,
            1e-9
        );
    }

    [Fact]
    public void Correlated_reserves_add_their_covariances() =>
        Assert.Equal(
            Math.Sqrt(9 + 16 + 12),
            ReserveRisk.Sum([new(10, 3, []), new(20, 4, [])], (_, _) => 0.5).StandardDeviation,
            1e-12
        );

    [Fact]
    public void A_half_yearly_triangle_gives_a_half_yearly_pattern_and_a_yearly_one_is_refused()
    {
        double[][] rows =
        [
            [50, 80, 100],
            [50, 80],
            [50],
        ];
        Assert.Equal(
            [0.5, 0.3, 0.2],
            ClaimsCalibration.Calibrate(Triangle.FromCumulative(2024, rows, 6, 6), new(), 2).Pattern,
            (a, b) => Math.Abs(a - b) < 1e-12
        );
        Assert.Throws<UnsuitableTriangleException>(() =>
            ClaimsCalibration.Calibrate(Triangle.FromCumulative(2024, rows), new(), 2)
        );
    }

    [Fact]
    public void The_unearned_share_of_an_underwriting_year_is_remaining_coverage()
    {
        var (incurred, remaining) = ClaimsCalibration
            .Calibrate(
                Triangle.FromCumulative(
                    2024,
                    [
                        [50, 80, 100],
                        [50, 80],
                        [50],
                    ]
                ),
                new(),
                1
            )
            .Split([0.6, 0.3, 0.1]);
        Assert.Equal(40 + 10, remaining, 1e-9);
        Assert.Equal(70 - 50, incurred, 1e-9);
    }

    [Fact]
    public void Even_cover_earns_by_day() =>
        Assert.Equal(
            [256 / 730.0, 365 / 730.0, 109 / 730.0],
            PremiumPatterns.ProRata(new ReportingCalendar(new(2021, 4, 19), new(2021, 12, 31)), new(2023, 4, 19)),
            (a, b) => Math.Abs(a - b) < 1e-12
        );
}
