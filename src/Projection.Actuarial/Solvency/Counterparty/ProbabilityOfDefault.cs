using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Counterparty;

/// <summary>What a counterparty without a rating is (Article 199(3) to (9)).</summary>
internal enum CounterpartyKind
{
    Other,
    Bank,
    EquivalentInsurer,
    InsurerBelowMcr,
    ExemptSovereign,
}

/// <summary>One-year probabilities of default (Article 199).</summary>
internal static class ProbabilityOfDefault
{
    /// <summary>
    /// An exempt sovereign's is nil. Otherwise a rating comes first, then an insurer's solvency ratio, then the kind.
    /// </summary>
    public static double ForRating(
        RuleSet rules,
        Rating rating,
        double? solvencyRatio = null,
        CounterpartyKind kind = CounterpartyKind.Other
    )
    {
        var p = rules.Block<DefaultRules>();
        return kind switch
        {
            CounterpartyKind.ExemptSovereign => p.ExemptSovereign,
            _ when rating != Rating.Unrated => p.Probability[(int)rating],
            CounterpartyKind.InsurerBelowMcr => p.InsurerBelowMcr,
            CounterpartyKind.Bank => p.UnratedBank,
            CounterpartyKind.EquivalentInsurer => p.UnratedEquivalentInsurer,
            _ => solvencyRatio is { } ratio ? OfUnratedInsurer(p, ratio) : p.Probability[(int)Rating.Unrated],
        };
    }

    /// <summary>A cleared derivative has its own, whoever the counterparty is (Article 199(12) and (13)).</summary>
    public static double ForDerivative(RuleSet rules, DerivativeKind kind, double ofCounterparty) =>
        kind switch
        {
            DerivativeKind.Cleared => rules.Block<DefaultRules>().Cleared,
            DerivativeKind.ClearedUnprotected => rules.Block<DefaultRules>().ClearedUnprotected,
            _ => ofCounterparty,
        };

    /// <summary>Linear between the ratios of the table, flat beyond its ends.</summary>
    private static double OfUnratedInsurer(DefaultRules rules, double ratio)
    {
        var x = rules.InsurerSolvencyRatios;
        var y = rules.InsurerProbabilities;
        for (var i = 0; i < x.Length; i++)
        {
            if (!(ratio > x[i]))
            {
                return i == 0 ? y[0] : y[i] - ((y[i] - y[i - 1]) * (x[i] - ratio) / (x[i] - x[i - 1]));
            }
        }

        return y[^1];
    }
}
