using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <summary>The page of a single calculation of the standard formula.</summary>
internal sealed class ScrReport(ScrStatement statement)
{
    private readonly NumberFormat amounts = NumberFormat.Fitting([statement.Bscr, statement.Scr]);
    private readonly string? unit = statement.Position.UnitName;

    public static Document Build(ScrStatement statement, string input, IEnumerable<string> warnings)
    {
        var report = new ScrReport(statement);
        var position = statement.Position;
        Section[] sections =
        [
            new(
                T("Summary"),
                [report.Headlines(), .. warnings.Select(text => new Note(text, Tone.Warning)), report.Bridge()]
            ),
            new(T("Modules"), [.. report.Modules()]),
            new(T("Underwriting detail"), [.. report.Underwriting()]),
            new(T("Minimum capital and own funds"), [.. report.Capital()]),
            new(
                T("Parameters that differ from the rules"),
                position.Rules.Overrides.Count == 0
                    ? []
                    : [new Bullets([.. position.Rules.Overrides.Select(pair => $"{pair.Key} = {pair.Value}")])]
            ),
        ];
        (string Label, string? Value)[] facts =
        [
            (T("Input"), input),
            (T("Valuation date"), position.ValuationDate?.ToString("O")),
            (T("Rules"), position.Rules.Name),
            (T("Unit"), position.UnitName),
        ];
        return new(T("Solvency capital requirement"), [.. sections.Where(section => section.Blocks.Count > 0)])
        {
            Subtitle = position.Name,
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Fact(fact.Label, fact.Value!))],
        };
    }

    private string MinimumName => statement.MinimumConsolidatedScr is null ? "MCR" : T("Minimum consolidated SCR");

    private static string Label(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    private static IEnumerable<Row> Rows(ChargeLine charge, int depth = 0) =>
        [
            new(T(charge.Label, "scr"), [charge.Value, charge.IsEntered ? T("entered") : ""])
            {
                Indent = depth,
                Style = depth == 0 && charge.Parts.Count > 0 ? RowStyle.Subtotal : RowStyle.Plain,
            },
            .. charge.Parts.SelectMany(part => Rows(part, depth + 1)),
        ];

    private static TreeNode Box(ChargeLine charge, int depth) =>
        new(
            T(charge.Label, "scr"),
            charge.Value,
            depth == 0 ? [] : [.. charge.Parts.Select(part => Box(part, depth - 1))]
        )
        {
            Mark = charge.IsEntered ? T("entered") : null,
        };

    private KeyFigures Headlines()
    {
        static KeyFigure? Ratio(string label, double? ratio) =>
            ratio is { } value
                ? new(label, NumberFormat.Percent().Write(value), null, value < 1 ? Tone.Critical : Tone.Neutral)
                : null;
        KeyFigure? Amount(string label, double? amount) =>
            amount is { } value ? new(label, amounts.Write(value), unit) : null;

        KeyFigure?[] figures =
        [
            Ratio(T("SCR coverage"), statement.Coverage),
            Amount("SCR", statement.Scr),
            Amount(T("Eligible own funds"), statement.EligibleForScr?.Total),
            Amount(MinimumName, statement.Minimum),
            Ratio(T($"{MinimumName} coverage"), statement.MinimumCoverage),
        ];
        return new([.. figures.OfType<KeyFigure>()]);
    }

    /// <summary>What lifts a group's SCR to its minimum; zero otherwise.</summary>
    private double RiseToMinimum() =>
        statement.Scr
        - Scr.Total(
            statement.Bscr,
            statement.Operational.Value,
            statement.LacTechnicalProvisions.Value,
            statement.LacDeferredTaxes.Value,
            statement.Position.CapitalAddOn
        );

    private Waterfall Bridge()
    {
        WaterfallStep[] steps =
        [
            .. statement.Modules.Select(module => new WaterfallStep(T(module.Label, "scr"), module.Value)),
            new(T("Diversification"), statement.Diversification),
            new(T("Intangibles"), statement.Intangible.Value),
            new("BSCR", statement.Bscr, IsTotal: true),
            new(T("Operational"), statement.Operational.Value),
            new(T("Provisions"), statement.LacTechnicalProvisions.Value),
            new(T("Deferred taxes"), statement.LacDeferredTaxes.Value),
            new(T("Add-on"), statement.Position.CapitalAddOn),
            new(T("Group minimum"), RiseToMinimum()),
            new("SCR", statement.Scr, IsTotal: true),
        ];
        return new(T("From the modules to the SCR"), [.. steps.Where(step => step.IsTotal || step.Value != 0)])
        {
            Unit = unit,
            Format = amounts,
        };
    }

    private IEnumerable<Block> Modules()
    {
        var modules = statement.Modules.Append(statement.Intangible).Where(module => module.Value != 0);
        yield return new Tree(
            T("Basic SCR"),
            new("BSCR", statement.Bscr, [.. modules.Select(module => Box(module, 1))])
        )
        {
            Unit = unit,
            Format = amounts,
        };
        yield return Figures(
            T("Every charge"),
            [T("Risk"), T("Charge"), Column.Text(T("Source"))],
            [
                .. statement.Modules.SelectMany(module => Rows(module)),
                Row.Of(T("Diversification between modules"), [statement.Diversification]),
                .. Rows(statement.Intangible),
                Row.Of("BSCR", [statement.Bscr], RowStyle.Total),
                .. Rows(statement.Operational),
                .. Rows(statement.LacTechnicalProvisions),
                .. Rows(statement.LacDeferredTaxes),
                Row.Of(T("Capital add-on"), [statement.Position.CapitalAddOn]),
                .. RiseToMinimum() > 0
                    ? [Row.Of(T("Rise to the group minimum"), [RiseToMinimum()])]
                    : Array.Empty<Row>(),
                Row.Of("SCR", [statement.Scr], RowStyle.Total),
            ]
        ) with
        {
            Footnote = statement.InterestDirection is { } direction
                ? T(
                    $"Market risk uses the matrix of the scenario in which rates go {(direction == InterestDirection.Up ? T("up") : T("down"))}."
                )
                : null,
        };
        if (statement.TaxAbsorption is { } tax)
        {
            yield return Figures(
                T("Loss absorption by deferred taxes"),
                [T("Justified by"), T("Amount")],
                [
                    Row.Of(T("Deferred tax liabilities"), [tax.ByLiabilities]),
                    Row.Of(T("Carry-back"), [tax.ByCarryBack]),
                    Row.Of(T("Future profit"), [tax.ByFutureProfit]),
                    Row.Of(T("Adjustment"), [tax.Adjustment], RowStyle.Total),
                    Row.Of(T("Maximum"), [tax.Maximum], RowStyle.Aside),
                ]
            );
        }
    }

    private IEnumerable<Block> Underwriting()
    {
        if (statement.Lines.Count > 0)
        {
            yield return Figures(
                T("Premium and reserve risk"),
                [
                    T("Line of business"),
                    T("Premium volume"),
                    T("Reserve volume"),
                    T("Diversified volume"),
                    new(T("Sigma"), NumberFormat.Percent(1)),
                    T("Euler share of the charge"),
                ],
                [
                    .. statement.Lines.Select(line =>
                        Row.Of(
                            Label(Term(line.Line)),
                            [
                                line.Risk.PremiumVolume,
                                line.Risk.ReserveVolume,
                                line.Risk.Volume,
                                line.Risk.Sigma,
                                (line.Risk.PremiumVolume * line.Risk.PremiumGradient)
                                    + (line.Risk.ReserveVolume * line.Risk.ReserveGradient),
                            ]
                        )
                    ),
                ]
            );
        }

        var perils = Enum.GetValues<Peril>()
            .Select(peril => (Name: Label(Term(peril)), Charge: statement.Catastrophe[peril]))
            .Where(peril => peril.Charge.Gross > 0)
            .ToList();
        if (perils.Count > 0)
        {
            Series[] series =
            [
                new(T("Gross"), [.. perils.Select(peril => peril.Charge.Gross)]),
                new(T("Net of reinsurance"), [.. perils.Select(peril => peril.Charge.Net)]),
            ];
            yield return new BarChart(
                T("Catastrophe scenarios, from the exposures"),
                [.. perils.Select(peril => peril.Name)],
                series
            )
            {
                Horizontal = true,
                Unit = unit,
                Format = amounts,
            };
        }
    }

    private IEnumerable<Block> Capital()
    {
        if (statement.Mcr is { Total: var total })
        {
            McrResult[] all = statement.NotionalMcr is var (nonLife, life) ? [total, nonLife, life] : [total];
            Row Step(string label, Func<McrResult, double> value, RowStyle style = RowStyle.Plain) =>
                Row.Of(label, all.Select(value), style);
            Column[] columns = [T("Step"), T("Undertaking"), T("Notional non-life"), T("Notional life")];
            yield return Figures(
                T("Minimum capital requirement"),
                columns[..(all.Length + 1)],
                [
                    Step(T("Linear MCR"), mcr => mcr.Linear),
                    Step("SCR", mcr => mcr.Scr),
                    Step(T("Cap"), mcr => mcr.Cap),
                    Step(T("Floor"), mcr => mcr.Floor),
                    Step(T("Combined MCR"), mcr => mcr.Combined),
                    Step(T("Absolute floor"), mcr => mcr.AbsoluteFloor),
                    Step("MCR", mcr => mcr.Mcr, RowStyle.Total),
                ]
            );
        }

        if (statement.Position.OwnFunds is { } available)
        {
            OwnFundTiers[] all =
            [
                .. new[] { available, statement.EligibleForScr, statement.EligibleForMinimum }.OfType<OwnFundTiers>(),
            ];
            Row Tier(string label, Func<OwnFundTiers, double> value, RowStyle style = RowStyle.Plain) =>
                Row.Of(label, all.Select(value), style);
            yield return Figures(
                T("Own funds"),
                [
                    T("Tier"),
                    .. new[] { T("Available"), T("Eligible: SCR"), T($"Eligible: {MinimumName}") }.Take(all.Length),
                ],
                [
                    Tier(T("Tier 1, unrestricted"), funds => funds.Tier1Unrestricted),
                    Tier(T("Tier 1, restricted"), funds => funds.Tier1Restricted),
                    Tier(T("Tier 2"), funds => funds.Tier2Basic + funds.Tier2Ancillary),
                    Tier(T("Tier 3"), funds => funds.Tier3 + funds.Tier3Ancillary),
                    Tier(T("Total"), funds => funds.Total, RowStyle.Total),
                ]
            );
        }
    }

    private Table Figures(string title, Column[] columns, Row[] rows) =>
        new(title, columns, rows) { Unit = unit, Format = amounts };
}
