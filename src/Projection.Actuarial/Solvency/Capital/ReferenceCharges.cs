using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// The risks of the undertaking that would take over the obligations (Article 38): no new business, no avoidable market
/// risk, no tax credit.
/// </summary>
internal readonly record struct ReferenceCharges(
    double NonLifePremiumReserve = 0,
    double NonLifeCatastrophe = 0,
    double NonLifeLapse = 0,
    double HealthPremiumReserve = 0,
    double HealthLapse = 0,
    double HealthCatastrophe = 0,
    double HealthSlt = 0,
    double Life = 0,
    double Default = 0,
    double Operational = 0
)
{
    public double Bscr(RuleSet rules) => Scr.Basic(rules, Modules(rules));

    public ModuleCharges Modules(RuleSet rules) =>
        new(
            Default: Default,
            Life: Life,
            Health: UnderwritingRisk.Health(
                rules,
                UnderwritingRisk.HealthNslt(HealthPremiumReserve, HealthLapse),
                HealthSlt,
                HealthCatastrophe
            ),
            NonLife: UnderwritingRisk.NonLife(rules, NonLifePremiumReserve, NonLifeCatastrophe, NonLifeLapse)
        );

    /// <summary>Each charge in proportion to its own driver.</summary>
    public ReferenceCharges Scaled(in ReferenceCharges from, in ReferenceCharges to) =>
        new(
            Scale(NonLifePremiumReserve, from.NonLifePremiumReserve, to.NonLifePremiumReserve),
            Scale(NonLifeCatastrophe, from.NonLifeCatastrophe, to.NonLifeCatastrophe),
            Scale(NonLifeLapse, from.NonLifeLapse, to.NonLifeLapse),
            Scale(HealthPremiumReserve, from.HealthPremiumReserve, to.HealthPremiumReserve),
            Scale(HealthLapse, from.HealthLapse, to.HealthLapse),
            Scale(HealthCatastrophe, from.HealthCatastrophe, to.HealthCatastrophe),
            Scale(HealthSlt, from.HealthSlt, to.HealthSlt),
            Scale(Life, from.Life, to.Life),
            Scale(Default, from.Default, to.Default),
            Scale(Operational, from.Operational, to.Operational)
        );

    private static double Scale(double charge, double from, double to)
    {
        if (charge == 0)
        {
            return 0;
        }

        return from > 0
            ? charge * Math.Max(0, to) / from
            : throw new ArgumentException(
                $"A charge of {charge} cannot follow a driver that starts at {from}: choose a positive one.",
                nameof(from)
            );
    }
}
