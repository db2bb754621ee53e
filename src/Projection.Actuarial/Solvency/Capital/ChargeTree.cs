using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>Every charge of the standard formula, as it counts and as it was computed from its parts.</summary>
internal sealed class ChargeTree
{
    private readonly Charges counted;
    private readonly Charges computed;

    public ChargeTree(in Charges counted, in Charges computed)
    {
        this.counted = counted;
        this.computed = computed;
    }

    public ModuleCharges Modules =>
        new(this[Charge.Market], this[Charge.Default], this[Charge.Life], this[Charge.Health], this[Charge.NonLife]);

    /// <summary>The interest scenario that bites, and so chooses the market matrix.</summary>
    public InterestDirection Direction => MarketCharges.Biting(this[Charge.InterestUp], this[Charge.InterestDown]);

    /// <summary>The charge that counts, after any override.</summary>
    public double this[Charge charge] => counted[charge];

    /// <summary>The charge before any override of its own.</summary>
    public double Computed(Charge charge) => computed[charge];

    /// <summary>What each override changed of its own charge.</summary>
    public ChargeAmount[] Departures() => counted.Less(computed);
}
