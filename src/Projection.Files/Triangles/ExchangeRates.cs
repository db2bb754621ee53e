using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>
/// What one unit of each currency is worth in the reporting currency, by month, by longer period or for all dates.
/// </summary>
internal sealed class ExchangeRates
{
    private readonly Dictionary<(string Currency, int Month, int Months), double> rates = [];

    private ExchangeRates(Location where) => Where = where;

    public Location Where { get; }

    /// <summary>
    /// The rates that belong to a period, in order of time, each at the middle of its period as a fractional year.
    /// </summary>
    public IEnumerable<(string Currency, double Year, double Rate)> Dated =>
        rates
            .Where(rate => rate.Key.Months > 0)
            .Select(rate =>
                (rate.Key.Currency.ToUpperInvariant(), (rate.Key.Month + (rate.Key.Months / 2.0)) / 12, rate.Value)
            )
            .OrderBy(rate => rate.Item2);

    /// <summary>
    /// Reads <c>currency,period,rate</c>. One currency needs no column, and an empty period stands for all dates.
    /// </summary>
    public static ExchangeRates Read(string path, ReadOptions options, FaultList faults)
    {
        var table = Table.Read(path, options, faults, "currency", "period", "rate");
        var currencies = table.Find("currency");
        var periods = table.Require("period", "month", "year", "date");
        var values = table.Require("rate");
        var read = new ExchangeRates(table.Sheet.Where);
        for (var row = 0; row < table.RowCount && periods is not null && values is not null; row++)
        {
            var currency = Names.Fold(currencies?[row].Name() ?? "");
            var rate = values[row].Number();
            if ((periods[row].IsEmpty ? new PeriodLabel(0, 0) : PeriodLabel.Read(periods[row], 1)) is not { } period)
            {
                periods[row].Error($"{UserText.Quote(periods[row].Span)} is not a period", PeriodLabel.Examples);
            }
            else if (rate is <= 0 or > 1e9)
            {
                values[row]
                    .Error(
                        $"{values[row]} is not an exchange rate",
                        "Enter the value of one unit in the reporting currency"
                    );
            }
            else if (!read.rates.TryAdd((currency, period.Month, period.Months ?? 1), rate ?? 1))
            {
                periods[row]
                    .Error("this currency already has a rate for this period", "Keep one rate a month or a year");
            }
        }

        return read;
    }

    /// <summary>
    /// The rate for the period of so many months that ends in this one: its own, else the mean of its months, else that
    /// of the shortest longer period that holds its end, else the rate for all dates.
    /// </summary>
    public double? Find(string currency, int month, int months)
    {
        var key = Names.Fold(currency);
        var monthly = Enumerable.Range(month - months + 1, months).Select(each => Rate(key, each, 1)).ToList();
        return Rate(key, month - months + 1, months)
            ?? (monthly.Contains(null) ? null : monthly.Average())
            ?? Enum.GetValues<Period>()
                .Select(period => (int)period)
                .Where(length => length >= months)
                .Select(length => Rate(key, month - (month % length), length))
                .FirstOrDefault(rate => rate is not null)
            ?? Rate(key, 0, 0);
    }

    private double? Rate(string currency, int month, int months) =>
        rates.TryGetValue((currency, month, months), out var rate) ? rate : null;
}
