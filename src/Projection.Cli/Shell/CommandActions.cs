using System.CommandLine;
using Projection.Modeling.Faults;

namespace Projection.Cli.Shell;

internal static class CommandActions
{
    /// <summary>
    /// Sets what a command does. It refuses input by recording errors or by throwing <see cref="InputException"/>.
    /// </summary>
    public static Command WithAction(this Command command, Action<Invocation> action) =>
        command.WithAction(call =>
        {
            action(call);
            return Task.CompletedTask;
        });

    public static Command WithAction(this Command command, Func<Invocation, Task> action)
    {
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var call = new Invocation(
                    parsed,
                    ((Invocation.Configuration)parsed.InvocationConfiguration).Terminal,
                    cancellation
                );
                try
                {
                    await action(call);
                }
                catch (InputException refusal)
                {
                    throw new InputException([.. call.Faults.Errors.Union(refusal.Faults)]);
                }
                finally
                {
                    call.ShowWarnings();
                }

                call.Faults.ThrowIfErrors();
                return ExitCode.Done;
            }
        );
        return command;
    }
}
