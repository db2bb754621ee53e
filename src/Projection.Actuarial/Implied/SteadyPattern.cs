namespace Projection.Actuarial.Implied;

/// <summary>The payment pattern of a book of which only the provision and one year's claims are known.</summary>
internal static class SteadyPattern
{
    private const double FastestDecay = 0.02;
    private const double SlowestDecay = 0.9;

    /// <summary>The pattern ends in the year that would leave less than this unpaid.</summary>
    private const double Negligible = 0.002;

    /// <summary>
    /// The share r of what is outstanding that is still so a year later. A provision R stays level under yearly claims
    /// C if r = R / (R + C).
    /// </summary>
    public static double Decay(double provision, double yearlyClaims) =>
        provision > 0
            ? Math.Clamp(provision / (provision + Math.Max(0, yearlyClaims)), FastestDecay, SlowestDecay)
            : FastestDecay;

    /// <summary>Year k pays (1 − r) r^(k − 1), and the last year pays what is left.</summary>
    public static double[] Geometric(double decay)
    {
        var shares = new List<double>();
        var unpaid = 1.0;
        for (; unpaid * decay >= Negligible; unpaid *= decay)
        {
            shares.Add(unpaid * (1 - decay));
        }

        return [.. shares, unpaid];
    }
}
