using Projection.Actuarial.Plan;
using Projection.Files.Editing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.EndToEnd.Tests.Journal;

public sealed class EditRequestTests
{
    private const string Home = "co/home";

    private static readonly Model Two = Small(5)
        .Segment(Home)
        .Unstate(Home, "loss_ratio")
        .State(Entity, ("loss_ratio", Years(0.5, 0.55)))
        .Treaty("qs", [], ("type", "quota_share"), ("share", 0.1))
        .Treaty("qs2", [], ("type", "quota_share"), ("share", 0.1))
        .Scenario("bad", "central", Change("loss_ratio", Operation.Add, 0.2, 2027, 2027, "motor"));

    public static TheoryData<string, string?, string, string> BadRequests =>
        new()
        {
            { "los_ratio", "1", "", "The nearest is 'loss_ratio'" },
            { "loss_ratio", "high", "", "'high' is not a number" },
            { "loss_ratio", "", "", "is empty" },
            { "loss_ratio", "65", "", "If you mean 65%" },
            { "loss_ratio", "-1%", "", "must be from 0" },
            { "loss_ratio", "[0.6", "", "not valid YAML" },
            { "loss_ratio", "1", "node=motr", "The nearest is 'motor'" },
            { "loss_ratio", "1", "years=2029-2027", "span of years" },
            { "loss_ratio", "1", "years=2020-2027", "no value for 2020" },
            { "loss_ratio", "[0.6, 0.7]", "years=2027-2029", "does not fit 3 years" },
            { "loss_ratio", "1", "scenario=bda", "The nearest is 'bad'" },
            { "loss_ratio", "1", "row=bank", "--row does not apply" },
            { "loss_ratio", null, "node=home", "is not stated there" },
            { "loss_ratio", null, "years=2026", "no value of its own" },
            { "loss_ratio", null, "scenario=bad", "has no change of loss_ratio" },
            { "written_premium", "1,234", "node=motor", "could be 1234 or 1.234" },
            { "pattern", "0.5,0.4", "node=motor", "adds to 0.9" },
            { "pattern", "1", "years=2027", "has no years" },
            { "opening_reserves", "5", "years=2024", "its other years would be lost" },
            { "line_of_business", "boats", "node=motor", "cannot be 'boats'" },
            { "share", "20%", "", "Name one with --node" },
            { "tax_rate", "20%", "node=motor", "belongs to an entity" },
            { "horizon", "0", "", "horizon is 0" },
            { "horizon", "2.5", "", "not a whole number" },
            { "horizon", "6", "scenario=bad", "--scenario does not apply" },
            { "id", "other", "", "no edit can change it" },
            { "holdings.price", "1", "", "has no column 'price'" },
            { "holdings.duration", "1", "row=bnk", "The nearest is 'bank'" },
            { "holdings.market_value", null, "", "market_value is empty" },
        };

    [Theory]
    [InlineData("65%")]
    [InlineData("0.65")]
    [InlineData("0,65")]
    [InlineData("65 %")]
    public void A_rate_is_one_value_however_it_is_written(string text) =>
        Assert.Equal(Small().State(Motor, ("loss_ratio", 0.65)), Edited(Small(), new("lossRatio", text)));

    [Theory]
    [InlineData("[0.7, 0.3]")]
    [InlineData("0.7,0.3")]
    [InlineData("70%, 30%")]
    [InlineData("0,7;0,3")]
    public void A_pattern_is_a_list_however_it_is_written(string text) =>
        Assert.Equal(Small().State(Motor, ("pattern", Ages(0.7, 0.3))), Edited(Small(), new("pattern", text)));

    [Theory]
    [MemberData(nameof(BadRequests))]
    public void A_bad_request_is_refused_with_its_cause(string name, string? value, string option, string cause)
    {
        string? Option(string key) =>
            option.StartsWith(key + "=", StringComparison.Ordinal) ? option[(key.Length + 1)..] : null;
        var request = new EditRequest(name, value)
        {
            Node = Option("node"),
            Years = Option("years"),
            Scenario = Option("scenario"),
            Row = Option("row"),
        };
        Assert.Contains(cause, Assert.Throws<InputException>(() => Edited(Two, request)).Message);
    }

    [Fact]
    public void Setting_the_last_stated_year_moves_neither_its_trend_nor_what_is_inherited()
    {
        var model = Edited(
            Two.State(Home, ("written_premium", Years(100, 200))),
            new("written_premium", "50") { Node = "home", Years = "2027" }
        );
        Assert.Equal([100, 50, 400, 800, 1600], Plan(model, Home, Input.WrittenPremium));
        Assert.Equal(
            [0.5, 0.7, 0.8, 0.55, 0.55],
            Plan(
                Edited(Two, new("loss_ratio", "[70%, 80%]") { Node = "home", Years = "2027-2028" }),
                Home,
                Input.LossRatio
            )
        );
        Assert.Equal(
            [0.5, 0.9, 0.55, 0.55, 0.55],
            Plan(Edited(Two, new("loss_ratio", "90%") { Years = "2027" }), Home, Input.LossRatio)
        );
    }

    [Fact]
    public void Removing_the_years_that_were_set_restores_the_model()
    {
        var request = new EditRequest("loss_ratio", "70%") { Node = "home", Years = "2027-" };
        Assert.Equal(Two, Edited(Edited(Two, request), request with { Value = null }));
    }

    [Fact]
    public void A_new_amount_keeps_the_key_that_splits_it() =>
        Assert.Equal(
            Statement.FromNumber(9) with
            {
                Key = "claims",
            },
            Edited(
                Two.State(Entity, ("admin_expense", Years(1, 2) with { Key = "claims" })),
                new("admin_expense", "9")
            ).Statements[new(Entity, "admin_expense")]
        );

    [Fact]
    public void A_scenario_s_change_is_replaced_if_its_nodes_and_years_are_the_same_and_else_appended()
    {
        var request = new EditRequest("loss_ratio", "30%")
        {
            Scenario = "Bad",
            Node = Motor,
            Years = "2027",
            Operation = Operation.Add,
        };
        Assert.Equal(
            [Change("loss_ratio", Operation.Add, 0.3, 2027, 2027, "motor")],
            Edited(Two, request).Scenarios[0].Changes
        );
        Assert.Equal(
            [Two.Scenarios[0].Changes[0], Change("loss_ratio", Operation.Add, 0.3, 2028, null, Motor)],
            Edited(Two, request with { Years = "2028-" }).Scenarios[0].Changes
        );
        Assert.Empty(Edited(Two, request with { Value = null }).Scenarios[0].Changes);
        Assert.Empty(Edited(Two, new("scenario", null) { Scenario = "bad" }).Scenarios);
    }

    [Fact]
    public void A_row_is_added_changed_and_removed()
    {
        var added = Edited(
            Two,
            new("debts", "{name: 2030/31, amount: 50, tier: 2, coupon: 4%, issue_date: 2026-06-30}")
        );
        Assert.Equal(
            0.055,
            Assert
                .Single(Edited(added, new("debts.coupon", "5,5%") { Row = "2030/31" }).Rows(TableKinds.Debts))
                .Number("coupon")
        );
        Assert.Equal(Two, Edited(added, new("debts", null) { Row = "2030/31" }));
    }

    [Fact]
    public void An_edit_that_lower_statements_or_scenarios_hide_is_said_to_be()
    {
        Assert.Equal(
            "loss_ratio of co is partly hidden: 1 of the 2 nodes that use it keep what is stated on co/motor",
            Warning(Two, new("loss_ratio", "70%"))
        );
        Assert.Equal(
            "pattern of co has no effect: it is hidden by what is stated on co/motor, co/home",
            Warning(Two, new("pattern", "1"))
        );
        Assert.Contains(
            "in the scenario fixed",
            Warning(
                Small().Scenario("fixed", "central", Change("loss_ratio", Operation.Set, 0.9)),
                new("loss_ratio", "70%")
            )
        );
        Assert.Contains("5 is read as 500%", Warning(Small(), new("loss_ratio", "5")));

        var later = Two.State(Motor, ("loss_ratio", Statement.From(2028, 0.6)));
        Assert.Null(Warning(later, new("loss_ratio", "70%") { Years = "2027" }));
    }

    private static Model Edited(Model model, EditRequest request) =>
        CompiledModel.Compile(Edit.Apply(model, request.EditsOf(model, new()))).Model;

    private static IEnumerable<double> Plan(Model model, string node, Input input) =>
        Enumerable
            .Range(1, model.Settings.Horizon)
            .Select(year => CompiledModel.Compile(model).Scenarios[0].Find(node)!.Basis.Final[input, year]);

    private static string? Warning(Model model, EditRequest request)
    {
        var faults = new FaultList();
        var edit = Assert.IsType<AssumptionSet>(Assert.Single(request.EditsOf(model, faults)));
        HiddenEdits.Warn(edit, CompiledModel.Compile(Edit.Apply(model, edit)), faults);
        return faults.Warnings.SingleOrDefault()?.Cause;
    }
}
