using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Benchmarks;

/// <summary>The formulas that a projection calls most often, for 20 segments and 5 reinsurers.</summary>
internal sealed class StandardFormulaBenchmark : IBenchmark
{
    private const int Segments = 20;

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var rules = RuleSet.Current;
        LineVolume[] volumes =
        [
            .. Enumerable
                .Range(0, Segments)
                .Select(i => new LineVolume((LineOfBusiness)(i % 12), Region.WesternEurope, 100 + i, 200 + i)),
        ];
        Type1Exposure[] reinsurers =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(i => new Type1Exposure(
                    i,
                    ProbabilityOfDefault.ForRating(rules, (Rating)(1 + (i % 3))),
                    50 + i
                )),
        ];
        yield return await Time("One year of the risk margin's run-off", 20_000, () =>
        {
            var risk = PremiumReserveRisk.Charge(rules.Block<PremiumReserveRules>(), volumes);
            var counterparty = DefaultRisk.Charge(rules, DefaultRisk.Type1(rules, reinsurers).Charge, 5);
            var bscr = new ReferenceCharges(
                risk.NonLife,
                HealthPremiumReserve: risk.Health,
                Default: counterparty
            ).Bscr(rules);
            return bscr + OperationalRisk.Charge(rules, new(2000, 1900, 4000), bscr);
        });

        CatastropheExposure[] rows =
        [
            .. Enumerable
                .Range(0, Segments)
                .SelectMany(segment =>
                    new CatastropheExposure[]
                    {
                        new((Peril)(segment % 4), segment)
                        {
                            Country = segment < 12 ? "FR" : "DE",
                            Amount = 1e6,
                            Weight = 1,
                        },
                        new(Peril.Fire, segment) { Amount = 100 + segment },
                        new(Peril.Motor, segment) { Count = 10_000 },
                    }
                ),
        ];
        var catastrophe = new CatastropheRisk(rules, rows, 1000);
        var scales = Enumerable.Repeat(1.05, Segments).ToArray();
        yield return await Time("Catastrophe risk of 60 rows, without reinsurance", 2_000, () =>
            catastrophe.Charge(scales).NonLife.Net
        );
    }

    private static async Task<Measurement> Time(string what, int calls, Func<double> charge)
    {
        var sum = 0.0;
        var milliseconds = await Timing.MedianAsync(
            () =>
            {
                for (var i = 0; i < calls; i++)
                {
                    sum += charge();
                }
            },
            runs: 21,
            warmUps: 40
        );
        return sum > 0
            ? new(what, 1000 * milliseconds / calls, "µs")
            : throw new InvalidOperationException($"{what}: the charge is {sum}.");
    }
}
