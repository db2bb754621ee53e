using Projection.Files.Documents;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>Reads the scenarios of a model's main file.</summary>
internal static class ScenarioReader
{
    public static void Read(Entry? scenarios, ModelDraft draft)
    {
        foreach (var pair in scenarios?.Map()?.Pairs ?? [])
        {
            var map = pair.Value.Map();
            draft.Scenarios.Add(
                new(pair.Key)
                {
                    Parent = map?["parent"]?.Text() ?? Scenario.Central,
                    Description = map?["description"]?.Text() ?? "",
                    Changes =
                    [
                        .. (map?["changes"]?.Items() ?? [])
                            .Select(change => change.Map() is { } keys ? ReadChange(keys, draft) : null)
                            .OfType<Change>(),
                    ],
                    Source = pair.Where,
                }
            );
            map?.RefuseUnknownKeys();
        }
    }

    private static Change? ReadChange(Mapping map, ModelDraft draft)
    {
        var errors = draft.Faults.Refusals;
        var name =
            map.Require("assumption") is { } entry && entry.Text() is { } written
                ? draft.Assumption(written, null, entry.Where)
                : null;
        var operations = Enum.GetValues<Operation>()
            .Where(operation => map[Names.SnakeCase(operation)] is not null)
            .ToList();
        if (operations.Count != 1)
        {
            map.Error(
                "a change needs exactly one of 'set', 'add' and 'multiply'",
                "Write one change for each operation"
            );
        }

        var operand =
            name is not null && operations is [var only]
                ? StatementReader.Read(name, map[Names.SnakeCase(only)]!, map.Where, draft)
                : null;
        var (from, to) = map["years"] is { } years ? Years(years, draft.Options.YearN) : default;
        var key = map["key"]?.Text();
        var nodes = map["nodes"]?.Texts();
        var interpolate = map["interpolate"]?.Flag();
        var knownFrom = map["known_from"]?.Date();
        if (
            map.Pairs.FirstOrDefault(pair => Names.Same(pair.Key, "nodes") && pair.Value.Items().Count == 0) is
            { } empty
        )
        {
            draft.Faults.Error(
                empty.Where,
                "'nodes' names no node",
                "List the nodes, or remove the key if the change applies everywhere"
            );
        }

        map.RefuseUnknownKeys();
        return operand is null || draft.Faults.Refusals > errors
            ? null
            : new(name!, operations[0], operand with { Key = key ?? operand.Key })
            {
                Nodes = [.. nodes ?? []],
                From = from,
                To = to,
                Interpolate = interpolate ?? false,
                KnownFrom = knownFrom,
                Source = map.Where,
            };
    }

    private static (int? From, int? To) Years(Entry entry, int? yearN)
    {
        var span = entry is Scalar { Value: { } text } ? DateText.ReadYears(text, yearN) : null;
        if (span is null)
        {
            entry.Error(
                "'years' is neither a year nor a span of years",
                "Write 2027, 2027-2029, or 2027- for all years from then on"
            );
        }

        return span ?? default;
    }
}
