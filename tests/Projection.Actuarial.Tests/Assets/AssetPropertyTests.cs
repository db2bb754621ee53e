using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Assets;

/// <summary>What holds for every portfolio and every path.</summary>
public class AssetPropertyTests
{
    private const int Years = 8;
    private const double Rounding = 1e-7;

    private static readonly MarketCurve Curve = MarketCurve.Open(
        new()
        {
            Instrument = CurveInstrument.Zero,
            Points = [new(1, -0.002), new(5, 0.015), new(20, 0.028)],
            UltimateForwardRate = 0.033,
            VolatilityAdjustment = 0.002,
        },
        Years,
        45
    );

    [Fact]
    public void Book_and_market_values_move_by_cash_flows_and_results() =>
        ForEachSeed(random =>
        {
            var assets = new AssetProjection(new(Holdings(random), Curve));
            for (var t = 0; t < Years; t++)
            {
                var book = assets.BookValue;
                var value = assets.MarketValue;
                var flow = Between(random, -1500, 1000);
                var posted = Between(random, -50, 50);
                var year = assets.Step(Shocked(random), flow, RuleSet.Of2027);
                assets.Post(posted);
                Assert.True(double.IsFinite(assets.BookValue + assets.MarketValue + Scr(assets)));
                Assert.Equal(book + flow + posted + year.FinancialResult, assets.BookValue, Rounding);
                Assert.Equal(
                    value + flow + posted + year.ExpectedReturn + year.MarketEffect,
                    assets.MarketValue,
                    Rounding
                );
            }
        });

    [Fact]
    public void Without_a_shock_the_market_effect_is_exactly_zero() =>
        ForEachSeed(random =>
        {
            var assets = new AssetProjection(new(Holdings(random), Curve));
            assets.Step(Shocked(random), 0, RuleSet.Current);
            for (var t = 1; t < Years; t++)
            {
                Assert.Equal(0, assets.Step(Calm(random), Between(random, -500, 500), RuleSet.Current).MarketEffect);
                Assert.Same(assets.ExpectedCurve, assets.Curve);
            }
        });

    [Fact]
    public void The_order_of_rows_does_not_matter_and_a_restart_gives_the_same_bits() =>
        ForEachSeed(random =>
        {
            var holdings = Holdings(random);
            var path = Enumerable
                .Range(0, Years)
                .Select(_ => (Market: Shocked(random), Flow: Between(random, -500, 500)))
                .ToList();
            double[] Run(AssetProjection assets) =>
                [
                    .. path.SelectMany(year =>
                        new[]
                        {
                            assets.Step(year.Market, year.Flow, RuleSet.Current).FinancialResult,
                            assets.MarketValue,
                            Scr(assets),
                        }
                    ),
                ];

            var projection = new AssetProjection(new(holdings, Curve));
            var results = Run(projection);
            projection.Restart();
            Assert.Equal(results, Run(projection));
            random.Shuffle(holdings);
            Assert.All(results.Zip(Run(new(new(holdings, Curve)))), pair =>
                Assert.Equal(pair.First, pair.Second, Rounding)
            );
        });

    [Fact]
    public void The_charges_of_a_closing_are_those_of_its_exposures() =>
        ForEachSeed(random =>
        {
            var assets = new AssetProjection(new(Holdings(random), Curve));
            for (var t = 0; t < 3; t++)
            {
                assets.Step(Shocked(random), Between(random, -500, 500), RuleSet.Current);
                var pooled = MarketRisk.Charges(
                    assets.Exposures(),
                    "EUR",
                    0.02,
                    RuleSet.Of2027,
                    assets.InterestLosses(RuleSet.Of2027).Select(loss => loss.Value)
                );
                Assert.Equal(Scr(assets), MarketRisk.Aggregate(pooled, RuleSet.Of2027), Rounding);
                Assert.Equal(assets.MarketValue, assets.Exposures().Sum(exposure => exposure.Value), Rounding);
            }
        });

    [Fact]
    public void A_bond_at_no_spread_is_expected_to_earn_the_one_year_rate() =>
        ForEachSeed(random =>
        {
            var assets = new AssetProjection(
                new(
                    [
                        new Holding
                        {
                            Name = "Bond",
                            Class = AssetClass.GovernmentBond,
                            MarketValue = 100,
                            BookValue = 95,
                            Maturity = Between(random, 1, 30),
                        },
                    ],
                    Curve
                )
            );
            for (var t = 0; t < Years; t++)
            {
                var expected = assets.MarketValue * assets.Curve.Curve.Spot(1);
                Assert.Equal(
                    expected,
                    assets.Step(new() { RateShift = Between(random, -0.005, 0.01) }, 0, RuleSet.Current).ExpectedReturn,
                    Rounding
                );
            }
        });

    [Fact]
    public void Splitting_payments_between_year_ends_prices_as_discounting_each_on_its_date() =>
        ForEachSeed(random =>
        {
            var term = Between(random, 0.05, 40);
            var coupon = Between(random, 0, 0.08);
            var spread = Between(random, 0, 0.02);
            var plain = 0.0;
            for (var date = term; date > 0; date--)
            {
                plain += (coupon + (date == term ? 1 : 0)) * Curve.Curve.Discount(date) * Math.Pow(1 + spread, -date);
            }

            // Linear and log-linear interpolation differ by at most rate² / 8.
            Assert.Equal(
                1,
                BondPricing
                    .Value(
                        Curve.Curve.DiscountFactors,
                        1 / (1 + spread),
                        Schedule.Build(term, hasAccruedInterest: true)
                    )
                    .Price(coupon) / plain,
                0.06 * 0.06 / 8
            );
        });

    private static void ForEachSeed(Action<Random> property) =>
        Assert.All(Enumerable.Range(0, 300), seed => property(new Random(seed)));

    private static double Scr(AssetProjection assets) =>
        MarketRisk.Aggregate(assets.Risk(RuleSet.Of2027, 0.02).WithLiabilities(0, 0), RuleSet.Of2027);

    private static double Between(Random random, double low, double high) => low + (high - low) * random.NextDouble();

    private static double? Maybe(Random random, double low, double high) =>
        random.Next(3) == 0 ? null : Between(random, low, high);

    private static Holding[] Holdings(Random random) =>
        [
            .. Enumerable
                .Range(0, random.Next(30))
                .Select(i =>
                {
                    var kind = (AssetClass)random.Next(AssetClasses.Count);
                    var value = random.Next(20) == 0 ? 0 : Between(random, 1, 300);
                    var maturity = Maybe(random, 0.01, random.Next(2) == 0 ? 2 : 30);
                    return new Holding
                    {
                        Name = $"Line {i}",
                        Class = kind,
                        MarketValue = kind == AssetClass.Cash ? value - 50 : value,
                        BookValue = kind == AssetClass.Cash ? null : (value + 1) * Maybe(random, 0, 1.5),
                        Nominal = value * Maybe(random, 0.7, 3),
                        Coupon = Maybe(random, 0, 0.08),
                        Maturity = maturity,
                        Duration = maturity is null ? Between(random, 0, 15) : null,
                        Issuer = random.Next(3) == 0 ? null : $"Issuer {random.Next(4)}",
                        Rating = (Rating)random.Next(8),
                        Currency = random.Next(5) == 0 ? "USD" : null,
                        IsIndexed = random.Next(10) == 0,
                        Collateral = value * Maybe(random, 0.5, 1.2) ?? 0,
                        SpreadStress = kind
                            is AssetClass.StsSeniorSecuritisation
                                or AssetClass.StsNonSeniorSecuritisation
                            ? 0.2
                            : null,
                    };
                }),
        ];

    private static MarketYear Calm(Random random) =>
        new()
        {
            EquityReturn = Between(random, 0, 0.08),
            PropertyReturn = Between(random, 0, 0.04),
            DividendYield = 0.02,
            RentYield = 0.04,
            ExpectedInflation = Between(random, 0, 0.05),
            ExpenseRate = 0.002,
            ReinvestmentTerm = random.Next(1, 15),
            Target = new(
                Maybe(random, 0, 0.6),
                Maybe(random, -0.2, 0.5),
                Maybe(random, 0, 0.1),
                Maybe(random, -0.1, 0.3),
                null,
                Maybe(random, 0, 0.1),
                Maybe(random, 0, 0.1)
            ),
        };

    private static MarketYear Shocked(Random random) =>
        Calm(random) with
        {
            RateShift = Maybe(random, -0.01, 0.02) ?? 0,
            RateShockWeight = Maybe(random, -0.5, 0.5) ?? 0,
            CorporateSpreadChange = Maybe(random, -0.01, 0.03) ?? 0,
            GovernmentSpreadChange = Maybe(random, -0.005, 0.01) ?? 0,
            Downgrade = random.Next(2),
            EquityShock = Between(random, -1.1, 0.4),
            PropertyShock = Between(random, -0.3, 0.2),
            Inflation = Maybe(random, -0.02, 0.1),
            BreakEvenChange = Maybe(random, -0.01, 0.01) ?? 0,
            CurrencyChange = Between(random, -0.3, 0.3),
        };
}
