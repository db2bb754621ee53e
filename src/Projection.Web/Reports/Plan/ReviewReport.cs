using Projection.Engine.Reviewing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The findings of a review. The report of a run takes its defaults from here.</summary>
internal static class ReviewReport
{
    public static Section[] Sections(CompiledModel model, Review review, IEnumerable<Fault> warnings)
    {
        static Block Listed(IEnumerable<string> texts) =>
            texts.Select(text => $"{text}.").ToList() is [_, ..] items
                ? new Bullets(items)
                : new Paragraph(T("None was found."));
        return
        [
            new(T("Ignored inputs"), [Listed(review.Ignored.Select(idle => idle.Cause))]),
            new(T("Missing risks"), [Listed(review.Missing.Select(risk => risk.Text))]),
            new(T("Gaps to filed figures"), [Gaps(review)]),
            new(T("Defaults that were used"), Defaults(model, review)[1..]),
            new(
                T("Warnings"),
                [
                    Listed(
                        warnings
                            .Select(warning => warning.Cause)
                            .Concat(review.Remarks.Select(made => $"{made.Node}: {made.Remark.Text}"))
                    ),
                ]
            ),
        ];
    }

    /// <summary>A heading, and what follows it.</summary>
    public static List<Block> Defaults(CompiledModel model, Review review)
    {
        var nodesByScope = model.Model.Nodes.CountBy(node => node.Scope).ToList();
        string Value(UsedDefault used)
        {
            var scope = Assumptions.Find(used.Name)?.Scope ?? 0;
            var isEverywhere =
                used.Nodes.Count == nodesByScope.Where(nodes => (nodes.Key & scope) != 0).Sum(nodes => nodes.Value);
            return isEverywhere
                ? used.Value
                : T(
                    $"{used.Value}, for {Words.List(used.Nodes.Select(path => path.Replace("/", " / ", StringComparison.Ordinal)), 3)}"
                );
        }

        Row Described(DefaultEffect effect) =>
            new(effect.Default.Name, [Value(effect.Default), Assumptions.Find(effect.Default.Name)?.Help ?? ""]);
        Column[] columns = [T("Assumption"), Column.Text(T("Default")), Column.Text(T("Meaning"))];
        var moving = review.Defaults.Where(effect => effect.Move is { Change: not 0 }).ToList();
        var byZero = review.Defaults.Except(moving).ToLookup(effect => effect.Default.Value == "0");
        return
        [
            new Heading(T("Defaults that were used")),
            new Paragraph(
                T(
                    "The model does not state these assumptions, so the central scenario takes their defaults, on every node unless some are named."
                )
            ),
            .. moving.Count == 0 ? Array.Empty<Block>() : [Effects(model, review, moving, Value)],
            .. review.Untried == 0
                ? Array.Empty<Block>()
                :
                [
                    new Note(
                        T(
                            $"{review.Untried:N0} inputs and defaults would take too long to try for this report. The study review tries them all."
                        )
                    ),
                ],
            new Table(T("Other defaults, except those of zero"), columns, [.. byZero[false].Select(Described)]),
            new Folded(
                T($"Assumptions taken as zero: {byZero[true].Count():N0}"),
                [new Table(T("Defaults of zero"), columns, [.. byZero[true].Select(Described)])]
            ),
        ];
    }

    private static Table Effects(
        CompiledModel model,
        Review review,
        List<DefaultEffect> moving,
        Func<UsedDefault, string> valueOf
    )
    {
        Row RowOf(UsedDefault used, string alternative, CoverageMove move) =>
            new(
                used.Name,
                [
                    valueOf(used),
                    alternative,
                    Words.Title(move.Scenario),
                    $"{model.Model.Settings.Calendar.YearOf(move.YearEnd)}",
                    move.Before,
                    move.After,
                    move.Change,
                ]
            );
        return new(
            T("What a prudent alternative does to coverage, the largest fall first"),
            [
                T("Assumption"),
                Column.Text(T("Default")),
                Column.Text(T("Alternative")),
                Column.Text(T("Scenario")),
                T("Year"),
                T("With the default"),
                T("With the alternative"),
                new(T("Change"), NumberFormat.Points(1)),
            ],
            moving.ConvertAll(effect => RowOf(effect.Default, effect.Alternative!, effect.Move!))
        )
        {
            Format = NumberFormat.Percent(1),
            Footnote = T(
                $"Each alternative is tried alone. The row shows the year end at which it costs most, in these scenarios: {Words.List(review.Scenarios.Select(Words.Title), 3)}."
            ),
        };
    }

    private static Block Gaps(Review review) =>
        review.Gaps.Length == 0
            ? new Paragraph(T("The model states no filed figure, so nothing ties its opening position to a filing."))
            : new Table(
                T("Filed figures against the model's own"),
                [
                    T("Assumption"),
                    Column.Text(T("Entity")),
                    T("Filed"),
                    T("Model"),
                    T("Difference"),
                    new(T("Share"), NumberFormat.Percent(1)),
                ],
                [
                    .. review.Gaps.Select(gap => new Row(
                        Names.SnakeCase(gap.Filed),
                        [gap.Node, gap.Stated, gap.Modelled, gap.Gap, gap.Share]
                    )),
                ]
            )
            {
                Format = NumberFormat.Fitting(review.Gaps.Select(gap => gap.Stated)),
            };
}
