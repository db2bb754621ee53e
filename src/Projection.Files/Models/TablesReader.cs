using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>Reads the <c>tables</c> of a model's main file, and sends each to the reader of its layout.</summary>
internal static class TablesReader
{
    private const string OfAssumptions = "assumptions";

    public static void Read(Entry? tables, ModelDraft draft)
    {
        var map = tables?.Map();
        if (tables is not null && map is null)
        {
            draft.Unread.AddAllStatements();
            draft.Unread.Tables.UnionWith(TableKinds.All);
        }

        var published = new List<TableRow>();
        foreach (var pair in map?.Pairs ?? [])
        {
            var kind = TableKinds.Find(pair.Key);
            if (kind is null && !Names.Same(pair.Key, OfAssumptions))
            {
                string[] known = [OfAssumptions, .. TableKinds.All.Select(other => other.Name)];
                draft.Faults.Error(
                    pair.Where,
                    $"a model has no table {UserText.Quote(pair.Key)}",
                    Names.Suggest(pair.Key, known)
                );
                if (Names.Nearest(pair.Key, known) is { } meant)
                {
                    Lose(TableKinds.Find(meant), draft);
                }
            }
            else if (kind is null)
            {
                var reader = new AssumptionTableReader(draft);
                foreach (var item in pair.Value.Items().Where(item => !Open(item, draft, reader.Read)))
                {
                    Lose(null, draft);
                }
            }
            else
            {
                var errors = draft.Faults.Refusals;
                ReadTable(kind, pair.Value, draft, published);
                if (draft.Faults.Refusals > errors)
                {
                    Lose(kind, draft);
                }
            }
        }

        published.ForEach(settings => PublishedTables.AddCurveSettings(settings, draft));
    }

    /// <summary>Whether a table may be given as <c>{name: file}</c>.</summary>
    public static bool NamesItsFiles(TableKind kind) => kind == TableKinds.Triangles || LoanTableReader.Reads(kind);

    /// <summary>Only in these two can a total be told from a row of that name, by its empty class or peril.</summary>
    public static bool MayEndWithTotal(TableKind kind) => kind == TableKinds.Holdings || kind == TableKinds.Exposures;

    public static IEnumerable<TableRow> Rows(TableKind kind, Table table) =>
        kind == TableKinds.Histories && table.Find("history") is null
            ? RowReader.WideHistories(table)
            : RowReader.Read(kind, table);

    private static void Lose(TableKind? kind, ModelDraft draft)
    {
        if (kind is null)
        {
            draft.Unread.AddAllStatements();
        }
        else
        {
            draft.Unread.Tables.Add(kind);
        }
    }

    private static void ReadTable(TableKind kind, Entry entry, ModelDraft draft, List<TableRow> curveSettings)
    {
        if (NamesItsFiles(kind) && entry is Mapping named && !TableSource.NamesFile(named))
        {
            foreach (var pair in named.Pairs)
            {
                Open(pair.Value, draft, source =>
                    draft[kind]
                        .AddRange(
                            kind == TableKinds.Triangles
                                ? PublishedTables.Triangle(pair.Key, source)
                                : LoanTableReader.Rows(kind, source, pair.Key)
                        )
                );
            }

            return;
        }

        foreach (var item in entry.Items())
        {
            if (TableSource.NamesFile(item))
            {
                Open(item, draft, source => draft[kind].AddRange(Rows(kind, source, draft, curveSettings)));
            }
            else if (item.Map() is { } map && RowReader.Read(kind, map) is { } row)
            {
                draft[kind].Add(row);
            }
        }
    }

    private static IEnumerable<TableRow> Rows(
        TableKind kind,
        TableSource source,
        ModelDraft draft,
        List<TableRow> curveSettings
    )
    {
        if (LoanTableReader.Reads(kind))
        {
            return LoanTableReader.Rows(kind, source, null);
        }

        if (kind == TableKinds.Curve && source.Keys["country"] is { } country)
        {
            return PublishedTables.Curve(source, country, draft.Settings, curveSettings);
        }

        if ((kind == TableKinds.ZoneWeights || kind == TableKinds.ZoneCorrelations) && Directory.Exists(source.Path))
        {
            return PublishedTables.Zones(kind, source);
        }

        var reading = source.Reading with { KeepsTotal = !MayEndWithTotal(kind) };
        return Rows(kind, (source with { Reading = reading }).Read([.. kind.Columns.Select(column => column.Name)]));
    }

    /// <summary>Whether the file could be opened and read through.</summary>
    private static bool Open(Entry entry, ModelDraft draft, Action<TableSource> read)
    {
        if (TableSource.Read(entry, draft) is not { } source)
        {
            return false;
        }

        try
        {
            read(source);
            source.Keys.RefuseUnknownKeys();
            return true;
        }
        catch (InputException refusal)
        {
            draft.Faults.Add(refusal);
            return false;
        }
    }
}
