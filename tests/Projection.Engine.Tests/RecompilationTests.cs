using Projection.Engine.Graph;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Tests;

public sealed class RecompilationTests
{
    [Fact]
    public void A_version_compiled_after_another_equals_one_compiled_afresh()
    {
        var taken = 0;
        var refused = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var earlier = CompiledModel.Compile(GeneratedGroup.Of(seed));
            for (var step = 0; step < 20; step++)
            {
                var stated = earlier
                    .Model.Statements.OrderBy(s => s.Key.Node, StringComparer.Ordinal)
                    .ThenBy(s => s.Key.Assumption, StringComparer.Ordinal)
                    .ToList();
                var (key, old) = stated[random.Next(stated.Count)];
                var model = earlier.Model with
                {
                    Statements =
                        old.Value is { } value && step % 4 > 0
                            ? earlier.Model.Statements.SetItem(key, old with { Value = 0.9 * value })
                            : earlier.Model.Statements.Remove(key),
                };
                var afreshFaults = new FaultList();
                var afterFaults = new FaultList();
                var afresh = CompiledModel.Compile(model, afreshFaults);
                var after = CompiledModel.Compile(model, afterFaults, null, earlier);

                Assert.Equal(afreshFaults.Errors, afterFaults.Errors);
                Assert.Equal(afreshFaults.Warnings, afterFaults.Warnings);
                Assert.Equal(Outline(afresh), Outline(after));
                taken += after?.Outcomes.Values.Intersect(earlier.Outcomes.Values).Count() ?? 0;
                refused += after is null ? 1 : 0;
                earlier = after ?? earlier;
            }
        }

        Assert.True(taken > 100 && refused > 5, $"{taken} entities were taken over, and {refused} versions refused");
    }

    private static List<string> Outline(CompiledModel? model) =>
        model is null
            ? []
            :
            [
                .. model
                    .Scenarios.SelectMany(scenario => new ScenarioGraph(model, scenario).Tops)
                    .Select(top => $"{top.Node.Path} {top.Fingerprint}"),
                .. model.Defaults.Select(used => $"{used.Name} {string.Join(' ', used.Nodes)}"),
            ];
}
