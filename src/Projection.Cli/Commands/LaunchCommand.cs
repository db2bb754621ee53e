using System.CommandLine;
using Projection.Cli.Deciding;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Web.Reports.Deciding;

namespace Projection.Cli.Commands;

internal static class LaunchCommand
{
    public static Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "The scenario that writes the product." };
        var against = new Option<string?>("--against")
        {
            Description = "The scenario without it. [default: the parent]",
            HelpName = "NAME",
        };
        var (rate, report) = (
            Options.Number("--discount-rate", "A flat rate. [default: the plan's one-year risk-free rates]"),
            Options.Report()
        );
        var command = new Command(
            "launch",
            "Values what a product adds to the plan, before and after the cost of its capital."
        )
        {
            against,
            rate,
            report,
        };
        var target = new TargetOptions(command, hasConfidence: false, hasCost: true);
        var options = new StudyOptions(command);
        command.Add(scenario);
        return command.Does(async call =>
        {
            await using var store = options.Source.Connect(call);
            var study = await options.OpenAsync(store, call);
            var (with, cost) = (study.Model.Scenario(call.Get(scenario)), target.Cost(study));
            var without = study.Model.Scenario(call.Get(against) ?? with.Definition.Parent);
            if (with == without || call.Get(rate) is < -0.1 or > 1)
            {
                throw with == without
                    ? new InputException(
                        Location.Unknown,
                        $"{with.Name} would be compared with itself",
                        "Name the scenario that writes the product, and another with --against"
                    )
                    : new InputException(
                        new Location(rate.Name),
                        $"{call.Get(rate)} is not a yearly rate",
                        "Write 0.08 or 8%"
                    );
            }

            var launch = Launch.Of(
                study.Model,
                await study.ResultAsync(with.Name),
                await study.ResultAsync(without.Name),
                cost,
                call.Get(rate)
            );
            var table = new ResultTable("year")
            {
                Title = $"What {with.Name} adds to {without.Name} in {cost.Target.Top}",
                Across = "year",
            };
            foreach (var (index, year) in launch.Years.Index())
            {
                (string Measure, double Value, Display Display)[] rows =
                [
                    ("written_premium", year.Premium, Display.Amount),
                    ("net_result", year.NetResult, Display.Amount),
                    ("economic_profit", year.EconomicProfit, Display.Amount),
                    ("scr", year.Scr, Display.Amount),
                    ("capital_cost", year.CapitalCost, Display.Amount),
                    ("discount_factor", year.Discount, Display.Factor),
                    ("coverage_with", year.Coverage, Display.Percent),
                    ("coverage_without", year.CoverageWithout, Display.Percent),
                ];
                Array.ForEach(rows, row =>
                    table.Add([$"{study.Settings.OpeningYear + 1 + index}"], row.Measure, row.Value, row.Display)
                );
            }

            table.Add([""], "value_of_net_results", launch.StatutoryValue);
            table.Add([""], "value_before_capital_cost", launch.Value);
            table.Add([""], "value_of_capital_cost", launch.CapitalCost);
            table.Add([""], "value_after_capital_cost", launch.Value - launch.CapitalCost);
            await study.ShowAsync(table, report, () =>
                DecisionReports.Launch(study.Model, study.Version, with.Name, without.Name, cost, launch)
            );
        });
    }
}
