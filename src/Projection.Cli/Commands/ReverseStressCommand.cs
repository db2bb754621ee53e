using System.CommandLine;
using Projection.Cli.Deciding;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Engine.Steering;
using Projection.Files.Output;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Reports.Deciding;

namespace Projection.Cli.Commands;

internal static class ReverseStressCommand
{
    private const double UsualLargest = 20;

    public static Command Create()
    {
        var scenario = Study.ScenarioOption("The scenario to which the shock is added.");
        var named = new Option<string?>("--limit")
        {
            Description = "The limit of the model to reach. [default: a coverage of 100%]",
            HelpName = "NAME",
        };
        var by = Options.Whole(
            "--by",
            "The last year end at which the limit counts. [default: the plan's last]",
            1900,
            2200
        );
        var largest = Options.Number(
            "--largest",
            $"The largest multiple of a shock that is tried. [default: {UsualLargest}]"
        );
        var save = new Option<string?>("--save")
        {
            Description = "Records the shock found as a scenario of this name.",
            HelpName = "NAME",
        };
        var report = Options.Report();
        var command = new Command(
            "reverse-stress",
            "Finds the smallest shock, or mix of shocks, that takes a measure to a limit. The default shock adds to loss ratios."
        )
        {
            scenario,
            named,
        };
        var (levels, shockOptions) = (
            new LevelOptions(command, "Looks for where"),
            new ShockOptions(command, lastsOneYear: true)
        );
        Array.ForEach<Option>([by, largest, save, report], command.Add);
        var options = new StudyOptions(command);
        return command.Does(async call =>
        {
            await using var store = options.Source.Connect(call);
            var study = await options.OpenAsync(store, call);
            var (start, limit) = (study.ScenarioOf(scenario), LimitOf(study, levels, named));
            limit = limit with { Last = Math.Min(limit.Last, study.YearEnd(by)) };
            var first = study.Settings.OpeningYear + 1;
            Shock[] shocks = shockOptions.Read(study, start) is [_, ..] given
                ? [.. given]
                :
                [
                    new(
                        "loss_ratio +10%",
                        [new("loss_ratio", Operation.Add, Statement.Of(0.1)) { From = first, To = first }]
                    ),
                ];
            var most = call.Get(largest) is not (<= 0 or > 1e9)
                ? call.Get(largest) ?? UsualLargest
                : throw new InputException(
                    new Location(largest.Name),
                    $"{call.Get(largest)} is no size",
                    "Give a number above 0"
                );

            call.ShowWarnings();
            var trials = study.TrialsOf(start);
            var search = new ReverseStress(trials, limit, shocks, most);
            var found = await search.FindAsync();
            if (call.Get(save) is { } name && found[^1] is { Reaches: true, Size: > 0 })
            {
                await study.SaveAsync(
                    trials.Child(name, search.Changes(found[^1].Multiples)) with
                    {
                        Description = $"The smallest shock found that reaches the limit {limit.Name}.",
                    },
                    save
                );
            }
            else if (call.Has(save))
            {
                call.Faults.Warn(new(save.Name), "there is no shock to save", "Change the limit or the shocks");
            }

            var planned = await trials.ResultAsync([]);
            await study.ShowAsync(Table(study, limit, shocks, found), report, () =>
                DecisionReports.ReverseStress(study.Model, study.Version, start.Name, planned, limit, shocks, found)
            );
        });
    }

    private static Limit LimitOf(Study study, LevelOptions levels, Option<string?> named)
    {
        var (limits, stated) = (levels.Read(study), study.Model.Steering.Appetite.Limits);
        if (study.Call.Get(named) is { } name)
        {
            limits.Add(
                Array.Find(stated, limit => Names.Same(limit.Name, name))
                    ?? throw new InputException(
                        new Location(named.Name),
                        $"There is no limit '{name}'",
                        stated.Length == 0
                            ? "State it in the table limits, or use --below"
                            : Names.Suggest(name, stated.Select(limit => limit.Name))
                    )
            );
        }

        var usual =
            limits.Count == 0 && !study.Call.Faults.HasErrors
                ? Probe.Find(study.Model.Tree, null, "coverage_ratio", new("--below"), study.Call.Faults)
                : null;
        study.Call.Faults.ThrowIfErrors();
        return limits.Count > 1
            ? throw new InputException(
                Location.Unknown,
                $"{limits.Count} limits are given",
                "Give one of --limit, --below and --above, once"
            )
            : limits.FirstOrDefault() ?? new("coverage_ratio below 100%", usual!, 1, null);
    }

    private static ResultTable Table(Study study, Limit limit, Shock[] shocks, StressFound[] found)
    {
        var table = new ResultTable("search", "shock")
        {
            Title = $"The smallest shocks that reach the limit {limit.Name}, on {limit.Probe.Path}",
        };
        foreach (var (i, result) in found.Index())
        {
            var search = i < shocks.Length ? "alone" : "mix";
            string[] whole = [search, i < shocks.Length ? shocks[i].Name : ""];
            table.Add(whole, "reaches_limit", result.Reaches ? 1 : 0, Display.Flag);
            table.Add(whole, "multiple", result.Reaches ? result.Size : null, Display.General);
            table.Add(whole, "year", study.Settings.OpeningYear + result.YearEnd, Display.General);
            table.Add(
                whole,
                limit.Probe.Measure.Name,
                result.Result.Read(limit.Probe, result.YearEnd),
                Study.DisplayOf(limit.Probe)
            );
            foreach (
                var (j, shock) in shocks
                    .Index()
                    .Where(shock => result.Reaches && (i == shocks.Length || i == shock.Index))
            )
            {
                if (i == shocks.Length)
                {
                    table.Add([search, shock.Name], "multiple", result.Multiples[j], Display.General);
                }

                if (shock.Times(result.Multiples[j]).ToList() is [{ Operand.Value: { } operand } change])
                {
                    table.Add(
                        [search, shock.Name],
                        Names.Of(change.Operation),
                        operand,
                        change.Operation == Operation.Add && Assumptions.Find(change.Assumption)!.Unit == Unit.Rate
                            ? Display.Rate
                            : Display.General
                    );
                }
            }

            if (result.Remark is { } remark)
            {
                table.AddText(whole, "note", remark);
            }
        }

        return table;
    }
}
