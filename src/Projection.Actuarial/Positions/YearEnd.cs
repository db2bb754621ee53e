namespace Projection.Actuarial.Positions;

/// <summary>
/// A year end of a plan, in years from the valuation date. Plan year n is the year that ends at year end n. It reads as
/// an index, but no number becomes one unless it is named so.
/// </summary>
internal readonly record struct YearEnd(int YearsOn) : IComparable<YearEnd>
{
    public static YearEnd ValuationDate => default;

    public bool IsValuationDate => YearsOn == 0;

    public YearEnd Previous => new(YearsOn - 1);

    public YearEnd Next => new(YearsOn + 1);

    public static implicit operator int(YearEnd yearEnd) => yearEnd.YearsOn;

    public int CompareTo(YearEnd other) => YearsOn.CompareTo(other.YearsOn);

    public override string ToString() => $"{YearsOn}";
}
