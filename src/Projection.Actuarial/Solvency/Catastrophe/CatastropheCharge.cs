using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>A catastrophe charge without and with reinsurance.</summary>
/// <param name="Gross">The charge if there were no reinsurance.</param>
/// <param name="Net">The charge, with reinstatement premiums.</param>
/// <param name="NetBySegment">
/// Euler shares of the net charge by segment index. Within one scenario they follow the gross loss.
/// </param>
internal readonly record struct CatastropheCharge(double Gross, double Net, SegmentParts NetBySegment)
{
    public static CatastropheCharge Zero { get; } = new(0, 0, SegmentParts.None);

    public double NetOf(int segment) => NetBySegment.PartOf(segment);

    /// <summary>With another net charge, which the segments share as they did this one.</summary>
    public CatastropheCharge WithNet(double net) =>
        net == Net ? this : Weighted(Gross, net, [this], [Net > 0 ? net / Net : 0]);

    public static CatastropheCharge Sum(CatastropheCharge a, CatastropheCharge b) =>
        Weighted(a.Gross + b.Gross, a.Net + b.Net, [a, b], [1, 1]);

    /// <summary>The root of the sum of squares.</summary>
    public static CatastropheCharge Independent(params ReadOnlySpan<CatastropheCharge> parts)
    {
        var gross = 0.0;
        var net = 0.0;
        foreach (var part in parts)
        {
            gross += part.Gross * part.Gross;
            net += part.Net * part.Net;
        }

        gross = Math.Sqrt(gross);
        net = Math.Sqrt(net);
        Span<double> slopes = stackalloc double[parts.Length];
        for (var i = 0; net > 0 && i < parts.Length; i++)
        {
            slopes[i] = parts[i].Net / net;
        }

        return Weighted(gross, net, parts, slopes);
    }

    public static CatastropheCharge Correlated(CorrelationMatrix matrix, ReadOnlySpan<CatastropheCharge> parts)
    {
        Span<double> gross = stackalloc double[parts.Length];
        Span<double> net = stackalloc double[parts.Length];
        Span<double> slopes = stackalloc double[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            gross[i] = parts[i].Gross;
            net[i] = parts[i].Net;
        }

        return Weighted(matrix.Aggregate(gross), matrix.Gradient(net, slopes), parts, slopes);
    }

    private static CatastropheCharge Weighted(
        double gross,
        double net,
        ReadOnlySpan<CatastropheCharge> parts,
        ReadOnlySpan<double> slopes
    )
    {
        var isAllocated = false;
        foreach (var part in parts)
        {
            isAllocated |= part.NetBySegment != SegmentParts.None;
        }

        if (net == 0 || !isAllocated)
        {
            return new(gross, net, SegmentParts.None);
        }

        var weighted = new (SegmentParts, double)[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            weighted[i] = parts[i].Net > 0 ? (parts[i].NetBySegment, slopes[i]) : (SegmentParts.None, 0);
        }

        return new(gross, net, new(SegmentShares.None, weighted));
    }
}
