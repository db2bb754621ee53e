using System.CommandLine;
using System.CommandLine.Parsing;
using Projection.Files.Output;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Shell;

/// <summary>The options that commands share, and the kinds of option that read values as the files do.</summary>
internal static class Options
{
    public const string LanguageName = "--language";

    public static Option<OutputFormat> Format() => Choice("--format", "How results are printed.", OutputFormat.Table);

    public static Option<string?> Report() =>
        new("--report")
        {
            Description = "Also writes the results and their charts as one page.",
            HelpName = "FILE.html",
        };

    public static Option<string?> Language() =>
        OneOf(
            LanguageName,
            "The language of the report's labels and numbers. [default: en]",
            [.. Modeling.Languages.Language.All.Select(language => language.Code)]
        );

    public static Option<T> Choice<T>(string name, string description, T byDefault)
        where T : struct, Enum =>
        new DefaultedOption<T>(name, byDefault)
        {
            Description = $"{description} [default: {Names.SnakeCase(byDefault)}]",
            HelpName = string.Join('|', Names.All<T>()),
            CustomParser = result => Names.Parse<T>(MatchChoice(result, name, Names.All<T>())) ?? byDefault,
        };

    /// <summary>A choice that is null unless given.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Names.All<T>()),
            CustomParser = result => Names.Parse<T>(MatchChoice(result, name, Names.All<T>())),
        };

    /// <summary>
    /// A choice among names that no enumeration can spell, such as <c>2027</c>. The value is the name as listed here.
    /// </summary>
    public static Option<string?> OneOf(string name, string description, params string[] choices) =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices),
            CustomParser = result => MatchChoice(result, name, choices),
        };

    /// <summary>A number written as <c>0.033</c>, <c>0,033</c> or <c>3.3%</c>; null unless given.</summary>
    public static Option<double?> Number(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "NUMBER",
            CustomParser = result =>
            {
                var faults = new FaultList();
                var value = NumberText.Parse(result.Tokens[0].Value, new Location(name), faults);
                if (faults.HasErrors)
                {
                    result.AddError(faults.Errors[0].ToString());
                }

                return value;
            },
        };

    /// <summary>A whole number within bounds; null unless given.</summary>
    public static Option<int?> Whole(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (
                    NumberText.Parse(text, Location.Unknown, new FaultList()) is { } value
                    && double.IsInteger(value)
                    && value >= least
                    && value <= most
                )
                {
                    return (int)value;
                }

                result.AddError($"{name}: '{text}' is not a whole number from {least} to {most}");
                return null;
            },
        };

    private static string MatchChoice(ArgumentResult result, string option, string[] choices)
    {
        var text = result.Tokens[0].Value;
        var choice = choices.FirstOrDefault(known => Names.Same(known, text));
        if (choice is null)
        {
            result.AddError($"{option}: '{text}' is not a known choice. {Names.Suggest(text, choices)}");
        }

        return choice ?? "";
    }
}
