using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving;

/// <summary>A fitted chain ladder. Lists run from the oldest origin or the first step.</summary>
public sealed class ChainLadderResult
{
    private readonly double[] factors;
    private readonly double[] toUltimate;
    private readonly double[][] completed;

    internal ChainLadderResult(
        Triangle triangle,
        ChainLadderOptions options,
        DevelopmentStep[] steps,
        double[] factors,
        double[] tail,
        FactorCurve? curve,
        LeastSquaresFit? firstStep
    )
    {
        Triangle = triangle;
        Options = options;
        Steps = steps;
        TailFactors = tail;
        Curve = curve;
        this.factors = factors;
        TailFactor = tail.Aggregate(1.0, (product, factor) => product * factor);
        toUltimate = new double[factors.Length + 2];
        toUltimate[^1] = 1;
        for (var j = factors.Length; j >= 0; j--)
        {
            toUltimate[j] = Factor(j) * toUltimate[j + 1];
        }

        completed = new double[triangle.Origins.Count][];
        var ultimates = new double[completed.Length];
        var reserves = new double[completed.Length];
        for (var i = 0; i < completed.Length; i++)
        {
            var row = completed[i] = new double[factors.Length + 2];
            row[triangle.LatestAge(i)] = triangle.Latest(i);
            for (var j = triangle.LatestAge(i); j <= factors.Length; j++)
            {
                row[j + 1] = j == 0 && firstStep is not null ? firstStep.Predict(1, row[j]) : row[j] * Factor(j);
            }

            ultimates[i] = row[^1];
            reserves[i] = row[^1] - triangle.Latest(i);
        }

        Ultimates = Array.AsReadOnly(ultimates);
        Reserves = Array.AsReadOnly(reserves);
    }

    /// <summary>The triangle that was fitted.</summary>
    public Triangle Triangle { get; }

    /// <summary>The factor of each step, without the tail.</summary>
    public IReadOnlyList<double> Factors => Array.AsReadOnly(factors);

    /// <summary>The factor from the last age to ultimate.</summary>
    public double TailFactor { get; }

    /// <summary>For each age, the product of the remaining factors and the tail.</summary>
    public IReadOnlyList<double> FactorsToUltimate => toUltimate[..^1];

    /// <summary>Each origin's latest amount times its factor to ultimate.</summary>
    public IReadOnlyList<double> Ultimates { get; }

    /// <summary>
    /// Each origin's ultimate less its latest amount. On incurred data this leaves out the case reserves.
    /// </summary>
    public IReadOnlyList<double> Reserves { get; }

    /// <summary>The sum of the reserves.</summary>
    public double TotalReserve => Reserves.Sum();

    /// <summary>
    /// What the reader of the figures should know: ratios left out, steps without data, doubtful amounts.
    /// </summary>
    public IReadOnlyList<string> Warnings => field ??= [.. ChainLadderWarnings.List(this)];

    internal ChainLadderOptions Options { get; }

    internal IReadOnlyList<DevelopmentStep> Steps { get; }

    /// <summary>The tail step by step: a chosen tail is a single step.</summary>
    internal IReadOnlyList<double> TailFactors { get; }

    internal FactorCurve? Curve { get; }

    /// <summary>The factor of a step, where the step after the last age is the whole tail.</summary>
    internal double Factor(int step) => step < factors.Length ? factors[step] : TailFactor;

    /// <summary>The factor from an age to ultimate, where the age after the last is ultimate.</summary>
    internal double ToUltimate(int age) => toUltimate[age];

    /// <summary>An origin's expected amount, from its latest age on.</summary>
    internal double Expected(int origin, int age) => completed[origin][age];

    /// <summary>The expected movements in each of the years after the valuation date.</summary>
    internal double[] FuturePayments()
    {
        var years = new List<double>();
        for (var i = 0; i < completed.Length; i++)
        {
            var amount = Triangle.Latest(i);
            for (var j = Triangle.LatestAge(i); j < factors.Length + TailFactors.Count; j++)
            {
                var next = j < factors.Length ? completed[i][j + 1] : amount * TailFactors[j - factors.Length];
                var year = Math.Max(0, (Triangle.Month(i, j + 1) - Triangle.ValuationMonth - 1) / 12);
                if (next != amount)
                {
                    years.AddRange(Enumerable.Repeat(0.0, Math.Max(0, year + 1 - years.Count)));
                    years[year] += next - amount;
                }

                amount = next;
            }
        }

        return [.. years];
    }
}
