using Projection.Web.Charts;
using Projection.Web.Documents;

namespace Projection.Web.Tests;

public class FigureTests
{
    [Theory]
    [InlineData(1234567.5, 0, "1,234,568")]
    [InlineData(-1234.56, 1, "−1,234.6")]
    [InlineData(-0.004, 2, "0.00")]
    [InlineData(double.NaN, 0, "–")]
    [InlineData(double.NegativeInfinity, 0, "–")]
    public void Numbers_have_separators_a_true_minus_and_no_negative_zero(
        double value,
        int decimals,
        string expected
    ) => Assert.Equal(expected, NumberFormat.Fixed(decimals).Write(value));

    [Fact]
    public void Fractions_are_written_as_percentages_or_points()
    {
        Assert.Equal("185.3%", NumberFormat.Percent(1).Write(1.853));
        Assert.Equal("+12\u00a0pts", NumberFormat.Points().Write(0.12));
    }

    [Fact]
    public void A_histogram_counts_every_finite_value_once()
    {
        var histogram = Histogram.Of("h", [0, 1, 1, 3, 4, double.NaN], bins: 2);

        Assert.Equal([0, 2, 4], histogram.Edges);
        Assert.Equal([3, 2], histogram.Counts);
        Assert.Equal([2], Histogram.Of("h", [7, 7]).Counts);
    }

    [Fact]
    public void A_waterfall_step_may_cross_zero()
    {
        var series = Drawing
            .Draw(
                new Waterfall("w", [new("Opening", 5, true), new("Gain", 2), new("Loss", -9), new("Closing", -2, true)])
            )
            .Option["series"]!;

        Assert.Equal([0, 5, -2, -2], series[0]!["data"].Numbers());
        Assert.Equal([5, 2, 9, 2], series[1]!["data"]!.AsArray().Select(bar => (double)bar!["value"]!));
    }

    [Fact]
    public void A_heat_map_shades_each_side_of_its_midpoint_up_to_its_extreme()
    {
        var table = new HeatMap("h", ["a", "b", "c", "d"], [new("r", [0.5, 2, 3, double.NaN])])
        {
            Midpoint = 1,
        }.ToTable();

        Assert.Equal([-1, 0.5, 1, 0], table.Rows[0].Cells.Select(cell => cell.Shade));
    }
}
