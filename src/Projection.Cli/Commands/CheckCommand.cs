using System.CommandLine;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Models;
using Projection.Modeling.Models;

namespace Projection.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var model = new Argument<string>("MODEL") { Description = "The model's folder or workbook." };
        var format = Options.Format();
        return new Command("check", "Lists every fault in a model's files, without projecting it.")
        {
            model,
            format,
        }.WithAction(call =>
        {
            var compiled = ModelFolder.Load(call.Get(model), call.Faults);
            var settings = compiled.Model.Settings;
            var nodes = compiled.Model.Nodes;
            var summary = new ResultTable
            {
                Title =
                    $"{settings.Id} is valid, and runs from {settings.Calendar.FirstPlanYear} to {settings.LastYear}.",
            };
            summary.Add([], "entities", nodes.Count(node => node.Kind == NodeKind.Entity), Display.Count);
            summary.Add([], "segments", nodes.Count(node => node.Kind == NodeKind.Segment), Display.Count);
            summary.Add([], "treaties", nodes.Count(node => node.Kind == NodeKind.Treaty), Display.Count);
            summary.Add([], "scenarios", compiled.Scenarios.Count, Display.Count);
            summary.Add([], "warnings", call.Faults.Warnings.Count, Display.Count);
            call.Print(summary, call.Get(format));
        });
    }
}
