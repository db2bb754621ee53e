using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Modeling.Synthetic;

namespace Projection.Cli.Commands;

internal static class GenerateGroupCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder." };
        var entities = Options.Whole("--entities", "How many. [default: 5]", 1, 99);
        var segments = Options.Whole("--segments", "In each entity. [default: 20]", 1, 2000);
        var holdings = Options.Whole("--holdings", "In each entity. [default: 200]", 2, 10_000);
        var scenarios = Options.Whole("--scenarios", "With the central one. [default: 10]", 1, 200);
        var years = Options.Whole("--years", "The horizon. [default: 5]", 1, 30);
        var seed = Options.Whole("--seed", "The same seed gives the same group. [default: 1]", 0, int.MaxValue);
        return new Command("group", "Writes a group of varied, invented insurers, with its scenarios.")
        {
            folder,
            entities,
            segments,
            holdings,
            scenarios,
            years,
            seed,
        }.WithAction(call =>
        {
            var target = NewFolder.Require(call.Get(folder));
            var size = new GroupSize(
                call.Get(entities) ?? 5,
                call.Get(segments) ?? 20,
                call.Get(scenarios) ?? 10,
                call.Get(years) ?? 5,
                call.Get(holdings) ?? 200,
                call.Get(seed) ?? 1
            );
            call.Out.WriteLine(
                $"Wrote {string.Join(", ", ModelWriter.Write(SyntheticGroup.Generate(size), target))} to {target}."
            );
        });
    }
}
