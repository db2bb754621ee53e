using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Valuation;

/// <summary>Someone who owes the entity recoveries.</summary>
/// <param name="IsInternal">Whether consolidation takes out what it owes.</param>
internal sealed record Reinsurer(string Name, Rating Rating, Security? Security = null, bool IsInternal = false)
{
    /// <summary>The MCR is at least this share of the SCR, so a lower ratio breaches it.</summary>
    private const double LowestRatioOverMcr = 0.25;

    /// <summary>Its own results, if it is an entity of the model.</summary>
    public Figures? Results { get; init; }

    /// <summary>What tells it apart as a counterparty. Reinsurers without a name differ by rating alone.</summary>
    public string CounterpartyName => Name.Length > 0 ? Name : $"\0{Rating}";

    public bool IsSameAs(Reinsurer other) =>
        Rating == other.Rating
        && Security == other.Security
        && string.Equals(Name, other.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>What its default would cost (Article 192).</summary>
    public double Loss(RuleSet rules, double recoverables, double mitigation) =>
        LossGivenDefault.Reinsurance(rules, recoverables, mitigation, Security?.On(recoverables) ?? default);

    /// <summary>
    /// The share of its cover that lowers capital requirements. It is reduced by the percentage by which the reinsurer
    /// breaches its SCR, and is nil if it breaches its MCR (Article 211).
    /// </summary>
    public double Recognised(YearEnd yearEnd) =>
        Shortfall(yearEnd) switch
        {
            null => 1,
            { BreachesMcr: true } => 0,
            { Ratio: var ratio } => ratio,
        };

    /// <summary>
    /// An entity of the model that breaches its SCR is no safer than an unrated insurer with its ratio, whatever its
    /// rating.
    /// </summary>
    public double ProbabilityOfDefaultAt(YearEnd yearEnd, RuleSet rules)
    {
        var stated = ProbabilityOfDefault.ForRating(rules, Rating, Security?.SolvencyRatio);
        if (Results is null || Shortfall(yearEnd) is not var (ratio, breachesMcr))
        {
            return stated;
        }

        var kind = breachesMcr ? CounterpartyKind.InsurerBelowMcr : CounterpartyKind.Other;
        return Math.Max(stated, ProbabilityOfDefault.ForRating(rules, Rating.Unrated, ratio, kind));
    }

    /// <summary>Null if it meets both requirements, or nothing is known of them.</summary>
    private (double Ratio, bool BreachesMcr)? Shortfall(YearEnd yearEnd)
    {
        var ratio = Security?.SolvencyRatio ?? 1;
        var breachesMcr = ratio < LowestRatioOverMcr;
        if (Results is not null)
        {
            ratio = double.MinNumber(ratio, Results[Figure.CoverageRatio, yearEnd]);
            breachesMcr |= Results[Figure.EligibleOwnFundsMcr, yearEnd] < Results[Figure.Mcr, yearEnd];
        }

        return ratio < 1 || breachesMcr ? (Math.Clamp(ratio, 0, 1), breachesMcr) : null;
    }
}
