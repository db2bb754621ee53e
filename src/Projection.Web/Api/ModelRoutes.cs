using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Projection.Grains.Client;
using Projection.Grains.Computing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>Models, their edits and their history.</summary>
internal static class ModelRoutes
{
    private const string KeyHeader = "Idempotency-Key";

    public static void Map(RouteGroupBuilder models)
    {
        models
            .MapGet("", async (Desk desk, [AsParameters] Paging paging) =>
                paging.Slice(
                    (await desk.ModelsAsync()).Select(model => new ModelSummary(
                        model.Id,
                        model.Head.Model.Settings.Name,
                        model.Head.Version,
                        Names.SnakeCase(desk.RoleIn(model.Id) ?? Role.Viewer)
                    ))
                )
            )
            .WithName("listModels")
            .WithSummary("The models that the caller may view.");
        models
            .MapGet("{id}", ReadAsync)
            .WithName("getModel")
            .WithSummary("A model's settings, scenarios and warnings.");
        models
            .MapPut("{id}", UploadAsync)
            .Accepts<Stream>(
                "application/zip",
                "application/octet-stream",
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
            )
            .WithName("uploadModel")
            .WithSummary("Adds a model from its workbook or a zip of its folder, or replaces one as a new version.");
        models
            .MapGet("{id}/nodes", async (Desk desk, string id, string? version, [AsParameters] Paging paging) =>
                await CompileAsync(desk, id, version) is var (number, model)
                    ? paging.Slice(
                        Outline
                            .Nodes(model)
                            .Select(node => new NodeDetail(
                                node.Path,
                                Names.SnakeCase(node.Kind),
                                Outline.ParentOf(model, node),
                                node.Description
                            )),
                        number
                    )
                    : null
            )
            .WithName("listNodes")
            .WithSummary("The nodes, each before those under it.");
        models
            .MapGet("{id}/assumptions/{name}", AssumptionsAsync)
            .WithName("listAssumptionValues")
            .WithSummary("An assumption of the central plan by node and year, with the origin of each value.");

        models
            .MapPost(
                "{id}/edits",
                async (Desk desk, string id, EditBody body, [FromHeader(Name = KeyHeader)] string? key) =>
                    Outcome.FromReceipt(
                        await (await desk.OpenAsync(id, Role.Editor)).SetAsync(
                            Array.ConvertAll(body.Edits, EditItem.ToRequest),
                            new(body.Comment, body.ExpectedVersion, CommandOf(desk, key, body))
                        )
                    )
            )
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithName("editModel")
            .WithSummary("Records edits as one version, or none of them.");
        models
            .MapPost(
                "{id}/reverts",
                async (Desk desk, string id, RevertBody body, [FromHeader(Name = KeyHeader)] string? key) =>
                    Outcome.FromReceipt(
                        await (await desk.OpenAsync(id)).RevertAsync(
                            body.Version,
                            new(body.Comment, body.ExpectedVersion, CommandOf(desk, key, body))
                        )
                    )
            )
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithName("revertModel")
            .WithSummary("Records a new version that equals an earlier one.");

        models
            .MapGet("{id}/history", async (Desk desk, string id, [AsParameters] Paging paging) =>
                paging.From(
                    (await (await desk.OpenAsync(id)).HistoryAsync(paging.Skip, paging.Size + 1)).Select(
                        VersionDetail.FromCommit
                    )
                )
            )
            .WithName("listVersions")
            .WithSummary("The versions, oldest first.");
        models
            .MapGet("{id}/names", async (Desk desk, string id, [AsParameters] Paging paging) =>
                paging.Slice(
                    (await (await desk.OpenAsync(id)).NamesAsync()).Select(name => new NamedVersion(
                        name.Name,
                        name.Version
                    ))
                )
            )
            .WithName("listNames")
            .WithSummary("The names of versions.");
        models.MapPost("{id}/names", NameAsync).WithName("nameVersion").WithSummary("Names a version for good.");
        models
            .MapGet("{id}/diff", DiffAsync)
            .WithName("compareVersions")
            .WithSummary("The edits between two versions, with each one's share in the change of a figure.");
    }

    private static async Task<(int Version, CompiledModel Model)> CompileAsync(Desk desk, string id, string? version)
    {
        var model = await desk.OpenAsync(id);
        var read = await model.ReadAsync(await model.ResolveAsync(version));
        return (read.Version, Compilation.Compile(read.Model));
    }

    private static async Task<ModelDetail> ReadAsync(Desk desk, string id, string? version)
    {
        var (number, model) = await CompileAsync(desk, id, version);
        var settings = model.Model.Settings;
        var scenarios = model
            .Scenarios.Select(scenario => scenario.Definition)
            .Select(scenario => new ScenarioDetail(
                scenario.Name,
                scenario.Parent == scenario.Name ? null : scenario.Parent,
                scenario.Description,
                scenario.Changes.Select(Wording.Describe)
            ));
        return new(
            id,
            settings.Name,
            settings.Description,
            number,
            settings.ValuationDate,
            settings.Horizon,
            settings.Currency,
            Names.SnakeCase(settings.Unit),
            scenarios,
            model.Warnings.Select(Problem.FromFault)
        );
    }

    private static async Task<Page<AssumptionDetail>> AssumptionsAsync(
        Desk desk,
        string id,
        string name,
        string? version,
        [AsParameters] Paging paging
    )
    {
        var (number, model) = await CompileAsync(desk, id, version);
        var sheet = new AssumptionSheet(
            model,
            Assumptions.Find(name)
                ?? throw new InputException(
                    Location.Unknown,
                    $"There is no assumption '{name}'",
                    Assumptions.Suggest(name)
                )
        );
        var cells = sheet.Paths.SelectMany(
            _ => sheet.Years.Where(year => year != 0 || sheet.Years.Length == 1),
            (path, year) => (Path: path, Year: year)
        );
        return paging.From(
            cells
                .Skip(paging.Skip)
                .Select(at => (at.Path, at.Year, Cell: sheet[at.Path, at.Year]))
                .Select(at => new AssumptionDetail(
                    at.Path,
                    at.Year == 0 ? null : at.Year,
                    ResultRoutes.Defined(at.Cell.Value),
                    at.Cell.Text,
                    Names.SnakeCase(at.Cell.Origin),
                    at.Cell.From
                )),
            number
        );
    }

    private static async Task<Outcome> UploadAsync(
        Desk desk,
        string id,
        bool? replace,
        string? comment,
        HttpContext context
    )
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Quotas.UploadBytes;
        return context.Request.ContentLength > Quotas.UploadBytes
            ? throw ModelArchive.TooLarge
            : Outcome.FromReceipt(
                await desk.UploadAsync(id, context.Request.Body, replace ?? false, comment, context.RequestAborted)
            );
    }

    private static async Task<NamedVersion> NameAsync(Desk desk, string id, NamedVersion body)
    {
        await (await desk.OpenAsync(id)).NameAsync(body.Name, body.Version);
        return body;
    }

    private static async Task<DiffDetail> DiffAsync(
        Desk desk,
        string id,
        string from,
        string? to,
        string? measure,
        string? node,
        int? year,
        string? scenario,
        string? by,
        CancellationToken cancellation
    )
    {
        var model = await desk.OpenAsync(id);
        var request = new DiffRequest(await model.ResolveAsync(from), await model.ResolveAsync(to))
        {
            Measure = measure,
            Node = node,
            Year = year,
            Scenario = scenario,
            By = ExplainedStep.Choice<StepSize>("by", by),
        };
        return DiffDetail.FromDiff(await model.DiffAsync(request, cancellation));
    }

    /// <summary>
    /// The body counts with the key, so a key that is used again by mistake cannot swallow another edit.
    /// </summary>
    private static Guid? CommandOf(Desk desk, string? key, object body) =>
        string.IsNullOrEmpty(key)
            ? null
            : new(
                SHA256
                    .HashData(JsonSerializer.SerializeToUtf8Bytes<object[]>([desk.Visitor.Name, key, body]))
                    .AsSpan(0, 16)
            );
}
