namespace Projection.Actuarial.Statistics;

/// <summary>An interval that holds the point where a rising condition turns, halved step by step.</summary>
internal record struct Bracket(double Low, double High)
{
    public readonly double Middle => (Low + High) / 2;

    /// <summary>Keeps the half that holds the point.</summary>
    public void Halve(bool isAboveMiddle)
    {
        if (isAboveMiddle)
        {
            Low = Middle;
        }
        else
        {
            High = Middle;
        }
    }
}
