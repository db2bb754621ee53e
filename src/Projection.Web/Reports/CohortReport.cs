using Projection.Actuarial.Plan;
using Projection.Engine.Cohorts;
using Projection.Engine.Results;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <summary>A reinsurer in run-off, by cover year and as a going concern.</summary>
internal sealed class CohortReport(CohortModels models, CohortViews views, string currency)
{
    private readonly string unit = models.Settings.AmountsIn(currency);
    private readonly string[] years = [.. Enumerable.Range(views.OpeningYear, views.Years).Select(year => $"{year}")];
    private readonly NumberFormat amounts = NumberFormat.Fitting([views.GoingConcern.Figures[Figure.Scr, 0]]);

    private IEnumerable<(string Name, Figures Figures)> Layers =>
        views
            .Cohorts.Select(cohort => (T($"Cover year {cohort.CoverYear}"), cohort.Figures))
            .Prepend((T("Run-off"), views.RunOff.Figures));

    /// <param name="plans">
    /// The going concern in the central scenario, then in the chosen one if that is another.
    /// </param>
    public Document Build(
        double target,
        List<(string Scenario, EntityResult Result)> plans,
        List<(RiskMarginMethod Method, Figures? Figures, string? Reason)> margins
    ) =>
        new(
            T(
                $"{(models.Settings.Name.Length > 0 ? models.Settings.Name : models.Entity)}: run-off, cover years and going concern"
            ),
            [
                new(T("Capital"), Capital(target)),
                new(T("Each view"), [Views()]),
                new(T("Drivers"), [Drivers(plans)]),
                new(T("Risk margin"), Margins(margins)),
            ]
        )
        {
            Facts =
            [
                new(T("Entity"), models.Entity),
                new(T("Scenario"), models.ScenarioName),
                new(T("Valuation date"), T($"{models.Settings.ValuationDate:d MMMM yyyy}")),
                new(T("Amounts"), unit),
            ],
        };

    private double[] ByYear(Func<int, double> value) => [.. Enumerable.Range(0, views.Years).Select(value)];

    private Series Series(string name, Figures figures, Figure figure) =>
        new(name, ByYear(year => figures[figure, year]));

    private List<Block> Capital(double target) =>
        [
            new Paragraph(
                T(
                    $"The run-off keeps the treaties already bound. Each later cover year is a company of its own, given capital to cover its SCR at {target * 100:0.#}% at the year end before its cover. "
                )
                    + T(
                        "Their cash flows add up to the going concern's. Their SCRs do not, since the going concern's is computed on the pooled position."
                    )
            ),
            new BarChart(
                T("Stand-alone SCRs against the going concern's"),
                years,
                [.. Layers.Select(layer => Series(layer.Name, layer.Figures, Figure.Scr))]
            )
            {
                Stacked = true,
                Lines = [Series(T("Going concern"), views.GoingConcern.Figures, Figure.Scr)],
                Unit = unit,
                Format = amounts,
            },
            new Table(
                "SCR",
                [T("View"), .. years],
                [
                    .. Layers.Select(layer => Row.Of(layer.Name, ByYear(year => layer.Figures[Figure.Scr, year]))),
                    Row.Of(
                        T("Sum of the stand-alone SCRs"),
                        ByYear(year => views.Sum(Figure.Scr, year)),
                        RowStyle.Total
                    ),
                    Row.Of(T("Going concern"), ByYear(year => views.GoingConcern.Figures[Figure.Scr, year])),
                    Row.Of(T("Gap"), ByYear(views.ScrGap), RowStyle.Total),
                    Row.Of(
                        T("Capital paid into the next cover year"),
                        ByYear(year => views.Cohorts.Sum(cohort => cohort.Figures[Figure.CapitalInjection, year]))
                    ),
                ]
            )
            {
                Unit = unit,
                Format = amounts,
            },
            .. views
                .Cohorts.Where(cohort => !cohort.ReachesTarget)
                .Select(cohort => new Note(
                    T($"No capital brings the cover year {cohort.CoverYear} to the target, so it has none.")
                )),
        ];

    private Selector Views() =>
        new(
            T("View"),
            [
                .. Layers
                    .Prepend((T("Going concern"), views.GoingConcern.Figures))
                    .Select(view => new Panel(
                        view.Item1,
                        [
                            new LineChart(
                                T("Own funds and requirements"),
                                years,
                                [
                                    Series(T("Eligible own funds"), view.Item2, Figure.EligibleOwnFunds),
                                    Series("SCR", view.Item2, Figure.Scr),
                                    Series("MCR", view.Item2, Figure.Mcr),
                                ]
                            )
                            {
                                Unit = unit,
                                Format = amounts,
                            },
                            new Table(
                                view.Item1,
                                ["", .. years],
                                [.. CohortLines.OfView.Select(line => Line(T(line.Label), line, view.Item2, 0))]
                            )
                            {
                                Unit = unit,
                                Format = amounts,
                            },
                        ]
                    )),
            ]
        );

    private Row Line(string label, CohortLine line, Figures figures, int first) =>
        Row.Of(label, ByYear(year => line.Value(figures, year))[first..]) with
        {
            Format = line.IsRatio ? NumberFormat.Percent() : amounts,
        };

    private Selector Drivers(List<(string Scenario, EntityResult Result)> plans)
    {
        var portfolios = plans[0]
            .Result.Nodes.Index()
            .Where(node => node.Item.Kind is NodeKind.Entity or NodeKind.Level or NodeKind.Segment);
        return new(
            T("Portfolio"),
            [.. portfolios.Select(node => new Panel(node.Item.Path, [DriversOf(node.Index, plans)]))]
        );
    }

    private Table DriversOf(int node, List<(string Scenario, EntityResult Result)> plans)
    {
        var rows =
            from line in CohortLines.Drivers
            from plan in plans
            let label = plans.Count > 1 ? $"{T(line.Label)}, {plan.Scenario}" : T(line.Label)
            select Line(label, line, plan.Result.Nodes[node].Figures, first: 1);
        return new(T("Premiums and combined ratios of each year's accounts"), ["", .. years[1..]], [.. rows])
        {
            Unit = unit,
        };
    }

    private List<Block> Margins(List<(RiskMarginMethod Method, Figures? Figures, string? Reason)> margins) =>
        [
            new LineChart(
                T("The going concern's risk margin by method"),
                years,
                [
                    .. margins
                        .Where(margin => margin.Figures is not null)
                        .Select(margin => Series(Names.SnakeCase(margin.Method), margin.Figures!, Figure.RiskMargin)),
                ]
            )
            {
                Unit = unit,
                Format = amounts,
            },
            .. margins
                .Where(margin => margin.Reason is not null)
                .Select(margin => new Note(T($"{Names.SnakeCase(margin.Method)}: {margin.Reason}"))),
        ];
}
