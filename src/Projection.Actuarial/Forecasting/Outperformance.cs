using MathNet.Numerics.RootFinding;

namespace Projection.Actuarial.Forecasting;

/// <summary>What investments must earn above one-year rates to keep up with the revaluation of annuities.</summary>
internal static class Outperformance
{
    /// <summary>Solves ∏ (1 + r(t) + ψ) = (1 + g)ⁿ for ψ.</summary>
    public static double Compute(double[] oneYearRates, double revaluation)
    {
        if (revaluation is not (> -0.2 and < 0.5) || !Array.TrueForAll(oneYearRates, rate => rate is > -0.2 and < 0.5))
        {
            throw new FitException(
                "the rates and the revaluation must lie between -20% and 50%",
                "Write 0.02 or 2%, not 2"
            );
        }

        return Bisection.FindRoot(
            spread => oneYearRates.Sum(rate => Math.Log((1 + rate + spread) / (1 + revaluation))),
            revaluation - oneYearRates.Max() - 1e-9,
            revaluation - oneYearRates.Min() + 1e-9,
            1e-13,
            200
        );
    }

    public static Analysis Analyse(double[] oneYearRates, double revaluation) =>
        new($"One-year forward rates against a revaluation of {revaluation} a year", oneYearRates)
        {
            Parameters = [new("outperformance", Compute(oneYearRates, revaluation))],
            Statistics = [("years", oneYearRates.Length)],
        };
}
