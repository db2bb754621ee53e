using Projection.Actuarial.Plan;
using Projection.Actuarial.Reserving;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Deciding;

public sealed class TriangleRiskTests
{
    [Fact]
    public void A_segment_in_run_off_develops_by_the_one_year_error_first_and_by_the_error_to_ultimate_in_all()
    {
        var triangle = Triangle.FromCumulative(
            2021,
            [
                [1000, 1520, 1700, 1790, 1815],
                [1100, 1590, 1820, 1890],
                [900, 1400, 1550],
                [1300, 1900],
                [1250],
            ]
        );
        var mack = Mack.Estimate(ChainLadder.Fit(triangle));
        var result = With(Small(4), Motor, "paid", triangle, booked: mack.ChainLadder.TotalReserve)
            .State(Motor, ("written_premium", Statement.FromNumber(0)))
            .Risk("reserves", "run_off_gain", "bootstrap")
            .Simulate(1000, Figure.PriorYearDevelopment);
        double[] total =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(path =>
                    Enumerable.Range(1, 4).Sum(year => result.Values(Figure.PriorYearDevelopment, year)[path])
                ),
        ];

        // Each tolerance is about four standard errors.
        Near.Equal(
            mack.TotalOneYearError.StandardError,
            Sample.StandardDeviation(result.Values(Figure.PriorYearDevelopment, 1)),
            "one year",
            0.08
        );
        Near.Equal(mack.TotalError.StandardError, Sample.StandardDeviation(total), "to ultimate", 0.08);
        Near.Equal(0, total.Average(), "mean", absolute: 4 * mack.TotalError.StandardError / Math.Sqrt(1000));
    }

    [Fact]
    public void Pooled_triangles_give_their_segments_the_reserves_of_their_sum_by_credibility()
    {
        var model = With(
            Small().Segment("co/fleet"),
            Motor,
            "paid/cars",
            Triangle.FromCumulative(
                2023,
                [
                    [300, 420, 462],
                    [300, 480],
                    [400],
                ]
            ),
            booked: 0
        );
        model = With(
                model,
                "co/fleet",
                "paid/fleets",
                Triangle.FromCumulative(
                    2023,
                    [
                        [100, 190, 228],
                        [100, 210],
                        [100],
                    ]
                ),
                booked: 0
            )
            .State(Entity, ("triangle_pooling", "credibility"));

        // The credibility of the fleets' first factor, 2, against the pool's 1.625 is 67/79, and that of the cars' 1.5
        // is 67/71.
        var last = 690.0 / 610;
        var cars = 400 * (((1.625 - (0.125 * 67 / 71)) * last) - 1);
        var fleets = 100 * (((1.625 + (0.375 * 67 / 79)) * last) - 1);
        Near.Equal(
            (210 * (last - 1)) + (500 * ((1.625 * last) - 1) * fleets / (cars + fleets)),
            model.Project("co/fleet")[Figure.ClaimsBestEstimate, 0]
        );
        Near.Equal((690 * (last - 1)) + (500 * ((1.625 * last) - 1)), model.Project()[Figure.ClaimsBestEstimate, 0]);

        var alone = With(
                Small(),
                Motor,
                "paid",
                Triangle.FromCumulative(
                    2024,
                    [
                        [300, 420],
                        [400],
                    ]
                ),
                booked: 0
            )
            .State(Motor, ("triangle_pooling", "credibility"));
        Assert.Contains(
            "no other belongs with it",
            Assert.Single(alone.Faults().Errors).Cause,
            StringComparison.Ordinal
        );
    }

    private static Model With(Model model, string segment, string name, Triangle triangle, double booked) =>
        model
            .With(
                TableKinds.Triangles,
                [.. model.Rows(TableKinds.Triangles), .. Triangles.Rows(name, triangle, Location.Unknown)]
            )
            .Unstate(segment, "pattern")
            .State(segment, ("triangle", name), ("opening_outstanding_claims", Statement.FromNumber(booked)))
            .Fund(booked);
}
