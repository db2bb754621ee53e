using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>Changes in spreads and in the inflation that index-linked prices hold.</summary>
internal readonly record struct SpreadMoves(double Government, double Corporate, double BreakEven)
{
    public static SpreadMoves operator +(SpreadMoves a, SpreadMoves b) =>
        new(a.Government + b.Government, a.Corporate + b.Corporate, a.BreakEven + b.BreakEven);

    /// <summary>Moves the line's spread, and says whether it changed.</summary>
    public bool Apply(ref DebtLine line)
    {
        var spreadChange = line.Class switch
        {
            _ when line.Class.IsSovereign() => Government,
            AssetClass.Deposit => 0,
            _ => Corporate,
        };
        var change = spreadChange - (line.IsIndexed ? BreakEven : 0);
        if (change != 0)
        {
            line.SpreadFactor = 1 / Math.Max(1 / line.SpreadFactor + change, 0.5);
        }

        return change != 0;
    }
}
