using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Solvency;

public class RuleSetTests
{
    [Theory]
    [InlineData(2019, 12, 31, "2015")]
    [InlineData(2020, 1, 1, "current")]
    [InlineData(2027, 1, 29, "current")]
    [InlineData(2027, 1, 30, "2027")]
    public void The_valuation_date_chooses_the_rules(int year, int month, int day, string name) =>
        Assert.Same(RuleSet.Named(name), RuleSet.For(new DateOnly(year, month, day)));

    [Fact]
    public void An_overlay_changes_what_it_names_and_keeps_the_rest()
    {
        Assert.Equal(0.0475, RuleSet.Of2027["risk_margin.cost_of_capital"].Number);
        Assert.Equal(0.25, RuleSet.Of2027["property.shock"].Number);
        Assert.Equal(0.25, RuleSet.Of2027["market.correlation_down"].Matrix()[0, 3]);
        Assert.Equal(0.25, RuleSet.Of2027["catastrophe.flood.correlation.IE.GB"].Number);
        Assert.Null(RuleSet.Of2027.Find("interest.minimum_up_shift"));
        Assert.Equal(
            [.. Enumerable.Range(1, 50).Select(year => (double)year), 90],
            RuleSet.Of2027["interest.up"].NumericKeys()
        );
        Assert.Equal(0.084, RuleSet.Of2015["spread.bonds.1.base.2"].Number);
        Assert.Equal(0.006, RuleSet.Of2015["spread.bonds.1.slope.1"].Number);
    }

    [Fact]
    public void An_override_changes_a_copy_and_both_halves_of_a_matrix()
    {
        var rules = RuleSet.Current.With("BSCR.correlation.market.nonLife", 0.5);

        Assert.Equal((0.5, 0.5), (rules["bscr.correlation"].Matrix()[0, 4], rules["bscr.correlation"].Matrix()[4, 0]));
        Assert.Equal(0.25, RuleSet.Current["bscr.correlation"].Matrix()[0, 4]);
        Assert.Equal("bscr.correlation.non_life.market", rules.Overrides.Single().Key);
    }

    [Theory]
    [InlineData("risk_margin.cost", 0.05, "no parameter 'risk_margin.cost'")]
    [InlineData("risk_margin", 0.05, "no parameter 'risk_margin'")]
    [InlineData("risk_margin.cost_of_capital", 6, "a fraction")]
    [InlineData("property.shock", -0.25, "zero or more")]
    [InlineData("life.correlation.lapse.expense", 1.5, "between -1 and 1")]
    [InlineData("property.shock", double.NaN, "finite")]
    public void A_bad_override_is_refused(string path, double value, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => RuleSet.Current.With(path, value)).Message);

    [Fact]
    public void A_matrix_that_is_not_positive_semi_definite_is_used_as_it_stands()
    {
        // Its determinant is -1.
        var matrix = new CorrelationMatrix(["a", "b", "c"], [1, 1, 0, 1, 1, 1, 0, 1, 1]);
        var gradient = new double[3];

        Assert.Equal(Math.Sqrt(30), matrix.Gradient([1, 2, 3], gradient), 1e-12);
        Assert.Equal(6 / Math.Sqrt(30), gradient[1], 1e-12);
        Assert.Equal(Math.Sqrt(10), matrix.Aggregate(1, -2, 3), 1e-12);
        Assert.Equal(double.NaN, matrix.Aggregate(1, double.NaN, 3));
    }

    [Theory]
    [InlineData("AAA", 0)]
    [InlineData(" aa- ", 1)]
    [InlineData("Baa3", 3)]
    [InlineData("CQS 4", 4)]
    [InlineData("6", 6)]
    [InlineData("NR", 7)]
    [InlineData("7", null)]
    [InlineData("", null)]
    [InlineData("AAAA", null)]
    public void Ratings_map_to_credit_quality_steps(string text, int? step) =>
        Assert.Equal(step, (int?)Ratings.Parse(text));
}
