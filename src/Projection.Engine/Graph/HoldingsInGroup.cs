using Projection.Actuarial.Plan;
using Projection.Actuarial.Valuation;
using Projection.Engine.Fingerprints;
using Projection.Modeling.Binding;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>What an entity holds in the others, at the scenario's exchange rates.</summary>
/// <param name="Affiliates">Each subsidiary and each borrower, by path.</param>
/// <param name="InGroup">Whether the model has a group, which needs the entity's position summed up.</param>
internal sealed record HoldingsInGroup(
    ResolvedEntity Entity,
    (Participation Held, EntityNode Node)[] Subsidiaries,
    (SubordinatedLoan Loan, ResolvedEntity Borrower)[] Loans,
    OrderedDictionary<string, AffiliateLink> Affiliates,
    bool InGroup
)
{
    /// <summary>Null unless entities of the model reinsure each other.</summary>
    public InternalCessions? Cessions { get; init; }

    /// <summary>The entities whose results it reads.</summary>
    public IEnumerable<EntityNode> Inputs =>
        Subsidiaries
            .Select(subsidiary => subsidiary.Node)
            .Concat(Affiliates.Values.Select(affiliate => affiliate.Insurer).OfType<EntityNode>());

    public Hasher AddTo(Hasher hasher)
    {
        Cessions?.AddTo(hasher);
        hasher.Add(InGroup ? 1 : 0).Add(Subsidiaries.Length).Add(Loans.Length);
        foreach (var (held, node) in Subsidiaries)
        {
            hasher.Add(held.Share).Add(held.BookValue).Add<double>(RatesOf(node.Resolved));
        }

        foreach (var (loan, borrower) in Loans)
        {
            hasher
                .Add(borrower.Own.Node.Path)
                .Add(borrower.Currency)
                .Add<double>(RatesOf(borrower))
                .Add<double>([loan.Amount, loan.Tier, loan.Coupon, loan.Issued, loan.Called]);
        }

        foreach (var affiliate in Affiliates.Values)
        {
            affiliate.AddTo(hasher);
        }

        return hasher;
    }

    public GroupLinks Links(InputResults inputs) =>
        new(
            Entity.Currency,
            Array.ConvertAll(Subsidiaries, s => new Subsidiary(
                s.Held.Entity,
                s.Held.Share,
                s.Held.BookValue,
                inputs[s.Node].Figures,
                s.Node.Resolved.Currency,
                RatesOf(s.Node.Resolved),
                Affiliates[s.Held.Entity].Read(inputs)
            )),
            Array.ConvertAll(Loans, l => new Lending(
                l.Borrower.Own.Node.Path,
                l.Loan,
                l.Borrower.Currency,
                RatesOf(l.Borrower),
                Affiliates[l.Borrower.Own.Node.Path].Read(inputs)
            ))
        );

    private double[] RatesOf(ResolvedEntity other) =>
        [.. other.Rates.Zip(Entity.Rates, (theirs, ours) => theirs / ours)];
}
