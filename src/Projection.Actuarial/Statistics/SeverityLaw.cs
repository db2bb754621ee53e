using MathNet.Numerics;

namespace Projection.Actuarial.Statistics;

internal enum SeverityFamily
{
    Pareto,
    GeneralisedPareto,
    Lognormal,
    Weibull,
    Gamma,
}

/// <summary>A law of one family.</summary>
/// <param name="Scale">A Pareto's smallest value, a lognormal's median, or the usual scale.</param>
/// <param name="Shape">
/// A Pareto's α, a generalised Pareto's ξ, a lognormal's σ, or the usual shape. It is positive.
/// </param>
/// <param name="Location">Where a generalised Pareto starts.</param>
internal readonly record struct SeverityCurve(SeverityFamily Family, double Scale, double Shape, double Location = 0)
{
    public double Survival(double x)
    {
        if (x <= 0)
        {
            return 1;
        }

        return double.IsPositiveInfinity(x)
            ? 0
            : Family switch
            {
                SeverityFamily.Pareto => x <= Scale ? 1 : Math.Pow(Scale / x, Shape),
                SeverityFamily.GeneralisedPareto => x <= Location
                    ? 1
                    : Math.Pow(1 + (Shape * (x - Location) / Scale), -1 / Shape),
                SeverityFamily.Lognormal => Phi(Math.Log(Scale / x) / Shape),
                SeverityFamily.Weibull => Math.Exp(-Math.Pow(x / Scale, Shape)),
                _ => SpecialFunctions.GammaUpperRegularized(Shape, x / Scale),
            };
    }

    /// <summary>The mean of the part of a claim between two levels: the integral of the survival function.</summary>
    public double Between(double low, double high) =>
        Family switch
        {
            SeverityFamily.Pareto => PowerTail(low, high, Scale, Scale, Shape),
            SeverityFamily.GeneralisedPareto => PowerTail(low, high, Location, Scale / Shape, 1 / Shape),
            _ => Above(low) - (double.IsPositiveInfinity(high) ? 0 : Above(high)),
        };

    /// <summary>The amount that this share of claims exceeds.</summary>
    public double Exceeded(double share) =>
        Family switch
        {
            SeverityFamily.Pareto => Scale * Math.Pow(share, -1 / Shape),
            SeverityFamily.GeneralisedPareto => Location + (Scale * (Math.Pow(share, -Shape) - 1) / Shape),
            SeverityFamily.Lognormal => Scale * Math.Exp(Shape * Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * share)),
            SeverityFamily.Weibull => Scale * Math.Pow(-Math.Log(share), 1 / Shape),
            _ => Scale * SpecialFunctions.GammaLowerRegularizedInv(Shape, 1 - share),
        };

    private static double Phi(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    /// <summary>
    /// For a survival function that is 1 up to <paramref name="start"/>, then (1 + (x - start) / width)^-alpha.
    /// </summary>
    private static double PowerTail(double low, double high, double start, double width, double alpha)
    {
        var from = 1 + (Math.Max(0, low - start) / width);
        var to = 1 + (Math.Max(0, high - start) / width);
        var tail =
            Math.Abs(alpha - 1) < 1e-9
                ? Math.Log(to / from)
                : (Math.Pow(to, 1 - alpha) - Math.Pow(from, 1 - alpha)) / (1 - alpha);
        return Math.Max(0, Math.Min(high, start) - low) + (width * tail);
    }

    private double Above(double x) =>
        Family switch
        {
            SeverityFamily.Lognormal => (
                Scale * Math.Exp(Shape * Shape / 2) * (x <= 0 ? 1 : Phi((Math.Log(Scale / x) / Shape) + Shape))
            ) - (x * Survival(x)),
            SeverityFamily.Weibull => Scale
                * SpecialFunctions.Gamma(1 + (1 / Shape))
                * SpecialFunctions.GammaUpperRegularized(1 / Shape, Math.Pow(x / Scale, Shape)),
            _ => (Shape * Scale * SpecialFunctions.GammaUpperRegularized(Shape + 1, x / Scale)) - (x * Survival(x)),
        };
}

/// <summary>
/// The cost of one claim: a curve or a mixture of two, given that it is above a floor, and capped or truncated at a
/// ceiling.
/// </summary>
/// <param name="SecondWeight">The weight of the second curve, before the floor and the ceiling.</param>
/// <param name="IsTruncated">Whether claims above the ceiling do not exist, rather than cost the ceiling.</param>
internal sealed record SeverityLaw(
    SeverityCurve Curve,
    double Floor = 0,
    double Ceiling = double.PositiveInfinity,
    bool IsTruncated = false,
    SeverityCurve Second = default,
    double SecondWeight = 0
)
{
    /// <summary>Not finite if the tail is too heavy, or if no claim lies between the floor and the ceiling.</summary>
    public double Mean => ExcessOver(0);

    /// <summary>The probability, under the curves alone, of the claims that exist.</summary>
    public double Mass => Survival(Floor) - Cut;

    private double Cut => IsTruncated ? Survival(Ceiling) : 0;

    /// <summary>E[max(X - level, 0)].</summary>
    public double ExcessOver(double level)
    {
        if (level >= Ceiling)
        {
            return 0;
        }

        var from = Math.Max(level, Floor);
        var cut = Cut;
        var area =
            ((1 - SecondWeight) * Curve.Between(from, Ceiling))
            + (SecondWeight == 0 ? 0 : SecondWeight * Second.Between(from, Ceiling));
        return from - level + ((area - (cut == 0 ? 0 : cut * (Ceiling - from))) / (Survival(Floor) - cut));
    }

    /// <summary>The probability that a claim costs at least this.</summary>
    public double Reaching(double level) => level > Ceiling ? 0 : (Survival(Math.Max(level, Floor)) - Cut) / Mass;

    public double Quantile(double probability)
    {
        var share = double.Lerp(Survival(Floor), Cut, probability);
        var one = Curve.Exceeded(share);
        var other = SecondWeight == 0 ? double.NaN : Second.Exceeded(share);
        // A mixture's quantile lies between those of its parts.
        var quantile = double.IsNaN(other)
            ? new Bracket(one, one)
            : new Bracket(Math.Min(one, other), Math.Max(one, other));
        for (var step = 0; step < 100 && quantile.High - quantile.Low > 1e-13 * quantile.High; step++)
        {
            quantile.Halve(isAboveMiddle: Survival(quantile.Middle) > share);
        }

        return Math.Clamp(quantile.High, Floor, Ceiling);
    }

    private double Survival(double x) =>
        ((1 - SecondWeight) * Curve.Survival(x)) + (SecondWeight == 0 ? 0 : SecondWeight * Second.Survival(x));
}
