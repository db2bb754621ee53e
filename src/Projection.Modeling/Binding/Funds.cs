using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>
/// Looks through funds (Article 84): each becomes rows of holdings, one for each line that it holds.
/// </summary>
/// <param name="lines">The rows of each fund, by its folded name.</param>
/// <param name="isWhole">Whether every row of that table was read.</param>
internal sealed class Funds(ILookup<string, TableRow> lines, bool isWhole, FaultList faults)
{
    /// <summary>Shares that add to within this of 1 are rounded ones, and are rescaled.</summary>
    private const double Rounding = 0.001;

    private const int DeepestNesting = 5;

    private static readonly string[] UnusedOnFunds =
    [
        "nominal",
        "collateral",
        "price",
        .. InvestmentTableKinds.Terms.Except(["issuer", "rating", "currency"]),
    ];

    /// <summary>Sorts the rows by fund, and warns of those of a fund that is not held.</summary>
    /// <param name="isWhole">Whether every row of both tables was read.</param>
    public static ILookup<string, TableRow> Sort(
        List<TableRow> rows,
        List<TableRow> holdings,
        bool isWhole,
        FaultList faults
    )
    {
        var lines = rows.ToLookup(row => Names.Fold(row.Text("fund")!));
        List<string> held = rows.Count == 0 ? [] : [.. holdings.Concat(rows).Where(IsFund).Select(NameOf)];
        var keys = held.Select(Names.Fold).ToHashSet();
        foreach (var row in lines.Where(fund => isWhole && !keys.Contains(fund.Key)).Select(fund => fund.First()))
        {
            faults.Warn(
                row.Where("fund"),
                $"No holding of class fund is named '{row.Text("fund")}', so its rows move nothing",
                held.Count == 0
                    ? "Add the fund to the holdings, or remove its rows"
                    : Names.Suggest(row.Text("fund")!, held)
            );
        }

        return lines;
    }

    /// <summary>
    /// The holdings with each fund replaced by its lines. The rows of funds that are read join <paramref name="read"/>.
    /// </summary>
    public List<TableRow> LookThrough(IEnumerable<TableRow> holdings, List<TableRow> read)
    {
        var all = new List<TableRow>();
        foreach (var holding in holdings)
        {
            if (!IsFund(holding))
            {
                all.Add(holding);
            }
            else if (HasSoundValues(holding))
            {
                var parts = new List<Part>();
                Split(
                    new(holding, NameOf(holding), holding.Number("market_value")!.Value, holding["currency"]),
                    [],
                    parts,
                    read
                );
                all.AddRange(AsHoldings(holding, parts));
            }
        }

        return all;
    }

    private static bool IsFund(TableRow row) => Names.Same(row.Text("class")!, TableKinds.FundClass);

    private static AssetClass? ClassOf(TableRow row) => Names.Parse<AssetClass>(row.Text("class")!);

    private static string NameOf(TableRow row) => row.Text("name") ?? row.Text("class")!;

    private static TableRow AsHolding(Part part, Datum entity, double book)
    {
        var isDebt = ClassOf(part.Row)!.Value.IsDebt();
        var holding = TableRow.Create(
            TableKinds.Holdings,
            [
                .. InvestmentTableKinds.Terms.Select(column => (column, part.Row[column])),
                ("entity", entity),
                ("name", part.Name),
                ("class", part.Row["class"]),
                ("currency", part.Currency),
                ("market_value", part.Value),
                ("book_value", book),
                ("nominal", new(isDebt ? part.Value / (part.Row.Number("price") ?? 1) : null, null)),
            ]
        );
        return holding with { Source = part.Row.Source };
    }

    /// <summary>Cash keeps its value, and the other lines share the rest of the fund's book value.</summary>
    private IEnumerable<TableRow> AsHoldings(TableRow fund, List<Part> parts)
    {
        var value = fund.Number("market_value")!.Value;
        var gain = value - (fund.Number("book_value") ?? value);
        var invested = parts.Where(part => !part.IsCash).Sum(part => part.Value);
        var bearers = parts.Count(part => !part.IsCash);
        var canBearGain = bearers > 0 ? gain <= invested + (1e-12 * value) : gain == 0;
        if (!canBearGain && parts.Count > 0)
        {
            faults.Error(
                fund.Where("book_value"),
                $"The fund {NameOf(fund)} holds too much cash for a book value of {fund["book_value"]} and a market value of {value}",
                "Give its cash the class deposit"
            );
            return [];
        }
        double Book(Part part) =>
            Math.Max(0, part.Value - (gain * (invested > 0 ? part.Value / invested : 1.0 / bearers)));
        return parts.Select(part => AsHolding(part, fund["entity"], part.IsCash ? part.Value : Book(part)));
    }

    /// <param name="within">The funds that hold this one.</param>
    private void Split(Part fund, string[] within, List<Part> parts, List<TableRow> read)
    {
        var key = Names.Fold(NameOf(fund.Row));
        if (within.Contains(key) || within.Length > DeepestNesting)
        {
            faults.Error(
                fund.Row.Where("name"),
                $"The fund {NameOf(fund.Row)} holds itself, or lies more than {DeepestNesting} funds deep",
                "List what it holds in the end"
            );
            return;
        }

        WarnOfUnusedTerms(fund.Row);
        var rows = lines[key].ToList();
        read.AddRange(rows);
        var total = rows.Sum(row => row.Number("share")!.Value);
        if (!AreSound(rows, total))
        {
            return;
        }

        var isComplete = total >= 1 - Rounding;
        foreach (var row in rows)
        {
            var share = row.Number("share")!.Value / (isComplete ? total : 1);
            var part = new Part(
                row,
                $"{fund.Name}: {NameOf(row)}",
                share * fund.Value,
                row["currency"].IsEmpty ? fund.Currency : row["currency"]
            );
            if (IsFund(row))
            {
                Split(part, [.. within, key], parts, read);
            }
            else
            {
                parts.Add(part);
            }
        }

        if (!isComplete)
        {
            parts.Add(Remainder(fund, 1 - total));
        }
    }

    private Part Remainder(Part fund, double share)
    {
        if (isWhole)
        {
            faults.Warn(
                fund.Row.Where("class"),
                $"{share:0.#%} of the fund {NameOf(fund.Row)} is not looked through, and counts as type 2 equity",
                $"List what it holds, or its target mix, in the table {TableKinds.FundHoldings}"
            );
        }

        var row = TableRow.Create(
            TableKinds.FundHoldings,
            ("class", Names.SnakeCase(AssetClass.EquityType2)),
            ("issuer", fund.Row["issuer"]),
            ("rating", fund.Row["rating"])
        );
        return new(
            row with
            {
                Source = fund.Row.Source,
            },
            $"{fund.Name}: not looked through",
            share * fund.Value,
            fund.Currency
        );
    }

    private bool HasSoundValues(TableRow fund)
    {
        var negative = Array.Find(["market_value", "book_value"], column => fund.Number(column) < 0);
        if (negative is not null)
        {
            faults.Error(
                fund.Where(negative),
                $"The {negative} of the fund {NameOf(fund)} is {fund[negative]}",
                "Give zero or more"
            );
        }

        return negative is null;
    }

    private bool AreSound(List<TableRow> rows, double total)
    {
        var refusals = faults.Refusals;
        foreach (var row in rows)
        {
            if (row.Number("share") < 0 && ClassOf(row) != AssetClass.Cash)
            {
                faults.Error(
                    row.Where("share"),
                    $"The share of {NameOf(row)} is {row["share"]}",
                    "Give zero or more: only cash can be negative"
                );
            }

            if (row.Number("price") is <= 0 or > 10)
            {
                faults.Error(
                    row.Where("price"),
                    $"The price of {NameOf(row)} is {row["price"]}",
                    "Write it as a fraction of the nominal: 0.98 for 98%"
                );
            }
        }

        if (total > 1 + Rounding)
        {
            faults.Error(
                rows[0].Where("share"),
                $"The shares of the fund {rows[0].Text("fund")} add to {total:0.####}, above 1",
                "Write them as fractions of its value, and its borrowing as negative cash"
            );
        }

        return faults.Refusals == refusals;
    }

    private void WarnOfUnusedTerms(TableRow fund)
    {
        foreach (
            var column in fund
                .Kind.Columns.Select(column => column.Name)
                .Intersect(UnusedOnFunds)
                .Where(column => !fund[column].IsEmpty)
        )
        {
            faults.Warn(
                fund.Where(column),
                $"The {column} of the fund {NameOf(fund)} moves nothing",
                $"State it on the fund's lines in the table {TableKinds.FundHoldings}"
            );
        }
    }

    /// <summary>A fund, or a line of one, at the amount that the entity holds of it.</summary>
    private sealed record Part(TableRow Row, string Name, double Value, Datum Currency)
    {
        public bool IsCash { get; } = ClassOf(Row) == AssetClass.Cash;
    }
}
