using System.Text.Json;
using System.Text.Json.Serialization;
using Projection.Grains.Journals;

namespace Projection.Grains.Runs;

/// <summary>The stored form of run events.</summary>
internal static class RunEventJson
{
    private const int Schema = 1;

    public static IReadOnlyDictionary<string, Type> Types { get; } =
        new Dictionary<string, Type>
        {
            ["run_started"] = typeof(RunStarted),
            ["run_resumed"] = typeof(RunResumed),
            ["step_projected"] = typeof(StepProjected),
            ["rule_fired"] = typeof(RuleFired),
            ["limit_breached"] = typeof(LimitBreached),
            ["study_advanced"] = typeof(StudyAdvanced),
            ["study_answered"] = typeof(StudyAnswered),
            ["run_completed"] = typeof(RunCompleted),
            ["run_failed"] = typeof(RunFailed),
        };

    public static StoredEvent Write(RunEntry entry)
    {
        var (name, type) = Types.First(known => known.Value == entry.Event.GetType());
        return new(
            entry.Number,
            name,
            Schema,
            entry.Time,
            new(JsonSerializer.Serialize(entry.Event, type, RunJsonContext.Default))
        );
    }

    public static RunEntry Read(string stream, StoredEvent stored)
    {
        if (stored.Schema > Schema || !Types.TryGetValue(stored.Type, out var type))
        {
            throw Unreadable.Newer(stream, stored);
        }

        try
        {
            return new(
                stored.Version,
                stored.Time,
                (RunEvent)JsonSerializer.Deserialize(stored.Body.Json, type, RunJsonContext.Default)!
            );
        }
        catch (JsonException e)
        {
            throw Unreadable.Damaged(stream, stored, e);
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(RunStarted))]
[JsonSerializable(typeof(RunResumed))]
[JsonSerializable(typeof(StepProjected))]
[JsonSerializable(typeof(RuleFired))]
[JsonSerializable(typeof(LimitBreached))]
[JsonSerializable(typeof(RunCompleted))]
[JsonSerializable(typeof(RunFailed))]
[JsonSerializable(typeof(StudyAdvanced))]
[JsonSerializable(typeof(StudyAnswered))]
internal sealed partial class RunJsonContext : JsonSerializerContext;
