namespace Projection.Actuarial.Plan;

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

    /// <summary>The coupon for the part of the year in which it is outstanding.</summary>
    public double Interest(int year) =>
        Amount * Coupon * Math.Max(0, Math.Min(year, Called) - Math.Max(year - 1, Issued));
}
