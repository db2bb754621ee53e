using Projection.Actuarial.Forecasting;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Series;

/// <summary>
/// Reads bodily injuries by head of damage, a row for each victim, and the life table that values them.
/// </summary>
internal static class InjuryFile
{
    private const double Largest = 1e15;
    private const int OldestAge = 130;

    private static readonly string[] Heads = ["care_hours", "lost_earnings", "medical_costs", "lump_sums"];

    public static Table Open(string path, ReadOptions options, FaultList faults) =>
        Table.Read(path, options, faults, ["age", .. Heads]);

    /// <param name="wageLevel">Today's level of the column <c>wage_index</c>, which restates lost earnings.</param>
    /// <param name="priceLevel">That of <c>price_index</c>, which restates medical costs and lump sums.</param>
    /// <exception cref="InputException">The table is faulty.</exception>
    public static BodilyInjury[] Injuries(Table table, Survivors lives, double? wageLevel, double? priceLevel)
    {
        var faults = table.Sheet.Faults;
        var ages = table.Require("age");
        var heads = Array.ConvertAll(Heads, head => table.Find(head));
        var wages = Index("wage_index", "--wage-index", wageLevel);
        var prices = Index("price_index", "--price-index", priceLevel);
        var development = table.Find("development_factor");
        if (Array.TrueForAll(heads, head => head is null))
        {
            faults.Error(table.Where, "there is no head of damage", $"Add a column among {string.Join(", ", Heads)}");
        }

        string[] known = ["age", .. Heads, "wage_index", "price_index", "development_factor"];
        foreach (
            var column in table
                .Columns.Except([ages, wages, prices, development, .. heads])
                .Where(column => column!.Name.Length > 0)
        )
        {
            faults.Warn(
                column!.Header.Where,
                $"the column '{column.Name}' is not read",
                $"If it holds part of the cost, name it one of {string.Join(", ", known)}"
            );
        }

        faults.ThrowIfErrors();
        BodilyInjury[] injuries =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                {
                    var age = ages![row].Number();
                    var amounts = Array.ConvertAll(heads, head =>
                        head is null || head[row].IsEmpty ? 0 : Amount(head[row], mayBeZero: true)
                    );
                    if (age is { } years && !(years >= lives.FirstAge && years <= OldestAge && lives.At(years) > 0))
                    {
                        ages[row]
                            .Error($"nobody is aged {years} in the life table", "Correct the age, or extend the table");
                    }

                    double Restating(Column? index, double? level) =>
                        index is null ? 1 : level!.Value / Amount(index[row], mayBeZero: false);
                    var onWages = Restating(wages, wageLevel);
                    var onPrices = Restating(prices, priceLevel);
                    return new BodilyInjury(
                        age ?? 0,
                        amounts[0],
                        amounts[1] * onWages,
                        amounts[2] * onPrices,
                        amounts[3] * onPrices,
                        development is null ? 1 : Amount(development[row], mayBeZero: false)
                    );
                }),
        ];
        faults.ThrowIfErrors();
        return injuries;

        Column? Index(string name, string option, double? level)
        {
            var column = level is null ? table.Find(name) : table.Require(name);
            if (column is not null && level is null)
            {
                column.Header.Error($"today's level of {name} is not given", $"Add {option} LEVEL");
            }

            return column;
        }
    }

    /// <summary>The columns are <c>age</c>, and <c>survivors</c> or the yearly rate of <c>mortality</c>.</summary>
    /// <exception cref="InputException">The table is faulty.</exception>
    public static Survivors LifeTable(string path, ReadOptions options, FaultList faults)
    {
        var table = Table.Read(path, options, faults, ["age", "survivors", "mortality"]);
        var ages = table.Require("age");
        var rates = table.Find("mortality", "qx");
        var counts = table.Find("survivors", "lx");
        if ((rates ?? counts) is null || table.RowCount == 0)
        {
            faults.Error(
                table.Where,
                "there is no life table",
                "Give the columns age and survivors, or age and mortality, with a row for each age"
            );
        }

        faults.ThrowIfErrors();
        var rows = Enumerable
            .Range(0, table.RowCount)
            .Select(row =>
                (Row: row, Age: ages![row].Number() ?? 0, Value: Amount((counts ?? rates)![row], mayBeZero: true))
            )
            .OrderBy(row => row.Age)
            .ToList();
        faults.ThrowIfErrors();
        var lives = new List<double>();
        foreach (var (k, (row, age, value)) in rows.Index())
        {
            if (!double.IsInteger(age) || age is < 0 or > OldestAge || (k > 0 && age != rows[k - 1].Age + 1))
            {
                ages!
                    [row]
                    .Error(
                        $"the age {age} does not continue the table",
                        $"Give each whole age once, with no gap, up to at most {OldestAge}"
                    );
            }
            else if (counts is null ? value > 1 : k > 0 && value > rows[k - 1].Value)
            {
                (counts ?? rates)!
                    [row]
                    .Error(
                        counts is null ? $"a mortality of {value} is above 1" : "the survivors rise with age",
                        counts is null ? "Give a fraction, not a rate per thousand" : "Correct it"
                    );
            }

            var survivorsFromRates = k == 0 ? 1 : lives[^1] * (1 - rows[k - 1].Value);
            lives.Add(counts is not null ? value : survivorsFromRates);
        }

        faults.ThrowIfErrors();
        if (lives[^1] > 0.05 * lives[0])
        {
            faults.Warn(
                table.Where,
                $"{lives[^1] / lives[0]:P0} are still alive at {rows[^1].Age}, the last age, and are taken to die within the year",
                "Extend the table, or annuities are too small"
            );
        }

        return new((int)rows[0].Age, [.. lives]);
    }

    private static double Amount(Cell cell, bool mayBeZero)
    {
        var value = cell.Number();
        if (value < (mayBeZero ? 0 : 1 / Largest) || value > Largest)
        {
            cell.Error(
                $"{value} is out of range",
                mayBeZero ? "Give zero or more, up to 1e15" : "Give a positive number, up to 1e15"
            );
        }

        return value ?? 1;
    }
}
