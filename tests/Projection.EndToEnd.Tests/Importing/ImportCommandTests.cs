using Projection.Actuarial.Plan;
using Projection.Engine.Importing;
using Projection.Files.Models;
using Projection.Files.Results;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests.Importing;

public sealed class ImportCommandTests : IDisposable
{
    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ansvar-2016.csv", 1e-3)]
    [InlineData("ansvar-2017.csv", 1e-3)]
    [InlineData("ansvar-2018.csv", 1e-3)]
    [InlineData("reis-en-rechtshulp-2017.csv", 1e-3)]
    [InlineData("intesa-sanpaolo-protezione-2024.csv", 1)]
    public async Task A_real_insurer_opens_on_its_filing_and_goes_on_without_a_jump(string name, double thousands)
    {
        var path = Repository.PublicData($"filings/{name}");

        (await folder.ImportAsync(path)).Succeeded();

        folder.OpensOn(Filings.Read(path), thousands);
        var figures = folder.Model.Project("insurer");
        var retained = figures[Figure.NetResult, 1] - figures[Figure.DividendDeclared, 1];
        Near.Equal(figures[Figure.Scr, 0], figures[Figure.Scr, 1], relative: 0.05);
        Near.Equal(figures[Figure.EligibleOwnFunds, 0] + retained, figures[Figure.EligibleOwnFunds, 1], relative: 0.02);
    }

    [Fact]
    public async Task A_workbook_its_cells_and_those_in_thousands_give_one_model()
    {
        var cells = Repository.PublicData("filings/ansvar-2017.csv");
        using ImportFolder fromWorkbook = new(),
            inThousands = new();

        (await folder.ImportAsync(cells)).Succeeded();
        (await fromWorkbook.ImportAsync(Repository.PublicData("filings/ansvar-2017.xlsx"))).Succeeded();
        (
            await inThousands.ImportAsync(Filings.Read(cells).Times(1e-3), "--unit", "thousand", "--year", "2017")
        ).Succeeded();

        Assert.Equal(folder.Model, fromWorkbook.Model);
        Assert.Equal(folder.Model, inThousands.Model);
    }

    [Fact]
    public async Task The_example_is_what_its_templates_give_and_opens_on_them_line_by_line()
    {
        var run = (await folder.ImportAsync(Filings.ExampleFile)).Succeeded();

        folder.OpensOn(Filings.Example);
        var motor = folder.Model.Project("insurer/motor_liability");
        Assert.All(
            [
                (Figure.ClaimsBestEstimate, 182_000),
                (Figure.PremiumBestEstimate, 21_500),
                (Figure.ClaimsRecoverables, 14_800),
                (Figure.PremiumRecoverables, 900),
            ],
            one => Near.Equal(one.Item2, motor[one.Item1, 0])
        );
        Assert.Equal(ModelFolder.Read(Repository.File("examples/filed"), new()), folder.Model);
        Assert.Contains("Before alignment scr_health", run.Error, StringComparison.Ordinal);
        Assert.Contains(
            "S.17.01 R0160 + R0010, C0050",
            File.ReadAllText(folder.Files["model/filed.csv"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Alignment_leaves_each_starter_scenario_its_effect()
    {
        (await folder.ImportAsync(Filings.ExampleFile)).Succeeded();
        var aligned = folder.Model;
        static double Effect(Model model, string scenario) =>
            model.Project("insurer", scenario)[Figure.CoverageRatio, 1]
            - model.Project("insurer")[Figure.CoverageRatio, 1];

        Assert.Equal(7, aligned.Scenarios.Count);
        Assert.All(aligned.Scenarios, scenario =>
            Near.Equal(
                Effect(FiledAlignment.Without(aligned), scenario.Name),
                Effect(aligned, scenario.Name),
                scenario.Name,
                relative: 0.1
            )
        );
    }

    [Theory]
    [InlineData("bancassurer")]
    [InlineData("orsa")]
    [InlineData("reinsurer")]
    public async Task An_example_s_own_templates_open_on_its_figures(string example)
    {
        var run = PlainRun.Of(
            EditSteps.WithOnly(ModelFolder.Read(Repository.File($"examples/{example}"), new()), Scenario.Central)
        );
        using var text = new StringWriter();
        TemplatesCsv.Write(run, text);

        (await folder.ImportAsync(folder.Files.Write("templates.csv", text.ToString()))).Succeeded();

        var figures = folder.Model.Project("insurer");
        var thousands = run.Settings.UnitSize / 1000;
        Assert.All(
            (Figure[])
                [
                    Figure.BestEstimate,
                    Figure.Recoverables,
                    Figure.RiskMargin,
                    Figure.ScrMarket,
                    Figure.ScrNonLife,
                    Figure.Scr,
                    Figure.Mcr,
                    Figure.EligibleOwnFunds,
                ],
            figure =>
                Near.Equal(
                    thousands * run.Scenarios[0].Entities[0].Figures[figure, 0],
                    figures[figure, 0],
                    $"{figure}",
                    relative: 2e-4
                )
        );
    }

    [Fact]
    public async Task Earlier_filings_pool_the_loss_ratio_and_give_the_prior_premium()
    {
        var earlier = folder.Files.Write(
            "cells-2024.csv",
            Filings.Example.With(("S.05.01 R0210 C0040", 86_000), ("S.05.01 R0310 C0040", 53_600)).Csv
        );

        (await folder.ImportAsync(Filings.Example, "--previous", earlier)).Succeeded();

        Assert.Equal((72_400 + 53_600) / (94_000 + 86_000.0), folder.Stated("motor_liability", "loss_ratio").Value);
        Assert.Equal(86_000, folder.Stated("motor_liability", "prior_earned_premium").Value);
    }

    [Fact]
    public async Task A_contradiction_is_named_with_both_cells_and_the_balance_sheet_wins()
    {
        var run = (
            await folder.ImportAsync(
                Filings.Example.With(("S.17.01 R0160 C0050", 170_000), ("S.23.01 R0580 C0010", 90_000))
            )
        ).Succeeded();

        Assert.Contains(
            "S.02.01 R0540 + R0580 is 354,700 thousand, but S.17.01 R0060 + R0160 is 342,700",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "S.23.01 R0580 C0010 is 90,000 thousand, but S.25.01 R0220 is 101,815",
            run.Error,
            StringComparison.Ordinal
        );
        folder.OpensOn(Filings.Example);
    }

    [Fact]
    public async Task Negative_amounts_and_annuities_open_on_the_filing_too()
    {
        // The premium provision falls by 23,400 and the claims provision by 15,000, and annuities take their place.
        var cells = Filings.Example.With(
            ("S.17.01 R0060 C0060", -10_000),
            ("S.17.01 R0160 C0030", -500),
            ("S.05.01 R0310 C0080", -700),
            ("S.02.01 R0540 C0010", 314_500),
            ("S.02.01 R0580 C0010", 1_800),
            ("S.02.01 R0600 C0010", 38_400),
            ("S.02.01 R0670 C0010", 38_400),
            ("S.12.01 R0030 C0090", 38_400)
        );

        (await folder.ImportAsync(cells)).Succeeded();

        folder.OpensOn(cells);
        Near.Equal(38_400, folder.Model.Project("insurer")[Figure.AnnuityBestEstimate, 0], relative: 1e-3);
        Near.Equal(-10_000, folder.Model.Project("insurer/other_motor")[Figure.PremiumBestEstimate, 0]);
    }

    [Fact]
    public async Task A_line_in_run_off_pays_its_premium_provision_and_releases_none_of_it()
    {
        (
            await folder.ImportAsync(Filings.Example.With(("S.05.01 R0110 C0050", 0), ("S.05.01 R0140 C0050", 0)))
        ).Succeeded();

        var figures = folder.Model.Project("insurer/other_motor");
        Assert.InRange(figures[Figure.ClaimsIncurred, 1], 13_400, 14_000);
        Near.Equal(0, figures[Figure.PremiumBestEstimate, 1], absolute: 1);
    }

    [Fact]
    public async Task A_negative_asset_is_no_contradiction()
    {
        var cells = Filings.Example.With(("S.02.01 R0410 C0010", -1_000), ("S.02.01 R0200 C0010", 34_000));

        var run = (await folder.ImportAsync(cells)).Succeeded();

        Assert.DoesNotContain("Check the filing", run.Error, StringComparison.Ordinal);
        folder.OpensOn(cells);
    }

    [Theory]
    [InlineData("S.25.02 R0220 C0100", 5, "internal model")]
    [InlineData("S.23.01 R0680 C0010", 5, "group")]
    [InlineData("S.02.01 R0690 C0010", 5, "unit-linked")]
    [InlineData("S.02.01 R0600 C0010", 5, "S.12.01")]
    [InlineData("S.12.01 R0030 C0020", 5, "life business")]
    [InlineData("S.28.01 R0350 C0070", 40_000, "unit of the amounts is unknown")]
    public async Task What_cannot_be_imported_is_refused_by_name(string cell, double value, string name)
    {
        (await folder.ImportAsync(Filings.Example.With((cell, value)))).Refused(name);

        Assert.False(Directory.Exists(folder.Target));
    }

    [Theory]
    [InlineData("S.02.01")]
    [InlineData("S.05.01")]
    [InlineData("S.23.01")]
    [InlineData("S.25.01")]
    public async Task A_missing_template_is_refused_by_name(string template)
    {
        (await folder.ImportAsync(Filings.Example.Without(template))).Refused(template);

        Assert.False(Directory.Exists(folder.Target));
    }
}
