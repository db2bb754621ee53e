using Projection.Actuarial.Loans;
using Projection.Actuarial.Statistics;
using Projection.Engine.Loans;
using Projection.Web.Documents;

namespace Projection.Web.Reports.Loans;

/// <summary>The page of the <c>loans</c> command.</summary>
internal sealed class LoanReport(LoanAnalysis book, string unit)
{
    private static readonly NumberFormat Change = NumberFormat.Percent(2) with { ShowsPlus = true };

    private readonly LoanSection central = new(book, unit);

    /// <param name="sensitivities">Led by the central run, like the simplifications.</param>
    public Document Of(string scenario, Variant[] sensitivities, Variant[] simplifications, MonthlyFlows monthly, ClaimSimulation simulation, IEnumerable<string> warnings)
    {
        Section[] cautions = warnings.ToList() is [_, ..] texts ? [new("Warnings", [new Bullets(texts)])] : [];
        Section[] sections =
        [
            new("Value", central.Value()),
            new("Accounts", central.Accounts()),
            new("Capital", central.Capital()),
            new("Sensitivities", Sensitivities(sensitivities)),
            new("Simplifications", [Variants("One simplification changed at a time", simplifications), Claims(simplifications), Monthly(monthly)]),
            new("Simulated claims", Simulated(simulation, monthly)),
            new("Policies", central.Policies()),
            .. cautions,
        ];
        return new($"Loan insurance: {book.Path}", sections)
        {
            Subtitle = "Profitability and capital, policy by policy",
            Facts = [new("Valuation date", $"31 December {book.OpeningYear}"), new("Scenario", scenario), new("Rows in force", $"{book.Book.InForce.Length:N0}"), new("Amounts", unit)],
        };
    }

    private List<Block> Sensitivities(Variant[] variants) =>
    [
        Variants("Lasting changes in experience", variants) with { Footnote = "Tariffs and reserving tables stay as they are. The age shift moves every table and age limit." },
        new LineChart(
            "Technical result of the death cover, by mortality",
            central.ChartYears,
            [.. variants.Where((variant, i) => i == 0 || variant.Name.StartsWith("mortality", StringComparison.Ordinal))
                .Select((variant, i) => new Series(variant.Label, variant.DeathResults[..central.ChartYears.Length]) { Style = i == 0 ? SeriesStyle.Strong : SeriesStyle.Plain })])
        { Unit = unit, Format = central.Amounts },
    ];

    private Table Variants(string title, Variant[] variants)
    {
        static IEnumerable<LoanRow> Shown(Variant variant) =>
            LoanStatement.Indicators(variant.Indicators).Where(row => row.Name is "first_net_result" or "best_estimate" or "scr" or "combined_ratio" or "vif" or "vif_over_scr");
        return new(
            title,
            ["", .. Shown(variants[0]).Select(row => new Column(row.Label, central.FormatOf(row)))],
            [.. variants.Select((variant, i) => Row.Of(variant.Label, Shown(variant).Select(row => row.Values[0]), i == 0 ? RowStyle.Subtotal : RowStyle.Plain))])
        { Unit = unit };
    }

    private static Table Claims(Variant[] variants) => new(
        "Their effect on claims and reserves",
        ["", "Lifetime death claims", "Lifetime disability claims", "Disability reserve after a year"],
        [.. variants.Skip(1).Select(variant => Row.Of(
            variant.Label, [(variant.DeathClaims / variants[0].DeathClaims) - 1, (variant.DisabilityClaims / variants[0].DisabilityClaims) - 1, (variant.ClaimsReserve / variants[0].ClaimsReserve) - 1]))])
    { Format = Change };

    private Table Monthly(MonthlyFlows monthly) => new(
        "Lifetime gross flows on the yearly and on the monthly step",
        ["", "Yearly", "Monthly", new("Difference", Change)],
        [.. from cover in book.Covers
            from line in new[] { (Yearly: LoanLine.Premium, Monthly: MonthlyLine.Premium, Label: "premium"), (Yearly: LoanLine.Incurred, Monthly: MonthlyLine.Incurred, Label: "claims") }
            let yearly = book.InForce.Accounts.Series(cover, line.Yearly).Sum()
            let byMonth = Enumerable.Range(1, monthly.Months).Sum(month => monthly[cover, line.Monthly, month])
            select Row.Of($"{LoanStatement.Label(cover)} {line.Label}", [yearly, byMonth, (byMonth / yearly) - 1])])
    { Unit = unit, Format = central.Amounts, Footnote = "Undiscounted, without the claims open at the valuation date." };

    private List<Block> Simulated(ClaimSimulation simulation, MonthlyFlows monthly)
    {
        if (simulation.Years == 0)
        {
            return [new Paragraph("No policy has any cover left.")];
        }

        var years = Enumerable.Range(1, Math.Min(central.ChartYears.Length, simulation.Years)).ToList();
        var gross = years.ConvertAll(year => SimulatedDistribution.Of(simulation.Of(SimulatedLine.GrossClaims, year), [0.005, 0.995]));
        Table Of(string title, int? year) => new(title, ["", "Mean", "Standard deviation", "99.5% quantile"], [.. Enum.GetValues<SimulatedLine>().Select(line =>
            SimulatedDistribution.Of(simulation.Of(line, year), [0.995]) is var d ? Row.Of(LoanStatement.Label(line), [d.Mean, d.StandardDeviation, d.Quantiles[0]]) : null!)])
        { Unit = unit, Format = central.Amounts };
        return
        [
            new Paragraph($"{simulation.Paths:N0} paths of independent lives, by year of occurrence and undiscounted. The rates themselves are taken as certain."),
            new SideBySide(
            [
                new LineChart(
                    "Gross claims",
                    central.Years(1, years.Count),
                    [
                        new("Mean of the paths", gross.ConvertAll(d => d.Mean)) { Style = SeriesStyle.Strong },
                        new("Expected, monthly step", years.ConvertAll(year => LoanLines.Covers.Sum(cover => monthly.InYear(cover, MonthlyLine.Incurred, year)))) { Style = SeriesStyle.Dashed },
                    ]) { Bands = [new("0.5% to 99.5%", gross.ConvertAll(d => d.Quantiles[0]), gross.ConvertAll(d => d.Quantiles[1]))], Unit = unit, Format = central.Amounts, FromZero = true },
                Histogram.Of($"Net claims of {book.OpeningYear + 1}", simulation.Of(SimulatedLine.NetClaims, 1), 30) with { Unit = unit, Format = central.Amounts },
                Of($"Claims of {book.OpeningYear + 1}", 1),
                Of("Claims of the whole run-off", null),
            ]),
        ];
    }
}
