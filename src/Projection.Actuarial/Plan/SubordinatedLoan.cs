namespace Projection.Actuarial.Plan;

/// <summary>Cash that is received on a known day of a year; negative if it is paid.</summary>
/// <param name="YearLeft">The part of the year that follows that day.</param>
internal readonly record struct DatedFlow(double Amount, double YearLeft);

/// <summary>Debt, held at par in both balance sheets. Times are in years from the valuation date.</summary>
/// <param name="Tier">1 (restricted), 2 or 3; 0 if it is senior.</param>
/// <param name="Issued">Zero or less if it is in the opening balance sheet.</param>
/// <param name="Called">When it is repaid; infinite if never.</param>
/// <param name="Lender">The entity of the model that holds it.</param>
internal sealed record SubordinatedLoan(
    double Amount,
    int Tier,
    double Coupon,
    double Issued,
    double Called,
    string? Lender = null
)
{
    public bool IsSubordinated => Tier > 0;

    public double Outstanding(int yearEnd) => Issued <= yearEnd && yearEnd < Called ? Amount : 0;

    /// <summary>What the borrower receives at its issue and repays at its call, if those fall in a plan year.</summary>
    /// <param name="factor">Multiplies the amounts.</param>
    public IEnumerable<DatedFlow> PrincipalFlows(int year, double factor)
    {
        if (Issued > year - 1 && Issued <= year)
        {
            yield return new(factor * Amount, year - Issued);
        }

        if (Called > year - 1 && Called <= year)
        {
            yield return new(-factor * Amount, year - Called);
        }
    }

    /// <summary>The coupon for the part of the year in which it is outstanding.</summary>
    public double Interest(int year) =>
        Amount * Coupon * Math.Max(0, Math.Min(year, Called) - Math.Max(year - 1, Issued));
}
