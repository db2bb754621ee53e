using System.Globalization;
using Projection.Cli;
using Projection.Cli.Shell;

namespace Projection.EndToEnd.Tests;

/// <summary>What one in-process call of the tool returned and printed.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    public static Task<ToolRun> Of(params string[] args) => With(null, args);

    /// <param name="token">For a server.</param>
    public static async Task<ToolRun> With(string? token, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var exitCode = await Tool.RunAsync(
            args,
            new Terminal(output, error) { Variable = name => name == "PROJECTION_TOKEN" ? token : null },
            TestContext.Current.CancellationToken
        );
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, no result, no stack trace, and messages that hold each of these texts.</summary>
    public ToolRun Refused(params string[] texts)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Out);
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.All(texts, text =>
            Assert.True(Error.Contains(text, StringComparison.Ordinal), $"No \"{text}\" in: {Error}")
        );
        return this;
    }

    /// <summary>
    /// The value of the one CSV line that starts with these keys and measure, such as <c>paid,total,reserve</c>.
    /// </summary>
    public double Value(string keysAndMeasure) =>
        double.Parse(
            Assert.Single(Out.Split('\n'), line => line.StartsWith(keysAndMeasure + ",", StringComparison.Ordinal))[
                (keysAndMeasure.Length + 1)..
            ],
            CultureInfo.InvariantCulture
        );
}
