using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Series;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Cli.Fitting;

/// <summary>A sample of bodily injuries, restated head by head to today's prices and life table.</summary>
/// <param name="Costs">The whole cost of each.</param>
internal sealed record InjuryRestating(SeriesFile File, TimeSeries Costs, (string Name, double[] Values)[] Heads)
{
    private const double UsualRetirementAge = 65;

    /// <summary>Null unless a life table is given.</summary>
    /// <exception cref="InputException">The options or the files are faulty.</exception>
    public static InjuryRestating? Read(Invocation call, FitOptions options, string path, ReadOptions reading)
    {
        var lifeTable = call.Get(options.LifeTable);
        foreach (var option in (lifeTable is null ? options.OfInjuries : options.OfData).Where(call.Has))
        {
            call.Faults.Error(
                new(option.Name),
                lifeTable is null
                    ? "it restates bodily injuries, which need a life table"
                    : "it does not apply to bodily injuries",
                lifeTable is null ? "Add --life-table FILE" : "Remove it"
            );
        }

        foreach (
            var option in options
                .OfInjuries.OfType<Option<double?>>()
                .Where(option => call.Get(option) is <= 0 or > 1e15)
        )
        {
            call.Faults.Error(new(option.Name), $"{call.Get(option)} is out of range", "Give a positive number");
        }

        call.Faults.ThrowIfErrors();
        if (lifeTable is null)
        {
            return null;
        }

        var lives = InjuryFile.LifeTable(lifeTable, reading with { Sheet = null }, call.Faults);
        var table = InjuryFile.Open(path, reading, call.Faults);
        var injuries = InjuryFile.Injuries(table, lives, call.Get(options.WageIndex), call.Get(options.PriceIndex));
        var hourlyCost = call.Get(options.HourlyCost)
            ?? (
                Array.Exists(injuries, injury => injury.CareHours > 0)
                    ? throw new InputException(
                        new(path),
                        "there are hours of care, but no cost of one",
                        "Add --hourly-cost"
                    )
                    : 0
            );
        (string Name, double[] Values)[] heads =
        [
            ("care", Array.ConvertAll(injuries, injury => injury.Care(lives, hourlyCost))),
            (
                "lost_earnings",
                Array.ConvertAll(injuries, injury =>
                    injury.Earnings(lives, call.Get(options.RetirementAge) ?? UsualRetirementAge)
                )
            ),
            ("medical_costs", Array.ConvertAll(injuries, injury => injury.Medical(lives))),
            ("lump_sums", Array.ConvertAll(injuries, injury => injury.Other)),
        ];
        return new(
            SeriesFile.InFileOrder(table),
            new("restated_cost", [.. injuries.Select((_, i) => heads.Sum(head => head.Values[i]))], row =>
                table.Require("age")![row].Where
            ),
            heads
        );
    }

    /// <summary>Shows each victim's heads beside the fit.</summary>
    public FittedSeries Beside(FittedSeries fit) =>
        fit with
        {
            Analysis = fit.Analysis with { Paths = [.. fit.Analysis.Paths, .. Heads] },
        };
}
