using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>
/// One line of the opening portfolio, or a whole class. Amounts are in the reporting currency at the opening exchange
/// rate, and a bond's values include accrued interest.
/// </summary>
internal sealed record Holding
{
    public required string Name { get; init; }

    public required AssetClass Class { get; init; }

    public required double MarketValue { get; init; }

    /// <summary>By default the market value.</summary>
    public double? BookValue { get; init; }

    /// <summary>The issuer's group, the bank or the building. Without it the line is taken as diversified.</summary>
    public string? Issuer { get; init; }

    public Rating Rating { get; init; } = Rating.Unrated;

    /// <summary>By default the reporting currency.</summary>
    public string? Currency { get; init; }

    /// <summary>The amount redeemed, as indexed so far. By default the book value.</summary>
    public double? Nominal { get; init; }

    /// <summary>
    /// The yearly rate on the nominal or the cash balance. By default the line earns the risk-free rate.
    /// </summary>
    public double? Coupon { get; init; }

    /// <summary>Years from the opening date to redemption.</summary>
    public double? Maturity { get; init; }

    /// <summary>
    /// The modified duration. Without a maturity, the line is a portfolio that is kept at this duration.
    /// </summary>
    public double? Duration { get; init; }

    /// <summary>
    /// Whether a bond of another class than <see cref="AssetClass.IndexLinkedBond"/> follows inflation.
    /// </summary>
    public bool IsIndexed { get; init; }

    /// <summary>Whether it pays the one-year risk-free rate, with <see cref="Coupon"/> as a margin on top.</summary>
    public bool IsFloating { get; init; }

    /// <summary>Whether the nominal is repaid in equal yearly parts.</summary>
    public bool IsAmortising { get; init; }

    /// <summary>Years until the issuer may first redeem at par; 0 or less if it already may.</summary>
    public double? Call { get; init; }

    /// <inheritdoc cref="MarketExposure.SolvencyRatio"/>
    public double? SolvencyRatio { get; init; }

    /// <inheritdoc cref="MarketExposure.IsBank"/>
    public bool IsBank { get; init; }

    /// <inheritdoc cref="MarketExposure.Collateral"/>
    public double Collateral { get; init; }

    /// <inheritdoc cref="MarketExposure.SpreadStress"/>
    public double? SpreadStress { get; init; }

    /// <summary>The maturity that the curve must reach, at every year end, to value this line.</summary>
    public int YearsNeeded() =>
        !Class.IsDebt() ? 1 : (int)Math.Ceiling(Maturity ?? Math.Max(1, BondPricing.LongestTerm(Duration ?? 0)));

    /// <summary>The column at fault, the cause and the mend of every problem.</summary>
    public IEnumerable<(string Column, string Cause, string Mend)> Validate() =>
        (ToExposure() with { Duration = Duration ?? 0 }).Validate().Concat(TermProblems()).Concat(FeatureProblems());

    public MarketExposure ToExposure() =>
        new(Class, MarketValue)
        {
            Issuer = Issuer,
            Rating = Rating,
            Currency = Currency,
            Duration = Duration,
            SolvencyRatio = SolvencyRatio,
            IsBank = IsBank,
            Collateral = Collateral,
            SpreadStress = SpreadStress,
        };

    private IEnumerable<(string, string, string)> TermProblems()
    {
        if (Class == AssetClass.Cash && BookValue is { } balance && balance != MarketValue)
        {
            yield return (
                "book_value",
                $"Cash has a book value of {balance} and a market value of {MarketValue}",
                "Give the same balance for both"
            );
        }
        else if (Class != AssetClass.Cash && BookValue is { } book && !(book >= 0 && double.IsFinite(book)))
        {
            yield return ("book_value", $"The book value is {book}", "Give zero or more");
        }

        if (Coupon is { } coupon && !(coupon >= -0.05 && coupon <= 0.5))
        {
            yield return (
                IsFloating ? "margin" : "coupon",
                $"The {(IsFloating ? "margin" : "coupon")} is {coupon}, outside -0.05 to 0.5",
                "Write it as a fraction: 0.025 for 2.5%"
            );
        }

        foreach (var problem in Class.IsDebt() ? DebtProblems() : [])
        {
            yield return problem;
        }
    }

    private IEnumerable<(string, string, string)> FeatureProblems()
    {
        if (!IsFloating && !IsAmortising && Call is null)
        {
            yield break;
        }

        if (!Class.IsDebt())
        {
            yield return (
                "class",
                "Only debt can float, amortise or be called",
                "Leave out margin, is_amortising and call_date"
            );
        }
        else if (Maturity is null)
        {
            yield return (
                "maturity",
                "Debt that floats, amortises or can be called needs a maturity",
                "Give maturity or maturity_date; for a perpetual, a maturity of up to 100 years"
            );
        }

        if (IsFloating && (IsIndexed || Class == AssetClass.IndexLinkedBond))
        {
            yield return ("margin", "An index-linked bond cannot pay a floating rate", "Give its real coupon");
        }

        foreach (var problem in Call is null ? [] : CallProblems())
        {
            yield return problem;
        }
    }

    private IEnumerable<(string, string, string)> CallProblems()
    {
        if (Call > Maturity)
        {
            yield return (
                "call_date",
                "The call date is after the maturity",
                "Give the first date on which the issuer may redeem"
            );
        }

        if (IsAmortising)
        {
            yield return (
                "call_date",
                "Amortising debt cannot also be callable",
                "Leave out call_date or is_amortising"
            );
        }

        if (Coupon is null)
        {
            yield return (
                "coupon",
                "Whether a bond is called depends on its coupon, and it has none",
                "Give its coupon or its margin"
            );
        }
    }

    private IEnumerable<(string, string, string)> DebtProblems()
    {
        if (Maturity is { } maturity && !(maturity > 0 && maturity <= 100))
        {
            yield return (
                "maturity",
                $"The maturity is {maturity}",
                "Give the years left to redemption, above 0 and at most 100"
            );
        }
        else if (Maturity is null && Duration is null && Class != AssetClass.Deposit)
        {
            yield return ("maturity", "The line has neither a maturity nor a duration", "Give one of them, in years");
        }

        if (
            Nominal is { } nominal
            && !(double.IsFinite(nominal) && (MarketValue > 0 ? nominal >= MarketValue / 10 : nominal >= 0))
        )
        {
            yield return (
                "nominal",
                $"The nominal is {nominal} for a market value of {MarketValue}",
                "Give the whole amount redeemed, in the unit and currency of the market value"
            );
        }
    }
}
