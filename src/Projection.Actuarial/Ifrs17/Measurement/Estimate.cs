namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// A group's flows as known at one date: what happened up to it, and what is expected after. Series start at period 1.
/// </summary>
/// <param name="Claims">For each period of cover, its claims and expenses paid by development period.</param>
/// <param name="Curve">The discount rates of that date.</param>
internal sealed record Estimate(double[] Premiums, double[] Acquisition, double[][] Claims, PeriodCurve Curve)
{
    public required double[] CsmUnits { get; init; }

    public required double[] PaaUnits { get; init; }

    /// <summary>The length of cover in each period, over which the general model amortises acquisition costs.</summary>
    public required double[] TimeUnits { get; init; }

    public double RaRate { get; init; }

    public double RaRateLic { get; init; }

    /// <summary>The risk adjustment of remaining coverage at dates 0, 1, …, in place of its rate.</summary>
    public double[]? RiskAdjustment { get; init; }

    /// <summary>
    /// The part of each period's claims that is repaid in all circumstances, and so is neither revenue nor expense.
    /// </summary>
    public double[] InvestmentComponents { get; init; } = [];

    /// <summary>
    /// For reinsurance held: the share of the underlying claims expected to be recovered (IFRS 17.B119D).
    /// </summary>
    public double RecoveredShare { get; init; }

    /// <summary>What the accident periods from one to another pay in a period.</summary>
    public double Paid(int period, int from, int to)
    {
        var sum = 0.0;
        for (var accident = Math.Max(1, from); accident <= Math.Min(to, Claims.Length); accident++)
        {
            sum += Claims[accident - 1].In(period - accident + 1);
        }

        return sum;
    }
}

/// <summary>A present value of cash flows and its risk adjustment.</summary>
internal readonly record struct Valued(double Flows, double Risk)
{
    public double Total => Flows + Risk;

    public static Valued operator +(Valued a, Valued b) => new(a.Flows + b.Flows, a.Risk + b.Risk);

    public static Valued operator -(Valued a, Valued b) => new(a.Flows - b.Flows, a.Risk - b.Risk);

    public static Valued operator *(Valued a, double factor) => new(a.Flows * factor, a.Risk * factor);
}

/// <summary>An estimate valued at a date on a curve. Outflows are positive.</summary>
internal readonly record struct Valuer(Estimate Estimate, PeriodCurve Curve, int Date, Policies Policies)
{
    /// <summary>The claims and expenses of remaining coverage.</summary>
    public Valued FutureClaims
    {
        get
        {
            var claims = Unpaid(Date + 1, int.MaxValue, Estimate.RaRate);
            return Estimate.RiskAdjustment is { } stated ? claims with { Risk = stated.In(Date + 1) } : claims;
        }
    }

    /// <summary>Premiums still to come, less acquisition costs.</summary>
    public double FuturePremiums =>
        Curve.ValueAt(Date, Estimate.Premiums, Policies.PremiumTiming)
        - Curve.ValueAt(Date, Estimate.Acquisition, Policies.PremiumTiming);

    /// <summary>The fulfilment cash flows of remaining coverage.</summary>
    public Valued Cover => FutureClaims - new Valued(FuturePremiums, 0);

    /// <summary>The unpaid claims of the accident periods from one to another.</summary>
    public Valued Incurred(int from, int to) => Unpaid(from, to, Estimate.RaRateLic);

    private Valued Unpaid(int from, int to, double raRate)
    {
        var sum = default(Valued);
        for (var accident = Math.Max(1, from); accident <= Math.Min(to, Estimate.Claims.Length); accident++)
        {
            var value = Curve.ValueAt(Date, Estimate.Claims[accident - 1], Policies.ClaimTiming, first: accident);

            // Net recoveries still to come carry no negative risk adjustment.
            sum += new Valued(
                value,
                raRate
                    * Math.Max(
                        0,
                        Policies.RaBase == RaBase.Discounted
                            ? value
                            : Estimate.Claims[accident - 1].After(Date - accident + 1)
                    )
            );
        }

        return sum;
    }
}
