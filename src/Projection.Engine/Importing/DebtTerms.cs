using Projection.Actuarial.Implied;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Notation;

namespace Projection.Engine.Importing;

/// <summary>What a list says of a debt's flows.</summary>
/// <param name="Price">Its market value over its nominal.</param>
internal readonly record struct DebtTerms(string? MaturityDate, double? Duration, double? Price)
{
    /// <summary>A later redemption stands for none.</summary>
    private const double LongestTerm = 100;

    /// <summary>Debt that is this long, with a duration of no more than about a year, pays a floating rate.</summary>
    private const double ShortestFloating = 2.5,
        LongestFloatingDuration = 1.1;

    private const double ShortestDuration = 0.1,
        LongestDuration = 40;

    /// <summary>
    /// A duration below this share of the term shows a call or amortisation, and is then kept in place of the date.
    /// </summary>
    private const double Early = 0.35,
        EarlyWithoutCoupon = 0.75;

    public double? Coupon { get; init; }

    public bool IsFloating { get; init; }

    public ListedAsset ApplyTo(ListedAsset asset, DateOnly valuationDate)
    {
        if (asset.Class is not { } kind || !kind.IsDebt())
        {
            return asset;
        }

        var date = MaturityDate is null ? null : DateText.ReadIso(MaturityDate);
        var years = (date?.DayNumber - valuationDate.DayNumber) / 365.25;
        if (years is not (> 0 and <= LongestTerm))
        {
            var unstated = years <= 0 ? ShortestDuration : ListedAsset.Usual("", kind, 0).Duration;
            return asset with
            {
                Duration = Duration > 0 ? Math.Clamp(Duration.Value, ShortestDuration, LongestDuration) : unstated,
            };
        }

        var floats =
            IsFloating
            || (Coupon is null && years >= ShortestFloating && Duration is > 0 and <= LongestFloatingDuration);
        var isPriced = Price is > 0.2 and < 3 && !floats;
        var coupon = Coupon
            ?? (isPriced && Duration is { } duration ? ImpliedCoupon.Solve(Price!.Value, years.Value, duration) : null);
        if (
            !floats
            && years >= ShortestFloating
            && Duration > 0
            && Duration < (coupon is null ? EarlyWithoutCoupon : Early) * years
        )
        {
            return asset with { Duration = Math.Min(Duration.Value, LongestDuration) };
        }

        return asset with
        {
            Maturity = date,
            Duration = Math.Min(Duration > 0 ? Duration.Value : years.Value, LongestDuration),
            IsFloating = floats,
            Coupon = coupon,
            Price = isPriced && coupon is not null ? Price : null,
        };
    }
}
