namespace Projection.Actuarial.Forecasting;

/// <summary>
/// The survivors of a generation at each whole age. Deaths are even within a year, and nobody lives a year past the
/// last age.
/// </summary>
internal sealed record Survivors(int FirstAge, double[] Lives)
{
    public double At(double age) =>
        double.Lerp(Whole((int)Math.Floor(age)), Whole((int)Math.Floor(age) + 1), age - Math.Floor(age));

    /// <summary>
    /// The years that someone of this age is expected to live before a later one: an annuity of 1 a year at a net rate
    /// of zero.
    /// </summary>
    public double Annuity(double age, double until = double.PositiveInfinity)
    {
        var lived = 0.0;
        var end = Math.Min(until, FirstAge + Lives.Length);
        for (var from = age; from < end; from = Math.Floor(from) + 1)
        {
            var to = Math.Min(Math.Floor(from) + 1, end);
            lived += (to - from) * (At(from) + At(to)) / 2;
        }

        return lived / At(age);
    }

    private double Whole(int age) => (uint)(age - FirstAge) < (uint)Lives.Length ? Lives[age - FirstAge] : 0;
}

/// <summary>A bodily injury by head of damage, with its yearly amounts at today's prices.</summary>
/// <param name="CareHours">A day. Several carers can make it more than 24.</param>
/// <param name="LumpSums">All its other heads.</param>
/// <param name="Development">The factor to ultimate of its accident year.</param>
internal sealed record BodilyInjury(
    double Age,
    double CareHours,
    double LostEarnings,
    double MedicalCosts,
    double LumpSums,
    double Development
)
{
    public double Care(Survivors table, double hourlyCost) =>
        Development * CareHours * 365 * hourlyCost * table.Annuity(Age);

    public double Earnings(Survivors table, double retirementAge) =>
        Development * LostEarnings * table.Annuity(Age, retirementAge);

    public double Medical(Survivors table) => Development * MedicalCosts * table.Annuity(Age);

    public double Other => Development * LumpSums;
}
