using Projection.Actuarial.Business.Loans;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests;

public sealed class LoansCommandTests : IDisposable
{
    private const string Header = "id,sex,age,elapsed_months,capital,rate,term_months,disability_cover";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_generated_book_has_the_bits_of_a_plain_run_on_the_workers_and_after_an_export()
    {
        (await ToolRun.Of("generate", "loans", folder["a"], "--policies", "4200")).Succeeded();
        (await ToolRun.Of("set", folder["a"], "horizon", "2")).Succeeded();
        (await ToolRun.Of("export", folder["a"], folder["b"])).Succeeded();
        var generated = ModelFolder.Read(folder["a"], new());
        var exported = ModelFolder.Read(folder["b"], new());
        Assert.Equal(SampleBook.Policies(4200, 1), exported.Rows(LoanTableKinds.Policies)[0].Book!.Policies);
        Assert.Equal(generated with { Settings = exported.Settings }, exported);

        var run = (await ToolRun.Of("run", folder["a"], "--scenario", "central", "--format", "csv")).Succeeded();
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
        Assert.Contains(
            $"central,life,2026,scr,{exported.Project("life")[Actuarial.Plan.Figure.Scr, 1]}",
            await File.ReadAllLinesAsync(folder["a/out/results.csv"], TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task The_example_shows_every_view_and_its_report()
    {
        (await ToolRun.Of("init", "loans", folder.Root)).Succeeded();
        Task<ToolRun> Show(params string[] more) =>
            ToolRun.Of(["loans", folder.Root, "--format", "csv", "--simulations", "8", .. more]);
        var value = (await Show("--report", folder["loans.html"])).Succeeded();
        Assert.Equal(
            value.Value("in_force,pvfp") + value.Value("in_force,cost_of_capital"),
            value.Value("in_force,vif")
        );
        Assert.Equal(value.Value("in_force,scr"), (await Show("--show", "scr")).Value("2025,scr"));
        Assert.Equal(
            value.Value("in_force,first_net_result"),
            (await Show("--show", "accounts")).Value("all,2026,net_result")
        );
        Assert.Equal(
            (await Show("--show", "portfolio")).Value("all,all,policies"),
            (await Show("--show", "states")).Value("2025,in_force")
        );
        Assert.Contains(
            "Mortality +20%",
            System.Net.WebUtility.HtmlDecode(
                await File.ReadAllTextAsync(folder["loans.html"], TestContext.Current.CancellationToken)
            ),
            StringComparison.Ordinal
        );
        (await ToolRun.Of("roll", folder.Root)).Refused("loan insurance", "policy file");
    }

    [Fact]
    public async Task The_group_example_is_rolled_on_a_new_policy_file()
    {
        (await ToolRun.Of("init", "group", folder["group"])).Succeeded();
        folder.Write(
            "next.csv",
            "sex,age,elapsed_months,capital,rate,term_months,disability_cover,count\nmale,40,6,200,3%,240,yes,15000"
        );
        var roll = (
            await ToolRun.Of(
                "roll",
                folder["group"],
                "--actuals",
                folder.Write("close.yaml", "tables: {policies: next.csv}"),
                "--format",
                "csv"
            )
        ).Succeeded();

        Assert.All((string[])["france", "britain", "captive", "life"], entity =>
            Assert.Equal(
                roll.Value($"{entity},previous,2026,gross_provisions"),
                roll.Value($"{entity},new,2026,gross_provisions"),
                1e-6
            )
        );
        Assert.Equal(
            15_000,
            (await ToolRun.Of("loans", folder["group"], "--show", "states", "--format", "csv")).Value("2026,in_force")
        );
    }

    [Fact]
    public async Task Sensitivities_move_claims_and_simulated_claims_meet_the_monthly_ones()
    {
        Model("A,M,40,0,100000,3%,12,no,500", ",count");
        Task<ToolRun> Show(string view) => ToolRun.Of("loans", folder.Root, "--format", "csv", "--show", view);
        var sensitivities = await Show("sensitivities");
        var claims = await Show("claims");
        Assert.Equal(
            1.2 * sensitivities.Value("central,death_claims"),
            sensitivities.Value("mortality_up_20,death_claims"),
            1e-6
        );
        var monthly = await Show("monthly");
        var expected = Enumerable.Range(1, 12).Sum(month => monthly.Value($"death,2026-{month:00},incurred"));
        Assert.Equal(
            expected,
            claims.Value("2026,mean,gross_claims"),
            4 * claims.Value("2026,standard_deviation,gross_claims") / Math.Sqrt(1000)
        );
        Assert.Equal(
            250,
            (await ToolRun.Of("loans", folder.Root, "--schedule", "A", "--format", "csv")).Value("1,interest"),
            1e-9
        );
    }

    [Theory]
    [InlineData("A,X,40,0,1000,3%,120,no", "", "'X' is not a sex")]
    [InlineData("A,M,400,0,1000,3%,120,no", "", "age is 400")]
    [InlineData("A,M,40,0,-5,3%,120,no", "", "capital is -5")]
    [InlineData("A,M,40,0,1000,3.5,120,no", "", "rate is 3.5")]
    [InlineData("A,M,40,0,1000,3%,482,no", "", "term_months is 482")]
    [InlineData("A,M,40,0,1000,3%,120,no,0", ",insured_share", "insured_share is 0")]
    [InlineData("A,M,40,0,1000,3%,121,no,4", ",payments_per_year", "not a whole number of payments")]
    [InlineData("A,M,40,0,1000,3%,120,no,120", ",deferred_payments", "the loan has 120 payments")]
    [InlineData("A,M,40,0,1000,3%,120,no,1001", ",residual_value", "more than the capital")]
    public async Task A_bad_policy_is_refused_by_row_and_column(string row, string more, string cause)
    {
        Model(row, more);
        (await ToolRun.Of("check", folder.Root)).Refused("policies.csv", "line 2", "column", cause);
    }

    [Fact]
    public async Task Fifty_faults_are_listed_and_the_rest_counted()
    {
        Model(string.Join('\n', Enumerable.Range(0, 12_000).Select(i => $"P{i},M,40,0,-1,3%,120,no")));
        var run = (await ToolRun.Of("check", folder.Root)).Refused("11,950 more faults");
        Assert.Equal(50, run.Error.Split("capital is -1").Length - 1);
    }

    [Fact]
    public async Task Policies_without_cover_are_named_in_a_warning()
    {
        Model("old,M,90,0,1000,3%,120,no\nrepaid,F,40,130,1000,3%,120,no");
        var run = (await ToolRun.Of("run", folder.Root)).Succeeded();
        Assert.Contains("past death_age_limit, with no flows: old", run.Error, StringComparison.Ordinal);
        Assert.Contains("past the term of the loan, with no flows: repaid", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_s_index_may_stand_anywhere_and_a_gap_is_named()
    {
        Model("A,M,40,0,1000,3%,120,no", mortality: "q", moreTables: "\n  loan_tables: rates.csv");
        folder.Write("rates.csv", "q,age\n0.001,30\n,40\n0.003,50\n");
        var faults = new Modeling.Faults.FaultList();
        var rates = ModelFolder
            .Load(folder.Root, faults)
            .Scenarios[0]
            .Entities[0]
            .Segments[0]
            .Loans!.Tables.Mortality.Male;
        Assert.Equal([0.001, 0.001, 0.003], [rates[20], rates[49], rates[60]]);
        Assert.Equal(3, Assert.Single(faults.Warnings).Where.Line);
    }

    [Fact]
    public async Task The_regulatory_tables_load_as_published()
    {
        string[] files =
        [
            "th00-02_tf00-02",
            "bcac-2010-incapacity-maintenance",
            "bcac-2010-incapacity-to-invalidity",
            "bcac-2010-invalidity-maintenance",
        ];
        Array.ForEach(files, name =>
            File.Copy(Repository.PublicData($"life-tables/{name}.csv"), folder[$"{name}.csv"])
        );
        var tables = $"\n  loan_tables: [{string.Join(", ", files.Select(name => name + ".csv"))}]";
        Model(
            "A,F,40,0,1000,3%,120,yes",
            "",
            $"'lx_TH00_02, lx_TF00_02', incidence_table: 2%, disability_tariff_table: 0.1%, persistence_table: '{string.Join(", ", files[1..])}'",
            tables
        );
        var basis = ModelFolder.Load(folder.Root, new()).Scenarios[0].Entities[0].Segments[0].Loans!.Tables;
        Assert.Equal(
            [1 - 0.99511, 1 - 0.99616, 1],
            [basis.Mortality.Male[0], basis.Mortality.Female[0], basis.Mortality.Female[112]],
            (a, b) => Math.Abs(a - b) < 1e-15
        );
        Assert.Equal(0.0152519331, basis.Persistence[40][360], 1e-9);

        Model(
            "A,F,40,0,1000,3%,120,yes",
            "",
            $"1%, incidence_table: 2%, disability_tariff_table: 0.1%, persistence_table: {files[1]}",
            tables
        );
        (await ToolRun.Of("check", folder.Root)).Refused("rises at duration", "for entry age 62");
    }

    /// <summary>These bytes are version 1 of the stored form, which must open in every later release.</summary>
    [Fact]
    public void A_stored_policy_file_opens_whole_and_is_kept_once()
    {
        var stored = PolicyBook.FromBytes(
            Convert.FromBase64String(
                "AQAAAAIAAAABAUECw6kDc2V4AgAAAAAAAAAAAAAAAAAAAAAA8D8AAQNhZ2UCAAAAAAAAAAAAREAAAAAAAIBJQAABDmVsYXBzZWRfbW9udGhzAQAAAAAAAAAAAAhAB2NhcGl0YWwCAAAAAAAAAABAj0"
                    + "AAAAAAAIijQAABBHJhdGUBAAAAuB6F61G4nj8LdGVybV9tb250aHMBAAAAAAAAAAAAXkANaW5zdXJlZF9zaGFyZQIAAAAAAAAAAADwPwAAAAAAAOA/AAEQZGlzYWJpbGl0eV9jb3ZlcgEAAAAAAAAAAAAAAA=="
            )
        );
        LoanPolicy[] expected =
        [
            new(Sex.Male, 40, 3, new(LoanType.Annuity, 1000, 0.03, 120)),
            new(Sex.Female, 51, 3, new(LoanType.Annuity, 2500, 0.03, 120)) { InsuredShare = 0.5 },
        ];
        Assert.Equal(expected, stored.Policies);
        Assert.Equal(["A", "é"], stored.Ids());

        var edit = new RowEdit(0, stored.AsRow("old"), stored.AsRow("new"));
        var payloads = new Dictionary<string, byte[]>();
        var read = (RowEdit)JournalReader.ReadEdit(JournalWriter.Write(edit, payloads), hash => payloads[hash]);
        Assert.Equal(expected, read.New!.Book!.Policies);
        Assert.Equal(stored.Hash, Assert.Single(payloads).Key);
    }

    [Fact]
    public void A_column_of_many_distinct_values_is_stored_to_the_bit()
    {
        LoanPolicy[] policies =
        [
            .. SampleBook.Policies(66_000, 2).Select((policy, i) => policy with { Count = 1 + (i / 7.0) }),
        ];
        Assert.True(
            policies.AsSpan().SequenceEqual(PolicyBook.FromBytes([.. PolicyBook.FromPolicies(policies).Bytes]).Policies)
        );
    }

    private void Model(string rows, string moreColumns = "", string mortality = "1%", string moreTables = "")
    {
        folder.Write("policies.csv", $"{Header}{moreColumns}\n{rows}\n");
        folder.Write(
            "model.yaml",
            $$"""
            valuation_date: 2025-12-31
            entities:
              life:
                opening_equity: 9000000
                risk_free_rate: 2%
                segments:
                  loans: {kind: loans, death_tariff_table: 2%, mortality_table: {{mortality}}}
            tables:
              policies: policies.csv
              holdings: [{name: Bank, class: cash, market_value: 9000000}]{{moreTables}}
            """
        );
    }
}
