using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Solvency;

/// <summary>Amounts are in million euros.</summary>
public class CatastropheTests
{
    private static readonly ZoneTables Zones = new(
        new Dictionary<(Peril, string), IReadOnlyDictionary<int, double>>
        {
            [(Peril.Windstorm, "FR")] = new Dictionary<int, double>
            {
                [1] = 1,
                [2] = 2,
                [3] = 0.5,
            },
            [(Peril.Windstorm, "BE")] = new Dictionary<int, double> { [1] = 1, [2] = 2 },
        },
        new Dictionary<(Peril, string), CorrelationMatrix>
        {
            [(Peril.Windstorm, "FR")] = new(["1", "2", "3"], [1, 0.5, 0.25, 0.5, 1, 0, 0.25, 0, 1]),
        }
    );

    [Fact]
    public void Zones_are_weighted_and_correlated_and_windstorm_strikes_twice()
    {
        // 0.12% x (1 x 25,000; 0.5 x 100,000) = 30 and 60, correlated at 0.25.
        var result = Charge([Storm("FR", 100_000) with { Zone = 3 }, Storm("fr", 25_000) with { Zone = 1 }]);

        Assert.Equal(1.2 * Math.Sqrt(900 + 3600 + 900), result[Peril.Windstorm].Gross, 1e-9);
    }

    [Fact]
    public void Exposure_without_a_zone_takes_the_highest_weight_and_no_diversification()
    {
        Assert.Equal(
            1.2 * (30 + 24),
            Charge([Storm("FR", 25_000) with { Zone = 1 }, Storm("FR", 10_000)]).NonLife.Net,
            1e-9
        );
        Assert.Equal(1.2 * 0.0007 * 2.9 * 10_000, Charge([Storm("DE", 10_000)]).NonLife.Net, 1e-9);
        Assert.Equal(
            1.2 * (16 + 32),
            Charge([Storm("BE", 10_000) with { Zone = 1 }, Storm("BE", 10_000) with { Zone = 2 }]).NonLife.Net,
            1e-9
        );
    }

    [Fact]
    public void Policy_limits_cap_a_zone_since_2019()
    {
        CatastropheExposure[] rows = [Storm("FR", 25_000) with { Zone = 1, Limit = 10 }];

        Assert.Equal(12, Charge(rows).NonLife.Net, 1e-9);
        Assert.Equal(36, Charge(rows, rules: RuleSet.Of2015).NonLife.Net, 1e-9);
    }

    [Fact]
    public void Countries_are_correlated_and_the_rest_of_the_world_is_independent()
    {
        // France 144 and Belgium 192 at 0.5; elsewhere 1.75 x (0.5 x 0.5 + 0.5) x 80 = 105.
        var premium = new CatastropheExposure(Peril.Windstorm)
        {
            Group = "premium",
            Amount = 40,
            Region = Region.Oceania,
        };
        var result = Charge([
            Storm("FR", 100_000) with
            {
                Weight = 1,
            },
            Storm("BE", 100_000) with
            {
                Weight = 1,
            },
            premium,
            premium with
            {
                Region = Region.EasternAsia,
            },
        ]);

        Assert.Equal(Math.Sqrt((144 * 144) + (192 * 192) + (144 * 192) + (105 * 105)), result.Natural.Gross, 1e-9);
    }

    [Theory]
    [InlineData(30, 1000, 0, 60)] // Two retentions in 96 + 48, against 30 + 24 in 120 + 24.
    [InlineData(10, 50, 0, 80)] // 120 + 24 leaves 70 + 10; 96 + 48 leaves 46 + 10.
    [InlineData(30, 1000, 0.1, 68.4)] // Reinstating 66 + 18.
    public void The_worse_sequence_is_chosen_net_of_reinsurance(
        double retention,
        double size,
        double reinstatementRate,
        double net
    )
    {
        var storm = Charge(
            [Storm("FR", 100_000) with { Weight = 1 }],
            new Layer(LossKind.Event, retention, size, reinstatementRate)
        )[Peril.Windstorm];

        Assert.Equal(144, storm.Gross, 1e-9);
        Assert.Equal(net, storm.Net, 1e-9);
    }

    [Theory]
    [InlineData("current", "Earthquake", "property", 6)]
    [InlineData("current", "Flood", "motor", 1.1 * 12 * 1.5)]
    [InlineData("current", "Hail", "motor", 1.2 * 1 * 5)]
    [InlineData("2027", "Hail", "motor", 1.2 * 2 * 10)]
    [InlineData("current", "Subsidence", null, 5)]
    [InlineData("2027", "Subsidence", null, 6)]
    public void Each_natural_peril_has_its_factor_and_motor_weight(
        string rules,
        string peril,
        string? group,
        double charge
    ) =>
        Assert.Equal(
            charge,
            Charge(
                [
                    new(Enum.Parse<Peril>(peril))
                    {
                        Country = "FR",
                        Group = group,
                        Amount = 10_000,
                        Weight = 1,
                    },
                ],
                rules: RuleSet.Named(rules)
            ).NonLife.Net,
            1e-9
        );

    [Theory]
    [InlineData("current", 0, 0, 0)]
    [InlineData("current", 100, 0, 6)]
    [InlineData("current", 160_000, 0, 20)]
    [InlineData("current", 16_000, 100_000, 10)] // 16,000 + 5,000 + 19,000 = 200^2.
    [InlineData("2027", 160_000, 0, 27)]
    public void Motor_grows_with_the_root_of_the_fleet(string rules, double unlimited, double limited, double charge) =>
        Assert.Equal(
            charge,
            Charge(
                [new(Peril.Motor) { Count = unlimited }, new(Peril.Motor) { Count = limited, Limit = 24 }],
                rules: RuleSet.Named(rules)
            ).NonLife.Net,
            1e-9
        );

    [Fact]
    public void The_largest_risk_is_judged_net_since_2019()
    {
        CatastropheExposure[] rows =
        [
            new(Peril.Fire, 0) { Amount = 100 },
            new(Peril.Fire, 1) { Amount = 25, Name = "Mill" },
            new(Peril.Fire, 1) { Amount = 15, Name = "mill" },
        ];
        var onFirstSegment = new Layer(LossKind.SingleRisk, 5, 1000, Segment: 0);

        Assert.Equal((100, 40), GrossAndNet(Charge(rows, onFirstSegment)[Peril.Fire]));
        Assert.Equal((100, 5), GrossAndNet(Charge(rows, onFirstSegment, RuleSet.Of2015)[Peril.Fire]));
    }

    [Fact]
    public void Liability_losses_reach_reinsurance_as_equal_claims()
    {
        // Malpractice: 80 / (1.15 x 10) gives 7 claims, 2 kept of each. Directors: one unlimited claim of 1.6 x 10.
        CatastropheExposure[] rows =
        [
            new(Peril.Liability)
            {
                Group = "professional malpractice",
                Amount = 80,
                Limit = 10,
            },
            new(Peril.Liability) { Group = "directors_officers", Amount = 10 },
        ];

        var charge = Charge(rows, new Layer(LossKind.SingleRisk, 2, 1000))[Peril.Liability];

        Assert.Equal(Math.Sqrt(6400 + 256 + 1280), charge.Gross, 1e-9);
        Assert.Equal(Math.Sqrt(196 + 4 + 28), charge.Net, 1e-9);
    }

    [Fact]
    public void Non_life_perils_aggregate_and_allocate_to_segments()
    {
        CatastropheExposure[] rows =
        [
            new(Peril.Earthquake, 0)
            {
                Country = "FR",
                Amount = 10_000,
                Weight = 1,
            },
            new(Peril.NpProperty, 1) { Amount = 4 },
            new(Peril.Vessel, 2) { Amount = 3 },
            new(Peril.Platform, 2) { Amount = 4 },
            new(Peril.Aviation, 2) { Amount = 7 },
            new(Peril.CreditDefault, 3) { Amount = 10 },
            new(Peril.CreditDefault, 3) { Amount = 50 },
            new(Peril.CreditDefault, 3) { Amount = 30 },
            new(Peril.CreditRecession, 3) { Amount = 6 },
            new(Peril.Other, 2) { Group = "transport", Amount = 1 },
            new(Peril.Other, 2) { Group = "np_transport", Amount = 2 },
            new(Peril.Other, 0) { Group = "miscellaneous", Amount = 20 },
        ];

        var result = Charge(rows);

        // (6 + 10)^2, man-made 5^2 + 7^2 + 10^2, other 6^2 + 8^2.
        var total = Math.Sqrt(256 + 174 + 100);
        Assert.Equal(total, result.NonLife.Net, 1e-9);
        Assert.Equal(total, Enumerable.Range(0, 10).Sum(result.NonLife.NetOf), 1e-9);
        Assert.Equal(100 / total, result.NonLife.NetOf(3), 1e-9);
        var charges = default(Charges);
        charges.SetCatastrophe(result);
        double Assembled(ChargeOverrides overrides) =>
            ScrAssembly.Assemble(charges, new(RuleSet.Current) { Overrides = overrides })[
                Actuarial.Solvency.Capital.Charge.NonLifeCatastrophe
            ];
        Assert.Equal(total, Assembled(ChargeOverrides.None), 1e-9);
        Assert.Equal(
            Math.Sqrt(256 + 174),
            Assembled(ChargeOverrides.Replacing([new(Actuarial.Solvency.Capital.Charge.OtherCatastrophe, 0)])),
            1e-9
        );
        Assert.Equal(0, result.Health.Net);
    }

    [Fact]
    public void Health_has_three_independent_scenarios()
    {
        CatastropheExposure[] rows =
        [
            new(Peril.MassAccident)
            {
                Country = "FR",
                Group = "death",
                Amount = 60_000,
            },
            new(Peril.MassAccident)
            {
                Country = "UK",
                Group = "disability_12_months",
                Amount = 0.1,
                Count = 400_000,
            },
            new(Peril.AccidentConcentration)
            {
                Country = "FR",
                Group = "death",
                Amount = 0.1,
                Count = 500,
            },
            new(Peril.AccidentConcentration)
            {
                Country = "FR",
                Group = "permanent_disability",
                Amount = 0.2,
                Count = 500,
            },
            new(Peril.Pandemic) { Group = "income_protection", Amount = 20_000 },
            new(Peril.Pandemic)
            {
                Group = "hospital",
                Amount = 0.005,
                Count = 100_000,
            },
            new(Peril.Pandemic)
            {
                Group = "consultation",
                Amount = 0.0001,
                Count = 100_000,
            },
        ];

        var result = Charge(rows);

        Assert.Equal(Math.Sqrt(9 + (3.3 * 3.3)), result[Peril.MassAccident].Net, 1e-9);
        Assert.Equal(5 + 3.5, result[Peril.AccidentConcentration].Net, 1e-9);
        Assert.Equal(1.5 + 2 + 0.8, result[Peril.Pandemic].Net, 1e-9);
        Assert.Equal(Math.Sqrt(19.89 + 72.25 + 18.49), result.Health.Net, 1e-9);
    }

    [Fact]
    public void Exposure_follows_its_segments_volume_down_to_a_book_in_run_off()
    {
        var risk = new CatastropheRisk(
            RuleSet.Current,
            [
                Storm("FR", 10_000) with
                {
                    Weight = 1,
                },
                new(Peril.Motor, 1) { Count = 40_000 },
                new(Peril.Fire, 1) { Amount = 1 },
            ],
            1e6
        );

        Assert.Equal(Math.Sqrt((7.2 * 7.2) + 400 + 16), risk.Charge([0.5, 4]).NonLife.Net, 1e-9);
        Assert.Equal((0, 0), GrossAndNet(risk.Charge([0, 0], new Layer(LossKind.Event, 1, 1)).NonLife));
        Assert.Throws<ArgumentException>(() => risk.Charge([1, double.NaN]));
    }

    [Fact]
    public void A_row_that_would_be_ignored_is_refused()
    {
        static string? Fault(CatastropheExposure row, RuleSet? rules = null) =>
            ExposureCheck.Fault(rules ?? RuleSet.Current, row, Zones)?.Cause;

        Assert.Contains("no windstorm factor for 'IT'", Fault(Storm("IT", 1)));
        Assert.Contains("no windstorm zone 9", Fault(Storm("FR", 1) with { Zone = 9 }));
        Assert.Contains("No table", Fault(Storm("DE", 1) with { Zone = 9 }));
        Assert.Contains("not a group", Fault(Storm("FR", 1) with { Group = "motor" }));
        Assert.Contains("does not use its count", Fault(Storm("FR", 1) with { Count = 2 }));
        Assert.Contains("holds -1", Fault(Storm("FR", -1)));
        Assert.Contains("has no count", Fault(new(Peril.Motor) { Amount = 5 }));
        Assert.Contains("has no group", Fault(new(Peril.Liability) { Amount = 5 }));

        Assert.Contains("Row 1", Assert.Throws<ArgumentException>(() => Charge([Storm("IT", 1)])).Message);
    }

    [Fact]
    public void A_country_that_2027_adds_is_charged_from_then_and_remarked_on_before()
    {
        CatastropheExposure[] rows =
        [
            new(Peril.Flood)
            {
                Country = "NL",
                Amount = 100_000,
                Weight = 1,
            },
        ];

        Assert.Equal(1.1 * 35, Charge(rows, rules: RuleSet.Of2027).NonLife.Net, 1e-9);
        Assert.Equal(0, Charge(rows).NonLife.Net);
        Assert.Equal(
            "The current rules put no flood charge on NL",
            ExposureCheck.Remark(RuleSet.Current, rows[0], Zones)
        );
    }

    private static CatastropheExposure Storm(string country, double sumInsured) =>
        new(Peril.Windstorm) { Country = country, Amount = sumInsured };

    private static (double, double) GrossAndNet(CatastropheCharge charge) =>
        (Math.Round(charge.Gross, 9), Math.Round(charge.Net, 9));

    private static CatastropheResult Charge(
        CatastropheExposure[] rows,
        ICatastropheCover? cover = null,
        RuleSet? rules = null
    ) => new CatastropheRisk(rules ?? RuleSet.Current, rows, 1e6, Zones).Charge(cover);

    private sealed record Layer(
        LossKind Kind,
        double Retention,
        double Size,
        double ReinstatementRate = 0,
        int Segment = 0
    ) : ICatastropheCover
    {
        public double NetLoss(ReadOnlySpan<CatastropheLoss> losses, LayerAccount account) =>
            losses
                .ToArray()
                .Sum(loss =>
                    loss.Count
                    * (
                        loss.Gross
                        - (
                            loss.Kind == Kind
                                ? (1 - ReinstatementRate)
                                    * Math.Clamp((loss.Gross * loss.Shares[Segment]) - Retention, 0, Size)
                                : 0
                        )
                    )
                );
    }
}
