using System.CommandLine;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Decisions;
using Projection.Engine.Results;
using Projection.Files.Output;
using Projection.Files.Text;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Modeling.Binding;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using Projection.Web.Components;
using Projection.Web.Documents;

namespace Projection.Cli.Deciding;

/// <summary>The argument and options of the commands that study one version of a model.</summary>
internal sealed class StudyOptions
{
    private readonly Option<string?> at = new("--at")
    {
        Description = "Studies a recorded version, by number or name, and imports nothing.",
        HelpName = "VERSION",
    };
    private readonly Option<OutputFormat> format = Options.Format();

    public StudyOptions(Command command)
    {
        command.Add(at);
        command.Add(format);
        Source = new(command);
    }

    public ModelOptions Source { get; }

    public async Task<Study> OpenAsync(IStore store, Invocation call)
    {
        var client = call.Get(at) is null ? await Source.ImportAsync(store, call) : await Source.FindAsync(store, call);
        var (version, model) = await client.ReadAsync(
            call.Get(at) is { } written ? await client.ResolveAsync(written) : null
        );
        return new(call, client, version, Compilation.Of(model), call.Get(format), Source.Stamp(call));
    }
}

/// <summary>A model version in the hands of a command.</summary>
internal sealed record Study(
    Invocation Call,
    IModelClient Client,
    int Version,
    CompiledModel Model,
    OutputFormat Format,
    Stamp Stamp
)
{
    public Settings Settings => Model.Model.Settings;

    public static Option<string?> ScenarioOption(string description) =>
        new("--scenario") { Description = $"{description} [default: central]", HelpName = "NAME" };

    public static Display DisplayOf(Probe probe) =>
        probe.Measure.Unit switch
        {
            Modeling.Catalogues.Unit.Rate => Display.Percent,
            Modeling.Catalogues.Unit.Count => Display.Count,
            _ => Display.Amount,
        };

    public ResolvedScenario ScenarioOf(Option<string?> option) => Model.Scenario(Call.Get(option) ?? Scenario.Central);

    public Trials TrialsOf(ResolvedScenario start) =>
        new(Model, start, async (candidate, name) =>
            (await Client.PreviewAsync(candidate, [name], cancellation: Call.Cancellation)).Results.Scenarios[0]
        );

    public async Task<ScenarioResult> ResultAsync(string scenario) =>
        (await Client.PreviewAsync(Model.Model, [scenario], cancellation: Call.Cancellation)).Results.Scenarios[0];

    /// <summary>Reads <c>MEASURE</c> or <c>MEASURE@NODE</c>. Null after a fault.</summary>
    public Probe? ProbeOf(string text, Option option) =>
        Probe.Find(
            Model.Tree,
            text.Split('@', 2).ElementAtOrDefault(1),
            text.Split('@')[0],
            new(option.Name),
            Call.Faults
        );

    /// <summary>Reads <c>NAME=NUMBER</c>. Null after a fault.</summary>
    public (string Name, double Value)? Assignment(string text, Option option)
    {
        var sign = text.LastIndexOf('=');
        if (sign < 1)
        {
            Call.Faults.Error(new(option.Name), $"'{text}' has no name and value", $"Write {option.HelpName}");
            return null;
        }

        return NumberText.Parse(text[(sign + 1)..], new(option.Name), Call.Faults) is { } value
            ? (text[..sign], value)
            : null;
    }

    /// <summary>The year end, from 0, of a calendar year of the plan.</summary>
    public int YearEnd(Option<int?> option) =>
        (Call.Get(option) - Settings.OpeningYear ?? Settings.Horizon) is var year
        && year >= 0
        && year <= Settings.Horizon
            ? year
            : throw new InputException(
                new Location(option.Name),
                $"{Call.Get(option)} is outside the plan",
                $"Give a year from {Settings.OpeningYear} to {Settings.OpeningYear + Settings.Horizon}"
            );

    /// <summary>Records a new scenario in the journal, on top of the version studied.</summary>
    public async Task SaveAsync(Scenario scenario, Option option)
    {
        if (await Client.LatestAsync() != Version)
        {
            throw new InputException(
                new Location(option.Name),
                $"version {Version} is not the latest, on which the scenario would give other figures",
                "Revert to it first, or study the latest"
            );
        }

        var receipt = await Client.EditAsync(
            head => ModelDiff.Of(head, head with { Scenarios = [.. head.Scenarios, scenario] }),
            Stamp with
            {
                Comment = scenario.Description,
            },
            Version
        );
        await Call.Error.WriteLineAsync(
            $"Version {receipt.Version} adds the scenario {scenario.Name}, for run and explain; export writes it to files."
        );
    }

    public async Task ShowAsync(ResultTable table, Option<string?> report, Func<Document> document)
    {
        if (Call.Get(report) is { } page)
        {
            OutputFiles.Replace(page, await HtmlPage.RenderAsync(Call.Language, document));
        }

        Call.Print(table, Format);
    }
}
