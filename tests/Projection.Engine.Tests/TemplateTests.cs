using System.Globalization;
using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Templates;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public class TemplateTests
{
    /// <summary>The sums that the templates' instructions define, as template, row, then its signed terms.</summary>
    private static readonly string[] Sums =
    [
        "S.02.01 R0500 +R0030 +R0040 +R0060 +R0070 +R0220 +R0230 +R0270 +R0360 +R0370 +R0380 +R0410 +R0420",
        "S.02.01 R0070 +R0080 +R0090 +R0100 +R0140 +R0150 +R0160 +R0170 +R0180 +R0190 +R0200",
        "S.02.01 R0900 +R0540 +R0550 +R0580 +R0590 +R0630 +R0640 +R0670 +R0680 +R0710 +R0720 +R0750 +R0760 +R0770 +R0780 +R0810 +R0820 +R0830 +R0840 +R0850 +R0880",
        "S.02.01 R1000 +R0500 -R0900",
        "S.02.01 R0130 +R0140 +R0150 +R0170",
        "S.02.01 R0270 +R0290 +R0300",
        "S.02.01 R0280 +R0290 +R0300",
        "S.02.01 R0510 +R0520 +R0560",
        "S.02.01 R0600 +R0610 +R0650",
        "S.02.01 R0520 +R0540 +R0550",
        "S.02.01 R0560 +R0580 +R0590",
        "S.02.01 R0610 +R0630 +R0640",
        "S.02.01 R0650 +R0670 +R0680",
        "S.05.01 R0200 +R0110 +R0120 +R0130 -R0140",
        "S.05.01 R0300 +R0210 +R0220 +R0230 -R0240",
        "S.05.01 R0400 +R0310 +R0320 +R0330 -R0340",
        "S.05.01 R1300 +R0550 +R1210",
        "S.17.01 R0150 +R0060 -R0140",
        "S.17.01 R0250 +R0160 -R0240",
        "S.17.01 R0260 +R0060 +R0160",
        "S.17.01 R0270 +R0150 +R0250",
        "S.17.01 R0320 +R0260 +R0280",
        "S.17.01 R0330 +R0140 +R0240",
        "S.17.01 R0340 +R0320 -R0330",
        "S.23.01 R0290 +R0010 +R0130 +R0140 +R0160",
        "S.23.01 R0500 +R0290 +R0400",
        "S.23.01 R0760 +R0700 -R0720 -R0730",
        "S.25.01 R0100 +R0010 +R0020 +R0030 +R0040 +R0050 +R0060 +R0070",
        "S.26.01 R0800 +R0100 +R0200 +R0300 +R0400 +R0500 +R0600 +R0700",
        "S.26.03 R0900 +R0100 +R0200 +R0300 +R0400 +R0500 +R0600 +R0700 +R0800",
        "S.26.04 R0800 +R0100 +R0200 +R0300 +R0400 +R0500 +R0600 +R0700",
        "S.26.04 R1040 +R1000 +R1010 +R1020 +R1030",
        "S.26.04 R1540 +R1500 +R1510 +R1520 +R1530",
        "S.26.05 R0220 +R0100 +R0110 +R0120 +R0130 +R0140 +R0150 +R0160 +R0170 +R0180 +R0190 +R0200 +R0210",
        "S.19.01 R0260 +R0100 +R0160 +R0170 +R0180 +R0190 +R0200 +R0210 +R0220 +R0230 +R0240 +R0250",
    ];

    private static readonly Lazy<List<Closing>> Closings = new(() =>
        [.. Enumerable.Range(0, 30).SelectMany(seed => Of(GeneratedModel.Of(seed)))]
    );

    [Fact]
    public void Every_total_is_the_sum_of_its_rows_in_every_column()
    {
        foreach (var (at, sum) in Closings.Value.SelectMany(at => Sums, (at, sum) => (at, sum.Split(' '))))
        {
            foreach (var (cell, total) in at.Cells.Where(cell => cell.Key.Template == sum[0] && cell.Key.Row == sum[1]))
            {
                var terms = Add(sum, row => at.Cells.GetValueOrDefault((cell.Template, row, cell.Column)));
                Assert.True(Math.Abs(total - terms) < 1e-7, $"{cell} is {total} and its terms add to {terms}");
            }
        }
    }

    [Fact]
    public void The_same_sums_hold_on_a_published_balance_sheet()
    {
        var published = File.ReadLines(Repository.PublicData("eiopa/s0201-groupama-assicurazioni-2024.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[^1], CultureInfo.InvariantCulture));

        Assert.All(Sums[..4].Select(sum => sum.Split(' ')), sum =>
            Assert.Equal(published[sum[1]], Add(sum, published.GetValueOrDefault), 2.0)
        );
    }

    [Fact]
    public void The_templates_agree_with_each_other_and_with_the_results() => Assert.All(Closings.Value, at =>
        {
            Assert.Equal(at["S.02.01 R0510 C0010"], at["S.17.01 R0320 C0180"], 1e-7);
            Assert.Equal(at["S.02.01 R0280 C0010"], at["S.17.01 R0330 C0180"], 1e-7);
            Assert.Equal(at["S.02.01 R0850 C0010"], at["S.23.01 R0140 C0010"], 1e-7);
            Assert.Equal(at["S.23.01 R0130 C0010"], at["S.23.01 R0760 C0060"], 1e-7);
            Assert.Equal(at["S.23.01 R0540 C0010"] / at["S.25.01 R0220 C0100"], at["S.23.01 R0620 C0010"], 1e-9);
            Assert.Equal(at["S.23.01 R0550 C0010"] / at["S.28.01 R0400 C0070"], at["S.23.01 R0640 C0010"], 1e-9);
            Assert.Equal(
                at["S.25.01 R0100 C0110"]
                    + at["S.25.01 R0130 C0100"]
                    + at["S.25.01 R0140 C0100"]
                    + at["S.25.01 R0150 C0100"],
                at["S.25.01 R0200 C0100"],
                1e-7
            );
            Assert.Equal(
                Math.Max(at["S.28.01 R0340 C0070"], at["S.28.01 R0350 C0070"]),
                at["S.28.01 R0400 C0070"],
                1e-7
            );
            if (at.Year > 0)
            {
                double Own(Figure figure) => at.Case[figure, at.Year];
                var outside =
                    Own(Figure.ChangeInOtherProvisions)
                    + Own(Figure.ProfitSharing)
                    + at.Cells.GetValueOrDefault(("S.05.01", "R1700", "C0300"));
                Assert.Equal(
                    Own(Figure.UnderwritingResult),
                    at["S.05.01 R0300 C0200"] - at["S.05.01 R0400 C0200"] - at["S.05.01 R1300 C0200"] - outside,
                    1e-7
                );
            }
        });

    [Fact]
    public void Accepted_business_is_apart_from_the_direct_business_of_its_line()
    {
        var model = Small().Segment("co/inward", ("written_premium", 200));
        var at = Of(
                model with
                {
                    Nodes =
                    [
                        .. model.Nodes.Select(node =>
                            node.Path == "co/inward" ? node with { SegmentKind = AcceptedKind.Instance } : node
                        ),
                    ],
                }
            )
            .ElementAt(1);

        string[] rows = ["R0110", "R0120", "R0200", "R0220", "R0320"];
        Assert.Equal([1000, 200, 1200, 200, 120], rows.Select(row => Math.Round(at[$"S.05.01 {row} C0050"], 9)));
    }

    [Fact]
    public void Each_line_of_business_has_its_own_column_or_row()
    {
        var model = Small()
            .Segment("co/care", ("line_of_business", "medical_expense"), ("written_premium", 200))
            .Segment("co/cat", ("line_of_business", "np_property"), ("written_premium", 300))
            .Segment("co/excess", ("line_of_business", "np_health"), ("written_premium", 50))
            .Treaty("share", [Motor], ("type", "quota_share"), ("share", 0.25));
        var at = Of(model).ElementAt(1);

        string[] premiums =
        [
            "R0110 C0010",
            "R0110 C0050",
            "R0110 C0200",
            "R0130 C0130",
            "R0130 C0160",
            "R0140 C0050",
            "R0200 C0200",
        ];
        Assert.Equal(
            [200, 1000, 1200, 50, 300, 250, 1300],
            premiums.Select(cell => Math.Round(at[$"S.05.01 {cell}"], 9))
        );

        // Half of a 60% loss ratio is unpaid, and interest is nil.
        Assert.Equal(
            [60, 300, 15, 90],
            ((string[])["C0020", "C0060", "C0140", "C0170"]).Select(column =>
                Math.Round(at[$"S.17.01 R0160 {column}"], 9)
            )
        );
        Assert.Equal(
            [200, 750, 50, 300],
            ((string[])["R0020", "R0060", "R0140", "R0170"]).Select(row => Math.Round(at[$"S.28.01 {row} C0030"], 9))
        );
    }

    [Fact]
    public void Participations_securitisations_and_mortgages_have_their_own_rows()
    {
        (string Class, int Value)[] holdings =
        [
            ("strategic_equity_type1", 10),
            ("equity_type1", 20),
            ("sts_senior_securitisation", 30),
            ("corporate_bond", 40),
            ("mortgage", 50),
        ];
        var at = Of(
                holdings.Aggregate(Small().Fund(-150), (model, holding) =>
                    model.Row(
                        TableKinds.Holdings,
                        ("name", holding.Class),
                        ("class", holding.Class),
                        ("rating", "AA"),
                        ("market_value", holding.Value),
                        ("maturity", holding.Value > 20 ? 5 : default(Datum))
                    )
                )
            )
            .First();

        Assert.Equal(
            [10, 20, 30, 40, 50, 100, 850],
            ((string[])["R0090", "R0100", "R0170", "R0150", "R0230", "R0070", "R0410"]).Select(row =>
                Math.Round(at[$"S.02.01 {row} C0010"], 6)
            )
        );
    }

    [Fact]
    public void A_difference_from_the_filed_SCR_has_a_row_of_its_own()
    {
        var at = Of(Small().State(Entity, ("filed_scr", 400))).First();

        Assert.Equal(
            400,
            at["S.25.01 R0100 C0110"]
                + at["S.25.01 R0130 C0100"]
                + at["S.25.01 R0150 C0100"]
                + at["S.25.01 alignment C0100"],
            1e-9
        );
    }

    [Fact]
    public void The_modules_and_the_triangle_agree_with_the_summaries() => Assert.All(Closings.Value, at =>
        {
            double Cell(string template, string row, string column) =>
                at.Cells.GetValueOrDefault((template, row, column));

            Assert.Equal(at["S.25.01 R0010 C0110"], Cell("S.26.01", "R0800", "C0080"));
            Assert.Equal(at["S.25.01 R0020 C0110"], Cell("S.26.02", "R0400", "C0080"));
            Assert.Equal(at["S.25.01 R0030 C0110"], Cell("S.26.03", "R0900", "C0080"));
            Assert.Equal(at["S.25.01 R0040 C0110"], Cell("S.26.04", "R1700", "C0280"));
            Assert.Equal(at["S.25.01 R0050 C0110"], Cell("S.26.05", "R0700", "C0160"));
            Assert.Equal(at["S.25.01 R0130 C0100"], Cell("S.26.06", "R0320", "C0020"), 1e-9);
            Assert.Equal(
                Cell("S.26.05", "R0300", "C0100"),
                3 * Cell("S.26.05", "R0230", "C0020") * Cell("S.26.05", "R0220", "C0090"),
                1e-7
            );
            Assert.Equal(
                Cell("S.26.04", "R1100", "C0180"),
                3 * Cell("S.26.04", "R1050", "C0100") * Cell("S.26.04", "R1040", "C0170"),
                1e-7
            );
            if (at.Year > 0)
            {
                Assert.Equal(at.Case[Figure.ClaimPayments, at.Year], at["S.19.01 R0260 C0170"], 1e-7);
            }
        });

    [Fact]
    public void The_modules_show_the_volumes_and_charges_of_a_worked_case()
    {
        var at = Of(
                Small()
                    .Fund(-200)
                    .Row(TableKinds.Holdings, ("name", "office"), ("class", "property"), ("market_value", 200))
            )
            .First();

        // 25% on property, 3 × 8% on the premium, and 3% of it for operational risk.
        string[] cells =
        [
            "S.26.01 R0300 C0080",
            "S.26.05 R0110 C0060",
            "S.26.05 R0110 C0070",
            "S.26.05 R0230 C0020",
            "S.26.05 R0300 C0100",
            "S.26.06 R0220 C0020",
            "S.26.06 R0260 C0020",
        ];
        Near.Equal([50, 1000, 0, 0.08, 240, 1000, 30], [.. cells.Select(cell => at[cell])]);
        Assert.DoesNotContain(at.Cells.Keys, cell => cell.Template is "S.26.03" or "S.26.04");
    }

    [Fact]
    public void The_triangles_follow_each_accident_year()
    {
        // The 250 left of 2025 are paid as 150 and 100, the 80 of 2024 at once, and each new 600 as 300, 180 and 120.
        var model = Small()
            .Fund(330)
            .State(Entity, ("risk_free_rate", 0.04))
            .State(Motor, ("pattern", Ages(0.5, 0.3, 0.2)), ("opening_reserves", Closed(250, 80)))
            .Scenario("worse", "central", Change("run_off_gain", Operation.Set, -0.1, 2027, 2027));
        var closings = Of(model).ToList();
        double[] Cells(int closing, params string[] cells) =>
            [.. cells.Select(cell => closings[closing][$"S.19.01 {cell}"])];

        Near.Equal([250, 80, 80 / Math.Sqrt(1.04)], Cells(0, "R0250 C0200", "R0240 C0210", "R0240 C0360"));
        Near.Equal([300, 150, 80, 530], Cells(1, "R0250 C0010", "R0240 C0020", "R0230 C0030", "R0260 C0170"));
        Near.Equal(
            [300, 180, 480, 150, 100],
            Cells(2, "R0240 C0010", "R0240 C0020", "R0240 C0180", "R0230 C0020", "R0230 C0030")
        );
        Near.Equal(
            [300, 120, 250, 100, 0],
            Cells(2, "R0240 C0200", "R0240 C0210", "R0230 C0200", "R0230 C0210", "R0230 C0220")
        );
        Assert.All(Cells(2, "R0230 C0010", "R0230 C0180"), unknown => Assert.True(double.IsNaN(unknown)));

        // The scenario's third closing keeps the estimate that was made before the deterioration.
        Near.Equal([300, 132], Cells(6, "R0240 C0200", "R0240 C0210"));
    }

    private static double Add(string[] sum, Func<string, double> value) =>
        sum.Skip(2).Sum(term => (term[0] == '-' ? -1 : 1) * value(term[1..]));

    private static IEnumerable<Closing> Of(Model model) =>
        EntityCase
            .All(PlainRun.Of(model))
            .SelectMany(c =>
            {
                var templates = TemplateSet.Build(c);
                return Enumerable
                    .Range(0, c.Horizon + 1)
                    .Select(year => new Closing(
                        c,
                        year,
                        templates
                            .Where(template => year >= template.FirstYear)
                            .SelectMany(
                                template => template.Lines.Where(line => line.Column is not null),
                                (template, line) => ((template.Code, line.Row, line.Column!.Code), line.Values[year])
                            )
                            .ToDictionary()
                    ));
            });

    private sealed record Closing(
        EntityCase Case,
        int Year,
        Dictionary<(string Template, string Row, string Column), double> Cells
    )
    {
        public double this[string cell] => cell.Split(' ') is var codes ? Cells[(codes[0], codes[1], codes[2])] : 0;
    }
}
