namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>
/// What is known at a closing of a stated group. Whatever is null went as expected. Claims include their expenses, and
/// no amount is discounted.
/// </summary>
internal sealed record ClosingFacts(int Date)
{
    /// <summary>
    /// A difference from the expected amount moves the premium still due, unless <see cref="Premium"/> revises the
    /// total.
    /// </summary>
    public double? PremiumReceived { get; init; }

    public double? AcquisitionPaid { get; init; }

    public double? ClaimsPaid { get; init; }

    /// <summary>
    /// The part of <see cref="ClaimsPaid"/> on earlier accident periods; by default in the expected proportion.
    /// </summary>
    public double? PriorClaimsPaid { get; init; }

    public double? OutstandingClaims { get; init; }

    public double? PriorOutstandingClaims { get; init; }

    /// <summary>The revised ultimate premium. The claims of remaining cover follow it.</summary>
    public double? Premium { get; init; }

    public double? AcquisitionCosts { get; init; }

    /// <summary>The revised loss ratio of remaining cover.</summary>
    public double? LossRatio { get; init; }

    /// <summary>The revised claims of remaining cover, in place of a loss ratio.</summary>
    public double? FutureClaims { get; init; }

    public double? RaRate { get; init; }

    public double? RaRateLic { get; init; }

    /// <summary>The risk adjustment of remaining coverage from this date on.</summary>
    public double[]? RiskAdjustment { get; init; }

    /// <summary>The current annual rate for each later period.</summary>
    public double[]? Rates { get; init; }

    /// <summary>
    /// The cash and the revised amounts of a closing, each looked up under the name that users give it.
    /// </summary>
    public static ClosingFacts Create(int date, Func<string, double?> number) =>
        new(date)
        {
            PremiumReceived = number("premium_received"),
            AcquisitionPaid = number("acquisition_paid"),
            ClaimsPaid = number("claims_paid"),
            PriorClaimsPaid = number("prior_claims_paid"),
            OutstandingClaims = number("outstanding_claims"),
            PriorOutstandingClaims = number("prior_outstanding_claims"),
            Premium = number("premium"),
            AcquisitionCosts = number("acquisition_costs"),
            LossRatio = number("loss_ratio"),
            FutureClaims = number("future_claims"),
        };

    public void Check(GroupCheck check, ContractGroup group)
    {
        (string Field, double? Value)[] amounts =
        [
            ("premium_received", PremiumReceived),
            ("acquisition_paid", AcquisitionPaid),
            ("premium", Premium),
            ("acquisition_costs", AcquisitionCosts),
            ("future_claims", FutureClaims),
            ("claims_paid", Size(ClaimsPaid)),
            ("prior_claims_paid", Size(PriorClaimsPaid)),
            ("outstanding_claims", Size(OutstandingClaims)),
            ("prior_outstanding_claims", Size(PriorOutstandingClaims)),
            .. (RiskAdjustment ?? []).Select(amount => ("risk_adjustment", (double?)amount)),
        ];
        Array.ForEach(amounts, amount => check.Amount(amount.Field, amount.Value));
        check.Ratio("loss_ratio", LossRatio);
        check.Ratio("ra_rate", RaRate);
        check.Ratio("ra_rate_lic", RaRateLic);
        if (Rates is not null)
        {
            check.Rates("rates", Rates);
        }

        if (LossRatio is not null && FutureClaims is not null)
        {
            check.Refuse("future_claims", "is stated beside loss_ratio", "Keep one of them");
        }

        if (group.EarnedPattern.After(Date) == 0 && (LossRatio is not null || FutureClaims > 0))
        {
            check.Refuse(
                LossRatio is null ? "future_claims" : "loss_ratio",
                "revises remaining cover, and none remains",
                "Revise claims that have occurred with outstanding_claims"
            );
        }

        if (RiskAdjustment?.After(group.EarnedPattern.Length - Date) > 0)
        {
            check.Refuse(
                "risk_adjustment",
                "is not nil once cover has ended",
                "State the balances of remaining coverage only; ra_rate_lic covers incurred claims"
            );
        }

        Part(check, group, "claims_paid", ClaimsPaid, PriorClaimsPaid);
        Part(check, group, "outstanding_claims", OutstandingClaims, PriorOutstandingClaims);
    }

    private static double? Size(double? amount) => amount is { } value ? Math.Abs(value) : null;

    private void Part(GroupCheck check, ContractGroup group, string field, double? total, double? prior)
    {
        if (prior is not (null or 0) && Date == 1)
        {
            check.Refuse($"prior_{field}", "is stated at the first closing, which has no earlier period", "Remove it");
        }
        else if (prior is not null && total is not null && total != prior && Date > group.EarnedPattern.Length)
        {
            check.Refuse(
                $"prior_{field}",
                $"differs from {field} after cover has ended",
                "Remove it: all claims are then those of earlier periods"
            );
        }
    }
}
