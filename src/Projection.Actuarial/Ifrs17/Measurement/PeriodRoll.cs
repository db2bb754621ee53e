namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// Measures a group at each closing. Incurred claims and cash are alike under both models; each model moves remaining
/// coverage its own way.
/// </summary>
internal abstract class PeriodRoll(IReadOnlyList<Estimate> estimates, Policies policies, PeriodAccounts[]? underlying)
{
    private Balance[] movements = [];

    protected Policies Policies { get; } = policies;

    /// <summary>The curve of initial recognition.</summary>
    protected PeriodCurve Locked => estimates[0].Curve;

    /// <summary>For reinsurance held, the accounts of the group that it covers.</summary>
    protected PeriodAccounts[]? Underlying { get; } = underlying;

    protected double LossComponent { get; set; }

    /// <param name="estimates">
    /// One for each date, from inception. Their curves reach the last flow of all of them.
    /// </param>
    /// <param name="opening">Periods up to its date are the group's past, and their accounts do not lead to it.</param>
    /// <param name="underlying">
    /// For reinsurance held, the accounts of the group that it covers, over the same periods.
    /// </param>
    public static PeriodAccounts[] Accounts(
        IReadOnlyList<Estimate> estimates,
        Policies policies,
        OpeningBalance? opening = null,
        PeriodAccounts[]? underlying = null
    )
    {
        PeriodRoll model =
            policies.Model == MeasurementModel.General
                ? new GeneralModel(estimates, policies, underlying)
                : new PremiumAllocation(estimates, policies, underlying);
        var accounts = new PeriodAccounts[estimates.Count - 1];
        var balance = default(Balance);
        var reserve = 0.0;
        for (var p = 1; p < estimates.Count; p++)
        {
            model.movements = PeriodAccounts.NoMovements();
            model.MoveCover(p);
            model.MoveClaims(p);
            if (p == opening?.Date)
            {
                model.Restart(opening);
            }

            var closing = model.Cover(p) + Balance.OfIncurred(model.Value(p, p, p).Incurred(1, p));
            accounts[p - 1] = new(
                p,
                balance,
                model.movements,
                closing,
                reserve,
                policies.OciOption ? model.Reserve(p) : 0
            );
            balance = closing;
            reserve = accounts[p - 1].ClosingReserve;
        }

        return accounts;
    }

    /// <summary>
    /// Posts the period's movements of the liability for remaining coverage, premium and acquisition cash included.
    /// </summary>
    protected abstract void MoveCover(int p);

    protected abstract Balance Cover(int p);

    /// <summary>
    /// The fulfilment cash flows at current rates, less the same at the rates that profit or loss uses.
    /// </summary>
    protected abstract double Reserve(int p);

    protected abstract void Restart(OpeningBalance opening);

    protected Estimate At(int date) => estimates[date];

    protected virtual PeriodCurve CurveAt(int date) => estimates[date].Curve;

    /// <summary>The estimate made at one date, on the curve of another, valued at a third.</summary>
    protected Valuer Value(int estimate, int curve, int date) =>
        new(estimates[estimate], CurveAt(curve), date, Policies);

    protected void Post(Movement movement, Balance change) => movements[(int)movement] += change;

    /// <summary>
    /// The claims of the period, changes on earlier ones, their finance expenses, and payments (IFRS 17.42).
    /// </summary>
    private void MoveClaims(int p)
    {
        var before = At(p - 1);
        var now = At(p);
        var repaid = At(p).InvestmentComponents.In(p);
        var opening = Value(p - 1, p - 1, p - 1).Incurred(1, p - 1);
        var expected = Value(p - 1, p - 1, p).Incurred(1, p - 1);
        var repriced = Value(p - 1, p, p).Incurred(1, p - 1) + new Valued(before.Paid(p, 1, p - 1), 0);

        // The risk adjustment bears no interest: only a change of curve is finance for it.
        var finance = new Valued(repriced.Flows - opening.Flows, repriced.Risk - expected.Risk);
        var revised = Value(p, p, p).Incurred(1, p - 1) + new Valued(now.Paid(p, 1, p - 1), 0);
        Post(Movement.Finance, Balance.OfIncurred(finance));
        Post(Movement.PastService, Balance.OfIncurred(revised - opening - finance));
        Post(
            Movement.ClaimsIncurred,
            Balance.OfIncurred(Value(p, p, p).Incurred(p, p) + new Valued(now.Paid(p, p, p) - repaid, 0))
        );
        Post(Movement.InvestmentComponents, new(CoverFlows: -repaid, IncurredFlows: repaid));
        Post(Movement.ClaimsPaid, new(IncurredFlows: -now.Paid(p, 1, p)));
    }
}
