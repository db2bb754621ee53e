namespace Projection.Actuarial.Forecasting;

/// <summary>The value that a forecast reaches after some periods, and then keeps.</summary>
internal sealed record LongRunTarget(double Value, int Periods = LongRunTarget.DefaultYears)
{
    public const int DefaultYears = 10;

    public double Blend(double forecast, int periodsAhead) =>
        periodsAhead >= Periods ? Value : forecast + (Value - forecast) * periodsAhead / Periods;

    /// <summary>
    /// The warning for a trend that is carried, with no target, for more than a third of the history it rests on.
    /// </summary>
    public static string? MissingFor(int history, int horizon) =>
        3 * horizon > history
            ? $"a trend fitted on {history} values is carried {horizon} periods ahead and never levels off: consider a long-run target"
            : null;
}
