using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Solvency.Rules;

/// <summary>
/// A symmetric matrix that aggregates charges. Several legal ones are not positive semi-definite; they are used as they
/// stand.
/// </summary>
internal sealed class CorrelationMatrix
{
    /// <summary>The most rows of a matrix that is also held as vectors.</summary>
    private const int MostInVectors = 8;

    private readonly double[] cells;

    /// <summary>For a small matrix, each column as its first four rows and its next four.</summary>
    private readonly (Vector256<double> Upper, Vector256<double> Lower)[]? columns;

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
        columns = Size <= MostInVectors ? [.. Enumerable.Range(0, Size).Select(ColumnAsVectors)] : null;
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

        return Math.Sqrt(Math.Max(0, columns is null ? SumOverListedRows(charges) : SumOverVectors(columns, charges)));
    }

    /// <summary>The modules' matrices are small, and all their rows are multiplied at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOverVectors(
        (Vector256<double> Upper, Vector256<double> Lower)[] columns,
        ReadOnlySpan<double> charges
    )
    {
        var upper = Vector256<double>.Zero;
        var lower = Vector256<double>.Zero;
        for (var j = 0; j < charges.Length; j++)
        {
            if (!(charges[j] <= 0))
            {
                upper += columns[j].Upper * charges[j];
                lower += columns[j].Lower * charges[j];
            }
        }

        ReadOnlySpan<Vector256<double>> both = [upper, lower];
        var rowTimesCharges = MemoryMarshal.Cast<Vector256<double>, double>(both);
        var sum = 0.0;
        for (var i = 0; i < charges.Length; i++)
        {
            if (!(charges[i] <= 0))
            {
                sum += charges[i] * rowTimesCharges[i];
            }
        }

        return sum;
    }

    private (Vector256<double> Upper, Vector256<double> Lower) ColumnAsVectors(int column)
    {
        double[] rows = [.. Enumerable.Range(0, MostInVectors).Select(row => row < Size ? this[row, column] : 0)];
        return (Vector256.Create(rows), Vector256.Create(rows, Vector256<double>.Count));
    }

    private double SumOverListedRows(ReadOnlySpan<double> charges)
    {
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

        return sum;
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
