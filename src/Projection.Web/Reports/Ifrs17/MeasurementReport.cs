using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Files.Ifrs17;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Ifrs17;

/// <summary>The statements and reconciliations of contract groups.</summary>
internal static class MeasurementReport
{
    public const int MostDetailed = 25;

    private static Dictionary<string, (string Issued, string Held)> Labels =>
        new()
        {
            ["revenue"] = (T("Insurance revenue"), T("Allocation of reinsurance premiums")),
            ["claims_incurred"] = (T("Incurred claims and expenses"), T("Recoveries on incurred claims")),
            ["acquisition_amortisation"] = (T("Amortisation of acquisition costs"), ""),
            ["losses_and_reversals"] = (
                T("Losses on onerous groups, and reversals"),
                T("Recovery of losses, and reversals")
            ),
            ["risk_release"] = (T("Risk adjustment for risk expired"), T("Risk adjustment for risk expired")),
            ["finance"] = (T("Finance expenses"), T("Finance income")),
            ["premiums"] = (T("Premiums received"), T("Premiums paid")),
            ["acquisition_costs_paid"] = (T("Acquisition costs paid"), ""),
            ["claims_paid"] = (T("Claims and expenses paid"), T("Amounts received")),
            ["loss_component"] = (T("Loss component"), T("Loss-recovery component")),
        };

    public static Document Build(string file, IReadOnlyList<MeasuredGroup> groups, IEnumerable<Fault> warnings)
    {
        var measured = groups.Where(group => group.Accounts is not null).ToList();
        Section Part(
            string title,
            Func<string[], GroupAccounts, MeasurementCase, NumberFormat, IEnumerable<Block>> blocks
        )
        {
            Panel[] panels =
            [
                .. measured
                    .Take(MostDetailed)
                    .Select(group => new Panel(
                        group.Entry.Name,
                        [
                            .. blocks(
                                Array.ConvertAll(group.Accounts!.Issued, period =>
                                    $"{group.Entry.Value!.Group.Terms.Calendar.Closing(period.Period):O}"
                                ),
                                group.Accounts,
                                group.Entry.Value!,
                                NumberFormat.Fitting([group.Entry.Value!.Group.Terms.Premium])
                            ),
                        ]
                    )),
            ];
            return new(title, panels is [var only] ? only.Blocks : [new Selector(T("Group"), panels)]);
        }

        string[] notes =
        [
            .. measured.Count > MostDetailed
                ? new[]
                {
                    T(
                        $"This page shows the first {MostDetailed} of {measured.Count:N0} groups. The option --group chooses others."
                    ),
                }
                : [],
            .. warnings
                .Take(200)
                .Select(warning =>
                    $"{warning with { Where = warning.Where with { File = Path.GetFileName(warning.Where.File) } }}"
                ),
        ];
        return new(
            T("Measurement of contract groups"),
            [
                Part(T("Statements"), (closings, accounts, input, format) =>
                    Statements(closings, accounts, input.Currency, format).Prepend(new Paragraph(Describe(input.Group)))
                ),
                Part(T("Reconciliations"), (closings, accounts, input, format) =>
                    [
                        Reconciliations(
                            closings,
                            accounts,
                            input.Group.Policies.Model == MeasurementModel.General,
                            input.Currency,
                            format
                        ),
                    ]
                ),
                .. notes.Length == 0 ? [] : new Section[] { new(T("Warnings"), [new Bullets(notes)]) },
            ]
        )
        {
            Subtitle = measured is [var one]
                ? T($"IFRS 17 accounts of the group {one.Entry.Name}")
                : T($"IFRS 17 accounts of {measured.Count:N0} groups"),
            Facts = [new(T("Input"), file)],
        };
    }

    public static IEnumerable<Block> Statements(
        string[] closings,
        GroupAccounts accounts,
        string? unit,
        NumberFormat format
    )
    {
        double[] Build(Func<PeriodAccounts, double> value) => [.. accounts.Issued.Select(value)];
        double[] Net(Func<PeriodAccounts, double> value) =>
            [
                .. accounts.Issued.Select(
                    (period, k) => value(period) - (accounts.Held is { } held ? value(held[k]) : 0)
                ),
            ];
        Row[] Held(string label, Func<PeriodAccounts, double> value, RowStyle style = RowStyle.Plain) =>
            accounts.Held is { } held ? [Row.Of(label, held.Select(value), style)] : [];

        yield return new SideBySide([
            new BarChart(
                T("Liability"),
                closings,
                [
                    new(
                        T("Remaining coverage, without the margin"),
                        Build(p => p.Closing.RemainingCoverage - p.Closing.Csm)
                    ),
                    new(T("Margin"), Build(p => p.Closing.Csm)),
                    new(T("Incurred claims"), Build(p => p.Closing.IncurredClaims)),
                ]
            )
            {
                Stacked = true,
                Unit = unit,
                Format = format,
            },
            new BarChart(
                T("Result"),
                closings,
                [
                    new(T("Service result"), Net(p => p.Revenue - p.ServiceExpenses)),
                    new(T("Finance"), Net(p => -p.FinanceExpenses)),
                ]
            )
            {
                Stacked = true,
                Lines = [new(T("Profit"), Net(p => p.Profit))],
                Unit = unit,
                Format = format,
            },
        ]);
        yield return new Table(
            T("Statements"),
            ["", .. closings.Select(closing => (Column)closing)],
            [
                Row.Group(T("Profit or loss")),
                Row.Of(T("Insurance revenue"), Build(p => p.Revenue)),
                Row.Of(T("Insurance service expenses"), Build(p => -p.ServiceExpenses)),
                .. Held(T("Allocation of reinsurance premiums"), p => -p.Revenue),
                .. Held(T("Amounts recovered from reinsurers"), p => p.ServiceExpenses),
                Row.Of(T("Insurance service result"), Net(p => p.Revenue - p.ServiceExpenses), RowStyle.Subtotal),
                Row.Of(T("Insurance finance expenses"), Build(p => -p.FinanceExpenses)),
                .. Held(T("Reinsurance finance income"), p => p.FinanceExpenses),
                Row.Of(T("Profit, before investment income and tax"), Net(p => p.Profit), RowStyle.Total),
                Row.Of(T("Other comprehensive income"), Net(p => -p.FinanceInOci)),
                Row.Of(T("Net cash"), Net(p => p.NetCash), RowStyle.Aside),
                Row.Group(T("Financial position")),
                Row.Of(T("Liability for remaining coverage"), Build(p => p.Closing.RemainingCoverage)),
                Row.Of(T("of which contractual service margin"), Build(p => p.Closing.Csm), RowStyle.Aside),
                Row.Of(T("of which loss component"), Build(p => p.Closing.LossComponent), RowStyle.Aside),
                Row.Of(T("Liability for incurred claims"), Build(p => p.Closing.IncurredClaims)),
                Row.Of(T("Insurance contract liability"), Build(p => p.Closing.Total), RowStyle.Total),
                .. Held(T("Reinsurance contract asset"), p => p.Closing.Total, RowStyle.Total),
                .. Held(T("of which deferred net cost or gain"), p => p.Closing.Csm, RowStyle.Aside),
                .. Held(T("of which loss-recovery component"), p => p.Closing.LossComponent, RowStyle.Aside),
            ]
        )
        {
            Unit = unit,
            Format = format,
        };
    }

    public static Block Reconciliations(
        string[] closings,
        GroupAccounts accounts,
        bool byComponent,
        string? unit,
        NumberFormat format
    )
    {
        Table Lay(string title, string[] columns, ReconciliationLine[] lines, bool isHeld) =>
            new(
                title,
                ["", .. columns.Select(column => (Column)Label(column, isHeld))],
                [
                    .. lines
                        .Where(line => Label(line.Name, isHeld).Length > 0)
                        .Select(line =>
                            Row.Of(
                                Label(line.Name, isHeld),
                                line.Amounts,
                                line.IsBalance ? RowStyle.Total : RowStyle.Plain
                            )
                        ),
                ]
            )
            {
                Unit = unit,
                Format = format,
            };

        IEnumerable<Block> Both(PeriodAccounts? period, string side, bool isHeld) =>
            period is null
                ? []
                :
                [
                    Lay(
                        T($"{side}: remaining coverage and incurred claims (paragraph 100)"),
                        Reconciliation.LiabilityColumns,
                        Reconciliation.ByLiability(period),
                        isHeld
                    ),
                    .. byComponent
                        ? new[]
                        {
                            Lay(
                                T($"{side}: components (paragraph 101)"),
                                Reconciliation.ComponentColumns,
                                Reconciliation.ByComponent(period),
                                isHeld
                            ),
                        }
                        : [],
                ];

        return new Selector(
            T("Closing"),
            [
                .. closings.Select(
                    (closing, k) =>
                        new Panel(
                            closing,
                            [
                                .. Both(accounts.Issued[k], T("Liability for contracts issued"), false),
                                .. Both(accounts.Held?[k], T("Asset for reinsurance held"), true),
                            ]
                        )
                ),
            ]
        );
    }

    private static string Label(string name, bool isHeld)
    {
        if (Labels.TryGetValue(name, out var label))
        {
            return isHeld ? label.Held : label.Issued;
        }

        return name switch
        {
            "remaining_coverage_excluding_loss" => T("Remaining coverage, other"),
            "incurred_claims_present_value" => T("Incurred claims, present value"),
            "incurred_claims_risk_adjustment" => T("Incurred claims, risk adjustment"),
            "past_service" => T("Changes for past service"),
            "new_contracts" => T("Contracts initially recognised"),
            "estimates_adjusting_csm" => T("Changes in estimates that adjust the margin"),
            "csm_release" => T("Margin released"),
            "experience" => T("Experience adjustments"),
            "csm" => T("Contractual service margin"),
            _ => Plan.Words.Title(Term(name)),
        };
    }

    private static string Describe(StatedGroup group)
    {
        var policies = group.Policies;
        var last = group.Closings.Select(closing => closing.Date).DefaultIfEmpty().Max();
        return (
                policies.Model == MeasurementModel.General
                    ? T("General model. ")
                    : T(
                        $"Premium allocation approach, {(policies.PaaAccretion ? T("with") : T("without"))} interest on the liability. "
                    )
            )
            + (policies.ExpenseAcquisitionCosts ? T("Acquisition costs are expensed when paid. ") : "")
            + (policies.DiscountClaims ? "" : T("Claims are not discounted. "))
            + (
                policies.OciOption
                    ? T("The effect of changes in rates goes to other comprehensive income. ")
                    : T("All finance expenses go to profit or loss. ")
            )
            + (
                last == 0
                    ? T("Every period is as expected at inception.")
                    : T(
                        $"Actual figures run to {group.Terms.Calendar.Closing(last):O}; later periods are as then expected."
                    )
            );
    }
}
