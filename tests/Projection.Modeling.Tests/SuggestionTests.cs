using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Modeling.Tests;

/// <summary>What a model is told of a name that is unknown, or that moves nothing.</summary>
public sealed class SuggestionTests
{
    [Theory]
    [InlineData("fire", "fire_property")]
    [InlineData("marine", "marine_aviation_transport")]
    [InlineData("Legal", "legal_expenses")]
    [InlineData("suretyship", "credit_suretyship")]
    [InlineData("misc", "miscellaneous")]
    [InlineData("fire and property", "fire_property")]
    [InlineData("general liability insurance", "general_liability")]
    [InlineData("asisstance", "assistance")]
    public void A_line_that_is_near_one_is_given_that_one(string written, string meant) =>
        Assert.Equal($"The nearest is '{meant}'", MendOfLine(written));

    [Theory]
    [InlineData("pets")]
    [InlineData("liability")]
    [InlineData("x")]
    public void A_line_that_is_near_none_or_several_is_given_the_choices(string written) =>
        Assert.StartsWith("Choose from medical_expense, income_protection, ", MendOfLine(written));

    [Theory]
    [InlineData("loan")]
    [InlineData("Equity")]
    public void So_is_an_asset_class(string written)
    {
        var model = Small().Row(TableKinds.Holdings, ("name", "line"), ("class", written), ("market_value", 0));
        var mend = Assert.Single(model.Faults().Errors).Mend;

        Assert.StartsWith("Choose from government_bond, ", mend);
        Assert.Contains("equity_type1, equity_type2", mend);
    }

    [Fact]
    public void Too_many_choices_are_narrowed_or_left_to_their_page()
    {
        Assert.StartsWith("Names like it are opening_", Assumptions.Suggest("opening"));
        Assert.Equal("No name is near it; docs/assumptions.md lists them all", Assumptions.Suggest("zebra"));
        Assert.EndsWith("n7, n8 and 92 more", Names.Suggest("zebra", Enumerable.Range(1, 100).Select(n => $"n{n}")));
    }

    [Fact]
    public void An_override_of_the_Solvency_I_life_margin_is_warned_of()
    {
        static FaultList Overriding(string path) =>
            Small().Row(TableKinds.RuleOverrides, ("parameter", path), ("value", 0.05)).Faults();

        Assert.Contains("moves nothing", Assert.Single(Overriding("solvency1.life.provisions").Warnings).Cause);
        Assert.Empty(Overriding("solvency1.retention_floor").Warnings);
    }

    private static string MendOfLine(string written) =>
        Assert.Single(Small().State(Motor, ("line_of_business", written)).Faults().Errors).Mend;
}
