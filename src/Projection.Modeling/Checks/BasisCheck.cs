using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks that a node's resolved assumptions are complete and agree with each other.</summary>
/// <param name="refuse">Receives the cause and the mend of each fault.</param>
/// <param name="alreadyRefused">
/// Whether a statement of an assumption has a fault of its own, so that its absence is no news.
/// </param>
internal sealed class BasisCheck(
    Settings settings,
    Node node,
    Basis basis,
    Action<string, string> refuse,
    Func<Input, bool> alreadyRefused
)
{
    private static readonly Assumption[] TargetShares = Catalogues.Assumptions.WithTrait(AssumptionTrait.TargetShare);

    public Node Node => node;

    public Basis Basis => basis;

    public int YearsBeyondHorizon { get; init; } = SegmentLedger.YearsBeyondHorizon;

    private int LastYear => settings.Horizon + YearsBeyondHorizon;

    /// <summary>Whether the node can be projected.</summary>
    public bool Holds { get; private set; } = true;

    /// <summary>A segment is checked by its kind, with the methods below.</summary>
    public void CheckTreatyOrEntity()
    {
        if (node.Kind == NodeKind.Treaty)
        {
            Treaty();
        }
        else
        {
            Entity();
        }
    }

    /// <summary>For a node that cannot be projected because of a fault that is already listed.</summary>
    public void FailInSilence() => Holds = false;

    private void Treaty()
    {
        Need(Input.Type, $"Choose from {string.Join(", ", Names.All<TreatyType>())}");
        if (!basis.Has(Input.Type))
        {
            return;
        }

        var type = basis.Choice<TreatyType>(Input.Type);
        Input[] terms = type switch
        {
            TreatyType.QuotaShare => [Input.Share],
            TreatyType.Surplus => [Input.RetainedLine, Input.Lines],
            TreatyType.StopLoss => [Input.PremiumShare, Input.Priority, Input.Limit],
            _ => [Input.PremiumShare, Input.ClaimsShare],
        };
        bool HasOther(Input term, int year) =>
            term == Input.PremiumShare
                ? basis.Has(Input.FlatPremium, year)
                : term == Input.ClaimsShare
                    && type == TreatyType.ExcessOfLoss
                    && (basis.Has(Input.RiskLimit, year) || basis.Has(Input.EventLimit, year));
        foreach (var term in terms)
        {
            Need(
                term,
                $"A treaty of type {Names.SnakeCase(type)} needs {string.Join(", ", terms.Select(Names.SnakeCase))}",
                year => !HasOther(term, year)
            );
        }

        Pairs(TreatyCheck.Pairs, TreatyCheck.OfTerms);
        if (TreatyCheck.OfAdverseCover(basis, settings) is var (cause, mend))
        {
            Refuse(true, cause, mend, Input.AdverseCoverAttachment, Input.AdverseCoverSize);
        }

        Refuse(
            type == TreatyType.StopLoss
                && basis.Choice<StopLossUnit>(Input.StopLossUnit) == StopLossUnit.Ratio
                && AnyYear(Input.Priority, priority => priority > 10),
            "has a priority of more than 10 times its premium",
            "Write a loss ratio such as 110%, or set stop_loss_unit to amount"
        );
    }

    private void Entity()
    {
        if (basis[Input.OpeningEquitySource] != (int)EquitySource.Balance)
        {
            Need(Input.OpeningEquity);
        }
        Need(Input.RiskMarginPercentage, "State it, since risk_margin_method is percentage", _ =>
            basis.Choice<RiskMarginMethod>(Input.RiskMarginMethod) == RiskMarginMethod.Percentage
        );
        Need(
            Input.FutureProfitHaircut,
            "State it, since future_profit_years is stated and later profits are less certain",
            _ => basis.Has(Input.FutureProfitYears)
        );
        Need(Input.EuroRate, $"State the euros that one {settings.Currency} is worth, to convert legal amounts", _ =>
            settings.Currency != "EUR"
        );
        foreach (var input in (ReadOnlySpan<Input>)[Input.Downgrade, Input.ReinvestmentTerm, Input.FutureProfitYears])
        {
            if (AnyYear(input, value => double.IsFinite(value) && !double.IsInteger(value)))
            {
                Refuse(true, $"has a {Names.SnakeCase(input)} that is not a whole number", "Round it");
            }
        }

        for (var year = 1; year <= settings.Horizon; year++)
        {
            var sum = TargetShares.Sum(target => basis.Or(target.Input, year, 0));
            var areAllStated = Array.TrueForAll(TargetShares, target => basis.Has(target.Input, year));

            if (sum > 1 + 1e-9 || (sum < 1 - 1e-9 && areAllStated))
            {
                Refuse(
                    true,
                    $"has target shares of investments that add to {sum:0.####} in {settings.Calendar.YearOfPlan(year)}",
                    "Make them add to 1, or leave out the classes that should take the rest"
                );
                return;
            }
        }
    }

    /// <summary>Needs each assumption beside the other of its pair, then refuses the first fault of any year.</summary>
    public void Pairs(
        IEnumerable<(Input Needed, Input Beside)> pairs,
        Func<Basis, int, (string Cause, string Mend)?> fault
    )
    {
        foreach (var (needed, beside) in pairs)
        {
            if (basis.Series[(int)beside] is not [double.NaN])
            {
                Need(needed, $"State it beside {Names.SnakeCase(beside)}", year =>
                    basis.Has(beside, Catalogues.Assumptions.ForInput(beside).IsYearly ? year : 0)
                );
            }
        }

        for (var year = 1; Holds && year <= LastYear; year++)
        {
            if (fault(basis, year) is var (cause, mend))
            {
                Refuse(true, cause, mend);
            }
        }
    }

    /// <summary>Refuses the first year in which an assumption is missing.</summary>
    /// <param name="when">The years that need it; by default all.</param>
    /// <param name="also">Assumptions whose own faults would explain its absence.</param>
    public void Need(
        Input input,
        string mend = "State it there or on a node above",
        Func<int, bool>? when = null,
        params Input[] also
    )
    {
        var yearly = Catalogues.Assumptions.ForInput(input).IsYearly;
        for (var missing = 1; missing <= LastYear; missing++)
        {
            if (!basis.Has(input, yearly ? missing : 0) && (when?.Invoke(missing) ?? true))
            {
                var partly = yearly && AnyYear(input, value => !double.IsNaN(value));
                var beyond = partly && missing > settings.Horizon ? ", which the last SCR needs" : "";
                Refuse(
                    true,
                    $"has no {Names.SnakeCase(input)}{(partly ? $" for {settings.Calendar.YearOfPlan(missing)}" : "")}{beyond}",
                    mend,
                    [input, .. also]
                );
                return;
            }
        }
    }

    private bool AnyYear(Input input, Predicate<double> test)
    {
        for (var year = 1; year <= LastYear; year++)
        {
            if (test(basis[input, year]))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="unless">Assumptions whose own faults would explain this one.</param>
    public void Refuse(bool condition, string cause, string mend, params Input[] unless)
    {
        Holds &= !condition;
        if (condition && !unless.Any(alreadyRefused))
        {
            refuse($"{node.Path} {cause}", mend);
        }
    }
}
