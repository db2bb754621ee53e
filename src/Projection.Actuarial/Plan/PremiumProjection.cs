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
    private double purePremium;

    public PremiumProjection(Basis basis, FigureRow opening)
    {
        (policies, sales, tariff) = (
            basis[Input.OpeningPolicies],
            basis[Input.OpeningNewBusiness],
            basis[Input.OpeningAveragePremium]
        );
        (opening[Policies], purePremium) = (policies, basis[Input.OpeningPurePremium]);
        opening[WrittenPremium] = basis.Or(Input.OpeningWrittenPremium, policies * tariff);
        opening[EarnedPremium] = basis.Or(Input.OpeningEarnedPremium, opening[WrittenPremium]);
        opening[Upr] = basis[Input.OpeningUpr];
        openingUprRate = opening[WrittenPremium] == 0 ? 0 : opening[Upr] / opening[WrittenPremium];
    }

    /// <summary>The drivers after the last year advanced. The tariff is before price actions.</summary>
    public (double Policies, double Sales, double Tariff) Drivers => (policies, sales, tariff);

    /// <summary>That of the last year advanced; NaN unless it drives the segment.</summary>
    public double LastPurePremium => purePremium;

    /// <summary>Fills the year's premiums, and returns the premium that would be earned without price actions, or else at the opening loss ratio: claims follow that.</summary>
    public double Advance(int year, Basis basis, FigureRow before, FigureRow now)
    {
        sales *= 1 + basis[Input.NewBusinessGrowth, year];
        var isPure = !double.IsNaN(purePremium);
        var change = isPure
            ? PurePremium.TariffChange(basis, year, purePremium, tariff * priceIndex)
            : basis[Input.TariffChange, year];
        tariff *= isPure
            ? (1 + change) * Math.Max(0, 1 + basis[Input.MixEffect, year] + basis[Input.MixShock, year])
            : 1 + change;
        var kept = sales * basis[Input.SalesFactor, year] * (1 - basis[Input.NewBusinessLapse, year]);
        var lapsed = policies * (isPure ? PurePremium.Lapse(basis, year, change) : basis[Input.Lapse, year]);
        var riskYears = basis.Or(Input.RiskYears, year, PurePremium.RiskYears(basis, policies, kept, lapsed));
        var newTariff = tariff;
        if (basis.Has(Input.NewPremiumRatio, year))
        {
            (newTariff, tariff) = (
                tariff * basis[Input.NewPremiumRatio, year],
                RolledForward(year, basis, kept, lapsed)
            );
        }

        policies = policies - lapsed + kept;

        var lastPriceIndex = priceIndex;
        priceIndex *= 1 + basis[Input.PriceAction, year];
        var entered = basis.Has(Input.WrittenPremium, year);
        if (!entered)
        {
            (now[Policies], now[NewPolicies], now[LapsedPolicies], now[RiskYears]) = (
                policies,
                kept,
                lapsed,
                riskYears
            );
        }

        var charged =
            isPure && (PurePremium.HasCommonRenewal(basis) || basis.Has(Input.RiskYears, year)) ? riskYears : policies;
        now[WrittenPremium] =
            (basis.Or(Input.WrittenPremium, year, charged * tariff) * priceIndex)
            + basis[Input.WrittenPremiumAdjustment, year];
        now[NewBusinessPremium] =
            basis.Or(Input.NewBusinessPremium, year, entered ? double.NaN : kept * newTariff) * priceIndex;
        now[Upr] =
            basis.Or(
                Input.Upr,
                year,
                now[WrittenPremium]
                    * basis.Or(
                        Input.UprRate,
                        year,
                        isPure ? PurePremium.UprRate(basis, openingUprRate) : openingUprRate
                    )
            ) - basis[Input.EarnedPremiumAdjustment, year];
        now[EarnedPremium] = now[WrittenPremium] - (now[Upr] - before[Upr]);
        if (isPure)
        {
            purePremium *= Math.Max(0, 1 + PurePremium.Trend(basis, year) + basis[Input.PurePremiumShock, year]);
            return riskYears * purePremium / PurePremium.LossRatio(basis, ClaimType.All[0], year);
        }

        return ((now[WrittenPremium] - now[Upr]) / priceIndex) + (before[Upr] / lastPriceIndex);
    }

    /// <summary>The closing average premium: that of the renewed, new, lapsed and endorsed policies, each at its own price, over the closing policies.</summary>
    private double RolledForward(int year, Basis basis, double added, double lapsed)
    {
        var atRenewedPrice =
            policies
            + (added * basis[Input.NewPremiumRatio, year])
            - (lapsed * basis.Or(Input.LapsedPremiumRatio, year, 1))
            + (basis.Or(Input.Endorsements, year, 0) * basis.Or(Input.EndorsementEffect, year, 0));
        var closing = policies - lapsed + added;
        return closing > 0
            ? Math.Max(0, (atRenewedPrice * tariff) + basis.Or(Input.PremiumResidual, year, 0)) / closing
            : tariff;
    }
}
