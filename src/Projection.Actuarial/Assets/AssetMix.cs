using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>The classes in which a target mix is stated.</summary>
internal enum BroadClass
{
    Government,
    Corporate,
    IndexLinked,
    Equity,
    Property,
    Deposits,

    /// <summary>Accounts in the reporting currency.</summary>
    Cash,

    /// <summary>Strategic participations, mortgages and foreign accounts: never traded, and outside the mix.</summary>
    Held,
}

/// <summary>
/// The shares of market value that year-end trades aim at. Classes without a share divide what is left in their opening
/// proportions, so the default keeps the opening mix.
/// </summary>
internal readonly record struct AssetMix(
    double? Government = null,
    double? Corporate = null,
    double? IndexLinked = null,
    double? Equity = null,
    double? Property = null,
    double? Deposits = null,
    double? Cash = null
)
{
    public const int Classes = (int)BroadClass.Held;

    /// <summary>In place of a share: the class is neither bought nor sold.</summary>
    public const double NotTraded = -1;

    public double? this[BroadClass kind] =>
        kind switch
        {
            BroadClass.Government => Government,
            BroadClass.Corporate => Corporate,
            BroadClass.IndexLinked => IndexLinked,
            BroadClass.Equity => Equity,
            BroadClass.Property => Property,
            BroadClass.Deposits => Deposits,
            BroadClass.Cash => Cash,
            _ => NotTraded,
        };

    public static BroadClass ClassOf(AssetClass kind, bool isIndexed, bool isForeign) =>
        kind switch
        {
            AssetClass.Cash => isForeign ? BroadClass.Held : BroadClass.Cash,
            AssetClass.Mortgage or AssetClass.StrategicEquityType1 or AssetClass.StrategicEquityType2 =>
                BroadClass.Held,
            AssetClass.Property => BroadClass.Property,
            AssetClass.Deposit => BroadClass.Deposits,
            _ when kind.IsEquity() => BroadClass.Equity,
            _ when isIndexed || kind == AssetClass.IndexLinkedBond => BroadClass.IndexLinked,
            _ when kind.IsSovereign() => BroadClass.Government,
            _ => BroadClass.Corporate,
        };

    /// <summary>
    /// The value that each class should have after trading. Shares that cannot all be met are scaled down together.
    /// Cash takes what no class claims, and becomes an overdraft once everything that can be sold is.
    /// </summary>
    public void Allocate(ReadOnlySpan<double> values, ReadOnlySpan<double> opening, Span<double> targets)
    {
        double total = 0,
            tradable = 0,
            stated = 0,
            unstated = 0;
        for (var i = 0; i < Classes; i++)
        {
            var share = this[(BroadClass)i];
            total += values[i];
            tradable += share < 0 && i != (int)BroadClass.Cash ? 0 : values[i];
            stated += share > 0 ? share.Value : 0;
            unstated += share is null ? Math.Max(0, opening[i]) : 0;
        }

        var claimed = Math.Max(0, Math.Min(stated * total, tradable));
        var rest = Math.Max(0, tradable) - claimed;
        var cash = total;
        for (var i = 0; i < (int)BroadClass.Cash; i++)
        {
            targets[i] = this[(BroadClass)i] switch
            {
                null => unstated > 0 ? rest * opening[i] / unstated : 0,
                > 0 and var share => claimed * share / stated,
                0 => 0,
                _ => values[i],
            };
            cash -= targets[i];
        }

        targets[(int)BroadClass.Cash] = cash;
    }
}
