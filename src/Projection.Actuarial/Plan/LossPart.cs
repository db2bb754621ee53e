using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Plan;

/// <summary>Slope × max(x - Knot, 0), where x is the cost of a claim from the ground up.</summary>
internal readonly record struct Ramp(double Knot, double Slope);

/// <summary>What someone bears of a known loss, or of the claims of a law.</summary>
/// <param name="Amount">In all; under a law, expected.</param>
/// <param name="Ramps">Under a law, their sum is the part of each claim. They are in the order of their knots.</param>
internal readonly record struct LossPart(double Amount, Ramp[]? Ramps = null)
{
    public LossPart Times(double share) => share == 0 ? default : new(share * Amount, Scaled(Ramps, share));

    public LossPart Less(LossPart other) =>
        new(Amount - other.Amount, other.Ramps is null ? Ramps : Merged(Ramps, Scaled(other.Ramps, -1)!));

    /// <summary>The mean of what this part of one claim exceeds a level by.</summary>
    public double ExcessOver(double level, SeverityLaw law)
    {
        var (reached, slope, next) = Reach(level);
        var mean = slope == 0 ? 0 : slope * law.ExcessOver(reached);
        for (var i = next; i < Ramps?.Length; i++)
        {
            mean += Ramps[i].Slope * law.ExcessOver(Ramps[i].Knot);
        }

        return mean;
    }

    /// <summary>The ramps of what this part of a claim puts in a layer.</summary>
    public Ramp[] InLayer(double retention, double limit) =>
        Merged(Above(retention), Scaled(Above(retention + limit), -1)!);

    private static Ramp[]? Scaled(Ramp[]? ramps, double share)
    {
        var scaled = (Ramp[]?)ramps?.Clone();
        foreach (ref var ramp in scaled.AsSpan())
        {
            ramp = new(ramp.Knot, ramp.Slope * share);
        }

        return scaled;
    }

    private static Ramp[] Merged(ReadOnlySpan<Ramp> one, ReadOnlySpan<Ramp> other)
    {
        var merged = new Ramp[one.Length + other.Length];
        for (var place = 0; place < merged.Length; place++)
        {
            var oneComesFirst = other.IsEmpty || (!one.IsEmpty && one[0].Knot <= other[0].Knot);
            ref var source = ref oneComesFirst ? ref one : ref other;
            merged[place] = source[0];
            source = source[1..];
        }

        return merged;
    }

    private Ramp[] Above(double level) =>
        Reach(level) is { Slope: not 0 } start ? [new(start.Claim, start.Slope), .. Ramps.AsSpan(start.Next)] : [];

    /// <summary>
    /// The claim from which this part passes a level, its slope there (0 if it never does), and the first ramp after
    /// it.
    /// </summary>
    private (double Claim, double Slope, int Next) Reach(double level)
    {
        var count = Ramps?.Length ?? 0;
        var value = 0.0;
        var slope = 0.0;
        for (var i = 0; i < count; i++)
        {
            slope += Ramps![i].Slope;
            var toNextKnot = i + 1 < count ? Ramps[i + 1].Knot - Ramps[i].Knot : double.PositiveInfinity;

            // Slopes that cancel leave a rounding, which is no rise.
            var rise = slope < 1e-12 ? 0 : slope * toNextKnot;
            if (rise > 0 && value + rise > level)
            {
                return (Ramps[i].Knot + ((level - value) / slope), slope, i + 1);
            }

            value += rise;
        }

        return (0, 0, count);
    }
}
