using System.Text;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tests;

public sealed class TableFormTests : IDisposable
{
    private const string Clean = "origin,written_premium,loss_ratio\n2026,1234.56,0.65\n2027,-1200,0.653\n";
    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("origin;written_premium;loss_ratio\r\n2026;1234,56;0,65\r\n2027;-1200;0,653\r\n")]
    [InlineData("origin\twritten_premium\tloss_ratio\r2026\t1,234.56\t65%\r2027\t(1,200)\t65.3%")]
    [InlineData("sep=;\nOrigin;Written Premium;lossRatio\n2026;1.234,56 €;65 %\n2027;-1.200 €;65,3 %\n")]
    [InlineData("S/P;Année de survenance;PRIMES ÉMISES\n6,5E-01;FY26;1\u00a0234,56\n0,653;FY 2027;\u22121\u202f200\n")]
    [InlineData("origin|written_premium|loss_ratio\n2026|CHF 1'234.56|.65\n2027|1'200-|0.653\n")]
    [InlineData(
        "\"origin\", \"written_premium\", \"loss_ratio\"\n\"2026\", \"$1,234.56\", \"0.65\"\n2027, \"-$1,200\", 0.653\n"
    )]
    [InlineData(
        "Motor, gross;;;;\nAs at;2025;;;\n;;;;\n;origin;;written_premium;loss_ratio\n;2026;;1234,56;0,65\n\n;2027;;-1200;0,653\n;Total;;34,56;\n;;;;\nFigures in euros, unaudited;;;;\n"
    )]
    [InlineData("# exported, by hand\n" + Clean + "Source: ledger\n")]
    [InlineData(
        "origin,written_premium,loss_ratio\n2026,1234.56,0.65\norigin,written_premium,loss_ratio\n2027,-1200,0.653\n"
    )]
    public void Each_form_gives_the_clean_result(string text) => AssertClean(folder.Write("t.csv", text));

    [Theory]
    [InlineData(
        "Title: claims; gross\nUnit: EUR\n\nyear,cover,paid\n2026,fire; theft,12.5\n2027,fire; flood,14\n",
        ','
    )]
    [InlineData("Source,ledger; 2025\nyear,cover; kind,paid\n2026,fire; theft,12.5\n2027,a; b; c,14\n", ',')]
    [InlineData("Title\nyear,cover,paid\n2026,fire|theft,12.5\n2027,fire|flood,14\n", ',')]
    [InlineData("Gross; paid\nEUR; thousands\nMotor; all\nyear,paid,later,last\n2026,12.5,13\n2027,14\n", ',')]
    [InlineData("year,cover; kind,paid\n2026,fire; theft,12.5\n2027,fire; flood,14\n", ',')]
    [InlineData("Claims, gross\nyear;cover;paid\n2026;fire, theft;12,5\n2027;fire, flood;14,0\n", ';')]
    [InlineData("year;paid;later;last\n2026;12,5;13\n2027;14,0\n", ';')]
    [InlineData("year;months;paid\n2026;1,22222,33333,4;12.5\n2027;4,55555,66666,7;14\n", ';')]
    public void Punctuation_in_cells_or_above_the_table_is_not_taken_for_the_separator(string text, char separator)
    {
        var table = Table.Read(folder.Write("t.csv", text), ReadOptions.Default, faults, "year", "paid");
        Assert.Equal(
            (separator, 2, 2027, 12.5),
            (table.Sheet.Separator, table.RowCount, table.Find("year")![1].Year(), table.Find("paid")![0].Number())
        );
        Assert.Empty(faults.Errors);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Each_encoding_gives_the_clean_result(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = encoding.GetBytes("année de survenance;primes émises;S/P\n2026;1 234,56 €;0,65\n2027;-1200;0,653\n");
        File.WriteAllBytes(folder["t.csv"], [.. marked ? encoding.GetPreamble() : [], .. text]);
        AssertClean(folder["t.csv"]);
    }

    [Theory]
    [InlineData("a;b\n1,234;x\n2,5;x", 1.234)]
    [InlineData("a;b\n1,234;x\n1,000,000;x", 1234)]
    [InlineData("a;b\n1.234;0,5", 1234)]
    [InlineData("a;b\n1.234;0,5\n0.25;1", 1.234)]
    [InlineData("a,b\n1.234,x", 1.234)]
    [InlineData("a,b\n1.234,x\n\"0,5\",x", 1234)]
    [InlineData("a\n1,234\n2,5\n", 1.234)]
    public void A_doubtful_number_is_settled_by_its_column_or_else_by_the_file(string text, double expected) =>
        Assert.Equal(expected, Read(text).Columns[0][0].Number());

    [Theory]
    [InlineData("a;b\n1,234;7")]
    [InlineData("a\tb\n1.234\t7")]
    [InlineData("a,b\n\"1,234\",7")]
    [InlineData("a,b\n1.234,\"1,2\"")]
    [InlineData("a,b\n1.234,7\n950,7\n12.500,7")]
    [InlineData("a;b\n1,234;7\n0.5;7\n0,5;7")]
    public void A_number_that_nothing_settles_is_refused_with_the_option_that_does(string text)
    {
        Assert.Null(Read(text).Columns[0][0].Number());
        Assert.Contains("--decimal comma", Assert.Single(faults.Errors).Mend, StringComparison.Ordinal);
        Assert.Equal(
            text.Contains("1,234", StringComparison.Ordinal) ? 1.234 : 1234,
            Read(text, new() { Decimal = DecimalMark.Comma }).Columns[0][0].Number()
        );
    }

    [Theory]
    [InlineData("2027-04-03", "")]
    [InlineData("2027-04-03T23:30:00-05:00", "")]
    [InlineData("03/04/2027", "31/12/2027")]
    [InlineData("4/3/2027", "12/31/2027")]
    [InlineData("03.04.2027 00:00", "31.12.2027 00:00")]
    [InlineData("3 avril 2027", "")]
    [InlineData("Apr 3, 2027", "")]
    [InlineData("03-Apr-2027", "")]
    [InlineData("20270403", "")]
    [InlineData("46480", "")]
    public void Each_form_of_a_date_is_read(string date, string other) =>
        Assert.Equal(new DateOnly(2027, 4, 3), Read($"a;b\n{date};1\n{other};2").Columns[0][0].Date());

    [Fact]
    public void A_date_that_nothing_settles_is_refused_with_the_option_that_does()
    {
        Assert.Null(Read("a;b\n03/04/2027;1").Columns[0][0].Date());
        Assert.Contains("--dates month_first", Assert.Single(faults.Errors).Mend, StringComparison.Ordinal);
        Assert.Equal(
            new DateOnly(2027, 3, 4),
            Read("a;b\n03/04/2027;1", new() { Dates = DateOrder.MonthFirst }).Columns[0][0].Date()
        );
    }

    [Theory]
    [InlineData("#1 seller!", true)]
    [InlineData("#why?", true)]
    [InlineData("#REF!", false)]
    [InlineData("#VALEUR!", false)]
    [InlineData("#BEZUG!", false)]
    [InlineData("#NOME?", false)]
    [InlineData("Err:502", false)]
    [InlineData("####", false)]
    public void Only_what_a_spreadsheet_writes_for_an_error_is_no_name(string text, bool isName) =>
        Assert.Equal(isName ? text : null, Read($"a;b\n1;{text}").Columns[1][0].Name());

    [Fact]
    public void A_byte_that_Windows_1252_lacks_shows_another_code_page()
    {
        File.WriteAllBytes(
            folder["t.csv"],
            CodePagesEncodingProvider.Instance.GetEncoding(932)!.GetBytes("name,a\n丈菜,1")
        );
        Assert.Contains(
            "neither Unicode nor Western",
            Assert.Throws<InputException>(() => Table.Read(folder["t.csv"], ReadOptions.Default, faults)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Another_code_page_must_be_named()
    {
        File.WriteAllBytes(
            folder["t.csv"],
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("name,a\nКаско,1")
        );
        Assert.Throws<InputException>(() => Table.Read(folder["t.csv"], ReadOptions.Default, faults));
        Assert.Equal(
            "Каско",
            Table.Read(folder["t.csv"], new() { Encoding = "windows-1251" }, faults).Columns[0][0].Text
        );
    }

    [Fact]
    public void Utf8_with_a_stray_byte_is_refused_rather_than_garbled()
    {
        File.WriteAllBytes(folder["t.csv"], [.. "name,a\nSanté,1\nBâtiment"u8, 0xA0, .. ",2"u8]);
        var fault = Assert.Single(
            Assert.Throws<InputException>(() => Table.Read(folder["t.csv"], ReadOptions.Default, faults)).Faults
        );
        Assert.Equal((3, "the text is not valid UTF-8"), (fault.Where.Line, fault.Cause));
    }

    [Theory]
    [InlineData("a,b\n1,2\n3,4", 1, 3)]
    [InlineData("\"a\r\nz\",b\r\n1,2\r\n\r\n3,4\r\n", 1, 5)]
    [InlineData("sep=;\ra;b\r1;2\r3;4\r", 2, 4)]
    public void Lines_are_counted_as_an_editor_shows_them(string text, int header, int last)
    {
        var table = Read(text);
        Assert.Equal((header, last), (table.Where.Line, table.Locate(1).Line));
    }

    [Fact]
    public void Relative_years_need_to_know_year_N()
    {
        Assert.Null(Read("a;b\nN+1;1").Columns[0][0].Year());
        Assert.Contains("--year-n", Assert.Single(faults.Errors).Mend, StringComparison.Ordinal);
        var years = Read("a;b\nN+1;1\nN;1\nn - 2;1", new() { YearN = 2025 }).Columns[0];
        Assert.Equal([2026, 2025, 2023], Enumerable.Range(0, 3).Select(row => years[row].Year()));
    }

    [Fact]
    public void Every_bad_cell_is_reported_at_its_line_and_none_is_zero()
    {
        var table = Read("name,paid\n\"two\nlines\",#N/A\nb,#REF!\nc,\nd,12 k€\ne,-\nf,1e999\ng,1.2.3\n");
        Assert.All(Enumerable.Range(0, table.RowCount), row => Assert.Null(table.Columns[1][row].Number()));
        Assert.Equal([2, 4, 5, 6, 7, 8, 9], faults.Errors.Select(fault => fault.Where.Line));
        Assert.All(faults.Errors, fault => Assert.Equal("paid", fault.Where.Column));
        Assert.Contains("spreadsheet error '#REF!'", faults.Errors[1].Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_decimal_comma_that_splits_a_cell_is_refused()
    {
        Read("origin,paid\n2026,12\n2027,1,5\n");
        Assert.Equal(
            (3, "'5' has no heading above it"),
            (Assert.Single(faults.Errors).Where.Line, faults.Errors[0].Cause)
        );
    }

    [Theory]
    [InlineData("a,b\n\"open,1\nx,2\n")]
    [InlineData("a,b\n5\" pipe,1\n6\" pipe,2\n")]
    public void A_stray_quotation_mark_does_not_swallow_rows(string text) =>
        Assert.Equal(2, Assert.Single(Assert.Throws<InputException>(() => Read(text)).Faults).Where.Line);

    [Fact]
    public void A_total_that_is_not_the_sum_is_left_out_with_a_warning()
    {
        Assert.Equal(2, Read("origin,paid\n2026,1\n2027,2\nTotal,4\n").RowCount);
        Assert.Equal(4, Assert.Single(faults.Warnings).Where.Line);
    }

    [Fact]
    public void A_wide_triangle_keeps_its_unnamed_first_column_and_its_short_rows()
    {
        var table = Read("Paid claims\n,Development\n,1,2,3\n2024,10,15,16\n2025,11,17\n2026\n");
        Assert.Equal(["", "1", "2", "3"], table.Columns.Select(column => column.Name));
        Assert.Equal((3, 2026, true), (table.RowCount, table.Columns[0][2].Year(), table.Columns[3][1].IsEmpty));
    }

    [Fact]
    public void Two_columns_for_one_name_and_a_missing_column_are_faults()
    {
        var table = Read("Rate,rate,x\n1,2,3\n");
        table.Find("rate");
        Assert.Null(table.Require("maturity"));
        Assert.Equal(
            [
                "'rate' is a second column for 'rate', after column A",
                "there is no column 'maturity' among 'Rate', 'rate', 'x'",
            ],
            faults.Errors.Select(fault => fault.Cause)
        );
    }

    private Table Read(string text, ReadOptions? options = null) =>
        Table.Read(folder.Write("t.csv", text), options ?? ReadOptions.Default, faults);

    private void AssertClean(string path)
    {
        foreach (var likely in new string[][] { [], ["origin", "written_premium", "loss_ratio"] })
        {
            var table = Table.Read(path, ReadOptions.Default, faults, likely);
            var origin = table.Require("origin");
            var premium = table.Require("written_premium");
            var ratio = table.Require("loss_ratio");
            Assert.Empty(faults.Errors.Concat(faults.Warnings));
            Assert.Equal(
                [(2026, 1234.56, 0.65), (2027, -1200, 0.653)],
                Enumerable
                    .Range(0, table.RowCount)
                    .Select(row => (origin![row].Year(), premium![row].Number(), ratio![row].Number()))
            );
        }
    }
}
