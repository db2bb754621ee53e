using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>A type 1 exposure. Those of one name, in any case, are one.</summary>
internal readonly record struct Counterparty(string Name, double ProbabilityOfDefault, double LossGivenDefault)
{
    public static double Type1Charge(IReadOnlyList<Counterparty> counterparties, RuleSet rules) =>
        DefaultRisk.Type1(rules, Exposures(counterparties)).Charge;

    /// <summary>Each name is numbered by the place where it first appears.</summary>
    public static Type1Exposure[] Exposures(IReadOnlyList<Counterparty> counterparties)
    {
        var exposures = new Type1Exposure[counterparties.Count];
        for (var i = 0; i < exposures.Length; i++)
        {
            var own = counterparties[i];
            var firstPlace = 0;
            while (!string.Equals(counterparties[firstPlace].Name, own.Name, StringComparison.OrdinalIgnoreCase))
            {
                firstPlace++;
            }

            exposures[i] = new(firstPlace, own.ProbabilityOfDefault, own.LossGivenDefault);
        }

        return exposures;
    }
}
