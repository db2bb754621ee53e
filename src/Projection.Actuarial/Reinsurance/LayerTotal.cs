using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// The law of what a year's claims put in a layer, before its aggregate terms. Each claim is spread on a lattice so as
/// to keep its mean, and the independent compound laws are added by Panjer's recursion on the logarithm of their
/// generating functions.
/// </summary>
/// <param name="steps">The number of steps of the lattice in the layer.</param>
/// <param name="points">The number of its points in all.</param>
internal sealed class LayerTotal(LayerTerms layer, int steps, int points)
{
    private const int StepsInLayer = 32;
    private const int MostPoints = 2048;

    /// <summary>Below this, the probability of no claim is too small for a double.</summary>
    private const double LowestLogOfNone = -700;

    private readonly double step = layer.Limit / steps;

    // Item k is k times the coefficient of z^k in the logarithm of the generating function.
    private readonly double[] weights = new double[points];
    private double logOfNone;
    private int lastWeight;
    private double[]? exceeding;

    public double Mean { get; private set; }

    /// <param name="reach">The highest level that will be asked about. A far one makes the lattice coarser.</param>
    public static LayerTotal Empty(LayerTerms layer, double reach)
    {
        var steps = (int)Math.Clamp(MostPoints * layer.Limit / reach, 1, StepsInLayer);
        var step = layer.Limit / steps;
        return new(layer, steps, (int)Math.Min(reach / step, 16 * MostPoints) + 2);
    }

    /// <summary>Adds a law's claims, and returns their expected loss to the layer.</summary>
    public double Add(LossPart part, LossLaw law, double count)
    {
        // Item k is the mean of what one claim puts in the layer above k steps.
        Span<double> excess = stackalloc double[steps + 2];
        var aboveLayer = part.ExcessOver(layer.Retention + layer.Limit, law.Severity);
        for (var k = 0; k < steps; k++)
        {
            excess[k] = part.ExcessOver(layer.Retention + (k * step), law.Severity) - aboveLayer;
        }

        // Its second differences are the masses that keep that mean.
        Span<double> mass = stackalloc double[steps + 1];
        for (var k = 1; k <= steps; k++)
        {
            mass[k] = (excess[k - 1] - (2 * excess[k]) + excess[k + 1]) / step;
        }

        var touching = (excess[0] - excess[1]) / step;
        AddCompound(mass, touching, count, overdispersion: law.Dispersion - 1);
        var expectedLoss = count * excess[0];
        Mean += expectedLoss;
        return expectedLoss;
    }

    /// <summary>E[min(total, level)].</summary>
    public double MeanUpTo(double level)
    {
        // With hundreds of claims a year in the layer, the recursion has no start, and the total is taken as certain.
        if (level <= 0 || logOfNone < LowestLogOfNone)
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

    /// <param name="touching">The probability that a claim reaches the lattice.</param>
    /// <param name="overdispersion">Zero for a Poisson count, more for a negative binomial one.</param>
    private void AddCompound(ReadOnlySpan<double> mass, double touching, double count, double overdispersion)
    {
        var isPoisson = overdispersion == 0;
        var damping = 1 + (overdispersion * touching);
        var odds = overdispersion / damping;
        logOfNone -= isPoisson ? count * touching : count / overdispersion * Math.Log(damping);

        // A Poisson count gives weights up to the width of the layer only.
        var own = new double[isPoisson ? Math.Min(steps + 1, weights.Length) : weights.Length];
        for (var k = 1; k < own.Length; k++)
        {
            own[k] = k > steps ? 0 : k * mass[k] * count / damping;
            for (var j = 1; !isPoisson && j <= Math.Min(k - 1, steps); j++)
            {
                own[k] += odds * mass[j] * own[k - j];
            }

            weights[k] += own[k];
        }

        lastWeight = Math.Max(lastWeight, own.Length - 1);
    }

    /// <summary>Item k is the probability that the total passes k steps.</summary>
    private double[] Exceeding()
    {
        var mass = new double[weights.Length];
        var above = new double[weights.Length];
        mass[0] = Math.Exp(logOfNone);
        above[0] = 1 - mass[0];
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
