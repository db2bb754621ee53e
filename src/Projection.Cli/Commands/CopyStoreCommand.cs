using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Grains.Journals;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class CopyStoreCommand
{
    public static Command Create()
    {
        var from = new Argument<string>("FROM")
        {
            Description = "A store's file or postgresql:// address. It may be in use.",
        };
        var to = new Argument<string>("TO") { Description = "A new file, or the address of an empty database." };
        return new Command(
            "copy-store",
            "Copies a store with its whole history: to move it, to back it up or to restore it."
        )
        {
            from,
            to,
        }.WithAction(async call =>
        {
            if (Array.Find([from, to], store => string.IsNullOrWhiteSpace(call.Get(store))) is { } blank)
            {
                throw new InputException(
                    new Location(blank.Name),
                    "the path is empty",
                    "Give the path of a file, or a postgresql:// address"
                );
            }

            var (models, versions, events) = await StoreCopy.RunAsync(call.Get(from), call.Get(to), call.Cancellation);
            await call.Out.WriteLineAsync(
                $"Copied to {StoreCopy.NameOf(call.Get(to))}: {Count(models, "model")}, {Count(versions, "version")}, {Count(events, "event")} in all."
            );
        });
    }

    private static string Count(long number, string thing) => $"{number:N0} {thing}{(number == 1 ? "" : "s")}";
}
