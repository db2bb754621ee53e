using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using static Projection.Actuarial.Solvency.Market.AssetClass;

namespace Projection.Actuarial.Tests.Solvency.Market;

public class MarketRiskTests
{
    private const double Exact = 1e-10;

    [Fact]
    public void The_matrix_follows_the_scenario_that_bites()
    {
        var example = Repository.Case("solvency2/market.json", "market-aggregation");
        double In(string name) => (double)example["inputs"]![name]!;
        double Expected(string name) => (double)example["expected"]![name]!;
        var tie = new MarketCharges(
            In("interest"),
            In("interest"),
            In("equity"),
            In("property"),
            In("spread"),
            In("concentration"),
            In("currency")
        );
        Assert.Equal(Expected("up"), MarketRisk.Aggregate(tie with { InterestDown = 0 }, RuleSet.Current), 1e-5);
        Assert.Equal(Expected("down"), MarketRisk.Aggregate(tie, RuleSet.Current), 1e-5);
        Assert.Equal(Expected("down_2027"), MarketRisk.Aggregate(tie, RuleSet.Of2027), 1e-5);
        Assert.Equal(InterestDirection.Down, (tie with { InterestUp = 0, InterestDown = -5 }).Direction);
    }

    [Fact]
    public void A_five_year_plan_aggregates_to_its_published_market_charge()
    {
        var example = Repository.Case("solvency2/market.json", "market-scr");
        Assert.All(example["expected"]!["market"].Numbers(), (expected, year) =>
        {
            double In(string name) => example["inputs"]![name].Numbers()[year];
            Assert.Equal(
                expected,
                MarketRisk.Aggregate(
                    new(In("interest"), 0, In("equity"), In("property"), In("spread"), In("concentration"), 0),
                    RuleSet.Current
                ),
                0.15
            );
        });
    }

    [Fact]
    public void A_gain_in_one_currency_offsets_no_loss_in_another()
    {
        var charges = MarketRisk.Charges([], "EUR", 0, RuleSet.Current, [new(-30, 25), new(28, -20), new(4, -3)]);
        Assert.Equal((32, 25, InterestDirection.Up), (charges.InterestUp, charges.InterestDown, charges.Direction));
    }

    [Theory]
    [InlineData("CorporateBond", "A", 0.25, 0.014)]
    [InlineData("CorporateBond", "BBB", 7, 0.125 + 2 * 0.015)]
    [InlineData("CorporateBond", "BB", 20, 0.44 + 5 * 0.005)]
    [InlineData("CorporateBond", "BB", 21, 0.466 + 0.005)]
    [InlineData("CorporateBond", "CCC", 100, 1)]
    [InlineData("CorporateBond", "unrated", 12, 0.235 + 2 * 0.012)]
    [InlineData("Deposit", "AA", 2, 0.022)]
    [InlineData("GovernmentBond", "BB", 10, 0)]
    [InlineData("IndexLinkedBond", "BBB", 10, 0)]
    [InlineData("Mortgage", "unrated", 10, 0)]
    [InlineData("OtherSovereignBond", "AA", 10, 0)]
    [InlineData("OtherSovereignBond", "A", 10, 0.055 + 5 * 0.006)]
    [InlineData("CoveredBond", "AAA", 6, 0.035 + 0.005)]
    [InlineData("CoveredBond", "A", 6, 0.07 + 0.007)]
    [InlineData("InfrastructureBond", "unrated", 8, 0.0835 + 3 * 0.01)]
    [InlineData("InfrastructureBond", "BB", 4, 0.18)]
    [InlineData("InfrastructureCorporateBond", "A", 4, 0.042)]
    [InlineData("StsSeniorSecuritisation", "AA", 3, 0.036)]
    [InlineData("SeniorSecuritisation", "AAA", 3, 0.375)]
    [InlineData("NonSeniorSecuritisation", "unrated", 1, 1)]
    [InlineData("Resecuritisation", "AA", 2, 0.8)]
    public void The_spread_stress_follows_class_rating_and_duration(
        string kind,
        string rating,
        double duration,
        double stress
    ) =>
        Assert.Equal(
            200 * stress,
            Of(
                new MarketExposure(Enum.Parse<AssetClass>(kind), 200)
                {
                    Rating = Ratings.Parse(rating)!.Value,
                    Duration = duration,
                }
            ).Spread,
            Exact
        );

    [Fact]
    public void Securitisations_bear_less_from_2027()
    {
        var spread = RuleSet.Of2027.Block<SpreadRisk>();
        Assert.Equal(0.081, spread.Stress(SeniorSecuritisation, Rating.Aaa, 3), Exact);
        Assert.Equal(0.222, spread.Stress(NonSeniorSecuritisation, Rating.Aaa, 3), Exact);
        Assert.Equal(0.027, spread.Stress(StsSeniorSecuritisation, Rating.Aa, 3), Exact);
    }

    [Fact]
    public void An_unrated_bond_is_helped_by_collateral_or_by_its_issuers_solvency()
    {
        var bond = new MarketExposure(CorporateBond, 100) { Duration = 4 };
        Assert.Equal(6, Of(bond with { Collateral = 120 }).Spread, Exact);
        Assert.Equal((12 + 5) / 2.0, Of(bond with { Collateral = 95 }).Spread, Exact);
        Assert.Equal(12, Of(bond with { Collateral = 80 }).Spread, Exact);
        Assert.Equal((10 + 5.6) / 2, Of(bond with { SolvencyRatio = (1.22 + 1.75) / 2 }).Spread, Exact);
        Assert.Equal(18 - 8 * 5 / 27.0, Of(bond with { IsBank = true }).Spread, Exact);
        Assert.Equal(7, Of(bond with { SpreadStress = 0.07 }).Spread, Exact);
    }

    [Fact]
    public void An_exposure_whose_charge_cannot_be_computed_is_refused()
    {
        Assert.Contains(
            "needs a duration",
            Assert.Throws<ArgumentException>(() => Of(new MarketExposure(CorporateBond, 1))).Message
        );
        Assert.Contains(
            "'GPB'",
            Assert.Throws<ArgumentException>(() => Of(new MarketExposure(Cash, 1) { Currency = "GPB" })).Message
        );
    }

    [Fact]
    public void Equity_types_take_their_share_of_the_symmetric_adjustment()
    {
        MarketExposure[] held =
        [
            new(EquityType1, 100),
            new(StrategicEquityType1, 50),
            new(EquityType2, 40),
            new(InfrastructureEquity, 20),
            new(InfrastructureCorporateEquity, 10),
            new(LongTermEquityType2, 30),
        ];
        var type1 = 100 * 0.44 + 50 * 0.22;
        var rest = 40 * 0.54 + 20 * 0.3385 + 10 * 0.406 + 30 * 0.22;
        Assert.Equal(
            Math.Sqrt(type1 * type1 + 1.5 * type1 * rest + rest * rest),
            MarketRisk.Charges(held, "EUR", 0.05, RuleSet.Current).Equity,
            Exact
        );
    }

    [Fact]
    public void The_symmetric_adjustment_compares_the_index_with_its_three_year_mean()
    {
        var index = EquityIndex.FromHistory([70, 100, 110, 120, 130]);
        Assert.Equal(0.5 * (130 / 115.0 - 1.08), index.SymmetricAdjustment(RuleSet.Current), Exact);
        Assert.Equal(-0.10, index.Next(-0.4).SymmetricAdjustment(RuleSet.Current));
        Assert.Equal(-0.13, index.Next(-0.4).SymmetricAdjustment(RuleSet.Of2027));
        Assert.Equal(0.0286, EquityIndex.Implying(0.0286, RuleSet.Current).SymmetricAdjustment(RuleSet.Current), Exact);
    }

    [Fact]
    public void A_mean_credit_step_of_exactly_three_is_not_rounded_up()
    {
        // In floating point the weighted mean of these lines is a hair above 3.
        MarketExposure[] lines =
        [
            Bond("Alpha", 0.1, Rating.Bbb),
            Bond("ALPHA ", 0.2, Rating.Bbb),
            Bond("alpha", 0.4, Rating.Bbb),
        ];
        Assert.Equal(0.27 * 0.7 * 0.985, Of(lines).Concentration, Exact);
        Assert.Equal(
            0.27 * (100 - 15),
            Of(Bond("Alpha", 50, Rating.A), Bond("Alpha", 50, Rating.Bb), new(GovernmentBond, 900)).Concentration,
            Exact
        );
        Assert.Equal(
            0.73 * (100 - 15),
            Of(Bond("Alpha", 49, Rating.A), Bond("Alpha", 51, Rating.Bb), new(GovernmentBond, 900)).Concentration,
            Exact
        );
    }

    [Fact]
    public void Ninety_per_cent_in_one_states_bonds_is_no_concentration_but_counts_in_the_assets()
    {
        var charges = Of(
            Bond("France", 900, Rating.Aa) with
            {
                Class = GovernmentBond,
            },
            Bond("Alpha", 100, Rating.A),
            new(Cash, 500) { Issuer = "Alpha" },
            new(Mortgage, 200)
        );
        Assert.Equal(0.21 * (100 - 30), charges.Concentration, Exact);
        Assert.Equal(100 * 0.014 * 3, charges.Spread, Exact);
    }

    [Fact]
    public void Names_add_in_quadrature_each_with_its_own_threshold()
    {
        var charges = Of(
            Bond("Bank", 200, Rating.Aaa) with
            {
                Class = CoveredBond,
            },
            Bond("Bank", 50, Rating.A),
            Bond("Japan", 130, Rating.A) with
            {
                Class = OtherSovereignBond,
            },
            new(Property, 160) { Issuer = "Head office" },
            new(EquityType2, 25) { Issuer = "Start-up" },
            Bond("Insurer", 40, Rating.Unrated) with
            {
                SolvencyRatio = 2,
            },
            new(EquityType1, 395)
        );
        double[] names = [0.12 * 50, 0.21 * 20, 0.12 * 100, 0.12 * 60, 0.73 * 10, 0.12 * 10];
        Assert.Equal(Math.Sqrt(names.Sum(name => name * name)), charges.Concentration, Exact);
        Assert.Equal(40, charges.Property, Exact);
    }

    [Fact]
    public void Each_foreign_currency_is_charged_on_its_net_position()
    {
        MarketExposure[] held =
        [
            new(Cash, 100) { Currency = "gbp" },
            new(EquityType1, 80) { Currency = "USD" },
            new(Cash, 1000) { Currency = "DKK" },
            new(Cash, 500) { Currency = "EUR" },
        ];
        var charges = MarketRisk.Charges(
            held,
            "EUR",
            0,
            RuleSet.Current,
            liabilities: [new("USD", 120), new("CHF", 8)]
        );
        Assert.Equal(25 + 10 + 3.9 + 2, charges.Currency, Exact);
        Assert.Equal(3.9, MarketRisk.Currency(1000, "EUR", "DKK", RuleSet.Current), Exact);
        Assert.Equal(250, MarketRisk.Currency(1000, "DKK", "SEK", RuleSet.Current), Exact);
    }

    private static MarketExposure Bond(string issuer, double value, Rating rating) =>
        new(CorporateBond, value)
        {
            Issuer = issuer,
            Rating = rating,
            Duration = 3,
        };

    private static MarketCharges Of(params MarketExposure[] exposures) =>
        MarketRisk.Charges(exposures, "EUR", 0, RuleSet.Current);
}
