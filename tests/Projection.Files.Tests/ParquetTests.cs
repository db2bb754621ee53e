using System.Text;
using Parquet;
using Parquet.Serialization;
using Projection.Files.Loans;
using Projection.Files.Tables;
using Projection.Files.Text;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

public sealed class ParquetTests : IDisposable
{
    private static readonly Policy[] Policies =
    [
        new()
        {
            Id = "007",
            Sex = "F",
            Age = 41,
            ElapsedMonths = 12,
            Capital = 150000.25m,
            Rate = 0.035f,
            TermMonths = 240,
            DisabilityCover = true,
            Count = 1.234,
        },
        new()
        {
            Id = "# é",
            Sex = "M",
            Age = 35,
            ElapsedMonths = 0,
            Capital = 90000m,
            Rate = 0.02f,
            TermMonths = 180,
            Count = null,
        },
        new()
        {
            Id = null,
            Sex = "M",
            Age = 58,
            ElapsedMonths = 3,
            Capital = 1234m,
            Rate = 0.041f,
            TermMonths = 60,
            Count = double.NaN,
        },
    ];

    private readonly ScratchFolder folder = new();
    private readonly FaultList faults = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Zstd)]
    public async Task Policies_are_those_of_the_same_file_as_CSV(CompressionMethod compression)
    {
        var csv = folder.Write(
            "p.csv",
            """
            id,sex,age,elapsed_months,capital,rate,term_months,disability_cover,count
            007,F,41,12,150000.25,0.035,240,yes,1.234
            # é,M,35,0,90000,0.02,180,no,
            ,M,58,3,1234,0.041,60,no,
            """
        );
        Assert.Equal(Hash(csv)!, Hash(await WriteAsync(Policies, compression)));
        Assert.Empty(faults.Errors.Concat(faults.Warnings));
    }

    [Fact]
    public async Task Doubles_of_few_decimals_or_of_many_keep_every_bit()
    {
        var random = new Random(3);
        double[] values =
        [
            0,
            -0.5,
            1e-6,
            -1e-7,
            100,
            999999999.999999,
            1e9,
            1e300,
            .. Enumerable
                .Range(0, 300)
                .Select(i => Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, i % 13), i % 9)),
        ];
        var column = Table
            .Read(
                await WriteAsync(
                    Array.ConvertAll(values, value => Policies[0] with { Count = value }),
                    rowsInGroup: 200
                ),
                ReadOptions.Default,
                faults
            )
            .Find("count")!;

        Assert.Equal(values, values.Select((_, row) => column[row].Number()!.Value));
        Assert.Equal(
            ["0", "-0.5", "0.000001", "-1E-07", "100"],
            Enumerable.Range(0, 5).Select(row => column[row].Text)
        );
    }

    [Fact]
    public async Task A_fault_names_its_row_and_column()
    {
        Assert.Null(Hash(await WriteAsync([.. Policies, Policies[0] with { Count = double.PositiveInfinity }])));
        Assert.Equal((4, "Count"), (Assert.Single(faults.Errors).Where.Line, faults.Errors[0].Where.Column));
    }

    [Fact]
    public async Task Claim_records_make_a_triangle_and_a_nested_column_is_left_with_a_warning()
    {
        Payment[] payments =
        [
            new()
            {
                Origin = new(2024, 3, 4),
                Development = new(2024, 5, 6, 23, 59, 0),
                Value = 100,
            },
            new()
            {
                Origin = new(2024, 3, 4),
                Development = new(2025, 1, 2),
                Value = 50.125,
            },
            new()
            {
                Origin = new(2025, 7, 8),
                Development = new(2025, 12, 31),
                Value = 110,
            },
        ];
        var layout = new TriangleLayout
        {
            Records = true,
            Origin = "origin",
            Development = "development",
            Value = "value",
        };
        var triangle = Assert
            .Single(TriangleFile.Read(await WriteAsync(payments), layout, ReadOptions.Default, faults))
            .Triangle!;
        Assert.Equal((150.125, 110), (triangle.Latest(0), triangle.Latest(1)));
        Assert.Contains(faults.Warnings, warning => warning.Cause.Contains("'Tags'", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_damaged_file_is_read_or_refused_and_nothing_else()
    {
        var sound = File.ReadAllBytes(await WriteAsync(Policies));
        var random = new Random(12);
        for (var trial = 0; trial < 150; trial++)
        {
            var bytes = sound[..(trial % 10 == 0 ? random.Next(5, sound.Length) : sound.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(folder["damaged"], bytes);
            var thrown = Record.Exception(() => Hash(folder["damaged"]));
            Assert.True(thrown is null or InputException, $"Trial {trial}: {thrown}");
        }
    }

    [Fact]
    public Task A_file_that_declares_too_large_a_content_is_refused_unread() =>
        AssertRefusedAsync(
            group => group.Columns[0].MetaData!.TotalUncompressedSize,
            Limits.UnpackedBytes + 1,
            "unpacks to more than the limit of 1024 MB"
        );

    [Fact]
    public Task A_file_that_declares_too_many_rows_is_refused_unread() =>
        AssertRefusedAsync(group => group.NumRows, Limits.Rows + 1, "limit of 10,000,000 rows");

    /// <summary>
    /// A 64-bit field that follows another in Thrift's compact protocol: its header, then seven bits a byte of twice
    /// the value.
    /// </summary>
    private static byte[] Field(long value)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)0x16);
        writer.Write7BitEncodedInt64(2 * value);
        return bytes.ToArray();
    }

    /// <summary>Makes the footer of a sound file declare another size.</summary>
    private async Task AssertRefusedAsync(Func<Parquet.Meta.RowGroup, long> size, long declared, string cause)
    {
        var path = await WriteAsync(Policies[..2]);
        var bytes = File.ReadAllBytes(path);
        await using var reader = await ParquetReader.CreateAsync(
            new MemoryStream(bytes),
            cancellationToken: TestContext.Current.CancellationToken
        );
        var start = bytes.Length - 8 - BitConverter.ToInt32(bytes, bytes.Length - 8);
        var text = Encoding.Latin1;
        var footer = text.GetBytes(
            text.GetString(bytes[start..^8])
                .Replace(
                    text.GetString(Field(size(reader.Metadata!.RowGroups[0]))),
                    text.GetString(Field(declared)),
                    StringComparison.Ordinal
                )
        );
        File.WriteAllBytes(path, [.. bytes[..start], .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Hash(path)).Message, StringComparison.Ordinal);
    }

    private string? Hash(string path) =>
        PolicyFile.Read(own => Table.Read(path, ReadOptions.Default, own, PolicyFile.Headings), faults)?.Hash;

    private async Task<string> WriteAsync<T>(
        T[] rows,
        CompressionMethod compression = CompressionMethod.Snappy,
        int rowsInGroup = 2
    )
    {
        await using var file = File.Create(folder["t.parquet"]);
        await ParquetSerializer.SerializeAsync(
            rows,
            file,
            new ParquetOptions { CompressionMethod = compression, RowGroupSize = rowsInGroup },
            cancellationToken: TestContext.Current.CancellationToken
        );
        return file.Name;
    }

    public sealed record Policy
    {
        public string? Id { get; set; }

        public string? Sex { get; set; }

        public byte Age { get; set; }

        public long ElapsedMonths { get; set; }

        public decimal Capital { get; set; }

        public float Rate { get; set; }

        public int? TermMonths { get; set; }

        public bool DisabilityCover { get; set; }

        public double? Count { get; set; }
    }

    public sealed record Payment
    {
        public DateOnly Origin { get; set; }

        public DateTime Development { get; set; }

        public double Value { get; set; }

        public List<string> Tags { get; set; } = ["a", "b"];
    }
}
