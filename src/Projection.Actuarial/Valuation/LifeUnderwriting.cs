using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The charges of the life module and of health similar to life: those on annuities, plus those on the life book.
/// </summary>
/// <param name="Book">The life obligations, shocked at the year end itself.</param>
internal sealed record LifeUnderwriting(AnnuityRisk Annuities, ShockedLifeBook Book)
{
    public static LifeUnderwriting Assess(ValuationPoint at, Provisions provisions) =>
        new(
            AnnuityRisk.Assess(provisions.Outlooks, at.Curves.Discounting, at.Rules),
            LifeBook.Gather(at, provisions.Outlooks).ShockedAt(date: 0, at.Curves.Discounting)
        );

    /// <summary>Gross of profit sharing.</summary>
    public LifeCharges ChargesIn(LifeModule module) => WithAnnuities(module, Book.Gross);

    public LifeCharges NetChargesIn(LifeModule module) => WithAnnuities(module, Book.NetOfProfitSharing);

    public LifeCharges OnAnnuitiesIn(LifeModule module) => Annuities.ChargesIn(module)[0];

    private LifeCharges WithAnnuities(LifeModule module, LifeModuleRises rises) =>
        OnAnnuitiesIn(module) + rises[module].SubModules();
}
