using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Benchmarks;

/// <summary>The assets' part of a scenario: each year's step, curves and market charges.</summary>
internal sealed class AssetBenchmark : IBenchmark
{
    private const int Paths = 500;

    private static readonly CurveDefinition Euro = new()
    {
        Instrument = CurveInstrument.Swap,
        Points = [new(1, 0.022), new(5, 0.026), new(10, 0.029), new(15, 0.031), new(20, 0.032)],
        UltimateForwardRate = 0.033,
        VolatilityAdjustment = 0.0014,
    };

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var holdings = Holdings(5000);
        var curve = MarketCurve.Open(Euro, horizon: 10, years: 60);
        var large = new AssetPortfolio(holdings, curve);
        yield return new(
            "5,000 holdings, ten year ends, rates shocked yearly",
            await Timing.MedianAsync(() => Run(new(large), 10, 0.001), 100, 200),
            "ms",
            "10 ms"
        );
        yield return new(
            "5,000 holdings, calibration",
            await Timing.MedianAsync(() => _ = new AssetPortfolio(holdings, curve), 11, 10),
            "ms"
        );

        var small = new AssetProjection(new(Holdings(20), MarketCurve.Open(Euro, horizon: 5, years: 30)));
        foreach (var (what, shift) in new[] { ("rates on their forwards", 0), ("rates shocked yearly", 0.001) })
        {
            void Simulate()
            {
                for (var path = 0; path < Paths; path++)
                {
                    small.Restart();
                    Run(small, 5, shift);
                }
            }

            yield return new(
                $"20 holdings, six year ends, {what}",
                await Timing.MedianAsync(Simulate, 31, 50) * 1000 / Paths,
                "µs"
            );
        }
    }

    private static void Run(AssetProjection assets, int years, double shift)
    {
        var market = new MarketYear
        {
            RateShift = shift,
            EquityReturn = 0.04,
            EquityShock = -0.02,
            DividendYield = 0.02,
            RentYield = 0.04,
            ExpectedInflation = 0.02,
        };
        assets.Risk(RuleSet.Current, 0);
        for (var year = 0; year < years; year++)
        {
            assets.Step(market, -100, RuleSet.Of2027);
            MarketRisk.Aggregate(assets.Risk(RuleSet.Of2027, 0).WithLiabilities(-50, 50), RuleSet.Of2027);
        }
    }

    /// <summary>Seven in ten are bonds of up to 25 years, with two lines an issuer.</summary>
    private static Holding[] Holdings(int count)
    {
        var random = new Random(1);
        AssetClass[] classes =
        [
            AssetClass.GovernmentBond,
            AssetClass.GovernmentBond,
            AssetClass.CorporateBond,
            AssetClass.CorporateBond,
            AssetClass.CorporateBond,
            AssetClass.CoveredBond,
            AssetClass.IndexLinkedBond,
            AssetClass.EquityType1,
            AssetClass.EquityType2,
            AssetClass.Property,
        ];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Holding
                {
                    Name = $"Line {i}",
                    Class = classes[i % classes.Length],
                    Issuer = $"Issuer {random.Next(count / 2)}",
                    Rating = (Rating)random.Next(5),
                    MarketValue = 95 + 10 * random.NextDouble(),
                    BookValue = 99,
                    Nominal = 100,
                    Coupon = 0.02 + 0.02 * random.NextDouble(),
                    Maturity = 0.1 + 25 * random.NextDouble(),
                }),
        ];
    }
}
