using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Plan;

/// <summary>
/// The results of one node, by year and figure. Year 0 is the valuation date; NaN is an undefined value.
/// </summary>
/// <param name="First">The first figure that this kind of node has.</param>
/// <param name="Width">How many it has.</param>
/// <param name="Values">One row of figures a year.</param>
internal sealed record Figures(Figure First, int Width, double[] Values)
{
    /// <summary>How many figures, from the first, add up from segments to their parents.</summary>
    public const int Additive = (int)Figure.PremiumGrowth;

    /// <summary>
    /// How many of those a segment's own business decides, before its entity allocates anything to it.
    /// </summary>
    public const int Underwriting = (int)Figure.AllocatedIncome;

    /// <summary>The number of year ends, the opening one included.</summary>
    public int Years => Values.Length / Width;

    /// <summary>Further figures that only some nodes of a kind have: an entity's IFRS 17 ones.</summary>
    public Figures? Beside { get; init; }

    public double this[Figure figure, int year]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (uint)(figure - First) < (uint)Width ? Values[(year * Width) + (figure - First)] : Elsewhere(figure, year);
    }

    public static Figures OfGrossBusiness(int years) => Undefined(0, Figure.CededPremium, years);

    public static Figures OfSegment(int years) => Undefined(0, Figure.InvestmentIncome, years);

    public static Figures OfEntity(int years) => Undefined(0, Figure.SoloScrs, years);

    public static Figures OfGroup(int years) => Undefined(0, Figure.GroupInterest, years);

    public static Figures OfMember(int years) => Undefined(Figure.GroupInterest, Figure.TreatySubjectPremium, years);

    public static Figures OfTreaty(int years) =>
        Undefined(Figure.TreatySubjectPremium, Figure.TreatyBalance + 1, years);

    public static Figures OfContractGroup(int years) =>
        Undefined(Figure.Ifrs17CoveredPremium, Figure.Ifrs17LossRecovery + 1, years);

    /// <summary>
    /// The additive figures of the parts, summed in their order. A figure that one part lacks is undefined.
    /// </summary>
    public static Figures Sum(IReadOnlyList<Figures> parts, int years)
    {
        var sum = OfSegment(years);
        for (var year = 0; year < years; year++)
        {
            var total = sum.Sums(year);
            total.Clear();
            for (var part = 0; part < parts.Count; part++)
            {
                var values = parts[part].Sums(year);
                for (var i = 0; i < total.Length; i++)
                {
                    total[i] += values[i];
                }
            }
        }

        return sum;
    }

    public bool Has(Figure figure) => (uint)(figure - First) < (uint)Width || (Beside?.Has(figure) ?? false);

    public FigureRow Year(int year) => new(Values.AsSpan(year * Width, Width), First);

    /// <summary>The additive figures of a year.</summary>
    public Span<double> Sums(int year) => Values.AsSpan(year * Width, Additive);

    /// <summary>Sets to zero a year's figures down to the underwriting result and its cash flow.</summary>
    public void ClearUnderwriting(int year) => Sums(year)[..Underwriting].Clear();

    /// <summary>Sets every figure to zero.</summary>
    public Figures Zeroed()
    {
        Array.Clear(Values);
        return this;
    }

    /// <summary>A copy of the first years.</summary>
    public Figures Take(int years) => this with { Values = Values[..(years * Width)] };

    /// <summary>A copy of the first years, with room for all the figures of a segment.</summary>
    public Figures AsSegment(int years)
    {
        var copy = OfSegment(years);
        for (var year = 0; year < years; year++)
        {
            Year(year).CopyTo(copy.Year(year));
        }

        return copy;
    }

    /// <summary>A copy of one year.</summary>
    public Figures Row(int year) => this with { Values = Values[(year * Width)..((year + 1) * Width)] };

    private double Elsewhere(Figure figure, int year) => Beside?[figure, year] ?? double.NaN;

    private static Figures Undefined(Figure first, Figure end, int years)
    {
        var values = GC.AllocateUninitializedArray<double>(years * (end - first));
        Array.Fill(values, double.NaN);
        return new(first, end - first, values);
    }
}

/// <summary>The figures of one year, to read or write.</summary>
internal readonly ref struct FigureRow(Span<double> values, Figure first)
{
    private readonly Span<double> values = values;

    public ref double this[Figure figure] => ref values[figure - first];

    /// <summary>Sets these figures to zero.</summary>
    public void Clear(ReadOnlySpan<Figure> figures)
    {
        foreach (var figure in figures)
        {
            this[figure] = 0;
        }
    }

    public void CopyTo(FigureRow other) => values.CopyTo(other.values);
}
