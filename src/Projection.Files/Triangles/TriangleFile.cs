using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Triangles;

/// <summary>One triangle of a table, or the faults that kept it from being read.</summary>
/// <param name="Name">
/// The values of the columns that tell triangles apart, joined by a slash; empty without such columns.
/// </param>
/// <param name="Triangle">Null if there are errors.</param>
/// <param name="Errors">This triangle's own.</param>
internal sealed record TriangleEntry(string Name, Triangle? Triangle, IReadOnlyList<Fault> Errors)
{
    /// <summary>The cells of each origin's premium, which are read only by a method that needs them.</summary>
    public OriginAmounts? Premiums { get; init; }

    public OriginAmounts? Priors { get; init; }
}

/// <summary>
/// Reads triangles from a long table, a wide one or claim records. A fault in one triangle leaves the others readable:
/// it is both in its entry and in the table's list of faults. A fault of the whole table throws an
/// <see cref="InputException"/>.
/// </summary>
internal static class TriangleFile
{
    public static IReadOnlyList<TriangleEntry> Read(
        string path,
        TriangleLayout layout,
        ReadOptions options,
        FaultList faults
    ) =>
        Read(
            Table.Read(
                path,
                options,
                faults,
                layout is { Origin: { } origin, Value: { } value } ? [origin, value] : TriangleColumns.Usual
            ),
            layout
        );

    public static IReadOnlyList<TriangleEntry> Read(Table table, TriangleLayout layout)
    {
        var columns = new TriangleColumns(table, layout);
        var groups = Enumerable
            .Range(0, table.RowCount)
            .GroupBy(row => string.Join('/', columns.By.Select(column => column[row].Name())))
            .ToList();
        if (groups.Count == 0)
        {
            throw new InputException(table.Where, "there are no amounts below the headings", "Enter the triangle");
        }

        if (layout is { Records: true, Valuation: null })
        {
            layout = layout with
            {
                Valuation = ClaimRecords.LastMonth(
                    groups.SelectMany(rows => rows).SelectMany(columns.Observations),
                    layout,
                    table.Sheet
                ),
            };
        }

        return
        [
            .. groups.Select(rows =>
            {
                var source = new TriangleSource(
                    rows.Key,
                    table.Sheet,
                    layout,
                    columns,
                    [.. rows.SelectMany(columns.Observations)]
                );
                var read = layout.Records ? ClaimRecords.Read(source) : TriangleCells.Read(source);
                return read is var (triangle, originOfCell) && source.Errors.Count == 0
                    ? new TriangleEntry(rows.Key, triangle, [])
                    {
                        Premiums = OriginAmounts.Read(columns.Premium, source, triangle, originOfCell),
                        Priors = OriginAmounts.Read(columns.Prior, source, triangle, originOfCell),
                    }
                    : new TriangleEntry(rows.Key, null, source.Errors);
            }),
        ];
    }
}
