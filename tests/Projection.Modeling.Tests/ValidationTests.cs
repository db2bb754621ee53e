using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Modeling.Tests;

public sealed class ValidationTests
{
    private static readonly Dictionary<string, Model> Faulty = new()
    {
        ["pattern of co/motor adds to 0.97, not 1"] = Small().State(Motor, ("pattern", Ages(0.5, 0.47))),
        ["not the cumulative one"] = Small().State(Motor, ("pattern", Ages(0.5, 1))),
        ["If you mean 65%"] = Small().State(Motor, ("loss_ratio", 65)),
        ["The nearest is 'lapse'"] = Small().State(Motor, ("laps", 0.1)),
        ["The nearest is 'other_motor'"] = Small().State(Motor, ("line_of_business", "other_moter")),
        ["co/motor has no loss_ratio"] = Small().Unstate(Motor, "loss_ratio"),
        ["has no written_premium for 2029, which the last SCR needs"] = Small()
            .State(Motor, ("written_premium", Years(1, 2, 3) with { Crystallisation = Crystallisation.None })),
        ["has no value for 2027"] = Small()
            .State(Motor, ("lapse", new Statement { Values = new([(2026, 0.1), (2028, 0.1)]) })),
        ["does not balance: assets are 1,005"] = Small().Fund(5),
        ["belongs to an entity"] = Small().State(Motor, ("tax_rate", 0.3)),
        ["has no key to split it"] = Small().Segment("co/home").State(Entity, ("opening_upr", 10)),
        ["cannot be split by claims"] = Small()
            .Segment("co/home")
            .State(Entity, ("large_claims", Statement.FromNumber(10) with { Key = "claims" })),
        ["is not known for co/motor"] = Small()
            .Segment("co/home")
            .State(Entity, ("admin_expense", Statement.FromNumber(10) with { Key = "policies" })),
        ["has no segment to go to"] = Small().State(Entity, ("written_premium", 5)),
        ["Scenario a is its own ancestor (a → a)"] = Small().Scenario("a", "a"),
        ["The parent 'centrl' of scenario a does not exist"] = Small().Scenario("a", "centrl"),
        ["In scenario a, lapse of co/motor in 2027 is -0.1"] = Small()
            .Scenario("a", "central", Change("lapse", Operation.Add, -0.1, 2027)),
        ["is calculated, so there is no entered value to change"] = Small()
            .Scenario("a", "central", Change("admin_expense", Operation.Multiply, 2)),
        ["after its first year, 2027"] = Small()
            .Scenario("a", "central", Change("lapse", Operation.Set, 0.1, 2027) with { KnownFrom = new(2028, 1, 1) }),
        ["reaches no node that uses it"] = Small()
            .Scenario("a", "central", Change("tax_rate", Operation.Set, 0.1, null, null, "motor")),
        ["a gap of -1, in scenario a"] = Small().Scenario("a", "central", Change("opening_equity", Operation.Add, 1)),
        ["There is no node 'motr' in co"] = Small().Treaty("t", ["motr"], ("type", "quota_share"), ("share", 0.1)),
        ["has no share"] = Small().Treaty("t", [], ("type", "quota_share")),
        ["on different bases"] = Small()
            .State(Entity, ("type", "quota_share"), ("share", 0.1))
            .Treaty("t", [])
            .Treaty("u", [], ("basis", "accounting_year")),
        ["has one rating on"] = Small()
            .State(Entity, ("type", "quota_share"), ("share", 0.1), ("reinsurer", "Re"))
            .Treaty("t", [])
            .Treaty("u", [], ("reinsurer_rating", "A")),
        ["'AAAA' is not a rating"] = Small()
            .Row(TableKinds.Holdings, ("name", "x"), ("class", "cash"), ("rating", "AAAA"), ("market_value", 0)),
        ["is given twice"] = Small().Row(TableKinds.Holdings, ("name", "bank"), ("class", "cash"), ("market_value", 0)),
        ["has neither a EUR curve nor a risk_free_rate"] = Small().Unstate(Entity, "risk_free_rate"),
        ["There is no history 'x'"] = Small().State(Motor, ("lapse", new Statement { History = new("x") })),
        ["There is no triangle 'x'"] = Small().Unstate(Motor, "pattern").State(Motor, ("triangle", "x")),
        ["have no parameter 'risk_margin.cost'"] = Small()
            .Row(TableKinds.RuleOverrides, ("parameter", "risk_margin.cost"), ("value", 0.1)),
        ["differ in reserve_sigma"] = Small().Segment("co/home", ("reserve_sigma", 0.05)),
        ["add to 1.1 in 2026"] = Small().State(Entity, ("target_cash", 0.6), ("target_equities", 0.5)),
        ["cannot be met in 2026"] = Small()
            .State(Entity, ("target_written_premium", Years(900)))
            .State(Motor, ("target_written_premium", Years(800))),
        ["has no euro_rate"] = Small() with { Settings = Small().Settings with { Currency = "GBP" } },
        ["are one name"] = Small().Segment("co/Motor"),
    };

    public static TheoryData<string> Messages => [.. Faulty.Keys];

    [Fact]
    public void A_provision_that_only_the_plan_holds_is_a_warning()
    {
        var model = Small()
            .State(Entity, ("handling_rate", 0.05), ("opening_equity", 900))
            .State(Motor, ("opening_reserves", Statement.From(2025, 100)));
        Assert.Contains(
            "no opening_handling_reserve, so the first year bears",
            Assert.Single(model.Faults().Warnings).Cause
        );
        Assert.Empty(model.State(Entity, ("handling_reserve_rate", 0)).Faults().Warnings);
    }

    [Fact]
    public void A_sound_model_has_no_fault_and_no_warning()
    {
        Assert.Empty(Small().Faults().Errors);
        Assert.Empty(Small().Faults().Warnings);
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void One_fault_gives_one_message(string expected) =>
        Assert.Contains(expected, Assert.Single(Faulty[expected].Faults().Errors).ToString());

    [Fact]
    public void Separate_faults_are_all_listed()
    {
        var model = Small()
            .Fund(5)
            .State(Motor, ("lapse", 2))
            .State(Entity, ("tax_rat", 0.3))
            .Scenario("a", "a")
            .Treaty("t", [], ("type", "stop_loss"), ("priority", 1), ("limit", 1));
        Assert.Equal(5, model.Faults().Errors.Count);
    }

    [Fact]
    public void A_pattern_s_fault_does_not_hide_an_unbalanced_sheet() =>
        Assert.Equal(2, Small().Fund(5).State(Motor, ("pattern", Ages(0.5, 0.4))).Faults().Errors.Count);

    [Fact]
    public void A_curve_shorter_than_the_liabilities_is_refused()
    {
        var model = Enumerable
            .Range(1, 10)
            .Aggregate(
                Small()
                    .Unstate(Entity, "risk_free_rate")
                    .State(Motor, ("pattern", Ages([.. Enumerable.Repeat(0.05, 20)]))),
                (m, year) => m.Row(TableKinds.Curve, ("maturity", year), ("rate", 0.02))
            );
        Assert.Contains("10 years", Assert.Single(model.Faults().Errors).Cause);
    }

    [Fact]
    public void A_missing_catastrophe_charge_is_not_silent() =>
        Assert.Contains(
            "no non-life catastrophe exposure",
            Assert.Single(Small().Unstate(Entity, "scr_non_life_catastrophe").Faults().Warnings).Cause
        );
}
