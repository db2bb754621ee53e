using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>Projects a segment's policies and premiums year by year.</summary>
internal sealed class PremiumProjection
{
    private readonly double openingUprRate;
    private double policies;
    private double sales;
    private double tariff;
    private double priceIndex = 1;

    public PremiumProjection(Basis basis, FigureRow opening)
    {
        (policies, sales, tariff) = (basis[Input.OpeningPolicies], basis[Input.OpeningNewBusiness], basis[Input.OpeningAveragePremium]);
        opening[Policies] = policies;
        opening[WrittenPremium] = basis.Or(Input.OpeningWrittenPremium, policies * tariff);
        opening[EarnedPremium] = basis.Or(Input.OpeningEarnedPremium, opening[WrittenPremium]);
        opening[Upr] = basis[Input.OpeningUpr];
        openingUprRate = opening[WrittenPremium] == 0 ? 0 : opening[Upr] / opening[WrittenPremium];
    }

    /// <summary>The drivers after the last year advanced. The tariff is before price actions.</summary>
    public (double Policies, double Sales, double Tariff) Drivers => (policies, sales, tariff);

    /// <summary>Fills the year's premiums, and returns the premium that would be earned without price actions: claims follow that.</summary>
    public double Advance(int year, Basis basis, FigureRow before, FigureRow now)
    {
        sales *= 1 + basis[Input.NewBusinessGrowth, year];
        tariff *= 1 + basis[Input.TariffChange, year];
        var kept = sales * basis[Input.SalesFactor, year] * (1 - basis[Input.NewBusinessLapse, year]);
        var lapsed = policies * basis[Input.Lapse, year];
        policies = policies - lapsed + kept;

        var lastPriceIndex = priceIndex;
        priceIndex *= 1 + basis[Input.PriceAction, year];
        var entered = basis.Has(Input.WrittenPremium, year);
        if (!entered)
        {
            (now[Policies], now[NewPolicies], now[LapsedPolicies]) = (policies, kept, lapsed);
        }

        now[WrittenPremium] = (basis.Or(Input.WrittenPremium, year, policies * tariff) * priceIndex) + basis[Input.WrittenPremiumAdjustment, year];
        now[NewBusinessPremium] = basis.Or(Input.NewBusinessPremium, year, entered ? double.NaN : kept * tariff) * priceIndex;
        now[Upr] = basis.Or(Input.Upr, year, now[WrittenPremium] * basis.Or(Input.UprRate, year, openingUprRate)) - basis[Input.EarnedPremiumAdjustment, year];
        now[EarnedPremium] = now[WrittenPremium] - (now[Upr] - before[Upr]);
        return ((now[WrittenPremium] - now[Upr]) / priceIndex) + (before[Upr] / lastPriceIndex);
    }
}
