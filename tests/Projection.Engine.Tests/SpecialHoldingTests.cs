using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Holdings that the market module treats apart, in entities and in their group.</summary>
public sealed class SpecialHoldingTests
{
    [Fact]
    public void A_group_pools_an_issuers_covered_bonds_apart_from_its_other_debt()
    {
        var insurer = Holding(Small(), "government_bond", 920);
        insurer = Holding(insurer, "covered_bond", 50, ("issuer", "Bank"), ("rating", "A"));
        insurer = Holding(insurer, "corporate_bond", 30, ("issuer", "Bank"), ("rating", "A"));
        var model = Blank().Adopt(insurer, "a").Adopt(insurer, "b").Own("a", "b", 1, 0);

        Near.Equal(0.21 * (50 - 30), model.Project("a")[ScrConcentration, 0]);
        Near.Equal(0.21 * (100 - 60), model.Project("group")[ScrConcentration, 0]);
    }

    [Theory]
    [InlineData("current", 4 * (4.6 + 4.6))]
    [InlineData("2027", 4 * (4.0 + 4.6))]
    public void Non_senior_and_unrated_STS_positions_need_no_entered_stress(string rules, double charge)
    {
        var model = Holding(
            Small().State(Entity, ("rules", rules)),
            "sts_non_senior_securitisation",
            100,
            ("rating", "A")
        );
        model = Holding(model, "sts_senior_securitisation", 100);

        Near.Equal(charge, model.Project()[ScrSpread, 0], absolute: 1e-6);
    }

    [Fact]
    public void A_subsidiary_in_another_pegged_currency_bears_the_shock_of_the_pair()
    {
        var insurer = Small().State(Entity, ("risk_margin", 0));
        var model = Blank()
            .Adopt(insurer, "a")
            .Adopt(insurer, "b")
            .Own("a", "b", 1, 0)
            .State("a", ("currency", "DKK"), ("exchange_rate", 0.125))
            .State("b", ("currency", "BGN"), ("exchange_rate", 0.5));

        // 1,000 leva are 4,000 kroner.
        Near.Equal(0.0224 * 4000, model.Project("a")[ScrCurrency, 0]);
    }

    /// <summary>Buys a line of duration 4 with cash.</summary>
    private static Model Holding(Model model, string kind, double value, params (string, Datum)[] terms) =>
        model
            .Fund(-value)
            .Row(
                TableKinds.Holdings,
                [("name", kind), ("class", kind), ("market_value", value), ("duration", 4), .. terms]
            );
}
