using System.Globalization;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Cli.Reserving;
using Projection.Modeling.Faults;

namespace Projection.EndToEnd.Tests;

public sealed class ReserveCommandTests : IDisposable
{
    private const string Two =
        "line,origin,premium,1,2,3,4,5\n"
        + "motor,2021,200,100,150,165,170,171\nmotor,2022,400,200,400,420,440\nmotor,2023,100,50,60,70\nmotor,2024,200,80,130\nmotor,2025,200,90\n"
        + "home,2021,50,30,41,43,45,46\nhome,2022,50,25,39,42,43\nhome,2023,60,35,44,48\nhome,2024,60,31,47\nhome,2025,70,38\n";

    private static readonly string Example = Repository.File("examples/calculations/triangle.csv");
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Methods => [.. Names.All<ReserveMethod>()];

    public static TheoryData<string> Views => [.. Names.All<ReserveView>().Except(["credibility"])];

    private string Small =>
        folder.Write(
            "small.csv",
            "origin,premium,1,2,3,4\n2020,200,100,150,165,168.3\n2021,500,200,400,420\n2022,100,50,60\n2023,200,80\n"
        );

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Mack_is_the_default_and_gives_the_published_figures()
    {
        var run = await Csv(Repository.PublicData("triangles/mw2008.csv"));
        Assert.StartsWith("triangle,origin,measure,value\n", run.Out, StringComparison.Ordinal);
        Assert.Equal(2_237_826.107, run.Value(",total,reserve"), 0.001);
        Assert.Equal(108_401.3875, run.Value(",total,standard_error"), 0.0001);
        Assert.Equal(81_080.5468, run.Value(",total,one_year_standard_error"), 0.0001);
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task Quarterly_development_is_read_from_its_months() =>
        Assert.Equal(
            3182.26955855,
            (await Csv(Repository.PublicData("triangles/quarterly.csv"), "--value", "paid")).Value(",total,reserve"),
            1e-6
        );

    [Fact]
    public async Task Every_triangle_of_the_database_has_a_result_or_a_note()
    {
        var run = await Csv(
            Repository.PublicData("triangles/clrd.csv"),
            "--origin",
            "AccidentYear",
            "--development",
            "DevelopmentLag",
            "--value",
            "CumPaidLoss",
            "--by",
            "GRCODE,LOB"
        );
        var lines = run
            .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();
        Assert.Equal(
            (728, 51),
            (lines.Count(line => line is [_, "total", "standard_error", _]), lines.Count(line => line[2] == "note"))
        );
        Assert.All(lines.Where(line => line[2] != "note"), line =>
            Assert.True(double.IsFinite(double.Parse(line[3], CultureInfo.InvariantCulture)))
        );
        Assert.Equal(55_275.372378, run.Value("43/ppauto,total,reserve"), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Every_method_gives_a_reserve_and_a_report(string method)
    {
        var run = await Csv(
            folder.Write("two.csv", Two),
            "--by",
            "line",
            "--method",
            method,
            "--loss-ratio",
            "80%",
            "--simulations",
            "200",
            "--total",
            "--report",
            folder["page.html"]
        );
        Assert.Equal(
            run.Value("motor,total,reserve") + run.Value("home,total,reserve"),
            run.Value("all,total,reserve"),
            1e-9
        );
        Assert.Equal(901 + run.Value("motor,total,reserve"), run.Value("motor,total,ultimate"), 1e-9);
        var page = File.ReadAllText(folder["page.html"]);
        Assert.All(["Reserves by triangle", "Total reserve by method", "Q-Q plot", "dendrogram"], title =>
            Assert.Contains(title, page, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Views))]
    public async Task Every_table_can_be_shown_beside_an_empty_and_a_faulty_triangle(string view)
    {
        var file = folder.Write("four.csv", Two + "none,2024,1,0,0\nnone,2025,1,0\nbad,2025,1,x\n");
        var run = await Csv(
            file,
            "--by",
            "line",
            "--show",
            view,
            "--method",
            view == "joint_correlations" ? "mcl" : "mack",
            "--simulations",
            "200"
        );
        Assert.Contains(view == "warnings" ? "\nnone," : "\nmotor,", run.Out, StringComparison.Ordinal);
        Assert.Contains("'x' is not a number", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_pool_shows_its_credibilities_and_takes_all_its_triangles_or_none()
    {
        const string Pool =
            "entity,origin,1,2,3\nlarge,2023,300,420,462\nlarge,2024,300,480\nlarge,2025,400\nsmall,2023,100,190,228\nsmall,2024,100,210\nsmall,2025,100\n";
        string[] pooled = ["--by", "entity", "--method", "credibility"];
        Assert.Equal(
            67.0 / 79,
            (await Csv([folder.Write("pool.csv", Pool), .. pooled, "--show", "credibility"])).Value(
                "small,1,credibility"
            ),
            1e-12
        );
        (await ToolRun.Of(["reserve", folder["pool.csv"], .. pooled, "--tail", "small=1.1"])).Refused(
            "share their choices"
        );
        (await ToolRun.Of(["reserve", folder.Write("bad.csv", Pool + "bad,2025,x\n"), .. pooled])).Refused(
            "'x' is not a number"
        );
    }

    [Theory]
    [InlineData("--exclude 2021:1", 1.4 * 585 / 550 * 1.02)]
    [InlineData("--exclude 2021", 1.4 * 1.1 * 1.02)]
    [InlineData("--exclude-diagonal 2022", 1.4 * 1.05 * 1.02)]
    [InlineData("--window 1", 1.2 * 1.05 * 1.02)]
    [InlineData("--average maximum --tail 1.1", 2 * 1.1 * 1.02 * 1.1)]
    [InlineData("--factor 1:1.3 --factor 3:1", 1.3 * 585 / 550)]
    public async Task The_choices_reach_the_factors(string options, double toUltimate) =>
        Assert.Equal(80 * toUltimate, (await Csv([Small, .. options.Split(' ')])).Value(",2023,ultimate"), 1e-9);

    [Fact]
    public async Task A_choice_may_name_one_triangle()
    {
        var run = await Csv(folder.Write("two.csv", Two), "--by", "line", "--tail", "home=1.5", "--tail", "1.1");
        Assert.Equal(17.1, run.Value("motor,2021,reserve"), 1e-9);
        Assert.Equal(23, run.Value("home,2021,reserve"), 1e-9);
    }

    [Fact]
    public async Task Premiums_and_a_loss_ratio_give_the_priors() =>
        Assert.Equal(
            500 * 0.8 * (1 - (1 / 1.02)),
            (await Csv(Small, "--method", "bornhuetter-ferguson", "--loss-ratio", "0.8")).Value(",2021,reserve"),
            1e-9
        );

    [Theory]
    [InlineData("latest-year", 1)]
    [InlineData("closing", 1.1)]
    public async Task Inflation_restates_the_increments(string prices, double factor)
    {
        var rates = folder.Write("rates.csv", "year,rate\n2020,10%\n2021,10%\n2022,10%\n2023,10%\n");
        foreach (var inflation in new[] { "10%", rates })
        {
            Assert.Equal(
                65 * factor,
                (await Csv(Small, "--inflation", inflation, "--prices", prices, "--show", "triangle")).Value(
                    ",2022,2,cumulative"
                ),
                1e-9
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public async Task Errors_add_up_with_the_stated_correlation(double correlation)
    {
        var run = await Csv(folder.Write("two.csv", Two), "--by", "line", "--correlation", $"{correlation}");
        var motor = run.Value("motor,total,standard_error");
        var home = run.Value("home,total,standard_error");
        Assert.Equal(
            Math.Sqrt((motor * motor) + (home * home) + (2 * correlation * motor * home)),
            run.Value("all,total,standard_error"),
            1e-9
        );
        Assert.Equal(correlation, run.Value("all,total,correlation"));
    }

    [Fact]
    public async Task A_seed_gives_the_same_output_on_any_number_of_threads()
    {
        string[] call =
        [
            Repository.PublicData("triangles/genins.csv"),
            "--method",
            "odp-bootstrap",
            "--simulations",
            "100000",
        ];
        var run = await Csv([.. call, "--seed", "7", "--threads", "1"]);
        Assert.Equal(run.Out, (await Csv([.. call, "--seed", "7", "--threads", "5"])).Out);
        Assert.NotEqual(run.Out, (await Csv([.. call, "--seed", "8"])).Out);
        Assert.Equal(1, run.Value(",total,mean") / 18_867_100, 0.0024);
        Assert.Equal(1, run.Value(",total,standard_deviation") / 3_003_420, 0.0117);
        Assert.Equal(1, run.Value(",total,quantile_99_5") / 27_971_200, 0.0122);
    }

    [Fact]
    public async Task An_unsuitable_method_gives_a_note()
    {
        var run = await Csv(
            Repository.File("tests/Reference/reserving/triangle-b-home-weather.csv"),
            "--method",
            "log-normal-regression"
        );
        Assert.Contains(
            ",total,note,\"The log-normal regression needs positive increments",
            run.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Increments_read_as_cumulative_amounts_get_a_warning() =>
        Assert.Contains(
            "Add --incremental",
            (await Csv(folder.Write("steps.csv", "origin,1,2,3\n2023,50,30,10\n2024,60,35\n2025,55\n"))).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task Every_fault_of_a_single_triangle_is_listed() =>
        (
            await ToolRun.Of(
                "reserve",
                folder.Write(
                    "bad.csv",
                    "origin,development,cumulative\n2023,1,ten\n2023,3,17\n2024,1,20\n2024,1,21\n2024,2,28\n2025,1,30\n"
                )
            )
        ).Refused(
            "line 2, column cumulative: 'ten'",
            "line 5, column cumulative: origin 2024 at age 1 is already on line 4",
            "origin 2023 at age 2 has no amount"
        );

    [Theory]
    [InlineData("--method mak", "The nearest is 'mack'")]
    [InlineData("--exclude 2030:1", "there is no origin '2030'")]
    [InlineData("--exclude 2025:1", "there is no ratio at '2025:1'")]
    [InlineData("--factor 10:1.1", "They run from 1 to 9")]
    [InlineData("--tail exponentiel", "The nearest is 'exponential'")]
    [InlineData("--tail motor=1.1", "there is no triangle 'motor'")]
    [InlineData("--tail -1", "not positive")]
    [InlineData("--method benktander", "there are no prior ultimates")]
    [InlineData("--method odp-regression --window 3", "does not use it")]
    [InlineData("--method chain-ladder --show intervals", "gives no error")]
    [InlineData("--valuation 2025-06-15", "not the end of a month")]
    [InlineData("--confidence 95", "out of range")]
    [InlineData("--inflation 2.5", "not a yearly rate")]
    [InlineData("--by lob", "there is no column 'lob'")]
    public async Task A_wrong_option_is_refused(string options, string message) =>
        (await ToolRun.Of(["reserve", Example, .. options.Split(' ')])).Refused(message);

    [Fact]
    public async Task Ragged_tables_of_odd_amounts_give_a_result_a_note_or_a_refusal()
    {
        string[][] origins =
        [
            ["2021", "2022", "2023", "2024", "2025"],
            ["1", "2", "3", "4", "6"],
            ["2024Q3", "2024Q4", "2025Q1", "2025Q2", "2025Q3"],
            ["2021-12-31", "2022-12-31", "2023-12-31", "2024-12-31", "2025-12-31"],
        ];
        string[][] ages =
        [
            ["1", "2", "3", "4", "5"],
            ["0", "1", "2", "3", "4"],
            ["6", "18", "30", "42", "54"],
            ["3", "6", "9", "12", "15"],
            ["2021", "2022", "2023", "2024", "2025"],
        ];
        string[] amounts = ["0", "0", "1", "1", "-1", "5", "1e-12", "1e15", ""];
        string[] options =
        [
            "--incremental",
            "--fill-holes",
            "--total",
            "--tail=best-fit",
            "--tail=0.9",
            "--window=1",
            "--average=regression",
            "--sigma-rule=log-linear",
            "--valuation=2024",
            "--valuation=2025-06",
            "--loss-ratio=0.7",
            "--prior-variation=0.1",
            "--first-step-intercept",
            "--inflation=5%",
            "--development-period=quarter",
            "--exclude-diagonal=2025",
            "--records",
            $"--report={folder["page.html"]}",
        ];
        var random = new Random(1);
        var results = 0;
        for (var round = 0; round < 600; round++)
        {
            var rows = Pick(origins)[..random.Next(1, 6)];
            var columns = Pick(ages);
            var oddness = Pick([0, 0.1, 0.9]);
            var ragged = Pick([0, 0, 0.2]);
            var lines =
                from line in "ab"
                from row in rows.Index()
                from age in columns
                    .Take(random.NextDouble() < ragged ? random.Next(6) : rows.Length - row.Index)
                    .Index()
                select $"{line},{row.Item},{age.Item},100,{(random.NextDouble() < oddness ? Pick(amounts) : $"{(10 * age.Index) + random.Next(20, 30)}")}";
            var text = string.Join('\n', lines.Prepend("line,origin,development,premium,amount"));
            string[] call =
            [
                "reserve",
                folder.Write("odd.csv", text),
                "--by=line",
                "--format=csv",
                "--simulations=40",
                $"--method={Pick(Names.All<ReserveMethod>())}",
                $"--show={Pick(Names.All<ReserveView>())}",
                .. options.Where(_ => random.Next(options.Length) == 0).DistinctBy(option => option.Split('=')[0]),
            ];
            var run = await ToolRun.Of(call);
            Assert.True(
                run.ExitCode is 0 or 2 && !(run.Out + run.Error).Contains("NaN", StringComparison.Ordinal),
                $"{string.Join(' ', call)}\n{text}\n{run.Error}"
            );
            results += run.ExitCode == 0 ? 1 : 0;
        }

        Assert.True(results > 100, $"Only {results} calls gave a result.");

        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
    }

    private static async Task<ToolRun> Csv(params string[] arguments) =>
        (await ToolRun.Of(["reserve", .. arguments, "--format", "csv"])).Succeeded();
}
