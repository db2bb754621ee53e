using System.CommandLine;
using Projection.Actuarial.Reserving;
using Projection.Cli.Shell;
using Projection.Files.Tables;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Reserving;

/// <summary>The money in which a triangle is restated.</summary>
internal enum Prices
{
    LatestYear,
    Closing,
}

/// <summary>The options that say how a file holds its triangles, and in what money they are wanted.</summary>
internal sealed class TriangleOptions
{
    private readonly Option<string?> origin = Column("--origin", "The column of origin periods, or of claim dates.");
    private readonly Option<string?> development = Column(
        "--development",
        "The column of ages, or of valuation or payment dates."
    );
    private readonly Option<string?> value = Column("--value", "The column of amounts.");
    private readonly Option<string?> by = new("--by")
    {
        Description = "The columns that tell several triangles apart.",
        HelpName = "A,B",
    };
    private readonly Option<bool> incremental = new("--incremental")
    {
        Description = "The amounts are those of each period alone.",
    };
    private readonly Option<bool> records = new("--records")
    {
        Description = "Each row is one payment, with the dates of its claim and of its payment.",
    };
    private readonly Option<bool> fillHoles = new("--fill-holes")
    {
        Description = "An absent cell inside a triangle means that nothing moved.",
    };
    private readonly Option<Period?> originPeriod = Options.Choice<Period>(
        "--origin-period",
        "The length of an origin period, for records or numbered origins."
    );
    private readonly Option<Period?> developmentPeriod = Options.Choice<Period>(
        "--development-period",
        "The time between two ages, for records or numbered ages."
    );
    private readonly Option<string?> valuation = new("--valuation")
    {
        Description = "The valuation date, such as 2025-06-30. Later amounts are left out.",
        HelpName = "DATE",
    };
    private readonly Option<int?> yearStart = Options.Whole(
        "--year-start",
        "The month in which years and first quarters start. [default: 1]",
        1,
        12
    );
    private readonly Option<string?> premium = Column("--premium", "The column of each origin's premium.");
    private readonly Option<string?> prior = Column("--prior", "The column of each origin's prior ultimate.");
    private readonly Option<string?> exchangeRates = new("--exchange-rates")
    {
        Description = "Converts each increment with a table currency,period,rate.",
        HelpName = "FILE",
    };
    private readonly Option<string?> currency = Column("--currency", "The column of currencies.");
    private readonly Option<string?> inflation = new("--inflation")
    {
        Description = "Restates increments for past inflation: one rate, or a table year,rate.",
        HelpName = "RATE|FILE",
    };
    private readonly Option<Prices> prices = Options.Choice(
        "--prices",
        "Restates to the latest year's prices, or adds that year's inflation too.",
        Prices.LatestYear
    );
    private readonly ReadingOptions reading;

    public TriangleOptions(Command command)
    {
        Option[] all =
        [
            origin,
            development,
            value,
            by,
            incremental,
            records,
            fillHoles,
            originPeriod,
            developmentPeriod,
            valuation,
            yearStart,
            premium,
            prior,
            exchangeRates,
            currency,
            inflation,
            prices,
        ];
        Array.ForEach(all, command.Add);
        reading = new ReadingOptions(command);
    }

    /// <summary>The file's triangles, some of which may be faulty. A fault outside them all refuses the file.</summary>
    public IReadOnlyList<TriangleEntry> Read(Invocation call, string path)
    {
        var options = reading.Get(call);
        var side = options with { Sheet = null, Separator = null };
        var layout = Layout(call, side);
        var rates = Inflation(call, side);
        call.Faults.ThrowIfErrors();

        var faults = new FaultList();
        try
        {
            var entries = TriangleFile.Read(path, layout, options, faults);
            if (faults.Errors.Except(entries.SelectMany(entry => entry.Errors)).Any())
            {
                faults.ThrowIfErrors();
            }

            return rates is null ? entries : [.. entries.Select(entry => Restate(entry, rates, call.Get(prices)))];
        }
        catch (InputException refusal)
        {
            throw new InputException([.. faults.Errors.Union(refusal.Faults)]);
        }
        finally
        {
            faults.Warnings.ToList().ForEach(warning => call.Faults.Warn(warning.Where, warning.Cause, warning.Mend));
        }
    }

    private static Option<string?> Column(string name, string description) =>
        new(name) { Description = description, HelpName = "COLUMN" };

    private static TriangleEntry Restate(TriangleEntry entry, Dictionary<int, double> rates, Prices prices)
    {
        try
        {
            return entry.Triangle is not { } triangle
                ? entry
                : entry with
                {
                    Triangle =
                        prices == Prices.Closing
                            ? Restatement.ToClosingPrices(triangle, rates)
                            : Restatement.ToLatestYearPrices(triangle, rates),
                };
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return entry with
            {
                Triangle = null,
                Errors =
                [
                    new(
                        new Location("--inflation"),
                        unsuitable.Message,
                        "Give a rate for each calendar year of the triangle"
                    ),
                ],
            };
        }
    }

    private TriangleLayout Layout(Invocation call, ReadOptions side)
    {
        var start = call.Get(yearStart) ?? 1;
        var date = call.Get(valuation) is { } text ? PeriodLabel.Read(text, start) : null;
        if (
            call.Has(valuation)
            && (date is not { } label || label.Day < DateTime.DaysInMonth(label.Month / 12, (label.Month % 12) + 1))
        )
        {
            call.Faults.Error(
                new("--valuation"),
                $"'{call.Get(valuation)}' is not the end of a month, a quarter or a year",
                "Enter one, such as 2025-06-30, 2025Q2 or 2025"
            );
        }

        foreach (
            var (option, needed) in new (Option, Option)[] { (currency, exchangeRates), (prices, inflation) }.Where(
                pair => call.Has(pair.Item1) && !call.Has(pair.Item2)
            )
        )
        {
            call.Faults.Error(
                new(option.Name),
                $"it has no effect without {needed.Name}",
                "Add that option, or leave this one out"
            );
        }

        return new()
        {
            Origin = call.Get(origin),
            Development = call.Get(development),
            Value = call.Get(value),
            By = call.Get(by)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
            Incremental = call.Get(incremental),
            Records = call.Get(records),
            FillHoles = call.Get(fillHoles),
            OriginPeriod = call.Get(originPeriod),
            DevelopmentPeriod = call.Get(developmentPeriod),
            Valuation = date?.LastMonth,
            YearStart = start,
            Premium = call.Get(premium),
            Prior = call.Get(prior),
            Currency = call.Get(currency),
            ExchangeRates = call.Get(exchangeRates) is { } file ? ExchangeRates.Read(file, side, call.Faults) : null,
        };
    }

    private Dictionary<int, double>? Inflation(Invocation call, ReadOptions side)
    {
        if (call.Get(inflation) is not { } text)
        {
            return null;
        }

        call.Faults.Warn(
            new("--inflation"),
            "the reserves are in constant money",
            "Add future inflation to their payments"
        );
        if (NumberText.Parse(text, Location.Unknown, new FaultList()) is not { } rate)
        {
            return InflationRates.Read(text, side, call.Faults);
        }

        if (!InflationRates.IsPlausible(rate, text))
        {
            call.Faults.Error(new("--inflation"), $"{text} is not a yearly rate of inflation", InflationRates.Examples);
        }

        return Enumerable.Range(0, 10_000).ToDictionary(year => year, _ => rate);
    }
}
