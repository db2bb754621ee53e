namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <param name="MaxDeviation">Infinite where criterion 1 divides a gap by a nil liability.</param>
/// <param name="Date">The first date with that deviation.</param>
/// <param name="IsOnerous">At inception. It does not change the verdict.</param>
internal readonly record struct ScenarioOutcome(
    EligibilityShock Shock,
    double MaxDeviation,
    int Date,
    bool Passes,
    bool IsOnerous
);

/// <summary>The scenarios under one timing of their shocks, the unshocked one first.</summary>
internal sealed record TimingResult(ShockTiming Timing, ScenarioOutcome[] Scenarios)
{
    public int Failing => Scenarios.Count(scenario => !scenario.Passes);

    public ScenarioOutcome Worst => Scenarios.MaxBy(scenario => scenario.MaxDeviation);
}

/// <summary>
/// Whether a group may use the premium allocation approach. With short cover it may, and its scenarios are only for
/// information.
/// </summary>
internal sealed record Verdict(bool HasShortCover, TimingResult[] Timings)
{
    public bool IsEligible => Array.TrueForAll(Timings, IsEligibleUnder);

    public bool IsOnerous => Timings[0].Scenarios[0].IsOnerous;

    public double MaxDeviation => Timings.Max(timing => timing.Worst.MaxDeviation);

    public bool IsEligibleUnder(TimingResult timing) => HasShortCover || timing.Failing == 0;
}

/// <summary>The three kinds of group of IFRS 17.16.</summary>
internal enum Profitability
{
    Onerous,
    UnlikelyToBecomeOnerous,
    Remaining,
}

/// <summary>A verdict with the shocks at which it would flip.</summary>
/// <param name="FailingMultiples">For each timing, the smallest multiple of the standard shocks that fails.</param>
internal sealed record Assessment(
    ContractGroup Group,
    EligibilityRules Rules,
    Verdict Verdict,
    double?[] FailingMultiples,
    Profitability Profitability
)
{
    public static Assessment Assess(ContractGroup group, EligibilityRules rules)
    {
        var test = new EligibilityTest(group, rules);
        var verdict = test.Run();
        Profitability profitability;
        if (verdict.IsOnerous)
        {
            profitability = Profitability.Onerous;
        }
        else
        {
            profitability = Array.Exists(rules.Scenarios(), shock => test.Path(shock, ShockTiming.Inception).IsOnerous)
                ? Profitability.Remaining
                : Profitability.UnlikelyToBecomeOnerous;
        }

        var multiples = Array.ConvertAll(rules.Timings, timing =>
            group.HasShortCover ? null : test.FailingMultiple(rules.RateShock, rules.LossRatioShock, timing)
        );
        return new(group, rules, verdict, multiples, profitability);
    }

    /// <summary>The smallest failing shock of the rates alone, and of the loss ratio alone.</summary>
    public (double? Rate, double? LossRatio) FailingAlone(ShockTiming timing)
    {
        var test = new EligibilityTest(Group, Rules);
        return Group.HasShortCover
            ? default
            : (0.01 * test.FailingMultiple(0.01, 0, timing), 0.05 * test.FailingMultiple(0, 0.05, timing));
    }
}
