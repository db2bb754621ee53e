using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The factors by which entered amounts follow the business: the coming year's gross earned premium, over the premium
/// at which they are stated. Each is 1 where no such premium is stated.
/// </summary>
/// <param name="NonLife">On the entered non-life catastrophe charges.</param>
/// <param name="Health">On the entered health catastrophe charge.</param>
/// <param name="Both">On the entered future taxable profit.</param>
internal readonly record struct PremiumScales(double NonLife, double Health, double Both)
{
    public static PremiumScales At(ValuationPoint at, Outlook[] outlooks)
    {
        var nonLifeStated = at.Basis.Or(Input.ReferencePremiumNonLife, 0);
        var healthStated = at.Basis.Or(Input.ReferencePremiumHealth, 0);
        var nonLife = nonLifeStated > 0 ? NextPremium(outlooks, health: false) : 0;
        var health = healthStated > 0 ? NextPremium(outlooks, health: true) : 0;
        return new(
            Scale(nonLife, nonLifeStated),
            Scale(health, healthStated),
            Scale(nonLife + health, nonLifeStated + healthStated)
        );
    }

    public double On(Charge charge) =>
        charge switch
        {
            Charge.Natural or Charge.ManMade or Charge.NonLifeCatastrophe => NonLife,
            Charge.HealthCatastrophe => Health,
            _ => 1,
        };

    private static double Scale(double premium, double stated) => stated > 0 ? Math.Max(0, premium) / stated : 1;

    private static double NextPremium(Outlook[] outlooks, bool health) =>
        outlooks.Sum(outlook => outlook.NonLife is { } own && own.Line.IsHealth() == health ? own.NextPremium : 0);
}
