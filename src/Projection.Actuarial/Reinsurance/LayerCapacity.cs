using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Keeps the recoveries of an excess of loss within its limits, however its claims are estimated and develop.
/// </summary>
internal static class LayerCapacity
{
    /// <summary>
    /// By age, what payments and reserves must be multiplied by so that their total never passes a limit. Null if it
    /// never does.
    /// </summary>
    public static double[]? Scales(ReadOnlySpan<double> paid, ReadOnlySpan<double> reserve, double limit)
    {
        double[]? scales = null;
        var claimed = 0.0;
        var settled = 0.0;
        for (var age = 0; age < paid.Length; age++)
        {
            var open = paid[age] + reserve[age];
            if (scales is null && claimed + open > limit * (1 + 1e-12))
            {
                scales = new double[paid.Length];
                scales.AsSpan(0, age).Fill(1);
            }

            if (scales is not null)
            {
                scales[age] = open == 0 ? 0 : (Math.Min(claimed + open, limit) - settled) / open;
            }

            claimed += paid[age];
            settled += (scales?[age] ?? 1) * paid[age];
        }

        return scales;
    }

    /// <summary>
    /// The most that the placed share of a treaty's layers pays for a year. Null if it states none.
    /// </summary>
    public static double? OfYear(TreatyTerms terms)
    {
        var onRisks = terms.LayerOn(LossKind.SingleRisk)?.YearLimit;
        var onEvents = terms.LayerOn(LossKind.Event)?.YearLimit;
        var statesLayer = terms.Basis.Has(Input.RiskLimit, terms.Year) || terms.Basis.Has(Input.EventLimit, terms.Year);
        var ofLayers = statesLayer ? (onRisks ?? 0) + (onEvents ?? 0) : terms.Basis[Input.AggregateLimit, terms.Year];
        return double.IsNaN(ofLayers) ? null : terms.Placed * ofLayers;
    }

    /// <summary>Limits what some segments recover together on one accident year.</summary>
    public static void LimitCohort(ClaimsLedger[] ceded, int cohort, double limit)
    {
        var span = 0;
        foreach (var ledger in ceded)
        {
            span = Math.Max(span, ledger.Span);
        }

        Span<double> paid = stackalloc double[span];
        Span<double> reserve = stackalloc double[span];
        foreach (var ledger in ceded)
        {
            Flows.Add(paid, ledger.PaidByAge(cohort));
            Flows.Add(reserve, ledger.ReserveByAge(cohort));
        }

        if (Scales(paid, reserve, limit) is not { } scales)
        {
            return;
        }

        foreach (var ledger in ceded)
        {
            for (var age = 0; age < ledger.Span; age++)
            {
                ledger.PaidByAge(cohort)[age] *= scales[age];
                ledger.ReserveByAge(cohort)[age] *= scales[age];
            }
        }
    }

    /// <summary>Limits what some segments recover together in one accounting year, on all cohorts.</summary>
    public static void LimitAccountingYear(ClaimsLedger[] ceded, int year, double limit)
    {
        var hasOther = year <= ceded[0].LastCohort;
        var claimed = ceded.Sum(ledger => ledger.PaidIn(year) + (hasOther ? ledger.OtherPaid[year] : 0));
        if (claimed <= limit)
        {
            return;
        }

        foreach (var ledger in ceded)
        {
            for (
                var cohort = Math.Max(0, year - ledger.Span + 1);
                cohort <= Math.Min(year, ledger.LastCohort);
                cohort++
            )
            {
                ledger.PaidByAge(cohort)[year - cohort] *= limit / claimed;
            }

            if (hasOther)
            {
                ledger.OtherPaid[year] *= limit / claimed;
            }
        }
    }
}
