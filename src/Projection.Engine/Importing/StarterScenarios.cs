using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>The stresses that an imported model starts with. One that would move nothing is left out.</summary>
internal static class StarterScenarios
{
    public const string Equities = "equities",
        RatesUp = "rates_up",
        Spreads = "spreads";

    public static ValueList<Scenario> For(ImportDraft draft, FiledLine[] lines, ImportedAssets assets)
    {
        var first = draft.Year + 1;
        Scenario Stress(string name, string description, Input input, double amount, int years = 1) =>
            new(name)
            {
                Description = description,
                Changes =
                [
                    new(ImportDraft.Name(input), Operation.Add, Statement.FromNumber(amount))
                    {
                        From = first,
                        To = first + years - 1,
                    },
                ],
            };

        (bool Applies, Scenario Scenario)[] all =
        [
            (
                lines.Any(line => line.Written > 0),
                Stress(
                    "loss_ratios",
                    $"Loss ratios 10 points higher in {first} and {first + 1}.",
                    Input.LossRatio,
                    0.1,
                    years: 2
                )
            ),
            (
                lines.Any(line => line.ClaimsProvision > 0),
                Stress("reserves", $"Claims reserves strengthened by 10% in {first}.", Input.RunOffGain, -0.1)
            ),
            (
                true,
                Stress(
                    "inflation",
                    $"Claims inflation 3 points higher from {first} to {first + 2}, with no rise in prices.",
                    Input.Inflation,
                    0.03,
                    years: 3
                )
            ),
            (
                assets.Holds(kind => kind.IsEquity()),
                Stress(Equities, $"Equities fall by 30% in {first}.", Input.EquityShock, -0.3)
            ),
            (true, Stress(RatesUp, $"Risk-free rates 1 point higher from the end of {first}.", Input.RateShift, 0.01)),
            (
                true,
                Stress("rates_down", $"Risk-free rates 1 point lower from the end of {first}.", Input.RateShift, -0.01)
            ),
            (
                assets.Holds(kind => kind.IsPrivateBond()),
                Stress(Spreads, $"Corporate spreads 1 point wider from the end of {first}.", Input.SpreadShift, 0.01)
            ),
        ];
        return [.. all.Where(one => one.Applies).Select(one => one.Scenario)];
    }
}
