using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>
/// Premium, indicators and capital by the first level of an entity's tree that has more than one node.
/// </summary>
internal static class ProductsSection
{
    private const int MostProducts = 9;
    private const int MostRows = 40;

    private static readonly Figure[] ByYear =
    [
        Figure.NetCombinedRatio,
        Figure.WrittenPremium,
        Figure.PremiumGrowth,
        Figure.PolicyGrowth,
        Figure.RenewalRate,
        Figure.PremiumRetention,
        Figure.GrossLossRatio,
        Figure.CurrentYearLossRatio,
        Figure.NetLossRatio,
        Figure.NetExpenseRatio,
        Figure.TechnicalResult,
        Figure.TechnicalMargin,
        Figure.NetResult,
        Figure.AllocatedCapital,
        Figure.ReturnOnCapital,
    ];

    private static (Figure Figure, string Heading)[] OverThePlan =>
        [
            (Figure.WrittenPremium, T("Written premium")),
            (Figure.PremiumGrowth, T("Growth")),
            (Figure.GrossLossRatio, T("Gross loss ratio")),
            (Figure.NetCombinedRatio, T("Net combined ratio")),
            (Figure.TechnicalResult, T("Technical result")),
            (Figure.NetResult, T("Net result")),
            (Figure.AllocatedCapital, T("Allocated capital")),
            (Figure.ReturnOnCapital, T("Return on capital")),
        ];

    public static List<Block> Build(EntityView view)
    {
        var tree = view.Run.Model.Tree;
        var parent = view.Base.Inputs.Own.Node;
        var depth = 0;
        var entity = parent;
        for (; tree.Children(parent).ToList() is [var only]; depth++)
        {
            parent = only;
        }

        var nodes = tree.Children(parent).ToList();
        if (nodes.Count == 0)
        {
            return [];
        }

        var kind = depth < entity.LevelNames.Count ? entity.LevelNames[depth].Replace('_', ' ') : T("product");
        var premiums = view.Base.Result.Nodes.ToDictionary(
            node => node.Path,
            node => Mean(node.Figures)[Figure.WrittenPremium, 1]
        );
        var named =
            nodes.Count <= MostProducts + 1
                ? nodes
                : [.. nodes.OrderByDescending(node => premiums[node.Path]).Take(MostProducts)];
        var products = Parts(view, view.Base, nodes, named, withChildren: false);
        var withChildren = named.Sum(node => 1 + tree.Children(node).Count()) <= MostRows;
        var rows = Parts(view, view.Base, nodes, named, withChildren);
        IEnumerable<Line> Each(Func<Figures, int, double> value) =>
            products.Select(part => view.Base.LineFor(part.Label, year => value(part.Figures, year)));

        return
        [
            new SideBySide([
                view.Bars(T($"Written premium by {kind}"), 0, Each((f, y) => f[Figure.WrittenPremium, y])) with
                {
                    Stacked = true,
                    Footnote = $"{Words.Title(view.BaseName)}.",
                },
                view.Bars(
                    T("Mix of written premium"),
                    0,
                    Each((f, y) => Indicators.Ratio(f[Figure.WrittenPremium, y], view.Base[Figure.WrittenPremium, y]))
                ) with
                {
                    Stacked = true,
                    Unit = null,
                    Format = NumberFormat.Percent(1),
                },
            ]),
            new Selector(
                T("Indicator"),
                [
                    .. ByYear.Select(figure => new Panel(
                        Measures.ForFigure(figure).Caption,
                        [Indicator(view, kind, rows, figure)]
                    )),
                ]
            ),
            new Heading(T("Over the whole plan")),
            view.ByScenario(c =>
                [
                    c.IsOutline
                        ? new Note(
                            T(
                                "A run of this size keeps products for the central scenario only. Name this scenario with --scenario to see its own."
                            )
                        )
                        : Averages(view, c, kind, Parts(view, c, nodes, named, withChildren)),
                ]
            ),
        ];
    }

    private static List<Part> Parts(
        EntityView view,
        EntityCase c,
        List<Node> nodes,
        List<Node> named,
        bool withChildren
    )
    {
        var figures = c.Result.Nodes.ToDictionary(node => node.Path, node => node.Figures);
        List<Part> parts = [];
        foreach (var node in named)
        {
            parts.Add(new(Words.Title(node.Name), figures[node.Path], 0));
            if (withChildren && view.Run.Model.Tree.Children(node).ToList() is { Count: > 1 } children)
            {
                parts.AddRange(children.Select(child => new Part(Words.Title(child.Name), figures[child.Path], 1)));
            }
        }

        if (named.Count < nodes.Count)
        {
            var rest = Figures.Sum([.. nodes.Except(named).Select(node => figures[node.Path])], view.Horizon + 1);
            Indicators.WriteRatios(rest);
            parts.Add(new(T($"The other {nodes.Count - named.Count:N0}"), rest, 0));
        }

        return parts;
    }

    private static Table Indicator(EntityView view, string kind, List<Part> parts, Figure figure)
    {
        var measure = Measures.ForFigure(figure);
        var first = double.IsNaN(view.Base[figure, 0]) ? 1 : 0;
        return new(
            $"{measure.Caption}, {view.BaseName}",
            [Words.Title(kind), .. view.Years[first..]],
            Rows(view.Base, parts, f => view.Base.ByYear(y => f[figure, y])[first..])
        )
        {
            Format = view.FormatOf(measure.Unit),
            Unit = measure.Unit == Unit.Amount ? view.Unit : null,
            Footnote = measure.Unit == Unit.Rate ? Words.Title(T(measure.Formula.Describe(name => name))) + "." : null,
        };
    }

    private static Table Averages(EntityView view, EntityCase c, string kind, List<Part> parts) =>
        new(
            T("Indicators and return on capital, yearly average"),
            [
                Words.Title(kind),
                .. OverThePlan.Select(column => new Column(
                    column.Heading,
                    view.FormatOf(Measures.ForFigure(column.Figure).Unit)
                )),
            ],
            Rows(c, parts, figures =>
                Mean(figures) is var mean
                    ? OverThePlan.Select(column =>
                        mean[column.Figure, column.Figure == Figure.AllocatedCapital ? 0 : 1]
                    )
                    : []
            )
        )
        {
            Unit = view.Unit,
            Footnote = T(
                "Ratios are those of the sums over the plan. Allocated capital is the SCR at the start of each year, split by Euler's rule; its return is the net result over it."
            ),
        };

    private static List<Row> Rows(EntityCase c, List<Part> parts, Func<Figures, IEnumerable<double>> values)
    {
        var top = parts.Exists(part => part.Depth > 0) ? RowStyle.Subtotal : RowStyle.Plain;
        return
        [
            .. parts.Select(part =>
                Row.Of(part.Label, values(part.Figures), part.Depth == 0 ? top : RowStyle.Plain) with
                {
                    Indent = part.Depth,
                }
            ),
            Row.Of(T("Total"), values(c.Result.Figures), RowStyle.Total),
        ];
    }

    /// <summary>
    /// The mean plan year as year 1, after the mean of the years before each as year 0, with their indicators.
    /// </summary>
    private static Figures Mean(Figures figures)
    {
        var mean = Figures.OfSegment(2);
        var years = figures.Years - 1;
        for (var figure = default(Figure); (int)figure < Figures.Additive; figure++)
        {
            var before = 0.0;
            var during = 0.0;
            for (var year = 1; year <= years; year++)
            {
                before += figures[figure, year - 1];
                during += figures[figure, year];
            }

            mean.Year(0)[figure] = before / years;
            mean.Year(1)[figure] = during / years;
        }

        Indicators.WriteRatios(mean);
        return mean;
    }

    private sealed record Part(string Label, Figures Figures, int Depth);
}
