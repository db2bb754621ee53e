namespace Projection.Actuarial.Ifrs17.Measurement;

/// <summary>Proportional reinsurance held on a group, recognised with it.</summary>
/// <param name="ClaimsShare">Of claims, without their expenses.</param>
/// <param name="PremiumShare">Of premiums, as they are received.</param>
/// <param name="CommissionRate">A fixed commission on the ceded premium, which it reduces (IFRS 17.86(b)).</param>
/// <param name="NonPerformance">The share of future recoveries expected to be lost (IFRS 17.63).</param>
internal sealed record ReinsuranceHeld(
    double ClaimsShare,
    double PremiumShare,
    double CommissionRate = 0,
    double NonPerformance = 0
)
{
    /// <summary>
    /// The treaty's flows, from those of the group at a date. The risk that it transfers is the same share of the
    /// group's.
    /// </summary>
    public Estimate EstimateAt(Estimate gross, int date, double expenseRatio)
    {
        var paid = ClaimsShare / (1 + expenseRatio);
        var expected = ClaimsShare * (1 - NonPerformance) / (1 + expenseRatio);
        return gross with
        {
            Premiums = gross.Premiums.Times(PremiumShare * (1 - CommissionRate)),
            Acquisition = [],
            Claims =
            [
                .. gross.Claims.Select(
                    (row, a) => row.Select((amount, age) => amount * (a + age < date ? paid : expected)).ToArray()
                ),
            ],
            RiskAdjustment = gross.RiskAdjustment?.Times(expected),
            InvestmentComponents = gross.InvestmentComponents.Times(paid),
            RecoveredShare = ClaimsShare * (1 - NonPerformance),
        };
    }
}

/// <summary>The accounts of a group by period, and those of the reinsurance held on it.</summary>
internal sealed record GroupAccounts(PeriodAccounts[] Issued, PeriodAccounts[]? Held);

/// <summary>A group stated by its terms at inception and by what became known at its closings.</summary>
internal sealed record StatedGroup(ContractGroup Terms, Policies Policies)
{
    public IReadOnlyList<ClosingFacts> Closings { get; init; } = [];

    public ReinsuranceHeld? Reinsurance { get; init; }

    public OpeningBalance? Opening { get; init; }

    /// <summary>The margin of the reinsurance held at the opening date: positive for a net cost.</summary>
    public double? OpeningReinsuranceCsm { get; init; }

    /// <summary>The risk adjustment of remaining coverage at dates 0, 1, …, in place of its rate.</summary>
    public double[]? RiskAdjustment { get; init; }

    public double[] InvestmentComponents { get; init; } = [];

    /// <summary>The policies that a group's own conventions settle.</summary>
    public static Policies PoliciesOf(ContractGroup terms, MeasurementModel model) =>
        new(model)
        {
            PremiumTiming = terms.PremiumTiming,
            ClaimTiming = terms.ClaimTiming,
            RaBase = terms.RaBase,
            PaaAccretion = terms.PaaAccretion,
            PaaOnerousTest = terms.PaaOnerousTest,
        };

    /// <summary>The accounts from the opening date, or from inception, until nothing is left.</summary>
    public GroupAccounts Measure()
    {
        var periods = Math.Max(
            Terms.Periods,
            Math.Max(Opening?.Date ?? 0, Closings.Select(closing => closing.Date).DefaultIfEmpty().Max()) + 1
        );
        var all = Measure(StatedEstimates.ByClosing(this, periods));
        var first = Opening?.Date ?? 0;
        var last =
            periods > Math.Max(Terms.Periods, first + 1)
            && Array.TrueForAll(all.Issued[^1].Movements, movement => movement == default)
                ? periods - 1
                : periods;
        return new(all.Issued[first..last], all.Held?[first..last]);
    }

    /// <summary>The accounts of every period from inception, on estimates made for this group.</summary>
    public GroupAccounts Measure(Estimate[] estimates)
    {
        var issued = PeriodRoll.Accounts(estimates, Policies, Opening);
        return new(
            issued,
            Reinsurance is not { } treaty
                ? null
                : PeriodRoll.Accounts(
                    [.. estimates.Select((gross, date) => treaty.EstimateAt(gross, date, Terms.ExpenseRatio))],
                    Policies,
                    Opening is null ? null : new(Opening.Date, OpeningReinsuranceCsm),
                    issued
                )
        );
    }

    /// <summary>What keeps a group with sound terms from being measured, its closings aside.</summary>
    public List<Refusal> Check()
    {
        var check = new GroupCheck();
        var isPaa = Policies.Model == MeasurementModel.Paa;
        new ClosingFacts(0) { RiskAdjustment = RiskAdjustment }.Check(check, Terms);
        Array.ForEach(InvestmentComponents, amount => check.Amount("investment_component", amount));
        check.Ratio("claims_share", Reinsurance?.ClaimsShare, most: 1);
        check.Ratio("premium_share", Reinsurance?.PremiumShare);
        check.Ratio("commission_rate", Reinsurance?.CommissionRate, most: 1);
        check.Ratio("non_performance", Reinsurance?.NonPerformance, most: 1);
        check.Amount("opening_csm", Opening?.Csm);
        check.Amount("opening_loss_component", Opening?.LossComponent);
        var hasCover = Opening is null || Opening.Date < Terms.EarnedPattern.Length;
        (bool Breaks, string Field, string Cause, string Mend)[] rules =
        [
            (
                InvestmentComponents.After(Terms.EarnedPattern.Length) > 0,
                "investment_component",
                "falls after cover has ended",
                "State one amount for each period of cover"
            ),
            (
                Policies.ExpenseAcquisitionCosts && !(isPaa && Terms.HasShortCover),
                "expense_acquisition_costs",
                "needs the PAA and cover of one year or less (IFRS 17.59(a))",
                "Remove it"
            ),
            (
                !Policies.DiscountClaims
                    && !(
                        isPaa && Terms.ClaimPattern.AsSpan().LastIndexOfAnyExcept(0.0) <= Terms.Calendar.ClosingsPerYear
                    ),
                "discount_claims",
                "can be off only under the PAA, for claims paid within a year (IFRS 17.59(b))",
                "Remove it"
            ),
            (
                isPaa && Opening?.Csm > 0,
                "opening_csm",
                "is stated under the PAA, which has no margin",
                "Remove it, or use the general model"
            ),
            (
                OpeningReinsuranceCsm is not (null or 0) && (isPaa || Reinsurance is null || !hasCover),
                "opening_reinsurance_csm",
                "needs reinsurance held under the general model, with cover remaining",
                "Remove it"
            ),
            (
                Opening is { Csm: > 0, LossComponent: > 0 },
                "opening_loss_component",
                "is stated beside opening_csm",
                "A group has a margin or a loss component: keep one"
            ),
            (
                !hasCover && Opening is { Csm: > 0 } or { LossComponent: > 0 },
                Opening?.Csm > 0 ? "opening_csm" : "opening_loss_component",
                "is stated after cover has ended",
                "Remove it"
            ),
        ];
        check.Refusals.AddRange(
            rules.Where(rule => rule.Breaks).Select(rule => new Refusal(rule.Field, rule.Cause, rule.Mend))
        );
        return check.Refusals;
    }
}
