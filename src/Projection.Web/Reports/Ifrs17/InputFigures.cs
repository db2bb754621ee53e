using Projection.Actuarial.Ifrs17;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>Every input and convention behind a verdict, and where each comes from.</summary>
internal static class InputFigures
{
    private static readonly NumberFormat Share = NumberFormat.Percent(2);

    public static IEnumerable<Block> Of(EligibilityCase input)
    {
        var (inputs, group, rules) = (input.Inputs, input.Inputs.Terms, input.Rules);
        var amount = NumberFormat.Fitting([group.Premium], 5);
        (string Label, string Key, string Value)[] lines =
        [
            ("Portfolio", "portfolio", input.Portfolio ?? "none"),
            ("Inception", "inception", $"{group.Calendar.Inception:O}"),
            ("End of cover", "coverage_end", $"{group.CoverageEnd:O}"),
            ("Longest contract", "contract_months", group.ContractMonths is { } months ? $"{months} months" : "the whole cover"),
            ("First closing", "first_closing", $"{group.Calendar.FirstClosing:O}, after {group.Calendar.Time(1):0.0000} years (days / 365)"),
            ("Closings a year", "closings_per_year", $"{group.Calendar.ClosingsPerYear}"),
            ("Premium", "premium", $"{amount.Write(group.Premium)} {input.Currency}"),
            ("Acquisition costs, paid with the premium", "acquisition_costs", $"{amount.Write(group.AcquisitionCosts)} {input.Currency}"),
            ("Loss ratio", "loss_ratio", Share.Write(group.LossRatio)),
            ("Claim expenses over claims", "expense_ratio", Share.Write(group.ExpenseRatio)),
            ("Risk adjustment rate", "ra_rate", Share.Write(group.RaRate) + (inputs.Risk is { } risk ? $", by {risk.Choice.Label}" : "")),
            ("The same for incurred claims", "ra_rate_lic", Share.Write(group.RaRateLic ?? group.RaRate)),
            ("Outflows that bear it", "ra_base", Names.Of(group.RaBase)),
            ("Rates are", "curve_type", $"{Names.Of(group.CurveType)} rates" + (inputs.Origins.TryGetValue("rates", out var origin) ? $"; {origin}" : "")),
            ("Premiums and acquisition costs fall at the period's", "premium_timing", Names.Of(group.PremiumTiming)),
            ("Claims and expenses fall at the period's", "claim_timing", Names.Of(group.ClaimTiming)),
            ("Coverage units of the margin, undiscounted", "csm_units", Words(group.CsmUnits)),
            ("PAA revenue and amortisation follow", "paa_units", Words(group.PaaUnits)),
            ("Interest on the PAA liability", "paa_accretion", group.PaaAccretion ? "yes" : "no"),
            ("Loss component under the PAA", "paa_onerous_test", group.PaaOnerousTest ? "yes" : "no"),
            ("Prices of the patterns", "prices", Names.Of(inputs.Prices)),
            ("Criterion", "criterion", rules.Criterion == 2 ? "2: gap over premium" : "1: gap over the general model's liability"),
            ("Threshold", "threshold", input.IsStated("threshold") ? Share.Write(rules.Threshold) : "none"),
            ("Shock to every rate", "rate_shock", $"± {rules.RateShock * 100:0.####} points"),
            ("Shock to the loss ratio", "loss_ratio_shock", $"± {rules.LossRatioShock * 100:0.####} points"),
            ("Shocks strike", "shock_timing", string.Join(", and ", rules.Timings.Select(EligibilityMemo.Words))),
        ];
        yield return new Table(
            "Inputs and conventions",
            ["", Column.Text("Value"), Column.Text("Key"), Column.Text("Source")],
            [.. lines.Select(line => new Row(line.Label, [line.Value.Trim(), line.Key, input.IsStated(line.Key) ? "stated" : "default"]))]);

        var periods = Enumerable.Range(1, group.Periods).ToArray();
        var curve = PeriodCurve.Of(group.Rates, group.CurveType, group.Calendar, group.Periods);
        double Rate(int p) => group.Rates[Math.Min(p, group.Rates.Length) - 1];
        Cell Item(double[] series, int p) => p <= series.Length ? series[p - 1] : Cell.Blank;
        string[] sources = [.. inputs.Origins.Where(each => each.Key != "rates").Select(each => $"{each.Key}: {each.Value}."), .. inputs.Claims is { } fit ? new[] { $"claim_pattern: chain ladder on {fit.File}." } : []];
        yield return new Table(
            "Patterns and rates",
            ["Period", Column.Text("Closing"), "Received", "Earned", "Paid, by development period", new("Units of the margin", NumberFormat.Fixed(4)), "Rate", new("Discount factor", NumberFormat.Fixed(6))],
            [.. periods.Select(p => new Row($"{p}", [
                $"{group.Calendar.Closing(p):O}", Item(group.ReceivedPattern, p), Item(group.EarnedPattern, p), Item(group.ClaimPattern, p), Item(group.Units(group.CsmUnits), p), Rate(p), curve[p]]))])
        { Format = Share, Footnote = sources.Length == 0 ? null : string.Join(' ', sources) };

        var years = inputs.Inflation?.OrderBy(year => year.Key).ToList();
        yield return new SideBySide([
            new LineChart("Discount rates", [.. periods.Select(p => $"{p}")], [new("Rate", [.. periods.Select(Rate)])]) { Format = Share, XTitle = "Period" },
            .. years is null ? [] : new[] { new BarChart("Inflation", [.. years.Select(year => $"{year.Key}")], [new("Inflation", [.. years.Select(year => year.Value)])]) { Format = NumberFormat.Percent(1) } },
        ]);
        foreach (var block in Calibration(inputs))
        {
            yield return block;
        }
    }

    private static string Words(UnitBasis basis) => basis switch { UnitBasis.Service => "the earned pattern", UnitBasis.Time => "the passage of time", _ => "the stated units" };

    private static IEnumerable<Block> Calibration(CalibratedTerms inputs)
    {
        if (inputs.Claims is { Calibration: { Fit: var fit, Mack: var mack } } claims)
        {
            var origins = fit.Triangle.Origins;
            double[] paid = [.. origins.Select((_, i) => fit.Triangle.Latest(i))];
            var excluded = string.Join(", ", fit.Options.Exclusions.Order().Select(ratio => $"{origins[ratio.Origin]}:{fit.Triangle.Ages[ratio.Step]}"));
            yield return new SideBySide([
                new Table($"Chain ladder on {claims.File}", ["Origin", "Paid", "Reserve", "Mack error"], [
                    .. origins.Select((origin, i) => Row.Of(origin, [paid[i], fit.Reserves[i], mack.Errors[i].StandardError])),
                    Row.Of("Total", [paid.Sum(), fit.TotalReserve, mack.TotalError.StandardError], RowStyle.Total),
                    .. claims.Unfiltered is { Risk: var all } ? new[] { Row.Of("With no ratio left out", [paid.Sum(), all.Mean, all.StandardDeviation], RowStyle.Aside) } : [],
                    .. claims.Split is var (incurred, remaining) ? new Row[] { new("of which incurred claims", ["", incurred]), new("of which remaining coverage", ["", remaining]) } : []])
                {
                    Format = NumberFormat.Fitting(paid, 5),
                    Footnote = $"Average: {Names.Of(fit.Options.Average)}{(fit.Options.Window is { } window ? $", latest {window} ratios" : "")}. Tail factor: {fit.TailFactor:0.####}. Ratios left out: {(excluded.Length > 0 ? excluded : "none")}.",
                },
                new BarChart("Payments by origin", origins, [new("Paid", paid), new("Reserve", fit.Reserves)]) { Stacked = true, Format = NumberFormat.Fitting(paid) },
            ]);
        }

        if (inputs.Claims?.ExchangeRates?.Dated.GroupBy(rate => rate.Currency).ToList() is [_, ..] currencies)
        {
            yield return new ScatterChart("Exchange rates of the payments", [.. currencies.Select(rates =>
                new Points(rates.Key.Length > 0 ? rates.Key : "Rate", [.. rates.Select(rate => rate.Year)], [.. rates.Select(rate => rate.Rate)]) { Joined = rates.Count() > 1 })])
            {
                Format = NumberFormat.Fixed(3),
                XFormat = NumberFormat.Fixed(1),
                XTitle = "Year",
            };
        }

        if (inputs.Risk is { Reserve: var reserve } risk)
        {
            var format = NumberFormat.Fitting([reserve.Mean], 5);
            yield return new Paragraph(
                $"The risk adjustment by {risk.Choice.Label} is {format.Write(risk.Amount)} on a reserve of {format.Write(reserve.Mean)} with a standard deviation of {format.Write(reserve.StandardDeviation)}. "
                + $"It corresponds to a confidence level of {NumberFormat.Percent(1).Write(risk.NormalLevel)} under a normal law and {NumberFormat.Percent(1).Write(risk.LognormalLevel)} under a lognormal one (paragraph 119).");
        }
    }
}
