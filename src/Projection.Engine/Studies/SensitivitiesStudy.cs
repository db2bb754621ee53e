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
        return new SensitivitiesAnswer(
            Sentence(context, subject + SentenceWords.InScenario(start.Name), tornado),
            table,
            start.Name,
            tornado,
            share
        );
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

    private static string Sentence(StudyContext context, string subject, Tornado tornado)
    {
        string InWords(double value) => context.Value(value, tornado.Probe.Measure.Unit, tornado.Probe.Path);
        if (!double.IsFinite(tornado.Planned))
        {
            return $"The {subject} is undefined.";
        }

        var start = $"The {subject} is {InWords(tornado.Planned)}";
        var refusal = tornado.Bars.Select(bar => bar.Refusal).FirstOrDefault(fault => fault is not null);
        if (tornado.Bars is not [var widest, ..] || widest.Width(tornado.Planned) == 0)
        {
            return refusal is null
                ? $"{start}, and none of these shocks moves it."
                : $"{start}, and no move is shown, since a shock is refused: {refusal.Cause}.";
        }

        (string Way, double Value)[] sides = [("down", widest.Down), ("up", widest.Up)];
        var moves = sides
            .Where(side => double.IsFinite(side.Value))
            .Select(side => $"to {InWords(side.Value)} when taken {side.Way}");
        var among = refusal is null ? "" : " among the moves that are not refused";
        return $"{start}, and {widest.Shock.Name} moves it most{among}: {string.Join(", and ", moves)}.";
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
