namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// The liability for remaining coverage under the premium allocation approach (IFRS 17.55-59, 70A, B126). It has no
/// margin.
/// </summary>
internal sealed class PremiumAllocation(
    IReadOnlyList<Estimate> estimates,
    Policies policies,
    PeriodAccounts[]? underlying
) : PeriodRoll(estimates, policies, underlying)
{
    private readonly PeriodCurve? undiscounted = policies is { PaaAccretion: true, DiscountClaims: true }
        ? null
        : PeriodCurve.Undiscounted(estimates[0].Curve.Periods);

    // Premiums received less revenue, and acquisition costs paid less amortisation, both with interest.
    private double premiums;
    private double acquisition;

    protected override void MoveCover(int p)
    {
        var now = At(p);
        if (p == 1)
        {
            Test(Movement.NewContracts, 0);
        }

        var (interest, revenue) = Allocate(ref premiums, now.Premiums, p);
        Post(Movement.PremiumsReceived, new(CoverFlows: now.Premiums.In(p)));
        Post(Movement.PremiumAllocation, new(CoverFlows: now.InvestmentComponents.In(p) - revenue));

        var (onCosts, amortisation) = Policies.ExpenseAcquisitionCosts
            ? (0, now.Acquisition.In(p))
            : Allocate(ref acquisition, now.Acquisition, p);
        Post(Movement.AcquisitionPaid, new(CoverFlows: -now.Acquisition.In(p)));
        Post(Movement.AcquisitionAmortisation, new(CoverFlows: amortisation));
        Post(Movement.Finance, new(CoverFlows: interest - onCosts));
        Test(Movement.LossesAndReversals, p);
    }

    protected override Balance Cover(int p) =>
        new(CoverFlows: premiums - acquisition + LossComponent, LossComponent: LossComponent);

    /// <summary>Profit or loss uses the curve of the period in which each claim occurred (IFRS 17.B133).</summary>
    protected override double Reserve(int p) =>
        Enumerable
            .Range(1, p)
            .Sum(accident =>
                (Value(p, p, p).Incurred(accident, accident) - Value(p, accident, p).Incurred(accident, accident)).Total
            );

    /// <summary>
    /// The loss component is measured afresh at the next closing, so a booked one only changes that period's expense.
    /// </summary>
    protected override void Restart(OpeningBalance opening) =>
        LossComponent = Underlying is null
            ? opening.LossComponent ?? LossComponent
            : At(opening.Date).RecoveredShare * Underlying[opening.Date - 1].Closing.LossComponent;

    protected override PeriodCurve CurveAt(int date) => Policies.DiscountClaims ? base.CurveAt(date) : undiscounted!;

    /// <summary>
    /// Accretes a balance and the period's cash, then allocates to the period its share of them and of the cash still
    /// to come.
    /// </summary>
    private (double Interest, double Allocated) Allocate(ref double balance, double[] flows, int p)
    {
        var curve = Policies.PaaAccretion ? Locked : undiscounted!;
        var interest =
            (balance * (curve.Growth(p) - 1))
            + (flows.In(p) * ((curve.Flow(p, Policies.PremiumTiming) / curve[p]) - 1));
        balance += flows.In(p) + interest;
        var allocated = (balance + curve.ValueAt(p, flows, Policies.PremiumTiming)) * At(p).PaaUnits.Released(p);
        balance -= allocated;
        return (interest, allocated);
    }

    /// <summary>
    /// The loss component is what the fulfilment cash flows of remaining coverage exceed the liability by. Reinsurance
    /// held recovers its share.
    /// </summary>
    private void Test(Movement movement, int date)
    {
        double loss;
        if (Underlying is not null)
        {
            loss =
                At(date).RecoveredShare
                * (date == 0 ? Underlying[0][movement] : Underlying[date - 1].Closing).LossComponent;
        }
        else
        {
            loss =
                Policies.PaaOnerousTest && At(date).Claims.Length > date
                    ? Math.Max(0, Value(date, date, date).Cover.Total - (premiums - acquisition))
                    : 0;
        }

        Post(movement, new(CoverFlows: loss - LossComponent, LossComponent: loss - LossComponent));
        LossComponent = loss;
    }
}
