using Projection.Actuarial.Positions;
using Projection.Engine.Decisions;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Studies;

/// <param name="Planned">The scenario with no shock.</param>
/// <param name="Found">Each shock on its own, then the best mix if there are several.</param>
internal sealed record ReverseStressAnswer(
    string Sentence,
    ResultTable Table,
    ScenarioResult Planned,
    string Scenario,
    Limit Limit,
    Shock[] Shocks,
    StressFound[] Found
) : StudyAnswer(Sentence, Table);

internal sealed class ReverseStressStudy : Study
{
    private const double UsualLargest = 20;

    private static readonly StudyOption Start = StudyOption.Text(
        "scenario",
        "NAME",
        "The scenario to which the shock is added. [default: central]"
    );
    private static readonly StudyOption NamedLimit = StudyOption.Text(
        "limit",
        "NAME",
        "The limit of the model to reach. [default: a coverage of 100%]"
    );
    private static readonly StudyOption By = StudyOption.CalendarYear(
        "by",
        "The last year end at which the limit counts. [default: the plan's last]"
    );
    private static readonly StudyOption Largest = StudyOption.Number(
        "largest",
        $"The largest multiple of a shock that is tried. [default: {UsualLargest}]"
    );
    private static readonly StudyOption Save = StudyOption.Text(
        "save",
        "NAME",
        "Records the shock found as a scenario of this name."
    );
    private static readonly LevelOptions Levels = new("Looks for where");
    private static readonly ShockOptions Shocks = new(lastsOneYear: true);

    public override string Name => "reverse-stress";

    public override string Summary =>
        "Finds the smallest shock, or mix of shocks, that takes a measure to a limit. The default shock adds to loss ratios.";

    public override IReadOnlyList<StudyOption> Options =>
        [Start, NamedLimit, Levels.Below, Levels.Above, .. Shocks.All, By, Largest, Save];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var start = context.ChosenScenario(Start);
        var stated = ReadLimit(context);
        var limit = stated with { Last = Math.Min(stated.Last, context.ChosenYearEnd(By)) };
        Shock[] shocks = Shocks.Read(context, start) is [_, ..] given
            ? [.. given]
            : [UsualShock(context.Calendar.FirstPlanYear)];
        var trials = context.TrialsFrom(start);
        var search = new ReverseStress(trials, limit, shocks, ReadLargest(context));

        CheckNameToSave(context);

        using var stage = context.BeginStage("Searching");
        var found = await search.FindAsync(stage);
        var planned = await trials.ResultAsync([]);

        var sentence = Sentence(context.Calendar, start.Name, limit, shocks, found[^1]);
        return new ReverseStressAnswer(
            sentence,
            Tabulate(context.Calendar, limit, shocks, found),
            planned,
            start.Name,
            limit,
            shocks,
            found
        )
        {
            ToSave = ScenarioFound(context, trials, search, limit, found[^1]),
        };
    }

    private static Shock UsualShock(int year) =>
        new(
            "loss_ratio +10%",
            [new("loss_ratio", Operation.Add, Statement.FromNumber(0.1)) { From = year, To = year }]
        );

    /// <summary>A name that the model would refuse is refused before the search.</summary>
    private static void CheckNameToSave(StudyContext context)
    {
        if (context.Arguments.Text(Save) is not { } name)
        {
            return;
        }

        var isTaken = context.Model.Scenarios.Any(scenario => Names.Same(scenario.Name, name));
        if ((StructureCheck.NameFault(name) ?? (isTaken ? "is used twice" : null)) is { } fault)
        {
            context.Faults.Error(Save.Where, $"The scenario's name '{name}' {fault}", "Choose another name");
        }
    }

    private static double ReadLargest(StudyContext context)
    {
        var largest = context.Arguments.Number(Largest) ?? UsualLargest;
        return largest is > 0 and <= 1e9
            ? largest
            : throw new InputException(Largest.Where, $"{largest} is no size", "Give a number above 0");
    }

    private static Limit ReadLimit(StudyContext context)
    {
        var limits = Levels.Read(context);
        if (context.Arguments.Text(NamedLimit) is { } name)
        {
            limits.Add(FindLimit(context.Model.Steering.Appetite.Limits, name));
        }

        context.Faults.ThrowIfErrors();
        if (limits.Count > 1)
        {
            throw new InputException(
                Location.Unknown,
                $"{limits.Count} limits are given",
                "Give one of --limit, --below and --above, once"
            );
        }

        if (limits is [var only])
        {
            return only;
        }

        var coverage = context.ReadProbe("coverage_ratio", Levels.Below);
        context.Faults.ThrowIfErrors();
        return new("coverage_ratio below 100%", coverage!, Minimum: 1, Maximum: null);
    }

    private static Limit FindLimit(Limit[] stated, string name) =>
        Array.Find(stated, limit => Names.Same(limit.Name, name))
        ?? throw new InputException(
            NamedLimit.Where,
            $"There is no limit '{name}'",
            stated.Length == 0
                ? "State it in the table limits, or use --below"
                : Names.Suggest(name, stated.Select(limit => limit.Name))
        );

    private static ScenarioToSave? ScenarioFound(
        StudyContext context,
        Trials trials,
        ReverseStress search,
        Limit limit,
        StressFound best
    )
    {
        if (context.Arguments.Text(Save) is not { } name)
        {
            return null;
        }

        if (best is not { Reaches: true, Size: > 0 })
        {
            context.Faults.Warn(Save.Where, "there is no shock to save", "Change the limit or the shocks");
            return null;
        }

        var scenario = trials.Child(name, search.Changes(best.Multiples));
        return new(
            scenario with
            {
                Description = $"The smallest shock found that reaches the limit {limit.Name}.",
            },
            Save
        );
    }

    private static string Sentence(
        PlanCalendar calendar,
        string scenario,
        Limit limit,
        Shock[] shocks,
        StressFound best
    )
    {
        if (best.Remark is { } remark)
        {
            return remark.TrimEnd('.') + ".";
        }

        var parts = shocks
            .Zip(best.Multiples)
            .Where(part => part.Second > 0)
            .Select(part => $"{part.Second:G4} times {part.First.Name}");
        return $"The limit {limit.Name} is reached at the end of {calendar.YearOf(best.YearEnd)}{SentenceWords.InScenario(scenario)} by {string.Join(" with ", parts)}.";
    }

    private static ResultTable Tabulate(PlanCalendar calendar, Limit limit, Shock[] shocks, StressFound[] found)
    {
        var table = new ResultTable("search", "shock")
        {
            Title = $"The smallest shocks that reach the limit {limit.Name}, on {limit.Probe.Path}",
        };
        foreach (var (place, result) in found.Index())
        {
            var isMix = place == shocks.Length;
            string[] keys = isMix ? ["mix", ""] : ["alone", shocks[place].Name];
            table.Add(keys, "reaches_limit", result.Reaches ? 1 : 0, Display.Flag);
            table.Add(keys, "multiple", result.Reaches ? result.Size : null, Display.General);
            table.Add(keys, "year", calendar.YearOf(result.YearEnd), Display.General);
            table.Add(
                keys,
                limit.Probe.Measure.Name,
                result.Result.Read(limit.Probe, result.YearEnd),
                Displays.ForUnit(limit.Probe.Measure.Unit)
            );
            if (result.Reaches && isMix)
            {
                foreach (var (shock, multiple) in shocks.Zip(result.Multiples))
                {
                    table.Add(["mix", shock.Name], "multiple", multiple, Display.General);
                    AddOperand(table, ["mix", shock.Name], shock, multiple);
                }
            }
            else if (result.Reaches)
            {
                AddOperand(table, keys, shocks[place], result.Multiples[place]);
            }

            if (result.Remark is { } remark)
            {
                table.AddText(keys, "note", remark);
            }
        }

        return table;
    }

    /// <summary>A shock of one change by one number is also given as that number.</summary>
    private static void AddOperand(ResultTable table, string[] keys, Shock shock, double multiple)
    {
        if (shock.Times(multiple).ToList() is [{ Operand.Value: { } operand } change])
        {
            var isRate = change.Operation == Operation.Add && Assumptions.Find(change.Assumption)!.Unit == Unit.Rate;
            table.Add(keys, Names.SnakeCase(change.Operation), operand, isRate ? Display.Rate : Display.General);
        }
    }
}
