using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests.Triangles;

/// <summary>In these tests a bar ends a line of a file, or a row of a triangle.</summary>
public sealed class TriangleFileTests : IDisposable
{
    private const string Plain = "10 15 17|20 28|30";
    private const string Long = "origin,development,cumulative|";

    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Long + "2023,1,10|2023,2,15|2023,3,17|2024,1,20|2024,2,28|2025,1,30")]
    [InlineData(Long + "2025,0,30|2024,1,28|2023,2,17|2024,0,20|2023,1,15|2023,0,10")]
    [InlineData(Long + "2023,12,10|2023,24,15|2023,36,17|2024,12,20|2024,24,28|2024,36,NA|2025,12,30|2025,24,")]
    [InlineData(Long + "2023,2023,10|2023,2024,15|2023,2025,17|2024,2024,20|2024,2025,28|2025,2025,30")]
    [InlineData(
        Long
            + "2023,2023-12-31,10|2023,2024-12-31,15|2023,2025-12-31,17|2024,2024-12-31,20|2024,2025-12-31,28|2025,2025-12-31,30"
    )]
    [InlineData(
        Long
            + "2023-01-01,2023-01-01,10|2023-01-01,2024-01-01,15|2023-01-01,2025-01-01,17|2024-01-01,2024-01-01,20|2024-01-01,2025-01-01,28|2025-01-01,2025-01-01,30"
    )]
    [InlineData("origin,development,incremental|2023,1,10|2023,2,5|2023,3,2|2024,1,20|2024,2,8|2025,1,30")]
    [InlineData("Survenance;Développement;Payé|2023;1;10,0|2023;2;15|2023;3;17|2024;1;20|2024;2;28|2025;1;30")]
    [InlineData("origin,1,2,3|2023,10,15,17|2024,20,28,|2025,30,,")]
    [InlineData(",12m,24m,36m|AY2025,30,-,-|AY2024,20,28,-|AY2023,10,15,17")]
    [InlineData("year,N,N+1,N+2|31/12/2023,10,15,17|31/12/2024,20,28|31/12/2025,30")]
    [InlineData("origin,2023,2024,2025|2023,10,15,17|2024,,20,28|2025,0,0,30")]
    [InlineData("development,2023,2024,2025|1,10,20,30|2,15,28,|3,17,,")]
    [InlineData("origin,dev 1,dev 2,dev 3|2023/24,10,15,17|2024/25,20,28,|2025/26,30,,")]
    public void The_usual_layouts_give_the_same_triangle(string text)
    {
        var triangle = Read(text);
        Assert.Equal(Plain, Rows(triangle));
        Assert.Equal(new TriangleCalendar(12 * 2023, 12, 12, 12), triangle.Calendar);
        Assert.Empty(faults.Warnings);
    }

    [Theory]
    [InlineData("2,025", "2,024", "2,023")]
    [InlineData("2.025", "2.024", "2.023")]
    [InlineData("2 025", "2\u202f024", "2'023")]
    [InlineData("2025.0", "2024,00", "2023")]
    public void A_year_formatted_as_a_number_is_that_year(string last, string middle, string first)
    {
        var triangle = Read($"origin;1;2;3|{last};30|{middle};20;28|{first};10;15;17");
        Assert.Equal(["2023", "2024", "2025"], triangle.Origins);
        Assert.Equal(Plain, Rows(triangle));
    }

    [Theory]
    [InlineData("1", "2", "3", "1,2,3", 12, 12, 12)]
    [InlineData("old", "middle", "new", "1,2,3", 12, 12, 12)]
    [InlineData("2024Q4", "2025Q1", "2025Q2", "1,2,3", (12 * 2024) + 9, 3, 3)]
    [InlineData("H2 2024", "H1 2025", "H2 2025", "6,12,18", (12 * 2024) + 6, 6, 6)]
    [InlineData("202411", "202412", "202501", "0,1,2", (12 * 2024) + 10, 1, 1)]
    [InlineData("2024-11", "2025-02", "2025-05", "3,6,9", (12 * 2024) + 10, 3, 3)]
    [InlineData("2025-01-31", "2025-04-30", "2025-07-31", "1,2,3", (12 * 2024) + 10, 3, 3)]
    [InlineData("2023", "2024", "2025", "6,18,30", 12 * 2023, 12, 6)]
    [InlineData("2023", "2024", "2025", "0.75,1.75,2.75", 12 * 2023, 12, 9)]
    public void Periods_are_found_from_the_labels_which_are_kept(
        string first,
        string second,
        string third,
        string ages,
        int start,
        int months,
        int firstAge
    )
    {
        var triangle = Read($"origin,{ages}|{first},10,15,17|{second},20,28,|{third},30,,");
        Assert.Equal(new TriangleCalendar(start, months, months, firstAge), triangle.Calendar);
        Assert.Equal([first, second, third], triangle.Origins);
        Assert.Equal(ages.Split(','), triangle.Ages);
    }

    [Fact]
    public void Numbered_ages_are_half_years_if_each_origin_has_two_fewer() =>
        Assert.Equal(
            new TriangleCalendar(12 * 2023, 12, 6, 6),
            Read("origin,1,2,3,4,5,6|2023,1,2,3,4,5,6|2024,1,2,3,4|2025,1,2").Calendar
        );

    [Fact]
    public void Quarterly_origins_may_develop_by_year() =>
        Assert.Equal(
            "1 2|3 4|5|6|7|8",
            Rows(Read("origin,12,24|2023Q1,1,2|2023Q2,3,4|2023Q3,5|2023Q4,6|2024Q1,7|2024Q2,8"))
        );

    [Fact]
    public void There_may_be_more_origins_than_ages() =>
        Assert.Equal("1 2|3 4|5 6|7", Rows(Read("origin,1,2|2022,1,2|2023,3,4|2024,5,6|2025,7")));

    [Theory]
    [InlineData((12 * 2025) + 5, Plain)]
    [InlineData((12 * 2024) + 11, "10 15|20")]
    public void A_valuation_dates_the_last_diagonal_or_cuts_the_later_ones(int month, string rows)
    {
        var triangle = Read("origin,1,2,3|2023,10,15,17|2024,20,28|2025,30", new() { Valuation = month });
        Assert.Equal((rows, month), (Rows(triangle), triangle.ValuationMonth));
    }

    [Theory]
    [InlineData("2022,1,2,3,4|2024,20,28|2025,30", "1 2 3 4|20 28|30", "is missing, and gets no reserve: 2023")]
    [InlineData("2023,10,15,17|2024,20,28|2025,,,", "10 15 17|20 28", "is missing, and gets no reserve: 2025")]
    [InlineData("2023,,15,17|2024,20,28|2025,30", "15 17|20 28|30", "unknown before origin 2023 at age 2")]
    [InlineData(
        "2022,1,2,3,4|2023,10,15,17,0|2024,20,28,0,0|2025,30,0,0,0",
        "1 2 3 4|" + Plain,
        "6 zeros after the latest diagonal"
    )]
    [InlineData("2024,1,2,3,4|2025,5,6,7,8", "1 2 3 4|5 6 7 8", "nothing is left to develop")]
    public void A_doubtful_shape_is_read_with_a_warning(string text, string rows, string warning)
    {
        Assert.Equal(rows, Rows(Read($"origin,1,2,3,4|{text}")));
        Assert.Contains(warning, Assert.Single(faults.Warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_year_of_zeros_is_an_origin()
    {
        Assert.Equal("10 15 17|0 0|30", Rows(Read("origin,1,2,3|2023,10,15,17|2024,0,0|2025,30")));
        Assert.Empty(faults.Warnings);
    }

    [Fact]
    public void Cumulative_amounts_read_as_increments_are_noticed()
    {
        Read("origin,1,2,3,4|2022,1,2,3,4|2023,10,15,17|2024,20,28|2025,30", new() { Incremental = true });
        Assert.Contains("look cumulative", Assert.Single(faults.Warnings).Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false, "10 10 17|0 28|30")]
    [InlineData(true, "10 10 27|0 28|30")]
    public void Holes_may_be_taken_as_no_movement(bool incremental, string rows) =>
        Assert.Equal(
            rows,
            Rows(
                Read("origin,1,2,3|2023,10,,17|2024,,28|2025,30", new() { FillHoles = true, Incremental = incremental })
            )
        );

    [Theory]
    [InlineData("origin,1,2,3|2023,10,,17|2024,20,28|2025,30", "line 2, column 2: origin 2023 at age 2 has no amount")]
    [InlineData("origin,1,2,3|2023,10,15,17|2024,20,|2025,30", "line 3, column 2: origin 2024 at age 2 has no amount")]
    [InlineData(
        "origin,1,2,3,4|2022,1,2,3,4|2023,10,15,17|2024,20,28,29|2025,30",
        "line 4, column 3: origin 2024 at age 3 lies after the latest diagonal"
    )]
    [InlineData("origin,1,2,3|2023,10,lots,17|2024,20,28|2025,30", "line 2, column 2: 'lots' is not a number")]
    [InlineData("origin,1,2,3|2023,10,1e300,17|2024,20,28|2025,30", "line 2, column 2: '1e300' is too large")]
    [InlineData("origin,1,2,3|2023,10,15,17|2O24,20,28|2025,30", "line 3, column origin: '2O24' is not an origin")]
    [InlineData(Long + "2023,1,10|2023,3,17|2024,1,20|2024,2,28|2025,1,30", ": origin 2023 at age 2 has no amount")]
    [InlineData(
        Long + "2024,1,20|2024,2,28|2025,1,30|2024,2,29",
        "line 5, column cumulative: origin 2024 at age 2 is already on line 3"
    )]
    [InlineData(Long + "2024,1,20|2024,two,28|2025,1,30", "line 3, column development: 'two' is not an age")]
    [InlineData(
        Long + "2024,2024,20|2024,2025,28|2025,2024,30",
        "line 4, column cumulative: this amount is valued at 2024, before its origin 2025"
    )]
    [InlineData(
        Long + "2023,12,10|2023,24,15|2023,30,17|2024,12,20|2024,18,28|2025,6,30",
        "the latest diagonal covers part of a year"
    )]
    public void A_fault_is_named_by_its_cell(string text, string message)
    {
        var entry = Assert.Single(Entries(text, new()));
        Assert.Null(entry.Triangle);
        Assert.Contains(message, Assert.Single(entry.Errors).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_mistyped_age_is_a_fault_and_a_column_of_totals_is_left_aside()
    {
        Entries("origin,#REF!,2,3,Total|2023,10,15,17,17|2024,20,28,,28|2025,30,,,30", new());
        Assert.Equal("B", Assert.Single(faults.Errors).Where.Column);
        Assert.Equal("E", faults.Warnings[0].Where.Column);
    }

    [Fact]
    public void One_bad_triangle_leaves_the_others()
    {
        var entries = Entries(
            "brand,line,origin,1,2|a,motor,2024,1,2|a,home,2024,x,2|b,motor,2024,5,6|a,motor,2025,3|a,home,2025,3|b,motor,2025,7",
            new() { By = ["brand", "line"] }
        );
        Assert.Equal(
            [("a/motor", "1 2|3"), ("a/home", null), ("b/motor", "5 6|7")],
            entries.Select(entry => (entry.Name, entry.Triangle is null ? null : Rows(entry.Triangle)))
        );
    }

    [Fact]
    public void A_premium_is_read_once_for_each_origin()
    {
        const string Head = "origin,development,cumulative,premium|";
        Assert.Equal(
            [100, 120],
            Entries(Head + "2024,1,20,100|2024,2,28,100|2025,1,30,120", new())[0].Premiums!.Read()
        );
        var refusal = Assert.Throws<InputException>(
            Entries(Head + "2024,1,20,100|2024,2,28,101|2025,1,30,", new())[0].Premiums!.Read
        );
        Assert.Equal(
            ["origin 2024 has 101 here and 100 on line 2", "origin 2025 has nothing in column 'premium'"],
            refusal.Faults.Select(fault => fault.Cause)
        );
    }

    [Theory]
    [InlineData(12, "7 7 15|0 0|16")]
    [InlineData(6, "1 7 15|0 0|16")]
    public void Records_are_summed_in_years_counted_back_from_the_valuation(int month, string rows)
    {
        const string Records =
            "claim,accident_date,payment_date,amount|A,2023-03-05,2023-06-30,1|A,2023-03-05,2023-07-01,2|B,2023-12-31,2023-12-31,4|B,2023-12-31,2025-01-10,8"
            + "|C,2025-02-01,2025-05-01,16|C,2025-02-01,2026-01-01,32";
        var triangle = Read(Records, new() { Records = true, Valuation = (12 * 2025) + month - 1 });
        Assert.Equal((rows, month), (Rows(triangle), triangle.Calendar.FirstAgeMonths));
    }

    [Fact]
    public void Quarters_may_start_in_February()
    {
        const string Records =
            "accident_date,payment_date,amount|2024-11-01,2025-01-31,1|2025-01-31,2025-02-01,2|2025-02-01,2025-04-30,4";
        var triangle = Read(
            Records,
            new()
            {
                Records = true,
                OriginPeriod = Period.Quarter,
                YearStart = 2,
            }
        );
        Assert.Equal("1 3|4", Rows(triangle));
        Assert.Equal(["2024-11", "2025-02"], triangle.Origins);
        Assert.Empty(faults.Warnings);
    }

    [Fact]
    public void A_payment_before_its_claim_is_a_fault() =>
        Assert.Equal(
            3,
            Assert
                .Single(
                    Entries(
                        "origin,development,amount|2025-03-05,2025-12-31,1|2025-03-05,2025-03-04,1",
                        new() { Records = true }
                    )[0].Errors
                )
                .Where.Line
        );

    [Fact]
    public void Each_payment_is_converted_at_the_rate_of_its_month_or_else_of_its_year()
    {
        var layout = new TriangleLayout
        {
            Records = true,
            ExchangeRates = Rates("currency,period,rate|USD,2025-03,2|USD,2025,3|EUR,,1"),
        };
        const string Head = "origin,development,currency,amount|";
        Assert.Equal(
            "132",
            Rows(Read(Head + "2025,2025-03-09,USD,1|2025,2025-04-09,usd,10|2025,2025-12-09,EUR,100", layout))
        );
        Assert.Contains(
            "no exchange rate of GBP for 2025-12",
            Entries(Head + "2025,2025-12-09,GBP,1", layout)[0].Errors[0].Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_cumulative_triangle_is_converted_increment_by_increment() =>
        Assert.Equal(
            "10 20 26|40 64|90",
            Rows(
                Read(
                    "origin,1,2,3|2023,10,15,17|2024,20,28|2025,30",
                    new() { ExchangeRates = Rates("year,rate|2023,1|2024,2|2025,3") }
                )
            )
        );

    private static string Rows(Triangle triangle) =>
        string.Join(
            '|',
            triangle
                .Cells()
                .GroupBy(cell => cell.Origin, cell => triangle[cell.Origin, cell.Age])
                .Select(row => string.Join(' ', row))
        );

    private ExchangeRates Rates(string text) =>
        ExchangeRates.Read(folder.Write("rates.csv", text.Replace('|', '\n')), ReadOptions.Default, faults);

    private IReadOnlyList<TriangleEntry> Entries(string text, TriangleLayout layout) =>
        TriangleFile.Read(folder.Write("triangle.csv", text.Replace('|', '\n')), layout, ReadOptions.Default, faults);

    private Triangle Read(string text, TriangleLayout? layout = null)
    {
        var entry = Assert.Single(Entries(text, layout ?? new()));
        Assert.Empty(faults.Errors);
        return entry.Triangle!;
    }
}
