using System.Text.Json.Nodes;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Projection.Web.Components;
using Projection.Web.Documents;

namespace Projection.Web.Tests;

public class HtmlPageTests
{
    private const string Markup = "</script></title><img src=x>\"'&amp; {b} <!-- é";

    [Fact]
    public async Task Text_that_looks_like_markup_adds_no_element_and_reads_back_whole()
    {
        var plain = await Parse(SampleDocument.With("Motor"));
        var page = await Parse(SampleDocument.With(Markup));

        Assert.Equal(plain.All.Select(element => element.TagName), page.All.Select(element => element.TagName));
        Assert.Equal(Markup, page.Title);
        Assert.Equal(Markup, page.QuerySelector("td.text:not(:empty)")!.TextContent);
        var option = JsonNode.Parse(page.QuerySelector("projection-chart")!.GetAttribute("data-option")!)!;
        Assert.Equal(Markup, (string?)option["xAxis"]!["data"]![3]);
    }

    [Fact]
    public async Task The_page_holds_the_chart_library_with_its_licence_and_refers_to_no_other_file()
    {
        var page = await Parse(SampleDocument.With("Motor"));

        Assert.Contains("Licensed to the Apache Software Foundation", page.Scripts[0].Text);
        Assert.Empty(page.QuerySelectorAll("[src], link, [href]:not([href^='#'])"));
    }

    [Fact]
    public async Task The_same_document_gives_the_same_page() =>
        Assert.Equal(
            await HtmlPage.RenderAsync(SampleDocument.With("Motor")),
            await HtmlPage.RenderAsync(SampleDocument.With("Motor"))
        );

    [Fact]
    public async Task A_cell_takes_its_own_format_then_its_rows_then_its_columns_then_the_tables()
    {
        Row[] rows = [new("a", [1.0, 1.0]), new("b", [1.0, new Cell(1) { Format = new(4) }]) { Format = new(3) }];
        var page = await Parse(
            new("t", [new("s", [new Table("t", ["", new("x", new(2)), "y"], rows) { Format = new(1) }])])
        );

        Assert.Equal(["1.00", "1.0", "1.000", "1.0000"], page.QuerySelectorAll("td").Select(cell => cell.TextContent));
    }

    private static async Task<IHtmlDocument> Parse(Document document) =>
        new HtmlParser().ParseDocument(await HtmlPage.RenderAsync(document));
}
