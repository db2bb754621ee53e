using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>A layer of an excess of loss over one year.</summary>
/// <param name="Deductible">What the year's losses to the layer must pass before it pays.</param>
/// <param name="YearLimit">The most that it pays in the year.</param>
internal readonly record struct LayerTerms(
    double Retention,
    double Limit,
    double Deductible,
    double YearLimit,
    double Reinstatements
)
{
    /// <summary>The most that is paid for to be restored.</summary>
    public double Restored => Math.Min(Reinstatements * Limit, Math.Max(0, YearLimit - Limit));

    public double OnLoss(double loss) => TreatyTerms.Layer(loss, Retention, Limit);

    /// <summary>What it pays on the sum of the year's losses to it.</summary>
    public double OnYear(double losses) => TreatyTerms.Layer(losses, Deductible, YearLimit);
}

/// <summary>
/// A treaty's terms for one year. Amounts and rates are stated for the whole treaty, of which a share is placed.
/// </summary>
internal readonly record struct TreatyTerms(Basis Basis, int Year)
{
    public TreatyType Type => Basis.Choice<TreatyType>(Input.Type);

    public double Placed => Basis.Or(Input.PlacedShare, Year, 1);

    /// <summary>Of a treaty other than a surplus.</summary>
    public double PremiumShare =>
        Placed * Basis.Or(Type == TreatyType.QuotaShare ? Input.Share : Input.PremiumShare, Year, 0);

    /// <summary>The share of claims of a treaty other than a stop loss or a surplus.</summary>
    public double ClaimsShare =>
        Placed * Basis.Or(Type == TreatyType.QuotaShare ? Input.Share : Input.ClaimsShare, Year, 0);

    public bool RespondsToPayments => Basis.Choice<StopLossBase>(Input.StopLossBase) == StopLossBase.Paid;

    /// <summary>Whether it sees the same losses as the treaty before it, rather than what that one leaves.</summary>
    public bool IsStacked => Type == TreatyType.ExcessOfLoss && Basis[Input.Layering] == (int)Layering.Stacked;

    public bool CommissionFollowsClaims =>
        Basis.Has(Input.CommissionMax, Year) || Basis[Input.ProfitCommissionRate, Year] > 0;

    /// <summary>The price of restoring a whole layer, over the year's premium.</summary>
    public double ReinstatementRate => Basis[Input.ReinstatementRate, Year];

    public bool IsNonProportionalCover =>
        Placed > 0
        && Type switch
        {
            TreatyType.ExcessOfLoss => ClaimsShare > 0
                || Basis[Input.RiskLimit, Year] > 0
                || Basis[Input.EventLimit, Year] > 0,
            TreatyType.StopLoss => Basis[Input.Limit, Year] > 0,
            _ => false,
        };

    /// <summary>Whether it can take anything of a catastrophe scenario.</summary>
    public bool CoversCatastrophes =>
        Type != TreatyType.Rates && !(Type == TreatyType.StopLoss && Basis[Input.Limit, Year] == 0);

    public CessionKind Kind =>
        Type switch
        {
            TreatyType.QuotaShare or TreatyType.Surplus => CessionKind.Proportional,
            TreatyType.StopLoss => RespondsToPayments ? CessionKind.StopLossOnPaid : CessionKind.StopLossOnIncurred,
            _ => CessionKind.Selective,
        };

    /// <summary>
    /// A treaty bought for a flat premium is not renewed in a year with no premium to protect, and then pays nothing.
    /// An adverse development cover protects claims, and goes on.
    /// </summary>
    public bool IsRenewed(double subjectPremium) =>
        subjectPremium > 0 || !(Basis[Input.FlatPremium, Year] > 0) || AdverseRecoveries.IsStated(Basis);

    public static double Layer(double loss, double priority, double limit) =>
        Math.Min(Math.Max(loss - priority, 0), limit);

    /// <summary>The layer that responds to a kind of loss, if there is one.</summary>
    public LayerTerms? LayerOn(LossKind kind)
    {
        var isPerRisk = kind == LossKind.SingleRisk;
        var limit = Basis[isPerRisk ? Input.RiskLimit : Input.EventLimit, Year];
        if (Type != TreatyType.ExcessOfLoss || !(limit > 0))
        {
            return null;
        }

        var retention = Basis[isPerRisk ? Input.RiskRetention : Input.EventRetention, Year];
        var reinstatements = Basis[Input.Reinstatements, Year];
        var yearLimit = Basis.Or(Input.AggregateLimit, Year, (1 + reinstatements) * limit);
        return new(retention, limit, Basis.Or(Input.AggregateDeductible, Year, 0), yearLimit, reinstatements);
    }

    /// <summary>Of a stop loss, as an amount on this subject premium.</summary>
    public double Priority(double premium) => Basis[Input.Priority, Year] * StopLossUnitOn(premium);

    /// <summary>Of a stop loss, as an amount on this subject premium.</summary>
    public double Limit(double premium) => IsRenewed(premium) ? Basis[Input.Limit, Year] * StopLossUnitOn(premium) : 0;

    /// <summary>What the whole of a stop loss pays on these subject claims.</summary>
    public double StopLoss(double claims, double premium) => Layer(claims, Priority(premium), Limit(premium));

    /// <summary>
    /// The share of a segment that a surplus takes: that of each band of its profile, weighted by premium.
    /// </summary>
    public double SurplusShare(RiskProfile profile)
    {
        var retainedLine = Basis[Input.RetainedLine, Year];
        var capacity = Basis[Input.Lines, Year] * retainedLine;
        var share = 0.0;
        for (var band = 0; band < profile.Shares.Length; band++)
        {
            var sumInsured = profile.SumsInsured[band];
            share += profile.Shares[band] * Layer(sumInsured, retainedLine, capacity) / sumInsured;
        }

        return Placed * share;
    }

    /// <summary>The fixed or sliding commission, plus the profit commission, on what a year cedes.</summary>
    public double Commission(double premium, double claims)
    {
        var slides = Basis.Has(Input.CommissionMax, Year) && premium > 0;
        var rate = slides ? SlidingRate(claims / premium) : Basis[Input.CommissionRate, Year];
        var profit = (premium * (1 - rate - Basis.Or(Input.ReinsurerMargin, Year, 0))) - claims;
        var profitCommission = premium > 0 ? Basis.Or(Input.ProfitCommissionRate, Year, 0) * Math.Max(0, profit) : 0;
        return (rate * premium) + profitCommission;
    }

    /// <summary>It falls in a straight line from its maximum to its minimum, between two loss ratios.</summary>
    private double SlidingRate(double lossRatio)
    {
        var best = Basis[Input.CommissionMaxAt, Year];
        var worst = Basis[Input.CommissionMinAt, Year];
        var position = Math.Clamp((lossRatio - best) / (worst - best), 0, 1);
        return double.Lerp(Basis[Input.CommissionMax, Year], Basis[Input.CommissionMin, Year], position);
    }

    private double StopLossUnitOn(double premium) =>
        Basis.Choice<StopLossUnit>(Input.StopLossUnit) == StopLossUnit.Ratio ? Math.Max(0, premium) : 1;
}
