using Projection.Files.Loans;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Files.Models;

/// <summary>Reads a model's policy files and loan tables, each named by its key or else by its file.</summary>
internal static class LoanTableReader
{
    private const int LargeFile = 200_000;

    public static bool Reads(TableKind kind) => kind == LoanTableKinds.Policies || kind == LoanTableKinds.Rates;

    public static IEnumerable<TableRow> Rows(TableKind kind, TableSource source, string? given)
    {
        var name = given ?? source.Reading.Sheet ?? Path.GetFileNameWithoutExtension(source.Path);
        if (kind == LoanTableKinds.Policies)
        {
            var book = PolicyFile.Read(
                faults => Table.Read(source.Path, source.Reading, faults, PolicyFile.Headings),
                source.Keys.Faults
            );
            if (book?.Count > LargeFile)
            {
                // The file's text is several times the size of its policies, and would otherwise stay in memory through
                // the projection.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            return book is null ? [] : [book.AsRow(name, new Modeling.Faults.Location(source.Path))];
        }

        var table = (source with { Reading = source.Reading with { KeepsTotal = true } }).Read([
            .. RateTableFile.Indices,
            "table",
            "index",
            "value",
        ]);
        return table.Find("table") is not null
            ? RowReader.Read(kind, table)
            : RateTableFile.Read(table, name, given is not null);
    }
}
