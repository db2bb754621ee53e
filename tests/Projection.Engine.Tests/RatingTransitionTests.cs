using Projection.Actuarial.Plan;
using Projection.Engine.Rolling;
using Projection.Engine.Tests.Deciding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class RatingTransitionTests
{
    private static readonly Model Still = Small()
        .State(Entity, ("opening_equity", 2000))
        .Row(
            TableKinds.Holdings,
            ("name", "notes"),
            ("class", "corporate_bond"),
            ("rating", "A"),
            ("market_value", 1000),
            ("coupon", 0),
            ("maturity", 6)
        );

    private static readonly Model Migrating = Still.Migrating(downgrade: 0.1, fail: 0.01);

    [Fact]
    public void Defaults_reach_the_accounts_and_a_drawn_factor_keeps_their_mean()
    {
        Near.Equal(
            -1000 * 0.01 * 0.6,
            Migrating.State(Entity, ("target_corporate_bonds", 1)).Project()[Figure.FinancialResult, 1]
        );
        var model = Migrating
            .State(Entity, ("target_corporate_bonds", 1))
            .Risk("credit", "downgrade_factor", "lognormal", ("volatility", 0.5));
        Near.Equal(
            [.. model.Drawn(10, Entity).Select(basis => -6 * basis[Input.DowngradeFactor, 1])],
            model.Simulate(10, Figure.FinancialResult).Values(Figure.FinancialResult, 1)
        );
        Near.Equal(1, model.Drawn(4000, Entity).Average(basis => basis[Input.DowngradeFactor, 1]), absolute: 0.035);
    }

    [Fact]
    public void A_roll_states_a_row_for_each_rating_and_opens_on_the_same_charge()
    {
        var rolled = RollForward.Roll(CompiledModel.Compile(Migrating)).Model;
        Assert.Equal(
            ["notes", "notes, now BBB"],
            rolled
                .Rows(TableKinds.Holdings)
                .Select(row => row.Text("name")!)
                .Where(name => name.StartsWith("notes", StringComparison.Ordinal))
        );
        Assert.All([Figure.ScrSpread, Figure.InvestmentsMarketValue, Figure.Equity], figure =>
            Near.Equal(Migrating.Project()[figure, 1], rolled.Project()[figure, 0], $"{figure}", 1e-9)
        );
    }

    [Theory]
    [InlineData("a", 0.5, "The transitions from A add to 0.61")]
    [InlineData("bbb", 10.0, "has 10 under bbb")]
    [InlineData("recovery", null, "has no recovery")]
    [InlineData("rating", 3.0, "BBB is a second row")]
    [InlineData("rating", 9.0, "'9' is not a rating")]
    public void A_faulty_row_is_refused(string column, double? value, string cause)
    {
        var rows = Migrating
            .Rows(AssetTableKinds.RatingTransitions)
            .Select(
                (row, i) =>
                    i != 2 ? row : row.With(column, column == "rating" ? new(null, $"{value}") : new(value, null))
            );
        Assert.Contains(
            cause,
            Assert.Single(Migrating.With(AssetTableKinds.RatingTransitions, [.. rows]).Faults().Errors).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_factor_without_the_table_is_warned_of()
    {
        static int Warnings(Model model) =>
            model
                .Faults()
                .Warnings.Count(warning =>
                    warning.Cause.StartsWith("downgrade_factor has no effect", StringComparison.Ordinal)
                );
        Model Stressed(Model model) =>
            model.Scenario("credit", "central", Change("downgrade_factor", Operation.Set, 3, 2026));
        Assert.Equal(
            [0, 1, 1, 0],
            new[] { Still, Still.State(Entity, ("downgrade_factor", 2)), Stressed(Still), Stressed(Migrating) }.Select(
                Warnings
            )
        );
    }

    [Fact]
    public void A_missing_row_or_table_is_refused()
    {
        var partial = Migrating.With(
            AssetTableKinds.RatingTransitions,
            [.. Migrating.Rows(AssetTableKinds.RatingTransitions).Skip(1)]
        );
        Assert.Contains("no row for AAA", Assert.Single(partial.Faults().Errors).Cause, StringComparison.Ordinal);
        Assert.Contains(
            "without the table",
            Assert
                .Single(Still.Risk("credit", "downgrade_factor", "lognormal", ("volatility", 0.5)).Faults().Errors)
                .Cause,
            StringComparison.Ordinal
        );
    }
}
