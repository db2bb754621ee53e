using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <summary>
/// Compares one group's liability for remaining coverage under the premium allocation approach and the general model.
/// Not for sharing between threads.
/// </summary>
/// <remarks>A table of groups is done before the runtime would optimise the inner methods unasked.</remarks>
internal sealed class EligibilityTest(ContractGroup group, EligibilityRules rules)
{
    /// <summary>The search for a failing shock stops at this many points of rate, or of loss ratio.</summary>
    public const double LargestRateShock = 0.25,
        LargestLossRatioShock = 1;

    private readonly double[] csmUnits = group.Units(group.CsmUnits),
        paaUnits = group.Units(group.PaaUnits);
    private readonly Dictionary<double, CoverValues> byRateShift = [];
    private (double Shift, CoverValues? Values) latest;

    private CoverValues Unshocked => field ??= new(group, csmUnits, paaUnits, default);

    public Verdict Run()
    {
        var shocks = rules.Scenarios();
        return new(
            group.HasShortCover,
            Array.ConvertAll(rules.Timings, timing => new TimingResult(
                timing,
                Array.ConvertAll(shocks, shock => Test(shock, timing))
            ))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScenarioPath Path(EligibilityShock shock, ShockTiming timing)
    {
        var current = new Fulfilment(
            group,
            Values(shock),
            group.Outflows(shock.LossRatio),
            group.RaRate + shock.RaRate
        );
        return timing == ShockTiming.Inception
            ? new(current, current, current)
            : new(
                new(group, Unshocked, group.Outflows(), group.RaRate),
                current with
                {
                    Values = shock.ReshapesClaims ? Values(shock with { Rate = 0 }) : Unshocked,
                },
                current
            );
    }

    /// <summary>
    /// The largest deviation of the nine standard scenarios under shocks of these sizes. A loss ratio stops at zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Worst(double rateShock, double lossRatioShock, ShockTiming timing)
    {
        var worst = 0.0;
        for (var k = 0; k < EligibilityRules.StandardScenarios; k++)
        {
            worst = Math.Max(
                worst,
                Path(EligibilityRules.Standard(k, rateShock, lossRatioShock), timing).Worst(rules.Criterion).Deviation
            );
        }

        return worst;
    }

    /// <summary>
    /// The smallest multiple of these two shocks at which a standard scenario fails: 0 if the unshocked one does, null
    /// if none does within the bounds. Multiples are tried in steps of a quarter, of the shocks and then of the
    /// multiple, and the crossing is refined.
    /// </summary>
    public double? FailingMultiple(double rateShock, double lossRatioShock, ShockTiming timing)
    {
        double Excess(double multiple) =>
            Math.Min(1e3, Worst(multiple * rateShock, multiple * lossRatioShock, timing) - rules.Threshold);
        if (Excess(0) > 0)
        {
            return 0;
        }

        var limit = Math.Min(
            Math.Min(LargestRateShock, 0.99 * (1 + group.Rates.Min())) / rateShock,
            LargestLossRatioShock / lossRatioShock
        );
        for (double passes = 0, next; passes < limit && double.IsFinite(limit); passes = next)
        {
            next = Math.Min(limit, Math.Max(passes + 0.25, passes * 1.25));
            if (Excess(next) > 0)
            {
                // The search also stops on an excess this small, and the excess can be nearly flat.
                return Brent.TryFindRoot(Excess, passes, next, 1e-13, 300, out var crossing) ? crossing : next;
            }
        }

        return null;
    }

    private ScenarioOutcome Test(EligibilityShock shock, ShockTiming timing)
    {
        var path = Path(shock, timing);
        var (deviation, date) = path.Worst(rules.Criterion);
        return new(shock, deviation, date, deviation <= rules.Threshold, path.IsOnerous);
    }

    /// <summary>Three scenarios in a row share a curve, and so do the two timings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CoverValues Values(in EligibilityShock shock)
    {
        if (shock.ReshapesClaims || shock.Rate == 0)
        {
            return shock.ReshapesClaims ? new(group, csmUnits, paaUnits, shock) : Unshocked;
        }

        if (latest.Shift != shock.Rate)
        {
            latest = (
                shock.Rate,
                byRateShift.TryGetValue(shock.Rate, out var known)
                    ? known
                    : byRateShift[shock.Rate] = new(group, csmUnits, paaUnits, shock)
            );
        }

        return latest.Values!;
    }
}
