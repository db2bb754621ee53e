using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>Aggregates each module from its parts, taking an entered figure wherever there is one.</summary>
/// <param name="rules">The rule set.</param>
/// <param name="entered">Figures by measure.</param>
/// <param name="computed">The charges without parts, by measure; those absent are nil.</param>
internal sealed class ModuleTree(
    RuleSet rules,
    IReadOnlyDictionary<string, double> entered,
    IReadOnlyDictionary<string, double> computed
)
{
    private static readonly CatastropheResult NoCatastrophe = new([
        .. Enum.GetValues<Peril>().Select(_ => CatastropheCharge.Zero),
    ]);

    /// <summary>The scenario that chooses the market matrix, after entered figures.</summary>
    public InterestDirection Direction =>
        new MarketCharges(Leaf("scr_market_interest_up"), Leaf("scr_market_interest_down"), 0, 0, 0, 0, 0).Direction;

    public Charge Evaluate(ChargeNode module) => Evaluate(module, module);

    private Charge Evaluate(ChargeNode module, ChargeNode node)
    {
        var measure = module.Measure(node);
        if (entered.ContainsKey(measure) || node.Parts.Length == 0)
        {
            return new(measure, node.Label, Leaf(measure), entered.ContainsKey(measure), []);
        }

        var parts = Array.ConvertAll(node.Parts, part => Evaluate(module, part));
        var value = Aggregate(measure, Array.ConvertAll(parts, part => part.Value));
        return new(
            measure,
            node.Label,
            value,
            false,
            [.. parts.Where(part => part.Value != 0 || part.IsEntered || part.Parts.Count > 0)]
        );
    }

    private double Leaf(string measure) =>
        entered.TryGetValue(measure, out var value) ? value : Math.Max(0, computed.GetValueOrDefault(measure));

    private double Aggregate(string measure, double[] x) =>
        measure switch
        {
            "scr_market" => MarketRisk.Matrix(Direction, rules).Aggregate(x),
            "scr_market_interest" => x.Max(),
            "scr_default" => DefaultRisk.Charge(rules, x[0], x[1]),
            "scr_life" => UnderwritingRisk.Life(rules, new(x[0], x[1], x[2], x[3], x[4], x[5], x[6])),
            "scr_life_lapse" or "scr_health_slt_lapse" => UnderwritingRisk.LifeLapse(x[0], x[1], x[2]),
            "scr_health" => UnderwritingRisk.Health(rules, x[0], x[1], x[2]),
            "scr_health_nslt" => UnderwritingRisk.HealthNslt(x[0], x[1]),
            "scr_health_slt" => UnderwritingRisk.HealthSlt(rules, new(x[0], x[1], x[2], x[3], x[4], x[5])),
            "scr_health_disability" => UnderwritingRisk.HealthDisability(x[0], x[1], x[2]),
            "scr_non_life" => UnderwritingRisk.NonLife(rules, x[0], x[1], x[2]),

            // A total of natural or of man-made perils passes unchanged through one peril of its family.
            "scr_non_life_catastrophe" => NoCatastrophe
                .With(Peril.Windstorm, x[0])
                .With(Peril.NpProperty, x[1])
                .With(Peril.Fire, x[2])
                .With(Peril.Other, x[3])
                .NonLife.Net,
            _ => CatastropheCharge
                .Independent([.. x.Select(charge => new CatastropheCharge(charge, charge, SegmentParts.None))])
                .Net,
        };
}
