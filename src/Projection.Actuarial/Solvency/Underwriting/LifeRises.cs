using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>The shocks on life obligations, and on health ones similar to life.</summary>
internal enum LifeRisk
{
    Mortality,
    Longevity,
    Catastrophe,
    Morbidity,
    LapseUp,
    LapseDown,
    MassLapse,
    Expense,
}

/// <summary>
/// The rise in a best estimate under each <see cref="LifeRisk"/>. It is negative where the shock is a gain.
/// </summary>
internal readonly record struct LifeRises(Vector512<double> Rises)
{
    public double Lapse =>
        UnderwritingRisk.LifeLapse(this[LifeRisk.LapseUp], this[LifeRisk.LapseDown], this[LifeRisk.MassLapse]);

    /// <summary>The charge, which is never negative.</summary>
    public double this[LifeRisk risk] => Math.Max(0, Rise(risk));

    public static LifeRises operator +(LifeRises a, LifeRises b) => new(a.Rises + b.Rises);

    public static LifeRises ByRisk(Func<LifeRisk, double> rise) =>
        new(Vector512.Create([.. Enum.GetValues<LifeRisk>().Select(rise)]));

    public LifeRises Times(double factor) => new(Rises * factor);

    public double Rise(LifeRisk risk) => Rises[(int)risk];

    public LifeCharges SubModules() =>
        new(
            Mortality: this[LifeRisk.Mortality],
            Longevity: this[LifeRisk.Longevity],
            Disability: this[LifeRisk.Morbidity],
            Expense: this[LifeRisk.Expense],
            Lapse: Lapse,
            Catastrophe: this[LifeRisk.Catastrophe]
        );
}
