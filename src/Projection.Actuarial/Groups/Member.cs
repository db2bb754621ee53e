using Projection.Actuarial.Plan;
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
    Shares[] Shares
)
{
    /// <summary>The part of its subordinated debt that the group itself holds.</summary>
    public double InternalDebt(int yearEnd, int? tier = null)
    {
        var sum = 0.0;
        foreach (var debt in Debts)
        {
            sum +=
                debt.Lender is not null && (tier is null ? debt.Tier > 0 : debt.Tier == tier)
                    ? debt.Outstanding(yearEnd)
                    : 0;
        }

        return sum;
    }
}

/// <summary>What a group is made of, and how its figures add.</summary>
/// <param name="Regimes">Each year end's rules, with the catastrophe exposure of the consolidated members, whose segments follow one another.</param>
/// <param name="Amounts">The figures that are amounts of money, and so are converted.</param>
/// <param name="Counts">The additive figures that are not.</param>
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
}

/// <summary>A member at one closing.</summary>
internal readonly record struct MemberAt(Member Member, GroupShare Share, int YearEnd)
{
    public double Rate { get; } = Member.Rates[YearEnd];

    /// <summary>One of its figures, in the group's currency.</summary>
    public double this[Figure figure] => Rate * Share.Figures[figure, 0];
}
