namespace Projection.EndToEnd.Tests.Journal;

public sealed class JournalCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public JournalCommandTests() =>
        scratch.Write(
            "m/model.yaml",
            """
            # The user's own comment.
            valuation_date: 2025-12-31
            horizon: 3
            unit: million
            entities:
              co:
                opening_equity: 1000
                risk_free_rate: 0
                scr_non_life_catastrophe: 0
                line_of_business: other_motor
                pattern: [0.5, 0.5]
                loss_ratio: [60%, 61%, 62%]
                segments:
                  motor: {opening_written_premium: 1000, written_premium: 1000}
                  home: {opening_written_premium: 200, written_premium: 200}
            tables:
              holdings:
                - {name: bank, class: cash, rating: AA, market_value: 1000}
            """
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task An_edit_is_recorded_with_its_author_and_computes_only_what_it_reaches()
    {
        var set = (
            await Tool(
                "set",
                "loss_ratio",
                "70%",
                "--node",
                "motor",
                "--years",
                "2027",
                "-m",
                "=Hail, twice",
                "--author",
                "Risk team",
                "--format",
                "csv"
            )
        ).Succeeded();
        Assert.Equal(
            (2, 2, 1),
            (set.Value(",,,model_version"), set.Value(",,,nodes_computed"), set.Value(",,,nodes_reused"))
        );
        Assert.True(set.Value("central,co,2027,coverage_ratio_change") < 0);

        Assert.Equal(
            0,
            (await Tool("set", "loss_ratio", "0,7", "--node", "motor", "--years", "2027", "--format", "csv"))
                .Succeeded()
                .Value(",,,edits")
        );
        Assert.Contains(
            "No coverage ratio changes.\nNodes: 0 computed",
            (await Tool("set", "loss_ratio", "0.6", "--node", "home", "--years", "2026")).Succeeded().Out
        );
        (await Tool("set", "loss_ratio", "65")).Refused("If you mean 65%");
        (await Tool("set", "pattern", "0.5,0.4")).Refused("adds to 0.9");

        var history = (await Tool("history", "--format", "csv")).Succeeded().Out.TrimEnd().Split('\n');
        Assert.Equal(["version", "1", "2", "3"], history.Select(line => line.Split(',')[0]));
        Assert.EndsWith(
            "Z,Risk team,edit,\"'=Hail, twice\",,AssumptionSet,loss_ratio of co/motor in 2027: not stated → 70%",
            history[2]
        );
    }

    [Fact]
    public async Task A_change_is_split_among_the_edits_with_nothing_left_over()
    {
        (await Tool("name", "board-2026")).Succeeded();
        (await Tool("set", "loss_ratio", "70%", "--node", "motor")).Succeeded();
        Rewrite(
            ("opening_equity: 1000", "opening_equity: 1100"),
            ("market_value: 1000", "market_value: 1100"),
            ("written_premium: 200}", "written_premium: 200, loss_ratio: 50%}")
        );
        Assert.Contains("have changed since", (await Tool("history")).Succeeded().Error);
        (await Tool("set", "horizon", "4")).Succeeded();

        // Without unearned premium, the claims of 2026 are the loss ratio of the year's written premium.
        var claims = (
            await Tool("diff", "board-2026", "4", "--measure", "claims_incurred", "--year", "2026", "--format", "csv")
        ).Succeeded();
        Assert.Equal(1000 * (0.7 - 0.6), claims.Value("1,2,central,co,2026,change"), 1e-9);
        Assert.Equal(200 * (0.5 - 0.6), claims.Value("2,3,central,co,2026,change"), 1e-9);
        Assert.Contains(
            "3,3,,,,edit,opening_equity of co: 1000 → 1100\n3,3,,,,edit,holding bank: market_value 1000 → 1100\n",
            claims.Out
        );

        foreach (var (from, to) in (List<(int, int)>)[(1, 4), (4, 1)])
        {
            var diff = (await Tool("diff", $"{from}", $"{to}", "--year", "2028", "--format", "csv")).Succeeded();
            var changes = diff
                .Out.Split('\n')
                .Where(line => line.Contains(",change,"))
                .Select(line => double.Parse(line.Split(',')[^1], System.Globalization.CultureInfo.InvariantCulture))
                .ToList();
            Assert.Equal(4, changes.Count);
            Assert.Equal(
                diff.Value($"to,{to},central,co,2028,coverage_ratio")
                    - diff.Value($"from,{from},central,co,2028,coverage_ratio"),
                changes.Sum(),
                1e-12
            );
        }

        (await Tool("diff", "1", "9")).Refused("There is no version 9");
        (await Tool("diff", "1", "2", "--node", "motor")).Refused("has no coverage_ratio");
    }

    [Fact]
    public async Task A_revert_keeps_the_files_changes_in_the_history_and_no_run_brings_them_back()
    {
        (await Tool("set", "tax_rate", "10%")).Succeeded();
        Rewrite(("61%", "81%"));
        Assert.Contains("Version 4 is recorded", (await Tool("revert", "1")).Succeeded().Out);
        Assert.Contains("Version 4 is written", (await Tool("export", scratch["latest"])).Succeeded().Out);
        (await Tool("export", scratch["first"], "--at", "1")).Succeeded();
        Assert.Equal(Contents("first"), Contents("latest"));

        (await Tool("export", scratch["first"], "--at", "3")).Refused("--overwrite");
        (await Tool("export", scratch["first"], "--at", "3", "--overwrite")).Succeeded();
        Assert.Contains("0.6,0.81,0.62", Contents("first"));
    }

    [Fact]
    public async Task An_export_over_the_model_s_own_folder_doubles_no_edit_and_keeps_the_old_files()
    {
        (
            await Tool("set", "loss_ratio", "5%", "--scenario", "worse", "--parent", "central", "--operation", "add")
        ).Succeeded();
        (await Tool("set", "tax_rate", "10%")).Succeeded();
        (await Tool("export", scratch["m"], "--at", "1")).Refused("Revert to 1 first");
        (await Tool("export", scratch["m"])).Succeeded();
        Assert.StartsWith(
            "# The user's own comment.",
            File.ReadAllText(scratch["m/.projection/replaced/1/model.yaml"])
        );
        Assert.StartsWith(
            "Version 4 is recorded.\n  tax_rate of co: 10% → 20%",
            (await Tool("set", "tax_rate", "20%")).Succeeded().Out
        );
        Assert.Contains("Version 4 is named", (await Tool("name", "final")).Succeeded().Out);
    }

    [Fact]
    public async Task A_value_changed_in_both_places_stops_every_command_until_a_side_is_chosen()
    {
        (await Tool("set", "loss_ratio", "70%", "--years", "2027")).Succeeded();
        Rewrite(("61%", "81%"));
        (await Tool("set", "tax_rate", "10%")).Refused(
            "in 2027 was 61%",
            "81% in the files but 70% in the journal",
            "--keep"
        );
        (await Tool("export", scratch["kept"], "--keep", "journal")).Succeeded();
        Assert.Contains("except,,0.7,", Contents("kept"));
        (await Tool("set", "tax_rate", "10%")).Succeeded();
    }

    [Fact]
    public async Task Files_that_no_longer_fit_an_edit_are_refused_with_a_way_out()
    {
        (
            await Tool("set", "loss_ratio", "90%", "--node", "home", "--scenario", "storm", "--parent", "central")
        ).Succeeded();
        Rewrite(("home:", "house:"));
        (await Tool("name", "renamed")).Refused(
            "There is no node 'co/home'",
            "do not fit with edits made by command",
            "--replace"
        );
        Assert.Contains("Version 3 is named", (await Tool("name", "renamed", "--replace")).Succeeded().Out);
    }

    private Task<ToolRun> Tool(string command, params string[] arguments) =>
        ToolRun.Of([command, scratch["m"], .. arguments]);

    private string Contents(string folder) =>
        string.Concat(Directory.GetFiles(scratch[folder]).Order(StringComparer.Ordinal).Select(File.ReadAllText));

    private void Rewrite(params (string Old, string New)[] changes) =>
        scratch.Write(
            "m/model.yaml",
            changes.Aggregate(File.ReadAllText(scratch["m/model.yaml"]), (text, change) =>
                text.Replace(change.Old, change.New, StringComparison.Ordinal)
            )
        );
}
