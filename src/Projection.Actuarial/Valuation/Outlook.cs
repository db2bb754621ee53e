using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>What one cession returns on the recognised business, and the premium that it takes.</summary>
/// <param name="Claims">Recoveries on claims that have occurred.</param>
/// <param name="Cover">Recoveries and commission on unexpired cover, less its reinsurance premium.</param>
/// <param name="CoverPremium">That premium, by year earned.</param>
/// <param name="LastPremium">Ceded in the year just closed.</param>
/// <param name="NextPremium">Ceded next year, new business included.</param>
/// <param name="Early">The part of the first year's flow on cover that falls on 1 January.</param>
internal sealed record CededOutlook(
    double[] Claims,
    double[] Cover,
    double[] CoverPremium,
    double LastPremium,
    double NextPremium,
    double Early = 0
);

/// <summary>A segment's future flows as expected at a year end, on the business recognised then. It does not depend on any curve.</summary>
/// <param name="Claims">Payments and handling expenses on claims that have occurred.</param>
/// <param name="Cover">Claims and expenses on unearned and bound cover, less the premiums still to come.</param>
/// <param name="CoverPremium">The premium of that cover, by year earned.</param>
/// <param name="NextPremium">Premium earned next year, new business included.</param>
/// <param name="LatePremium">What contracts bound next year earn more than twelve months after they are bound.</param>
/// <param name="Exposure">Next year's catastrophe exposure over the stated one.</param>
internal sealed record Outlook(
    double[] Claims,
    double[] Cover,
    double[] CoverPremium,
    Annuities? Annuities,
    CededOutlook[] Ceded,
    double NextPremium,
    double LatePremium,
    double Exposure
)
{
    /// <summary>The part of the first year's outflow on cover that falls on 1 January; a premium is negative.</summary>
    public double Early { get; init; }

    /// <summary>Item k − 1 is the part of the net flows on cover whose premium is still unearned k years on. Empty if all is earned in a year.</summary>
    public double[][] Unearned { get; init; } = [];

    /// <summary>Null unless the segment accepts a treaty of another entity.</summary>
    public InwardOutlook? Inward { get; init; }

    /// <summary>Of a segment of loans, which has no other flow.</summary>
    public LifeOutlook? Life { get; init; }

    /// <summary>The number of years with a flow, annuities and loans aside.</summary>
    public int Years()
    {
        var years = Math.Max(CoverPremium.Length, Math.Max(Claims.Length, Cover.Length));
        foreach (var ceded in Ceded)
        {
            years = Math.Max(years, Math.Max(ceded.Claims.Length, ceded.Cover.Length));
        }

        return years;
    }

    public int YearsWithAnnuities() => Life?.Years ?? Math.Max(Years(), Annuities?.Payments.Length ?? 0);

    public void AddNetFlowsTo(Span<double> sum)
    {
        Life?.AddNetFlowsTo(sum);
        Flows.Add(sum, Claims);
        Flows.Add(sum, Cover);
        Flows.Add(sum, Annuities?.Payments, 1 + (Annuities?.ExpenseRate ?? 0));
        foreach (var ceded in Ceded)
        {
            Flows.Add(sum, ceded.Claims, -1);
            Flows.Add(sum, ceded.Cover, -1);
        }
    }

    public double[] NetFlows()
    {
        var sum = new double[YearsWithAnnuities()];
        AddNetFlowsTo(sum);
        return sum;
    }
}

/// <summary>The net flows of the business recognised a year before, from that year on, once it has happened.</summary>
/// <param name="Experienced">With later years as they were seen a year before.</param>
/// <param name="Carried">With later years as they are seen now.</param>
/// <param name="OutsideCash">The year's cash received that no best estimate foresees.</param>
internal sealed record YearOn(double[] Experienced, double[] Carried, double OutsideCash);

/// <summary>What a segment of any kind hands to its entity.</summary>
/// <param name="Accounts">Its technical account down to the underwriting result.</param>
/// <param name="Claims">Its gross claims by accident year, as finally known.</param>
/// <param name="Outlooks">One for each year end.</param>
/// <param name="YearsOn">One for each plan year, from the first.</param>
internal sealed record SegmentPosition(Figures Accounts, ClaimsLedger Claims, Outlook[] Outlooks, YearOn[] YearsOn)
{
    /// <summary>Null unless it is a segment of loans.</summary>
    public LoanRunOff? Loans { get; init; }
}
