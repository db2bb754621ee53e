using System.Globalization;
using Projection.Files.Documents;
using Projection.Files.Eiopa;
using Projection.Files.Solvency;
using Projection.Files.Triangles;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>
/// Turns the layouts in which users already have triangles, curves and zone tables into a model's rows.
/// </summary>
internal static class PublishedTables
{
    public static IEnumerable<TableRow> Triangle(string name, TableSource source)
    {
        var keys = source.Keys;
        var layout = new TriangleLayout
        {
            Origin = keys["origin"]?.Text(),
            Development = keys["development"]?.Text(),
            Value = keys["value"]?.Text(),
            Incremental = keys["incremental"]?.Flag() ?? false,
            Records = keys["records"]?.Flag() ?? false,
            FillHoles = keys["fill_holes"]?.Flag() ?? false,
            OriginPeriod = keys["origin_period"]?.Choice<Period>(),
            DevelopmentPeriod = keys["development_period"]?.Choice<Period>(),
            Valuation = keys["valuation"]?.Date() is { } date ? (12 * date.Year) + date.Month - 1 : null,
        };
        return TriangleFile.Read(source.Path, layout, source.Reading, keys.Faults) is [{ Triangle: { } triangle }]
            ? Modeling.Binding.Triangles.Rows(name, triangle, new Location(source.Path))
            : [];
    }

    /// <summary>
    /// The rates of one country of an EIOPA workbook. Its parameters are added to <paramref name="curveSettings"/>.
    /// </summary>
    public static IEnumerable<TableRow> Curve(
        TableSource source,
        Entry country,
        Settings settings,
        List<TableRow> curveSettings
    )
    {
        var where = new Location(source.Path);
        var withAdjustment = source.Keys["va"]?.Flag() ?? false;
        var workbook = EiopaWorkbook.Read(source.Path, new FaultList())
            ?? throw new InputException(
                where,
                "this is not one of EIOPA's workbooks of term structures",
                "Use the workbook as published, or remove 'country'"
            );
        if (country.Text() is not { } code)
        {
            return [];
        }

        var curve = workbook.Curve(code);
        if (curve.Date != settings.ValuationDate)
        {
            country.Faults.Warn(
                country.Where,
                $"the curve is that of {DateText.Write(curve.Date)}, not of the valuation date",
                "Use the workbook of that date"
            );
        }

        if (withAdjustment && curve.Adjusted is null)
        {
            country.Error($"the workbook has no volatility adjustment for {curve.Code}", "Remove 'va'");
        }

        curveSettings.Add(SettingsRow(curve, withAdjustment) with { Source = country.Where });
        return PointRows(curve, withAdjustment).Select(row => row with { Source = where });
    }

    public static TableRow SettingsRow(EiopaCurve curve, bool withAdjustment) =>
        TableRow.Create(
            TableKinds.CurveSettings,
            ("currency", curve.Currency),
            ("ufr", curve.UltimateForwardRate),
            ("last_liquid_point", curve.LastLiquidPoint),
            ("convergence_point", curve.ConvergencePoint),
            ("va", curve.ToDefinition(withAdjustment).VolatilityAdjustment)
        );

    public static IEnumerable<TableRow> PointRows(EiopaCurve curve, bool withAdjustment) =>
        curve
            .ToDefinition(withAdjustment)
            .Points.Select(point =>
                TableRow.Create(
                    TableKinds.Curve,
                    ("currency", curve.Currency),
                    ("maturity", point.Maturity),
                    ("rate", point.Rate),
                    ("rate_with_va", new(point.AdjustedRate, null))
                )
            );

    /// <summary>Adds a published curve's parameters, except those that the model states itself.</summary>
    public static void AddCurveSettings(TableRow published, ModelDraft draft)
    {
        var rows = draft[TableKinds.CurveSettings];
        var at = rows.FindIndex(row =>
            Names.Same(row.Text("currency") ?? draft.Settings.Currency, published.Text("currency")!)
        );
        if (at < 0)
        {
            rows.Add(published);
        }
        else
        {
            rows[at] = rows[at] with
            {
                Cells = [.. rows[at].Cells.Zip(published.Cells, (own, theirs) => own.IsEmpty ? theirs : own)],
            };
        }
    }

    /// <summary>The weights or the correlations of a folder of zone tables.</summary>
    public static IEnumerable<TableRow> Zones(TableKind kind, TableSource source)
    {
        var tables = ZoneTableReader.Read(source.Path, source.Keys.Where, source.Reading, source.Keys.Faults);
        var rows =
            kind == TableKinds.ZoneWeights
                ? from table in tables.Weights
                from zone in table.Value
                select TableRow.Create(
                    kind,
                    ("peril", Names.SnakeCase(table.Key.Peril)),
                    ("country", table.Key.Country),
                    ("zone", zone.Key),
                    ("weight", zone.Value)
                )
                : from table in tables.Correlations
                let zones = table.Value.Labels.Select(zone => int.Parse(zone, CultureInfo.InvariantCulture)).ToList()
                from i in Enumerable.Range(0, zones.Count)
                from j in Enumerable.Range(0, i + 1)
                select TableRow.Create(
                    kind,
                    ("peril", Names.SnakeCase(table.Key.Peril)),
                    ("country", table.Key.Country),
                    ("zone", zones[i]),
                    ("other_zone", zones[j]),
                    ("correlation", table.Value[i, j])
                );
        return rows.Select(row => row with { Source = new Location(source.Path) });
    }
}
