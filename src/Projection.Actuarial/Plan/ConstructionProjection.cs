namespace Projection.Actuarial.Plan;

/// <summary>
/// The French reserve for ten-year construction claims not yet manifested (PSNEM; Code des assurances, former article A331-21).
/// For sites opened n years ago it is the larger of a(n) × the claims manifested so far and b(n) × the premiums net of acquisition costs.
/// </summary>
internal sealed class ConstructionProjection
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

    private readonly double[] onClaims;
    private readonly double[] onPremiums;
    private readonly double[] claims;
    private readonly double[] premiums;
    private readonly bool usesFormula;

    public ConstructionProjection(Basis basis)
    {
        onClaims = basis.Has(Input.ConstructionClaimsFactors)
            ? basis.Vector(Input.ConstructionClaimsFactors).ToArray()
            : LegalOnClaims;
        onPremiums = basis.Has(Input.ConstructionPremiumFactors)
            ? basis.Vector(Input.ConstructionPremiumFactors).ToArray()
            : LegalOnPremiums;
        usesFormula = basis.Has(Input.ConstructionPremiums);
        var ages = usesFormula ? Math.Max(onClaims.Length, onPremiums.Length) : 0;
        (claims, premiums) = (
            Resized(basis.Vector(Input.ConstructionClaims), ages),
            Resized(basis.Vector(Input.ConstructionPremiums), ages)
        );
    }

    public static int LegalYears => LegalOnPremiums.Length;

    /// <summary>By site year, the newest first.</summary>
    public (IReadOnlyList<double> Premiums, IReadOnlyList<double> Claims) SiteYears => (premiums, claims);

    /// <summary>The reserve by the formula or, where the segment does not use it, the one that it already has.</summary>
    public double Reserve(double held)
    {
        var sum = 0.0;
        for (var age = 0; age < premiums.Length; age++)
        {
            sum += OfAge(age);
        }

        return usesFormula ? sum : held;
    }

    /// <summary>Ages the site years, opens a new one, and spreads the year's claims as the premium factors release their premiums.</summary>
    public void Advance(double premiumNetOfCosts, double manifested)
    {
        if (!usesFormula)
        {
            return;
        }

        Array.Copy(premiums, 0, premiums, 1, premiums.Length - 1);
        Array.Copy(claims, 0, claims, 1, claims.Length - 1);
        (premiums[0], claims[0]) = (premiumNetOfCosts, 0);
        var released = premiums
            .Select((premium, age) => age == 0 ? 0 : premium * Math.Max(0, PremiumFactor(age - 1) - PremiumFactor(age)))
            .ToArray();
        var total = released.Sum();
        for (var age = 0; age < claims.Length; age++)
        {
            claims[age] +=
                manifested
                * (
                    total > 0 ? released[age] / total
                    : age == 0 ? 1
                    : 0
                );
        }
    }

    /// <summary>The yearly payments of a reserve, as the premium factors fall. Without site years, those of a steady book.</summary>
    public double[] RunOff(double reserve)
    {
        if (reserve == 0)
        {
            return [];
        }

        var flows = new double[Math.Max(onClaims.Length, onPremiums.Length)];
        var weights = flows.Select((_, age) => Reserve(0) > 0 ? OfAge(age) : PremiumFactor(age)).ToArray();
        var total = weights.Sum();
        flows[0] = total > 0 ? 0 : reserve;
        for (var age = 0; total > 0 && age < flows.Length; age++)
        {
            for (var k = 0; age + k < flows.Length; k++)
            {
                var share =
                    PremiumFactor(age) > 0 ? (PremiumFactor(age + k) - PremiumFactor(age + k + 1)) / PremiumFactor(age)
                    : k == 0 ? 1
                    : 0;
                flows[k] += reserve * weights[age] / total * share;
            }
        }

        return flows;
    }

    private static double[] Resized(ReadOnlySpan<double> values, int length)
    {
        var resized = new double[length];
        values[..Math.Min(length, values.Length)].CopyTo(resized);
        return resized;
    }

    private double OfAge(int age) =>
        Math.Max((age < onClaims.Length ? onClaims[age] : 0) * claims[age], PremiumFactor(age) * premiums[age]);

    private double PremiumFactor(int age) => age < onPremiums.Length ? onPremiums[age] : 0;
}
