namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>A line of a reconciliation, with an amount for each of its columns and then their total.</summary>
internal sealed record ReconciliationLine(string Name, double[] Amounts, bool IsBalance = false);

/// <summary>The reconciliations of IFRS 17.100 and 101, with the lines of paragraphs 103 to 105.</summary>
internal static class Reconciliation
{
    public static string[] LiabilityColumns { get; } =
    [
        "remaining_coverage_excluding_loss",
        "loss_component",
        "incurred_claims_present_value",
        "incurred_claims_risk_adjustment",
        "total",
    ];

    public static string[] ComponentColumns { get; } = ["present_value", "risk_adjustment", "csm", "total"];

    /// <summary>Paragraph 100: remaining coverage, its loss component, and incurred claims.</summary>
    public static ReconciliationLine[] ByLiability(PeriodAccounts period) =>
        Lines(
            period,
            balance =>
                [
                    balance.RemainingCoverage - balance.LossComponent,
                    balance.LossComponent,
                    balance.IncurredFlows,
                    balance.IncurredRisk,
                    balance.Total,
                ],
            ("revenue", period.Sum(Movement.ExpectedClaims, Movement.PremiumAllocation)),
            ("claims_incurred", period.Sum(Movement.ClaimsIncurred, Movement.LossRelease)),
            ("acquisition_amortisation", period[Movement.AcquisitionAmortisation]),
            ("past_service", period[Movement.PastService]),
            ("losses_and_reversals", period.Sum(Movement.NewContracts, Movement.LossesAndReversals)),
            ("investment_components", period[Movement.InvestmentComponents])
        );

    /// <summary>Paragraph 101, for the general model: present value, risk adjustment and margin.</summary>
    public static ReconciliationLine[] ByComponent(PeriodAccounts period) =>
        Lines(
            period,
            balance =>
                [
                    balance.CoverFlows + balance.IncurredFlows,
                    balance.CoverRisk + balance.IncurredRisk,
                    balance.Csm,
                    balance.Total,
                ],
            ("new_contracts", period[Movement.NewContracts]),
            ("estimates_adjusting_csm", period[Movement.EstimatesAdjustingCsm]),
            ("losses_and_reversals", period[Movement.LossesAndReversals]),
            ("csm_release", period[Movement.CsmRelease]),
            (
                "risk_release",
                period[Movement.RiskRelease] + new Balance(IncurredRisk: period[Movement.ClaimsIncurred].IncurredRisk)
            ),
            (
                "experience",
                period[Movement.ExpectedClaims]
                    + period[Movement.PremiumAllocation]
                    + (period[Movement.ClaimsIncurred] with { IncurredRisk = 0 })
            ),
            ("past_service", period[Movement.PastService])
        );

    private static ReconciliationLine[] Lines(
        PeriodAccounts period,
        Func<Balance, double[]> columns,
        params (string Name, Balance Change)[] service
    ) =>
        [
            new("opening", columns(period.Opening), IsBalance: true),
            .. service.Select(line => new ReconciliationLine(line.Name, columns(line.Change))),
            new("finance", columns(period[Movement.Finance])),
            new("premiums", columns(period[Movement.PremiumsReceived])),
            new("acquisition_costs_paid", columns(period[Movement.AcquisitionPaid])),
            new("claims_paid", columns(period[Movement.ClaimsPaid])),
            new("closing", columns(period.Closing), IsBalance: true),
        ];
}
