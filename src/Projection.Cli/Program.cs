using System.Runtime;
using System.Runtime.InteropServices;
using System.Text;
using Projection.Cli;
using Projection.Cli.Shell;

if (args.FirstOrDefault() is "simulate" or "compare-reinsurance" or "serve")
{
    YoungHeap.Ensure();
}

GCSettings.LatencyMode = GCLatencyMode.Batch;
var utf8 = new UTF8Encoding(false);
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
{
    Console.OutputEncoding = utf8;
}

await using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16)
{
    AutoFlush = !Console.IsOutputRedirected,
};
await using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return await Tool.RunAsync(
    args,
    new Terminal(output, TextWriter.Synchronized(error), IsInteractive: !Console.IsErrorRedirected),
    cancellation.Token
);

// The first signal asks the command to stop. A second one, or ten seconds without an answer, ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    _ = cancellation.CancelAsync();
    _ = Task.Delay(TimeSpan.FromSeconds(10))
        .ContinueWith(_ => Environment.Exit(ExitCode.Failed), TaskScheduler.Default);
}
