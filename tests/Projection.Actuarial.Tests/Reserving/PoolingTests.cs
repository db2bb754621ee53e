using Projection.Actuarial.Reserving;
using static Projection.Actuarial.Tests.Reserving.ReferenceCase;

namespace Projection.Actuarial.Tests.Reserving;

public sealed class PoolingTests
{
    private static readonly Triangle Large = Triangle.FromCumulative(
        2023,
        [
            [300, 420, 462],
            [300, 480],
            [400],
        ]
    );
    private static readonly Triangle Small = Triangle.FromCumulative(
        2023,
        [
            [100, 190, 228],
            [100, 210],
            [100],
        ]
    );

    [Fact]
    public void Credibility_blends_the_factors_as_worked_by_hand_and_keeps_the_reserve_of_the_sum()
    {
        // The first factors are 1.5 and 2, and 1.625 together. σ² = (6 + 2) / 2, and τ² = (37.5 − 4) / (800 − 500).
        var large = 67.0 / 71;
        var small = 67.0 / 79;
        var pooled = PooledReserves.Estimate([Large, Small], new(), Pooling.Credibility);
        Near([large, 0], pooled.Members[0].Credibilities);
        Near([small, 0], pooled.Members[1].Credibilities);

        var last = 690.0 / 610;
        var first = 400 * (((1.625 - (0.125 * large)) * last) - 1);
        var second = 100 * (((1.625 + (0.375 * small)) * last) - 1);
        var share = 500 * ((1.625 * last) - 1) / (first + second);
        Near([0, 480 * (last - 1), first * share], pooled.Members[0].Reserves);
        Near([0, 210 * (last - 1), second * share], pooled.Members[1].Reserves);
    }

    [Fact]
    public void Common_factors_chosen_ones_and_triangles_that_develop_alike_take_no_credibility()
    {
        var common = PooledReserves.Estimate([Large, Small], new() { TailFactor = 1.1 }, Pooling.CommonFactors);
        Near(100 * ((1.625 * 690 / 610 * 1.1) - 1), common.Members[1].Reserves[2]);
        Near(
            1.7,
            PooledReserves
                .Estimate(
                    [Large, Small],
                    new() { ChosenFactors = new Dictionary<int, double> { [0] = 1.7 } },
                    Pooling.Credibility
                )
                .Members[1]
                .Fit.Factors[0]
        );
        Assert.Equal(
            [0, 0],
            PooledReserves.Estimate([Large, Large], new(), Pooling.Credibility).Members[0].Credibilities
        );
    }

    [Fact]
    public void A_new_entity_takes_the_factors_of_the_others_and_unlike_shapes_are_refused()
    {
        var young = Triangle.FromCumulative(
            2023,
            [
                [0, 0, 0],
                [0, 0],
                [50],
            ]
        );
        Near(
            [0, 0, 50 * ((1.5 * 1.1) - 1)],
            PooledReserves.Estimate([Large, young], new(), Pooling.Credibility).Members[1].Reserves
        );
        Assert.Contains(
            "same origins",
            Assert
                .Throws<UnsuitableTriangleException>(() =>
                    PooledReserves.Estimate(
                        [
                            Large,
                            Triangle.FromCumulative(
                                2025,
                                [
                                    [50],
                                ]
                            ),
                        ],
                        new(),
                        Pooling.Credibility
                    )
                )
                .Message
        );
    }
}
