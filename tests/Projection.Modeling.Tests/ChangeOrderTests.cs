using CsCheck;
using Projection.Actuarial.Plan;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Modeling.Tests;

public sealed class ChangeOrderTests
{
    private const string Home = "co/home";
    private const int Horizon = 4;

    private static readonly Model Two = Small(Horizon)
        .Segment(Home)
        .State(Entity, ("handling_rate", 0.1), ("inflation", 0.02), ("other_technical_charges", 30));

    private static readonly Gen<Change> Changes = Gen.Select(
        Among(
            "loss_ratio",
            "inflation",
            "handling_rate",
            "handling_reserve_rate",
            "written_premium",
            "other_technical_charges",
            "named_loss_a",
            "named_event_b"
        ),
        Gen.Enum<Operation>(),
        Gen.Int[1, 9],
        Gen.Int[2026, 2025 + Horizon],
        Among<string[]>([Motor], [Home], [Motor, Home]),
        (name, operation, size, year, nodes) =>
            name.StartsWith("named", StringComparison.Ordinal)
                ? Change(name, operation == Operation.Set ? operation : Operation.Add, size, year, year, nodes[0])
                : Change(name, operation, size / 100.0, year, null, name == "written_premium" ? nodes[..1] : nodes)
    );

    [Fact]
    public void The_view_of_a_date_is_that_of_the_changes_known_by_then_in_their_written_order() =>
        Changes
            .Array[1, 8]
            .Seeded()
            .Sample(
                changes =>
                {
                    // A scenario whose changes are all known from the start has one view, made in one pass.
                    var model = CompiledModel.Compile(
                        Enumerable
                            .Range(0, Horizon + 1)
                            .Aggregate(Two.Scenario("dated", Scenario.Central, changes), (all, date) =>
                                all.Scenario(
                                    $"at_{date}",
                                    Scenario.Central,
                                    [
                                        .. changes
                                            .Where(change => change.From <= 2025 + date)
                                            .Select(change => change with { KnownFrom = new(2025, 12, 31) }),
                                    ]
                                )
                            )
                    );
                    foreach (var leaf in model.Scenario("dated").Leaves)
                    {
                        for (var date = 0; date <= Horizon; date++)
                        {
                            Basis expected = model.Scenario($"at_{date}").Find(leaf.Node.Path)!.Basis.Final,
                                found = leaf.Basis.At(date);
                            Assert.True(
                                expected.Series.Zip(found.Series).All(pair => pair.First.SequenceEqual(pair.Second)),
                                $"{leaf.Node.Path} at {date}"
                            );
                            Assert.Equal(expected.Losses, found.Losses);
                        }
                    }
                },
                iter: 150
            );

    private static Gen<T> Among<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);
}
