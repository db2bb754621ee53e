namespace Projection.Actuarial.Business.Loans;

/// <summary>Accidental death is part of the death cover.</summary>
internal enum Cover
{
    Death,
    Disability,
    Unemployment,
}

/// <summary>
/// A line of a cover's account, gross unless it says otherwise. Reserves are those at the end of the year.
/// </summary>
internal enum LoanLine
{
    // Summed over policies
    PurePremium,
    Premium,
    FirstYearPremium,
    Commission,
    ClaimCount,
    Incurred,
    Paid,
    PaidOnOpeningClaims,
    ClaimsReserve,
    InvalidityReserve,
    IncreasingRiskReserve,
    CededPremium,
    ReinsuranceCommission,
    CededIncurred,
    CededPaid,
    CededClaimsReserve,
    CededIncreasingRiskReserve,
    MortalityGap,
    LongevityGap,

    // Worked out on the whole book
    Expenses,
    ProfitSharing,
    NetPremium,
    GrossOutgo,
    NetOutgo,
    FinancialResult,
    TechnicalResult,
}

/// <summary>
/// Where the borrowers are at a year end. The first five add up to their number; one whose cover ended in the year is
/// expired from the next.
/// </summary>
internal enum LoanState
{
    Active,
    Disabled,
    Dead,
    Lapsed,
    Expired,
    Invalid,
    InForce,
    SumInsured,
    CededSumInsured,
}

/// <summary>The yearly lines of a book of loans. Year 0 is the valuation date.</summary>
/// <param name="Years">The last year in which anything can be paid.</param>
internal sealed record LoanLines(int Years, double[] Values)
{
    public const int CoverCount = 3;
    private const int LineCount = (int)LoanLine.TechnicalResult + 1;
    private const int Width = (CoverCount * LineCount) + (int)LoanState.CededSumInsured + 1;

    public static IReadOnlyList<Cover> Covers { get; } = Enum.GetValues<Cover>();

    public ref double this[Cover cover, LoanLine line, int year] =>
        ref Values[(year * Width) + ((int)cover * LineCount) + (int)line];

    public ref double this[LoanState state, int year] =>
        ref Values[(year * Width) + (CoverCount * LineCount) + (int)state];

    public static LoanLines Empty(int years) => new(years, new double[(years + 1) * Width]);

    /// <summary>One cover's line, or that of all covers. Nothing happens after the last year.</summary>
    public double InYear(Cover? cover, LoanLine line, int year)
    {
        if (year > Years)
        {
            return 0;
        }

        return cover is { } one
            ? this[one, line, year]
            : this[Cover.Death, line, year] + this[Cover.Disability, line, year] + this[Cover.Unemployment, line, year];
    }

    public double AtYearEnd(LoanState state, int year) => year > Years ? 0 : this[state, year];

    /// <summary>The line from year 1 to the last.</summary>
    public double[] Series(Cover? cover, LoanLine line) =>
        [.. Enumerable.Range(1, Years).Select(year => InYear(cover, line, year))];

    /// <summary>The death cover is life business; the others are health similar to life.</summary>
    public double OfModule(bool health, LoanLine line, int year) =>
        health
            ? InYear(Cover.Disability, line, year) + InYear(Cover.Unemployment, line, year)
            : InYear(Cover.Death, line, year);

    /// <summary>A module's line for each year after a date.</summary>
    public double[] After(bool health, LoanLine line, int date) =>
        [.. Enumerable.Range(date + 1, Math.Max(0, Years - date)).Select(year => OfModule(health, line, year))];

    public LoanLines Copy() => this with { Values = (double[])Values.Clone() };

    public void Add(LoanLines other, double weight = 1) => AddTo(Values, other.Values, weight);

    /// <summary>Adds a generation that is sold at the start of a plan year, and is not there the day before.</summary>
    public void AddSales(LoanLines sold, double weight, int firstYear) =>
        AddTo(Values.AsSpan(firstYear * Width), sold.Values.AsSpan(Width), weight);

    internal static void AddTo(Span<double> sum, ReadOnlySpan<double> values, double weight)
    {
        for (var i = 0; i < values.Length; i++)
        {
            sum[i] += weight * values[i];
        }
    }
}
