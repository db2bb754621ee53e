using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>Lapse risk, and the non-life, health and life modules from their sub-modules.</summary>
internal static class UnderwritingRisk
{
    /// <summary>
    /// Article 118. Each profit is the rise in the net best estimate if a whole group of policies lapsed; losses offset
    /// nothing.
    /// </summary>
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
        var x = Math.Max(0, premiumReserve);
        var y = Math.Max(0, lapse);
        return Math.Sqrt((x * x) + (y * y));
    }

    /// <summary>
    /// Article 151. Catastrophe is a sub-module of health itself, so <see cref="LifeCharges.Catastrophe"/> must be
    /// zero.
    /// </summary>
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

    /// <summary>The lapse charge on the profit of one group of policies, in the module of their line.</summary>
    public static double Lapse(RuleSet rules, LineOfBusiness line, double futureProfit) =>
        line.IsHealth() ? HealthLapse(rules, futureProfit) : NonLifeLapse(rules, futureProfit);

    /// <summary>The derivative of the life module, or of health similar to life, by each of its charges.</summary>
    public static LifeCharges LifeGradient(RuleSet rules, in LifeCharges charges, bool health)
    {
        var matrices = rules.Block<UnderwritingRules>();
        var matrix = health ? matrices.HealthSlt : matrices.Life;
        ReadOnlySpan<double> rows =
        [
            charges.Mortality,
            charges.Longevity,
            charges.Disability,
            charges.Expense,
            charges.Revision,
            charges.Lapse,
            charges.Catastrophe,
        ];
        Span<double> slopes = stackalloc double[rows.Length];
        matrix.Gradient(rows[..matrix.Size], slopes);
        return new(slopes[0], slopes[1], slopes[2], slopes[3], slopes[4], slopes[5], slopes[6]);
    }

    /// <summary>The derivative of <see cref="NonLife"/> by each of its charges.</summary>
    public static (double PremiumReserve, double Catastrophe, double Lapse) NonLifeGradient(
        RuleSet rules,
        double premiumReserve,
        double catastrophe,
        double lapse
    ) => Gradient(rules.Block<UnderwritingRules>().NonLife, [premiumReserve, catastrophe, lapse]);

    /// <summary>The derivative of <see cref="Health"/> by each of its charges.</summary>
    public static (double Nslt, double Slt, double Catastrophe) HealthGradient(
        RuleSet rules,
        double nslt,
        double slt,
        double catastrophe
    ) => Gradient(rules.Block<UnderwritingRules>().Health, [nslt, slt, catastrophe]);

    private static (double, double, double) Gradient(CorrelationMatrix matrix, ReadOnlySpan<double> charges)
    {
        Span<double> slopes = stackalloc double[charges.Length];
        matrix.Gradient(charges, slopes);
        return (slopes[0], slopes[1], slopes[2]);
    }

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
