using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>Some cover, measured in the two ways that take price out of premium.</summary>
/// <param name="Unpriced">Its premium without price actions, which loss ratios apply to.</param>
/// <param name="Policies">Its premium over the price of a policy, which every other cost follows.</param>
internal readonly record struct CoverVolume(double Unpriced, double Policies);

/// <summary>
/// The prices at which a segment sold each year's cover, and what that year earns without them. Each array goes by
/// year.
/// </summary>
/// <param name="ActionIndex">The price actions so far, cumulated.</param>
/// <param name="PolicyPrice">That index with the tariff's own changes.</param>
/// <param name="Earned">All the cover that the year earns.</param>
/// <param name="ShareByRatio">
/// The share of the year's claims that is a ratio of premium, and so follows the tariff.
/// </param>
internal sealed record PriceHistory(
    double[] ActionIndex,
    double[] PolicyPrice,
    CoverVolume[] Earned,
    double[] ShareByRatio
)
{
    public static PriceHistory Open(PremiumDrivers opening, int lastYear)
    {
        var years = lastYear + 1;
        var history = new PriceHistory(new double[years], new double[years], new CoverVolume[years], new double[years]);
        history.ActionIndex[0] = 1;
        history.PolicyPrice[0] = opening.IsByPurePremium ? opening.Tariff : 1;
        return history;
    }

    /// <summary>Records a year. The tariff has no say where premium is entered.</summary>
    /// <param name="exposure">The premium that the year's loss ratios apply to.</param>
    public void Record(
        int year,
        Basis basis,
        PremiumDrivers last,
        PremiumDrivers drivers,
        Figures accounts,
        double exposure
    )
    {
        var followsTariff = !basis.Has(Input.WrittenPremium, year) && last.Tariff > 0;
        var tariffGrowth = followsTariff ? drivers.Tariff / last.Tariff : 1;
        ActionIndex[year] = drivers.PriceIndex;
        PolicyPrice[year] = PolicyPrice[year - 1] * tariffGrowth * (1 + basis[Input.PriceAction, year]);

        var earnedOnNew = accounts[WrittenPremium, year] - accounts[Upr, year];
        var policies = drivers.IsByPurePremium
            ? accounts[RiskYears, year]
            : (earnedOnNew / PolicyPrice[year]) + (accounts[Upr, year - 1] / PolicyPrice[year - 1]);
        Earned[year] = new(exposure, policies);
    }

    /// <summary>
    /// The unearned and bound cover of a year end, by year earned. It is earned before any that is sold later. Null if
    /// some price is nil.
    /// </summary>
    /// <param name="years">Over how many years its premium is earned.</param>
    public CoverVolume[]? Unexpired(int yearEnd, double unearned, double bound, int years)
    {
        var next = yearEnd + 1;
        if (PolicyPrice.AsSpan(yearEnd, years + 1).ContainsAnyExceptInRange(double.Epsilon, double.MaxValue))
        {
            return null;
        }

        var unpriced = (unearned / ActionIndex[yearEnd]) + (bound / ActionIndex[next]);
        var policies = (unearned / PolicyPrice[yearEnd]) + (bound / PolicyPrice[next]);
        var cover = new CoverVolume[years];
        for (var k = 0; k < years; k++)
        {
            var room = Earned[next + k];
            cover[k] =
                k == years - 1
                    ? new(unpriced, policies)
                    : new(
                        Math.Min(unpriced, Math.Max(0, room.Unpriced)),
                        Math.Min(policies, Math.Max(0, room.Policies))
                    );
            unpriced -= cover[k].Unpriced;
            policies -= cover[k].Policies;
        }

        return cover;
    }

    /// <summary>The share of a year's claims that falls on some of its cover.</summary>
    public double ShareOfClaims(CoverVolume cover, int year)
    {
        var byRatio = Earned[year].Unpriced > 0 ? cover.Unpriced / Earned[year].Unpriced : 0;
        var byPolicies = Earned[year].Policies > 0 ? cover.Policies / Earned[year].Policies : 0;
        return (ShareByRatio[year] * byRatio) + ((1 - ShareByRatio[year]) * byPolicies);
    }
}
