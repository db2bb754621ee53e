using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Engine.Steering;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Decisions;

/// <summary>
/// What own funds cost: a yearly rate on those that cover the SCR of the start of each plan year up to the target.
/// </summary>
internal sealed record CapitalCost(CoverageTarget Target, double Rate)
{
    public double In(ScenarioResult result, int year) =>
        Rate * Target.Coverage * result.Read(new(Target.Top, Figure.Scr), year - 1);
}

/// <summary>What a scenario adds to another in one plan year.</summary>
/// <param name="EconomicProfit">
/// The change in basic own funds, before dividends and new capital, less a year's risk-free interest on those that
/// earlier years added.
/// </param>
/// <param name="Discount">From the valuation date to that year end.</param>
internal sealed record LaunchYear(
    double Premium,
    double NetResult,
    double EconomicProfit,
    double Scr,
    double CapitalCost,
    double Discount,
    double Coverage,
    double CoverageWithout
);

/// <summary>A product launch: the scenario that writes the product, against the one that does not.</summary>
/// <param name="Years">From the first plan year.</param>
internal sealed record Launch(LaunchYear[] Years)
{
    public double Value => Years.Sum(year => year.Discount * year.EconomicProfit);

    public double CapitalCost => Years.Sum(year => year.Discount * year.CapitalCost);

    public double StatutoryValue => Years.Sum(year => year.Discount * year.NetResult);

    /// <param name="rate">For discounting; by default the chain of the plan's one-year risk-free rates.</param>
    /// <exception cref="InputException">A group has no entity in its own currency.</exception>
    public static Launch Appraise(
        CompiledModel model,
        ScenarioResult with,
        ScenarioResult without,
        CapitalCost cost,
        double? rate
    )
    {
        var riskFree = without.ByYear(new(OnSameCurve(model, cost.Target.Top), Figure.OneYearRate));
        var ours = with.Find(cost.Target.Top)!.Figures;
        var theirs = without.Find(cost.Target.Top)!.Figures;
        var discount = 1.0;
        double Added(Figure figure, int year) => ours[figure, year] - theirs[figure, year];
        return new([
            .. Enumerable
                .Range(1, ours.Years - 1)
                .Select(year => new LaunchYear(
                    Added(Figure.WrittenPremium, year),
                    Added(Figure.NetResult, year),
                    Added(Figure.OwnFunds, year)
                        - (year == 1 ? 0 : Added(Figure.OwnFunds, year - 1) * (1 + riskFree[year - 1]))
                        - Added(Figure.MovementDividend, year)
                        - Added(Figure.MovementCapital, year),
                    Added(Figure.Scr, year),
                    cost.In(with, year) - cost.In(without, year),
                    discount /= 1 + (rate ?? riskFree[year - 1]),
                    ours[Figure.CoverageRatio, year],
                    theirs[Figure.CoverageRatio, year]
                )),
        ]);
    }

    /// <summary>An entity itself. A group has no curve, and takes that of its first entity in its currency.</summary>
    private static string OnSameCurve(CompiledModel model, string top)
    {
        var entities = model.Scenarios[0].Entities;
        var currency = model.Model.Settings.Currency;
        return Array.Exists(entities, entity => entity.Own.Node.Path == top)
            ? top
            : Array.Find(entities, entity => entity.Currency == currency)?.Own.Node.Path
                ?? throw new InputException(
                    Location.Unknown,
                    $"No entity of {top} is in {currency}, so it has no risk-free rates",
                    "Value the product in the entity that writes it, with --node"
                );
    }
}

/// <summary>A candidate programme over the plan.</summary>
/// <param name="Cost">Ceded premium less recoveries and commission: the mean over the paths, if there are any.</param>
/// <param name="Breach">The probability that coverage falls below its target; null without paths.</param>
internal sealed record Programme(
    string Scenario,
    double Cost,
    double CapitalCost,
    double MeanScr,
    double LowestCoverage,
    Frequency? Breach,
    double SolvencyNeed,
    bool MeetsAppetite
)
{
    public double TotalCost => Cost + CapitalCost;

    public static Probe[] Probes(string top) => [new(top, Figure.CoverageRatio), new(top, Figure.ReinsuranceBalance)];

    /// <param name="paths">A simulation of the scenario that kept <see cref="Probes"/> and the target.</param>
    public static Programme Appraise(ScenarioResult plan, SimulationResult? paths, CapitalCost cost, Appetite appetite)
    {
        var target = cost.Target;
        var probes = Probes(cost.Target.Top);
        var coverage = plan.ByYear(probes[0]);
        var years = Enumerable.Range(1, coverage.Length - 1).ToList();
        var lowest = coverage.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        var breach = paths?.Breach(new("", probes[0], target.Coverage, null), 0, years.Count);
        return new(
            plan.Name,
            -years.Sum(year => paths?.Values(probes[1], year).Average() ?? plan.Read(probes[1], year)),
            years.Sum(year => cost.In(plan, year)),
            years.Average(year => plan.Read(new(target.Top, Figure.Scr), year - 1)),
            lowest,
            breach,
            paths?.Need(target).Simulated ?? appetite.SolvencyNeed(target, plan),
            breach is { } found
                ? (decimal)found.Probability <= 1 - (decimal)target.Confidence
                : !(lowest < target.Coverage)
        );
    }

    /// <summary>Those that meet the appetite, the cheapest first; then the others, the nearest to it first.</summary>
    public static Programme[] Ranked(IEnumerable<Programme> candidates) =>
        [
            .. candidates
                .OrderBy(one => !one.MeetsAppetite)
                .ThenBy(one => one.MeetsAppetite ? 0 : one.Breach?.Probability ?? -one.LowestCoverage)
                .ThenBy(one => one.TotalCost),
        ];
}
