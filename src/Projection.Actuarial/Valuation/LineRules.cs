using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The parameters of premium and reserve risk with an entity's own, kept for as long as its rules and cover stay the same.</summary>
internal sealed class LineRules(EntitySetup entity)
{
    private readonly Dictionary<(RuleSet, int), PremiumReserveRules> known = [];
    private readonly bool hasAdverseCover = Array.Exists(entity.Treaties, treaty =>
        Array.Exists(treaty.Terms.Known, AdverseCover.IsStated)
    );

    /// <param name="without">By reinsurer, whether its treaties are left out.</param>
    public PremiumReserveRules At(int yearEnd, RuleSet rules, ReadOnlySpan<bool> without = default)
    {
        var bare = BareLines(yearEnd, without, inGroup: false);
        if (!known.TryGetValue((rules, bare), out var own))
        {
            known[(rules, bare)] = own = PremiumReserveRules.For(rules, Parameters(bare, []));
        }

        return own;
    }

    /// <summary>Those of each line that the entity writes.</summary>
    /// <param name="inside">By reinsurer, whether it is within the group.</param>
    public LineParameters[] ForGroup(int yearEnd, RuleSet rules, bool[] inside) =>
        Covered(Parameters(BareLines(yearEnd, inside, inGroup: true), [], forGroup: true), yearEnd, rules, inside);

    /// <summary>As <see cref="At"/>, with the entity's adverse development covers. Null if it has none.</summary>
    public PremiumReserveRules? WithAdverseCovers(int yearEnd, RuleSet rules, ReadOnlySpan<bool> without) =>
        hasAdverseCover
            ? PremiumReserveRules.For(
                rules,
                Covered(Parameters(BareLines(yearEnd, without, inGroup: false), []), yearEnd, rules, without)
            )
            : null;

    private LineParameters[] Covered(LineParameters[] lines, int yearEnd, RuleSet rules, ReadOnlySpan<bool> without)
    {
        for (var i = 0; hasAdverseCover && i < lines.Length; i++)
        {
            lines[i] = lines[i] with
            {
                ReserveFactor = AdverseCover.Factor(entity, lines[i].Line, yearEnd, rules, without),
            };
        }

        return lines;
    }

    /// <summary>From 2027 the standard factor for non-proportional cover needs such cover, over the coming year, on every segment of the line.</summary>
    /// <returns>A bit for each line that lacks it.</returns>
    private int BareLines(int yearEnd, ReadOnlySpan<bool> without, bool inGroup)
    {
        var covered =
            entity.Segments.Length <= 256 ? stackalloc bool[entity.Segments.Length] : new bool[entity.Segments.Length];
        foreach (var treaty in entity.Treaties)
        {
            foreach (
                var s in treaty.TermsAfter(yearEnd).IsNonProportionalCover && treaty.Without(without) > 0
                    ? treaty.Segments
                    : []
            )
            {
                covered[s] = true;
            }
        }

        var bare = 0;
        for (var s = 0; s < covered.Length; s++)
        {
            bare |=
                covered[s]
                || (inGroup && entity.Segments[s].IsInternal)
                || entity.Segments[s].Position.Loans is not null
                    ? 0
                    : 1 << (int)entity.Segments[s].Line;
        }

        return bare;
    }

    private LineParameters[] Parameters(int bareLines, HashSet<LineOfBusiness> seen, bool forGroup = false) =>
        [
            .. entity
                .Segments.Where(segment =>
                    segment.Position.Loans is null && !(forGroup && segment.IsInternal) && seen.Add(segment.Line)
                )
                .Select(segment => Of(segment, bareLines)),
        ];

    private static LineParameters Of(EntitySegment segment, int bareLines)
    {
        double? Own(Input input) => segment.Basis.Has(input) ? segment.Basis[input] : null;
        return new(segment.Line)
        {
            GrossPremiumSigma = Own(Input.PremiumSigma),
            ReserveSigma = Own(Input.ReserveSigma),
            NpFactor = Own(Input.NpFactor),
            HasNonProportionalCover = (bareLines & (1 << (int)segment.Line)) == 0,
        };
    }
}
