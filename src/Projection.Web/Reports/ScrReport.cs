using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Modeling.Faults;
using Projection.Web.Documents;

namespace Projection.Web.Reports;

/// <summary>The page of a single calculation of the standard formula.</summary>
internal sealed class ScrReport(Statement statement)
{
    private readonly NumberFormat amounts = NumberFormat.Fitting([statement.Bscr, statement.Scr]);
    private readonly string? unit = statement.Position.UnitName;

    public static Document Of(Statement statement, string input, IEnumerable<string> warnings)
    {
        var (report, position) = (new ScrReport(statement), statement.Position);
        Section[] sections =
        [
            new("Summary", [report.Headlines(), .. warnings.Select(text => new Note(text, Tone.Warning)), report.Bridge()]),
            new("Modules", [.. report.Modules()]),
            new("Underwriting detail", [.. report.Underwriting()]),
            new("Minimum capital and own funds", [.. report.Capital()]),
            new("Parameters that differ from the rules", position.Rules.Overrides.Count == 0 ? [] : [new Bullets([.. position.Rules.Overrides.Select(pair => $"{pair.Key} = {pair.Value}")])]),
        ];
        (string Label, string? Value)[] facts = [("Input", input), ("Valuation date", position.ValuationDate?.ToString("O")), ("Rules", position.Rules.Name), ("Unit", position.UnitName)];
        return new("Solvency capital requirement", [.. sections.Where(section => section.Blocks.Count > 0)])
        {
            Subtitle = position.Name,
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Fact(fact.Label, fact.Value!))],
        };
    }

    private string MinimumName => statement.MinimumConsolidatedScr is null ? "MCR" : "Minimum consolidated SCR";

    private static string Label(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');

    private static IEnumerable<Row> Rows(Charge charge, int depth = 0) =>
    [
        new(charge.Label, [charge.Value, charge.IsEntered ? "entered" : ""]) { Indent = depth, Style = depth == 0 && charge.Parts.Count > 0 ? RowStyle.Subtotal : RowStyle.Plain },
        .. charge.Parts.SelectMany(part => Rows(part, depth + 1)),
    ];

    private static TreeNode Box(Charge charge, int depth) =>
        new(charge.Label, charge.Value, depth == 0 ? [] : [.. charge.Parts.Select(part => Box(part, depth - 1))]) { Mark = charge.IsEntered ? "entered" : null };

    private KeyFigures Headlines()
    {
        static KeyFigure? Ratio(string label, double? ratio) =>
            ratio is { } value ? new(label, NumberFormat.Percent().Write(value), null, value < 1 ? Tone.Critical : Tone.Neutral) : null;
        KeyFigure? Amount(string label, double? amount) => amount is { } value ? new(label, amounts.Write(value), unit) : null;

        KeyFigure?[] figures =
        [
            Ratio("SCR coverage", statement.Coverage), Amount("SCR", statement.Scr), Amount("Eligible own funds", statement.EligibleForScr?.Total),
            Amount(MinimumName, statement.Minimum), Ratio($"{MinimumName} coverage", statement.MinimumCoverage),
        ];
        return new([.. figures.OfType<KeyFigure>()]);
    }

    /// <summary>What lifts a group's SCR to its minimum; zero otherwise.</summary>
    private double RiseToMinimum() => statement.Scr - Scr.Total(
        statement.Bscr, statement.Operational.Value, statement.LacTechnicalProvisions.Value, statement.LacDeferredTaxes.Value, statement.Position.CapitalAddOn);

    private Waterfall Bridge()
    {
        WaterfallStep[] steps =
        [
            .. statement.Modules.Select(module => new WaterfallStep(module.Label, module.Value)),
            new("Diversification", statement.Diversification), new("Intangibles", statement.Intangible.Value), new("BSCR", statement.Bscr, IsTotal: true),
            new("Operational", statement.Operational.Value), new("Provisions", statement.LacTechnicalProvisions.Value), new("Deferred taxes", statement.LacDeferredTaxes.Value),
            new("Add-on", statement.Position.CapitalAddOn), new("Group minimum", RiseToMinimum()), new("SCR", statement.Scr, IsTotal: true),
        ];
        return new("From the modules to the SCR", [.. steps.Where(step => step.IsTotal || step.Value != 0)]) { Unit = unit, Format = amounts };
    }

    private IEnumerable<Block> Modules()
    {
        var modules = statement.Modules.Append(statement.Intangible).Where(module => module.Value != 0);
        yield return new Tree("Basic SCR", new("BSCR", statement.Bscr, [.. modules.Select(module => Box(module, 1))])) { Unit = unit, Format = amounts };
        yield return Figures(
            "Every charge",
            ["Risk", "Charge", Column.Text("Source")],
            [
                .. statement.Modules.SelectMany(module => Rows(module)), Row.Of("Diversification between modules", [statement.Diversification]), .. Rows(statement.Intangible),
                Row.Of("BSCR", [statement.Bscr], RowStyle.Total), .. Rows(statement.Operational), .. Rows(statement.LacTechnicalProvisions), .. Rows(statement.LacDeferredTaxes),
                Row.Of("Capital add-on", [statement.Position.CapitalAddOn]), .. RiseToMinimum() > 0 ? [Row.Of("Rise to the group minimum", [RiseToMinimum()])] : Array.Empty<Row>(),
                Row.Of("SCR", [statement.Scr], RowStyle.Total),
            ]) with
        {
            Footnote = statement.InterestDirection is { } direction ? $"Market risk uses the matrix of the scenario in which rates go {(direction == InterestDirection.Up ? "up" : "down")}." : null,
        };
        if (statement.TaxAbsorption is { } tax)
        {
            yield return Figures("Loss absorption by deferred taxes", ["Justified by", "Amount"],
            [
                Row.Of("Deferred tax liabilities", [tax.ByLiabilities]), Row.Of("Carry-back", [tax.ByCarryBack]), Row.Of("Future profit", [tax.ByFutureProfit]),
                Row.Of("Adjustment", [tax.Adjustment], RowStyle.Total), Row.Of("Maximum", [tax.Maximum], RowStyle.Aside),
            ]);
        }
    }

    private IEnumerable<Block> Underwriting()
    {
        if (statement.Lines.Count > 0)
        {
            yield return Figures(
                "Premium and reserve risk",
                ["Line", "Premium volume", "Reserve volume", "Diversified volume", new("Sigma", NumberFormat.Percent(1)), "Euler share of the charge"],
                [.. statement.Lines.Select(line => Row.Of(Label(Names.Of(line.Line)),
                [
                    line.Risk.PremiumVolume, line.Risk.ReserveVolume, line.Risk.Volume, line.Risk.Sigma,
                    (line.Risk.PremiumVolume * line.Risk.PremiumGradient) + (line.Risk.ReserveVolume * line.Risk.ReserveGradient),
                ]))]);
        }

        var perils = Enum.GetValues<Peril>().Select(peril => (Name: Label(Names.Of(peril)), Charge: statement.Catastrophe[peril])).Where(peril => peril.Charge.Gross > 0).ToList();
        if (perils.Count > 0)
        {
            Series[] series = [new("Gross", [.. perils.Select(peril => peril.Charge.Gross)]), new("Net of reinsurance", [.. perils.Select(peril => peril.Charge.Net)])];
            yield return new BarChart("Catastrophe scenarios, from the exposures", [.. perils.Select(peril => peril.Name)], series) { Horizontal = true, Unit = unit, Format = amounts };
        }
    }

    private IEnumerable<Block> Capital()
    {
        if (statement.Mcr is { Total: var total })
        {
            McrResult[] all = statement.NotionalMcr is var (nonLife, life) ? [total, nonLife, life] : [total];
            Row Step(string label, Func<McrResult, double> value, RowStyle style = RowStyle.Plain) => Row.Of(label, all.Select(value), style);
            Column[] columns = ["Step", "Undertaking", "Notional non-life", "Notional life"];
            yield return Figures("Minimum capital requirement", columns[..(all.Length + 1)],
            [
                Step("Linear MCR", mcr => mcr.Linear), Step("SCR", mcr => mcr.Scr), Step("Cap", mcr => mcr.Cap), Step("Floor", mcr => mcr.Floor),
                Step("Combined MCR", mcr => mcr.Combined), Step("Absolute floor", mcr => mcr.AbsoluteFloor), Step("MCR", mcr => mcr.Mcr, RowStyle.Total),
            ]);
        }

        if (statement.Position.OwnFunds is { } available)
        {
            OwnFundTiers[] all = [.. new[] { available, statement.EligibleForScr, statement.EligibleForMinimum }.OfType<OwnFundTiers>()];
            Row Tier(string label, Func<OwnFundTiers, double> value, RowStyle style = RowStyle.Plain) => Row.Of(label, all.Select(value), style);
            yield return Figures("Own funds", ["Tier", .. new[] { "Available", "Eligible: SCR", $"Eligible: {MinimumName}" }.Take(all.Length)],
            [
                Tier("Tier 1, unrestricted", funds => funds.Tier1Unrestricted), Tier("Tier 1, restricted", funds => funds.Tier1Restricted),
                Tier("Tier 2", funds => funds.Tier2Basic + funds.Tier2Ancillary), Tier("Tier 3", funds => funds.Tier3 + funds.Tier3Ancillary),
                Tier("Total", funds => funds.Total, RowStyle.Total),
            ]);
        }
    }

    private Table Figures(string title, Column[] columns, Row[] rows) => new(title, columns, rows) { Unit = unit, Format = amounts };
}
