namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>
/// The scenario charges of the life module (Article 136). Health similar to life has the same but catastrophe (Article
/// 151).
/// </summary>
internal readonly record struct LifeCharges(
    double Mortality = 0,
    double Longevity = 0,
    double Disability = 0,
    double Expense = 0,
    double Revision = 0,
    double Lapse = 0,
    double Catastrophe = 0
)
{
    public static LifeCharges operator +(LifeCharges a, LifeCharges b) =>
        new(
            a.Mortality + b.Mortality,
            a.Longevity + b.Longevity,
            a.Disability + b.Disability,
            a.Expense + b.Expense,
            a.Revision + b.Revision,
            a.Lapse + b.Lapse,
            a.Catastrophe + b.Catastrophe
        );

    public LifeCharges Times(double factor) =>
        new(
            factor * Mortality,
            factor * Longevity,
            factor * Disability,
            factor * Expense,
            factor * Revision,
            factor * Lapse,
            factor * Catastrophe
        );
}
