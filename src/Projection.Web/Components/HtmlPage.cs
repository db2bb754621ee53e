using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Projection.Modeling.Languages;
using Projection.Web.Documents;

namespace Projection.Web.Components;

/// <summary>
/// Writes a document as one HTML page that needs no other file and no network. The same document gives the same bytes.
/// </summary>
internal static class HtmlPage
{
    private const string Head = """
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">

        """;

    private const string LibraryNotice = """
        /* Apache ECharts, copyright The Apache Software Foundation (https://www.apache.org/), as bundled by Vizor.ECharts.
           Both are under the Apache License 2.0. ECharts holds ZRender (copyright Baidu Inc.) and parts of d3
           (copyright Mike Bostock), both under the BSD 3-Clause licence. */

        """;

    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static async Task<string> RenderAsync(Document document)
    {
        using var page = new MemoryStream();
        await WriteAsync(document, page);
        return Encoding.UTF8.GetString(page.GetBuffer(), 0, (int)page.Length);
    }

    /// <summary>Makes a document in a language, and renders it.</summary>
    public static async Task<string> RenderAsync(Language language, Func<Document> document)
    {
        using var inLanguage = language.Use();
        return await RenderAsync(document());
    }

    /// <summary>Writes the page in UTF-8, and leaves the stream open.</summary>
    public static async Task WriteAsync(Document document, Stream output)
    {
        await using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write(
            $"<!DOCTYPE html>\n<html lang=\"{Language.Current.Code}\">\n{Head}<title>{Encoder.Encode(document.Title)}</title>\n<style>\n"
        );
        Copy(writer, "document.css", "figures.css");
        writer.Write("</style>\n</head>\n<body>\n");
        await WriteBodyAsync(document, writer);
        writer.Write($"\n<script>\n{LibraryNotice}");
        Copy(writer, "echarts.js");
        writer.Write("\n</script>\n<script type=\"module\">\n");
        Copy(writer, "choice.js", "chart.js", "print.js");
        writer.Write("</script>\n</body>\n</html>\n");
    }

    private static async Task WriteBodyAsync(Document document, TextWriter writer)
    {
        await using var services = new ServiceCollection().AddSingleton(Encoder).BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(
            new Dictionary<string, object?> { [nameof(DocumentView.Document)] = document }
        );
        await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<DocumentView>(parameters)).WriteHtmlTo(writer)
        );
    }

    private static void Copy(StreamWriter writer, params string[] resources)
    {
        writer.Flush();
        foreach (var name in resources)
        {
            using var resource = typeof(HtmlPage).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"The build did not embed {name}.");
            resource.CopyTo(writer.BaseStream);
        }
    }
}
