namespace Projection.Actuarial.Plan;

/// <summary>
/// The French reserve for ten-year construction claims not yet manifested (PSNEM; Code des assurances, former article
/// A331-21). For sites opened n years ago it is the larger of a(n) × the claims manifested so far and b(n) × the
/// premiums net of acquisition costs.
/// </summary>
/// <param name="onClaims">The factors a(n).</param>
/// <param name="onPremiums">The factors b(n).</param>
/// <param name="claims">By site year, the newest first. Empty if the segment does not use the formula.</param>
/// <param name="premiums">The same for premiums.</param>
internal sealed class ConstructionProjection(double[] onClaims, double[] onPremiums, double[] claims, double[] premiums)
{
    private static readonly double[] LegalOnClaims = [0, 0, 3.4, 2, 1.4, 1, 0.7, 0.5, 0.35, 0.25, 0.2, 0.15, 0.1, 0.05];
    private static readonly double[] LegalOnPremiums =
    [
        1,
        1,
        0.95,
        0.85,
        0.75,
        0.65,
        0.55,
        0.45,
        0.35,
        0.25,
        0.2,
        0.15,
        0.1,
        0.05,
    ];

    /// <summary>By site year, the newest first.</summary>
    public (IReadOnlyList<double> Premiums, IReadOnlyList<double> Claims) SiteYears => (premiums, claims);

    private bool UsesFormula => premiums.Length > 0;

    public static ConstructionProjection Open(Basis basis)
    {
        var onClaims = Factors(basis, Input.ConstructionClaimsFactors, LegalOnClaims);
        var onPremiums = Factors(basis, Input.ConstructionPremiumFactors, LegalOnPremiums);
        var ages = basis.Has(Input.ConstructionPremiums) ? Math.Max(onClaims.Length, onPremiums.Length) : 0;
        return new(
            onClaims,
            onPremiums,
            Resized(basis.Vector(Input.ConstructionClaims), ages),
            Resized(basis.Vector(Input.ConstructionPremiums), ages)
        );
    }

    /// <summary>The most years that the run-off of a reserve can last.</summary>
    public static int YearsNeeded(Basis basis)
    {
        var hasReserve =
            basis.Has(Input.ConstructionPremiums)
            || basis.Has(Input.OpeningConstructionReserve)
            || basis.IsEverStated(Input.ConstructionReserve);
        var stated = Math.Max(
            basis.Vector(Input.ConstructionClaimsFactors).Length,
            basis.Vector(Input.ConstructionPremiumFactors).Length
        );
        return hasReserve ? Math.Max(stated, LegalOnPremiums.Length) : 0;
    }

    /// <summary>
    /// The reserve by the formula or, where the segment does not use it, the one that it already has.
    /// </summary>
    public double Reserve(double held) => UsesFormula ? Enumerable.Range(0, premiums.Length).Sum(ReserveOfAge) : held;

    /// <summary>
    /// Ages the site years, opens a new one, and spreads the year's claims as the premium factors release their
    /// premiums.
    /// </summary>
    public void Advance(double premiumNetOfCosts, double manifested)
    {
        if (!UsesFormula)
        {
            return;
        }

        Array.Copy(premiums, 0, premiums, 1, premiums.Length - 1);
        Array.Copy(claims, 0, claims, 1, claims.Length - 1);
        premiums[0] = premiumNetOfCosts;
        claims[0] = 0;

        var released = Enumerable.Range(0, premiums.Length).Select(PremiumReleasedAt).ToArray();
        var total = released.Sum();
        if (!(total > 0))
        {
            claims[0] += manifested;
            return;
        }

        for (var age = 0; age < claims.Length; age++)
        {
            claims[age] += manifested * (released[age] / total);
        }
    }

    /// <summary>
    /// The yearly payments of a reserve, as the premium factors fall. Without site years, those of a steady book.
    /// </summary>
    public double[] RunOff(double reserve)
    {
        if (reserve == 0)
        {
            return [];
        }

        var flows = new double[Math.Max(onClaims.Length, onPremiums.Length)];
        Func<int, double> weightOfAge = Reserve(held: 0) > 0 ? ReserveOfAge : PremiumFactor;
        var weights = Enumerable.Range(0, flows.Length).Select(weightOfAge).ToArray();
        var total = weights.Sum();
        if (!(total > 0))
        {
            flows[0] = reserve;
            return flows;
        }

        for (var age = 0; age < flows.Length; age++)
        {
            for (var k = 0; age + k < flows.Length; k++)
            {
                flows[k] += reserve * weights[age] / total * SharePaid(age, k);
            }
        }

        return flows;
    }

    private static double[] Factors(Basis basis, Input stated, double[] legal) =>
        basis.Has(stated) ? basis.SeriesOf(stated) : legal;

    private static double[] Resized(ReadOnlySpan<double> values, int length)
    {
        var resized = new double[length];
        values[..Math.Min(length, values.Length)].CopyTo(resized);
        return resized;
    }

    private double ReserveOfAge(int age) =>
        Math.Max(ClaimsFactor(age) * claims[age], PremiumFactor(age) * premiums[age]);

    private double PremiumReleasedAt(int age) =>
        age == 0 ? 0 : premiums[age] * Math.Max(0, PremiumFactor(age - 1) - PremiumFactor(age));

    /// <summary>
    /// The share of a site year's reserve that is paid in the (k + 1)th year. With no factor left, it is paid at once.
    /// </summary>
    private double SharePaid(int age, int k)
    {
        if (PremiumFactor(age) > 0)
        {
            return (PremiumFactor(age + k) - PremiumFactor(age + k + 1)) / PremiumFactor(age);
        }

        return k == 0 ? 1 : 0;
    }

    private double ClaimsFactor(int age) => age < onClaims.Length ? onClaims[age] : 0;

    private double PremiumFactor(int age) => age < onPremiums.Length ? onPremiums[age] : 0;
}
