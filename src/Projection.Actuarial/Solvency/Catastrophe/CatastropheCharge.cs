using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>A catastrophe charge without and with reinsurance.</summary>
/// <param name="Gross">The charge if there were no reinsurance.</param>
/// <param name="Net">The charge, with reinstatement premiums.</param>
/// <param name="NetBySegment">Euler shares of the net charge by segment index; empty where it is nil. Within one scenario they follow the gross loss.</param>
internal readonly record struct CatastropheCharge(double Gross, double Net, double[] NetBySegment)
{
    public static CatastropheCharge Zero { get; } = new(0, 0, []);

    public double NetOf(int segment) => segment < NetBySegment.Length ? NetBySegment[segment] : 0;

    /// <summary>The charge for losses suffered together in one year.</summary>
    public static CatastropheCharge Of(ICatastropheCover? cover, params ReadOnlySpan<CatastropheLoss> losses)
    {
        var gross = 0.0;
        foreach (var loss in losses)
        {
            gross += loss.Gross * loss.Count;
        }

        if (gross == 0)
        {
            return Zero;
        }

        var net = Math.Max(0, cover?.NetLoss(losses) ?? gross);
        double[] bySegment = [];
        foreach (var loss in losses)
        {
            Accumulate(ref bySegment, loss.Shares, net * loss.Gross * loss.Count / gross);
        }

        return new(gross, net, bySegment);
    }

    /// <summary>The worse of two alternatives, judged apart without and with reinsurance.</summary>
    public static CatastropheCharge Worse(CatastropheCharge a, CatastropheCharge b) => (b.Net > a.Net ? b : a) with { Gross = Math.Max(a.Gross, b.Gross) };

    public static CatastropheCharge Sum(CatastropheCharge a, CatastropheCharge b) => Weighted(a.Gross + b.Gross, a.Net + b.Net, [a, b], [1, 1]);

    /// <summary>The root of the sum of squares.</summary>
    public static CatastropheCharge Independent(params ReadOnlySpan<CatastropheCharge> parts)
    {
        var (gross, net) = (0.0, 0.0);
        foreach (var part in parts)
        {
            (gross, net) = (gross + (part.Gross * part.Gross), net + (part.Net * part.Net));
        }

        (gross, net) = (Math.Sqrt(gross), Math.Sqrt(net));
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
            (gross[i], net[i]) = (parts[i].Gross, parts[i].Net);
        }

        return Weighted(matrix.Aggregate(gross), matrix.Gradient(net, slopes), parts, slopes);
    }

    private static CatastropheCharge Weighted(double gross, double net, ReadOnlySpan<CatastropheCharge> parts, ReadOnlySpan<double> slopes)
    {
        double[] bySegment = [];
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i].Net > 0)
            {
                Accumulate(ref bySegment, parts[i].NetBySegment, slopes[i]);
            }
        }

        return new(gross, net, bySegment);
    }

    private static void Accumulate(ref double[] sums, double[] values, double weight)
    {
        if (sums.Length < values.Length)
        {
            Array.Resize(ref sums, values.Length);
        }

        for (var i = 0; i < values.Length; i++)
        {
            sums[i] += weight * values[i];
        }
    }
}
