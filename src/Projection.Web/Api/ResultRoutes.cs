using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Projection.Engine.Explanations;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Modeling.Models;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>Results, their explanations and their files. Each waits for the version's projection.</summary>
internal static class ResultRoutes
{
    public static void Map(RouteGroupBuilder models)
    {
        models
            .MapGet("{id}/results", ResultsAsync)
            .WithName("listResults")
            .WithSummary(
                "Figures, as in results.csv. Each filter may be repeated. By default the nodes are the group and the entities."
            );
        models
            .MapGet("{id}/explanations/{name}", ExplainAsync)
            .WithName("explain")
            .WithSummary("One step: a figure's formula and inputs, or the edits behind an assumption.");
        models
            .MapGet("{id}/files/{name}", FileAsync)
            .Produces<Stream>(contentType: "application/octet-stream")
            .WithName("download")
            .WithSummary(
                $"One of {string.Join(", ", Download.All.Select(file => file.Name))} and {Download.ModelFiles}."
            );
    }

    public static double? Defined(double value) => double.IsFinite(value) ? value + 0.0 : null;

    private static async Task<RunResults> RunOfAsync(
        ModelDesk model,
        string? version,
        CancellationToken cancellation
    ) => await model.ResultsAsync(await model.ResolveAsync(version), cancellation);

    private static async Task<Page<ResultRow>> ResultsAsync(
        Desk desk,
        string id,
        string? version,
        string[] scenario,
        string[] node,
        string[] measure,
        int[] year,
        bool? all,
        [AsParameters] Paging paging,
        CancellationToken cancellation
    )
    {
        var model = await desk.OpenAsync(id);
        var run = await RunOfAsync(model, version, cancellation);
        var faults = new FaultList();
        var opening = run.Settings.OpeningYear;
        var scenarios = scenario.Select(name => run.Model.Scenario(name).Name).ToHashSet();
        var paths = node.Select(written => run.Model.Tree.Find(written, new("node"), faults)?.Path).ToHashSet();
        var measures =
            measure.Length == 0
                ? Measures.All
                :
                [
                    .. measure
                        .Select(name =>
                            Measures.Find(name)
                            ?? throw new InputException(
                                new Location("measure"),
                                $"there is no measure '{name}'",
                                Measures.Suggest(name)
                            )
                        )
                        .Distinct(),
                ];
        var years = Enumerable.Range(opening, run.Settings.Horizon + 1).ToList();
        foreach (var outside in year.Except(years))
        {
            faults.Error(new("year"), $"{outside} is outside the plan", $"Give a year from {opening} to {years[^1]}");
        }

        faults.ThrowIfErrors();
        var chosen = run.Scenarios.Where(results => scenarios.Count == 0 || scenarios.Contains(results.Name)).ToList();
        var needsParts =
            paths.Count == 0
                ? all == true
                : paths.Any(path => run.Model.Tree[path!]!.Kind is NodeKind.Level or NodeKind.Segment);
        var outlined = needsParts ? chosen.FindAll(results => !Outline.IsWhole(run, results)) : [];
        if (outlined.Count > 0)
        {
            chosen[chosen.IndexOf(outlined[0])] =
                outlined.Count == 1
                    ? (await model.InFullAsync(run, outlined[0].Name, cancellation)).Scenarios[0]
                    : throw new InputException(
                        new Location("scenario"),
                        "the model is so large that its levels and segments are given a scenario at a time",
                        "Name one scenario, with or without the central one"
                    );
        }

        var nodesOfEachTop = all == true ? int.MaxValue : 1;
        var rows =
            from results in chosen
            from top in results.Tops
            from at in paths.Count > 0
                ? top.Nodes.Where(each => paths.Contains(each.Path))
                : top.Nodes.Take(nodesOfEachTop)
            from calendar in years
            where year.Length == 0 || year.Contains(calendar)
            from each in measures
            where at.Figures.Has(each.Figure)
            select new ResultRow(
                results.Name,
                at.Path,
                calendar,
                each.Name,
                Defined(at.Figures[each.Figure, calendar - opening])
            );
        return paging.Slice(rows, run.ModelVersion);
    }

    private static async Task<ExplanationDetail> ExplainAsync(
        Desk desk,
        string id,
        string name,
        string? node,
        int? year,
        string? scenario,
        string? kind,
        string? reach,
        string? version,
        CancellationToken cancellation
    )
    {
        var model = await desk.OpenAsync(id);
        var run = await RunOfAsync(model, version, cancellation);
        var explained = await model.ExplainAsync(
            run,
            scenario,
            ExplainedStep.Find(run, name, node, year, kind, reach),
            cancellation
        );
        return new(
            run.ModelVersion,
            explained.Scenario,
            Detail(explained.Step),
            explained.Inputs.Select(Detail),
            explained.Origins.Select(each => new OriginDetail(
                Names.SnakeCase(each.Origin.Derivation),
                each.Origin.How,
                each.Origin.Years,
                each.Edits.Select(edit => new OriginEdit(
                    edit.Commit.Version,
                    edit.Commit.Time,
                    edit.Commit.Stamp.Author,
                    edit.Commit.Stamp.Comment,
                    edit.Years
                ))
            ))
        );
    }

    private static StepDetail Detail(Explanation step) =>
        new(
            Names.SnakeCase(step.Subject.Kind),
            step.Subject.Name,
            step.Subject.Node,
            step.Subject.Year == 0 ? null : step.Subject.Year,
            Names.SnakeCase(step.Subject.Reach),
            step.Label,
            Names.SnakeCase(step.Unit),
            step.Formula,
            step.Text,
            step.Values.Select(entry => new IndexedValue(entry.Index, Defined(entry.Value)))
        );

    private static async Task<FileStreamHttpResult> FileAsync(
        Desk desk,
        string id,
        string name,
        string? version,
        string? language,
        HttpContext context
    )
    {
        var model = await desk.OpenAsync(id);
        if (name == Download.ModelFiles)
        {
            return TypedResults.File(
                ModelArchive.Pack((await model.ReadAsync(await model.ResolveAsync(version))).Model),
                "application/zip",
                $"{id}.zip"
            );
        }

        var download = Download.All.FirstOrDefault(known => known.Name == name)
            ?? throw new RefusalException(
                HttpStatusCode.NotFound,
                $"There is no file '{name}'. {Names.Suggest(name, Download.All.Select(known => known.Name).Append(Download.ModelFiles))}."
            );
        var tongue = Language.FromTag(language ?? Language.English.Code)
            ?? throw new InputException(
                new Location("language"),
                $"there is no language '{language}'",
                $"Give {string.Join(" or ", Language.All.Select(known => known.Code))}"
            );
        var run = await RunOfAsync(model, version, context.RequestAborted);

        // The writers do not wait for a slow reader, and a large file is not held in memory.
        var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        context.Response.RegisterForDisposeAsync(file);
        using var inLanguage = tongue.Use();
        await download.WriteAsync(run, file);
        file.Position = 0;
        return TypedResults.File(file, download.MediaType, name);
    }
}
