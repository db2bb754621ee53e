using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>Lapse risk, and the non-life, health and life modules from their sub-modules.</summary>
internal static class UnderwritingRisk
{
    /// <summary>Article 118. Each profit is the rise in the net best estimate if a whole group of policies lapsed; losses offset nothing.</summary>
    public static double NonLifeLapse(RuleSet rules, params ReadOnlySpan<double> futureProfits) =>
        rules.Block<UnderwritingRules>().NonLifeLapseShare * SumOfPositive(futureProfits);

    /// <summary>Article 150, as <see cref="NonLifeLapse"/>.</summary>
    public static double HealthLapse(RuleSet rules, params ReadOnlySpan<double> futureProfits) =>
        rules.Block<UnderwritingRules>().HealthLapseShare * SumOfPositive(futureProfits);

    /// <summary>Articles 142 and 159: the worst of the three scenarios, each summed over the undertaking.</summary>
    public static double LifeLapse(double up, double down, double mass) =>
        Math.Max(Math.Max(0, mass), Math.Max(up, down));

    /// <summary>Articles 154 to 156: the worse medical scenario plus income protection.</summary>
    public static double HealthDisability(double medicalUp, double medicalDown, double incomeProtection) =>
        Math.Max(0, Math.Max(medicalUp, medicalDown)) + Math.Max(0, incomeProtection);

    /// <summary>Article 114.</summary>
    public static double NonLife(RuleSet rules, double premiumReserve, double catastrophe, double lapse) =>
        rules.Block<UnderwritingRules>().NonLife.Aggregate(premiumReserve, catastrophe, lapse);

    /// <summary>Article 145: the two charges are independent.</summary>
    public static double HealthNslt(double premiumReserve, double lapse)
    {
        var (x, y) = (Math.Max(0, premiumReserve), Math.Max(0, lapse));
        return Math.Sqrt((x * x) + (y * y));
    }

    /// <summary>Article 151. Catastrophe is a sub-module of health itself, so <see cref="LifeCharges.Catastrophe"/> must be zero.</summary>
    public static double HealthSlt(RuleSet rules, in LifeCharges charges) =>
        charges.Catastrophe == 0
            ? rules
                .Block<UnderwritingRules>()
                .HealthSlt.Aggregate(
                    charges.Mortality,
                    charges.Longevity,
                    charges.Disability,
                    charges.Expense,
                    charges.Revision,
                    charges.Lapse
                )
            : throw new ArgumentException(
                $"Health similar to life has no catastrophe charge, but {charges.Catastrophe} was given.",
                nameof(charges)
            );

    /// <summary>Article 144.</summary>
    public static double Health(RuleSet rules, double nslt, double slt, double catastrophe) =>
        rules.Block<UnderwritingRules>().Health.Aggregate(nslt, slt, catastrophe);

    /// <summary>Article 136.</summary>
    public static double Life(RuleSet rules, in LifeCharges charges) =>
        rules
            .Block<UnderwritingRules>()
            .Life.Aggregate(
                charges.Mortality,
                charges.Longevity,
                charges.Disability,
                charges.Expense,
                charges.Revision,
                charges.Lapse,
                charges.Catastrophe
            );

    private static double SumOfPositive(ReadOnlySpan<double> amounts)
    {
        var sum = 0.0;
        foreach (var amount in amounts)
        {
            sum += Math.Max(0, amount);
        }

        return sum;
    }
}
