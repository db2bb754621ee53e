using System.CommandLine;
using Projection.Cli.Deciding;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Web.Reports.Deciding;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Cli.Commands;

internal static class SensitivitiesCommand
{
    private const double UsualSize = 0.1;

    public static Command Create()
    {
        var scenario = Study.ScenarioOption("The scenario whose assumptions are moved.");
        var measure = new Option<string?>("--measure")
        {
            Description = "What is read. [default: coverage_ratio]",
            HelpName = "MEASURE[@NODE]",
        };
        var year = Options.Whole("--year", "The year end at which it is read. [default: the plan's last]", 1900, 2200);
        var size = Options.Number(
            "--size",
            "With no shock given, every yearly assumption moves by this share of itself. [default: 10%]"
        );
        var report = Options.Report();
        var command = new Command(
            "sensitivities",
            "Moves assumptions down and up, one at a time, and ranks them by their effect on a measure."
        )
        {
            scenario,
            measure,
            year,
            size,
            report,
        };
        var shockOptions = new ShockOptions(command, lastsOneYear: false);
        var options = new StudyOptions(command);
        return command.Does(async call =>
        {
            await using var store = options.Source.Connect(call);
            var study = await options.OpenAsync(store, call);
            var (start, probe, yearEnd) = (
                study.ScenarioOf(scenario),
                study.ProbeOf(call.Get(measure) ?? "coverage_ratio", measure),
                study.YearEnd(year)
            );
            var given = shockOptions.Read(study, start);
            if (call.Get(size) is <= 0 or > 1 || (call.Has(size) && given.Count > 0))
            {
                throw new InputException(
                    new Location(size.Name),
                    given.Count > 0 ? "the shocks given have their own sizes" : $"{call.Get(size)} is not a share",
                    "Give a share such as 10%, and no other shock"
                );
            }

            call.ShowWarnings();
            var share = call.Get(size) ?? UsualSize;
            Tornado tornado;
            using (var progress = call.Progress("Projecting"))
            {
                tornado = await Sensitivities.OfAsync(
                    study.TrialsOf(start),
                    probe!,
                    yearEnd,
                    given.Count > 0 ? given : [.. Shock.OfAll(start, share)],
                    progress
                );
            }

            string Moved() =>
                given.Count > 0
                    ? T("each shock")
                    : T($"each assumption moved by {(decimal)share * 100:0.####}% of itself");
            var table = new ResultTable("shock")
            {
                Title = $"{probe} at the end of {study.Settings.OpeningYear + yearEnd}, with {Moved()}, down and up",
            };
            var display = Study.DisplayOf(probe!);
            table.Add([""], "planned", tornado.Planned, display);
            foreach (var bar in tornado.Bars)
            {
                (string Name, double Value)[] rows =
                [
                    ("down", bar.Down),
                    ("up", bar.Up),
                    ("change_down", bar.Down - tornado.Planned),
                    ("change_up", bar.Up - tornado.Planned),
                ];
                Array.ForEach(rows, row => table.Add([bar.Shock.Name], row.Name, row.Value, display));
                if (bar.Refusal is { } refusal)
                {
                    table.AddText([bar.Shock.Name], "note", refusal.Cause);
                }
            }

            await study.ShowAsync(table, report, () =>
                DecisionReports.Tornado(study.Model, study.Version, start.Name, Moved(), tornado)
            );
        });
    }
}
