using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

/// <summary>Concentration risk on shares and loans within a group (Articles 182 and 184(2)(b)).</summary>
public sealed class GroupConcentrationTests
{
    private const string Parent = "parent";
    private const string Child = "child";
    private const string Group = "group";

    /// <summary>An insurer with 1,000 of own funds, all in cash, and an SCR of 240.</summary>
    private static Model Insurer =>
        Small().State(Entity, ("scr_default", 0), ("scr_operational", 0), ("risk_margin", 0));

    [Theory]
    [InlineData("2015")]
    [InlineData("current")]
    [InlineData("2027")]
    public void A_subsidiary_under_method_2_is_charged_in_its_owner_and_in_the_group(string rules)
    {
        var model = Family(method: 2).State(Parent, ("rules", rules)).State(Child, ("rules", rules));

        // The assets are the bonds and the participation. A ratio of 1,000 / 240 is step 1.
        Near.Equal(0.12 * (1000 - (0.03 * 2000)), Concentration(model, Parent));
        Near.Equal(0.12 * (1000 - (0.03 * 2000)), Concentration(model, Group));
    }

    [Fact]
    public void A_consolidated_subsidiary_in_the_Union_is_left_out() =>
        Near.Equal(0, Concentration(Family(method: 1), Parent));

    [Theory]
    [InlineData(480, 0.12, 0.03)]
    [InlineData(450, 0.21, 0.03)]
    [InlineData(360, 0.27, 0.015)]
    [InlineData(270, 0.73, 0.015)]
    public void The_step_follows_the_subsidiarys_solvency_ratio(double ownFunds, double factor, double threshold)
    {
        // Over 240, these are ratios of 200%, 187.5%, 150% and 112.5%.
        var model = Family(method: 2)
            .State(Child, ("opening_equity", ownFunds), ("opening_other_liabilities", 1000 - ownFunds));

        Near.Equal(factor * (ownFunds - (threshold * (1000 + ownFunds))), Concentration(model, Parent));
    }

    [Fact]
    public void The_ratio_is_that_of_each_year_end()
    {
        var model = Family(method: 2)
            .Scenario("loss", "central", Change("loss_ratio", Operation.Set, 1.8, 2026, 2026, Child));
        var child = model.Project(Child, "loss");
        var parent = model.Project(Parent, "loss");
        var value = child[ExcessOfAssets, 1];

        Assert.InRange(child[CoverageRatio, 1], 0.1, 1.2);
        Near.Equal(0.73 * (value - (0.015 * (parent[GovernmentBonds, 1] + value))), parent[ScrConcentration, 1]);
    }

    [Fact]
    public void A_subsidiary_short_of_its_MCR_is_at_the_last_step() =>
        Near.Equal(0.73 * (1000 - 30), Concentration(Family(method: 2).State(Child, ("mcr_floor", 1200)), Parent));

    [Fact]
    public void A_holding_has_no_solvency_ratio_to_set_its_step()
    {
        var model = Owner()
            .Holding(Child, equity: 1000, cash: 1000)
            .State(Child, ("rules", "current"))
            .Own(Parent, Child, 1, 0, method: 2);

        Near.Equal(0.73 * (1000 - 30), Concentration(model, Parent));
    }

    [Fact]
    public void A_consolidated_subsidiary_outside_the_Union_is_charged_in_its_owner_alone()
    {
        var model = Family(method: 1).State(Child, ("established", "third_country"));

        Near.Equal(0.73 * (1000 - 30), Concentration(model, Parent));
        Near.Equal(0, Concentration(model, Group));
    }

    [Fact]
    public void Entities_of_the_group_are_one_name_at_their_mean_step()
    {
        var model = Family(method: 2)
            .Adopt(Insurer, "abroad")
            .State("abroad", ("established", "third_country"))
            .Own(Parent, "abroad", 1, 0);

        // The mean of steps 1 and 5 is 3.
        Near.Equal(0.27 * (2000 - (0.015 * 3000)), Concentration(model, Parent));
    }

    [Fact]
    public void The_participation_raises_the_threshold_of_other_issuers()
    {
        var model = Family(method: 2)
            .State(Parent, ("opening_equity", 1500))
            .Row(
                TableKinds.Holdings,
                ("entity", Parent),
                ("name", "note"),
                ("class", "corporate_bond"),
                ("issuer", "Other"),
                ("rating", "A"),
                ("market_value", 500),
                ("duration", 1)
            );
        var expected = double.Hypot(0.12 * (1000 - 75), 0.21 * (500 - 75));

        Near.Equal(expected, Concentration(model, Parent));
        Near.Equal(expected, Concentration(model, Group));
    }

    [Fact]
    public void A_loan_to_a_sister_under_method_2_takes_her_step()
    {
        var model = WithLoanFromSister(Family(method: 2));

        // The sister's only other asset is cash, which is no part of the base.
        Near.Equal(0.12 * (100 - 3), Concentration(model, "sister"));

        // The child is now worth 900, and the group has lent it 100.
        Near.Equal(0.12 * (1000 - 60), Concentration(model, Group));
    }

    [Theory]
    [InlineData(1, "established", "third_country")]
    [InlineData(2, "opening_written_premium", 4000)]
    public void A_lender_is_computed_again_when_its_borrowers_standing_changes(int method, string name, object value)
    {
        static Fingerprint OfSister(Model model)
        {
            var compiled = CompiledModel.Compile(model);
            return new ScenarioGraph(compiled, compiled.Scenarios[0])["sister"].Fingerprint;
        }

        var model = WithLoanFromSister(Family(method));

        Assert.NotEqual(OfSister(model), OfSister(model.State(method == 1 ? Child : "child/motor", (name, value))));
    }

    [Theory]
    [InlineData("GBP", null, 0.73 * (1000 - 30), true)]
    [InlineData("GBP", "third_country", 0.73 * (1000 - 30), false)]
    [InlineData("USD", "union", 0, false)]
    [InlineData("NOK", null, 0, false)]
    public void A_currency_from_outside_the_EEA_is_a_guess_with_a_warning(
        string currency,
        string? established,
        double charge,
        bool warns
    )
    {
        var model = Family(method: 1).State(Child, ("currency", currency), ("exchange_rate", 1));
        model = established is null ? model : model.State(Child, ("established", established));

        Near.Equal(charge, Concentration(model, Parent));
        Assert.Equal(warns, model.Faults().Warnings.Any(warning => warning.Cause.Contains("outside the Union")));
    }

    [Fact]
    public void A_rolled_model_keeps_where_its_entities_are_established()
    {
        var model = Family(method: 1).State(Child, ("established", "third_country"));
        var rolled = RollForward.Roll(CompiledModel.Compile(model)).Model;

        // The child has earned 400, less a quarter in tax.
        Near.Equal(0.73 * (1300 - (0.015 * 2300)), Concentration(rolled, Parent));
    }

    /// <summary>A holding with 1,000 of government bonds.</summary>
    private static Model Owner() =>
        Blank()
            .Holding(Parent, equity: 1000, cash: 0)
            .State(Parent, ("rules", "current"))
            .Row(
                TableKinds.Holdings,
                ("entity", Parent),
                ("name", "state"),
                ("class", "government_bond"),
                ("market_value", 1000),
                ("duration", 1)
            );

    private static Model Family(int method) => Owner().Adopt(Insurer, Child).Own(Parent, Child, 1, 0, method);

    private static Model WithLoanFromSister(Model model) =>
        model
            .Adopt(Insurer.Fund(-100), "sister")
            .Own(Parent, "sister", 1, 0)
            .State(Child, ("opening_equity", 900))
            .Row(
                TableKinds.Debts,
                ("entity", Child),
                ("name", "loan"),
                ("amount", 100),
                ("tier", 0),
                ("coupon", 0),
                ("lender", "sister")
            );

    private static double Concentration(Model model, string node) => model.Project(node)[ScrConcentration, 0];
}
