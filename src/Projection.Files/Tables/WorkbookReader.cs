using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Projection.Files.Text;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>Reads the stored values of an Excel workbook into sheets.</summary>
internal static class WorkbookReader
{
    public static List<SourceSheet> Read(
        string path,
        byte[] bytes,
        ReadOptions options,
        FaultList faults,
        Func<string, bool> wanted
    )
    {
        var where = new Location(path);
        try
        {
            using var archive = bytes[0] == 'P' ? new ZipArchive(new MemoryStream(bytes)) : null;
            if (archive?.Entries.Sum(entry => entry.Length) > Limits.UnpackedBytes)
            {
                throw new InputException(
                    where,
                    $"the workbook unpacks to more than the limit of {Limits.UnpackedBytes / Limits.Megabyte} MB",
                    "Save the table alone, as CSV"
                );
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<SourceSheet>();
            do
            {
                if (reader.Name is { } name && wanted(name))
                {
                    sheets.Add(
                        new SourceSheet(
                            path,
                            name,
                            ReadCells(path, reader, archive is null ? [] : UnsavedFormulas.Find(archive, name)),
                            null,
                            options,
                            faults
                        )
                        {
                            IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                            MergedCells =
                            [
                                .. (reader.MergeCells ?? []).Select(range => (range.FromRow, range.FromColumn)),
                            ],
                        }
                    );
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw new InputException(where, "the workbook is protected by a password", "Save a copy without one");
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as nearly any exception of the zip, XML and record parsers.
            throw new InputException(
                where,
                "the file is damaged, or is not an Excel workbook",
                "Open it in a spreadsheet program and save it as .xlsx or CSV"
            );
        }
    }

    private static CellStore ReadCells(string path, IExcelDataReader reader, HashSet<string> unsaved)
    {
        var cells = new CellStore(path);
        if ((long)reader.RowCount * reader.FieldCount > 5L * Limits.Cells)
        {
            throw new InputException(
                new Location(path),
                $"the used range of sheet {reader.Name} is too large",
                "Delete the rows and columns beyond the table"
            );
        }

        var merged = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow);
        var carried = new (object? Value, int ToRow)[reader.FieldCount];
        var values = new object?[reader.FieldCount];
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < values.Length; column++)
            {
                values[column] =
                    unsaved.Count > 0 && unsaved.Contains($"{SourceSheet.Letters(column)}{row + 1}")
                        ? CellKind.UnsavedFormula
                        : (row <= carried[column].ToRow ? carried[column].Value : null)
                            ?? reader.GetValue(column)
                            ?? reader.GetCellError(column);
            }

            // A label or a year merged down several rows belongs to each. An amount does not: it would be counted
            // again.
            foreach (var range in merged[row].Where(range => range.FromColumn < values.Length))
            {
                var value = values[range.FromColumn];
                var isLabel =
                    value is string or DateTime
                    || (value is double year && DateText.ReadYear(NumberText.Write(year)) is not null);
                carried[range.FromColumn] = (isLabel ? value : null, range.ToRow);
            }

            foreach (var value in values.AsSpan(0, Array.FindLastIndex(values, value => value is not null) + 1))
            {
                Add(cells, value);
            }

            cells.EndRow(row + 1);
        }

        return cells;
    }

    private static void Add(CellStore cells, object? value)
    {
        var (text, kind) = value switch
        {
            null => ("", CellKind.Text),
            double number when double.IsFinite(number) => (NumberText.Write(number), CellKind.Number),
            int number => (NumberText.Write(number), CellKind.Number),
            DateTime date => (DateText.Write(DateOnly.FromDateTime(date)), CellKind.Date),
            bool flag => (flag ? "true" : "false", CellKind.Text),
            CellKind.UnsavedFormula => ("#FORMULA!", CellKind.UnsavedFormula),
            CellError.NA => ("#N/A", CellKind.Error),
            CellError.DIV0 => ("#DIV/0!", CellKind.Error),
            CellError.NAME => ("#NAME?", CellKind.Error),
            CellError error => ($"#{error}!", CellKind.Error),
            _ => (value.ToString() ?? "", CellKind.Text),
        };
        cells.Add(DelimitedReader.Trim(text), kind);
    }
}
