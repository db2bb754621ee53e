using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Checks what an entity's nodes must agree on.</summary>
/// <param name="refuse">Receives the node, the cause and the mend of each fault.</param>
internal sealed class EntityCheck(EntityTree tree, ResolvedNode[] leaves, Action<Node, string, string> refuse)
{
    /// <summary>Relative to total assets: no more than the rounding of a sum.</summary>
    private const double BalanceTolerance = 1e-9;

    private ResolvedNode[] Segments => leaves[..tree.Segments.Length];

    /// <summary>Returns the assets less the liabilities and equity, or 0 if they balance.</summary>
    public double OpeningBalance(EntityTables tables, double lent)
    {
        var sums = Figures.Sum(
            [.. Segments.Select(segment => SegmentRules.For(segment.Node).OpeningFigures(segment.Basis.At(0)))],
            1
        );
        var entity = Figures.OfEntity(1);
        sums.Sums(0).CopyTo(entity.Sums(0));
        entity.Year(0)[Figure.Subsidiaries] = tables.Participations.Sum(held => held.BookValue);
        entity.Year(0)[Figure.InternalLoans] = lent;
        entity.Year(0)[Figure.CededProvisions] += leaves[tree.Segments.Length..^1]
            .Sum(treaty => treaty.Basis.At(0).Or(Input.AdverseCoverOpeningProvision, 0));
        EntityAccounts.Open(leaves[^1].Basis.At(0), tables.Debts, tables.OpeningInvestments, entity.Year(0));
        var assets = entity[Figure.TotalAssets, 0];
        var liabilities = entity[Figure.TotalLiabilities, 0];
        var equity = entity[Figure.Equity, 0];
        if (Math.Abs(assets - liabilities - equity) > BalanceTolerance * Math.Abs(assets))
        {
            refuse(
                tree.Entity,
                $"The opening balance sheet of {tree.Entity.Path} does not balance: assets are {assets:#,0.######} (investments {entity[Figure.Investments, 0]:#,0.######}), "
                    + $"liabilities {liabilities:#,0.######} (provisions {entity[Figure.GrossProvisions, 0]:#,0.######}) and equity {equity:#,0.######}, a gap of {assets - liabilities - equity:#,0.#########}",
                "Correct opening_equity, the book values of the holdings, the provisions or the other opening items"
            );
            return assets - liabilities - equity;
        }

        return 0;
    }

    public void Treaties()
    {
        var first = new Dictionary<int, ResolvedNode>();
        foreach (var (treaty, covered) in leaves[tree.Segments.Length..^1].Zip(tree.Covered))
        {
            var terms = treaty.Basis.Final;
            var basis = terms.Choice<CessionBasis>(Input.Basis);
            var onPayments =
                basis == CessionBasis.AccountingYear
                && new TreatyTerms(terms, 1) is { Type: TreatyType.StopLoss, RespondsToPayments: true };
            foreach (var earlier in covered.Where(s => !first.TryAdd(s, treaty)).Select(s => first[s]).Distinct())
            {
                if (earlier.Basis.Final.Choice<CessionBasis>(Input.Basis) != basis)
                {
                    refuse(
                        treaty.Node,
                        $"{treaty.Node.Path} and {earlier.Node.Name} cover one segment on different bases",
                        "Put both on accident_year or both on accounting_year"
                    );
                }
                else if (
                    onPayments
                    && leaves[tree.Segments.Length..^1]
                        .Zip(tree.Covered)
                        .TakeWhile(other => other.First != treaty)
                        .Any(other => other.Second.Intersect(covered).Any() && CedesClaims(other.First))
                )
                {
                    refuse(
                        treaty.Node,
                        $"{treaty.Node.Path} responds to a year's payments, but follows {earlier.Node.Name}, which cedes incurred claims",
                        "Put it first, or use an incurred base"
                    );
                }
            }
        }

        var owing = leaves[..^1].Where(leaf => leaf.Node.Kind == NodeKind.Treaty || leaf.HasOwnRecoveries);
        foreach (
            var name in owing
                .SelectMany(leaf => leaf.Reinsurers, (leaf, who) => (leaf.Node, Who: who))
                .Where(x => x.Who.Name.Length > 0)
                .GroupBy(x => x.Who.Name, Names.Comparer)
        )
        {
            if (name.DistinctBy(x => x.Who.Rating).ToList() is [var one, var other, ..])
            {
                refuse(
                    other.Node,
                    $"The reinsurer {name.Key} has one rating on {one.Node.Path} and another on {other.Node.Path}",
                    "Give it one reinsurer_rating"
                );
            }
            else if (name.DistinctBy(x => x.Who.Security).ToList() is { Count: > 1 } unlike)
            {
                refuse(
                    unlike[1].Node,
                    $"The reinsurer {name.Key} has one solvency ratio or collateral on {unlike[0].Node.Path} and another on {unlike[1].Node.Path}",
                    "State the same wherever it is named"
                );
            }
        }
    }

    /// <summary>Checks that each treaty finds in its segments what it needs to cede their claims.</summary>
    public void Layers()
    {
        var treaties = leaves[tree.Segments.Length..^1];
        foreach (var (i, treaty) in treaties.Index())
        {
            var terms = new TreatyTerms(treaty.Basis.Final, 1);
            var covered = tree.Covered[i].Select(s => leaves[s]);
            bool HasLaw(ResolvedNode segment) =>
                segment.Node.TakesTreaty
                || Array.Exists(LawInputs.All, law =>
                    segment.Basis.Final.Has(law.Family) && terms.LayerOn(law.Kind) is not null
                );
            if (
                terms.IsStacked
                && (
                    i == 0
                    || new TreatyTerms(treaties[i - 1].Basis.Final, 1).Type != TreatyType.ExcessOfLoss
                    || !tree.Covered[i].SequenceEqual(tree.Covered[i - 1])
                )
            )
            {
                refuse(
                    treaty.Node,
                    $"{treaty.Node.Path} is stacked, but does not follow an excess of loss on the same segments",
                    "Write it just after the layer below, with the same 'covers'"
                );
            }
            else if (
                terms.Type == TreatyType.Surplus
                && covered.FirstOrDefault(segment => RiskProfile.Stated(segment.Basis.Final) is null) is { } bare
            )
            {
                refuse(
                    treaty.Node,
                    $"The surplus {treaty.Node.Path} covers {bare.Node.Path}, which has no risk profile",
                    "State its profile_sums_insured and profile_shares"
                );
            }
            else if (
                terms is { Type: TreatyType.ExcessOfLoss, IsNonProportionalCover: true }
                && !terms.Basis.Has(Input.ClaimsShare, 1)
                && covered.FirstOrDefault(segment => !HasLaw(segment)) is { } flat
            )
            {
                refuse(
                    treaty.Node,
                    $"{treaty.Node.Path} has no claims_share, and {flat.Node.Path} no severity law for its layer",
                    "State claims_share, 0 if it expects nothing, or the segment's large_severity or event_severity"
                );
            }
        }
    }

    /// <summary>
    /// An adverse development cover lowers the reserve risk of one line, and two on a line could cover the same claims.
    /// </summary>
    public void AdverseCovers()
    {
        Dictionary<LineOfBusiness, Node>? taken = null;
        for (var i = 0; i < tree.Covered.Length; i++)
        {
            if (leaves[tree.Segments.Length + i] is var treaty && !AdverseRecoveries.IsStated(treaty.Basis.Final))
            {
                continue;
            }

            var lines = tree.Covered[i]
                .Select(s => leaves[s].Basis.Final.Choice<LineOfBusiness>(Input.LineOfBusiness))
                .Distinct()
                .ToList();
            if (lines.Count > 1)
            {
                refuse(
                    treaty.Node,
                    $"{treaty.Node.Path} is an adverse development cover on both {Names.SnakeCase(lines[0])} and {Names.SnakeCase(lines[1])}",
                    "Make it one treaty for each line of business"
                );
            }
            else if (!(taken ??= []).TryAdd(lines[0], treaty.Node))
            {
                refuse(
                    treaty.Node,
                    $"{treaty.Node.Path} and {taken[lines[0]].Name} are both adverse development covers on {Names.SnakeCase(lines[0])}",
                    "Merge them, or keep one"
                );
            }
        }
    }

    public void LineParameters()
    {
        foreach (
            var line in Segments
                .Where(segment => segment.Node.SegmentKind.Branch == Branch.NonLife)
                .GroupBy(segment => segment.Basis.Final.Choice<LineOfBusiness>(Input.LineOfBusiness))
        )
        {
            foreach (var input in (ReadOnlySpan<Input>)[Input.PremiumSigma, Input.ReserveSigma, Input.NpFactor])
            {
                if (line.DistinctBy(segment => segment.Basis.Final[input]).ToList() is [var one, var other, ..])
                {
                    refuse(
                        other.Node,
                        $"{one.Node.Path} and {other.Node.Path} are both {Names.SnakeCase(line.Key)}, but differ in {Names.SnakeCase(input)}",
                        "Give every segment of a line the same value"
                    );
                }
            }
        }
    }

    private static bool CedesClaims(ResolvedNode treaty) =>
        treaty.Basis.Final.Choice<TreatyType>(Input.Type) != TreatyType.Rates
        || Array.Exists(treaty.Basis.Final.SeriesOf(Input.ClaimsShare), share => share > 0);
}
