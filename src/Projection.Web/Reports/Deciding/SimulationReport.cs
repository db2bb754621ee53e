using Projection.Actuarial.Simulation;
using Projection.Engine.Simulation;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Plan;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Deciding;

/// <summary>The report of a simulation.</summary>
internal static class SimulationReport
{
    private const int MostCharted = 60;

    public static Document Build(SimulationResult result, int version, IReadOnlyList<Limit> limits, double[] levels)
    {
        var request = result.Request;
        var needs = result.Request.Targets.Select(result.Need).ToList();
        Section[] sections =
        [
            new(T("Summary"), [.. Summary(result, limits, needs[0]), .. OneYearLosses(result)]),
            new(
                T("Distributions"),
                [
                    new Selector(
                        T("Measure"),
                        [
                            .. request
                                .Probes.Take(MostCharted)
                                .Select(probe => Distribution(result, probe, limits, levels)),
                        ]
                    ),
                ]
            ),
            new(T("Overall solvency need"), [new Selector(T("Entity"), needs.ConvertAll(need => Need(result, need)))]),
            new(
                T("Management rules"),
                result.Rules.Length == 0
                    ? []
                    :
                    [
                        Probabilities(
                            result,
                            T("Probability that a rule has fired"),
                            result.Rules.Select(rule =>
                                (
                                    Words.Title(rule.Name),
                                    (double?)null,
                                    (Func<int, Frequency>)(year => result.Fired(rule, year))
                                )
                            )
                        ),
                        AppetiteSection.Rules(result.Rules),
                    ]
            ),
            new(T("Risks and dependence"), Risks(result)),
        ];
        return DecisionReports.Page(
            result.Model,
            version,
            needs[0].Target.Top,
            T("Simulation of the plan"),
            Array.FindAll(sections, section => section.Blocks.Count > 0),
            [
                new(T("Scenario"), Words.Title(request.Scenario)),
                new(
                    T("Paths"),
                    request.Sampling.Branches is []
                        ? T($"{request.Paths:N0}")
                        : T($"a tree of {string.Join(" × ", request.Sampling.Branches)}")
                ),
                new(T("Seed"), $"{request.Sampling.Seed}"),
            ]
        );
    }

    private static string[] Years(SimulationResult result) => DecisionReports.Years(result.Settings);

    private static List<Block> Summary(SimulationResult result, IReadOnlyList<Limit> limits, SolvencyNeed need)
    {
        var amounts = NumberFormat.Fitting([need.Held]);
        var last = result.Settings.Horizon;
        var figures =
            from limit in limits.Take(3)
            let probability = result.Breach(limit, 0, last).Probability
            select new KeyFigure(
                Words.Title(limit.Name),
                NumberFormat.Percent(1).Write(probability),
                T($"{AppetiteSection.Crossing(limit)} by {Years(result)[^1]}"),
                probability > limit.Tolerance ? Tone.Critical : Tone.Neutral
            );
        List<Block> blocks =
        [
            new KeyFigures([
                .. figures,
                new(
                    T("Overall solvency need"),
                    amounts.Write(need.Simulated),
                    T($"against own funds of {amounts.Write(need.Held)}"),
                    need.Simulated > need.Held ? Tone.Critical : Tone.Neutral
                ),
            ]),
        ];
        return limits.Count == 0
            ? blocks
            :
            [
                .. blocks,
                Probabilities(
                    result,
                    T("Probability that a limit has been breached"),
                    limits.Select(limit =>
                        (
                            AppetiteSection.Crossing(limit),
                            limit.Tolerance,
                            (Func<int, Frequency>)(year => result.Breach(limit, 0, year))
                        )
                    )
                ),
            ];
    }

    private static List<Block> OneYearLosses(SimulationResult result)
    {
        var losses = Array.ConvertAll(result.Request.Targets, result.Loss);
        var format = NumberFormat.Fitting(losses.Select(loss => loss.Scr));
        string Undrawn(OneYearLoss loss) =>
            string.Join(
                ", ",
                loss.Undrawn.Select(module => $"{ModuleName(module.Name)} ({format.Write(module.Charge)})")
            );
        return
        [
            new Table(
                T("The loss of the first year that one path in 200 passes, beside the SCR"),
                ["", T("Against the plan"), T("From the opening"), "SCR", Column.Text(T("Charges that no risk draws"))],
                [
                    .. losses.Select(loss => new Row(
                        Words.Title(loss.Top),
                        [loss.AgainstPlan, loss.FromOpening, loss.Scr, Undrawn(loss)]
                    )),
                ]
            )
            {
                Format = format,
                Footnote = T(
                    "The loss is that of basic own funds, before dividends and new capital. If it is well below the SCR, the probabilities of this report are too low."
                ),
            },
        ];
    }

    private static string ModuleName(string name) =>
        name switch
        {
            "premium" => T("Premium risk"),
            "reserve" => T("Reserve risk"),
            "lapse" => T("Lapse risk"),
            "catastrophe" => T("Catastrophe risk"),
            _ => Measures.Find($"scr_{name}")!.Caption,
        };

    private static Table Probabilities(
        SimulationResult result,
        string title,
        IEnumerable<(string Name, double? Tolerance, Func<int, Frequency> By)> events
    ) =>
        new(
            T($"{title} by each year end"),
            [
                "",
                .. Years(result).Select(year => new Column(year)),
                T("Error"),
                .. events.Any(e => e.Tolerance is not null) ? [new Column(T("Tolerance"))] : Array.Empty<Column>(),
            ],
            [
                .. from e in events
                let found = Years(result).Select((_, year) => e.By(year)).ToList()
                select new Row(
                    e.Name,
                    [
                        .. found.Select(each => new Cell(each.Probability)
                        {
                            Tone = each.Probability > e.Tolerance ? Tone.Critical : Tone.Neutral,
                        }),
                        found[^1].Error,
                        .. e.Tolerance is { } tolerance ? [tolerance] : Array.Empty<Cell>(),
                    ]
                ),
            ]
        )
        {
            Format = NumberFormat.Percent(2),
            Footnote =
                T(
                    "The error is the standard error of the last probability, from the number of paths alone. It says nothing of the volatilities assumed."
                )
                + (
                    events.Any(e => e.By(result.Settings.Horizon).Probability == 0)
                        ? " "
                            + T(
                                $"Where no path gets there, the probability is under {NumberFormat.Percent(2).Write(Frequency.UnseenBound(result.Request.Paths / result.Request.Sampling.FamilyIn(1)))}, with 95% confidence."
                            )
                        : ""
                ),
        };

    private static Panel Distribution(
        SimulationResult result,
        Probe probe,
        IReadOnlyList<Limit> limits,
        double[] levels
    )
    {
        var years = Years(result);
        var planned = result.Plan.ByYear(probe);
        var found = years.Select((_, year) => result.Distribution(probe, year, levels).Distribution).ToList();
        double[] Quantile(int k) => [.. found.Select(year => year.Quantiles[k])];
        string Level(double level) => AppetiteSection.Exact(level, Unit.Rate);
        var format = AppetiteSection.FormatOf(probe.Measure.Unit, planned);
        var unit = probe.Measure.Unit == Unit.Amount ? result.Model.AmountsOf(probe.Path) : null;
        var thresholds = DecisionReports.Thresholds(limits.Where(limit => limit.Probe == probe));
        var bands =
            from k in Enumerable.Range(0, levels.Length / 2)
            where levels.Length < 7 || k != 1
            select new Band(
                T($"{Level(levels[k])} to {Level(levels[^(k + 1)])}"),
                Quantile(k),
                Quantile(levels.Length - 1 - k)
            );
        Series[] lines =
        [
            new(T("Plan"), planned) { Style = SeriesStyle.Dashed },
            new(T("Mean"), [.. found.Select(year => year.Mean)]) { Style = SeriesStyle.Strong },
        ];
        return new(
            $"{probe.Measure.Caption}, {probe.Path}",
            [
                new LineChart(probe.Measure.Caption, years, lines)
                {
                    Bands = [.. bands],
                    Thresholds = thresholds,
                    Format = format,
                    Unit = unit,
                },
                new Table(
                    T($"{probe.Measure.Caption}: statistics"),
                    ["", .. years.Select(year => new Column(year))],
                    [
                        Row.Of(T("Plan"), planned, RowStyle.Aside),
                        Row.Of(T("Mean"), found.Select(year => year.Mean), RowStyle.Subtotal),
                        Row.Of(T("Standard deviation"), found.Select(year => year.StandardDeviation)),
                        .. levels.Select((level, k) => Row.Of(T($"Quantile {Level(level)}"), Quantile(k))),
                    ]
                )
                {
                    Format = format,
                    Unit = unit,
                },
                Histogram.Of(T($"{probe.Measure.Caption} in {years[^1]}"), result.Values(probe, years.Length - 1)) with
                {
                    Thresholds = thresholds,
                    Format = format,
                    Unit = unit,
                },
            ]
        );
    }

    private static Panel Need(SimulationResult result, SolvencyNeed need)
    {
        var target = need.Target;
        var format = NumberFormat.Fitting([need.Held]);
        return new(
            Words.Title(target.Top),
            [
                new Table(
                    T(
                        $"Own funds that keep coverage at {AppetiteSection.Exact(target.Coverage, Unit.Rate)}, and cover the own-view charges, at every year end"
                    ),
                    ["", ""],
                    [
                        Row.Of(T("On the plan"), [need.Planned]),
                        Row.Of(
                            T($"On {AppetiteSection.Exact(target.Confidence, Unit.Rate)} of the paths"),
                            [need.Simulated],
                            RowStyle.Subtotal
                        ),
                        Row.Of(T("Eligible own funds at the valuation date"), [need.Held]),
                        Row.Of(T("Surplus"), [need.Held - need.Simulated], RowStyle.Total),
                    ]
                )
                {
                    Format = format,
                    Unit = result.Model.AmountsOf(target.Top),
                    Footnote =
                        T(
                            $"Path {result.PathAt(target, 0.5)} has the median need, path {result.PathAt(target, target.Confidence)} the one above, and path {result.PathAt(target, 1)} the highest. "
                        ) + T("simulate --save-path, with the same seed and options, records one as a scenario."),
                },
                Histogram.Of(T("The need, path by path"), result.Needs(target)) with
                {
                    Thresholds = [new(T("Own funds"), need.Held)],
                    Format = format,
                    Unit = result.Model.AmountsOf(target.Top),
                },
            ]
        );
    }

    private static Block[] Risks(SimulationResult result)
    {
        var risks = result.Model.Steering.Risks;
        var pairs = result.Model.Model.Rows(SteeringTables.RiskCorrelations);
        string[] undrawn =
        [
            .. result
                .Model.Model.Nodes.Where(node => node is { Kind: NodeKind.Segment, SegmentKind.HasLedger: false })
                .Select(node => node.Path),
        ];
        static string Parameters(Risk risk) =>
            string.Join(
                ", ",
                risk.Row.Kind.Columns.Where(column => risk.Row.Number(column.Name) is not null)
                    .Select(column => $"{column.Name} {risk.Row[column.Name]}")
            );
        return risks.Length == 0
            ? [new Note(T("The model states no risk, so every path is the plan itself."), Tone.Warning)]
            :
            [
                new Table(
                    T("What is drawn each year"),
                    [
                        T("Risk"),
                        Column.Text(T("Assumption")),
                        Column.Text(T("Nodes")),
                        Column.Text(T("Law")),
                        Column.Text(T("Parameters")),
                    ],
                    [
                        .. risks.Select(risk => new Row(
                            Words.Title(risk.Name),
                            [
                                risk.Assumption.Name,
                                risk.Row.Text("nodes") ?? T("all"),
                                result.Request.Sampling.Without.Contains(risk.Name)
                                    ? T("as planned")
                                    : Names.SnakeCase(risk.Law),
                                Parameters(risk),
                            ]
                        )),
                    ]
                ),
                pairs.Count == 0
                    ? new Paragraph(T("The risks are independent of each other."))
                    : new Table(
                        T("Correlations of the Gaussian copula within a year"),
                        [T("Risk"), Column.Text(T("Other risk")), T("Correlation")],
                        [
                            .. pairs.Select(pair => new Row(
                                Words.Title(pair.Text("risk")!),
                                [Words.Title(pair.Text("other_risk")!), pair.Number("correlation")]
                            )),
                        ]
                    )
                    {
                        Format = NumberFormat.Fixed(2),
                        Footnote = T("Other pairs are uncorrelated."),
                    },
                new Note(
                    T(
                        "Whatever is not listed stays as planned on every path. Uncorrelated risks are not a prudent assumption, and more paths locate a band better without narrowing it."
                    )
                ),
                .. undrawn.Length == 0
                    ? Array.Empty<Block>()
                    :
                    [
                        new Note(
                            T(
                                $"Loan books are not drawn: {Words.List(undrawn, 4)}. Their claims and lapses are the expected ones on every path."
                            ),
                            Tone.Warning
                        ),
                    ],
            ];
    }
}
