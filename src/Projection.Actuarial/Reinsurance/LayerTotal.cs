using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// The law of what a year's claims put in a layer, before its aggregate terms. Each claim is spread on a lattice so as to keep its
/// mean, and the independent compound laws are added by Panjer's recursion on the logarithm of their generating functions.
/// </summary>
internal sealed class LayerTotal
{
    private const int StepsInLayer = 32;
    private const int MostPoints = 2048;

    private readonly LayerTerms layer;
    private readonly int steps;
    private readonly double step;

    // Item k is k times the coefficient of z^k in the logarithm of the generating function.
    private readonly double[] weights;
    private double logOfNone;
    private int lastWeight;
    private double[]? exceeding;

    /// <param name="reach">The highest level that will be asked about.</param>
    public LayerTotal(LayerTerms layer, double reach)
    {
        steps = (int)Math.Clamp(MostPoints * layer.Limit / reach, 1, StepsInLayer);
        (this.layer, step) = (layer, layer.Limit / steps);
        weights = new double[(int)Math.Min(reach / step, 16 * MostPoints) + 2];
    }

    public double Mean { get; private set; }

    /// <summary>Adds a law's claims, and returns their expected loss to the layer.</summary>
    public double Add(LossPart part, LossLaw law, double count)
    {
        Span<double> excess = stackalloc double[steps + 2],
            mass = stackalloc double[steps + 1];
        var top = part.ExcessOver(layer.Retention + layer.Limit, law.Severity);
        for (var k = 0; k < steps; k++)
        {
            excess[k] = part.ExcessOver(layer.Retention + (k * step), law.Severity) - top;
        }

        var (touching, spread) = ((excess[0] - excess[1]) / step, law.Dispersion - 1);
        var odds = spread / (1 + (spread * touching));
        logOfNone -= spread == 0 ? count * touching : count / spread * Math.Log(1 + (spread * touching));
        for (var k = 1; k <= steps; k++)
        {
            mass[k] = (excess[k - 1] - (2 * excess[k]) + excess[k + 1]) / step;
        }

        // A Poisson count gives weights up to the width of the layer only.
        var own = new double[spread == 0 ? Math.Min(steps + 1, weights.Length) : weights.Length];
        for (var k = 1; k < own.Length; k++)
        {
            own[k] = k > steps ? 0 : k * mass[k] * count / (1 + (spread * touching));
            for (var j = 1; spread != 0 && j <= Math.Min(k - 1, steps); j++)
            {
                own[k] += odds * mass[j] * own[k - j];
            }

            weights[k] += own[k];
        }

        (Mean, lastWeight) = (Mean + (count * excess[0]), Math.Max(lastWeight, own.Length - 1));
        return count * excess[0];
    }

    /// <summary>E[min(total, level)].</summary>
    public double MeanUpTo(double level)
    {
        // With hundreds of claims a year in the layer, the recursion has no start, and the total is taken as certain.
        if (level <= 0 || logOfNone < -700)
        {
            return Math.Clamp(level, 0, Math.Max(0, Mean));
        }

        exceeding ??= Exceeding();
        var mean = 0.0;
        for (var k = 0; k < exceeding.Length && k * step < level; k++)
        {
            mean += exceeding[k] * Math.Min(step, level - (k * step));
        }

        return mean;
    }

    /// <summary>Item k is the probability that the total passes k steps.</summary>
    private double[] Exceeding()
    {
        var (mass, above) = (new double[weights.Length], new double[weights.Length]);
        above[0] = 1 - (mass[0] = Math.Exp(logOfNone));
        for (var n = 1; n < mass.Length && above[n - 1] > 1e-14; n++)
        {
            for (var k = 1; k <= Math.Min(n, lastWeight); k++)
            {
                mass[n] += weights[k] * mass[n - k] / n;
            }

            above[n] = Math.Max(0, above[n - 1] - mass[n]);
        }

        return above;
    }
}
