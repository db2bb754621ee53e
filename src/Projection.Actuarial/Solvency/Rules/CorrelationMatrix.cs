using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// A symmetric matrix that aggregates charges. Several legal ones are not positive semi-definite; they are used as they
/// stand.
/// </summary>
internal sealed class CorrelationMatrix
{
    private readonly double[] cells;

    /// <param name="labels">The name of each row.</param>
    /// <param name="cells">The whole matrix, row after row.</param>
    public CorrelationMatrix(IReadOnlyList<string> labels, ReadOnlySpan<double> cells)
    {
        if (cells.Length != labels.Count * labels.Count)
        {
            throw new ArgumentException(
                $"{labels.Count} labels need {labels.Count * labels.Count} cells, not {cells.Length}.",
                nameof(cells)
            );
        }

        Labels = [.. labels];
        Size = labels.Count;
        this.cells = cells.ToArray();
    }

    public IReadOnlyList<string> Labels { get; }

    public int Size { get; }

    public double this[int row, int column] => cells[(row * Size) + column];

    /// <summary>sqrt(sum of C(i,j) x(i) x(j)), each charge floored at zero first.</summary>
    public double Aggregate(params ReadOnlySpan<double> charges)
    {
        if (charges.Length != Size)
        {
            throw new ArgumentException(
                $"The matrix aggregates {Size} charges, not {charges.Length}.",
                nameof(charges)
            );
        }

        // A module with nothing in it is common, and needs no more.
        if (!MemoryMarshal.Cast<double, long>(charges).ContainsAnyExcept(0))
        {
            return 0;
        }

        // Most charges are often zero, so the others are listed first. A NaN is carried to the result, not taken for
        // zero.
        var few = default(FewRows);
        var rows = charges.Length <= FewRows.Length ? few : new int[charges.Length].AsSpan();
        var count = 0;
        var sum = 0.0;
        for (var i = 0; i < charges.Length; i++)
        {
            rows[count] = i;
            count += charges[i] <= 0 ? 0 : 1;
        }

        rows = rows[..count];
        foreach (var i in rows)
        {
            var row = cells.AsSpan(i * Size, charges.Length);
            var times = 0.0;
            foreach (var j in rows)
            {
                times += row[j] * charges[j];
            }

            sum += charges[i] * times;
        }

        return Math.Sqrt(Math.Max(0, sum));
    }

    /// <summary>
    /// The aggregate, with its derivative by each charge. Charge times derivative is that charge's Euler share, and the
    /// shares add up.
    /// </summary>
    public double Gradient(ReadOnlySpan<double> charges, Span<double> gradient)
    {
        var total = Aggregate(charges);
        for (var i = 0; i < Size; i++)
        {
            gradient[i] = total > 0 && charges[i] >= 0 ? RowTimes(i, charges) / total : 0;
        }

        return total;
    }

    /// <summary>The matrix of these rows alone, in this order.</summary>
    public CorrelationMatrix Subset(int[] rows) =>
        new(
            Array.ConvertAll(rows, row => Labels[row]),
            [.. rows.SelectMany(row => rows.Select(column => this[row, column]))]
        );

    private double RowTimes(int i, ReadOnlySpan<double> charges)
    {
        var row = cells.AsSpan(i * Size, charges.Length);
        var sum = 0.0;
        for (var j = 0; j < row.Length; j++)
        {
            if (charges[j] > 0)
            {
                sum += row[j] * charges[j];
            }
        }

        return sum;
    }

    [InlineArray(Length)]
    private struct FewRows
    {
        public const int Length = 12;

        private int first;
    }
}
