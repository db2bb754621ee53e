namespace Projection.EndToEnd.Tests;

/// <summary>Catastrophe charges across countries and perils, through the <c>scr</c> command.</summary>
public sealed class ScrCatastropheTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task One_layer_meets_one_earthquake_in_two_countries()
    {
        var run = await RunAsync(
            """
            catastrophe:
              - {peril: earthquake, country: IT, weight: 1, amount: 100000}
              - {peril: earthquake, country: DE, weight: 1, amount: 770000}
            catastrophe_covers:
              - {type: per_event, retention: 10, limit: 760, reinstatements: 0}
            """
        );

        Assert.Equal(double.Hypot(770, 770) - 760, run.Value("scr_non_life_earthquake"), 1e-6);
    }

    [Theory]
    [InlineData(0, 690)]
    [InlineData(1, 1380)]
    public async Task Three_perils_recover_no_more_than_the_layer_can_pay(int reinstatements, double capacity)
    {
        var run = await RunAsync(
            $$"""
            catastrophe:
              - {peril: windstorm, country: DE, weight: 1, amount: 1000000}
              - {peril: flood, country: DE, weight: 1, amount: 350000}
              - {peril: hail, country: DE, weight: 1, amount: 3500000}
            catastrophe_covers:
              - {type: per_event, retention: 10, limit: 690, reinstatements: {{reinstatements}}}
            """
        );
        string[] perils = ["windstorm", "flood", "hail"];

        Assert.Equal(
            capacity,
            perils.Sum(peril => run.Value($"gross_{peril}") - run.Value($"scr_non_life_{peril}")),
            1e-6
        );
        Assert.True(run.Value("scr_non_life_natural") >= 1415.66 - capacity);
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(300, 5300)]
    public async Task A_vessel_is_small_by_the_value_of_its_hull(int hull, double charge)
    {
        var run = await RunAsync(
            $$"""
            unit: thousand
            catastrophe:
              - {peril: vessel, name: Boat, amount: {{hull}}, group: hull}
              - {peril: vessel, name: Boat, amount: 5000, group: liability}
            """
        );

        Assert.Equal(charge, run.Value("scr_non_life"), 1e-9);
    }

    [Fact]
    public async Task A_European_premium_leaves_the_diversification_of_the_others()
    {
        var run = await RunAsync(
            """
            catastrophe:
              - {peril: windstorm, group: premium, region: eastern_asia, amount: 100}
              - {peril: windstorm, group: premium, region: oceania, amount: 100}
              - {peril: windstorm, group: premium, region: eastern_europe, amount: 1}
            """
        );

        Assert.Equal(1.75 * ((0.5 * 0.5) + 0.5) * 201, run.Value("scr_non_life_windstorm"), 1e-9);
    }

    [Fact]
    public async Task A_country_that_2027_adds_has_its_highest_zone_weight() =>
        Assert.Equal(
            1.1 * 0.00035 * 6.9 * 1e6,
            (await RunAsync("rules: 2027\ncatastrophe:\n  - {peril: flood, country: NL, amount: 1000000}")).Value(
                "scr_non_life_flood"
            ),
            1e-6
        );

    [Fact]
    public async Task Monaco_counts_as_France() =>
        Assert.Equal(
            1.2 * 0.0012 * 1e6,
            (await RunAsync("catastrophe:\n  - {peril: windstorm, country: MC, weight: 1, amount: 1000000}")).Value(
                "scr_non_life_windstorm"
            ),
            1e-6
        );

    private async Task<ToolRun> RunAsync(string yaml) =>
        (await ToolRun.Of("scr", folder.Write("scr.yaml", yaml), "--format", "csv")).Succeeded();
}
