using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Business.Loans;

/// <summary>What a rating factor looks at. Capital and deductible are bands, given by where they start.</summary>
internal enum RatingCriterion
{
    Smoker,
    Couple,
    Occupation,
    LoanType,
    Capital,
    DeductibleDays,
}

/// <summary>Multipliers of the tariffs, of the expected claim rates and of the management commission.</summary>
internal readonly record struct Multipliers(
    double DeathTariff,
    double DisabilityTariff,
    double Mortality,
    double Incidence,
    double Commission
)
{
    public static Multipliers One => new(1, 1, 1, 1, 1);

    public Multipliers Times(in Multipliers other) =>
        new(
            DeathTariff * other.DeathTariff,
            DisabilityTariff * other.DisabilityTariff,
            Mortality * other.Mortality,
            Incidence * other.Incidence,
            Commission * other.Commission
        );
}

/// <param name="Level">
/// 1 for yes and 0 for no, a class number, a <see cref="Loans.LoanType"/>, or the start of a band.
/// </param>
internal sealed record RatingFactor(RatingCriterion Criterion, double Level, Multipliers Multipliers);

/// <summary>A tariff's factors. A policy takes at most one for each criterion.</summary>
internal sealed class RatingFactors(IEnumerable<RatingFactor> factors)
{
    private readonly RatingFactor[] sorted =
    [
        .. factors.OrderBy(factor => factor.Criterion).ThenByDescending(factor => factor.Level),
    ];

    public static RatingFactors None { get; } = new([]);

    /// <summary>The product of the policy's factors and of those that it states itself.</summary>
    public Multipliers MultipliersFor(in LoanPolicy policy)
    {
        var product = new Multipliers(policy.DeathTariffFactor, policy.DisabilityTariffFactor, 1, 1, 1);
        var done = (RatingCriterion?)null;
        foreach (var factor in sorted)
        {
            if (factor.Criterion != done && Applies(factor, policy))
            {
                product = product.Times(factor.Multipliers);
                done = factor.Criterion;
            }
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Applies(RatingFactor factor, in LoanPolicy policy) =>
        factor.Criterion switch
        {
            RatingCriterion.Smoker => policy.Has(PolicyTraits.Smoker) == (factor.Level == 1),
            RatingCriterion.Couple => policy.Has(PolicyTraits.Couple) == (factor.Level == 1),
            RatingCriterion.Occupation => policy.Occupation == factor.Level,
            RatingCriterion.LoanType => (int)policy.Loan.Type == factor.Level,
            RatingCriterion.Capital => policy.Loan.Capital >= factor.Level,
            _ => policy.DeductibleDays >= factor.Level,
        };
}
