namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <summary>
/// When a scenario's shock strikes. At inception the margin and the locked-in curve absorb it; at the first closing
/// they are already set.
/// </summary>
internal enum ShockTiming
{
    Inception,
    FirstClosing,
    Both,
}

/// <summary>A scenario: additions to every input rate, to the loss ratio and to the risk adjustment rate.</summary>
internal readonly record struct EligibilityShock(string Name, double Rate = 0, double LossRatio = 0, double RaRate = 0)
{
    /// <summary>
    /// Yearly claims inflation, from inception to the closing of each payment, on top of what the group expects.
    /// </summary>
    public double Inflation { get; init; }

    /// <summary>Replaces the group's payment pattern.</summary>
    public double[]? ClaimPattern { get; init; }

    public bool ReshapesClaims => Inflation != 0 || ClaimPattern is not null;
}

/// <summary>The entity's policy for judging that two liabilities do not differ materially (IFRS 17.53(a)).</summary>
/// <param name="Threshold">The largest deviation that passes.</param>
internal sealed record EligibilityRules(double Threshold)
{
    public const int StandardScenarios = 9;

    private static readonly int[] Signs = [0, -1, 1];
    private static readonly string[] Numbers =
    [
        .. Enumerable.Range(1, StandardScenarios).Select(number => $"{number}"),
    ];

    /// <summary>1 divides the gap by the general model's liability of the same date, 2 by the premium.</summary>
    public int Criterion { get; init; } = 2;

    public double RateShock { get; init; } = 0.01;

    public double LossRatioShock { get; init; } = 0.05;

    public ShockTiming ShockTiming { get; init; } = ShockTiming.Both;

    public IReadOnlyList<EligibilityShock> OwnScenarios { get; init; } = [];

    public ShockTiming[] Timings =>
        ShockTiming == ShockTiming.Both ? [ShockTiming.Inception, ShockTiming.FirstClosing] : [ShockTiming];

    /// <summary>
    /// Scenario k + 1: rates are unchanged, down, then up, and within each the loss ratio is unchanged, down, then up.
    /// </summary>
    public static EligibilityShock Standard(int k, double rateShock, double lossRatioShock) =>
        new(Numbers[k], Signs[k / 3] * rateShock, Signs[k % 3] * lossRatioShock);

    public EligibilityShock[] Scenarios() =>
        [
            .. Enumerable.Range(0, StandardScenarios).Select(k => Standard(k, RateShock, LossRatioShock)),
            .. OwnScenarios,
        ];

    /// <summary>What keeps these rules from applying to a group that is itself sound.</summary>
    public List<Refusal> Check(ContractGroup group)
    {
        var check = new GroupCheck();
        check.Ratio("threshold", Threshold, most: 1);
        check.Ratio("rate_shock", RateShock, most: 1);
        check.Ratio("loss_ratio_shock", LossRatioShock, most: 1);
        if (Criterion is not (1 or 2))
        {
            check.Refuse(
                "criterion",
                $"is {Criterion}",
                "State 1 to divide the gap by the general model's liability, or 2 to divide it by the premium"
            );
        }

        if (check.Refusals.Count == 0)
        {
            Shocked(check, group, "rate_shock", "", new("", Rate: -RateShock));
            Shocked(check, group, "loss_ratio_shock", "", new("", LossRatio: -LossRatioShock));
        }

        var names = new HashSet<string>(OwnScenarios.Count > 0 ? Numbers : []);
        foreach (var shock in OwnScenarios)
        {
            Shocked(check, group, "scenarios", $"'{shock.Name}' ", shock);
            if (!names.Add(shock.Name))
            {
                check.Refuse(
                    "scenarios",
                    $"names '{shock.Name}' twice",
                    "Give each its own name; 1 to 9 are the standard ones"
                );
            }
        }

        return check.Refusals;
    }

    private static void Shocked(
        GroupCheck check,
        ContractGroup group,
        string field,
        string subject,
        EligibilityShock shock
    )
    {
        void Require(bool holds, string what, double value)
        {
            if (!holds)
            {
                check.Refuse(field, $"{subject}takes {what} to {value:G6}", "State a smaller shock");
            }
        }

        Require(group.Rates.Min() + shock.Rate is > -1 and <= 11, "a rate", group.Rates.Min() + shock.Rate);
        Require(
            group.LossRatio + shock.LossRatio is >= -1e-15 and <= 20,
            "the loss ratio",
            group.LossRatio + shock.LossRatio
        );
        Require(
            group.RaRate + shock.RaRate is >= -1e-15 and <= 20,
            "the risk adjustment rate",
            group.RaRate + shock.RaRate
        );
        Require(shock.Inflation is > -1 and <= 1, "inflation", shock.Inflation);
        if (shock.ClaimPattern is { } pattern)
        {
            var own = new GroupCheck();
            own.Pattern(field, pattern, signed: true);
            own.Refusals.ForEach(refusal =>
                check.Refuse(field, $"{subject}has a claim_pattern that {refusal.Cause}", refusal.Mend)
            );
        }
    }
}
