using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// What makes a charge differ from the computed one: a figure in its place, an amount added to it, or a factor.
/// </summary>
internal sealed class ChargeOverrides
{
    private Charges amounts;
    private Charges factors;
    private Effects effects;

    private ChargeOverrides() { }

    private enum Effect : byte
    {
        None,
        Replaces,
        Adds,
        Scales,
    }

    public static ChargeOverrides None { get; } = new();

    /// <summary>Figures that take the place of the computed ones, as an undertaking enters them.</summary>
    public static ChargeOverrides Replacing(IEnumerable<ChargeAmount> figures) => Collect(figures, Effect.Replaces);

    /// <summary>Amounts that add to the computed charges, as a group takes over what its members entered.</summary>
    public static ChargeOverrides Adding(IEnumerable<ChargeAmount> additions) => Collect(additions, Effect.Adds);

    public bool Overrides(Charge charge) => effects[(int)charge] != Effect.None;

    /// <summary>With a figure in place of a charge, unless that charge is already overridden.</summary>
    public ChargeOverrides OrReplacing(Charge charge, double figure) => Or(charge, Effect.Replaces, figure);

    /// <summary>With a factor on a charge and then an amount added, unless that charge is already overridden.</summary>
    public ChargeOverrides OrScaling(Charge charge, double factor, double added) =>
        Or(charge, Effect.Scales, added, factor);

    /// <summary>The figure that counts. An addition takes no charge below zero, and no absorption above it.</summary>
    public double Apply(Charge charge, double computed) =>
        effects[(int)charge] switch
        {
            Effect.None => computed,
            Effect.Replaces => amounts[charge],
            Effect.Scales => (factors[charge] * computed) + amounts[charge],
            _ when charge is Charge.LacTechnicalProvisions or Charge.LacDeferredTaxes => Math.Min(
                0,
                computed + amounts[charge]
            ),
            _ => Math.Max(0, computed + amounts[charge]),
        };

    private static ChargeOverrides Collect(IEnumerable<ChargeAmount> entries, Effect effect)
    {
        var overrides = new ChargeOverrides();
        foreach (var (charge, amount) in entries)
        {
            overrides.amounts[charge] += amount;
            overrides.effects[(int)charge] = effect;
        }

        return overrides;
    }

    private ChargeOverrides Or(Charge charge, Effect effect, double amount, double factor = 0)
    {
        if (Overrides(charge))
        {
            return this;
        }

        var copy = new ChargeOverrides
        {
            amounts = amounts,
            factors = factors,
            effects = effects,
        };
        copy.factors[charge] = factor;
        copy.amounts[charge] = amount;
        copy.effects[(int)charge] = effect;
        return copy;
    }

    [InlineArray(Charges.Count)]
    private struct Effects
    {
        private Effect first;
    }
}
