using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// How far one currency moves against another (Article 188). Implementing Regulation (EU) 2015/2017 lowers it between
/// the euro and a currency pegged to it, and between two such currencies.
/// </summary>
internal sealed class CurrencyShocks : IRuleBlock<CurrencyShocks>
{
    private readonly double standard;

    // Holds each pair in both orders.
    private readonly Dictionary<(string, string), double> pegged = [];

    private CurrencyShocks(RuleNode currency)
    {
        standard = currency["shock"].Number;
        AddPegs(Currencies.Euro, currency["pegged_to_euro"]);
        var pairs = currency["pegged_pairs"];
        foreach (var code in pairs.Keys)
        {
            AddPegs(code, pairs[code]);
        }
    }

    public static CurrencyShocks Read(RuleSet rules) => new(rules["currency"]);

    public double Between(string one, string other) =>
        Currencies.Same(one, other)
            ? 0
            : pegged.GetValueOrDefault((one.ToUpperInvariant(), other.ToUpperInvariant()), standard);

    private void AddPegs(string code, RuleNode shocks)
    {
        foreach (var other in shocks.Keys)
        {
            pegged[(code, other)] = pegged[(other, code)] = shocks[other].Number;
        }
    }
}
