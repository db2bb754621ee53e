namespace Projection.Actuarial.Ifrs17.Measurement;

internal enum MeasurementModel
{
    General,
    Paa,
}

/// <summary>The accounting choices made for a group. Reinsurance held on it follows the same ones.</summary>
internal sealed record Policies(MeasurementModel Model)
{
    public FlowTiming PremiumTiming { get; init; }

    public FlowTiming ClaimTiming { get; init; } = FlowTiming.End;

    public RaBase RaBase { get; init; }

    public bool PaaAccretion { get; init; } = true;

    public bool PaaOnerousTest { get; init; } = true;

    /// <summary>Under the PAA, acquisition costs are expensed when paid (IFRS 17.59(a)).</summary>
    public bool ExpenseAcquisitionCosts { get; init; }

    /// <summary>Under the PAA, claims paid within a year may stay undiscounted (IFRS 17.59(b)).</summary>
    public bool DiscountClaims { get; init; } = true;

    /// <summary>
    /// Finance expenses beyond those at locked-in rates go to other comprehensive income (IFRS 17.88(b)).
    /// </summary>
    public bool OciOption { get; init; }

    /// <summary>Margin created by reversing a loss is first released in the next period.</summary>
    public bool DeferCsmFromReversal { get; init; }
}

/// <summary>
/// The balances booked at a closing, from which measurement goes on. They replace the computed ones and are never added
/// to them.
/// </summary>
internal sealed record OpeningBalance(int Date, double? Csm = null, double? LossComponent = null);
