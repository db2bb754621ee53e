namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// The liability for remaining coverage under the general model (IFRS 17.38, 44, 47-52, 65-66B, B119-B125).
/// </summary>
internal sealed class GeneralModel(IReadOnlyList<Estimate> estimates, Policies policies, PeriodAccounts[]? underlying)
    : PeriodRoll(estimates, policies, underlying)
{
    private double csm;
    private double amortised;

    protected override void MoveCover(int p)
    {
        if (p == 1)
        {
            Recognise();
        }

        var now = At(p);
        Unwind(p);
        var interest = csm * (Locked.Growth(p) - 1);
        csm += interest;
        Post(Movement.Finance, new(Csm: interest));

        var fromReversal = Revise(p);
        var share = now.CsmUnits.Released(p);
        var release = (csm - (Policies.DeferCsmFromReversal && share < 1 ? fromReversal : 0)) * share;
        csm -= release;
        Post(Movement.CsmRelease, new(Csm: -release));

        var amortisation = (now.Acquisition.After(0) - amortised) * now.TimeUnits.Released(p);
        amortised += amortisation;
        Post(Movement.AcquisitionRecovery, new(CoverFlows: -amortisation));
        Post(Movement.AcquisitionAmortisation, new(CoverFlows: amortisation));
        Post(Movement.PremiumsReceived, new(CoverFlows: now.Premiums.In(p)));
        Post(Movement.AcquisitionPaid, new(CoverFlows: -now.Acquisition.In(p)));

        // With no claim left to allocate it to, a loss component ends here.
        if (Underlying is null && Value(p, p, p).FutureClaims.Total <= 0)
        {
            ReleaseLoss(LossComponent);
        }
    }

    protected override Balance Cover(int p) => Balance.OfCover(Value(p, p, p).Cover, csm, LossComponent);

    protected override double Reserve(int p) =>
        (
            Value(p, p, p).Cover + Value(p, p, p).Incurred(1, p) - Value(p, 0, p).Cover - Value(p, 0, p).Incurred(1, p)
        ).Total;

    protected override void Restart(OpeningBalance opening) =>
        (csm, LossComponent) = Underlying is null
            ? (
                opening.Csm ?? (opening.LossComponent > 0 ? 0 : csm),
                opening.LossComponent ?? (opening.Csm > 0 ? 0 : LossComponent)
            )
            : (
                opening.Csm ?? csm,
                At(opening.Date).RecoveredShare * Underlying[opening.Date - 1].Closing.LossComponent
            );

    /// <summary>
    /// A net inflow is deferred and a net outflow is a loss. Reinsurance held defers either, and recovers its share of
    /// the underlying loss.
    /// </summary>
    private void Recognise()
    {
        var flows = Value(0, 0, 0).Cover;
        LossComponent = Underlying is null
            ? Math.Max(0, flows.Total)
            : At(0).RecoveredShare * Underlying[0][Movement.NewContracts].LossComponent;
        csm = LossComponent - flows.Total;
        Post(Movement.NewContracts, Balance.OfCover(flows, csm, LossComponent));
    }

    /// <summary>
    /// The period as it was expected, at closing rates: finance, claims, released risk, and the loss component's share
    /// of each.
    /// </summary>
    private void Unwind(int p)
    {
        var before = At(p - 1);
        var opening = Value(p - 1, p - 1, p - 1);
        var repriced = Value(p - 1, p, p);
        var outflows = opening.FutureClaims;
        var expectedRisk = Value(p - 1, p - 1, p).FutureClaims.Risk;
        var claims = before.Paid(p, p, p) + repriced.Incurred(p, p).Flows;
        var riskRelease = outflows.Risk - expectedRisk;
        var onOutflows = new Valued(
            repriced.FutureClaims.Flows + claims - outflows.Flows,
            repriced.FutureClaims.Risk - expectedRisk
        );
        var onPremiums =
            repriced.FuturePremiums + before.Premiums.In(p) - before.Acquisition.In(p) - opening.FuturePremiums;

        var ratio = outflows.Total > 0 ? LossComponent / outflows.Total : 0;
        var (lossFinance, lossRelease) = Underlying?[p - 1] is { } covered
            ? (
                before.RecoveredShare * covered[Movement.Finance].LossComponent,
                -before.RecoveredShare * covered[Movement.LossRelease].LossComponent
            )
            : (ratio * onOutflows.Total, ratio * (claims + riskRelease));
        LossComponent += lossFinance;
        Post(Movement.Finance, Balance.OfCover(onOutflows - new Valued(onPremiums, 0), loss: lossFinance));
        Post(Movement.ExpectedClaims, new(CoverFlows: At(p).InvestmentComponents.In(p) - claims));
        Post(Movement.RiskRelease, new(CoverRisk: -riskRelease));
        ReleaseLoss(lossRelease);
    }

    /// <summary>
    /// Changes for future service, at locked-in rates, with the period's premium experience. An increase consumes the
    /// margin and then is a loss; a decrease reverses the loss and then builds margin. Returns the margin built by a
    /// reversal.
    /// </summary>
    private double Revise(int p)
    {
        var before = At(p - 1);
        var now = At(p);
        var experience = new Valued(
            before.Premiums.In(p) - now.Premiums.In(p) - (before.Acquisition.In(p) - now.Acquisition.In(p)),
            0
        );
        var revision = Value(p, 0, p).Cover - Value(p - 1, 0, p).Cover;
        Post(Movement.Finance, Balance.OfCover(Value(p, p, p).Cover - Value(p - 1, p, p).Cover - revision));

        var change = revision + experience;
        if (Underlying?[p - 1] is { } covered)
        {
            var recovery = (now.RecoveredShare * covered.Closing.LossComponent) - LossComponent;
            csm = csm + recovery - change.Total;
            LossComponent = now.RecoveredShare * covered.Closing.LossComponent;
            Post(Movement.EstimatesAdjustingCsm, Balance.OfCover(change, -change.Total));
            Post(Movement.LossesAndReversals, new(Csm: recovery, LossComponent: recovery));
            return 0;
        }

        if (p > now.Claims.Length && csm == 0 && LossComponent == 0)
        {
            Post(Movement.PremiumAllocation, Balance.OfCover(change));
            return 0;
        }

        var net = csm - LossComponent - change.Total;
        var margin = Math.Max(0, net) - csm;
        var loss = Math.Max(0, -net) - LossComponent;
        var wasOnerous = LossComponent > 0;
        var onLoss = change * (change.Total == 0 ? 0 : loss / change.Total);
        csm = Math.Max(0, net);
        LossComponent = Math.Max(0, -net);
        Post(Movement.EstimatesAdjustingCsm, Balance.OfCover(change - onLoss, margin));
        Post(Movement.LossesAndReversals, Balance.OfCover(onLoss, loss: loss));
        return wasOnerous ? csm : 0;
    }

    private void ReleaseLoss(double amount)
    {
        LossComponent -= amount;
        Post(Movement.LossExcludedFromRevenue, new(CoverFlows: amount));
        Post(Movement.LossRelease, new(CoverFlows: -amount, LossComponent: -amount));
    }
}
