using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>Chooses between each computed charge and the entered one, and keeps their differences for the entity's group.</summary>
internal sealed class EnteredCharges(Basis basis, int yearEnd)
{
    public double[] Differences { get; } = new double[IndexOf(Input.ScrOperational) + 1];

    public static int IndexOf(Input charge) => charge - Input.ScrInterest;

    public double Chosen(Input charge, double computed) => Chosen(charge, computed, computed);

    /// <param name="proxy">What an option puts in place of the computed charge.</param>
    public double Chosen(Input charge, double computed, double proxy)
    {
        var chosen = basis.Or(charge, yearEnd, proxy);
        Differences[IndexOf(charge)] = chosen - computed;
        return chosen;
    }
}
