using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Positions;

/// <summary>
/// Annuities in payment that stem from non-life or health claims. They are valued as life obligations.
/// </summary>
/// <param name="Current">The payments of the year just closed.</param>
/// <param name="Payments">Those expected in each later year.</param>
/// <param name="ExpenseRate">On the payments.</param>
/// <param name="RevisableShare">The share of them that a court or the claimant's health can revise.</param>
internal sealed record AnnuityObligation(
    LifeModule Module,
    double Current,
    double[] Payments,
    double ExpenseRate,
    double RevisableShare
) : Obligation
{
    /// <summary>
    /// The growth of each annuity in each later year, which the payments hold. Empty if there is none.
    /// </summary>
    public double[] Indexation { get; init; } = [];

    public override int Years => Payments.Length;

    public override void AddGrossFlowsTo(Span<double> sum) => Flows.Add(sum, Payments, 1 + ExpenseRate);

    public double BestEstimate(YieldCurve curve) => curve.PresentValueMidYear(Payments) * (1 + ExpenseRate);
}
