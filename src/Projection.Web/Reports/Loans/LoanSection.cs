using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Engine.Exhibits;
using Projection.Engine.Kinds.Loans;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Loans;

/// <summary>The value, accounts, capital and policies of one book of loans.</summary>
/// <param name="unit">Of amounts.</param>
internal sealed class LoanSection(LoanAnalysis book, string unit)
{
    private const int YearsInCharts = 20;
    private const int YearsInTables = 8;

    public NumberFormat Amounts { get; } =
        NumberFormat.Fixed(
            book.InForce.Indicators.Scr switch
            {
                >= 1000 => 0,
                >= 100 => 1,
                >= 10 => 2,
                _ => 3,
            }
        );

    public string[] ChartYears => Years(1, Math.Min(YearsInCharts, Run.Years));

    private BookProfitability Run => book.InForce;

    /// <summary>All of it, for a section of the report of a run.</summary>
    public List<Block> Blocks() =>
        [
            .. Value(),
            new Tabs([new(T("Accounts"), Accounts()), new(T("Capital"), Capital()), new(T("Policies"), Policies())]),
            new Paragraph(
                T(
                    "'projection loans MODEL --report FILE.html' adds sensitivities, the cost of each simplification, the monthly step and simulated claims."
                )
            ),
        ];

    public List<Block> Value()
    {
        var value = Run.Indicators;
        var sales = book.FirstSales is { } sold ? LoanStatement.Indicators(sold.Indicators) : null;
        Column[] columns = sales is null
            ? ["", T("In force")]
            : ["", T("In force"), T($"Sold in {book.Calendar.FirstPlanYear}")];
        Block[] warning = book.DriverWarning is { } text ? [new Note(text + ".", Tone.Warning)] : [];
        return
        [
            new Paragraph(
                T(
                    $"The policies of {book.Path} in force at the end of {book.OpeningYear}, valued on their own to their extinction: underwriting and operational risk only, and no later sales."
                )
            ),
            .. warning,
            new KeyFigures([
                new(
                    "VIF / SCR",
                    NumberFormat.Percent(2).Write(value.VifOverScr),
                    T("on the discounted SCRs of all dates")
                ),
                new(T("Value in force"), Amounts.Write(value.Vif), unit),
                new(T("Opening SCR"), Amounts.Write(value.Scr), unit),
                new(
                    T("Combined ratio"),
                    NumberFormat.Percent(1).Write(value.CombinedRatio),
                    T("over the whole run-off")
                ),
            ]),
            new SideBySide([
                new Table(
                    T("Profitability"),
                    columns,
                    [
                        .. LoanStatement
                            .Indicators(value)
                            .Select(
                                (row, i) =>
                                    Row.Of(row.Label, [.. row.Values, .. sales?[i].Values ?? []]) with
                                    {
                                        Format = FormatOf(row),
                                    }
                            ),
                    ]
                )
                {
                    Unit = unit,
                },
                new Table(
                    T("Reserves at the valuation date"),
                    ["", T("From the policies"), T("Booked")],
                    [.. LoanStatement.OpeningReserves(Run).Where(Shows).Select(row => Row.Of(row.Label, row.Values))]
                )
                {
                    Unit = unit,
                    Format = Amounts,
                    Footnote = T("The first year's result takes any difference."),
                },
            ]),
        ];
    }

    public List<Block> Accounts() =>
        [new Selector(T("Cover"), [.. book.Covers.Cast<Cover?>().Prepend(null).Select(AccountOf)])];

    /// <param name="cover">Null for all of them.</param>
    private Panel AccountOf(Cover? cover)
    {
        Series Charted(string name, LoanLine line) => new(name, Run.Accounts.Series(cover, line)[..ChartYears.Length]);

        var premium = Charted(T("Premium"), LoanLine.Premium);
        var commissions = new BarChart(
            T("Premiums and commissions"),
            ChartYears,
            [premium, Charted(T("Commission"), LoanLine.Commission)]
        )
        {
            Unit = unit,
            Format = Amounts,
        };
        var claims = new BarChart(
            T("Claims against premiums"),
            ChartYears,
            [Charted(T("Claims paid"), LoanLine.Paid), Charted(T("Claims by year of occurrence"), LoanLine.Incurred)]
        )
        {
            Lines = [premium, Charted(T("Premium after commission and reinsurance"), LoanLine.NetPremium)],
            Unit = unit,
            Format = Amounts,
        };
        var account = ByYear(T("Technical account"), LoanStatement.Account(Run, cover), withLifetime: true) with
        {
            Footnote = T("The loans command prints every year."),
        };
        return new(
            cover is { } one ? LoanStatement.Label(one) : T("All covers"),
            [new SideBySide([commissions, claims]), account]
        );
    }

    public List<Block> Capital()
    {
        var dates = Years(0, Run.Years);
        var exact = Run.Paths.Exact();
        var driven = Run.Paths.ByDrivers();
        Panel Path(string title, Func<LoanScr, double> value) =>
            new(
                title,
                [
                    new LineChart(
                        T($"{title}: exact and by drivers"),
                        dates,
                        [
                            new(T("Exact"), [.. exact.Select(value)]) { Style = SeriesStyle.Strong },
                            new(T("By drivers"), [.. driven.Select(value)]) { Style = SeriesStyle.Dashed },
                        ]
                    )
                    {
                        Unit = unit,
                        Format = Amounts,
                        FromZero = true,
                    },
                ]
            );
        static TreeNode Module(string label, double charge, LifeRises charges, bool health) =>
            new(
                label,
                charge,
                [.. LoanStatement.SubModules(charges, health).Select(part => new TreeNode(part.Label, part.Charge, []))]
            );
        var opening = Run.Scr[0];
        TreeNode basic = new(
            T("Basic SCR"),
            opening.Bscr,
            [
                Module(T("Life"), opening.Life, opening.LifeCharges, false),
                Module(T("Health similar to life"), opening.Health, opening.HealthCharges, true),
            ]
        );
        return
        [
            new Tree(
                T("SCR at the valuation date"),
                new("SCR", opening.Total, [basic, new(T("Operational"), opening.Operational, [])])
            )
            {
                Unit = unit,
                Format = Amounts,
            },
            new Selector(
                T("Compared with"),
                [
                    .. Enumerable
                        .Range(1, Run.Years - 1)
                        .OrderBy(date => date != Math.Min(10, Run.Years / 2))
                        .Select(date => new Panel(dates[date], [SubModules(date)])),
                ]
            ),
            new Selector(
                T("Charge"),
                [
                    Path("SCR", scr => scr.Total),
                    .. Enum.GetValues<LifeRisk>()
                        .Select(risk =>
                            Path(LoanStatement.Label(risk), scr => scr.LifeCharges[risk] + scr.HealthCharges[risk])
                        ),
                ]
            ),
            new Table(
                T("Error of each driver"),
                [T("Charge"), T("By drivers over exact")],
                [
                    .. LoanStudies
                        .DriverErrors(Run, book.Value)
                        .Select(x =>
                            Row.Of(
                                x.Risk is { } risk ? LoanStatement.Label(risk) : "SCR",
                                [x.Error],
                                x.Risk is null ? RowStyle.Total : RowStyle.Plain
                            )
                        ),
                ]
            )
            {
                Format = NumberFormat.Percent(1) with { ShowsPlus = true },
                Footnote = T("On the discounted sum of all dates, both modules together."),
            },
            ByYear(T("SCR at each date"), LoanStatement.Scr(Run.Scr), withLifetime: false),
        ];
    }

    public List<Block> Policies() =>
        [
            new Table(
                T("Policies in force"),
                [
                    "",
                    new(T("Policies"), NumberFormat.Whole),
                    new(T("Mean initial capital"), Amounts),
                    new(T("Mean age"), NumberFormat.Fixed(1)),
                    new(T("Mean term, months"), NumberFormat.Whole),
                ],
                [
                    .. BookProfile
                        .Summarise(book.Book.InForce, book.OpeningYear)
                        .GroupBy(group => group.By)
                        .SelectMany(cut =>
                            cut.Select(group =>
                                    Row.Of(
                                        T(group.Name),
                                        [group.Count, group.MeanCapital, group.MeanAge, group.MeanTermMonths]
                                    ) with
                                    {
                                        Indent = 1,
                                    }
                                )
                                .Prepend(Row.Group(T($"By {Term(cut.Key)}")))
                                .Skip(cut.Key == "all" ? 1 : 0)
                        ),
                ]
            )
            {
                Unit = unit,
            },
            ByYear(T("Borrowers by state, and insured balances"), [.. LoanStatement.States(Run)], withLifetime: false),
        ];

    public NumberFormat FormatOf(LoanRow row) =>
        row.Unit switch
        {
            Unit.Rate => NumberFormat.Percent(row.Name is "rorac" or "vif_over_scr" ? 2 : 1),
            Unit.Count => NumberFormat.Whole,
            _ => Amounts,
        };

    public string[] Years(int first, int count) =>
        [.. Enumerable.Range(book.Calendar.YearOfPlan(first), count).Select(year => $"{year}")];

    private static bool Shows(LoanRow row) =>
        row.Kind is LineKind.Subtotal or LineKind.Total || Array.Exists(row.Values, value => Math.Abs(value) > 0);

    private Table ByYear(string title, List<LoanRow> rows, bool withLifetime)
    {
        var count = Math.Min(YearsInTables, rows[0].Values.Length);
        return new(
            title,
            ["", .. Years(0, count), .. withLifetime ? [T("Lifetime")] : Array.Empty<string>()],
            [
                .. rows.Where(Shows)
                    .Select(row =>
                        Row.Of(
                            row.Label,
                            withLifetime ? row.Values[..count].Append(row.Lifetime) : row.Values[..count],
                            Enum.Parse<RowStyle>(row.Kind == LineKind.Item ? nameof(RowStyle.Plain) : $"{row.Kind}")
                        ) with
                        {
                            Format = FormatOf(row),
                        }
                    ),
            ]
        )
        {
            Unit = unit,
        };
    }

    private Table SubModules(int later)
    {
        (string Label, double Charge)[] Parts(LoanScr scr) =>
            [
                .. LoanStatement
                    .SubModules(scr.LifeCharges, health: false)
                    .Select(part => (T($"Life: {part.Label.ToLowerInvariant()}"), part.Charge)),
                .. LoanStatement
                    .SubModules(scr.HealthCharges, health: true)
                    .Select(part => (T($"Health: {part.Label.ToLowerInvariant()}"), part.Charge)),
            ];
        var first = Parts(Run.Scr[0]);
        var second = Parts(Run.Scr[later]);
        var share = new Column(T("Share"), NumberFormat.Percent(1));
        return new(
            T("Sub-modules, and their shares before diversification"),
            ["", $"{book.OpeningYear}", share, $"{book.Calendar.YearOfPlan(later)}", share],
            [
                .. first.Zip(second, (a, b) =>
                    Row.Of(
                        a.Label,
                        [
                            a.Charge,
                            a.Charge / first.Sum(part => part.Charge),
                            b.Charge,
                            b.Charge / second.Sum(part => part.Charge),
                        ]
                    )
                ),
            ]
        )
        {
            Unit = unit,
            Format = Amounts,
        };
    }
}
