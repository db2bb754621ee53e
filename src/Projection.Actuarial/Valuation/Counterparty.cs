using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>A type 1 exposure. Those of one name, in any case, are one.</summary>
internal readonly record struct Counterparty(string Name, double ProbabilityOfDefault, double LossGivenDefault)
{
    public static double Type1Charge(List<Counterparty> counterparties, RuleSet rules)
    {
        var exposures = new Type1Exposure[counterparties.Count];
        for (var i = 0; i < exposures.Length; i++)
        {
            var name = 0;
            while (
                !string.Equals(counterparties[name].Name, counterparties[i].Name, StringComparison.OrdinalIgnoreCase)
            )
            {
                name++;
            }

            exposures[i] = new(name, counterparties[i].ProbabilityOfDefault, counterparties[i].LossGivenDefault);
        }

        return DefaultRisk.Type1(rules, exposures).Charge;
    }
}
