using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Valuation;
using Projection.Engine.Decisions;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Studies;

/// <summary>A node's figures after a move.</summary>
/// <param name="After">Null if the position cannot be valued.</param>
internal sealed record MoveOutcome(string Move, Figures? After, Fault? Refusal)
{
    public double this[Figure figure] => After?[figure, YearEnd.ValuationDate] ?? double.NaN;
}

/// <summary>The group or an entity, before and after each move.</summary>
internal sealed record DayOneSubject(string Path, Figures Before, MoveOutcome[] Outcomes)
{
    public double this[Figure figure] => Before[figure, YearEnd.ValuationDate];
}

/// <param name="Subjects">The group, if there is one, then the entities.</param>
internal sealed record DayOneAnswer(string Sentence, ResultTable Table, string Scenario, DayOneSubject[] Subjects)
    : StudyAnswer(Sentence, Table);

internal sealed class DayOneStudy : Study
{
    /// <summary>Relative: two figures this close differ by rounding alone.</summary>
    private const double Rounding = 1e-11;

    private static readonly string[] UsualMoves =
    [
        "rates=+0.5%",
        "rates=-0.5%",
        "spreads=+0.5%",
        "government_spreads=+0.5%",
        "equities=-25%",
        "property=-25%",
        "currency=-10%",
        "downgrade=1",
        "reinsurer_downgrade=1",
        "reserves=+5%",
        "catastrophe=100%",
    ];

    private static readonly Figure[] Shown =
    [
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.CoverageRatio,
        Figure.McrCoverageRatio,
    ];

    private static readonly StudyOption Moves = StudyOption.Texts(
        "move",
        "WHAT=SIZE",
        $"An instant move, as in equities=-30%, currency@USD=-10% or 'rates=-1% and spreads=1%'. WHAT is one of {string.Join(", ", MoveText.KindNames)}. [default: the usual set]"
    );

    private static readonly StudyOption Start = StudyOption.Text(
        "scenario",
        "NAME",
        "The scenario whose opening position is moved. [default: central]"
    );

    public override string Name => "day-one";

    public override string Summary =>
        "Gives own funds, the SCR and coverage at the valuation date after instant moves in markets, ratings and claims.";

    public override IReadOnlyList<StudyOption> Options => [Moves, Start];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        var scenario = context.ChosenScenario(Start);
        var written = context.Arguments.Has(Moves) ? context.Arguments.Texts(Moves) : UsualMoves;
        (string Name, InstantMove Move)[] moves =
        [
            .. written.Distinct().Select(text => (text, MoveText.Read(text, Moves, context))),
        ];
        using var stage = context.BeginStage("Valuing");
        var dayOne = new DayOne(context.Model, scenario, context.Host.Cancellation);
        var subjects = await Task.Run(() => Measure(dayOne, moves, stage), context.Host.Cancellation);
        WarnOfWhatCannotRespond(context, scenario, moves.Any(one => one.Move.Reserves != 0));
        WarnOfIdleMoves(context, subjects);
        return new DayOneAnswer(
            Sentence(context, scenario.Name, subjects[0]),
            Tabulate(context, subjects),
            scenario.Name,
            subjects
        );
    }

    private static DayOneSubject[] Measure(
        DayOne dayOne,
        (string Name, InstantMove Move)[] moves,
        IProgress<double> progress
    )
    {
        var before = dayOne.Before();
        var byMove = new List<MoveOutcome[]>();
        foreach (var (name, move) in moves)
        {
            try
            {
                byMove.Add(
                    Array.ConvertAll(dayOne.After(move), node => new MoveOutcome(name, node.Figures, Refusal: null))
                );
            }
            catch (InputException refusal)
            {
                byMove.Add(Array.ConvertAll(before, _ => new MoveOutcome(name, After: null, refusal.Faults[0])));
            }

            progress.Report((double)byMove.Count / moves.Length);
        }

        return
        [
            .. before.Select(
                (node, n) => new DayOneSubject(node.Path, node.Figures, [.. byMove.Select(outcomes => outcomes[n])])
            ),
        ];
    }

    private static void WarnOfWhatCannotRespond(StudyContext context, ResolvedScenario scenario, bool movesReserves)
    {
        var enterable = ChargeFigures
            .All.Select(charge => charge.Entered)
            .OfType<Input>()
            .Append(Input.RiskMargin)
            .ToList();
        foreach (var entity in scenario.Entities)
        {
            var node = entity.Own.Node;
            var opening = entity.Own.Basis.At(YearEnd.ValuationDate);
            if (
                enterable.FindAll(input =>
                    opening.Has(input, YearEnd.ValuationDate) && opening[input, YearEnd.ValuationDate] != 0
                )
                is [_, ..] entered
            )
            {
                context.Faults.Warn(
                    node.Source.Where,
                    $"No move changes what {node.Path} enters at the valuation date: {string.Join(", ", entered.Select(input => Names.SnakeCase(input)))}",
                    "Let the model compute these figures if they should respond"
                );
            }

            foreach (var treaty in entity.Treaties.Where(treaty => movesReserves && IsAdverseCover(treaty)))
            {
                context.Faults.Warn(
                    treaty.Node.Source.Where,
                    $"A move in reserves scales the recoveries of {treaty.Node.Path}, and does not apply its attachment and size again",
                    "Try a scenario on run_off_gain to see the cover respond"
                );
            }
        }
    }

    private static bool IsAdverseCover(ResolvedNode treaty) =>
        treaty.Basis.At(YearEnd.ValuationDate).Has(Input.AdverseCoverAttachment, YearEnd.ValuationDate);

    /// <summary>The usual set shows its nil rows, as a solvency report does.</summary>
    private static void WarnOfIdleMoves(StudyContext context, DayOneSubject[] subjects)
    {
        foreach (var move in context.Arguments.Texts(Moves).Distinct())
        {
            if (
                Array.TrueForAll(subjects, subject =>
                    subject.Outcomes.Any(outcome => outcome.Move == move && IsUnmoved(subject, outcome))
                )
            )
            {
                context.Faults.Warn(
                    Moves.Where,
                    $"{UserText.Quote(move)} moves neither own funds nor the SCR",
                    "Check that the model holds what it strikes"
                );
            }
        }
    }

    private static bool IsUnmoved(DayOneSubject subject, MoveOutcome outcome)
    {
        bool Stays(Figure figure) =>
            Math.Abs(outcome[figure] - subject[figure]) <= Rounding * Math.Abs(subject[figure]);

        return Stays(Figure.EligibleOwnFunds) && Stays(Figure.Scr);
    }

    private static string Sentence(StudyContext context, string scenario, DayOneSubject subject)
    {
        string InWords(double coverage) => context.Value(coverage, Unit.Rate, subject.Path);

        var coverage = subject[Figure.CoverageRatio];
        var start =
            $"The coverage of {subject.Path} at the valuation date{SentenceWords.InScenario(scenario)} is {InWords(coverage)}";
        var among = Array.Exists(subject.Outcomes, outcome => outcome.Refusal is not null) ? " that can be valued" : "";
        var worst = subject
            .Outcomes.Where(outcome => outcome[Figure.CoverageRatio] < coverage && !IsUnmoved(subject, outcome))
            .MinBy(outcome => outcome[Figure.CoverageRatio]);
        return worst is null
            ? $"{start}, and none of the moves{among} lowers it."
            : $"{start}, and of the moves{among} {worst.Move} lowers it most, to {InWords(worst[Figure.CoverageRatio])}.";
    }

    private static ResultTable Tabulate(StudyContext context, DayOneSubject[] subjects)
    {
        var table = new ResultTable("node", "move")
        {
            Title = $"After an instant move at {context.Settings.ValuationDate:O}",
        };
        foreach (var subject in subjects)
        {
            foreach (var outcome in subject.Outcomes.Prepend(new("none", subject.Before, Refusal: null)))
            {
                string[] keys = [subject.Path, outcome.Move];
                foreach (var measure in Shown.Select(Measures.ForFigure))
                {
                    table.Add(keys, measure.Name, outcome[measure.Figure], Displays.ForUnit(measure.Unit));
                }

                var change = IsUnmoved(subject, outcome)
                    ? 0
                    : outcome[Figure.CoverageRatio] - subject[Figure.CoverageRatio];
                table.Add(keys, "coverage_change", change, Displays.ForUnit(Unit.Rate));
                if (outcome.Refusal is { } refusal)
                {
                    table.AddText(keys, "note", refusal.Cause);
                }
            }
        }

        return table;
    }
}
