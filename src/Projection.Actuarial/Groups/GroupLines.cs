using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;

namespace Projection.Actuarial.Groups;

/// <summary>The premium and reserve risk of the consolidated members, on their pooled volumes.</summary>
/// <param name="leftOut">A reinsurer that the group does without, if any.</param>
internal sealed class GroupLines(MemberAt[] members, Reinsurer? leftOut)
{
    /// <param name="lines">Receives the detail of each line.</param>
    public PremiumReserveResult PremiumReserve(RuleSet rules, Span<LineRisk> lines)
    {
        var volumes = members.SelectMany(VolumesOf, (member, volume) => volume.Times(member.Rate));
        return PremiumReserveRisk.Charge(PremiumReserveRules.For(rules, SharedParameters()), [.. volumes], lines);
    }

    private static double? IfEqual(double? one, double? other) => one == other ? one : null;

    private LineVolume[] VolumesOf(MemberAt member) =>
        member.DealingsWith(leftOut)?.VolumesWithout ?? member.Share.Volumes;

    private LineParameters[] LinesOf(MemberAt member) =>
        member.DealingsWith(leftOut)?.LinesWithout ?? member.Share.Lines;

    /// <summary>A line keeps a parameter of its own only if every member that writes it has the same.</summary>
    private IEnumerable<LineParameters> SharedParameters()
    {
        var byLine = new LineParameters?[LinesOfBusiness.Count];
        foreach (var member in members)
        {
            foreach (var own in LinesOf(member))
            {
                var earlier = byLine[(int)own.Line];
                byLine[(int)own.Line] = own == earlier ? earlier : Common(own, earlier);
            }
        }

        return byLine.OfType<LineParameters>();
    }

    /// <param name="earlier">What the members before this one have in common; null for the first.</param>
    private LineParameters Common(LineParameters own, LineParameters? earlier)
    {
        var other = earlier ?? own;
        var reserveFactor = earlier?.ReserveFactor ?? 1;
        if (reserveFactor == 1 && own.ReserveFactor != 1)
        {
            reserveFactor = ReserveFactor(own.Line);
        }

        return new(own.Line)
        {
            GrossPremiumSigma = IfEqual(own.GrossPremiumSigma, other.GrossPremiumSigma),
            ReserveSigma = IfEqual(own.ReserveSigma, other.ReserveSigma),
            NpFactor = IfEqual(own.NpFactor, other.NpFactor),
            HasNonProportionalCover = own.HasNonProportionalCover && other.HasNonProportionalCover,
            ReserveFactor = reserveFactor,
        };
    }

    /// <summary>Each member's adverse development cover counts on its own part of the line's reserves.</summary>
    private double ReserveFactor(LineOfBusiness line)
    {
        var reserves = 0.0;
        var relieved = 0.0;
        foreach (var member in members)
        {
            var reserve =
                member.Rate
                * Math.Max(0, VolumesOf(member).Where(volume => volume.Line == line).Sum(volume => volume.Reserve));
            var ownFactor = Array.Find(LinesOf(member), own => own.Line == line)?.ReserveFactor ?? 1;
            reserves += reserve;
            relieved += reserve * (1 - ownFactor);
        }

        return reserves > 0 ? 1 - (relieved / reserves) : 1;
    }
}
