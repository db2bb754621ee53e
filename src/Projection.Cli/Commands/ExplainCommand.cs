using System.CommandLine;
using Projection.Cli.Explaining;
using Projection.Cli.Journal;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Explanations;
using Projection.Engine.Steering;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("MEASURE")
        {
            Description = "A result, such as coverage_ratio, or an assumption, such as loss_ratio.",
        };
        var node = new Option<string?>("--node")
        {
            Description = "An entity, level, segment or treaty. [default: the entity, if there is one]",
            HelpName = "PATH",
        };
        var year = Options.Whole("--year", "The calendar year. [default: the first plan year]", 1900, 2400);
        var scenario = new Option<string?>("--scenario")
        {
            Description = "The scenario. [default: central]",
            HelpName = "NAME",
        };
        var depth = Options.Whole(
            "--depth",
            "How many steps are opened. [default: all in CSV and JSON; in a table a page of them, then every assumption below]",
            0,
            10_000
        );
        var assumption = new Option<bool>("--assumption")
        {
            Description = "Explains the assumption, where a result has the same name.",
        };
        var at = JournalOptions.At();
        var format = Options.Format();
        var command = new Command(
            "explain",
            "Shows a figure's formula and inputs, down to the assumptions and the edits that set them."
        )
        {
            node,
            year,
            scenario,
            at,
            depth,
            assumption,
            format,
        };
        var source = new ModelOptions(command);
        command.Add(name);
        return command.WithAction(async call =>
        {
            await using var store = source.Connect(call);
            var files = call.Get(at) is null && source.HasFiles(call) ? source.Load(call) : null;
            var client = files is null
                ? await source.FindAsync(store, call)
                : await source.ImportAsync(store, call, files);
            var (version, stored) = await client.ReadAsync(
                call.Get(at) is { } written ? await client.ResolveAsync(written) : null
            );
            var model = Compilation.Compile(files is null ? stored : stored.Relocated(files.Model));
            var chosen = model.Scenario(call.Get(scenario) ?? Scenario.Central).Name;
            var subject = Explainer.Find(model, call.Get(name), call.Get(node), call.Get(year), call.Get(assumption));

            var outcome = await client.PreviewAsync(model.Model, [chosen], cancellation: call.Cancellation);
            var tree = new ExplanationTree(
                new(
                    Management.After(model, outcome.Results.Scenarios),
                    outcome.Results.Scenarios.Single(results => results.Name == chosen)
                ),
                subject
            );
            var provenance = new Provenance(
                model.Model,
                await client.HistoryAsync(0, version),
                source.HasFiles(call) ? source.Folder(call) : null
            );
            if (call.Get(format) != OutputFormat.Table)
            {
                call.Print(ExplanationTable.Tabulate(tree, call.Get(depth), provenance), call.Get(format));
                return;
            }

            call.ShowWarnings();
            await call.Out.WriteLineAsync($"{tree.Steps.First().Label.TrimEnd('.')}.");
            await call.Out.WriteLineAsync(
                $"Version {version}, scenario {chosen}; amounts in {model.AmountsOf(subject.Node)}."
            );
            await call.Out.WriteLineAsync();
            new ExplanationText(tree, model, provenance, call.Out).Write(call.Get(depth));
        });
    }
}
