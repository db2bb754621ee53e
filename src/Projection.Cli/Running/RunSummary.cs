using System.Text.Json;
using Projection.Grains.Client;

namespace Projection.Cli.Running;

/// <summary>Writes run.json: what was run, on which engine, and what it took.</summary>
internal static class RunSummary
{
    public const string FileName = "run.json";

    public static void Write(RunOutcome outcome, Stream stream)
    {
        var run = outcome.Results;
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            void List(string name, IEnumerable<string> values)
            {
                json.WriteStartArray(name);
                values.ToList().ForEach(json.WriteStringValue);
                json.WriteEndArray();
            }

            json.WriteStartObject();
            json.WriteString("model", run.Settings.Id);
            json.WriteNumber("model_version", run.ModelVersion);
            json.WriteString("engine_version", outcome.Engine);
            json.WriteString("run", outcome.Run?.ToString());
            json.WriteBoolean("resumed", outcome.WasResumed);
            List("scenarios", run.Scenarios.Select(scenario => scenario.Name));
            List(
                "rule_sets",
                run.Scenarios.SelectMany(scenario => scenario.Entities).SelectMany(entity => entity.RuleSets).Distinct()
            );
            json.WriteNumber("nodes_computed", outcome.Nodes.Computed);
            json.WriteNumber("nodes_rebuilt", outcome.Nodes.Rebuilt);
            json.WriteNumber("nodes_reused", outcome.Nodes.Reused);
            json.WriteNumber("seconds", Math.Round(outcome.Seconds, 6));
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }
}
