namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Every peril's charge, and their aggregation (Articles 119, 120, 128, 130, 134 and 160).</summary>
internal sealed class CatastropheResult(CatastropheCharge[] perils)
{
    private CatastropheCharge? natural,
        manMade,
        nonLife,
        health;

    public CatastropheCharge Natural =>
        natural ??= CatastropheCharge.Independent(
            this[Peril.Windstorm],
            this[Peril.Earthquake],
            this[Peril.Flood],
            this[Peril.Hail],
            this[Peril.Subsidence]
        );

    public CatastropheCharge Marine => CatastropheCharge.Independent(this[Peril.Vessel], this[Peril.Platform]);

    public CatastropheCharge Credit =>
        CatastropheCharge.Independent(this[Peril.CreditDefault], this[Peril.CreditRecession]);

    public CatastropheCharge ManMade =>
        manMade ??= CatastropheCharge.Independent(
            this[Peril.Motor],
            Marine,
            this[Peril.Aviation],
            this[Peril.Fire],
            this[Peril.Liability],
            Credit
        );

    /// <summary>sqrt((natural + non-proportional property)^2 + man-made^2 + other^2).</summary>
    public CatastropheCharge NonLife =>
        nonLife ??= CatastropheCharge.Independent(
            CatastropheCharge.Sum(Natural, this[Peril.NpProperty]),
            ManMade,
            this[Peril.Other]
        );

    public CatastropheCharge Health =>
        health ??= CatastropheCharge.Independent(
            this[Peril.MassAccident],
            this[Peril.AccidentConcentration],
            this[Peril.Pandemic]
        );

    public CatastropheCharge this[Peril peril] => perils[(int)peril];

    /// <summary>With these net charges for the natural and the man-made perils as a whole.</summary>
    public CatastropheResult WithTotals(double onNatural, double onManMade) =>
        onNatural == Natural.Net && onManMade == ManMade.Net
            ? this
            : new(perils) { natural = Natural.WithNet(onNatural), manMade = ManMade.WithNet(onManMade) };
}
