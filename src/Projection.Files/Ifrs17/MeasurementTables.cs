using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Engine.Tabular;

namespace Projection.Files.Ifrs17;

/// <summary>A group of a file with its accounts, or with neither if it has faults.</summary>
internal sealed record MeasuredGroup(GroupEntry<MeasurementCase> Entry, GroupAccounts? Accounts);

/// <summary>The accounts of contract groups as tables.</summary>
internal static class MeasurementTables
{
    /// <summary>The lines of the statements. Those of reinsurance held are there only if the group has some.</summary>
    public static List<(string Name, double Value)> Statement(PeriodAccounts issued, PeriodAccounts? held)
    {
        List<(string, double)> lines =
        [
            ("insurance_revenue", issued.Revenue),
            ("insurance_service_expenses", issued.ServiceExpenses),
            ("insurance_finance_expenses", issued.FinanceExpenses),
            ("profit", issued.Profit - (held?.Profit ?? 0)),
            ("other_comprehensive_income", (held?.FinanceInOci ?? 0) - issued.FinanceInOci),
            ("net_cash", issued.NetCash - (held?.NetCash ?? 0)),
            ("csm_interest", issued[Movement.Finance].Csm),
            ("csm_release", 0 - issued[Movement.CsmRelease].Csm),
            ("losses_and_reversals", issued.Sum(Movement.NewContracts, Movement.LossesAndReversals).Total),
            ("csm", issued.Closing.Csm),
            ("loss_component", issued.Closing.LossComponent),
            ("risk_adjustment", issued.Closing.CoverRisk + issued.Closing.IncurredRisk),
            ("remaining_coverage", issued.Closing.RemainingCoverage),
            ("incurred_claims", issued.Closing.IncurredClaims),
            ("liability", issued.Closing.Total),
        ];
        lines.AddRange(
            held is null
                ? []
                :
                [
                    ("reinsurance_premium_allocation", held.Revenue),
                    ("reinsurance_recoveries", held.ServiceExpenses),
                    ("reinsurance_finance_income", held.FinanceExpenses),
                    ("reinsurance_csm", held.Closing.Csm),
                    ("loss_recovery_component", held.Closing.LossComponent),
                    ("reinsurance_asset", held.Closing.Total),
                ]
        );
        return lines;
    }

    public static ResultTable Statements(IReadOnlyList<MeasuredGroup> groups) =>
        Each(groups, new("group", "closing") { Across = "closing" }, (table, name, closing, _, issued, held) =>
            Statement(issued, held).ForEach(line => table.Add([name, closing], line.Name, line.Value))
        );

    /// <param name="byComponent">Paragraph 101, which only the general model has, in place of paragraph 100.</param>
    public static ResultTable Reconciliations(IReadOnlyList<MeasuredGroup> groups, bool byComponent) =>
        Each(groups, new("group", "contracts", "closing", "line"), (table, name, closing, model, issued, held) =>
        {
            foreach (var (side, period) in new[] { ("issued", issued), ("held", held) })
            {
                ReconciliationLine[] lines;
                if (period is null || (byComponent && model == MeasurementModel.Paa))
                {
                    lines = [];
                }
                else
                {
                    lines = byComponent ? Reconciliation.ByComponent(period) : Reconciliation.ByLiability(period);
                }

                foreach (
                    var (line, (column, amount)) in lines.SelectMany(
                        line =>
                            (byComponent ? Reconciliation.ComponentColumns : Reconciliation.LiabilityColumns).Zip(
                                line.Amounts
                            ),
                        (line, cell) => (line, cell)
                    )
                )
                {
                    table.Add([name, side, closing, line.Name], column, amount);
                }
            }
        });

    private static ResultTable Each(
        IReadOnlyList<MeasuredGroup> groups,
        ResultTable table,
        Action<ResultTable, string, string, MeasurementModel, PeriodAccounts, PeriodAccounts?> add
    )
    {
        foreach (var (entry, accounts) in groups)
        {
            if (entry.Value?.Group is not { } group || accounts is null)
            {
                EligibilityTables.Note(table, entry.Name, entry.Errors);
                continue;
            }

            foreach (var (k, period) in accounts.Issued.Index())
            {
                add(
                    table,
                    entry.Name,
                    $"{group.Terms.Calendar.Closing(period.Period):O}",
                    group.Policies.Model,
                    period,
                    accounts.Held?[k]
                );
            }
        }

        return table;
    }
}
