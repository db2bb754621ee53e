using System.CommandLine;
using Projection.Modeling.Binding;

namespace Projection.Cli.Deciding;

/// <summary>Limits given on the command line.</summary>
internal sealed class LevelOptions
{
    private readonly Option<string[]> below;
    private readonly Option<string[]> above;

    public LevelOptions(Command command, string purpose)
    {
        command.Add(
            below = new("--below")
            {
                Description = $"{purpose} a measure falls below a level, as in coverage_ratio=130%.",
                HelpName = "MEASURE[@NODE]=LEVEL",
            }
        );
        command.Add(
            above = new("--above")
            {
                Description = $"{purpose} a measure rises above a level.",
                HelpName = below.HelpName,
            }
        );
    }

    /// <summary>Those that hold; the others leave a fault.</summary>
    public List<Limit> Read(Study study) =>
        [
            .. from option in new[] { below, above }
            from text in (study.Call.Get(option) ?? []).Distinct()
            let level = study.Assignment(text, option)
            let probe = level is null ? null : study.ProbeOf(level.Value.Name, option)
            where probe is not null
            select new Limit(
                $"{level!.Value.Name} {option.Name[2..]} {text[(text.LastIndexOf('=') + 1)..]}",
                probe,
                option == below ? level.Value.Value : null,
                option == above ? level.Value.Value : null
            ),
        ];
}
