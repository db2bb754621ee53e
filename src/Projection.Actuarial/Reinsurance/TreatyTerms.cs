using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>A treaty's terms for one year.</summary>
internal readonly record struct TreatyTerms(Basis Basis, int Year)
{
    public TreatyType Type => Basis.Choice<TreatyType>(Input.Type);

    public double PremiumShare => Basis[Type == TreatyType.QuotaShare ? Input.Share : Input.PremiumShare, Year];

    /// <summary>The share of claims of a treaty other than a stop loss.</summary>
    public double ClaimsShare => Basis[Type == TreatyType.QuotaShare ? Input.Share : Input.ClaimsShare, Year];

    public double CommissionRate => Basis[Input.CommissionRate, Year];

    public bool RespondsToPayments => Basis.Choice<StopLossBase>(Input.StopLossBase) == StopLossBase.Paid;

    public bool IsNonProportionalCover => Type switch
    {
        TreatyType.ExcessOfLoss => ClaimsShare > 0 || Basis[Input.RiskLimit, Year] > 0 || Basis[Input.EventLimit, Year] > 0,
        TreatyType.StopLoss => Basis[Input.Limit, Year] > 0,
        _ => false,
    };

    public static double Layer(double loss, double priority, double limit) => Math.Min(Math.Max(loss - priority, 0), limit);

    /// <summary>What a stop loss pays on these subject claims.</summary>
    public double StopLoss(double claims, double premium)
    {
        var unit = Basis.Choice<StopLossUnit>(Input.StopLossUnit) == StopLossUnit.Ratio ? Math.Max(0, premium) : 1;
        return Layer(claims, Basis[Input.Priority, Year] * unit, Basis[Input.Limit, Year] * unit);
    }
}
