using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// The loss of the largest vessel, platform, aircraft or fire concentration, or of the two largest credit exposures
/// (Articles 130 to 132, 134).
/// </summary>
internal sealed class LargestRisks : IScenario
{
    private readonly Peril peril;
    private readonly bool judgedNet;
    private readonly SegmentAmounts[] risks;

    public LargestRisks(RuleNode catastrophe, Peril peril, CatastropheExposure[] rows, double eurosPerUnit)
    {
        var lossRate = peril is Peril.CreditDefault ? catastrophe["credit.loss_rate"].Number : 1;
        var smallest = peril is Peril.Vessel ? catastrophe["marine.vessel_minimum_eur"].Number / eurosPerUnit : 0;
        this.peril = peril;

        // Credit exposures have always been compared net of reinsurance; the others since 2019.
        judgedNet = peril is Peril.CreditDefault || catastrophe["largest_risk_is_net"].Number != 0;
        risks =
        [
            .. rows.Select(
                    (row, index) =>
                        (
                            Row: row,
                            Key: (Name: row.Name?.Trim().ToUpperInvariant(), Index: row.Name is null ? index : 0)
                        )
                )
                .GroupBy(entry => entry.Key, entry => entry.Row)
                .Where(risk => InsuredValue(risk) >= smallest)
                .Select(risk => new SegmentAmounts(risk, row => lossRate * row.Amount!.Value)),
        ];
    }

    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover)
    {
        var byGross = default(TopTwo);
        var byNet = default(TopTwo);
        foreach (var risk in risks)
        {
            if (risk.Loss(peril, LossKind.SingleRisk, scales) is { Gross: > 0 } loss)
            {
                byGross.Offer(loss, loss.Gross);
                byNet.Offer(loss, judgedNet ? cover.Try(loss).Net : loss.Gross);
            }
        }

        return peril is Peril.CreditDefault && byNet.Second.Gross > 0
            ? cover.Suffer(byNet.First, byNet.Second) with
            {
                Gross = byGross.First.Gross + byGross.Second.Gross,
            }
            : cover.Suffer(byNet.First) with
            {
                Gross = byGross.First.Gross,
            };
    }

    /// <summary>
    /// A vessel's value is that of its hull, without its liabilities (Article 130(2)(a)). Without such a row, all
    /// count.
    /// </summary>
    private static double InsuredValue(IEnumerable<CatastropheExposure> risk)
    {
        var hull = risk.Where(row => ExposureCheck.GroupOf(row) is null or "hull").ToList();
        return (hull.Count > 0 ? hull : risk).Sum(row => row.Amount!.Value);
    }

    /// <summary>The two losses of the highest rank; of equal ranks, the larger gross.</summary>
    private struct TopTwo
    {
        public CatastropheLoss First;
        public CatastropheLoss Second;
        private double firstRank;
        private double secondRank;

        public void Offer(CatastropheLoss loss, double rank)
        {
            rank = Math.Max(0, rank);
            if ((rank, loss.Gross).CompareTo((firstRank, First.Gross)) > 0)
            {
                Second = First;
                secondRank = firstRank;
                First = loss;
                firstRank = rank;
            }
            else if ((rank, loss.Gross).CompareTo((secondRank, Second.Gross)) > 0)
            {
                Second = loss;
                secondRank = rank;
            }
        }
    }
}
