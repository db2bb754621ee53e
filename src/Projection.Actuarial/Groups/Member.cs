using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;

namespace Projection.Actuarial.Groups;

/// <summary>An entity as its group sees it.</summary>
/// <param name="Rates">Units of the group's currency for one of the entity's, by year end.</param>
/// <param name="Interest">The group's share of it, through all chains of ownership.</param>
/// <param name="IsConsolidated">Whether it comes under method 1; otherwise it is deducted and aggregated.</param>
/// <param name="IsSubsidiary">Whether another entity of the group owns part of it.</param>
/// <param name="Treaties">The terms of its treaties, and the indices of the segments that each covers.</param>
internal sealed record Member(
    string Path,
    double[] Rates,
    double Interest,
    bool IsConsolidated,
    bool IsSubsidiary,
    bool IsHolding,
    GroupLinks Links,
    SubordinatedLoan[] Debts,
    (Timeline<Basis> Terms, int[] Segments)[] Treaties,
    Figures Figures,
    YearEndShares[] Shares
)
{
    /// <summary>The rate at which its catastrophe exposures were converted. An instant move leaves it.</summary>
    public double RateOfExposures { get; } = Rates[YearEnd.ValuationDate];

    /// <summary>The part of its subordinated debt that the group itself holds, in one tier or in all.</summary>
    public double InternalDebt(YearEnd yearEnd, int? tier = null)
    {
        var sum = 0.0;
        foreach (var debt in Debts)
        {
            var counts = debt.Lender is not null && debt.IsSubordinated && debt.Tier == (tier ?? debt.Tier);
            sum += counts ? debt.Outstanding(yearEnd) : 0;
        }

        return sum;
    }
}

/// <summary>What a group is made of, and how its figures add.</summary>
/// <param name="Regimes">
/// Each year end's rules, with the catastrophe exposure of the consolidated members, whose segments follow one another.
/// </param>
/// <param name="Amounts">The amounts of money that are converted and added up.</param>
/// <param name="Counts">The figures that are added up as they are.</param>
internal sealed record GroupSetup(
    string Currency,
    Member[] Members,
    Regime[] Regimes,
    Figure[] Amounts,
    Figure[] Counts
)
{
    private readonly HashSet<string> consolidated =
    [
        .. Members.Where(member => member.IsConsolidated).Select(member => member.Path),
    ];

    public Member[] Consolidated { get; } = Array.FindAll(Members, member => member.IsConsolidated);

    /// <summary>Null unless members reinsure each other. The exposure of the regimes then follows these.</summary>
    public LossRoutes? Routes { get; init; }

    public bool Consolidates(string path) => consolidated.Contains(path);

    public IEnumerable<Subsidiary> ConsolidatedSubsidiariesOf(Member owner) =>
        owner.Links.Subsidiaries.Where(subsidiary => Consolidates(subsidiary.Path));
}

/// <summary>A member at one closing.</summary>
internal readonly record struct MemberAt(Member Member, GroupShare Share, YearEnd YearEnd)
{
    public double Rate { get; } = Member.Rates[YearEnd];

    /// <summary>One of its figures, in the group's currency.</summary>
    public double this[Figure figure] => Rate * Share.Figures[figure, 0];

    /// <summary>
    /// The part of one of its figures that is owed to reinsurance within the group, in the group's currency.
    /// </summary>
    public double Eliminated(Figure figure) => Share.Eliminations is { } eliminations ? Rate * eliminations[figure] : 0;

    /// <summary>The subordinated debt that it owes to the group, in the group's currency.</summary>
    public double InternalDebt(int? tier = null) => Rate * Member.InternalDebt(YearEnd, tier);

    /// <summary>Its dealings with one reinsurer. Null if it has none.</summary>
    public OutsideReinsurer? DealingsWith(Reinsurer? reinsurer) =>
        reinsurer is null ? null : Array.Find(Share.Reinsurers, own => own.Who.IsSameAs(reinsurer));

    /// <summary>One of its treaties over the coming year, on losses in the group's currency.</summary>
    /// <param name="segments">The places of the treaty's segments among the group's.</param>
    /// <param name="leftOut">A reinsurer that the group does without, if any.</param>
    public CatastropheTreaty TreatyInForce(int treaty, int[] segments, Reinsurer? leftOut)
    {
        var absent = Member.IsConsolidated ? DealingsWith(leftOut) : null;
        var unrecognised = 0.0;
        foreach (var reinsurer in Share.Reinsurers)
        {
            var isCounted = !ReferenceEquals(reinsurer, absent);
            unrecognised += isCounted ? reinsurer.TreatyShares[treaty] * (1 - reinsurer.Who.Recognised(YearEnd)) : 0;
        }

        var terms = new TreatyTerms(Member.Treaties[treaty].Terms.At(YearEnd), YearEnd.Next);
        return CatastropheTreaty.InForce(terms, segments, Share.Treaties[treaty]) with
        {
            ExchangeRate = Rate,
            Counted = 1 - (absent?.TreatyShares[treaty] ?? 0),
            Unrecognised = unrecognised,
        };
    }

    /// <summary>
    /// A segment's factor on amounts of exposure, which were converted at the valuation date's rate.
    /// </summary>
    public double ConvertedExposure(double factor) => factor * Rate / Member.RateOfExposures;
}
