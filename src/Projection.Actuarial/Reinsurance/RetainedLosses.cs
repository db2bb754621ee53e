using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// By loss and segment, what is still retained of a catastrophe scenario as it passes through the treaties.
/// </summary>
/// <param name="retained">One row of segments for each loss, with all its occurrences.</param>
/// <param name="tower">The same for what the treaties of the current tower took. Empty if none is stacked.</param>
/// <param name="width">The number of segments in a row.</param>
/// <param name="borne">How many segments, from the first, count in the net loss.</param>
internal readonly ref struct RetainedLosses(Span<double> retained, Span<double> tower, int width, int borne)
{
    private readonly Span<double> retained = retained;
    private readonly Span<double> tower = tower;

    public void Suffer(ReadOnlySpan<CatastropheLoss> losses)
    {
        for (var loss = 0; loss < losses.Length; loss++)
        {
            var (segments, shares) = losses[loss].Shares;
            var gross = losses[loss].Gross;
            var occurrences = losses[loss].Count;
            for (var place = 0; place < shares.Length; place++)
            {
                retained[Cell(loss, segments[place])] = shares[place] * gross * occurrences;
            }
        }
    }

    /// <summary>A treaty that is not stacked sees only what the earlier ones leave.</summary>
    public void StartTowerUnlessStacked(CatastropheTreaty treaty)
    {
        for (var row = 0; !treaty.IsStacked && row < tower.Length; row += width)
        {
            foreach (var segment in treaty.Segments)
            {
                if (segment < width)
                {
                    tower[row + segment] = 0;
                }
            }
        }
    }

    /// <summary>What a treaty sees of a loss, over all its segments.</summary>
    public double SubjectTo(CatastropheTreaty treaty, int loss)
    {
        var sum = 0.0;
        foreach (var segment in treaty.Segments)
        {
            if (segment < width)
            {
                sum += SubjectIn(Cell(loss, segment));
            }
        }

        return sum;
    }

    /// <summary>Takes a share of what a treaty sees of a loss, and returns how much the net loss falls.</summary>
    /// <param name="unrecognised">Receives the part of that fall which the SCR may not count.</param>
    public double Recover(CatastropheTreaty treaty, int loss, double share, ref double unrecognised)
    {
        var relief = 0.0;
        for (var place = 0; share != 0 && place < treaty.Segments.Length; place++)
        {
            var segment = treaty.Segments[place];
            if (segment >= width)
            {
                continue;
            }

            var cell = Cell(loss, segment);
            var owed = SubjectIn(cell) * share * (treaty.SegmentShares?[place] ?? 1);
            var recovered = treaty.Counted * owed;
            retained[cell] -= recovered;
            relief += segment < borne ? recovered : 0;
            unrecognised += segment < borne ? treaty.Unrecognised * owed : 0;
            if (!tower.IsEmpty)
            {
                tower[cell] += recovered;
            }

            foreach (var (reinsurerSegment, part) in treaty.Transfers?[place] ?? [])
            {
                var passedOn = Math.Min(part, treaty.Counted) * owed;
                retained[Cell(loss, reinsurerSegment)] += passedOn;
                relief -= reinsurerSegment < borne ? passedOn : 0;
            }
        }

        return relief;
    }

    /// <summary>Adds what the segments that count still bear, in their order.</summary>
    public double AddBorneTo(double sum)
    {
        for (var row = 0; row < retained.Length; row += width)
        {
            sum = AddSparse(sum, retained.Slice(row, Math.Min(width, borne)));
        }

        return sum;
    }

    /// <summary>Passes quickly over the many segments that bear nothing.</summary>
    private static double AddSparse(double sum, ReadOnlySpan<double> amounts)
    {
        var lanes = Vector512<double>.Count;
        for (var first = 0; first < amounts.Length; first += lanes)
        {
            var run = amounts.Slice(first, Math.Min(lanes, amounts.Length - first));
            if (run.Length == lanes && Vector512.Create(run) == Vector512<double>.Zero)
            {
                continue;
            }

            foreach (var amount in run)
            {
                sum += amount;
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(int loss, int segment) => (loss * width) + segment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SubjectIn(int cell) => tower.IsEmpty ? retained[cell] : retained[cell] + tower[cell];
}
