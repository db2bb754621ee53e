using MathNet.Numerics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Reserving;

/// <summary>A curve fitted to the factors above 1, by least squares on the scale where it is a straight line.</summary>
internal sealed record FactorCurve(TailCurve Kind, LeastSquaresFit Line)
{
    public static IReadOnlyList<TailCurve> Kinds { get; } =
    [TailCurve.Exponential, TailCurve.InversePower, TailCurve.Power, TailCurve.Weibull];

    /// <summary>The parameter a in the formulas of <see cref="TailCurve"/>.</summary>
    public double A =>
        Kind == TailCurve.Power ? Math.Exp(Math.Exp(Line.Coefficients[0])) : Math.Exp(Line.Coefficients[0]);

    /// <summary>The parameter b in the formulas of <see cref="TailCurve"/>.</summary>
    public double B =>
        Kind switch
        {
            TailCurve.Power => Math.Exp(Slope),
            TailCurve.Weibull => Slope,
            _ => -Slope,
        };

    /// <summary>Whether the fitted factors fall toward 1.</summary>
    public bool Decays => Kind == TailCurve.Weibull ? Slope > 1e-9 : Slope < -1e-9;

    private double Slope => Line.Coefficients[1];

    /// <summary>Null with fewer than two factors above 1. The best fit is sought among the curves that decay.</summary>
    public static FactorCurve? Fit(IReadOnlyList<double> factors, TailCurve kind)
    {
        if (kind == TailCurve.BestFit)
        {
            return Kinds.Select(each => Fit(factors, each)).MaxBy(curve => (curve?.Decays, curve?.Line.RSquared));
        }

        var points = factors.Index().Where(f => f.Item > 1).ToList();
        var line = LeastSquares.Line(
            [.. points.Select(f => Abscissa(kind, f.Index))],
            [.. points.Select(f => Ordinate(kind, f.Item))]
        );
        return line is null ? null : new(kind, line);
    }

    /// <summary>The fitted factor of a step, indexed from 0.</summary>
    public double Factor(int step)
    {
        var y = Math.Exp(Line.Predict(1, Abscissa(Kind, step)));
        return Kind switch
        {
            TailCurve.Power => Math.Exp(y),
            TailCurve.Weibull => -1 / SpecialFunctions.Expm1(-y),
            _ => 1 + y,
        };
    }

    /// <summary>The product of so many fitted factors from a step on; null unless they fall toward 1.</summary>
    public double? Tail(int firstStep, int steps) =>
        Decays ? Enumerable.Range(firstStep, steps).Aggregate(1.0, (product, step) => product * Factor(step)) : null;

    private static double Abscissa(TailCurve kind, int step) =>
        kind is TailCurve.InversePower or TailCurve.Weibull ? Math.Log(step + 1) : step + 1;

    private static double Ordinate(TailCurve kind, double f) =>
        Math.Log(
            kind switch
            {
                TailCurve.Power => Math.Log(f),
                TailCurve.Weibull => SpecialFunctions.Log1p(1 / (f - 1)),
                _ => f - 1,
            }
        );
}
