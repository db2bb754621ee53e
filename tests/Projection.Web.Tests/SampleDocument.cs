using Projection.Web.Documents;

namespace Projection.Web.Tests;

/// <summary>A document with a block of every kind, and the given text wherever a user's text can stand.</summary>
internal static class SampleDocument
{
    public static Document With(string text)
    {
        string[] years = ["2025", "2026", "2027", text];
        Series[] series =
        [
            new(text, [1.8, 1.7, double.NaN, 1.9]) { Style = SeriesStyle.Strong },
            new("Stress", [1.8, 1.2, 0.9, 1.1]),
        ];
        Series[] amounts =
        [
            new(text, [12000, 14000, -3000, 9000]),
            new("Home", [8000, 8500, 9100, double.PositiveInfinity]),
        ];
        TreeNode Branch(string label) =>
            new(label, 1200, [new(text, 900, []) { Mark = text }, new("Diversification", -300, [])]);
        var table = new Table(
            text,
            [text, "2026", Column.Text(text)],
            [
                Row.Group(text),
                new(text, [new Cell(-1234567.8) { Mark = "e" }, text]) { Indent = 1 },
                Row.Of("Total", [double.NaN], RowStyle.Total),
            ]
        )
        {
            Unit = text,
            Footnote = text,
        };
        return new Document(
            text,
            [
                new(
                    text,
                    [
                        new Paragraph(text),
                        new Heading(text),
                        new Bullets([text]),
                        new Note(text, Tone.Warning),
                        new KeyFigures([new(text, "185%", text), new("Lowest", text, null, Tone.Critical)]),
                    ]
                ),
                new(
                    "Tables",
                    [
                        table,
                        new HeatMap(text, years, series) { Midpoint = 1, Format = NumberFormat.Percent() },
                        new Folded(text, [new Paragraph(text)]),
                    ]
                ),
                new(
                    "Charts",
                    [
                        new SideBySide([
                            new LineChart(text, years, series)
                            {
                                Format = NumberFormat.Percent(),
                                Thresholds = [new(text, 0.5)],
                                Bands = [new(text, [1.8, 1.4, 1.2, 1], [1.8, 2, 2.2, 2.4])],
                            },
                            new BarChart(text, years, amounts)
                            {
                                Stacked = true,
                                XTitle = text,
                                Lines = [new("Total", [20000, 22500, 6100, 9000]) { Style = SeriesStyle.Strong }],
                            },
                            new BarChart(text, years, amounts) { Horizontal = true },
                            new ScatterChart(
                                text,
                                [
                                    new(text, [11, 12, 13], [2, -1, 5]) { Labels = [text, text, text] },
                                    new("Fit", [11, 13], [0, 4]) { Joined = true },
                                ]
                            )
                            {
                                XTitle = text,
                                YTitle = text,
                                Thresholds = [new("Zero", 0)],
                            },
                            Histogram.Of(
                                text,
                                Enumerable.Range(1, 999).Select(i => 18000 + (900 * Math.Log(i / (1000.0 - i))))
                            ) with
                            {
                                Thresholds = [new(text, 22000)],
                            },
                            new Waterfall(
                                text,
                                [
                                    new("Opening", 500, true),
                                    new(text, 200),
                                    new("Claims", -900),
                                    new("Closing", -200, true),
                                ]
                            ),
                        ]),
                        new Tree(
                            text,
                            new(
                                "SCR",
                                5000,
                                [
                                    new(
                                        "Basic SCR",
                                        4000,
                                        [Branch("Market"), Branch("Default"), Branch("Health"), Branch("Non-life")]
                                    ),
                                    new("Operational", 1500, []),
                                    new("Adjustment", -500, []),
                                ]
                            )
                        ),
                    ]
                ),
                new(
                    "Choices",
                    [
                        new Tabs([new(text, [table]), new("Second", [])]),
                        new Selector(text, [new(text, [table]), new("Second", [])]),
                    ]
                ),
            ]
        )
        {
            Subtitle = text,
            Facts = [new(text, text)],
        };
    }
}
