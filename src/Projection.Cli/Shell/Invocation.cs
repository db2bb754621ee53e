using System.CommandLine;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;

namespace Projection.Cli.Shell;

/// <summary>One call of a command: its arguments, its streams and the faults found so far.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    private int warningsShown;

    public TextWriter Out => terminal.Out;

    public TextWriter Error => terminal.Error;

    public CancellationToken Cancellation => cancellation;

    /// <summary>
    /// Its warnings are printed for the command, and any error left in it ends the command with exit code 2.
    /// </summary>
    public FaultList Faults { get; } = new();

    /// <summary>Of the report, in a command that writes one. What is printed stays English.</summary>
    public Language Language => Language.FromTag(parsed.GetValue<string?>(Options.LanguageName)) ?? Language.English;

    public T? Get<T>(Option<T> option) =>
        option is DefaultedOption<T> choice && !Has(option) ? choice.ByDefault : parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>An environment variable; null if it is unset or blank.</summary>
    public string? Variable(string name) => terminal.Variable(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>Whether the user typed the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The values typed after an option.</summary>
    public IEnumerable<string> Typed(Option option) =>
        parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? [];

    /// <summary>Prints results, unless an error has been found.</summary>
    public void Print(ResultTable table, OutputFormat format)
    {
        Faults.ThrowIfErrors();
        ShowWarnings();
        table.Write(Out, format);
    }

    public ProgressBar Progress(string label) =>
        new(terminal.IsInteractive ? Error : TextWriter.Null, label, TimeProvider.System);

    /// <summary>Prints the warnings found since the last call, for a command that goes on to long work.</summary>
    public void ShowWarnings()
    {
        terminal.Report("warning", [.. Faults.Warnings.Skip(warningsShown)]);
        warningsShown = Faults.Warnings.Count;
    }

    /// <summary>Carries the terminal through the parser to the command's action.</summary>
    internal sealed class Configuration : InvocationConfiguration
    {
        public Configuration(Terminal terminal)
        {
            Terminal = terminal;
            Output = terminal.Out;
            Error = terminal.Error;
            EnableDefaultExceptionHandler = false;
            ProcessTerminationTimeout = null;
        }

        public Terminal Terminal { get; }
    }
}
