namespace Projection.EndToEnd.Tests;

public sealed class ScrCommandTests : IDisposable
{
    private const string Templates = "solvency2/published-templates.json";
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Insurers =>
        [.. Repository.Reference(Templates)["cases"]!.AsArray().Select(entry => (string)entry!["id"]!)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Insurers))]
    public async Task Published_templates_are_reproduced(string insurer)
    {
        var reference = Repository.Case(Templates, insurer);

        var run = (
            await ToolRun.Of("scr", folder.Write("inputs.json", reference["inputs"]!.ToJsonString()), "--format", "csv")
        ).Succeeded();

        Assert.Empty(run.Error);
        Assert.All(reference["expected"]!.AsObject(), figure =>
            Assert.Equal((double)figure.Value!, run.Value(figure.Key), (double)reference["tolerance"]!)
        );
    }

    [Theory]
    [InlineData("", 8.5)]
    [InlineData("valuation_date: 2027-01-29", 8.5)]
    [InlineData("valuation_date: 2027-12-31", 6)]
    [InlineData("valuation_date: 2027-12-31\nrules: current", 8.5)]
    [InlineData("rules: current", 6, "--rules", "2027")]
    [InlineData("parameters: {mcr.lines.assistance.premiums: 10%}", 10)]
    public async Task The_option_then_the_file_then_the_date_choose_the_rules(
        string keys,
        double linear,
        params string[] options
    )
    {
        var run = await Run(
            $"{keys}\nmodules: {{non_life: 30}}\nmcr_absolute_floor: 0\nmcr_non_life: {{assistance: {{net_written_premium: 100}}}}",
            options
        );

        Assert.Equal(linear, run.Succeeded().Value("mcr_linear"), 1e-9);
    }

    [Fact]
    public async Task An_entered_charge_replaces_the_computed_one_and_is_marked()
    {
        var run = (
            await Run(
                """
                lines: [{line: other_motor, premium: 1000, future_profit: 50}]
                catastrophe: [{peril: fire, amount: 500}, {peril: aviation, amount: 40}]
                modules: {non_life: {fire: 30, natural: 120}, health: {medical_up: 3, income_protection: 4, mass_lapse: 24}}
                """
            )
        ).Succeeded();

        Assert.Equal(130, run.Value("scr_non_life_catastrophe"), 1e-9);
        Assert.Equal(Math.Sqrt((240 * 240) + (130 * 130) + (0.5 * 240 * 130) + 400), run.Value("scr_non_life"), 1e-9);
        Assert.Equal(25, run.Value("scr_health"), 1e-9);
        Assert.Equal(1, run.Value("scr_non_life_fire_entered"));
        Assert.DoesNotContain("aviation_entered", run.Out);
        Assert.Contains("count as 0: market, default, life, operational", run.Error);
    }

    [Theory]
    [InlineData("interest_up: 30, interest_down: 10", 2500)]
    [InlineData("interest_up: 10, interest_down: 30", 3700)]
    public async Task The_interest_scenario_that_bites_chooses_the_market_matrix(string interest, double square) =>
        Assert.Equal(
            Math.Sqrt(square),
            (await Run($"modules: {{market: {{{interest}, equity: 40}}}}")).Succeeded().Value("scr_market"),
            1e-9
        );

    [Fact]
    public async Task Cash_flows_give_interest_risk_and_a_sterling_account_both_currency_and_default_risk()
    {
        var run = (
            await Run(
                """
                investments: [{class: cash, market_value: 1000, currency: GBP, rating: A}]
                foreign_liabilities: {GBP: 200}
                curves: {rates: [{maturity: 1, rate: 2%}, {maturity: 2, rate: 2%}]}
                cash_flows: [{time: 1, assets: 100, liabilities: 1100}]
                """
            )
        ).Succeeded();

        Assert.Equal((1000 / 1.005) - (1000 / 1.02), run.Value("scr_market_interest"), 1e-9);
        Assert.Equal(0, run.Value("interest_up_bites"));
        Assert.Equal(200, run.Value("scr_market_currency"), 1e-9);
        Assert.Equal(3000 * Math.Sqrt(0.0005 * 0.9995), run.Value("scr_default"), 1e-9);
    }

    [Fact]
    public async Task Counterparties_of_one_name_are_merged()
    {
        var run = await Run(
            """
            counterparties:
              - {kind: reinsurance, name: Re One, rating: A, value: 1000, risk_mitigation: 400, collateral: 200}
              - {kind: cash, name: re one, rating: A2, value: 500}
              - {kind: mortgage, value: 100, collateral: 100}
              - {kind: overdue_receivable, value: 10}
            """
        );

        Assert.Equal(3000 * Math.Sqrt(0.0005 * 0.9995), run.Succeeded().Value("scr_default_type1"), 1e-9);
        Assert.Equal(3 + 9, run.Value("scr_default_type2"), 1e-9);
    }

    [Theory]
    [InlineData(0, 0, 72 - 30)]
    [InlineData(1, 0, 72 - 30 - 2)]
    [InlineData(1, 6, 72 - 30 - 2 + 6)]
    public async Task A_second_storm_is_covered_only_if_the_layer_is_reinstated(
        int reinstatements,
        double premium,
        double net
    )
    {
        // Half of 120 + 24 is the worse sequence: the first event uses the whole layer, and the second 2 of it.
        var run = await Run(
            $$"""
            catastrophe: [{peril: windstorm, country: FR, weight: 1, amount: 100000}]
            catastrophe_covers:
              - {type: quota_share, share: 50%}
              - {type: per_event, perils: windstorm, retention: 10, limit: 30, reinstatements: {{reinstatements}}, reinstatement_premium: {{premium}}}
              - {type: per_event, retention: 0, limit: 99, reinstatements: 1, perils: [flood, hail]}
            """
        );

        Assert.Equal(net, run.Succeeded().Value("scr_non_life"), 1e-9);
        Assert.Equal(144, run.Value("gross_windstorm"), 1e-9);
    }

    [Fact]
    public async Task The_published_zone_tables_are_read_as_they_stand()
    {
        var run = await Run(
            $$"""
            zone_tables: '{{Repository.PublicData("eiopa/natcat-zones")}}'
            catastrophe:
              - {peril: windstorm, country: FR, zone: 1, amount: 25000}
              - {peril: windstorm, country: FR, zone: 2, amount: 25000}
              - {peril: earthquake, country: HR, zone: 2, amount: 1000}
            """
        );

        Assert.Equal(1.2 * Math.Sqrt(900 + 3600 + 1800), run.Succeeded().Value("scr_non_life_windstorm"), 1e-9);
        Assert.Equal(16 * 1.3, run.Value("scr_non_life_earthquake"), 1e-9);
    }

    [Theory]
    [InlineData("market: {scr_equity: 100}", "scr_market_equity")]
    [InlineData("market: {scr_market_equity: 100}", "scr_market_equity")]
    [InlineData("non_life: {natural_catastrophe: 100}", "scr_non_life_natural")]
    [InlineData("health: {scr_health_lapse: 100}", "scr_health_nslt_lapse")]
    public async Task A_charge_is_entered_under_either_of_its_names(string entered, string result)
    {
        var run = (await Run($"modules: {{{entered}}}")).Succeeded();
        Assert.Equal((100, 100), (run.Value(result), run.Value("bscr")));
    }

    [Fact]
    public async Task A_charge_that_is_entered_under_both_names_is_refused() =>
        (await Run("modules: {market: {equity: 1, scr_equity: 2}}")).Refused("are the same charge");

    [Fact]
    public async Task The_column_of_zones_is_found_by_its_name()
    {
        folder.Write("weights-earthquake.csv", "FR,Zone\n2,1\n1,2\n5,3\n");

        var run = await Run("zone_tables: .\ncatastrophe: [{peril: earthquake, country: FR, zone: 3, amount: 10000}]");

        Assert.Equal(30, run.Succeeded().Value("scr_non_life"), 1e-9);
    }

    [Fact]
    public async Task A_zone_matrix_that_is_not_symmetric_is_refused_at_its_cell()
    {
        folder.Write("weights-flood.csv", "zone,FR\n1,1\n2,1\n");
        folder.Write("correlation-flood-FR.csv", "zone,1,2\n1,1,0.5\n2,0.25,1\n");

        (await Run("zone_tables: .\nmodules: {life: 1}")).Refused("correlation-flood-FR.csv, line 3", "symmetric");
    }

    [Fact]
    public async Task A_groups_scr_is_at_least_its_minimum() =>
        Assert.Equal(70, (await Run("modules: {life: 50}\nsolo_mcr: [30, 40]")).Succeeded().Value("scr"));

    [Fact]
    public async Task A_figure_exported_as_NaN_is_not_dropped_in_silence()
    {
        folder.Write("lines.csv", "line,premium,reserve\nmotor_liability,1000,NaN\n");

        var run = (await Run("lines: lines.csv", "--rules", "2027")).Succeeded();

        Assert.Equal(300, run.Value("scr_non_life"), 1e-9);
        Assert.Contains("'NaN' in this column", run.Error);
        Assert.Contains("not applied to motor_liability", run.Error);
    }

    [Fact]
    public async Task Every_bad_row_of_a_table_is_named()
    {
        folder.Write("lines.csv", "line,region,premium,reserv\nmotor,western_europe,1,1\nassistance,Atlantis,-5,1\n");

        (await Run("lines: lines.csv")).Refused(
            "line 1",
            "The nearest is 'reserve'",
            "line 2",
            "'motor' is not a known line",
            "line 3",
            "'Atlantis'",
            "cannot be -5"
        );
    }

    [Theory]
    [InlineData("name: Empty", "no charge and no exposure")]
    [InlineData("[1, 2]", "not a set of keys")]
    [InlineData("modules: {nonlif: 1}", "The nearest is 'non_life'")]
    [InlineData("modules: {life: -1}", "cannot be -1")]
    [InlineData("modules: {life: 1e200}", "larger unit")]
    [InlineData("modules: {market: {interest: 1}}", "'interest_up' and 'interest_down'")]
    [InlineData("modules: {non_life: {natural: 1, flood: 1}}", "'flood' is part of 'natural'")]
    [InlineData("modules: {life: 9}\nlac_deferred_taxes: 2", "zero or negative")]
    [InlineData("modules: {life: 9}\nlac_deferred_taxes: -20", "absorb 20 of a loss of only 9")]
    [InlineData("lac_deferred_taxes: {tax_rate: 25}", "a fraction")]
    [InlineData("operational: {non_life_premium: 5}", "'previous_non_life_premium' is missing")]
    [InlineData("ring_fenced_funds: [a]", "ring-fenced funds are not supported")]
    [InlineData("parameters: {property.shok: 0.2}", "The nearest is 'property.shock'")]
    [InlineData("mcr_life: {other: 1}", "no absolute floor")]
    [InlineData("mcr_life: {other: 1}\nundertaking: life", "no 'unit'")]
    [InlineData("catastrophe: [{peril: motor, count: 1}]\nunit: 1\ncurrency: SEK", "no 'euro_rate'")]
    [InlineData("catastrophe: [{peril: hail, country: PT, amount: 1}]", "no hail factor for 'PT'")]
    [InlineData("counterparties: [{kind: cash, value: 1, rating: AAAA}]", "'AAAA' is not a rating")]
    [InlineData("counterparties: [{kind: reinsurance, value: 1}]", "'risk_mitigation' is missing")]
    [InlineData("counterparties: [{kind: cash, value: 1, collateral: 1}]", "does not apply to cash")]
    [InlineData("investments: [{class: cash, market_value: 1, currency: EURO}]", "'EURO' is not a currency")]
    [InlineData("investments: [{class: government_bond, market_value: 1}]", "nothing gives its interest risk")]
    [InlineData("cash_flows: [{time: 1, assets: 1}]", "no curve")]
    [InlineData("cash_flows: [{time: 9, assets: 1}]\ncurves: {rates: [{maturity: 1, rate: 2%}]}", "line 2")]
    [InlineData(
        "catastrophe_covers: [{type: per_risk, retention: 1, limit: 5}, {type: per_risk, retention: 3, limit: 5}]",
        "overlaps"
    )]
    public async Task Bad_input_is_refused_with_its_cause(string input, string cause) =>
        (await Run(input)).Refused("scr.yaml", cause);

    [Fact]
    public async Task The_example_gives_a_report_under_either_rule_set()
    {
        var page = folder.Write("scr.html", "");
        foreach (var rules in new[] { "current", "2027" })
        {
            var run = (
                await ToolRun.Of(
                    "scr",
                    Repository.File("examples/calculations/scr.yaml"),
                    "--rules",
                    rules,
                    "--report",
                    page
                )
            ).Succeeded();

            Assert.Contains($"{rules} rules", run.Out);
            Assert.Contains("entered: scr_life_longevity", run.Out);
            Assert.Contains(
                "Net of reinsurance",
                await File.ReadAllTextAsync(page, TestContext.Current.CancellationToken)
            );
        }
    }

    private Task<ToolRun> Run(string yaml, params string[] options) =>
        ToolRun.Of(["scr", folder.Write("scr.yaml", yaml), "--format", "csv", .. options]);
}
