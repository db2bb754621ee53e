using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Statistics;
using Projection.Engine.Kinds.Loans;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Loans;

/// <summary>The page of the <c>loans</c> command.</summary>
internal sealed class LoanReport(LoanAnalysis book, string unit)
{
    private static readonly NumberFormat Change = NumberFormat.Percent(2) with { ShowsPlus = true };

    private readonly LoanSection central = new(book, unit);

    /// <param name="sensitivities">Led by the central run, like the simplifications.</param>
    public Document Build(
        string scenario,
        Variant[] sensitivities,
        Variant[] simplifications,
        MonthlyFlows monthly,
        ClaimSimulation simulation,
        IEnumerable<string> warnings
    )
    {
        Section[] cautions = warnings.ToList() is [_, ..] texts ? [new(T("Warnings"), [new Bullets(texts)])] : [];
        Section[] sections =
        [
            new(T("Value"), central.Value()),
            new(T("Accounts"), central.Accounts()),
            new(T("Capital"), central.Capital()),
            new(T("Sensitivities"), Sensitivities(sensitivities)),
            new(
                T("Simplifications"),
                [
                    Variants(T("One simplification changed at a time"), simplifications),
                    Claims(simplifications),
                    Monthly(monthly),
                ]
            ),
            new(T("Simulated claims"), Simulated(simulation, monthly)),
            new(T("Policies"), central.Policies()),
            .. cautions,
        ];
        return new(T($"Loan insurance: {book.Path}"), sections)
        {
            Subtitle = T("Profitability and capital, policy by policy"),
            Facts =
            [
                new(T("Valuation date"), T($"31 December {book.OpeningYear}")),
                new(T("Scenario"), scenario),
                new(T("Rows in force"), T($"{book.Book.InForce.Length:N0}")),
                new(T("Amounts"), unit),
            ],
        };
    }

    private List<Block> Sensitivities(Variant[] variants) =>
        [
            Variants(T("Lasting changes in experience"), variants) with
            {
                Footnote = T(
                    "Tariffs and reserving tables stay as they are. The age shift moves every table and age limit."
                ),
            },
            new LineChart(
                T("Technical result of the death cover, by mortality"),
                central.ChartYears,
                [
                    .. variants
                        .Where((variant, i) => i == 0 || variant.Name.StartsWith("mortality", StringComparison.Ordinal))
                        .Select(
                            (variant, i) =>
                                new Series(T(variant.Label), variant.DeathResults[..central.ChartYears.Length])
                                {
                                    Style = i == 0 ? SeriesStyle.Strong : SeriesStyle.Plain,
                                }
                        ),
                ]
            )
            {
                Unit = unit,
                Format = central.Amounts,
            },
        ];

    private Table Variants(string title, Variant[] variants)
    {
        static IEnumerable<LoanRow> Shown(Variant variant) =>
            LoanStatement
                .Indicators(variant.Indicators)
                .Where(row =>
                    row.Name
                        is "first_net_result"
                            or "best_estimate"
                            or "scr"
                            or "combined_ratio"
                            or "vif"
                            or "vif_over_scr"
                );
        return new(
            title,
            ["", .. Shown(variants[0]).Select(row => new Column(row.Label, central.FormatOf(row)))],
            [
                .. variants.Select(
                    (variant, i) =>
                        Row.Of(
                            T(variant.Label),
                            Shown(variant).Select(row => row.Values[0]),
                            i == 0 ? RowStyle.Subtotal : RowStyle.Plain
                        )
                ),
            ]
        )
        {
            Unit = unit,
        };
    }

    private static Table Claims(Variant[] variants) =>
        new(
            T("Their effect on claims and reserves"),
            ["", T("Lifetime death claims"), T("Lifetime disability claims"), T("Disability reserve after a year")],
            [
                .. variants
                    .Skip(1)
                    .Select(variant =>
                        Row.Of(
                            T(variant.Label),
                            [
                                (variant.DeathClaims / variants[0].DeathClaims) - 1,
                                (variant.DisabilityClaims / variants[0].DisabilityClaims) - 1,
                                (variant.ClaimsReserve / variants[0].ClaimsReserve) - 1,
                            ]
                        )
                    ),
            ]
        )
        {
            Format = Change,
        };

    private Table Monthly(MonthlyFlows monthly) =>
        new(
            T("Lifetime gross flows on the yearly and on the monthly step"),
            ["", T("Yearly"), T("Monthly"), new(T("Difference"), Change)],
            [
                .. from cover in book.Covers
                from line in new[]
                {
                    (Yearly: LoanLine.Premium, Monthly: MonthlyLine.Premium, Label: T("premium")),
                    (Yearly: LoanLine.Incurred, Monthly: MonthlyLine.Incurred, Label: T("claims")),
                }
                let yearly = book.InForce.Accounts.Series(cover, line.Yearly).Sum()
                let byMonth = Enumerable.Range(1, monthly.Months).Sum(month => monthly[cover, line.Monthly, month])
                select Row.Of($"{LoanStatement.Label(cover)}, {line.Label}", [yearly, byMonth, (byMonth / yearly) - 1]),
            ]
        )
        {
            Unit = unit,
            Format = central.Amounts,
            Footnote = T("Undiscounted, without the claims open at the valuation date."),
        };

    private List<Block> Simulated(ClaimSimulation simulation, MonthlyFlows monthly)
    {
        if (simulation.Years == 0)
        {
            return [new Paragraph(T("No policy has any cover left."))];
        }

        var years = Enumerable.Range(1, Math.Min(central.ChartYears.Length, simulation.Years)).ToList();
        var gross = years.ConvertAll(year =>
            SimulatedDistribution.FromSample(simulation.ByPath(SimulatedLine.GrossClaims, year), [0.005, 0.995])
        );
        Table Build(string title, int? year) =>
            new(
                title,
                ["", T("Mean"), T("Standard deviation"), T("99.5% quantile")],
                [
                    .. Enum.GetValues<SimulatedLine>()
                        .Select(line =>
                            SimulatedDistribution.FromSample(simulation.ByPath(line, year), [0.995]) is var d
                                ? Row.Of(LoanStatement.Label(line), [d.Mean, d.StandardDeviation, d.Quantiles[0]])
                                : null!
                        ),
                ]
            )
            {
                Unit = unit,
                Format = central.Amounts,
            };
        return
        [
            new Paragraph(
                T(
                    $"{simulation.Paths:N0} paths of independent lives, by year of occurrence and undiscounted. The rates themselves are taken as certain."
                )
            ),
            new SideBySide([
                new LineChart(
                    T("Gross claims"),
                    central.Years(1, years.Count),
                    [
                        new(T("Mean of the paths"), gross.ConvertAll(d => d.Mean)) { Style = SeriesStyle.Strong },
                        new(
                            T("Expected, monthly step"),
                            years.ConvertAll(year =>
                                LoanLines.Covers.Sum(cover => monthly.InYear(cover, MonthlyLine.Incurred, year))
                            )
                        )
                        {
                            Style = SeriesStyle.Dashed,
                        },
                    ]
                )
                {
                    Bands =
                    [
                        new(
                            T("0.5% to 99.5%"),
                            gross.ConvertAll(d => d.Quantiles[0]),
                            gross.ConvertAll(d => d.Quantiles[1])
                        ),
                    ],
                    Unit = unit,
                    Format = central.Amounts,
                    FromZero = true,
                },
                Histogram.Of(
                    T($"Net claims of {book.Calendar.FirstPlanYear}"),
                    simulation.ByPath(SimulatedLine.NetClaims, 1),
                    30
                ) with
                {
                    Unit = unit,
                    Format = central.Amounts,
                },
                Build(T($"Claims of {book.Calendar.FirstPlanYear}"), 1),
                Build(T("Claims of the whole run-off"), null),
            ]),
        ];
    }
}
