using Projection.Actuarial.Forecasting;
using Projection.Files.Documents;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>Reads what a model's main file says of one assumption, in any of its forms.</summary>
internal sealed class StatementReader
{
    private readonly Shape shape;
    private readonly ModelDraft draft;

    private StatementReader(Shape shape, ModelDraft draft)
    {
        this.shape = shape;
        this.draft = draft;
    }

    /// <summary>Null after a fault.</summary>
    public static Statement? Read(string assumption, Entry entry, Location where, ModelDraft draft)
    {
        if (entry.IsNull)
        {
            draft.Faults.Error(where, $"{assumption} has no value", "Write one, or remove the key");
            return null;
        }

        var errors = draft.Faults.Refusals;
        var reader = new StatementReader(Assumptions.Find(assumption)!.Shape, draft);
        var statement =
            entry is Mapping map && !map.Pairs.All(IsIndexed) ? reader.WithOptions(map) : reader.Plain(entry);
        return draft.Faults.Refusals == errors ? statement with { Source = where } : null;
    }

    /// <summary>No option has a digit in its name.</summary>
    private static bool IsIndexed(Pair pair) => pair.Key.Any(char.IsAsciiDigit) || pair.Key is "N" or "n";

    private Statement Plain(Entry entry) =>
        entry switch
        {
            _ when shape is Shape.Choice or Shape.Text => new() { Text = entry.Text() },
            Sequence or Mapping when shape != Shape.Number => new() { Values = Numbers(entry) },
            _ => new() { Value = entry.Number() },
        };

    private Statement WithOptions(Mapping map)
    {
        var indexed = map.Pairs.Where(IsIndexed).ToList();
        var value = map["value"];
        var history = map["history"];
        var method = map["method"];
        var target = map["target"];
        if (value is not null && indexed.Count > 0)
        {
            map.Error(
                "there are both a 'value' and values by year",
                "Keep one; single years that differ go under 'except'"
            );
        }

        if (history is null && (method ?? target) is { } stray)
        {
            stray.Error(
                "'method' and 'target' belong to the forecast of a history",
                "Name the history, or remove them"
            );
        }

        var statement = (value is not null ? Plain(value) : new() { Values = ByIndex(indexed) }) with
        {
            History = history?.Text() is { } name
                ? new(name, method?.Choice<ForecastMethod>() ?? ForecastMethod.Ar1, target?.Number())
                : null,
            Key = map["key"]?.Text(),
            Crystallisation = map["crystallisation"]?.Choice<Crystallisation>(),
            CrystalliseAfter = map["crystallise_after"]?.Year(draft.Options.YearN),
            Exceptions = ByIndex(map["except"]?.Map()?.Pairs ?? []),
        };
        map.RefuseUnknownKeys(indexed.Select(pair => pair.Key));
        return statement;
    }

    private NumberMap Numbers(Entry entry)
    {
        var opening = draft.Settings.OpeningYear;
        return entry is Mapping map
            ? ByIndex(map.Pairs)
            : new(
                entry
                    .Items()
                    .Select(
                        (item, i) =>
                            (
                                shape switch
                                {
                                    Shape.ByDevelopment => i + 1,
                                    Shape.ByAccidentYear => opening - i,
                                    _ => opening + 1 + i,
                                },
                                item.Number() ?? 0
                            )
                    )
                    .ToList()
            );
    }

    private NumberMap ByIndex(IEnumerable<Pair> pairs)
    {
        var values = new Dictionary<int, double>();
        foreach (var pair in pairs)
        {
            var key = new Scalar(pair.Key, pair.Where, draft.Faults);
            if (
                (shape == Shape.ByDevelopment ? key.Whole() : key.Year(draft.Options.YearN)) is { } index
                && !values.TryAdd(index, pair.Value.Number() ?? 0)
            )
            {
                key.Error($"{UserText.Quote(pair.Key)} is a second value for {index}", "Keep one of the two");
            }
        }

        return new(values.Select(pair => (pair.Key, pair.Value)));
    }
}
