using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>The statements and reconciliations of contract groups.</summary>
internal static class MeasurementReport
{
    public const int MostDetailed = 25;

    private static readonly Dictionary<string, (string Issued, string Held)> Labels = new()
    {
        ["revenue"] = ("Insurance revenue", "Allocation of reinsurance premiums"),
        ["claims_incurred"] = ("Incurred claims and expenses", "Recoveries on incurred claims"),
        ["acquisition_amortisation"] = ("Amortisation of acquisition costs", ""),
        ["losses_and_reversals"] = ("Losses on onerous groups, and reversals", "Recovery of losses, and reversals"),
        ["risk_release"] = ("Risk adjustment for risk expired", "Risk adjustment for risk expired"),
        ["finance"] = ("Finance expenses", "Finance income"),
        ["premiums"] = ("Premiums received", "Premiums paid"),
        ["acquisition_costs_paid"] = ("Acquisition costs paid", ""),
        ["claims_paid"] = ("Claims and expenses paid", "Amounts received"),
        ["loss_component"] = ("Loss component", "Loss-recovery component"),
    };

    public static Document Of(string file, IReadOnlyList<MeasuredGroup> groups, IEnumerable<Fault> warnings)
    {
        var measured = groups.Where(group => group.Accounts is not null).ToList();
        Section Part(string title, Func<string[], GroupAccounts, MeasurementCase, NumberFormat, IEnumerable<Block>> blocks)
        {
            Panel[] panels = [.. measured.Take(MostDetailed).Select(group => new Panel(group.Entry.Name, [.. blocks(
                Array.ConvertAll(group.Accounts!.Issued, period => $"{group.Entry.Value!.Group.Terms.Calendar.Closing(period.Period):O}"),
                group.Accounts,
                group.Entry.Value!,
                NumberFormat.Fitting([group.Entry.Value!.Group.Terms.Premium]))]))];
            return new(title, panels is [var only] ? only.Blocks : [new Selector("Group", panels)]);
        }

        string[] notes =
        [
            .. measured.Count > MostDetailed ? new[] { $"This page shows the first {MostDetailed} of {measured.Count:N0} groups. The option --group chooses others." } : [],
            .. warnings.Take(200).Select(warning => $"{warning with { Where = warning.Where with { File = Path.GetFileName(warning.Where.File) } }}"),
        ];
        return new("Measurement of contract groups", [
            Part("Statements", (closings, accounts, input, format) => Statements(closings, accounts, input.Currency, format).Prepend(new Paragraph(Describe(input.Group)))),
            Part("Reconciliations", (closings, accounts, input, format) => [Reconciliations(closings, accounts, input.Group.Policies.Model == MeasurementModel.General, input.Currency, format)]),
            .. notes.Length == 0 ? [] : new Section[] { new("Warnings", [new Bullets(notes)]) }])
        {
            Subtitle = measured is [var one] ? $"IFRS 17 accounts of the group {one.Entry.Name}" : $"IFRS 17 accounts of {measured.Count:N0} groups",
            Facts = [new("Input", file)],
        };
    }

    public static IEnumerable<Block> Statements(string[] closings, GroupAccounts accounts, string? unit, NumberFormat format)
    {
        double[] Of(Func<PeriodAccounts, double> value) => [.. accounts.Issued.Select(value)];
        double[] Net(Func<PeriodAccounts, double> value) => [.. accounts.Issued.Select((period, k) => value(period) - (accounts.Held is { } held ? value(held[k]) : 0))];
        Row[] Held(string label, Func<PeriodAccounts, double> value, RowStyle style = RowStyle.Plain) => accounts.Held is { } held ? [Row.Of(label, held.Select(value), style)] : [];

        yield return new SideBySide([
            new BarChart("Liability", closings, [
                new("Remaining coverage, without the margin", Of(p => p.Closing.RemainingCoverage - p.Closing.Csm)), new("Margin", Of(p => p.Closing.Csm)), new("Incurred claims", Of(p => p.Closing.IncurredClaims))])
            { Stacked = true, Unit = unit, Format = format },
            new BarChart("Result", closings, [new("Service result", Net(p => p.Revenue - p.ServiceExpenses)), new("Finance", Net(p => -p.FinanceExpenses))])
            { Stacked = true, Lines = [new("Profit", Net(p => p.Profit))], Unit = unit, Format = format },
        ]);
        yield return new Table("Statements", ["", .. closings.Select(closing => (Column)closing)], [
            Row.Group("Profit or loss"),
            Row.Of("Insurance revenue", Of(p => p.Revenue)),
            Row.Of("Insurance service expenses", Of(p => -p.ServiceExpenses)),
            .. Held("Allocation of reinsurance premiums", p => -p.Revenue),
            .. Held("Amounts recovered from reinsurers", p => p.ServiceExpenses),
            Row.Of("Insurance service result", Net(p => p.Revenue - p.ServiceExpenses), RowStyle.Subtotal),
            Row.Of("Insurance finance expenses", Of(p => -p.FinanceExpenses)),
            .. Held("Reinsurance finance income", p => p.FinanceExpenses),
            Row.Of("Profit, before investment income and tax", Net(p => p.Profit), RowStyle.Total),
            Row.Of("Other comprehensive income", Net(p => -p.FinanceInOci)),
            Row.Of("Net cash", Net(p => p.NetCash), RowStyle.Aside),
            Row.Group("Financial position"),
            Row.Of("Liability for remaining coverage", Of(p => p.Closing.RemainingCoverage)),
            Row.Of("of which contractual service margin", Of(p => p.Closing.Csm), RowStyle.Aside),
            Row.Of("of which loss component", Of(p => p.Closing.LossComponent), RowStyle.Aside),
            Row.Of("Liability for incurred claims", Of(p => p.Closing.IncurredClaims)),
            Row.Of("Insurance contract liability", Of(p => p.Closing.Total), RowStyle.Total),
            .. Held("Reinsurance contract asset", p => p.Closing.Total, RowStyle.Total),
            .. Held("of which deferred net cost or gain", p => p.Closing.Csm, RowStyle.Aside),
            .. Held("of which loss-recovery component", p => p.Closing.LossComponent, RowStyle.Aside),
        ])
        { Unit = unit, Format = format };
    }

    public static Block Reconciliations(string[] closings, GroupAccounts accounts, bool byComponent, string? unit, NumberFormat format)
    {
        Table Lay(string title, string[] columns, ReconciliationLine[] lines, bool isHeld) => new(
            title,
            ["", .. columns.Select(column => (Column)Label(column, isHeld))],
            [.. lines.Where(line => Label(line.Name, isHeld).Length > 0).Select(line => Row.Of(Label(line.Name, isHeld), line.Amounts, line.IsBalance ? RowStyle.Total : RowStyle.Plain))])
        { Unit = unit, Format = format };

        IEnumerable<Block> Both(PeriodAccounts? period, string side, bool isHeld) => period is null ? [] :
        [
            Lay($"{side}: remaining coverage and incurred claims (paragraph 100)", Reconciliation.LiabilityColumns, Reconciliation.ByLiability(period), isHeld),
            .. byComponent ? new[] { Lay($"{side}: components (paragraph 101)", Reconciliation.ComponentColumns, Reconciliation.ByComponent(period), isHeld) } : [],
        ];

        return new Selector("Closing", [.. closings.Select((closing, k) => new Panel(
            closing, [.. Both(accounts.Issued[k], "Liability for contracts issued", false), .. Both(accounts.Held?[k], "Asset for reinsurance held", true)]))]);
    }

    private static string Label(string name, bool isHeld) => Labels.TryGetValue(name, out var label) ? (isHeld ? label.Held : label.Issued) : name switch
    {
        "remaining_coverage_excluding_loss" => "Remaining coverage, other",
        "incurred_claims_present_value" => "Incurred claims, present value",
        "incurred_claims_risk_adjustment" => "Incurred claims, risk adjustment",
        "past_service" => "Changes for past service",
        "new_contracts" => "Contracts initially recognised",
        "estimates_adjusting_csm" => "Changes in estimates that adjust the margin",
        "csm_release" => "Margin released",
        "experience" => "Experience adjustments",
        "csm" => "Contractual service margin",
        _ => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' '),
    };

    private static string Describe(StatedGroup group)
    {
        var (policies, last) = (group.Policies, group.Closings.Select(closing => closing.Date).DefaultIfEmpty().Max());
        return (policies.Model == MeasurementModel.General ? "General model. " : $"Premium allocation approach, {(policies.PaaAccretion ? "with" : "without")} interest on the liability. ")
            + (policies.ExpenseAcquisitionCosts ? "Acquisition costs are expensed when paid. " : "")
            + (policies.DiscountClaims ? "" : "Claims are not discounted. ")
            + (policies.OciOption ? "The effect of changes in rates goes to other comprehensive income. " : "All finance expenses go to profit or loss. ")
            + (last == 0 ? "Every period is as expected at inception." : $"Actual figures run to {group.Terms.Calendar.Closing(last):O}; later periods are as then expected.");
    }
}
