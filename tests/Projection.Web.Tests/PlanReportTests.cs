using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Languages;
using Projection.Modeling.Models;
using Projection.Web.Components;
using Projection.Web.Reports.Plan;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Web.Tests;

public class PlanReportTests
{
    /// <summary>
    /// An SCR entered as 500, no tax, and a yearly profit of 400: own funds are 1,000, 1,400, 1,800 and 2,200.
    /// </summary>
    private static readonly Model Plain = Small()
        .State(
            "co",
            ("scr_non_life", 500),
            ("scr_default", 0),
            ("scr_market", 0),
            ("scr_operational", 0),
            ("risk_margin", 0),
            ("tax_rate", 0)
        );

    [Fact]
    public async Task The_summary_finds_the_lowest_coverage_the_breaches_and_what_an_action_repairs()
    {
        // A loss ratio of 200% turns 2027's profit into a loss of 1,000.
        var summary = Section(
            await Page(
                Plain
                    .Scenario("bad_year", "central", Change("loss_ratio", Operation.Set, 2, 2027, 2027))
                    .Scenario("rescue", "bad_year", Change("capital_injection", Operation.Set, 300, 2027, 2027))
            ),
            "Summary"
        );

        Assert.Contains("goes from 200% at the end of 2025 to 440% in 2028.", summary.TextContent);
        Assert.Contains(
            "The lowest coverage of the 3 scenarios is 80%, in 2027 under “Bad year”.",
            summary.TextContent
        );
        Assert.Contains("The SCR is not covered in 1 scenario: “Bad year” (2027).", summary.TextContent);
        Assert.Contains("Own funds cover the MCR at every year end", summary.TextContent);
        Assert.Contains("“Bad year” ends the plan at 160%, against 220% under “Rescue”.", summary.TextContent);
    }

    [Theory]
    [InlineData(0.9996, "99.9%")]
    [InlineData(0.994, "99%")]
    [InlineData(1, "100%")]
    public void A_breach_is_never_rounded_up_to_full_coverage(double ratio, string expected) =>
        Assert.Equal(expected, CaseCoverage.Write(ratio));

    [Fact]
    public async Task An_entered_charge_is_marked_in_the_tree_and_in_the_table()
    {
        var capital = Section(await Page(Plain), "Capital requirement");

        Assert.Contains(capital.QuerySelectorAll(".node"), node =>
            node.Children.Select(part => part.TextContent)
                .SequenceEqual(["Non-life underwriting risk", "500.0", "entered"])
        );
        Assert.Equal(4, Row(capital, "Non-life underwriting risk").QuerySelectorAll("[data-mark]").Length);
        Assert.Empty(Row(capital, "Basic SCR").QuerySelectorAll("[data-mark]"));
    }

    [Fact]
    public async Task Last_years_plan_stands_beside_this_one()
    {
        var planned = Plain.Row(
            TableKinds.PreviousPlan,
            ("node", "co"),
            ("year", 2026),
            ("measure", "coverage_ratio"),
            ("value", 2.5)
        );

        Assert.Equal(
            "+30.0\u00a0pts",
            Row(Section(await Page(planned), "Last year's plan"), "Difference").LastElementChild!.TextContent
        );
        Assert.DoesNotContain((await Page(Plain)).QuerySelectorAll("h2"), title =>
            title.TextContent == "Last year's plan"
        );
    }

    [Fact]
    public async Task Changes_are_told_in_words()
    {
        var page = await Page(
            Plain.Scenario(
                "mixed",
                "central",
                Change("loss_ratio", Operation.Add, 0.15, 2027, 2028, "motor") with
                {
                    KnownFrom = new(2026, 12, 31),
                },
                Change("written_premium", Operation.Multiply, Years(0.9, 0.8)),
                Change("capital_injection", Operation.Set, 1500, 2027, 2027)
            )
        );

        Assert.Equal(
            [
                "Loss ratio of motor changes by +15 points from 2027 to 2028, known from 31 December 2026.",
                "Written premium is multiplied by 0.9 in 2026 and 0.8 in 2027.",
                "Capital injection is set to 1,500 (EUR million) in 2027.",
            ],
            Row(Section(page, "Scenarios"), "mixed").LastElementChild!.TextContent.Split('\n')
        );
    }

    [Fact]
    public async Task Many_segments_are_summarised_and_still_add_up()
    {
        var products = Section(
            await Page(Enumerable.Range(1, 199).Aggregate(Small(1), (model, i) => model.Segment($"co/s{i}"))),
            "Products"
        );
        var averages = products.QuerySelectorAll("table")[^1];

        Assert.Equal(11, averages.QuerySelectorAll("tbody tr").Length);
        Assert.Equal(
            ["191,000", "0.0%", "60.0%"],
            Row(averages, "The other 191").QuerySelectorAll("td").Take(3).Select(cell => cell.TextContent)
        );
    }

    [Fact]
    public async Task Each_of_several_entities_has_its_line_and_its_panels()
    {
        var model = Small()
            .Node("sister", NodeKind.Entity, ("opening_equity", 10), ("risk_free_rate", 0))
            .Segment("sister/home")
            .With(TableKinds.Holdings, [])
            .Row(TableKinds.Holdings, ("entity", "co"), ("name", "bank"), ("class", "cash"), ("market_value", 1000))
            .Row(TableKinds.Holdings, ("entity", "sister"), ("name", "bank"), ("class", "cash"), ("market_value", 10));
        var page = await Page(model);

        Assert.NotNull(Row(Section(page, "Summary"), "Sister").QuerySelector(".critical"));
        Assert.Equal(
            ["Co", "Sister"],
            Section(page, "Accounts")
                .QuerySelectorAll("[data-label=Entity] > .panel")
                .Select(panel => panel.GetAttribute("data-title"))
        );
    }

    [Fact]
    public async Task A_run_without_the_central_scenario_names_the_one_that_it_shows()
    {
        var run = PlainRun.Of(Plain.Scenario("dear", "central", Change("loss_ratio", Operation.Add, 0.1)));

        Assert.Contains(
            "In the dear scenario",
            (await Page(run with { Scenarios = [run.Scenarios[1]] })).Body!.TextContent
        );
    }

    [Fact]
    public async Task With_no_requirement_coverage_is_undefined()
    {
        var summary = Section(await Page(Plain.State("co", ("scr_non_life", 0))), "Summary");

        Assert.All(Row(summary, "SCR coverage").QuerySelectorAll("td"), cell => Assert.Equal("–", cell.TextContent));
        Assert.Contains("SCR coverage is undefined", summary.TextContent);
    }

    [Fact]
    public async Task Any_model_gives_a_page_with_no_stray_value_and_the_same_page_twice()
    {
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var html = await HtmlPage.RenderAsync(PlanReport.Build(PlainRun.Of(GeneratedModel.Of(seed))));

            Assert.DoesNotMatch(
                "NaN|Infinity|∞|−0<",
                html[
                    html.IndexOf("<body>", StringComparison.Ordinal)..html.IndexOf("<script>", StringComparison.Ordinal)
                ]
            );
            Assert.Equal(html, await HtmlPage.RenderAsync(PlanReport.Build(PlainRun.Of(GeneratedModel.Of(seed)))));
        }
    }

    [Fact]
    public async Task In_French_the_labels_and_the_numbers_change_and_the_users_own_words_do_not()
    {
        // "Summary" is also a label of the report.
        var run = PlainRun.Of(Plain.Scenario("summary", "central", Change("loss_ratio", Operation.Set, 2, 2027, 2027)));
        HashSet<string> missing = [];
        string? Find(string label) =>
            Language.French.Find(label) is var found
            && found is null
            && label.Any(char.IsLetter)
            && !label.Contains('|')
            && missing.Add(label)
                ? null
                : found;

        var page = new HtmlParser().ParseDocument(
            await HtmlPage.RenderAsync(Language.French with { Find = Find }, () => PlanReport.Build(run))
        );

        var summary = Section(page, "Synthèse");
        Assert.Empty(missing);
        Assert.Equal("fr", page.DocumentElement.GetAttribute("lang"));
        Assert.Contains(
            "La couverture la plus basse des 2 scénarios est de 80 %, en 2027 dans « Summary ».",
            summary.TextContent.Replace('\u00a0', ' ')
        );
        Assert.Equal(
            ["1\u00a0000,0", "1\u00a0400,0", "1\u00a0800,0", "2\u00a0200,0"],
            Row(summary, "Fonds propres éligibles").QuerySelectorAll("td").Select(cell => cell.TextContent)
        );
    }

    private static Task<IDocument> Page(Model model) => Page(PlainRun.Of(model));

    private static async Task<IDocument> Page(RunResults run) =>
        new HtmlParser().ParseDocument(await HtmlPage.RenderAsync(PlanReport.Build(run)));

    private static IElement Section(IDocument page, string title) =>
        page.QuerySelectorAll("h2").Single(heading => heading.TextContent == title).ParentElement!;

    private static IElement Row(IElement within, string label) =>
        within.QuerySelectorAll("tbody th").First(heading => heading.TextContent == label).ParentElement!;
}
