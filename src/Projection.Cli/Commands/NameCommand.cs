using System.CommandLine;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;

namespace Projection.Cli.Commands;

internal static class NameCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "Such as board-2026-12. It can then stand wherever a version's number does.",
        };
        var at = JournalOptions.At();
        var comment = JournalOptions.Comment();
        var command = new Command("name", "Names a version, for good.") { at, comment };
        var source = new ModelOptions(command);
        command.Add(name);
        return command.WithAction(async call =>
        {
            await using var store = source.Connect(call);
            var model = call.Get(at) is null
                ? await source.ImportAsync(store, call)
                : await source.FindAsync(store, call);
            var version = call.Get(at) is { } written ? await model.ResolveAsync(written) : await model.LatestAsync();
            await model.NameAsync(call.Get(name), version, source.Stamp(call, call.Get(comment)));
            await call.Out.WriteLineAsync($"Version {version} is named {call.Get(name).Trim()}.");
        });
    }
}
