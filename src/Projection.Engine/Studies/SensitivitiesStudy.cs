using Projection.Engine.Decisions;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Studies;

/// <param name="Share">By which every assumption was moved; null if shocks were given.</param>
internal sealed record SensitivitiesAnswer(
    string Sentence,
    ResultTable Table,
    string Scenario,
    Tornado Tornado,
    double? Share
) : StudyAnswer(Sentence, Table);

internal sealed class SensitivitiesStudy : Study
{
    private const double UsualShare = 0.1;

    private static readonly StudyOption Start = StudyOption.Text(
        "scenario",
        "NAME",
        "The scenario whose assumptions are moved. [default: central]"
    );
    private static readonly StudyOption Watched = StudyOption.Text(
        "measure",
        "MEASURE[@NODE]",
        "What is read. [default: coverage_ratio]"
    );
    private static readonly StudyOption Year = StudyOption.CalendarYear(
        "year",
        "The year end at which it is read. [default: the plan's last]"
    );
    private static readonly StudyOption Size = StudyOption.Number(
        "size",
        "With no shock given, every yearly assumption moves by this share of itself. [default: 10%]"
    );
    private static readonly ShockOptions Shocks = new(lastsOneYear: false);

    public override string Name => "sensitivities";

    public override string Summary =>
        "Moves assumptions down and up, one at a time, and ranks them by their effect on a measure.";

    public override IReadOnlyList<StudyOption> Options => [Start, Watched, Year, Size, .. Shocks.All];

    /// <summary>What was moved, in the current language.</summary>
    public static string DescribeMoves(double? share) =>
        share is { } each ? T($"each assumption moved by {(decimal)each * 100:0.####}% of itself") : T("each shock");

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var start = context.ChosenScenario(Start);
        var probe = context.ReadProbe(context.Arguments.Text(Watched) ?? "coverage_ratio", Watched);
        var yearEnd = context.ChosenYearEnd(Year);
        var given = Shocks.Read(context, start);
        var share = ReadShare(context, hasShocks: given.Count > 0);
        var shocks = share is { } each ? [.. Shock.ForEveryAssumption(start, each)] : given;

        using var stage = context.BeginStage("Projecting");
        var tornado = await Sensitivities.MeasureAsync(context.TrialsFrom(start), probe!, yearEnd, shocks, stage);

        var subject = $"{probe} at the end of {context.Calendar.YearOf(yearEnd)}";
        var table = Tabulate($"{subject}, with {DescribeMoves(share)}, down and up", tornado);
        return new SensitivitiesAnswer(Sentence(subject, tornado), table, start.Name, tornado, share);
    }

    private static double? ReadShare(StudyContext context, bool hasShocks)
    {
        const string Mend = "Give a share such as 10%, and no other shock";
        var share = context.Arguments.Number(Size);
        if (hasShocks)
        {
            return share is null
                ? null
                : throw new InputException(Size.Where, "the shocks given have their own sizes", Mend);
        }

        return share is <= 0 or > 1
            ? throw new InputException(Size.Where, $"{share} is not a share", Mend)
            : share ?? UsualShare;
    }

    private static string Sentence(string subject, Tornado tornado)
    {
        var unit = tornado.Probe.Measure.Unit;
        var planned = $"As planned, {subject} is {Displays.InWords(tornado.Planned, unit)}";
        return tornado.Bars is [var widest, ..] && widest.Width(tornado.Planned) > 0
            ? $"{planned}, and {widest.Shock.Name} moves it most: to {Displays.InWords(widest.Down, unit)} when taken down, and to {Displays.InWords(widest.Up, unit)} when taken up."
            : $"{planned}, and none of these shocks moves it.";
    }

    private static ResultTable Tabulate(string title, Tornado tornado)
    {
        var table = new ResultTable("shock") { Title = title };
        var display = Displays.ForUnit(tornado.Probe.Measure.Unit);
        table.Add([""], "planned", tornado.Planned, display);
        foreach (var bar in tornado.Bars)
        {
            string[] keys = [bar.Shock.Name];
            table.Add(keys, "down", bar.Down, display);
            table.Add(keys, "up", bar.Up, display);
            table.Add(keys, "change_down", bar.Down - tornado.Planned, display);
            table.Add(keys, "change_up", bar.Up - tornado.Planned, display);
            if (bar.Refusal is { } refusal)
            {
                table.AddText(keys, "note", refusal.Cause);
            }
        }

        return table;
    }
}
