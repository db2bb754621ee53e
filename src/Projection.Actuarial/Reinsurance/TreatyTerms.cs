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

/// <summary>A treaty's terms for one year. Amounts and rates are stated for the whole treaty, of which a share is placed.</summary>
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

    public static double Layer(double loss, double priority, double limit) =>
        Math.Min(Math.Max(loss - priority, 0), limit);

    /// <summary>The layer that responds to a kind of loss, if there is one.</summary>
    public LayerTerms? LayerOn(LossKind kind)
    {
        var (retention, width) =
            kind == LossKind.SingleRisk
                ? (Input.RiskRetention, Input.RiskLimit)
                : (Input.EventRetention, Input.EventLimit);
        var (limit, reinstatements) = (Basis[width, Year], Basis[Input.Reinstatements, Year]);
        return Type == TreatyType.ExcessOfLoss && limit > 0
            ? new(
                Basis[retention, Year],
                limit,
                Basis.Or(Input.AggregateDeductible, Year, 0),
                Basis.Or(Input.AggregateLimit, Year, (1 + reinstatements) * limit),
                reinstatements
            )
            : null;
    }

    /// <summary>What the whole of a stop loss pays on these subject claims.</summary>
    public double StopLoss(double claims, double premium)
    {
        var unit = Basis.Choice<StopLossUnit>(Input.StopLossUnit) == StopLossUnit.Ratio ? Math.Max(0, premium) : 1;
        return Layer(claims, Basis[Input.Priority, Year] * unit, Basis[Input.Limit, Year] * unit);
    }

    /// <summary>The share of a segment that a surplus takes: that of each band of its profile, weighted by premium.</summary>
    public double SurplusShare(RiskProfile profile)
    {
        var (line, share) = (Basis[Input.RetainedLine, Year], 0.0);
        for (var band = 0; band < profile.Shares.Length; band++)
        {
            share +=
                profile.Shares[band]
                * Layer(profile.SumsInsured[band], line, Basis[Input.Lines, Year] * line)
                / profile.SumsInsured[band];
        }

        return Placed * share;
    }

    /// <summary>The fixed or sliding commission, plus the profit commission, on what a year cedes.</summary>
    public double Commission(double premium, double claims)
    {
        var rate = Basis[Input.CommissionRate, Year];
        if (Basis.Has(Input.CommissionMax, Year) && premium > 0)
        {
            var (good, bad) = (Basis[Input.CommissionMaxAt, Year], Basis[Input.CommissionMinAt, Year]);
            rate = double.Lerp(
                Basis[Input.CommissionMax, Year],
                Basis[Input.CommissionMin, Year],
                Math.Clamp(((claims / premium) - good) / (bad - good), 0, 1)
            );
        }

        var profit = (premium * (1 - rate - Basis.Or(Input.ReinsurerMargin, Year, 0))) - claims;
        return (rate * premium)
            + (premium > 0 ? Basis.Or(Input.ProfitCommissionRate, Year, 0) * Math.Max(0, profit) : 0);
    }
}
