using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>What drives a segment's premium at a year end.</summary>
/// <param name="Sales">The year's new business, before sales factors and early lapses.</param>
/// <param name="Tariff">The average premium, before price actions.</param>
/// <param name="PriceIndex">The price actions so far, cumulated.</param>
/// <param name="PurePremium">Expected claims for each risk year; NaN unless it drives the segment.</param>
internal readonly record struct PremiumDrivers(
    double Policies,
    double Sales,
    double Tariff,
    double PriceIndex,
    double PurePremium
)
{
    public bool IsByPurePremium => !double.IsNaN(PurePremium);
}

/// <summary>Projects a segment's policies and premiums year by year.</summary>
/// <param name="openingUprRate">Unearned over written premium in the last closed year.</param>
internal sealed class PremiumProjection(PremiumDrivers opening, double openingUprRate)
{
    /// <summary>After the last year advanced.</summary>
    public PremiumDrivers Drivers { get; private set; } = opening;

    /// <summary>Starts from the last closed year, and writes its policies and premiums.</summary>
    public static PremiumProjection Open(Basis basis, FigureRow opening)
    {
        var drivers = new PremiumDrivers(
            basis[Input.OpeningPolicies],
            basis[Input.OpeningNewBusiness],
            basis[Input.OpeningAveragePremium],
            PriceIndex: 1,
            basis[Input.OpeningPurePremium]
        );
        opening[Policies] = drivers.Policies;
        opening[WrittenPremium] = basis.Or(Input.OpeningWrittenPremium, drivers.Policies * drivers.Tariff);
        opening[EarnedPremium] = basis.Or(Input.OpeningEarnedPremium, opening[WrittenPremium]);
        opening[Upr] = basis[Input.OpeningUpr];
        return new(drivers, opening[WrittenPremium] == 0 ? 0 : opening[Upr] / opening[WrittenPremium]);
    }

    /// <summary>What <see cref="Advance"/> returns for a plan year, on one basis throughout.</summary>
    public static double ExposureIn(int planYear, Basis basis)
    {
        var accounts = Figures.OfGrossBusiness(planYear + 1);
        var projection = Open(basis, accounts.Year(0));
        var exposure = 0.0;
        for (var year = 1; year <= planYear; year++)
        {
            exposure = projection.Advance(year, basis, accounts.Year(year - 1), accounts.Year(year));
        }

        return exposure;
    }

    /// <summary>
    /// Writes the year's policies and premiums, and returns its exposure: the premium that loss ratios apply to.
    /// </summary>
    public double Advance(int year, Basis basis, FigureRow before, FigureRow now)
    {
        var last = Drivers;
        var tariffChange = TariffChange(year, basis, last);
        var renewalTariff = RenewalTariff(year, basis, last, tariffChange);
        var sales = last.Sales * (1 + basis[Input.NewBusinessGrowth, year]);
        var movement = new PolicyMovement(
            last.Policies,
            Added(year, basis, sales),
            Lapsed(year, basis, last, tariffChange)
        );
        var riskYears = basis.Or(
            Input.RiskYears,
            year,
            PurePremium.RiskYears(basis, movement.Opening, movement.Added, movement.Lapsed)
        );
        Drivers = new(
            movement.Closing,
            sales,
            Tariff: ClosingTariff(year, basis, renewalTariff, movement),
            PriceIndex: last.PriceIndex * (1 + basis[Input.PriceAction, year]),
            PurePremium: NextPurePremium(year, basis, last.PurePremium)
        );

        // Policies are not projected in a year whose premium is entered.
        var isEntered = basis.Has(Input.WrittenPremium, year);
        if (!isEntered)
        {
            now[Policies] = movement.Closing;
            now[NewPolicies] = movement.Added;
            now[LapsedPolicies] = movement.Lapsed;
            now[RiskYears] = riskYears;
        }

        var onNewPolicies = isEntered ? double.NaN : movement.Added * NewBusinessTariff(year, basis, renewalTariff);
        now[WrittenPremium] = Written(year, basis, riskYears);
        now[NewBusinessPremium] = basis.Or(Input.NewBusinessPremium, year, onNewPolicies) * Drivers.PriceIndex;
        now[Upr] = Unearned(year, basis, now[WrittenPremium]);
        now[EarnedPremium] = now[WrittenPremium] - (now[Upr] - before[Upr]);
        return last.IsByPurePremium
            ? AtOpeningLossRatio(year, basis, riskYears)
            : EarnedWithoutPriceActions(before, now, last.PriceIndex);
    }

    private static double TariffChange(int year, Basis basis, in PremiumDrivers last) =>
        last.IsByPurePremium
            ? PurePremium.TariffChange(basis, year, last.PurePremium, last.Tariff * last.PriceIndex)
            : basis[Input.TariffChange, year];

    /// <summary>
    /// The average premium of the policies that renew. Under a pure premium it also follows the mix of the portfolio.
    /// </summary>
    private static double RenewalTariff(int year, Basis basis, in PremiumDrivers last, double tariffChange)
    {
        var mix = last.IsByPurePremium
            ? Math.Max(0, 1 + basis[Input.MixEffect, year] + basis[Input.MixShock, year])
            : 1;
        return last.Tariff * ((1 + tariffChange) * mix);
    }

    private static double NewBusinessTariff(int year, Basis basis, double renewalTariff) =>
        renewalTariff * basis.Or(Input.NewPremiumRatio, year, 1);

    /// <summary>The year's sales that are still in force at its end.</summary>
    private static double Added(int year, Basis basis, double sales) =>
        sales * basis[Input.SalesFactor, year] * (1 - basis[Input.NewBusinessLapse, year]);

    private static double Lapsed(int year, Basis basis, in PremiumDrivers last, double tariffChange) =>
        last.Policies
        * (last.IsByPurePremium ? PurePremium.Lapse(basis, year, tariffChange) : basis[Input.Lapse, year]);

    /// <summary>
    /// Where new policies have a price of their own, the premiums of the renewed, new, lapsed and endorsed policies
    /// over the closing policies.
    /// </summary>
    private static double ClosingTariff(int year, Basis basis, double renewalTariff, in PolicyMovement movement)
    {
        if (!basis.Has(Input.NewPremiumRatio, year) || !(movement.Closing > 0))
        {
            return renewalTariff;
        }

        // Each movement is counted in policies at the renewal tariff.
        var added = movement.Added * basis[Input.NewPremiumRatio, year];
        var lapsed = movement.Lapsed * basis.Or(Input.LapsedPremiumRatio, year, 1);
        var endorsed = basis.Or(Input.Endorsements, year, 0) * basis.Or(Input.EndorsementEffect, year, 0);
        var premium =
            ((movement.Opening + added - lapsed + endorsed) * renewalTariff) + basis.Or(Input.PremiumResidual, year, 0);
        return Math.Max(0, premium) / movement.Closing;
    }

    private static double NextPurePremium(int year, Basis basis, double last) =>
        double.IsNaN(last)
            ? last
            : last * Math.Max(0, 1 + PurePremium.Trend(basis, year) + basis[Input.PurePremiumShock, year]);

    /// <summary>The closing policies pay a full year, unless premiums follow the time on risk.</summary>
    private double Written(int year, Basis basis, double riskYears)
    {
        var followsTimeOnRisk =
            Drivers.IsByPurePremium && (PurePremium.HasCommonRenewal(basis) || basis.Has(Input.RiskYears, year));
        var charged = followsTimeOnRisk ? riskYears : Drivers.Policies;
        var beforePriceActions = basis.Or(Input.WrittenPremium, year, charged * Drivers.Tariff);
        return (beforePriceActions * Drivers.PriceIndex) + basis[Input.WrittenPremiumAdjustment, year];
    }

    private double Unearned(int year, Basis basis, double written)
    {
        var usualRate = Drivers.IsByPurePremium ? PurePremium.UprRate(basis, openingUprRate) : openingUprRate;
        var rate = basis.Or(Input.UprRate, year, usualRate);
        return basis.Or(Input.Upr, year, written * rate) - basis[Input.EarnedPremiumAdjustment, year];
    }

    /// <summary>The premium that would give the year's attritional claims at the opening loss ratio.</summary>
    private double AtOpeningLossRatio(int year, Basis basis, double riskYears) =>
        riskYears * Drivers.PurePremium / PurePremium.LossRatio(basis, ClaimType.Attritional, year);

    /// <summary>
    /// A price action raises premiums and no claims. Last year's unearned premium was written at last year's prices.
    /// </summary>
    private double EarnedWithoutPriceActions(FigureRow before, FigureRow now, double lastPriceIndex) =>
        ((now[WrittenPremium] - now[Upr]) / Drivers.PriceIndex) + (before[Upr] / lastPriceIndex);

    private readonly record struct PolicyMovement(double Opening, double Added, double Lapsed)
    {
        public double Closing => Opening - Lapsed + Added;
    }
}
