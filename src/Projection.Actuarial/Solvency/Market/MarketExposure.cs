using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>An investment as the market module sees it at one date. Its value is in the reporting currency.</summary>
internal sealed record MarketExposure(AssetClass Class, double Value)
{
    /// <summary>The issuer's group, or the building. Without it the exposure is taken as diversified.</summary>
    public string? Issuer { get; init; }

    public Rating Rating { get; init; } = Rating.Unrated;

    /// <summary>By default the reporting currency.</summary>
    public string? Currency { get; init; }

    /// <summary>The modified duration, in years.</summary>
    public double? Duration { get; init; }

    /// <summary>Of an unrated insurer, as a fraction.</summary>
    public double? SolvencyRatio { get; init; }

    /// <summary>Whether an unrated issuer is a bank that meets its capital requirements.</summary>
    public bool IsBank { get; init; }

    /// <summary>The risk-adjusted value of the collateral.</summary>
    public double Collateral { get; init; }

    /// <summary>The share of the value lost to spread risk, in place of the tables.</summary>
    public double? SpreadStress { get; init; }

    /// <summary>The column at fault, the cause and the mend of every problem.</summary>
    public IEnumerable<(string Column, string Cause, string Mend)> Validate()
    {
        if (!double.IsFinite(Value) || (Value < 0 && Class != AssetClass.Cash))
        {
            yield return (
                "market_value",
                $"The market value is {Value}",
                "Give zero or more: only cash can be negative"
            );
        }

        if (Currency is not null && !Currencies.Codes.Contains(Currency))
        {
            yield return ("currency", $"'{Currency}' is not a currency", "Use an ISO 4217 code such as EUR");
        }

        if (
            Duration is { } duration
                ? !(duration >= 0 && duration <= 100)
                : Class.BearsSpreadRisk() && SpreadStress is null
        )
        {
            yield return (
                "duration",
                Duration is null ? "Spread risk needs a duration" : $"The duration is {Duration}",
                "Give the modified duration, from 0 to 100 years"
            );
        }

        if (SolvencyRatio is { } ratio && !(ratio >= 0 && ratio <= 20))
        {
            yield return ("solvency_ratio", $"The solvency ratio is {ratio}", "Write it as a fraction: 1.8 for 180%");
        }

        if (!(Collateral >= 0 && double.IsFinite(Collateral)))
        {
            yield return ("collateral", $"The collateral is {Collateral}", "Give zero or more");
        }

        if (SpreadStress is { } stress && !(stress >= 0 && stress <= 1 && Class.BearsSpreadRisk()))
        {
            yield return (
                "spread_stress",
                $"A spread stress of {stress} cannot apply here",
                "Give a fraction from 0 to 1, for a class that bears spread risk"
            );
        }
    }
}
