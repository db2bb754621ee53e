using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Positions;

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
)
{
    /// <summary>The part of the recoveries on claims that an adverse development cover pays, undiscounted.</summary>
    public double FromAdverseCover { get; init; }

    /// <summary>Whether its premium buys no cover of new claims, and so lowers no premium volume.</summary>
    public bool CoversReservesAlone { get; init; }

    /// <summary>The reinsurers' share of unearned premium, which is among the flows on cover.</summary>
    public double Prepaid { get; init; }
}

/// <summary>What the contracts that will be bound next year earn later on.</summary>
/// <param name="Yearly">Contracts of a year or less, more than twelve months after they are bound.</param>
/// <param name="LongerAfterNextYear">Longer contracts, after the next twelve months.</param>
/// <param name="LongerAfterFirstYear">Longer contracts, more than twelve months after they are bound.</param>
internal readonly record struct NewContracts(double Yearly, double LongerAfterNextYear, double LongerAfterFirstYear)
{
    /// <summary>Article 116(3). Before 2019 it made no difference between terms.</summary>
    /// <param name="multiYearWeight">Null under the rules of that time.</param>
    public double Counted(double? multiYearWeight) =>
        Yearly + ((multiYearWeight * LongerAfterNextYear) ?? LongerAfterFirstYear);
}

/// <summary>The obligations of one line of non-life insurance, or of health insurance not similar to life.</summary>
/// <param name="Claims">Payments and handling expenses on claims that have occurred.</param>
/// <param name="Cover">Claims and expenses on unearned and bound cover, less the premiums still to come.</param>
/// <param name="CoverPremium">The premium of that cover, by year earned.</param>
/// <param name="Ceded">One for the opening ceded provisions, then one for each of the segment's treaties.</param>
/// <param name="NextPremium">Premium earned next year, new business included.</param>
internal sealed record NonLifeObligation(
    LineOfBusiness Line,
    Region Region,
    double[] Claims,
    double[] Cover,
    double[] CoverPremium,
    CededOutlook[] Ceded,
    double NextPremium,
    NewContracts NewContracts
) : Obligation
{
    /// <summary>
    /// The part of the first year's outflow on cover that falls on 1 January; a premium is negative.
    /// </summary>
    public double Early { get; init; }

    /// <summary>
    /// Item k − 1 is the part of the net flows on cover whose premium is still unearned k years on. Empty if all is
    /// earned in a year.
    /// </summary>
    public double[][] Unearned { get; init; } = [];

    /// <summary>Null unless the obligations are owed to another entity of the model.</summary>
    public InwardOutlook? Inward { get; init; }

    /// <summary>By year to come, the net margin expected on business that these obligations do not hold.</summary>
    public double[] NewBusinessMargins { get; init; } = [];

    public override int Years
    {
        get
        {
            var years = Math.Max(CoverPremium.Length, Math.Max(Claims.Length, Cover.Length));
            foreach (var ceded in Ceded)
            {
                years = Math.Max(years, Math.Max(ceded.Claims.Length, ceded.Cover.Length));
            }

            return years;
        }
    }

    public override void AddGrossFlowsTo(Span<double> sum)
    {
        Flows.Add(sum, Claims);
        Flows.Add(sum, Cover);
    }

    public override void AddCededFlowsTo(Span<double> sum, double weight)
    {
        foreach (var ceded in Ceded)
        {
            Flows.Add(sum, ceded.Claims, weight);
            Flows.Add(sum, ceded.Cover, weight);
        }
    }

    public double[] NetFlows()
    {
        var sum = new double[Years];
        AddGrossFlowsTo(sum);
        AddCededFlowsTo(sum, -1);
        return sum;
    }
}
