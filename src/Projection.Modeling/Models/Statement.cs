using Projection.Actuarial.Forecasting;
using Projection.Modeling.Catalogues;

namespace Projection.Modeling.Models;

/// <param name="Node">The exact path of a node, or <see cref="Models.Node.Root"/>.</param>
/// <param name="Assumption">A name given by <see cref="Assumptions.StoredName"/>.</param>
internal readonly record struct StatementKey(string Node, string Assumption);

/// <summary>A forecast of one of the model's histories, in place of stated values.</summary>
/// <param name="Target">The level to which the forecast is drawn in the long run.</param>
internal sealed record HistorySource(string Name, ForecastMethod Method = ForecastMethod.Ar1, double? Target = null);

/// <summary>
/// What one node says of one assumption: one of <see cref="Value"/>, <see cref="Values"/>, <see cref="Text"/> and
/// <see cref="History"/>. A yearly assumption may also, or only, have <see cref="Exceptions"/>.
/// </summary>
internal sealed record Statement
{
    /// <summary>A number; for a yearly assumption, that of every year.</summary>
    public double? Value { get; init; }

    /// <summary>Numbers by plan year, accident year or development year.</summary>
    public NumberMap Values { get; init; } = NumberMap.Empty;

    /// <summary>A choice or a name.</summary>
    public string? Text { get; init; }

    public HistorySource? History { get; init; }

    /// <summary>Values for single years, which replace what is stated or inherited and are never extended.</summary>
    public NumberMap Exceptions { get; init; } = NumberMap.Empty;

    /// <summary>How <see cref="Values"/> go on, if not as the catalogue says.</summary>
    public Crystallisation? Crystallisation { get; init; }

    /// <summary>The last year of <see cref="Values"/> to use, if not the last one stated.</summary>
    public int? CrystalliseAfter { get; init; }

    /// <summary>What splits an amount among the segments below: a computed key, or an assumption of theirs.</summary>
    public string? Key { get; init; }

    public Source Source { get; init; }

    /// <summary>Whether it says more than its exceptions.</summary>
    public bool HasBase => Value is not null || Values.Count > 0 || Text is not null || History is not null;

    public static Statement FromNumber(double value) => new() { Value = value };

    public static Statement FromText(string text) => new() { Text = text };

    public static Statement From(int first, params IEnumerable<double> values) =>
        new() { Values = NumberMap.From(first, values) };
}
