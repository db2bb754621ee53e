using MathNet.Numerics.Distributions;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Ifrs17.Calibration;

internal enum RaMethod
{
    Multiple,
    NormalVar,
    NormalTvar,
    LognormalVar,
    LognormalTvar,
    CostOfCapital,
}

/// <summary>The first two moments of a reserve, and its payments in each future year where they are known.</summary>
internal sealed record ReserveRisk(double Mean, double StandardDeviation, double[] Payments)
{
    /// <summary>The sum of correlated reserves: sd² = Σ ρ(u, v) sd(u) sd(v).</summary>
    public static ReserveRisk Sum(IReadOnlyList<ReserveRisk> parts, Func<int, int, double> correlation)
    {
        var variance = parts
            .SelectMany(
                (a, u) =>
                    parts.Select((b, v) => (u == v ? 1 : correlation(u, v)) * a.StandardDeviation * b.StandardDeviation)
            )
            .Sum();
        var years = parts.All(part => part.Payments.Length > 0) ? parts.Max(part => part.Payments.Length) : 0;
        return new(
            parts.Sum(part => part.Mean),
            Math.Sqrt(variance),
            [.. Enumerable.Range(1, years).Select(year => parts.Sum(part => part.Payments.In(year)))]
        );
    }
}

/// <summary>How a risk adjustment is set.</summary>
/// <param name="Parameter">
/// The multiple of the standard deviation, the level of a VaR or TVaR, or the cost of capital.
/// </param>
internal sealed record RaChoice(RaMethod Method, double Parameter)
{
    /// <summary>
    /// Capital, unless stated, is the lognormal VaR at this level less the mean, run off with the reserve.
    /// </summary>
    public const double CapitalLevel = 0.995;

    /// <summary>The choices that a verdict is tried against.</summary>
    public static IReadOnlyList<RaChoice> Usual { get; } =
    [
        new(RaMethod.Multiple, 0.5),
        new(RaMethod.LognormalVar, 0.75),
        new(RaMethod.NormalVar, 0.75),
        new(RaMethod.LognormalTvar, 0.5),
        new(RaMethod.NormalTvar, 0.5),
        new(RaMethod.CostOfCapital, 0.06),
    ];

    /// <summary>The capital held during years 1, 2, ….</summary>
    public double[]? Capital { get; init; }

    public string Label =>
        Method switch
        {
            RaMethod.Multiple => $"{Parameter:G4} standard deviations",
            RaMethod.CostOfCapital => $"cost of capital {Parameter * 100:G4}%",
            _ =>
                $"{(Method is RaMethod.NormalVar or RaMethod.NormalTvar ? "normal" : "lognormal")} {(Method is RaMethod.NormalVar or RaMethod.LognormalVar ? "VaR" : "TVaR")} {Parameter * 100:G4}%",
        };
}

/// <summary>
/// A risk adjustment on a reserve, and the confidence levels to which it corresponds (IFRS 17.119). A low VaR level
/// makes it negative.
/// </summary>
internal sealed record RiskCalibration(RaChoice Choice, ReserveRisk Reserve, double Amount)
{
    public double Rate => Amount / Reserve.Mean;

    public double NormalLevel =>
        Reserve.StandardDeviation == 0 ? double.NaN : Normal.CDF(0, 1, Amount / Reserve.StandardDeviation);

    public double LognormalLevel =>
        RiskMeasures.LognormalSigma(Reserve.Mean, Reserve.StandardDeviation) is var s && s > 0 && Rate > -1
            ? Normal.CDF(0, 1, (Math.Log(1 + Rate) / s) + (s / 2))
            : double.NaN;

    /// <param name="discount">The discount factor of a whole number of years, for the cost of capital.</param>
    public static RiskCalibration Calibrate(RaChoice choice, ReserveRisk reserve, Func<int, double> discount)
    {
        var mean = reserve.Mean;
        var deviation = reserve.StandardDeviation;
        var parameter = choice.Parameter;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(mean);
        return new(
            choice,
            reserve,
            choice.Method switch
            {
                RaMethod.Multiple => parameter * deviation,
                RaMethod.NormalVar => RiskMeasures.NormalVar(deviation, parameter),
                RaMethod.NormalTvar => RiskMeasures.NormalTvar(deviation, parameter),
                RaMethod.LognormalVar => RiskMeasures.LognormalVar(mean, deviation, parameter),
                RaMethod.LognormalTvar => RiskMeasures.LognormalTvar(mean, deviation, parameter),
                _ => (choice.Capital ?? RunOffCapital(reserve))
                    .Select((capital, k) => parameter * capital * discount(k + 1))
                    .Sum(),
            }
        );
    }

    private static double[] RunOffCapital(ReserveRisk reserve)
    {
        var opening = RiskMeasures.LognormalVar(reserve.Mean, reserve.StandardDeviation, RaChoice.CapitalLevel);
        return [.. reserve.Payments.Select((_, k) => opening * Math.Max(0, reserve.Payments.After(k)) / reserve.Mean)];
    }
}
