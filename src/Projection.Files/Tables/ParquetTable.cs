using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.Schema;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>
/// Reads a Parquet file into a sheet: the names of its columns, then its rows, which messages count from 1.
/// </summary>
internal static class ParquetTable
{
    private const int LongestNumber = 48;

    /// <summary>Adds the cell of one row of a group. Rows must come in order.</summary>
    private delegate void ColumnCells(CellStore cells, int row);

    private delegate Task<ColumnCells> ColumnReader(ParquetRowGroupReader group);

    /// <summary>A text may start with the same letters. An encrypted file has a mark of its own.</summary>
    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes.Length > 4
        && (
            (bytes.StartsWith("PAR1"u8) && (bytes[4] < ' ' || bytes.EndsWith("PAR1"u8)))
            || (bytes.StartsWith("PARE"u8) && bytes.EndsWith("PARE"u8))
        );

    public static SourceSheet Read(string path, byte[] bytes, ReadOptions options, FaultList faults)
    {
        try
        {
            var cells = Task.Run(() => ReadAsync(path, bytes, faults)).GetAwaiter().GetResult();
            return new SourceSheet(path, null, cells, null, options with { KeepsNotes = true }, faults);
        }
        catch (Exception e) when (e is not InputException)
        {
            // A damaged file surfaces as nearly any exception of the decoders, and a damaged length as a lack of
            // memory.
            throw new InputException(
                new Location(path),
                "the Parquet file is damaged, encrypted or in a form that is not read",
                "Write it again with the usual options, or as CSV"
            );
        }
    }

    private static async Task<CellStore> ReadAsync(string path, byte[] bytes, FaultList faults)
    {
        var where = new Location(path);
        await using var reader = await ParquetReader.CreateAsync(
            new MemoryStream(bytes),
            new ParquetOptions { TreatByteArrayAsString = true }
        );
        var groups = reader.Metadata!.RowGroups;
        var rows = groups.Sum(group => Math.Abs(group.NumRows));
        var columns = new List<(string Name, ColumnReader Read)>();
        foreach (var field in reader.Schema.Fields)
        {
            if (field is DataField { IsArray: false } flat && ReaderOf(flat) is { } read)
            {
                // pandas saves the labels of its rows under such a name.
                columns.AddRange(
                    field.Name.StartsWith("__index_level_", StringComparison.Ordinal) ? [] : [(field.Name, read)]
                );
            }
            else
            {
                faults.Warn(
                    where,
                    $"the column {UserText.Quote(field.Name)} holds neither numbers, texts nor dates, so it is not read",
                    "Convert it if it is data"
                );
            }
        }

        CellStore.RefuseSize(path, rows + 1, columns.Count);
        if (
            groups
                .SelectMany(group => group.Columns)
                .Sum(column => Math.Abs(column.MetaData?.TotalUncompressedSize ?? 0)) > Limits.UnpackedBytes
        )
        {
            throw new InputException(
                where,
                $"the file unpacks to more than the limit of {Limits.UnpackedBytes / Limits.Megabyte} MB",
                "Remove the columns that are not needed, or split it"
            );
        }

        var count = (int)(rows + 1) * columns.Count;
        var cells = new CellStore(path, Math.Min(8 * count, 128 * Limits.Megabyte), (int)rows + 1, count);
        columns.ForEach(column => cells.Add(DelimitedReader.Trim(column.Name)));
        cells.EndRow(0);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var values = new ColumnCells[columns.Count];
            for (var column = 0; column < values.Length && group.RowCount > 0; column++)
            {
                values[column] = await columns[column].Read(group);
            }

            AddRows(cells, values, (int)group.RowCount);
        }

        return cells;
    }

    private static void AddRows(CellStore cells, ColumnCells[] columns, int rows)
    {
        for (var row = 0; row < rows; row++)
        {
            foreach (var add in columns)
            {
                add(cells, row);
            }

            cells.EndRow(cells.RowCount);
        }
    }

    private static ColumnReader? ReaderOf(DataField field)
    {
        ColumnReader?[] readers =
        [
            ReaderFor<double>(field, AddDouble),
            ReaderFor<float>(field, AddReal),
            ReaderFor<decimal>(field, AddNumber),
            ReaderFor<long>(field, AddNumber),
            ReaderFor<int>(field, AddNumber),
            ReaderFor<short>(field, AddNumber),
            ReaderFor<sbyte>(field, AddNumber),
            ReaderFor<ulong>(field, AddNumber),
            ReaderFor<uint>(field, AddNumber),
            ReaderFor<ushort>(field, AddNumber),
            ReaderFor<byte>(field, AddNumber),
            ReaderFor<ReadOnlyMemory<char>>(field, (cells, text) => cells.Add(DelimitedReader.Trim(text.Span))),
            ReaderFor<bool>(field, (cells, flag) => cells.Add(flag ? "yes" : "no")),
            ReaderFor<DateTime>(field, (cells, time) => AddDate(cells, DateOnly.FromDateTime(time))),
            ReaderFor<DateOnly>(field, AddDate),
            ReaderFor<Guid>(field, (cells, id) => cells.Add(id.ToString())),
        ];
        return Array.Find(readers, reader => reader is not null);
    }

    /// <summary>
    /// Null if the column is of another type. The file holds the values that are present, and a level for each row that
    /// says if it has one.
    /// </summary>
    private static ColumnReader? ReaderFor<T>(DataField field, Action<CellStore, T> add)
        where T : struct =>
        field.ClrType != typeof(T)
            ? null
            : async group =>
            {
                var values = new T[group.RowCount];
                var levels = field.IsNullable ? new int[group.RowCount] : null;
                var next = 0;
                await group.ReadRawAsync(
                    field,
                    values.AsMemory(),
                    levels is null ? (Memory<int>?)null : levels.AsMemory(),
                    null
                );
                return (cells, row) =>
                {
                    if (levels is null || levels[row] > 0)
                    {
                        add(cells, values[next++]);
                    }
                    else
                    {
                        cells.Add([]);
                    }
                };
            };

    private static void AddDate(CellStore cells, DateOnly date)
    {
        Span<char> text = stackalloc char[10];
        date.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture);
        cells.Add(text[..length], CellKind.Date);
    }

    /// <summary>
    /// Most amounts and rates are a whole number of millionths, whose digits are far quicker to find than those of any
    /// double.
    /// </summary>
    private static void AddDouble(CellStore cells, double value)
    {
        var millionths = Math.Round(value * 1e6);
        if (!(Math.Abs(millionths) < 1e15 && millionths / 1e6 == value))
        {
            AddReal(cells, value);
            return;
        }

        Span<char> text = stackalloc char[LongestNumber];
        ((long)millionths).TryFormat(text, out var length, "D7", CultureInfo.InvariantCulture);
        text[(length - 6)..length].CopyTo(text[(length - 5)..]);
        text[length - 6] = '.';
        cells.Add(text[..(length + 1)].TrimEnd('0').TrimEnd('.'), CellKind.Number);
    }

    /// <summary>
    /// A single-precision 0.035 is read as 0.035, its shortest decimal form. NaN is how many programs write an absent
    /// value.
    /// </summary>
    private static void AddReal<T>(CellStore cells, T value)
        where T : struct, IFloatingPointIeee754<T>
    {
        if (!T.IsFinite(value))
        {
            cells.Add(T.IsNaN(value) ? "" : "infinity");
        }
        else if (T.IsInteger(value) && T.Abs(value) < T.CreateTruncating(1 << 24))
        {
            AddNumber(cells, int.CreateTruncating(value));
        }
        else
        {
            AddNumber(cells, value);
        }
    }

    private static void AddNumber<T>(CellStore cells, T value)
        where T : struct, ISpanFormattable
    {
        Span<char> text = stackalloc char[LongestNumber];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        cells.Add(text[..length], CellKind.Number);
    }
}
