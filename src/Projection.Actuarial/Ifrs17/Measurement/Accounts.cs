namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// The carrying amount of a group, by component. The loss component is a part of the first two, not an addition to
/// them. Under the PAA, <paramref name="CoverFlows"/> is the whole liability for remaining coverage.
/// </summary>
internal readonly record struct Balance(
    double CoverFlows = 0,
    double CoverRisk = 0,
    double Csm = 0,
    double IncurredFlows = 0,
    double IncurredRisk = 0,
    double LossComponent = 0
)
{
    public double RemainingCoverage => CoverFlows + CoverRisk + Csm;

    public double IncurredClaims => IncurredFlows + IncurredRisk;

    public double Total => RemainingCoverage + IncurredClaims;

    public static Balance operator +(Balance a, Balance b) =>
        new(
            a.CoverFlows + b.CoverFlows,
            a.CoverRisk + b.CoverRisk,
            a.Csm + b.Csm,
            a.IncurredFlows + b.IncurredFlows,
            a.IncurredRisk + b.IncurredRisk,
            a.LossComponent + b.LossComponent
        );

    public static Balance OfCover(Valued value, double csm = 0, double loss = 0) =>
        new(value.Flows, value.Risk, csm, LossComponent: loss);

    public static Balance OfIncurred(Valued value) => new(IncurredFlows: value.Flows, IncurredRisk: value.Risk);
}

/// <summary>What changes a group's carrying amount: revenue, then service expenses, then the rest.</summary>
internal enum Movement
{
    ExpectedClaims,
    RiskRelease,
    CsmRelease,
    AcquisitionRecovery,

    /// <summary>
    /// The part of expected claims and released risk that falls to the loss component, and so is not revenue.
    /// </summary>
    LossExcludedFromRevenue,

    /// <summary>
    /// The premium allocated to the period under the PAA; under the general model, changes in premium once cover has
    /// ended.
    /// </summary>
    PremiumAllocation,

    ClaimsIncurred,
    LossRelease,
    AcquisitionAmortisation,
    PastService,
    NewContracts,
    EstimatesAdjustingCsm,
    LossesAndReversals,

    InvestmentComponents,
    Finance,
    PremiumsReceived,
    AcquisitionPaid,
    ClaimsPaid,
}

/// <summary>
/// One period of a group. A movement is the change in the liability: expenses and receipts are positive. Reinsurance
/// held is kept as its mirror image, so that its balance is an asset, its revenue the premium allocated, and its
/// expenses the amounts recovered.
/// </summary>
/// <param name="Closing">Measured from the closing estimate, not added up from the movements.</param>
/// <param name="OpeningReserve">The finance expenses accumulated in other comprehensive income.</param>
internal sealed record PeriodAccounts(
    int Period,
    Balance Opening,
    Balance[] Movements,
    Balance Closing,
    double OpeningReserve,
    double ClosingReserve
)
{
    /// <summary>A period before a group starts.</summary>
    public static PeriodAccounts Nil { get; } = new(0, default, NoMovements(), default, 0, 0);

    public Balance this[Movement movement] => Movements[(int)movement];

    public double Revenue => 0 - Sum(Movement.ExpectedClaims, Movement.PremiumAllocation).Total;

    public double ServiceExpenses => Sum(Movement.ClaimsIncurred, Movement.LossesAndReversals).Total;

    /// <summary>The finance expenses put in other comprehensive income.</summary>
    public double FinanceInOci => ClosingReserve - OpeningReserve;

    /// <summary>The finance expenses put in profit or loss.</summary>
    public double FinanceExpenses => this[Movement.Finance].Total - FinanceInOci;

    public double Profit => Revenue - ServiceExpenses - FinanceExpenses;

    public double NetCash => Sum(Movement.PremiumsReceived, Movement.ClaimsPaid).Total;

    public static Balance[] NoMovements() => new Balance[(int)Movement.ClaimsPaid + 1];

    /// <summary>The movements from one to another, both included.</summary>
    public Balance Sum(Movement first, Movement last)
    {
        var sum = default(Balance);
        for (var movement = first; movement <= last; movement++)
        {
            sum += this[movement];
        }

        return sum;
    }

    public PeriodAccounts Plus(PeriodAccounts other) =>
        new(
            Period,
            Opening + other.Opening,
            [.. Movements.Zip(other.Movements, (a, b) => a + b)],
            Closing + other.Closing,
            OpeningReserve + other.OpeningReserve,
            ClosingReserve + other.ClosingReserve
        );
}
