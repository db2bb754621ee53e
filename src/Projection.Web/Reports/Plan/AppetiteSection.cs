using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The limits against each scenario, the management rules that fired, and the overall solvency need.</summary>
internal static class AppetiteSection
{
    private const int MostRows = 200;

    public static List<Block> Build(RunResults run)
    {
        var appetite = run.Model.Steering.Appetite;
        var rules = run.Model.Steering.Rules;
        var blocks = new List<Block>();
        if (appetite.Limits.Length > 0)
        {
            blocks.Add(Limits(run, appetite));
        }

        if (rules.Length > 0)
        {
            blocks.AddRange([new Heading(T("Management rules")), Rules(rules), Firings(run, rules)]);
        }

        if (appetite.Limits.Length + appetite.Charges.Length > 0)
        {
            blocks.AddRange([
                new Heading(T("Overall solvency need")),
                new Selector(
                    T("Entity"),
                    [
                        .. run.Scenarios[0]
                            .Tops.Select(top => new Panel(
                                Words.Title(top.Path),
                                Need(run, appetite.TargetOf(top.Path))
                            )),
                    ]
                ),
            ]);
        }

        return blocks;
    }

    /// <param name="values">Those that will be written.</param>
    public static NumberFormat FormatOf(Unit unit, params IEnumerable<double> values) =>
        unit == Unit.Rate ? NumberFormat.Percent(1) : NumberFormat.Fitting(values);

    /// <summary>"SCR coverage of insurer below 130%".</summary>
    public static string Crossing(Limit limit) =>
        T($"{limit.Probe.Measure.Caption} of {limit.Probe.Path} ")
        + string.Join(
            T(" or "),
            new[] { (Side: T("below"), Level: limit.Minimum), (Side: T("above"), Level: limit.Maximum) }
                .Where(bound => bound.Level is not null)
                .Select(bound => $"{bound.Side} {Exact(bound.Level!.Value, limit.Probe.Measure.Unit)}")
        );

    public static string Exact(double value, Unit unit) =>
        unit == Unit.Rate ? T($"{value * 100:0.####}%") : T($"{value:#,0.####}");

    public static Table Rules(IEnumerable<ManagementRule> rules) =>
        new(
            T("The rules, in the order in which each closing is tested"),
            [T("Rule"), Column.Text(T("From scenario")), Column.Text(T("When")), Column.Text(T("Then"))],
            [
                .. rules.Select(rule => new Row(
                    Words.Title(rule.Name),
                    [
                        Words.Title(rule.Scenario),
                        Crossing(rule.Trigger)
                            + (
                                rule.Times == int.MaxValue
                                    ? ""
                                    : T($", at most {Words.Count(rule.Times, T("time"), T("times"))}")
                            ),
                        string.Join(T("; "), rule.Actions.Select(Action)),
                    ]
                )),
            ]
        );

    private static string Action(RuleAction action)
    {
        var name = action.Change.Assumption.Name;
        var value = Exact(action.Value, action.Change.Assumption.Unit);
        var what = action.Restores is { } level
            ? T($"pay in the capital that restores {Exact(level, Unit.Rate)}")
            : action.Change.Change.Operation switch
            {
                Operation.Set => T($"set {name} to {value}"),
                Operation.Add => T($"add {value} to {name}"),
                _ => T($"multiply {name} by {action.Value}"),
            };
        return T(
            $"{what} in {Words.List(action.Change.Nodes, 3)}, {(action.IsImmediate ? T("at once") : T("from the next year"))}{(action.Duration > 1 ? T($", for {action.Duration} years") : "")}"
        );
    }

    private static Table Limits(RunResults run, Appetite appetite)
    {
        Cell Worst(Limit limit, ScenarioResult scenario)
        {
            var values = scenario
                .ByYear(limit.Probe)
                .Where((value, year) => year >= limit.First && year <= limit.Last && double.IsFinite(value))
                .DefaultIfEmpty(double.NaN);
            var worst = values.MinBy(value =>
                Math.Min(value - limit.Minimum ?? double.MaxValue, limit.Maximum - value ?? double.MaxValue)
            );
            var years = limit.Breaches(scenario).ToList();
            var text = FormatOf(limit.Probe.Measure.Unit, run.Scenarios[0].ByYear(limit.Probe)).Write(worst);
            return years.Count == 0
                ? text
                : new Cell(worst)
                {
                    Text =
                        $"{text} ({Words.Years(years.Select(breach => run.Settings.Calendar.YearOf(breach.YearEnd)))})",
                    Tone = Tone.Critical,
                    Shade = -0.4,
                };
        }

        return new(
            T("The worst value of each limit's measure over the plan, with the years of any breach"),
            [T("Scenario"), .. appetite.Limits.Select(limit => new Column(Words.Title(limit.Name)))],
            [
                .. run
                    .Scenarios.Take(MostRows)
                    .Select(scenario => new Row(
                        Words.Title(scenario.Name),
                        [.. appetite.Limits.Select(limit => Worst(limit, scenario))]
                    )),
            ]
        )
        {
            Footnote = string.Join(
                " ",
                appetite.Limits.Select(limit => T($"{Words.Title(limit.Name)}: {Crossing(limit)}."))
            ),
        };
    }

    private static Block Firings(RunResults run, ManagementRule[] rules)
    {
        var rows = run
            .Scenarios.SelectMany(
                scenario => scenario.Firings,
                (scenario, firing) =>
                {
                    var unit = Array.Find(rules, rule => rule.Name == firing.Rule)!.Trigger.Probe.Measure.Unit;
                    return new Row(
                        Words.Title(scenario.Name),
                        [
                            $"{run.Settings.Calendar.YearOf(firing.YearEnd)}",
                            Words.Title(firing.Rule),
                            FormatOf(unit, firing.Value).Write(firing.Value),
                            firing.Capital > 0 ? NumberFormat.Fitting([firing.Capital]).Write(firing.Capital) : "",
                        ]
                    );
                }
            )
            .ToList();
        return rows.Count == 0
            ? new Paragraph(T("No rule fires in these scenarios."))
            : new Table(
                T("When they fire"),
                [
                    T("Scenario"),
                    Column.Text(T("Closing")),
                    Column.Text(T("Rule")),
                    T("Value before acting"),
                    T("Capital to restore coverage"),
                ],
                [.. rows.Take(MostRows)]
            )
            {
                Footnote = T(
                    $"Every other figure in this report is after these actions.{(rows.Count > MostRows ? T($" {rows.Count - MostRows:N0} more are in the run's events.") : "")}"
                ),
            };
    }

    private static Block[] Need(RunResults run, CoverageTarget target)
    {
        var appetite = run.Model.Steering.Appetite;
        var first = run.Scenarios[0];
        var years = Enumerable.Range(0, run.Settings.Horizon + 1).ToList();
        var funds = first.ByYear(new(target.Top, Figure.EligibleOwnFunds));
        var format = NumberFormat.Fitting(funds);
        var covered = T($"{Exact(target.Coverage, Unit.Rate)} of the SCR");
        var needs = run
            .Scenarios.Take(MostRows)
            .Select(scenario =>
                (
                    scenario.Name,
                    Need: appetite.SolvencyNeed(target, scenario),
                    Held: scenario.Read(new(target.Top, Figure.EligibleOwnFunds), 0)
                )
            );
        return
        [
            new Table(
                T($"Own funds wanted and held, {first.Name.Replace('_', ' ')} scenario"),
                ["", .. years.Select(year => new Column($"{run.Settings.Calendar.YearOfPlan(year)}"))],
                [
                    Row.Of(covered, first.ByYear(new(target.Top, Figure.Scr)).Select(scr => target.Coverage * scr)),
                    .. appetite
                        .Charges.Where(charge => charge.Top == target.Top)
                        .Select(charge =>
                            Row.Of(Words.Title(charge.Name), years.Select(year => charge.At(first, year)))
                        ),
                    Row.Of(T("Wanted"), years.Select(year => appetite.Wanted(target, first, year)), RowStyle.Subtotal),
                    Row.Of(T("Eligible own funds"), funds),
                    Row.Of(
                        T("Surplus"),
                        years.Select(year => funds[year] - appetite.Wanted(target, first, year)),
                        RowStyle.Total
                    ),
                ]
            )
            {
                Unit = run.Model.AmountsOf(target.Top),
                Format = format,
            },
            new Table(
                T("Overall solvency need by scenario"),
                [T("Scenario"), T("Need"), T("Surplus")],
                [
                    .. needs.Select(row => new Row(
                        Words.Title(row.Name),
                        [
                            row.Need,
                            new Cell(row.Held - row.Need) { Tone = row.Held < row.Need ? Tone.Critical : Tone.Neutral },
                        ]
                    )),
                ]
            )
            {
                Unit = run.Model.AmountsOf(target.Top),
                Format = format,
                Footnote = T(
                    $"The own funds at the valuation date with which the worst year end would just cover {covered} and the own-view charges."
                ),
            },
        ];
    }
}
