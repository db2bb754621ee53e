using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Assets;

public sealed class RatingMigrationTests
{
    private const double Exact = 1e-8;
    private static readonly MarketCurve Flat = MarketCurve.Open(CurveDefinition.Flat("EUR", 0), horizon: 10, years: 40);
    private static readonly MarketYear NoTrades = new() { Target = new(-1, -1, -1, -1, -1, -1) };

    /// <summary>A goes to BBB, which pays 1% more, or defaults; BBB goes back to A, or defaults.</summary>
    private static readonly RatingMigration Matrix = new([
        .. Enumerable
            .Range(0, 7)
            .Select(step =>
                step switch
                {
                    2 => new RatingTransition([0, 0, 0.88, 0.1, 0, 0, 0, 0.02], 0.01, 0.4),
                    3 => new([0, 0, 0.2, 0.75, 0, 0, 0, 0.05], 0.02, 0.4),
                    _ => new([.. Enumerable.Range(0, 8).Select(to => to == step ? 1.0 : 0)], 0, 0),
                }
            ),
    ]);

    private static readonly Holding Bond = new()
    {
        Name = "bond",
        Class = AssetClass.CorporateBond,
        Rating = Rating.A,
        MarketValue = 100,
        Nominal = 100,
        Coupon = 0,
        Maturity = 5,
    };

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 3)]
    [InlineData(50, 1 / 0.12)]
    public void A_year_moves_values_charges_and_defaults_by_the_matrix_times_its_factor(double factor, double applied)
    {
        var assets = Start(Bond);
        var year = assets.Step(NoTrades with { DowngradeFactor = factor }, 0, RuleSet.Current);
        var kept = 100 - (12 * applied);
        var lowered = 10 * applied / Math.Pow(1.01, 4);
        var loss = 1.2 + 10 - (10 / Math.Pow(1.01, 4));
        Assert.Equal(kept + lowered, assets.MarketValueOf(AssetClass.CorporateBond), Exact);
        Assert.Equal(0.8 * applied, assets.Cash, Exact);
        Assert.Equal(-1.2 * applied, year.FinancialResult, Exact);
        Assert.Equal(-loss, year.ExpectedReturn, Exact);
        Assert.Equal(-loss * (applied - 1), year.MarketEffect, Exact);
        Assert.Equal(
            (kept * 0.014 * 4) + (lowered * 0.025 * 4 / 1.01),
            assets.Risk(RuleSet.Current, 0).Others.Spread,
            Exact
        );
    }

    [Fact]
    public void Two_years_square_the_matrix_on_one_line_for_each_rating()
    {
        var assets = Start(
            Bond,
            Bond with
            {
                Name = "state",
                Class = AssetClass.GovernmentBond,
            },
            Bond with
            {
                Name = "private",
                Rating = Rating.Unrated,
            }
        );
        assets.Step(NoTrades, 0, RuleSet.Current);
        assets.Step(NoTrades, 0, RuleSet.Current);
        double Value(Rating rating) =>
            Assert
                .Single(assets.Exposures(), line => line.Class == AssetClass.CorporateBond && line.Rating == rating)
                .Value;
        Assert.Equal(100 * ((0.88 * 0.88) + (0.1 * 0.2)), Value(Rating.A), Exact);
        Assert.Equal(100 * ((0.88 * 0.1) + (0.1 * 0.75)) / Math.Pow(1.01, 3), Value(Rating.Bbb), Exact);
        Assert.Equal(200, Value(Rating.Unrated) + assets.MarketValueOf(AssetClass.GovernmentBond), Exact);
    }

    [Fact]
    public void Book_and_market_values_are_explained_through_pools_purchases_and_shocks()
    {
        var assets = Start(
            Bond with
            {
                Coupon = 0.03,
                Maturity = 2.5,
                BookValue = 97,
            },
            Bond with
            {
                Name = "pool",
                Maturity = null,
                Duration = 4,
                Coupon = 0.02,
                Rating = Rating.Bbb,
            }
        );
        for (var t = 0; t < 8; t++)
        {
            var book = assets.BookValue;
            var value = assets.MarketValue;
            var year = assets.Step(
                new()
                {
                    DowngradeFactor = t % 3,
                    Downgrade = t == 4 ? 1 : 0,
                    CorporateSpreadChange = 0.002,
                    RateShift = 0.003,
                },
                20,
                RuleSet.Current
            );
            Assert.Equal(book + 20 + year.FinancialResult, assets.BookValue, Exact);
            Assert.Equal(value + 20 + year.ExpectedReturn + year.MarketEffect, assets.MarketValue, Exact);
        }
    }

    private static AssetProjection Start(params Holding[] holdings) => new(new(holdings, Flat) { Migration = Matrix });
}
