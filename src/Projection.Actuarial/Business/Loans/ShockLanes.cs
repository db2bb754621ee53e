using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Business.Loans;

/// <summary>How each <see cref="LifeShock"/> changes the rates of a year.</summary>
/// <param name="LapseRate">Replaces the lapse rate in a lane whose <paramref name="Lapse"/> factor is zero.</param>
internal readonly record struct ShockedYear(
    Lanes Mortality,
    Lanes AddedMortality,
    Lanes Incidence,
    Lanes Lapse,
    Lanes LapseRate,
    Lanes LapseFall
);

/// <summary>The shocks laid out in the lanes of a vector.</summary>
internal sealed class ShockLanes
{
    public static readonly Lanes Morbidity = Only(LifeShock.Morbidity, 1);
    public static readonly Lanes OutsideMorbidity = Lanes.One - Morbidity;

    private readonly ShockedYear first;
    private readonly ShockedYear later;

    public ShockLanes(LifeShocks sizes, LoanBasis basis)
    {
        var lapse = Lanes.One + Only(LifeShock.LapseUp, sizes.Lapse) - Only(LifeShock.LapseDown, sizes.Lapse);
        later = new(
            Lanes.One + Only(LifeShock.Mortality, sizes.Mortality) + Only(LifeShock.Longevity, sizes.Longevity),
            Lanes.Zero,
            Lanes.One + Only(LifeShock.Morbidity, sizes.LaterIncidence),
            lapse,
            Lanes.Zero,
            Lanes.One.WithElement((int)LifeShock.LapseDown, sizes.LapseDownCap)
        );
        first = later with
        {
            AddedMortality = Only(LifeShock.Catastrophe, sizes.Catastrophe),
            Incidence = Lanes.One + Only(LifeShock.Morbidity, sizes.FirstYearIncidence),
        };
        if (basis.MassLapse == MassLapse.Instant)
        {
            LapsingAtOnce = Only(LifeShock.MassLapse, sizes.MassLapse);
        }
        else
        {
            first = first with
            {
                Lapse = lapse.WithElement((int)LifeShock.MassLapse, 0),
                LapseRate = Only(LifeShock.MassLapse, sizes.MassLapse),
            };
        }

        Unconditional = Vector512.GreaterThan(
            basis.ShockScope == ShockScope.Portfolio ? Lanes.One : Morbidity,
            Lanes.Zero
        );
    }

    /// <summary>The share of active borrowers who leave on the date of the shock.</summary>
    public Lanes LapsingAtOnce { get; }

    /// <summary>A mask of the shocks that apply to a policy even if they lower its best estimate.</summary>
    public Lanes Unconditional { get; }

    public ref readonly ShockedYear Year(bool isFirst) => ref isFirst ? ref first : ref later;

    private static Lanes Only(LifeShock shock, double value) => Lanes.Zero.WithElement((int)shock, value);
}
