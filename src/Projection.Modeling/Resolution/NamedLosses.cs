using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Adds the losses that a scenario names to a segment's cohorts.</summary>
internal static class NamedLosses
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

    /// <summary>The 32-bit FNV-1a hash, which is the same in every process.</summary>
    private static int Id(string name) =>
        unchecked((int)Names.Fold(name).Aggregate(2166136261, (hash, letter) => (hash ^ letter) * 16777619));
}
