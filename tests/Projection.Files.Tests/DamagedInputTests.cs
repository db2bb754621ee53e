using System.Globalization;
using System.IO.Compression;
using CsCheck;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tests;

public sealed class DamagedInputTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("excel97.xls")]
    [InlineData("formula-left-at-zero.xlsx")]
    public void A_damaged_table_is_read_or_refused_and_nothing_else(string workbook) =>
        AssertReadOrRefused(
            workbook.Length > 0
                ? File.ReadAllBytes(Repository.File("tests/Projection.Files.Tests/Workbooks/" + workbook))
                : "sep=;\nTitle\n\na;\"b\"\"\";c\nN+1;(1 234,5 €);03/04/2027\nFY27;1e3%;3 mai 2027\nTotal;1;\n"u8.ToArray(),
            path =>
            {
                var table = Table.Read(path, ReadOptions.Default, new FaultList(), "a");
                foreach (
                    var cell in table.Columns.SelectMany(column =>
                        Enumerable.Range(0, table.RowCount).Select(row => column[row])
                    )
                )
                {
                    _ = (cell.Number(), cell.Whole(), cell.Year(), cell.Date(), cell.Flag(), cell.Name());
                }
            }
        );

    [Fact]
    public void A_damaged_document_is_read_or_refused_and_nothing_else() =>
        AssertReadOrRefused(
            "%YAML 1.2\n---\na: &x {b: [1, \"\\u00e9\", 'c']}\nd:\n  - <<: *x\n    e: !!str |\n      text\n  - ? k\n    : ~ # note\n"u8.ToArray(),
            path => YamlReader.Read(path, new FaultList())
        );

    [Fact]
    public void The_quick_reading_of_a_number_has_the_same_bits_as_the_runtime_gives() =>
        Gen.Select(Gen.Long[-9_999_999_999_999, 9_999_999_999_999], Gen.Int[4, 12])
            .Seeded()
            .Sample(
                (digits, decimals) =>
                {
                    var text = ((decimal)digits / (decimal)Math.Pow(10, decimals)).ToString(
                        "F" + decimals,
                        CultureInfo.InvariantCulture
                    );
                    var expected = double.Parse(text, CultureInfo.InvariantCulture);
                    return (!NumberText.TryReadSimple(text, out var quick) || quick == expected)
                        && NumberText.Read(text, DecimalMark.Point) == expected;
                },
                iter: 20_000,
                threads: 1
            );

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using (var file = File.Create(folder["big.csv"]))
        {
            file.SetLength(Limits.TableBytes + 1L);
        }

        AssertRefused(folder["big.csv"], "limit of 512 MB");
    }

    [Fact]
    public void A_row_past_the_column_limit_is_refused() =>
        AssertRefused(folder.Write("wide.csv", new string(',', 20_000)), "limit of 16,384 columns");

    [Fact]
    public void A_workbook_that_declares_too_large_a_content_is_refused_unopened()
    {
        using (var archive = ZipFile.Open(folder["t.xlsx"], ZipArchiveMode.Create))
        {
            archive.CreateEntry("xl/workbook.xml");
        }

        var bytes = File.ReadAllBytes(folder["t.xlsx"]);
        const int UnpackedSizeOffset = 24;
        BitConverter.TryWriteBytes(
            bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + UnpackedSizeOffset),
            int.MaxValue
        );
        File.WriteAllBytes(folder["t.xlsx"], bytes);
        AssertRefused(folder["t.xlsx"], "unpacks to more than");
    }

    private static void AssertRefused(string path, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Table.Read(path, ReadOptions.Default, new FaultList())).Message,
            StringComparison.Ordinal
        );

    private void AssertReadOrRefused(byte[] sound, Action<string> read)
    {
        var random = new Random(12);
        var punctuation = "\"',;:\n\r\t []{}&*!|#%-.()0e\\"u8.ToArray();
        for (var trial = 0; trial < 500; trial++)
        {
            var bytes = sound[..(trial % 4 == 0 ? random.Next(1, sound.Length) : sound.Length)];
            for (var change = random.Next(1, 5); change > 0; change--)
            {
                bytes[random.Next(bytes.Length)] =
                    trial % 3 == 0 ? (byte)random.Next(256) : punctuation[random.Next(punctuation.Length)];
            }

            File.WriteAllBytes(folder["damaged"], bytes);
            var thrown = Record.Exception(() => read(folder["damaged"]));
            Assert.True(thrown is null or InputException, $"Trial {trial}: {thrown}");
        }
    }
}
