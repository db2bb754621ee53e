using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Triangles;

/// <summary>Past inflation by calendar year, from a table <c>year,rate</c>.</summary>
internal static class InflationRates
{
    public const string Examples = "Enter a fraction or a percentage, such as 0.025 or 2.5%";

    /// <summary>A rate of 100% or more must be written as a percentage: 2.5 more likely means 2.5%.</summary>
    public static bool IsPlausible(double rate, string text) =>
        rate > -1 && (rate < 1 || text.Contains('%', StringComparison.Ordinal));

    public static Dictionary<int, double> Read(string path, ReadOptions options, FaultList faults)
    {
        var table = Table.Read(path, options, faults, "year", "rate");
        var years = table.Require("year");
        var values = table.Require("rate", "inflation");
        var rates = new Dictionary<int, double>();
        for (var row = 0; row < table.RowCount && years is not null && values is not null; row++)
        {
            var year = years[row].Year();
            var rate = values[row].Number();
            if (rate is { } number && !IsPlausible(number, values[row].Text))
            {
                values[row].Error($"{values[row]} is not a yearly rate of inflation", Examples);
            }
            else if (year is not null && !rates.TryAdd(year.Value, rate ?? 0))
            {
                years[row].Error($"{year} already has a rate", "Keep one");
            }
        }

        return rates;
    }
}
