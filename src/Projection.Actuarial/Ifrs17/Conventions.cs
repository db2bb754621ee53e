namespace Projection.Actuarial.Ifrs17;

/// <summary>Whether the rate of a period discounts from the start of the curve, or over that period alone.</summary>
internal enum CurveType
{
    Spot,
    Forward,
}

/// <summary>When in its period a flow falls.</summary>
internal enum FlowTiming
{
    Start,
    Middle,
    End,
}

/// <summary>The outflows that a risk adjustment rate multiplies.</summary>
internal enum RaBase
{
    Undiscounted,
    Discounted,
}

/// <summary>
/// What measures the service of a period: the earned pattern, the passage of time, or units that the user states.
/// </summary>
internal enum UnitBasis
{
    Service,
    Time,
    Stated,
}

/// <summary>An input that cannot be used: its name as users write it, why, and how to mend it.</summary>
internal sealed record Refusal(string Field, string Cause, string Mend);
