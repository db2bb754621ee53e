using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Projection.Actuarial.Plan;
using Projection.Engine.Simulation;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Grains.Remote;

/// <summary>
/// What a command asks of a server. Each can be sent again, to any server of a cluster, without being done twice.
/// </summary>
internal enum Call
{
    Greet,
    Latest,
    Read,
    History,
    Imported,
    Names,
    Resolve,
    Preview,
    Import,
    Edit,
    Revert,
    Name,
    Run,
    Cancel,
    Simulate,
    NoteStudy,
}

/// <summary>
/// The body of a call. It is JSON that names no type, with models and edits in the form that a journal keeps.
/// </summary>
internal sealed record Arguments
{
    public static JsonSerializerOptions Json { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            IgnoreReadOnlyProperties = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        };

    /// <summary>The version that is meant, to which edits apply, or after which the history starts.</summary>
    public int? Version { get; init; }

    public int? ExpectedVersion { get; init; }

    public int? Count { get; init; }

    /// <summary>Of a version.</summary>
    public string? Name { get; init; }

    /// <summary>It counts only on a server without authentication.</summary>
    public string? Author { get; init; }

    public string? Comment { get; init; }

    public Guid? Command { get; init; }

    public JsonElement? Files { get; init; }

    public Side? Keep { get; init; }

    public bool Replace { get; init; }

    public JsonElement[] Edits { get; init; } = [];

    public string[] Scenarios { get; init; } = [];

    public bool KeepsEverySegment { get; init; }

    /// <summary>The run to cancel, or the one that an earlier attempt started.</summary>
    public Guid? Run { get; init; }

    public SimulationRequest? Simulation { get; init; }

    public StudyNote? Study { get; init; }
}

internal static class Calls
{
    /// <summary>A call is a POST to this path and its name, with the model's id as the query's <c>model</c>.</summary>
    public const string Path = "/commands";

    public const string BuildHeader = "Projection-Build";

    /// <summary>
    /// Answers can be read only by the build that wrote them. Unlike the engine's version, this does not depend on the
    /// platform.
    /// </summary>
    public static string Build { get; } =
        $"{typeof(Calls).Assembly.GetName().Version!.ToString(3)}+"
        + Convert.ToHexStringLower(
            SHA256.HashData([
                .. new[] { typeof(Basis), typeof(Model), typeof(Sampling), typeof(Calls) }.SelectMany(type =>
                    type.Module.ModuleVersionId.ToByteArray()
                ),
            ]),
            0,
            4
        );
}
