using MathNet.Numerics;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// The number of claims or events in a year: negative binomial, or Poisson if the variance does not exceed the mean.
/// </summary>
internal readonly record struct CountLaw(double Mean, double Variance)
{
    public bool IsPoisson => Variance <= Mean * (1 + 1e-9);

    /// <summary>The negative binomial's size, m² / (v − m).</summary>
    public double Size => Mean * Mean / (Variance - Mean);

    private double LogProbability(int count)
    {
        if (Mean == 0)
        {
            return count == 0 ? 0 : double.NegativeInfinity;
        }

        return -SpecialFunctions.FactorialLn(count)
            + (
                IsPoisson
                    ? (count * Math.Log(Mean)) - Mean
                    : SpecialFunctions.GammaLn(Size + count)
                        - SpecialFunctions.GammaLn(Size)
                        + (Size * Math.Log(Mean / Variance))
                        + (count * Math.Log(1 - (Mean / Variance)))
            );
    }

    /// <summary>The smallest count whose distribution function reaches the level.</summary>
    public int Quantile(double level)
    {
        // Counts this far below the mean are too unlikely to add anything, and their probabilities may underflow.
        var count = (int)Math.Max(0, Mean - (9 * Math.Sqrt(Math.Max(Mean, Variance))));
        var probability = Math.Exp(LogProbability(count));
        for (
            var reached = probability;
            reached < level && (count < Mean || probability > 1e-18);
            reached += probability
        )
        {
            probability *= (IsPoisson ? Mean : (Size + count) * (1 - (Mean / Variance))) / (count + 1);
            count++;
        }

        return count;
    }

    /// <summary>The probability of a count of at most this.</summary>
    public double Distribution(double count)
    {
        if (count < 0)
        {
            return 0;
        }

        return IsPoisson
            ? SpecialFunctions.GammaUpperRegularized(Math.Floor(count) + 1, Mean)
            : SpecialFunctions.BetaRegularized(Size, Math.Floor(count) + 1, Mean / Variance);
    }
}
