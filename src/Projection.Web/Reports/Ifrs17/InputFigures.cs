using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>Every input and convention behind a verdict, and where each comes from.</summary>
internal static class InputFigures
{
    private static readonly NumberFormat Share = NumberFormat.Percent(2);

    public static IEnumerable<Block> Build(EligibilityCase input)
    {
        var inputs = input.Inputs;
        var group = input.Inputs.Terms;
        var rules = input.Rules;
        var amount = NumberFormat.Fitting([group.Premium], 5);
        (string Label, string Key, string Value)[] lines =
        [
            (T("Portfolio"), "portfolio", input.Portfolio ?? T("none")),
            (T("Inception"), "inception", $"{group.Calendar.Inception:O}"),
            (T("End of cover"), "coverage_end", $"{group.CoverageEnd:O}"),
            (
                T("Longest contract"),
                "contract_months",
                group.ContractMonths is { } months ? T($"{months} months") : T("the whole cover")
            ),
            (
                T("First closing"),
                "first_closing",
                T($"{group.Calendar.FirstClosing:O}, after {group.Calendar.Time(1):0.0000} years (days / 365)")
            ),
            (T("Closings a year"), "closings_per_year", $"{group.Calendar.ClosingsPerYear}"),
            (T("Premium"), "premium", $"{amount.Write(group.Premium)} {input.Currency}"),
            (
                T("Acquisition costs, paid with the premium"),
                "acquisition_costs",
                $"{amount.Write(group.AcquisitionCosts)} {input.Currency}"
            ),
            (T("Loss ratio"), "loss_ratio", Share.Write(group.LossRatio)),
            (T("Claim expenses over claims"), "expense_ratio", Share.Write(group.ExpenseRatio)),
            (
                T("Risk adjustment rate"),
                "ra_rate",
                Share.Write(group.RaRate) + (inputs.Risk is { } risk ? T($", by {Words(risk.Choice)}") : "")
            ),
            (T("The same for incurred claims"), "ra_rate_lic", Share.Write(group.RaRateLic ?? group.RaRate)),
            (T("Outflows that bear it"), "ra_base", Names.SnakeCase(group.RaBase)),
            (
                T("Rates are"),
                "curve_type",
                T($"{Names.SnakeCase(group.CurveType)} rates")
                    + (inputs.Origins.TryGetValue("rates", out var origin) ? T($"; {origin}") : "")
            ),
            (
                T("Premiums and acquisition costs fall at the period's"),
                "premium_timing",
                Names.SnakeCase(group.PremiumTiming)
            ),
            (T("Claims and expenses fall at the period's"), "claim_timing", Names.SnakeCase(group.ClaimTiming)),
            (T("Coverage units of the margin, undiscounted"), "csm_units", Words(group.CsmUnits)),
            (T("PAA revenue and amortisation follow"), "paa_units", Words(group.PaaUnits)),
            (T("Interest on the PAA liability"), "paa_accretion", group.PaaAccretion ? T("yes") : T("no")),
            (T("Loss component under the PAA"), "paa_onerous_test", group.PaaOnerousTest ? T("yes") : T("no")),
            (T("Prices of the patterns"), "prices", Names.SnakeCase(inputs.Prices)),
            (
                T("Criterion"),
                "criterion",
                rules.Criterion == 2 ? T("2: gap over premium") : T("1: gap over the general model's liability")
            ),
            (T("Threshold"), "threshold", input.IsStated("threshold") ? Share.Write(rules.Threshold) : T("none")),
            (T("Shock to every rate"), "rate_shock", T($"± {rules.RateShock * 100:0.####} points")),
            (T("Shock to the loss ratio"), "loss_ratio_shock", T($"± {rules.LossRatioShock * 100:0.####} points")),
            (T("Shocks strike"), "shock_timing", string.Join(T(", and "), rules.Timings.Select(EligibilityMemo.Words))),
        ];
        yield return new Table(
            T("Inputs and conventions"),
            ["", Column.Text(T("Value")), Column.Text(T("Key")), Column.Text(T("Source"))],
            [
                .. lines.Select(line => new Row(
                    line.Label,
                    [line.Value.Trim(), line.Key, input.IsStated(line.Key) ? T("stated") : T("default")]
                )),
            ]
        );

        var periods = Enumerable.Range(1, group.Periods).ToArray();
        var curve = PeriodCurve.FromRates(group.Rates, group.CurveType, group.Calendar, group.Periods);
        double Rate(int p) => group.Rates[Math.Min(p, group.Rates.Length) - 1];
        Cell Item(double[] series, int p) => p <= series.Length ? series[p - 1] : Cell.Blank;
        string[] sources =
        [
            .. inputs.Origins.Where(each => each.Key != "rates").Select(each => T($"{each.Key}: {each.Value}.")),
            .. inputs.Claims is { } fit ? new[] { T($"claim_pattern: chain ladder on {fit.File}.") } : [],
        ];
        yield return new Table(
            T("Patterns and rates"),
            [
                T("Period"),
                Column.Text(T("Closing")),
                T("Received"),
                T("Earned"),
                T("Paid, by development period"),
                new(T("Units of the margin"), NumberFormat.Fixed(4)),
                T("Rate"),
                new(T("Discount factor"), NumberFormat.Fixed(6)),
            ],
            [
                .. periods.Select(p => new Row(
                    $"{p}",
                    [
                        $"{group.Calendar.Closing(p):O}",
                        Item(group.ReceivedPattern, p),
                        Item(group.EarnedPattern, p),
                        Item(group.ClaimPattern, p),
                        Item(group.Units(group.CsmUnits), p),
                        Rate(p),
                        curve[p],
                    ]
                )),
            ]
        )
        {
            Format = Share,
            Footnote = sources.Length == 0 ? null : string.Join(' ', sources),
        };

        var years = inputs.Inflation?.OrderBy(year => year.Key).ToList();
        yield return new SideBySide([
            new LineChart(
                T("Discount rates"),
                [.. periods.Select(p => $"{p}")],
                [new(T("Rate"), [.. periods.Select(Rate)])]
            )
            {
                Format = Share,
                XTitle = T("Period"),
            },
            .. years is null
                ? []
                : new[]
                {
                    new BarChart(
                        T("Inflation"),
                        [.. years.Select(year => $"{year.Key}")],
                        [new(T("Inflation"), [.. years.Select(year => year.Value)])]
                    )
                    {
                        Format = NumberFormat.Percent(1),
                    },
                },
        ]);
        foreach (var block in Calibration(inputs))
        {
            yield return block;
        }
    }

    public static string Words(RaChoice choice) =>
        choice.Method switch
        {
            RaMethod.Multiple => T($"{choice.Parameter:G4} standard deviations"),
            RaMethod.CostOfCapital => T($"cost of capital {choice.Parameter * 100:G4}%"),
            RaMethod.NormalVar => T($"normal VaR {choice.Parameter * 100:G4}%"),
            RaMethod.NormalTvar => T($"normal TVaR {choice.Parameter * 100:G4}%"),
            RaMethod.LognormalVar => T($"lognormal VaR {choice.Parameter * 100:G4}%"),
            _ => T($"lognormal TVaR {choice.Parameter * 100:G4}%"),
        };

    private static string Words(UnitBasis basis) =>
        basis switch
        {
            UnitBasis.Service => T("the earned pattern"),
            UnitBasis.Time => T("the passage of time"),
            _ => T("the stated units"),
        };

    private static IEnumerable<Block> Calibration(CalibratedTerms inputs)
    {
        if (inputs.Claims is { Calibration: { Fit: var fit, Mack: var mack } } claims)
        {
            var origins = fit.Triangle.Origins;
            double[] paid = [.. origins.Select((_, i) => fit.Triangle.Latest(i))];
            var excluded = string.Join(
                ", ",
                fit.Options.Exclusions.Order()
                    .Select(ratio => $"{origins[ratio.Origin]}:{fit.Triangle.Ages[ratio.Step]}")
            );
            yield return new SideBySide([
                new Table(
                    T($"Chain ladder on {claims.File}"),
                    [T("Origin"), T("Paid"), T("Reserve"), T("Mack error")],
                    [
                        .. origins.Select(
                            (origin, i) => Row.Of(origin, [paid[i], fit.Reserves[i], mack.Errors[i].StandardError])
                        ),
                        Row.Of(
                            T("Total"),
                            [paid.Sum(), fit.TotalReserve, mack.TotalError.StandardError],
                            RowStyle.Total
                        ),
                        .. claims.Unfiltered is { Risk: var all }
                            ? new[]
                            {
                                Row.Of(
                                    T("With no ratio left out"),
                                    [paid.Sum(), all.Mean, all.StandardDeviation],
                                    RowStyle.Aside
                                ),
                            }
                            : [],
                        .. claims.Split is var (incurred, remaining)
                            ? new Row[]
                            {
                                new(T("of which incurred claims"), ["", incurred]),
                                new(T("of which remaining coverage"), ["", remaining]),
                            }
                            : [],
                    ]
                )
                {
                    Format = NumberFormat.Fitting(paid, 5),
                    Footnote = T(
                        $"Average: {Names.SnakeCase(fit.Options.Average)}{(fit.Options.Window is { } window ? T($", latest {window} ratios") : "")}. Tail factor: {fit.TailFactor:0.####}. Ratios left out: {(excluded.Length > 0 ? excluded : T("none"))}."
                    ),
                },
                new BarChart(T("Payments by origin"), origins, [new(T("Paid"), paid), new(T("Reserve"), fit.Reserves)])
                {
                    Stacked = true,
                    Format = NumberFormat.Fitting(paid),
                },
            ]);
        }

        if (inputs.Claims?.ExchangeRates?.Dated.GroupBy(rate => rate.Currency).ToList() is [_, ..] currencies)
        {
            yield return new ScatterChart(
                T("Exchange rates of the payments"),
                [
                    .. currencies.Select(rates => new Points(
                        rates.Key.Length > 0 ? rates.Key : T("Rate"),
                        [.. rates.Select(rate => rate.Year)],
                        [.. rates.Select(rate => rate.Rate)]
                    )
                    {
                        Joined = rates.Count() > 1,
                    }),
                ]
            )
            {
                Format = NumberFormat.Fixed(3),
                XFormat = NumberFormat.Fixed(1),
                XTitle = T("Year"),
            };
        }

        if (inputs.Risk is { Reserve: var reserve } risk)
        {
            var format = NumberFormat.Fitting([reserve.Mean], 5);
            yield return new Paragraph(
                T(
                    $"The risk adjustment by {Words(risk.Choice)} is {format.Write(risk.Amount)} on a reserve of {format.Write(reserve.Mean)} with a standard deviation of {format.Write(reserve.StandardDeviation)}. "
                )
                    + T(
                        $"It corresponds to a confidence level of {NumberFormat.Percent(1).Write(risk.NormalLevel)} under a normal law and {NumberFormat.Percent(1).Write(risk.LognormalLevel)} under a lognormal one (paragraph 119)."
                    )
            );
        }
    }
}
