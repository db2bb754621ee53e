using System.Runtime.InteropServices;

namespace Projection.Cli.Shell;

/// <summary>
/// The runtime sizes the heap of young objects by the processor's cache. Where Linux does not report that, as on many
/// virtual machines, it takes a few megabytes, and collections then slow long calculations by half. Only the
/// environment can give another size.
/// </summary>
internal static class YoungHeap
{
    private const string Variable = "DOTNET_GCgen0size";

    /// <summary>64 MB, in hexadecimal.</summary>
    private const string Size = "4000000";

    /// <summary>
    /// On such a machine, starts the program again in the same process with the size set. Call it before anything else.
    /// </summary>
    public static void Ensure()
    {
        const string Arguments = "/proc/self/cmdline";
        if (
            OperatingSystem.IsLinux()
            && Environment.GetEnvironmentVariable(Variable) is null
            && !File.Exists("/sys/devices/system/cpu/cpu0/cache/index0/size")
            && !System.Diagnostics.Debugger.IsAttached
            && Environment.ProcessPath is { } program
            && File.Exists(Arguments)
            && SetVariable(Native(Variable), Native(Size), 1) == 0
        )
        {
            // The new runtime makes its own diagnostics socket under the same name.
            Array.ForEach(
                Directory.Exists(Path.GetTempPath())
                    ? Directory.GetFiles(Path.GetTempPath(), $"dotnet-diagnostic-{Environment.ProcessId}-*-socket")
                    : [],
                Remove
            );

            // It returns only if it fails, and the program then goes on as it is.
            _ = Replace(Native(program), [.. File.ReadAllText(Arguments).Split('\0')[..^1].Select(Native), 0]);
        }
    }

    private static void Remove(string file) => _ = Unlink(Native(file));

    private static nint Native(string text) => Marshal.StringToCoTaskMemUTF8(text);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(nint name, nint value, int overwrite);

    [DllImport("libc", EntryPoint = "unlink")]
    private static extern int Unlink(nint path);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Replace(nint program, nint[] arguments);
}
