using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Statistics;
using Projection.Engine.Tabular;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Engine.Kinds.Loans;

internal enum LoanView
{
    Value,
    Accounts,
    States,
    Scr,
    Portfolio,
    Sensitivities,
    Simplifications,
    Drivers,
    Monthly,
    Claims,
}

/// <summary>What the <c>loans</c> command prints.</summary>
internal static class LoanTables
{
    private const string All = "all",
        Lifetime = "lifetime";

    public static ResultTable Value(LoanAnalysis book)
    {
        var table = new ResultTable("business") { Title = $"The value of {book.Path} on its own", Across = "business" };
        Add(
            table,
            ["in_force"],
            [.. LoanStatement.Indicators(book.InForce.Indicators), .. LoanStatement.OpeningReserves(book.InForce)],
            0
        );
        Add(
            table,
            ["first_year_sales"],
            book.FirstSales is { } sales ? LoanStatement.Indicators(sales.Indicators) : [],
            0
        );
        return table;
    }

    public static ResultTable Accounts(LoanAnalysis book)
    {
        var table = new ResultTable("cover", "year") { Across = "year" };
        foreach (var cover in book.Covers.Cast<Cover?>().Append(null))
        {
            var name = cover is { } one ? Names.SnakeCase(one) : All;
            var rows = LoanStatement.Account(book.InForce, cover);
            for (var year = 0; year <= book.InForce.Years; year++)
            {
                Add(table, [name, $"{book.Calendar.YearOfPlan(year)}"], rows, year);
            }

            Add(table, [name, Lifetime], rows.Select(row => row with { Values = [row.Lifetime] }), 0);
        }

        return table;
    }

    /// <param name="first">The key of the rows' first value.</param>
    public static ResultTable Series(string key, int first, IReadOnlyList<LoanRow> rows, bool across = true)
    {
        var table = new ResultTable(key) { Across = across ? key : null };
        for (var i = 0; i < rows[0].Values.Length; i++)
        {
            Add(table, [$"{first + i}"], rows, i);
        }

        return table;
    }

    public static ResultTable Portfolio(LoanAnalysis book)
    {
        var table = new ResultTable("by", "group");
        foreach (var group in BookProfile.Summarise(book.Book.InForce, book.OpeningYear))
        {
            table.Add([group.By, group.Name], "policies", group.Count, Display.Count);
            table.Add([group.By, group.Name], "mean_capital", group.MeanCapital);
            table.Add([group.By, group.Name], "mean_age", group.MeanAge);
            table.Add([group.By, group.Name], "mean_term_months", group.MeanTermMonths);
        }

        return table;
    }

    public static ResultTable Variants(Variant[] variants)
    {
        var table = new ResultTable("variant");
        foreach (var variant in variants)
        {
            Add(table, [variant.Name], LoanStatement.Indicators(variant.Indicators), 0);
            table.Add([variant.Name], "death_claims", variant.DeathClaims);
            table.Add([variant.Name], "disability_claims", variant.DisabilityClaims);
            table.Add([variant.Name], "first_disability_reserve", variant.ClaimsReserve);
        }

        return table;
    }

    public static ResultTable Drivers(LoanAnalysis book)
    {
        var table = new ResultTable("risk")
        {
            Title = "The discounted path of each charge by drivers over the exact one, less 1",
        };
        Array.ForEach(LoanStudies.DriverErrors(book.InForce, book.Value), x =>
            table.Add([x.Risk is { } risk ? Names.SnakeCase(risk) : All], "driver_error", x.Error, Display.Percent)
        );
        return table;
    }

    public static ResultTable Monthly(LoanAnalysis book, MonthlyFlows flows)
    {
        var table = new ResultTable("cover", "month");
        foreach (
            var (cover, month, line) in from cover in book.Covers
            from month in Enumerable.Range(1, flows.Months)
            from line in Enum.GetValues<MonthlyLine>()
            select (cover, month, line)
        )
        {
            table.Add(
                [Names.SnakeCase(cover), $"{book.OpeningYear + ((month + 11) / 12)}-{((month - 1) % 12) + 1:00}"],
                Names.SnakeCase(line),
                flows[cover, line, month]
            );
        }

        return table;
    }

    public static ResultTable Claims(LoanAnalysis book, ClaimSimulation simulation)
    {
        var table = new ResultTable("year", "statistic");
        foreach (var year in Enumerable.Range(1, simulation.Years).Cast<int?>().Append(null))
        {
            foreach (var line in Enum.GetValues<SimulatedLine>())
            {
                var d = SimulatedDistribution.FromSample(simulation.ByPath(line, year), [0.005, 0.5, 0.995]);
                foreach (
                    var (statistic, value) in (
                        (string[])["mean", "standard_deviation", "quantile_0_5", "quantile_50", "quantile_99_5"]
                    ).Zip([d.Mean, d.StandardDeviation, .. d.Quantiles])
                )
                {
                    table.Add(
                        [year is null ? Lifetime : $"{book.Calendar.YearOfPlan(year.Value)}", statistic],
                        Names.SnakeCase(line),
                        value
                    );
                }
            }
        }

        return table;
    }

    private static void Add(ResultTable table, string[] keys, IEnumerable<LoanRow> rows, int index)
    {
        foreach (var row in rows)
        {
            table.Add(
                keys,
                row.Name,
                row.Values[index],
                row.Unit switch
                {
                    Unit.Rate => Display.Percent,
                    Unit.Count => Display.Count,
                    _ => Display.Amount,
                }
            );
        }
    }
}
