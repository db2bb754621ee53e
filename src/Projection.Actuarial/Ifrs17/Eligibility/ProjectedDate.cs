namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <summary>A scenario's balances at one date, and their movements in the period that ends there.</summary>
internal sealed record ProjectedDate(DateOnly Date)
{
    public double CurrentEstimate { get; init; }

    public double RiskAdjustment { get; init; }

    public double Csm { get; init; }

    public double LrcGmm { get; init; }

    public double LrcPaa { get; init; }

    public double PaaLossComponent { get; init; }

    public double Deviation { get; init; }

    public double LicCurrentEstimate { get; init; }

    public double LicRiskAdjustment { get; init; }

    public double PremiumReceived { get; init; }

    public double AcquisitionPaid { get; init; }

    /// <summary>On the current estimate.</summary>
    public double Interest { get; init; }

    /// <summary>The value of the period's accidents, which leave remaining coverage.</summary>
    public double ClaimsIncurred { get; init; }

    public double RaRelease { get; init; }

    public double CsmInterest { get; init; }

    public double CsmRelease { get; init; }

    /// <summary>
    /// The effect of a shock at the first closing on the general model's liability, net of what the margin absorbs.
    /// </summary>
    public double ShockEffect { get; init; }

    public double PaaInterest { get; init; }

    public double PaaRevenue { get; init; }

    public double PaaAmortisation { get; init; }

    /// <summary>Every date of a scenario, to the last payment.</summary>
    public static ProjectedDate[] All(
        ContractGroup group,
        EligibilityRules rules,
        EligibilityShock shock,
        ShockTiming timing
    )
    {
        var path = new EligibilityTest(group, rules).Path(shock, timing);
        return
        [
            .. Enumerable
                .Range(0, path.Current.Values.Periods + 1)
                .Select(p => p == 0 ? Balances(path, 0, rules) : Balances(path, p, rules).WithMovements(path, p)),
        ];
    }

    private static ProjectedDate Balances(ScenarioPath path, int p, EligibilityRules rules)
    {
        var now = path.At(p);
        var group = path.Opening.Group;
        var (general, allocation) = path.Liabilities(p);
        var unpaid = Enumerable.Range(1, p).Select(accident => now.Values.Unpaid(accident, p)).ToList();
        var incurred = now.Outflows * unpaid.Sum(claims => claims.Value) / now.Values.Curve[p];
        return new(group.Calendar.Date(p))
        {
            CurrentEstimate = now.CurrentEstimate(p),
            RiskAdjustment = now.RiskAdjustment(p),
            Csm = path.Margin(p),
            LrcGmm = general,
            LrcPaa = allocation,
            PaaLossComponent = allocation - path.Allocation(p),
            Deviation = ScenarioPath.Deviation(general, allocation, group.Premium, rules.Criterion),
            LicCurrentEstimate = incurred,
            LicRiskAdjustment =
                (group.RaRateLic ?? now.RaRate)
                * (group.RaBase == RaBase.Discounted ? incurred : now.Outflows * unpaid.Sum(claims => claims.Amount)),
        };
    }

    private ProjectedDate WithMovements(ScenarioPath path, int p)
    {
        var before = path.At(p - 1);
        var group = path.Opening.Group;
        var locked = path.Opening.Values;
        var lockedGrowth = p <= locked.LastDate ? locked.Curve.Growth(p) : 1;
        var curve = before.Values.Curve;
        var cash = (group.Premium - group.AcquisitionCosts) * group.ReceivedPattern.In(p);
        double InterestOn(double balance, PeriodCurve on) =>
            p > locked.LastDate
                ? 0
                : (balance * (on.Growth(p) - 1)) + (cash * ((on.Flow(p, group.PremiumTiming) / on[p]) - 1));

        var accreted = path.Margin(p - 1) * lockedGrowth;
        var earned = p <= locked.LastDate ? locked[p].Earned : 0;
        var toRelease = p == 1 ? path.FirstMargin : accreted;
        return this with
        {
            PremiumReceived = group.Premium * group.ReceivedPattern.In(p),
            AcquisitionPaid = group.AcquisitionCosts * group.ReceivedPattern.In(p),
            Interest = InterestOn(before.CurrentEstimate(p - 1), curve),
            ClaimsIncurred = before.Outflows * before.Values.Unpaid(p, p - 1).Value / curve[p],
            RaRelease = before.RiskAdjustment(p - 1) - before.RiskAdjustment(p),
            CsmInterest = accreted - path.Margin(p - 1),
            CsmRelease = toRelease - Csm,
            ShockEffect = path.Current.Total(p) - before.Total(p) + (toRelease - accreted),
            PaaInterest = group.PaaAccretion ? InterestOn(path.Allocation(p - 1), locked.Curve) : 0,
            PaaRevenue = group.Premium * earned,
            PaaAmortisation = group.AcquisitionCosts * earned,
        };
    }
}
