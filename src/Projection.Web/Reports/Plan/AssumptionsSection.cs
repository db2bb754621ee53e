using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>
/// The paths of the main assumptions, the payment patterns, and the histories that assumptions are forecast from.
/// </summary>
internal static class AssumptionsSection
{
    private const int MostSegments = 8;
    private const int MostHistories = 6;
    private const int YearsOfForecast = 15;

    public static List<Block> Build(EntityView view)
    {
        var figures = view.Base.Result.Nodes.ToDictionary(node => node.Path, node => node.Figures);
        var all = Array.FindAll(view.Base.Inputs.Segments, segment => segment.Node.SegmentKind.HasLedger);
        var segments = all.Intersect(
                all.OrderByDescending(segment => figures[segment.Node.Path][Figure.EarnedPremium, 1]).Take(MostSegments)
            )
            .ToList();
        if (segments.Count == 0)
        {
            return [];
        }

        RatePath Path(string title, Func<Basis, Figures, int, double> value) =>
            new(
                title,
                segments.ConvertAll(s => new Series(
                    Words.Node(s.Node.Path),
                    [
                        .. Enumerable
                            .Range(1, view.Horizon)
                            .Select(y => Math.Round(value(s.Basis.Final, figures[s.Node.Path], y), 10)),
                    ]
                ))
            );

        RatePath[] paths =
        [
            Path(T("Loss ratio of the year"), (_, f, y) => f[Figure.CurrentYearLossRatio, y]),
            Path(T("Tariff change"), (basis, _, y) =>
                basis.Has(Input.WrittenPremium, y) ? double.NaN : basis[Input.TariffChange, y]
            ),
            Path(T("Lapse rate"), (_, f, y) => 1 - f[Figure.RenewalRate, y]),
            Path(T("Growth of new business"), (basis, _, y) =>
                basis.Has(Input.WrittenPremium, y) ? double.NaN : basis[Input.NewBusinessGrowth, y]
            ),
            Path(T("Unearned premium over written premium"), (_, f, y) =>
                Indicators.Ratio(f[Figure.Upr, y], f[Figure.WrittenPremium, y])
            ),
            Path(T("Handling reserve over outstanding claims"), (_, f, y) =>
                Indicators.Ratio(f[Figure.HandlingReserve, y], f[Figure.OutstandingClaims, y])
            ),
            Path(T("Run-off gain on earlier years' reserves"), (basis, _, y) => basis[Input.RunOffGain, y]),
            Path(T("Growth of annuities paid"), (_, f, y) =>
                Indicators.Ratio(f[Figure.AnnuityPayments, y], f[Figure.AnnuityPayments, y - 1]) - 1
            ),
        ];
        var scope =
            segments.Count < all.Length
                ? T($"the {segments.Count} largest of {all.Length:N0} segments")
                : T("each segment");
        var byConstancy = paths
            .Where(path => path.Series.Exists(series => series.Values.Any(rate => Math.Abs(rate) > 0)))
            .ToLookup(path => path.Series.TrueForAll(series => series.Values.Distinct().Count() == 1));
        Block[] constants = byConstancy.Contains(true) ? [Constants(segments, [.. byConstancy[true]])] : [];
        List<Block> blocks =
        [
            new Paragraph(
                T(
                    $"The main assumptions of the {view.BaseName}, for {scope}. Those that are nil throughout are left out."
                )
            ),
            .. constants,
            new SideBySide([.. byConstancy[false].Select(path => Chart(view, path))]),
            new Selector(
                T("Segment"),
                [
                    .. segments
                        .OrderByDescending(segment => segment.Basis.Final.Vector(Input.Pattern).Length)
                        .Select(segment => Pattern(view, segment)),
                ]
            ),
        ];
        var histories = Histories(view).ToList();
        return histories.Count == 0
            ? blocks
            : [.. blocks, new Heading(T("Forecasts from histories")), new SideBySide(histories)];
    }

    private static Table Constants(List<ResolvedNode> segments, List<RatePath> paths) =>
        new(
            T("The same in every plan year"),
            [T("Segment"), .. paths.Select(path => path.Title)],
            [
                .. segments.Select(
                    (segment, s) =>
                        Row.Of(Words.Node(segment.Node.Path), paths.Select(path => path.Series[s].Values[0]))
                ),
            ]
        )
        {
            Format = NumberFormat.Percent(1),
        };

    /// <summary>Segments on one path share a line, since they would hide each other.</summary>
    private static LineChart Chart(EntityView view, RatePath path)
    {
        var lines = path
            .Series.Where(series => series.Values.Any(double.IsFinite))
            .GroupBy(series => new ValueList<double>([.. series.Values]), series => series.Name)
            .Select(same => new Series(
                same.Count() > 1 && same.Count() == path.Series.Count ? T("Each segment") : Words.List(same),
                same.Key
            ))
            .ToList();
        return new(path.Title, view.Years[1..], lines)
        {
            Format = NumberFormat.Percent(1),
            FromZero = true,
            Unit = lines is [var only] ? only.Name : null,
        };
    }

    private static Panel Pattern(EntityView view, ResolvedNode segment)
    {
        var name = Words.Node(segment.Node.Path);
        var paid = PaymentPattern.AsPaid(segment.Basis.Final);
        var real = PaymentPattern.AtConstantPrices(segment.Basis.Final);
        return new(
            name,
            [
                new LineChart(
                    T($"Cumulative payment pattern: {name}"),
                    [.. paid.Select((_, age) => $"{age + 1}")],
                    [new(T("With inflation"), paid), new(T("At constant prices"), real) { Style = SeriesStyle.Dashed }]
                )
                {
                    Format = NumberFormat.Percent(1),
                    XTitle = T("Development year"),
                    FromZero = true,
                    Unit = T($"attritional claims of {view.Years[1]}"),
                },
            ]
        );
    }

    private static IEnumerable<Block> Histories(EntityView view)
    {
        var model = view.Run.Model;
        var entity = view.Base.Inputs.Own.Node;
        var stated = model
            .Model.Nodes.Where(node => node.IsWithin(entity.Path))
            .Select(node => node.Path)
            .Prepend(Node.Root)
            .SelectMany(model.Stated.On)
            .Select(statement => (Source: statement.Statement.History, statement.Assumption, Path: statement.Base));
        var changed = view
            .Cases.SelectMany(c => c.Scenario.Changes)
            .Where(change =>
                change.Change.Operand.History is not null
                && change.Nodes.Any(path => path == Node.Root || model.Tree[path]!.Entity == entity.Path)
            )
            .Select(change => (Source: change.Change.Operand.History, change.Assumption, Path: change.Operand));
        return stated
            .Concat(changed)
            .Where(use => use.Source is not null)
            .DistinctBy(use => use.Source)
            .Take(MostHistories)
            .Select(use => History(view, use.Source!, use.Assumption, use.Path));
    }

    private static LineChart History(EntityView view, HistorySource source, Assumption assumption, double[] path)
    {
        var past = view
            .Run.Model.Model.Rows(TableKinds.Histories)
            .Where(row => Names.Same(row.Text("history")!, source.Name))
            .ToDictionary(row => (int)row.Number("year")!.Value, row => row.Number("value")!.Value);
        var first = past.Keys.Min();
        var last = past.Keys.Max();
        var opening = view.Run.Settings.OpeningYear;
        var years = Enumerable
            .Range(first, Math.Max(last, opening + Math.Max(view.Horizon, YearsOfForecast)) - first + 1)
            .ToList();
        Series[] series =
        [
            new(T("History"), years.ConvertAll(year => past.GetValueOrDefault(year, double.NaN)))
            {
                Style = SeriesStyle.Strong,
            },
            new(
                T("Forecast"),
                years.ConvertAll(year =>
                {
                    if (year > opening)
                    {
                        return Basis.At(path, year - opening);
                    }

                    return year == last ? past[last] : double.NaN;
                })
            )
            {
                Style = SeriesStyle.Dashed,
            },
        ];
        var format = assumption.Unit == Unit.Rate ? NumberFormat.Percent(2) : NumberFormat.Fitting(past.Values);
        return new(Words.Title(source.Name), years.ConvertAll(year => $"{year}"), series)
        {
            Format = format,
            Footnote = T(
                $"Used for {assumption.Name}. Method: {Names.SnakeCase(source.Method)}{(source.Target is { } target ? T($", drawn to {format.Write(target)} in the long run") : "")}. The fit command shows the fit and its tests."
            ),
        };
    }

    /// <param name="Series">One for each segment.</param>
    private sealed record RatePath(string Title, List<Series> Series);
}
