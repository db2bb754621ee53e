using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Counterparty;

/// <summary>
/// A type 1 exposure. Those with the same <paramref name="Name"/> are one single name: one corporate group.
/// </summary>
internal readonly record struct Type1Exposure(int Name, double ProbabilityOfDefault, double LossGivenDefault);

/// <summary>The type 1 charge, the standard deviation of the loss, and the sum of the losses given default.</summary>
internal readonly record struct Type1Result(double Charge, double Sigma, double TotalLoss);

/// <summary>The counterparty default module (Articles 189 and 200 to 202).</summary>
internal static class DefaultRisk
{
    private const int MostOnStack = 128;

    public static double Charge(RuleSet rules, double type1, double type2)
    {
        var x = Math.Max(0, type1);
        var y = Math.Max(0, type2);
        return Math.Sqrt((x * x) + (2 * rules.Block<DefaultRules>().CorrelationBetweenTypes * x * y) + (y * y));
    }

    /// <summary>
    /// 3 sigma while sigma is at most 7% of the total loss given default, 5 sigma up to 20%, then that total.
    /// </summary>
    public static Type1Result Type1(RuleSet rules, params ReadOnlySpan<Type1Exposure> exposures)
    {
        var p = rules.Block<DefaultRules>();
        var names =
            exposures.Length <= MostOnStack
                ? stackalloc Type1Exposure[exposures.Length]
                : new Type1Exposure[exposures.Length];
        names = names[..MergeByName(exposures, names)];
        var total = 0.0;
        foreach (var name in names)
        {
            total += name.LossGivenDefault;
        }

        var sigma = Math.Sqrt(Variance(names));
        double charge;
        if (sigma <= p.Thresholds[0] * total)
        {
            charge = p.Multipliers[0] * sigma;
        }
        else
        {
            charge = sigma <= p.Thresholds[1] * total ? p.Multipliers[1] * sigma : total;
        }

        return new(charge, sigma, total);
    }

    /// <summary>
    /// 90% of what intermediaries have owed for over three months, 15% of other losses given default, and from 2027 all
    /// of those on defaulted loans.
    /// </summary>
    public static double Type2(RuleSet rules, double overdueFromIntermediaries, double other, double defaultedLoans = 0)
    {
        var p = rules.Block<DefaultRules>();
        var onLoans =
            defaultedLoans == 0
                ? 0
                : defaultedLoans
                    * (
                        p.DefaultedLoanFactor
                        ?? throw new ArgumentException(
                            $"Under the {rules.Name} rules defaulted loans ({defaultedLoans}) bear spread risk.",
                            nameof(defaultedLoans)
                        )
                    );
        return (p.OverdueFactor * Math.Max(0, overdueFromIntermediaries))
            + (p.OtherFactor * Math.Max(0, other))
            + onLoans;
    }

    /// <summary>Article 61: the change in recoverables for expected default, zero or negative.</summary>
    public static double ExpectedDefaultAdjustment(
        double probabilityOfDefault,
        double modifiedDuration,
        double recoverables
    ) => 0 - Math.Max(0, 0.5 * probabilityOfDefault / (1 - probabilityOfDefault) * modifiedDuration * recoverables);

    /// <summary>Adds each name's losses and weights its probabilities by them. Returns the number of names.</summary>
    private static int MergeByName(ReadOnlySpan<Type1Exposure> exposures, Span<Type1Exposure> names)
    {
        var count = 0;
        foreach (var exposure in exposures)
        {
            if (exposure.LossGivenDefault <= 0)
            {
                continue;
            }

            var i = 0;
            while (i < count && names[i].Name != exposure.Name)
            {
                i++;
            }

            if (i == count)
            {
                names[count++] = exposure;
                continue;
            }

            var loss = names[i].LossGivenDefault + exposure.LossGivenDefault;
            var shift =
                (exposure.ProbabilityOfDefault - names[i].ProbabilityOfDefault) * exposure.LossGivenDefault / loss;
            names[i] = new(exposure.Name, names[i].ProbabilityOfDefault + shift, loss);
        }

        return count;
    }

    /// <summary>
    /// Article 201: V_inter over all pairs of distinct probabilities, each with itself too, plus V_intra.
    /// </summary>
    private static double Variance(ReadOnlySpan<Type1Exposure> names)
    {
        var classes =
            names.Length <= MostOnStack
                ? stackalloc (double Pd, double Loss)[names.Length]
                : new (double Pd, double Loss)[names.Length];
        var count = 0;
        var variance = 0.0;
        foreach (var (_, pd, loss) in names)
        {
            if (pd == 0)
            {
                continue;
            }

            variance += 1.5 * pd * (1 - pd) / (2.5 - pd) * loss * loss;
            var j = 0;
            while (j < count && classes[j].Pd != pd)
            {
                j++;
            }

            classes[j] = (pd, classes[j].Loss + loss);
            count = Math.Max(count, j + 1);
        }

        foreach (var (p, lossP) in classes[..count])
        {
            foreach (var (q, lossQ) in classes[..count])
            {
                variance += p * (1 - p) * q * (1 - q) / ((1.25 * (p + q)) - (p * q)) * lossP * lossQ;
            }
        }

        return variance;
    }
}
