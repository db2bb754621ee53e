using System.CommandLine;
using System.CommandLine.Help;
using Projection.Cli.Commands;
using Projection.Cli.Shell;
using Projection.Grains.Client;
using Projection.Grains.Remote;
using Projection.Modeling.Faults;

namespace Projection.Cli;

/// <summary>The <c>projection</c> command line, from arguments to exit code.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("projection", "Projects an insurer's business plan and solvency.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (var command in CommandList.Create())
        {
            root.Add(command);
        }

        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is not HelpAction && Usage.Faults(parsed) is [_, ..] faults)
        {
            terminal.Report("error", faults);
            return ExitCode.BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new Invocation.Configuration(terminal), cancellation);
        }
        catch (Exception e)
        {
            return Explain(e, terminal, cancellation);
        }
        finally
        {
            await terminal.Out.FlushAsync(CancellationToken.None);
        }
    }

    private static int Explain(Exception exception, Terminal terminal, CancellationToken cancellation)
    {
        switch (exception)
        {
            case AggregateException { InnerException: { } inner }:
                return Explain(inner, terminal, cancellation);
            case InputException input:
                terminal.Report("error", input.Faults);
                return ExitCode.BadInput;
            case ServerException server:
                terminal.Error.WriteLine($"error: {server.Message}");
                return server.IsBadInput ? ExitCode.BadInput : ExitCode.Failed;
            case OperationCanceledException when cancellation.IsCancellationRequested:
                terminal.Error.WriteLine("Cancelled.");
                return ExitCode.Failed;
            case RunCancelledException:
                terminal.Error.WriteLine(exception.Message);
                return ExitCode.Failed;
            case IOException when Environment.GetEnvironmentVariable("PROJECTION_DEBUG") is null or "":
                terminal.Error.WriteLine($"error: {Passwords.Hide(exception.Message)}");
                return ExitCode.Failed;
            default:
                terminal.Error.WriteLine($"error: {Passwords.Hide(exception.Message)}");
                terminal.Error.WriteLine(
                    Environment.GetEnvironmentVariable("PROJECTION_DEBUG") is null or ""
                        ? "Set PROJECTION_DEBUG=1 to see where this arose."
                        : exception.ToString()
                );
                return ExitCode.Failed;
        }
    }
}
