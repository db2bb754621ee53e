using System.CommandLine;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Cli.Shell;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string?> sheet = new("--sheet")
    {
        Description = "The sheet to read, if the workbook has several.",
        HelpName = "NAME",
    };
    private readonly Option<DecimalMark?> mark = Options.Choice<DecimalMark>(
        "--decimal",
        "The decimal mark, if the file leaves 1,234 in doubt."
    );
    private readonly Option<DateOrder?> dates = Options.Choice<DateOrder>(
        "--dates",
        "The order of dates, if the file leaves 03/04/2027 in doubt."
    );
    private readonly Option<Separator?> separator = Options.Choice<Separator>(
        "--separator",
        "What separates cells, if it is not found rightly."
    );
    private readonly Option<string?> encoding = new("--encoding")
    {
        Description = "The encoding, if not Unicode or Windows-1252.",
        HelpName = "NAME",
    };
    private readonly Option<int?> yearN = Options.Whole(
        "--year-n",
        "The year that N stands for, if years are written as N-1, N, N+1.",
        1800,
        2400
    );

    /// <summary>Adds the options to a command.</summary>
    public ReadingOptions(Command command)
    {
        foreach (var option in new Option[] { sheet, mark, dates, separator, encoding, yearN })
        {
            command.Add(option);
        }
    }

    public ReadOptions Get(Invocation call) =>
        new()
        {
            Sheet = call.Get(sheet),
            Decimal = call.Get(mark),
            Dates = call.Get(dates),
            Separator = call.Get(separator),
            Encoding = call.Get(encoding),
            YearN = call.Get(yearN),
        };
}
