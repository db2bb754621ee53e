using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>What a scenario does to a segment's cohorts: it adds named losses to them, or keeps only some.</summary>
internal static class Cohorts
{
    /// <summary>A name given again for a year adds to that loss or, if it is set, replaces it.</summary>
    public static Basis WithLoss(Basis basis, BoundChange change, double[] amounts, int lastYear)
    {
        var input = change.Assumption.Input;
        var losses = basis.Losses.ToList();
        var kind = input == Input.NamedLoss ? LossKind.SingleRisk : LossKind.Event;
        var id = Id(change.Change.Assumption);
        for (var year = 1; year <= lastYear; year++)
        {
            if (Basis.At(amounts, year) is var amount && double.IsNaN(amount))
            {
                continue;
            }

            if (losses.FindIndex(loss => (loss.Year, loss.Kind, loss.Event) == (year, kind, id)) is >= 0 and var known)
            {
                losses[known] = losses[known] with
                {
                    Amount = amount + (change.Change.Operation == Operation.Set ? 0 : losses[known].Amount),
                };
            }
            else
            {
                losses.Add(new(year, kind, amount, id));
            }
        }

        var totals = new double[lastYear + 2];
        losses.ForEach(loss => totals[loss.Year] += loss.Kind == kind ? loss.Amount : 0);
        return basis.With(input, Basis.Tabulate(totals.Length, year => totals[year])).WithLosses([.. losses]);
    }

    /// <summary>
    /// Keeps the cover years from first_cover_year to last_cover_year, with the exposure that they have in the whole
    /// plan.
    /// </summary>
    public static Basis Kept(Basis basis, Settings settings, int end)
    {
        if (!basis.Has(Input.FirstCoverYear) && !basis.Has(Input.LastCoverYear))
        {
            return basis;
        }

        var whole = Inheritance.Complete(basis);
        var plan = GrossProjection.Project(Timeline.Constant(whole), end - SegmentLedger.YearsBeyondHorizon, default);
        var exposure = Basis.Tabulate(end + 1, year => plan.CatastropheExposure(Math.Max(1, year), whole, plan));
        int PlanYear(Input input, int otherwise) =>
            basis.Has(input) ? Math.Clamp(settings.Calendar.EndOf((int)basis[input]).YearsOn, 0, end + 1) : otherwise;
        return CoverYears.Only(
            basis.With(Input.ExposureFactor, exposure),
            PlanYear(Input.FirstCoverYear, 1),
            PlanYear(Input.LastCoverYear, end + 1)
        );
    }

    /// <summary>The 32-bit FNV-1a hash, which is the same in every process.</summary>
    private static int Id(string name) =>
        unchecked((int)Names.Fold(name).Aggregate(2166136261, (hash, letter) => (hash ^ letter) * 16777619));
}
