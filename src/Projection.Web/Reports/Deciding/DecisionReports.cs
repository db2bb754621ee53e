using Projection.Engine.Decisions;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Deciding;

/// <summary>The pages of the decision tools.</summary>
internal static class DecisionReports
{
    private const int MostBars = 20;

    /// <param name="node">The one whose amounts lead the page.</param>
    public static Document Page(
        CompiledModel model,
        int version,
        string node,
        string subtitle,
        Section[] sections,
        Fact[] facts
    )
    {
        var settings = model.Model.Settings;
        return new(settings.Name.Length > 0 ? settings.Name : Words.Title(settings.Id), sections)
        {
            Subtitle = subtitle,
            Facts =
            [
                new(T("Valuation date"), T($"{settings.ValuationDate:d MMMM yyyy}")),
                new(T("Amounts"), model.AmountsOf(node)),
                .. facts,
                new(T("Model"), T($"{settings.Id}, version {version}")),
            ],
        };
    }

    public static string[] Years(Settings settings) =>
        [.. Enumerable.Range(settings.OpeningYear, settings.Horizon + 1).Select(year => $"{year}")];

    public static Threshold[] Thresholds(IEnumerable<Limit> limits) =>
        [
            .. limits
                .SelectMany(
                    limit => new[] { limit.Minimum, limit.Maximum }.OfType<double>(),
                    (limit, level) => new Threshold(Words.Title(limit.Name), level)
                )
                .DistinctBy(mark => mark.Value),
        ];

    public static Document ReverseStress(
        CompiledModel model,
        int version,
        string scenario,
        ScenarioResult planned,
        Limit limit,
        Shock[] shocks,
        StressFound[] found
    )
    {
        var years = Years(model.Model.Settings);
        var values = planned.ByYear(limit.Probe);
        var format = AppetiteSection.FormatOf(limit.Probe.Measure.Unit, values);
        string Name(int i) => i < shocks.Length ? shocks[i].Name : T("Mix");
        Block[] blocks =
        [
            new Table(
                T($"Multiples of each shock that take {AppetiteSection.Crossing(limit)}"),
                [
                    T("Search"),
                    .. shocks.Select(shock => new Column(shock.Name)),
                    T("Size"),
                    T("Year"),
                    limit.Probe.Measure.Caption,
                ],
                [
                    .. found.Select(
                        (one, i) =>
                            new Row(
                                i < shocks.Length ? T($"{Name(i)} alone") : Name(i),
                                [
                                    .. one.Multiples.Select(multiple =>
                                        one.Reaches && multiple > 0 ? multiple : Cell.Blank
                                    ),
                                    one.Reaches ? one.Size : T("not reached"),
                                    years[one.YearEnd],
                                    format.Write(one.Result.Read(limit.Probe, one.YearEnd)),
                                ]
                            )
                    ),
                ]
            )
            {
                Format = NumberFormat.Fixed(3),
                Footnote = T("The size of a mix is the square root of the sum of its squared multiples."),
            },
            .. found
                .Index()
                .Where(one => one.Item.Remark is not null)
                .Select(one => new Note(T($"{Name(one.Index)}: {one.Item.Remark}."), Tone.Warning)),
            new LineChart(
                limit.Probe.Measure.Caption,
                years,
                [
                    new(T("No shock"), values) { Style = SeriesStyle.Strong },
                    .. found.Select(
                        (one, i) =>
                            new Series(Name(i), one.Result.ByYear(limit.Probe))
                            {
                                Style = one.Reaches ? SeriesStyle.Plain : SeriesStyle.Dashed,
                            }
                    ),
                ]
            )
            {
                Format = format,
                Thresholds = Thresholds([limit]),
            },
        ];
        return Page(
            model,
            version,
            limit.Probe.Path,
            T("Reverse stress test"),
            [new(T("The smallest shocks found"), blocks)],
            [new(T("Scenario"), Words.Title(scenario))]
        );
    }

    public static Document Tornado(CompiledModel model, int version, string scenario, string moved, Tornado tornado)
    {
        var measure = tornado.Probe.Measure;
        var widest = tornado.Bars.Take(MostBars).ToList();
        var format = AppetiteSection.FormatOf(measure.Unit, tornado.Planned);
        Column[] columns =
        [
            T("Shock"),
            T("Down"),
            T("Up"),
            .. tornado.Bars.Any(bar => bar.Refusal is not null) ? [Column.Text(T("Refused"))] : Array.Empty<Column>(),
        ];
        Block[] blocks =
        [
            new Paragraph(
                T(
                    $"{measure.Caption} of {tornado.Probe.Path} is {format.Write(tornado.Planned)} at the end of {Years(model.Model.Settings)[tornado.YearEnd]}. The bars show the change with {moved}, all else staying as it is."
                )
            ),
            new BarChart(
                T("Change in the measure"),
                widest.ConvertAll(bar => bar.Shock.Name),
                [
                    new(T("Down"), widest.ConvertAll(bar => bar.Down - tornado.Planned)),
                    new(T("Up"), widest.ConvertAll(bar => bar.Up - tornado.Planned)),
                ]
            )
            {
                Horizontal = true,
                Stacked = !widest.Exists(bar => (bar.Down - tornado.Planned) * (bar.Up - tornado.Planned) > 0),
                Format = measure.Unit == Unit.Rate ? NumberFormat.Points(1) : format with { ShowsPlus = true },
            },
            new Table(
                measure.Caption,
                columns,
                [
                    .. tornado.Bars.Select(bar => new Row(
                        bar.Shock.Name,
                        bar.Refusal is { } refusal ? [bar.Down, bar.Up, refusal.Cause] : [bar.Down, bar.Up]
                    )),
                ]
            )
            {
                Format = format,
            },
        ];
        return Page(
            model,
            version,
            tornado.Probe.Path,
            T("Sensitivities"),
            [new(T("Tornado"), blocks)],
            [new(T("Scenario"), Words.Title(scenario))]
        );
    }

    public static Document Programmes(
        CompiledModel model,
        int version,
        CapitalCost cost,
        string basis,
        Programme[] ranked
    )
    {
        var names = Array.ConvertAll(ranked, one => Words.Title(one.Scenario));
        var format = NumberFormat.Fitting(ranked.Select(one => one.SolvencyNeed));
        var share = NumberFormat.Percent(1);
        Block[] blocks =
        [
            new Table(
                T("The best first"),
                [
                    T("Programme"),
                    T("Meets appetite"),
                    T("Cost"),
                    T("Capital cost"),
                    T("Total cost"),
                    T("Mean SCR"),
                    new(T("Lowest coverage"), share),
                    new(T("Breach"), share),
                    new(T("Error"), share),
                    T("Solvency need"),
                ],
                [
                    .. ranked.Select(
                        (one, i) =>
                            new Row(
                                names[i],
                                [
                                    one.MeetsAppetite ? T("yes") : new Cell(0) { Text = T("no"), Tone = Tone.Critical },
                                    one.Cost,
                                    one.CapitalCost,
                                    one.TotalCost,
                                    one.MeanScr,
                                    one.LowestCoverage,
                                    one.Breach?.Probability,
                                    one.Breach?.Error,
                                    one.SolvencyNeed,
                                ]
                            )
                    ),
                ]
            )
            {
                Format = format,
                Footnote =
                    T(
                        $"The appetite is a coverage of {AppetiteSection.Exact(cost.Target.Coverage, Unit.Rate)} through the plan, with a probability of {AppetiteSection.Exact(cost.Target.Confidence, Unit.Rate)}. "
                    )
                    + T(
                        $"The cost is ceded premium less recoveries and commission. Capital costs {AppetiteSection.Exact(cost.Rate, Unit.Rate)} a year. Both are summed over the plan, before tax."
                    ),
            },
            new BarChart(
                T("Total cost over the plan"),
                names,
                [
                    new(T("Reinsurance"), Array.ConvertAll(ranked, one => one.Cost)),
                    new(T("Capital"), Array.ConvertAll(ranked, one => one.CapitalCost)),
                ]
            )
            {
                Stacked = true,
                Horizontal = true,
                Format = format,
            },
        ];
        return Page(
            model,
            version,
            cost.Target.Top,
            T("Reinsurance programmes compared"),
            [new(T("Ranking"), blocks)],
            [new(T("Basis"), basis)]
        );
    }

    public static Document Launch(
        CompiledModel model,
        int version,
        string with,
        string without,
        CapitalCost cost,
        Launch launch
    )
    {
        var years = Years(model.Model.Settings)[1..];
        var after = launch.Value - launch.CapitalCost;
        var format = NumberFormat.Fitting(
            launch.Years.SelectMany(year => new[] { year.EconomicProfit, year.CapitalCost })
        );
        double[] Each(Func<LaunchYear, double> value) => Array.ConvertAll(launch.Years, year => value(year));
        Block[] blocks =
        [
            new KeyFigures([
                new(T("Value before capital cost"), format.Write(launch.Value)),
                new(
                    T("Capital cost"),
                    format.Write(launch.CapitalCost),
                    T(
                        $"{AppetiteSection.Exact(cost.Rate, Unit.Rate)} a year on {AppetiteSection.Exact(cost.Target.Coverage, Unit.Rate)} of the added SCR"
                    )
                ),
                new(
                    T("Value after capital cost"),
                    format.Write(after),
                    T("over the plan years only"),
                    after < 0 ? Tone.Critical : Tone.Neutral
                ),
            ]),
            new BarChart(
                T("Economic profit added"),
                years,
                [
                    new(T("Before capital cost"), Each(year => year.EconomicProfit)),
                    new(T("After"), Each(year => year.EconomicProfit - year.CapitalCost)),
                ]
            )
            {
                Format = format,
            },
            new Table(
                T($"What it adds to {cost.Target.Top}"),
                ["", .. years.Select(year => new Column(year))],
                [
                    Row.Of(T("Written premium"), Each(year => year.Premium)),
                    Row.Of(T("Net result"), Each(year => year.NetResult)),
                    Row.Of(T("Economic profit"), Each(year => year.EconomicProfit)),
                    Row.Of("SCR", Each(year => year.Scr)),
                    Row.Of(T("Capital cost"), Each(year => year.CapitalCost)),
                    Row.Of(T("Coverage with it"), Each(year => year.Coverage), RowStyle.Aside) with
                    {
                        Format = NumberFormat.Percent(1),
                    },
                    Row.Of(T("Coverage without it"), Each(year => year.CoverageWithout), RowStyle.Aside) with
                    {
                        Format = NumberFormat.Percent(1),
                    },
                ]
            )
            {
                Format = format,
            },
        ];
        return Page(
            model,
            version,
            cost.Target.Top,
            T("Product launch"),
            [new(T($"{Words.Title(with)} against {without.Replace('_', ' ')}"), blocks)],
            []
        );
    }
}
