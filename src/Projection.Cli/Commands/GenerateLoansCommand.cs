using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Files.Models;
using Projection.Modeling.Samples;

namespace Projection.Cli.Commands;

internal static class GenerateLoansCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder." };
        var policies = Options.Whole("--policies", "How many. [default: 10000]", 1, 2_000_000);
        var seed = Options.Whole("--seed", "The same seed gives the same policies. [default: 1]", 0, int.MaxValue);
        return new Command("loans", "Writes a life insurer with a book of distinct, invented loan policies.")
        {
            folder,
            policies,
            seed,
        }.WithAction(call =>
        {
            var target = NewFolder.Require(call.Get(folder));
            var count = call.Get(policies) ?? 10_000;
            var files = ModelWriter.Write(
                SampleLoans.CreateModel("generated_loans", count, call.Get(seed) ?? 1),
                target
            );
            call.Out.WriteLine(
                $"Wrote {string.Join(", ", files)} to {target}, with {count:N0} {(count == 1 ? "policy" : "policies")}."
            );
        });
    }
}
