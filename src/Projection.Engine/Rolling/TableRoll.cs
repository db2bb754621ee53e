using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Rolling;

/// <summary>Rolls the holdings, the derivatives, the debts and the catastrophe exposures.</summary>
internal static class TableRoll
{
    public static void Apply(RollDraft draft, IReadOnlyList<ClosedEntity> entities)
    {
        var model = draft.Before.Model;
        var date = new DateOnly(draft.ClosedYear, 12, 31);
        draft.Replace(TableKinds.Holdings, entities.SelectMany(entity => Holdings(draft, entity)));
        draft.Replace(TableKinds.Derivatives, entities.SelectMany(Derivatives));
        draft.Replace(TableKinds.FundHoldings, []);
        foreach (var fund in model.Rows(TableKinds.FundHoldings).Select(row => row.Text("fund")!).Distinct())
        {
            draft.Note("The lines of these funds go on as holdings", fund, TableKinds.Holdings);
        }

        draft.Replace(TableKinds.Debts, model.Rows(TableKinds.Debts).Where(debt => !(debt.Date("call_date") <= date)));

        draft.Replace(
            TableKinds.Participations,
            model.Rows(TableKinds.Participations).Select(row => Participation(row, entities))
        );
        var factors = entities
            .SelectMany(entity =>
                entity.Setup.Segments.Select((segment, s) => (segment.Path, Factor: ExposureFactor(draft, entity, s)))
            )
            .ToDictionary();
        draft.Replace(
            TableKinds.Exposures,
            model
                .Rows(TableKinds.Exposures)
                .Select(row =>
                    Scaled(row, factors[draft.Before.Tree.Find(row.Text("node")!, Location.Unknown, new())!.Path])
                )
        );
    }

    /// <summary>Its cost grows by the capital passed down in the year.</summary>
    private static TableRow Participation(TableRow row, IReadOnlyList<ClosedEntity> entities)
    {
        var held = entities
            .First(entity => Names.Same(entity.Node.Path, row.Text("owner")!))
            .Setup.Links.Subsidiaries.First(subsidiary => Names.Same(subsidiary.Path, row.Text("entity")!));
        return held.Capital(1) == 0
            ? row
            : (row with { Source = default }).With("book_value", held.BookValue + held.Capital(1));
    }

    private static IEnumerable<TableRow> Derivatives(ClosedEntity entity)
    {
        var assets = entity.Projection.Assets;
        var rows = entity.Resolved.Tables.Rows.Where(row => row.Kind == TableKinds.Derivatives).ToList();
        foreach (var hedge in assets.Hedges.InForce(assets.Downgrade))
        {
            var place = rows.FindIndex(row => row.Text("name") == hedge.Name);
            var before = entity.Resolved.Tables.Derivatives[place];
            var row = (rows[place] with { Source = default })
                .With("notional", hedge.Notional)
                .With("market_value", hedge.MarketValue + 0.0);
            if (row["maturity_date"].IsEmpty || before.Maturity <= 1)
            {
                row = row.With("maturity_date", default).With("maturity", hedge.Maturity);
            }

            if (hedge.Type == DerivativeType.EquityPut)
            {
                row = row.With("strike", hedge.Strike)
                    .With("renewal_strike", new(hedge.RenewalTerm is null ? null : hedge.RenewalStrike, null));
            }

            yield return hedge.Rating == before.Rating
                ? row
                : row.With("rating", Names.SnakeCase(hedge.Rating).ToUpperInvariant());
        }
    }

    private static IEnumerable<TableRow> Holdings(RollDraft draft, ClosedEntity entity)
    {
        var names = new HashSet<string>();
        var rows = NamedApart(entity.Resolved.Tables.HoldingRows, names);
        var continued = new HashSet<int>();
        foreach (var (holding, opened) in entity.Projection.Assets.Holdings(entity.Resolved.Tables.Holdings))
        {
            var before = opened is { } place ? entity.Resolved.Tables.Holdings[place] : null;
            var row = opened is not null
                ? rows[opened.Value] with
                {
                    Source = default,
                }
                : TableRow.Create(
                    TableKinds.Holdings,
                    ("entity", rows[0]["entity"]),
                    ("name", NewName(holding, draft.ClosedYear, names)),
                    ("class", Names.SnakeCase(holding.Class)),
                    ("currency", new(null, holding.Currency)),
                    ("is_indexed", new(null, holding.IsIndexed ? "yes" : null)),
                    ("is_bank", new(null, holding.IsBank ? "yes" : null)),
                    ("spread_stress", new(holding.SpreadStress, null))
                );

            // A holding whose ratings have migrated goes on as one row for each of them.
            row =
                opened is null || continued.Add(opened.Value)
                    ? row
                    : row.With(
                        "name",
                        NewName(
                            holding with
                            {
                                Name = $"{holding.Name}, now {Grade(holding)}",
                            },
                            draft.ClosedYear,
                            names
                        )
                    );
            (string Column, double? Value)[] numbers =
            [
                ("market_value", holding.MarketValue),
                ("book_value", holding.BookValue),
                ("nominal", holding.Nominal),
                (holding.IsFloating ? "margin" : "coupon", holding.Coupon),
                ("maturity", row["maturity_date"].IsEmpty ? holding.Maturity : null),
                ("duration", holding.Duration),
                ("collateral", holding.Collateral == 0 ? null : holding.Collateral),
            ];
            row = numbers.Aggregate(row, (filled, cell) => filled.With(cell.Column, new(cell.Value + 0.0, null)));
            yield return holding.Rating == (before?.Rating ?? Actuarial.Solvency.Rules.Rating.Unrated)
                ? row
                : row.With("rating", Grade(holding));
        }
    }

    /// <summary>Two lines of a fund can share a name, which two holdings cannot.</summary>
    private static List<TableRow> NamedApart(IEnumerable<TableRow> rows, HashSet<string> taken) =>
        [.. rows.Select(row => row.With("name", FreeName(row.Text("name")!, taken)))];

    private static string FreeName(string name, HashSet<string> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : $"{name} ({n})").First(taken.Add);

    private static string Grade(Holding holding) => Names.SnakeCase(holding.Rating).ToUpperInvariant();

    private static string NewName(Holding holding, int year, HashSet<string> taken)
    {
        string?[] parts =
        [
            Names.SnakeCase(holding.Class),
            holding.Rating == Actuarial.Solvency.Rules.Rating.Unrated ? null : Grade(holding),
            holding.Currency,
        ];
        var name =
            holding.Name.Length > 0 ? holding.Name : $"Bought in {year}: {string.Join(' ', parts.OfType<string>())}";
        return FreeName(name, taken);
    }

    /// <summary>
    /// The table is the exposure of the first plan year, unless a stated factor says otherwise for the new one.
    /// </summary>
    private static double ExposureFactor(RollDraft draft, ClosedEntity entity, int place)
    {
        var segment = entity.Resolved.Segments[place];
        var factor = entity.Setup.Segments[place].Position.Outlooks[1].Exposure;
        var stated = draft.Before.Stated.Above(segment.Node, RollDraft.Name(Input.ExposureFactor)).ToList();
        bool IsStated(int year) => stated.Exists(statement => !double.IsNaN(Basis.At(statement.Series, year)));
        if (IsStated(2) || !(factor > 0))
        {
            return 1;
        }

        if (stated.Count > 0)
        {
            draft.Restate(entity.Resolved, segment, Input.ExposureFactor, (year, old) =>
                IsStated(year) ? old / factor : double.NaN
            );
        }

        return factor;
    }

    /// <summary>A benefit for each person and a policy limit do not grow with the book; a zone's limit does.</summary>
    private static TableRow Scaled(TableRow row, double factor)
    {
        string[] columns;
        if (row.Number("count") is not null)
        {
            columns = ["count"];
        }
        else
        {
            columns = Names.Parse<Peril>(row.Text("peril")!)!.Value.IsNatural() ? ["amount", "limit"] : ["amount"];
        }

        return factor == 1
            ? row
            : columns.Aggregate(row with { Source = default }, (scaled, column) =>
                scaled.With(column, new(row.Number(column) * factor, null))
            );
    }
}
