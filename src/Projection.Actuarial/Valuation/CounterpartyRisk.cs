using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Counterparty;

namespace Projection.Actuarial.Valuation;

/// <summary>An entity's exposure to default at a year end (Articles 189 to 202).</summary>
/// <param name="Type1">
/// The reinsurers in their order, then the banks, the named debtors and those on derivatives.
/// </param>
/// <param name="OnReceivables">The type 2 charge on the receivables that no named debtor owes.</param>
/// <param name="Type2Charge">That, with the charge on other assets and mortgages.</param>
/// <param name="Mitigation">What all the reinsurers take off underwriting risk, each taken alone.</param>
internal sealed record CounterpartyRisk(
    List<Counterparty> Type1,
    double OnReceivables,
    double Type2Charge,
    double Mitigation
)
{
    /// <param name="mitigation">By reinsurer.</param>
    public static CounterpartyRisk Assess(
        ValuationPoint at,
        FigureRow accounts,
        Provisions provisions,
        AssetProjection assets,
        double[] mitigation
    )
    {
        var rules = at.Rules;
        var receivables = accounts[Figure.Receivables];
        var type1 = Reinsurers(at, provisions, mitigation);
        foreach (var (bank, rating, value) in assets.CashAtBank())
        {
            type1.Add(new(bank, ProbabilityOfDefault.ForRating(rules, rating, kind: CounterpartyKind.Bank), value));
        }

        foreach (var (name, rating, share) in at.Entity.Debtors)
        {
            type1.Add(new(name, ProbabilityOfDefault.ForRating(rules, rating), Math.Max(0, share * receivables)));
        }

        var unnamed = UnnamedReceivables(at.Entity, receivables);
        var overdueShare = at[Input.OverdueShare];
        var onReceivables = DefaultRisk.Type2(rules, unnamed * overdueShare, unnamed * (1 - overdueShare));
        var otherAssets = accounts[Figure.OtherAssets] * at[Input.OtherAssetsAtRisk];
        var mortgages = assets
            .Mortgages()
            .Sum(mortgage => LossGivenDefault.Mortgage(rules, mortgage.Loan, mortgage.Collateral));
        return new(
            type1,
            onReceivables,
            onReceivables + DefaultRisk.Type2(rules, 0, otherAssets + mortgages),
            mitigation.Sum()
        );
    }

    private static List<Counterparty> Reinsurers(ValuationPoint at, Provisions provisions, double[] mitigation)
    {
        var counterparties = new List<Counterparty>();
        for (var r = 0; r < mitigation.Length; r++)
        {
            var reinsurer = at.Entity.Reinsurers[r];
            counterparties.Add(
                new(
                    reinsurer.CounterpartyName,
                    provisions.Defaults.Probabilities[r],
                    reinsurer.Loss(at.Rules, provisions.Recoverables[r], mitigation[r])
                )
            );
        }

        return counterparties;
    }

    private static double UnnamedReceivables(EntitySetup entity, double receivables)
    {
        var left = receivables;
        foreach (var debtor in entity.Debtors)
        {
            left = Math.Max(0, left - (debtor.Share * receivables));
        }

        return left;
    }
}
