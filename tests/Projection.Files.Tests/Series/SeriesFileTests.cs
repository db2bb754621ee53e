using Projection.Files.Series;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests.Series;

public sealed class SeriesFileTests
{
    [Theory]
    [InlineData("year,x\n2020,5\n2021,7\n2022,8", "2020 2021 2022")]
    [InlineData("x,année\n8,2022\n5,2020\n7,2021", "2020 2021 2022")]
    [InlineData("cohort,x\n2020,5\n2021,7\n2022,8", "2020 2021 2022")]
    [InlineData("date;x\n31/12/2020;5\n31/12/2021;7,0\n31/12/2022;8", "2020 2021 2022")]
    [InlineData("date,x\n2020-09-30,5\n2020-12-31,7\n2021-03-31,8", "2020Q3 2020Q4 2021Q1")]
    [InlineData("when,x\n2020-Q3,5\nQ4 2020,7\nT1 2021,8", "2020Q3 2020Q4 2021Q1")]
    [InlineData("year,quarter,x\n2020,3,5\n2020,Q4,7\n2021,1,8", "2020Q3 2020Q4 2021Q1")]
    [InlineData("period,x\n2020H1,5\n2020S2,7\n2021H1,8", "2020H1 2020H2 2021H1")]
    [InlineData("month,x\n2020M11,5\n12/2020,7\njanv. 2021,8", "2020-11 2020-12 2021-01")]
    [InlineData("month,x\n202011,5\n202012,7\n202101,8", "2020-11 2020-12 2021-01")]
    [InlineData("year,month,x\n2020,11,5\n2020,December,7\n2021,1,8", "2020-11 2020-12 2021-01")]
    [InlineData("name,2020,2021,2022\nx,5,7,8", "2020 2021 2022")]
    [InlineData("t,x\n0,5\n1,7\n2,8", "0 1 2")]
    [InlineData("claim,x\nA,5\nB,7\nC,8", "1 2 3")]
    [InlineData("x\n5\n7\n8", "1 2 3")]
    public void Periods_are_read_however_they_are_written(string text, string labels)
    {
        var (file, series) = Read(text);

        Assert.Equal([5, 7, 8], series.Values);
        Assert.Equal(labels, string.Join(' ', Enumerable.Range(0, 3).Select(file.Timeline.Label)));
    }

    [Fact]
    public void An_absent_row_and_an_empty_cell_are_missing_and_a_zero_is_a_value() =>
        Assert.Equal(
            [1, double.NaN, double.NaN, double.NaN, 0],
            Read("year,x\n2020,1\n2022,\n2023,NA\n2024,0").Series.Values
        );

    [Theory]
    [InlineData("year,x\n2020,1\n2021,2\n2020,3", "line 4", "period 2020 already has a value, on line 2")]
    [InlineData("year,x\n2020,1\n2O21,2\n2022,3", "line 3", "'2O21' is not a year")]
    [InlineData("quarter,x\n2020Q3,1\n2020Q4,2\n2020Q5,3", "line 4", "'2020Q5' is not a period")]
    [InlineData("year,x\n2020,1\n2021,high\n2022,3", "line 3, column x", "'high' is not a number")]
    [InlineData("year,x\n2020,1\n2021,1e200", "line 3, column x", "too large")]
    [InlineData("date,x\n01/01/2020,1\n01/02/2020,2\n01/03/2020,3", "line 3", "--dates")]
    [InlineData("2020,1\n2021,2", "line 1", "values, not headings")]
    [InlineData("premium,claims\n1900,1\n2050,2\n1990,4", "line 1", "several series: 'premium', 'claims'")]
    public void A_fault_is_named_with_its_place(string text, string where, string cause)
    {
        var message = Assert.Throws<InputException>(() => Read(text)).Message;

        Assert.Contains(where, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    private static (SeriesFile File, TimeSeries Series) Read(string text)
    {
        using var folder = new ScratchFolder();
        var faults = new FaultList();
        var file = SeriesFile.Read(folder.Write("series.csv", text), new ReadOptions(), faults);
        var series = file.Only([], "Name one");
        faults.ThrowIfErrors();
        return (file, series);
    }
}
