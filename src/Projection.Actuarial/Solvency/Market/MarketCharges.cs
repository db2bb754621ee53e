namespace Projection.Actuarial.Solvency.Market;

internal enum InterestDirection
{
    Down,
    Up,
}

/// <summary>The fall in own funds in the two interest scenarios. A gain is negative.</summary>
internal readonly record struct InterestLoss(double Up, double Down)
{
    /// <summary>A currency's gain does not offset another's loss (Articles 83(5) and 165).</summary>
    public InterestLoss Floored => new(Math.Max(0, Up), Math.Max(0, Down));

    public static InterestLoss operator +(InterestLoss a, InterestLoss b) => new(a.Up + b.Up, a.Down + b.Down);
}

/// <summary>The sub-modules of market risk. The interest charge is the larger of its two scenarios.</summary>
internal readonly record struct MarketCharges(
    double InterestUp,
    double InterestDown,
    double Equity,
    double Property,
    double Spread,
    double Concentration,
    double Currency
)
{
    public double Interest => Math.Max(0, Math.Max(InterestUp, InterestDown));

    /// <summary>The scenario that gives the interest charge, and so the matrix. A tie is down.</summary>
    public InterestDirection Direction => Biting(InterestUp, InterestDown);

    /// <summary>The scenario with the larger of these two losses. A tie is down.</summary>
    public static InterestDirection Biting(double up, double down) =>
        up > Math.Max(0, down) ? InterestDirection.Up : InterestDirection.Down;
}

/// <summary>The market charges of the assets alone.</summary>
/// <param name="Others">Every charge but the interest loss in the reporting currency.</param>
/// <param name="Home">The assets' interest loss in the reporting currency, which liabilities offset.</param>
internal readonly record struct AssetRisk(MarketCharges Others, InterestLoss Home)
{
    /// <summary>The charges, given by how much the liabilities net of recoverables rise in each scenario.</summary>
    public MarketCharges WithLiabilities(double riseUp, double riseDown)
    {
        var loss = (Home + new InterestLoss(riseUp, riseDown)).Floored;
        return Others with { InterestUp = Others.InterestUp + loss.Up, InterestDown = Others.InterestDown + loss.Down };
    }
}
