using System.Globalization;
using Projection.Engine.Reviewing;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;

namespace Projection.Engine.Studies;

/// <param name="Warnings">The model's other warnings, which no part of the review repeats.</param>
internal sealed record ReviewAnswer(string Sentence, ResultTable Table, Review Review, Fault[] Warnings)
    : StudyAnswer(Sentence, Table)
{
    /// <summary>A terminal leaves out the defaults that were not tried, or whose alternative moves nothing.</summary>
    public ResultTable? Brief { get; init; }

    public override ResultTable? BriefTable() => Brief;
}

internal sealed class ReviewStudy : Study
{
    public override string Name => "review";

    public override string Summary =>
        "Lists what a validator would raise: ignored inputs, missing risks, gaps to filed figures and defaults.";

    public override IReadOnlyList<StudyOption> Options => [];

    public override async Task<StudyAnswer> AnswerAsync(StudyContext context)
    {
        using var stage = context.BeginStage("Reviewing");
        var model = context.Model;
        var review = await Task.Run(() => Review.InFull(model, stage, context.Host.Cancellation));
        var others = model
            .Warnings.Except(model.Scenarios[0].Entities.SelectMany(entity => MissingRisks.ExposureGaps(model, entity)))
            .Where(warning => !Array.Exists(review.Ignored, idle => idle.IsNamedIn(warning)))
            .ToArray();
        return new ReviewAnswer(Sentence(context, review), Tabulate(context, review, others), review, others)
        {
            Brief = InWords(context, review, others),
        };
    }

    private static IEnumerable<(string[] Keys, string Text)> Notes(Review review, Fault[] warnings) =>
        [
            .. review.Ignored.Select(idle => (Keys("ignored_input", idle.Assumption, idle.Owner), idle.Cause)),
            .. review.Missing.Select(risk => (Keys("missing_risk", risk.Name, risk.Node), risk.Text)),
            .. warnings
                .Select(warning => warning.Cause)
                .Concat(review.Remarks.Select(made => $"{made.Node}: {made.Remark.Text}"))
                .Select((text, place) => (Keys("warning", $"{place + 1}", ""), text)),
        ];

    private static string[] Keys(string finding, string name, string node) => [finding, name, node];

    private static ResultTable Tabulate(StudyContext context, Review review, Fault[] warnings)
    {
        var table = new ResultTable("finding", "name", "node");
        foreach (var (keys, text) in Notes(review, warnings))
        {
            table.AddText(keys, "note", text);
        }

        foreach (var gap in review.Gaps)
        {
            var keys = Keys("filed_gap", Names.SnakeCase(gap.Filed), gap.Node);
            table.Add(keys, "filed", gap.Stated);
            table.Add(keys, "modelled", gap.Modelled);
            table.Add(keys, "gap", gap.Gap);
            table.Add(keys, "gap_share", gap.Share, Display.Percent);
        }

        foreach (var (used, alternative, move) in review.Defaults)
        {
            var keys = Keys("default", used.Name, move?.Node ?? "");
            table.AddText(keys, "default", used.Value);
            if (move is not null)
            {
                table.AddText(keys, "alternative", alternative!);
                table.AddText(keys, "scenario", move.Scenario);
                table.Add(keys, "year", context.Calendar.YearOf(move.YearEnd), Display.General);
                table.Add(keys, "coverage_ratio_before", move.Before, Display.Percent);
                table.Add(keys, "coverage_ratio", move.After, Display.Percent);
                table.Add(keys, "coverage_ratio_change", move.Change, Display.Percent);
            }
        }

        return table;
    }

    private static ResultTable InWords(StudyContext context, Review review, Fault[] warnings)
    {
        var table = new ResultTable("finding") { Title = $"Review of {context.Settings.Id}" };
        var gaps = review.Gaps.Select(gap =>
            (
                Keys("filed_gap", Names.SnakeCase(gap.Filed), gap.Node),
                $"{gap.Node} filed {context.Amount(gap.Stated, gap.Node)}, and the model gives {context.Amount(gap.Modelled, gap.Node)}"
            )
        );
        var defaults = review
            .Defaults.Where(effect => effect.Move is { Change: not 0 })
            .Select(effect =>
                (
                    Keys("default", effect.Default.Name, effect.Move!.Node),
                    $"With {effect.Alternative}, {Effect(context, effect.Move)}"
                )
            );
        foreach (var (keys, text) in Notes(review, warnings).Concat(gaps).Concat(defaults))
        {
            table.AddText([keys[0].Replace('_', ' ')], keys[1], text);
        }

        return table;
    }

    private static string Effect(StudyContext context, CoverageMove move)
    {
        var points = Math.Abs(100 * move.Change).ToString("0.0", CultureInfo.InvariantCulture);
        return $"coverage {(move.Change < 0 ? "falls" : "rises")} by {points} points in {context.Calendar.YearOf(move.YearEnd)}{SentenceWords.InScenario(move.Scenario)}";
    }

    private static string Sentence(StudyContext context, Review review)
    {
        static string Counted(int count, string one, string many) => count == 1 ? $"1 {one}" : $"{count} {many}";
        var found =
            $"The review finds {Counted(review.Ignored.Length, "ignored input", "ignored inputs")}, {Counted(review.Missing.Length, "missing risk", "missing risks")} and {Counted(review.Gaps.Count(gap => gap.Gap != 0), "gap", "gaps")} to filed figures";
        return review.Defaults is [{ Move.Change: < 0 } largest, ..]
            ? $"{found}; the default that matters most is {largest.Default.Name}: with {largest.Alternative}, {Effect(context, largest.Move)}."
            : $"{found}; no prudent alternative to a default lowers coverage.";
    }
}
