namespace Projection.EndToEnd.Tests;

/// <summary>Exposures that the regulation treats apart, through the <c>scr</c> command.</summary>
public sealed class ScrSpecialExposureTests : IDisposable
{
    private const double Exact = 1e-6;
    private const string NoInterestRisk = "modules: {market: {interest_up: 0, interest_down: 0}}";
    private static readonly string[] RuleSets = ["2015", "current", "2027"];
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The assets are 1,000, and the bank's ordinary bond is 10 over its threshold at step 2.</summary>
    [Theory]
    [InlineData("AA", 200, 0.12 * (200 - 150))]
    [InlineData("A", 30, 0)]
    [InlineData("A", 200, 0.21 * (200 - 30))]
    [InlineData("BBB", 200, 0.27 * (200 - 15))]
    [InlineData("unrated", 200, 0.73 * (200 - 15))]
    public async Task Covered_bonds_are_a_name_apart_at_every_step(string rating, int value, double onCovered)
    {
        var input = $$"""
            investments:
              - {class: government_bond, market_value: {{960 - value}}, duration: 5}
              - {class: covered_bond, issuer: Bank, rating: {{rating}}, market_value: {{value}}, duration: 5}
              - {class: corporate_bond, issuer: Bank, rating: A, market_value: 40, duration: 5}
            {{NoInterestRisk}}
            """;

        await UnderEveryRuleSet(input, "scr_market_concentration", double.Hypot(onCovered, 0.21 * 10));
    }

    [Fact]
    public async Task A_weak_covered_bond_leaves_the_strong_ones_their_threshold()
    {
        var input = $$"""
            investments:
              - {class: government_bond, market_value: 800, duration: 5}
              - {class: covered_bond, issuer: Bank, rating: AAA, market_value: 150, duration: 5}
              - {class: covered_bond, issuer: Bank, rating: A, market_value: 50, duration: 5}
            {{NoInterestRisk}}
            """;

        await UnderEveryRuleSet(input, "scr_market_concentration", 0.21 * (50 - 30));
    }

    /// <summary>For one name, the sigma of Article 201 is LGD x sqrt(PD (1 - PD)).</summary>
    [Theory]
    [InlineData("cleared", "unrated", 180, 0.00002)]
    [InlineData("cleared", "BB", 180, 0.00002)]
    [InlineData("cleared_unprotected", "AAA", 160, 0.0001)]
    [InlineData("margined", "A", 900, 0.0005)]
    public async Task Only_a_cleared_derivative_has_a_probability_of_its_own(
        string type,
        string rating,
        double loss,
        double pd
    )
    {
        var input = $$"""
            counterparties:
              - {kind: derivative, derivative_type: {{type}}, rating: {{rating}}, value: 1000, risk_mitigation: 0}
            """;

        await UnderEveryRuleSet(input, "scr_default_type1", 3 * loss * Math.Sqrt(pd * (1 - pd)));
    }

    [Theory]
    [InlineData("encumbered: true", 900 - (0.9 * 800))]
    [InlineData("encumbered: true, collateral_outside_estate: true", 900 - 800)]
    [InlineData("encumbered: false", 500 - (0.5 * 800))]
    public async Task An_encumbered_reinsurers_collateral_counts_for_90_percent(string terms, double loss)
    {
        var input = $$"""
            counterparties:
              - {kind: reinsurance, rating: A, value: 1000, risk_mitigation: 0, collateral: 800, {{terms}}}
            """;

        await UnderEveryRuleSet(input, "default_type1_loss_given_default", loss);
    }

    /// <summary>Implementing Regulation (EU) 2015/2017, Article 2, then two pairs that it does not list.</summary>
    [Theory]
    [InlineData("DKK", "BGN", 22.4)]
    [InlineData("DKK", "XOF", 26.2)]
    [InlineData("DKK", "XAF", 24.0)]
    [InlineData("DKK", "KMF", 24.4)]
    [InlineData("BGN", "XOF", 40.6)]
    [InlineData("BGN", "XAF", 38.5)]
    [InlineData("BGN", "KMF", 38.9)]
    [InlineData("XOF", "XAF", 42.3)]
    [InlineData("XOF", "KMF", 42.7)]
    [InlineData("xaf", "kmf", 40.4)]
    [InlineData("XOF", "EUR", 21.8)]
    [InlineData("XOF", "USD", 250)]
    public async Task Two_currencies_have_one_shock_in_either_order(string one, string other, double charge)
    {
        foreach (var (home, foreign) in new[] { (one, other), (other, one) })
        {
            var run = await Run($"currency: {home}\nforeign_liabilities:\n  {foreign}: 1000");
            Assert.Equal(charge, run.Succeeded().Value("scr_market_currency"), Exact);
        }
    }

    [Fact]
    public async Task A_pair_of_currencies_is_overridden_in_either_order()
    {
        var run = await Run(
            "currency: XOF\nforeign_liabilities: {XAF: 1000}\nparameters: {currency.pegged_pairs.XAF.XOF: 5%}"
        );

        Assert.Equal(50, run.Succeeded().Value("scr_market_currency"), Exact);
    }

    /// <summary>Article 178(4) to (6), on a value of 100.</summary>
    [Theory]
    [InlineData("current", "non_senior", "A", 4, 4 * 4.6)]
    [InlineData("current", "non_senior", "AAA", 12, 22 + (2 * 1.6))]
    [InlineData("current", "non_senior", "BB", 8, 100)]
    [InlineData("current", "non_senior", "CCC", 0, 26.7)]
    [InlineData("current", "non_senior", "unrated", 4, 4 * 9.4)]
    [InlineData("current", "senior", "unrated", 4, 4 * 4.6)]
    [InlineData("2015", "senior", "unrated", 7, 23 + (2 * 2.5))]
    [InlineData("2027", "senior", "unrated", 22, 47 + (2 * 0.5))]
    [InlineData("2027", "non_senior", "A", 4, 4 * 4.0)]
    [InlineData("2027", "non_senior", "unrated", 4, 4 * 7.5)]
    public async Task Every_STS_position_has_a_table(
        string rules,
        string rank,
        string rating,
        int duration,
        double charge
    )
    {
        var input = $$"""
            investments:
              - {class: sts_{{rank}}_securitisation, rating: {{rating}}, market_value: 100, duration: {{duration}}}
            {{NoInterestRisk}}
            """;

        Assert.Equal(charge, (await Run(input, "--rules", rules)).Succeeded().Value("scr_market_spread"), Exact);
    }

    [Theory]
    [InlineData("solvency1.life.provisions", true)]
    [InlineData("Solvency1.Life.capital-at-risk-longer", true)]
    [InlineData("property.shock", false)]
    public async Task An_override_that_moves_nothing_is_warned_of(string path, bool isIdle)
    {
        var run = (await Run($"modules:\n  life: 1\nparameters:\n  {path}: 5%")).Succeeded();

        Assert.Equal(isIdle, run.Error.Contains($"'{path}' moves nothing", StringComparison.Ordinal));
    }

    private async Task UnderEveryRuleSet(string input, string measure, double expected)
    {
        foreach (var rules in RuleSets)
        {
            Assert.Equal(expected, (await Run(input, "--rules", rules)).Succeeded().Value(measure), Exact);
        }
    }

    private Task<ToolRun> Run(string yaml, params string[] options) =>
        ToolRun.Of(["scr", folder.Write("scr.yaml", yaml), "--format", "csv", .. options]);
}
