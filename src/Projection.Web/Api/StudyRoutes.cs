using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using Projection.Engine.Studies;
using Projection.Engine.Studies.Options;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Grains.Client;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>What a study found.</summary>
/// <param name="Answer">In one sentence.</param>
/// <param name="SavedVersion">The version that adds the scenario found, if one was saved.</param>
/// <param name="Rows">As the command prints them with <c>--format json</c>.</param>
/// <param name="Tables">Further tables by name, such as a simulation's <c>distribution</c>.</param>
internal sealed record StudyReply(
    Guid Run,
    string Study,
    int ModelVersion,
    string Answer,
    int? SavedVersion,
    Problem[] Warnings,
    JsonElement Rows,
    Dictionary<string, JsonElement> Tables
);

/// <summary>A route for each study, whose fields are the study's options.</summary>
internal static class StudyRoutes
{
    private static readonly StudyOption At = StudyOption.Text(
        "at",
        "VERSION",
        "The version studied, by number or name. [default: the latest]"
    );
    private static readonly StudyOption Format = StudyOption.Choice<ReplyFormat>(
        "format",
        "With csv, the reply is the rows alone."
    );

    private enum ReplyFormat
    {
        Json,
        Csv,
    }

    public static void Map(RouteGroupBuilder models)
    {
        foreach (var study in StudyList.All)
        {
            models
                .MapPost(
                    $"{{id}}/studies/{study.Name}",
                    (Desk desk, Workspace workspace, string id, JsonElement? options, CancellationToken cancellation) =>
                        AnswerAsync(study, desk, workspace, id, options, cancellation)
                )
                .Produces<StudyReply>(StatusCodes.Status200OK, "application/json", "text/csv")
                .ProducesProblem(StatusCodes.Status409Conflict)
                .WithName(
                    "study"
                        + string.Concat(
                            study.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..])
                        )
                )
                .WithSummary(study.Summary)
                .AddOpenApiOperationTransformer(
                    (operation, _, _) =>
                    {
                        operation.RequestBody = new OpenApiRequestBody
                        {
                            Content = new Dictionary<string, OpenApiMediaType>
                            {
                                ["application/json"] = new() { Schema = BodySchema(study) },
                            },
                        };
                        return Task.CompletedTask;
                    }
                );
        }
    }

    private static StudyOption[] Fields(Study study) => [.. study.Options, At, Format];

    private static async Task<IResult> AnswerAsync(
        Study study,
        Desk desk,
        Workspace workspace,
        string id,
        JsonElement? options,
        CancellationToken aborted
    )
    {
        var model = await desk.OpenAsync(id);
        var arguments = StudyArguments.Read(Fields(study), FieldsIn(options));
        var version = await model.ResolveAsync(arguments.Text(At));
        var faults = new FaultList();
        using var cancelling = CancellationTokenSource.CreateLinkedTokenSource(aborted, workspace.Stopping);
        StudyOutcome outcome;
        try
        {
            outcome = await model.StudyAsync(
                stamp => new(study, arguments, version, stamp) { Faults = faults },
                cancelling.Token
            );
        }
        catch (InputException refusal)
        {
            throw new InputException([.. faults.Errors.Union(refusal.Faults)]);
        }

        var table = outcome.Answer.Table ?? new ResultTable();
        if (arguments.Choice<ReplyFormat>(Format) == ReplyFormat.Csv)
        {
            return TypedResults.Text(Written(table, OutputFormat.Csv), "text/csv", Encoding.UTF8);
        }

        return TypedResults.Ok(
            new StudyReply(
                outcome.Run,
                study.Name,
                version,
                outcome.Answer.Sentence,
                outcome.SavedVersion,
                [.. faults.Warnings.Select(RefusalException.ForVisitors).Select(Problem.FromFault)],
                AsJson(table),
                outcome.Answer.MoreTables().ToDictionary(more => more.Name, more => AsJson(more.Table))
            )
        );
    }

    /// <summary>A field that is written twice has both values, as a flag would.</summary>
    private static IEnumerable<(string Name, string[] Values)> FieldsIn(JsonElement? body) =>
        body switch
        {
            null or { ValueKind: JsonValueKind.Null } => [],
            { ValueKind: JsonValueKind.Object } fields => fields
                .EnumerateObject()
                .Select(field => (field.Name, Values(field.Name, field.Value))),
            _ => throw new RefusalException(
                HttpStatusCode.BadRequest,
                "The body must be an object, with a field for each option."
            ),
        };

    /// <summary>A field's values as a command would be given them. Null is no value.</summary>
    private static string[] Values(string field, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(item => Values(field, item))],
            JsonValueKind.String => [value.GetString()!],
            JsonValueKind.Number => [value.GetRawText()],
            _ => throw new InputException(
                Location.Unknown,
                $"The value of {UserText.Quote(field)} is not understood",
                "Give a text, a number, or a list of them"
            ),
        };

    private static JsonElement AsJson(ResultTable table) => JsonElement.Parse(Written(table, OutputFormat.Json));

    private static string Written(ResultTable table, OutputFormat format)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        table.Write(writer, format);
        return writer.ToString();
    }

    private static OpenApiSchema BodySchema(Study study) =>
        new()
        {
            Type = JsonSchemaType.Object,
            AdditionalPropertiesAllowed = false,
            Required = study.Options.Where(option => option.IsArgument).Select(option => option.Name).ToHashSet(),
            Properties = Fields(study)
                .ToDictionary(option => option.Name, IOpenApiSchema (option) => FieldSchema(option)),
        };

    private static OpenApiSchema FieldSchema(StudyOption option) =>
        new()
        {
            Description = option.Help,
            Type = option.Kind switch
            {
                OptionKind.Texts => JsonSchemaType.Array,
                OptionKind.Number => JsonSchemaType.Number,
                OptionKind.WholeNumber => JsonSchemaType.Integer,
                _ => JsonSchemaType.String,
            },
            Items = option.Kind == OptionKind.Texts ? new OpenApiSchema { Type = JsonSchemaType.String } : null,
            Enum =
                option.Kind == OptionKind.Choice
                    ? [.. option.Choices.Select(choice => JsonValue.Create(choice))]
                    : null,
        };
}
