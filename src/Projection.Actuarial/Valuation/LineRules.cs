using System.Runtime.InteropServices;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The parameters of premium and reserve risk with an entity's own, kept for as long as its rules and cover stay the
/// same.
/// </summary>
internal sealed class LineRules(EntitySetup entity)
{
    private const int MostOnStack = 256;

    private readonly List<(RuleSet Rules, LineSet Bare, PremiumReserveRules Own)> known = [];
    private readonly bool hasAdverseCover = Array.Exists(entity.Treaties, treaty =>
        Array.Exists(treaty.Terms.Known, AdverseRecoveries.IsStated)
    );

    public PremiumReserveRules At(YearEnd yearEnd, RuleSet rules, LeftOut leftOut)
    {
        var bare = LinesWithoutCover(yearEnd, leftOut, forGroup: false);
        foreach (var entry in CollectionsMarshal.AsSpan(known))
        {
            if (ReferenceEquals(entry.Rules, rules) && entry.Bare == bare)
            {
                return entry.Own;
            }
        }

        var own = PremiumReserveRules.For(rules, Parameters(bare, forGroup: false));
        known.Add((rules, bare, own));
        return own;
    }

    /// <summary>As <see cref="At"/>, with the entity's adverse development covers. Null if it has none.</summary>
    public PremiumReserveRules? WithAdverseCovers(YearEnd yearEnd, RuleSet rules, LeftOut leftOut) =>
        hasAdverseCover ? PremiumReserveRules.For(rules, Written(yearEnd, rules, leftOut, forGroup: false)) : null;

    /// <summary>Those of each line that the entity writes, with its adverse development covers.</summary>
    /// <param name="forGroup">Whether the segments whose business consolidation takes out are left out.</param>
    public LineParameters[] Written(YearEnd yearEnd, RuleSet rules, LeftOut leftOut, bool forGroup)
    {
        var lines = Parameters(LinesWithoutCover(yearEnd, leftOut, forGroup), forGroup);
        for (var i = 0; hasAdverseCover && i < lines.Length; i++)
        {
            lines[i] = lines[i] with
            {
                ReserveFactor = AdverseCover.Factor(entity, lines[i].Line, yearEnd, rules, leftOut),
            };
        }

        return lines;
    }

    private static LineOfBusiness? CountedLine(EntitySegment segment, bool forGroup) =>
        forGroup && segment.IsInternal ? null : segment.Line;

    private static double? Stated(Basis basis, Input input) => basis.Has(input) ? basis[input] : null;

    /// <summary>
    /// From 2027 the standard factor for non-proportional cover needs such cover, over the coming year, on every
    /// segment of the line.
    /// </summary>
    private LineSet LinesWithoutCover(YearEnd yearEnd, LeftOut leftOut, bool forGroup)
    {
        var count = entity.Segments.Length;
        var isCovered = count <= MostOnStack ? stackalloc bool[count] : new bool[count];
        foreach (var treaty in entity.Treaties)
        {
            if (
                treaty.TermsAfter(yearEnd).IsNonProportionalCover
                && treaty.ShareRecognised(entity, yearEnd, leftOut) > 0
            )
            {
                foreach (var s in treaty.Segments)
                {
                    isCovered[s] = true;
                }
            }
        }

        var bare = default(LineSet);
        for (var s = 0; s < count; s++)
        {
            if (!isCovered[s] && CountedLine(entity.Segments[s], forGroup) is { } line)
            {
                bare = bare.With(line);
            }
        }

        return bare;
    }

    /// <summary>All the segments of a line state the same parameters, so the first stands for them.</summary>
    private LineParameters[] Parameters(LineSet bare, bool forGroup)
    {
        var lines = new List<LineParameters>();
        var seen = default(LineSet);
        foreach (var segment in entity.Segments)
        {
            if (CountedLine(segment, forGroup) is { } line && !seen.Contains(line))
            {
                seen = seen.With(line);
                lines.Add(
                    new(line)
                    {
                        GrossPremiumSigma = Stated(segment.Basis, Input.PremiumSigma),
                        ReserveSigma = Stated(segment.Basis, Input.ReserveSigma),
                        NpFactor = Stated(segment.Basis, Input.NpFactor),
                        HasNonProportionalCover = !bare.Contains(line),
                    }
                );
            }
        }

        return [.. lines];
    }

    private readonly record struct LineSet(int Bits)
    {
        public bool Contains(LineOfBusiness line) => (Bits & (1 << (int)line)) != 0;

        public LineSet With(LineOfBusiness line) => new(Bits | (1 << (int)line));
    }
}
