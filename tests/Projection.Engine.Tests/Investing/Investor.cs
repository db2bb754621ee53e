using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests.Investing;

/// <summary>
/// Builds an entity with 1,000 of equity and no business, whose results are those of its investments.
/// </summary>
internal static class Investor
{
    public static Model At(double rate) =>
        Small()
            .State(Entity, ("risk_free_rate", rate), ("tax_rate", 0), ("payout_rate", 0))
            .State(Motor, ("opening_written_premium", 0), ("written_premium", 0));

    /// <summary>Pays for a holding with cash.</summary>
    public static Model Buy(this Model model, string kind, double value, params (string, Datum)[] terms) =>
        model
            .Fund(-value)
            .Row(TableKinds.Holdings, [("name", kind), ("class", kind), ("market_value", value), .. terms]);

    /// <summary>Pays for a derivative with cash. Its counterparty is rated A.</summary>
    public static Model Hedge(
        this Model model,
        string type,
        double notional,
        double value,
        params (string, Datum)[] terms
    ) =>
        model
            .Fund(-value)
            .Row(
                TableKinds.Derivatives,
                [
                    ("name", type),
                    ("type", type),
                    ("notional", notional),
                    ("market_value", value),
                    ("counterparty", "Dealer"),
                    ("rating", "A"),
                    .. terms,
                ]
            );

    public static Model Shocked(this Model model, string assumption, double size) =>
        model.Scenario("shock", "central", Change(assumption, Operation.Set, size, 2026, 2026));

    public static Model Rolled(this Model model) => RollForward.Roll(CompiledModel.Compile(model), new(2)).Model;

    /// <summary>The rolled model must go on as the plan would have.</summary>
    public static void SurvivesRoll(this Model model)
    {
        var planned = model.Project();
        var rolled = model.Rolled().Project();
        foreach (
            var figure in (Figure[])
                [Investments, InvestmentsMarketValue, Derivatives, Equity, OwnFunds, ScrMarket, ScrDefault]
        )
        {
            Near.Equal(planned[figure, 1], rolled[figure, 0], $"opening {figure}", absolute: 1e-7);
        }

        Near.Equal(planned[OwnFunds, 2], rolled[OwnFunds, 1], "own funds a year on", absolute: 1e-7);
    }

    public static void IsRefused(this Model model, string cause) =>
        Assert.Contains(model.Faults().Errors, fault => fault.Cause.Contains(cause, StringComparison.Ordinal));

    public static void Warns(this Model model, string cause) =>
        Assert.Contains(model.Faults().Warnings, fault => fault.Cause.Contains(cause, StringComparison.Ordinal));
}
