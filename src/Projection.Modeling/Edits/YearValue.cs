using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// What a statement itself says of one year, before crystallisation and inheritance: a number, a forecast or nothing.
/// </summary>
internal readonly record struct YearValue(double? Number, HistorySource? History)
{
    public static YearValue FromStatement(Statement? statement, int year) =>
        (statement?.Exceptions[year] ?? statement?.Values[year] ?? statement?.Value) is { } number
            ? new(number, null)
            : new(null, statement?.History);

    /// <summary>The years that any of the statements names, in order.</summary>
    public static IEnumerable<int> Years(params Statement?[] statements) =>
        statements
            .OfType<Statement>()
            .SelectMany(statement => statement.Values.Concat(statement.Exceptions))
            .Select(entry => entry.Index)
            .Distinct()
            .Order();
}
