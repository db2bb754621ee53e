using System.Collections.Immutable;

namespace Projection.Actuarial.Curves;

internal enum CurveInstrument
{
    /// <summary>A finished curve, used as it is.</summary>
    Spot,

    /// <summary>Annually compounded zero-coupon market rates, to be extrapolated.</summary>
    Zero,

    /// <summary>Par swap rates, to be extrapolated.</summary>
    Swap,
}

/// <summary>A rate, with its weight in the last liquid forward rate of the 2027 extrapolation if it has one.</summary>
internal readonly record struct CurvePoint(double Maturity, double Rate, double? LlfrWeight = null)
{
    /// <summary>
    /// The published spot rate with the volatility adjustment. If every point has one, the adjusted curve is not
    /// fitted.
    /// </summary>
    public double? AdjustedRate { get; init; }
}

/// <summary>
/// What is wrong with a curve; <paramref name="Point"/> is the index of the point at fault, if one is.
/// </summary>
internal sealed record CurveProblem(string Cause, string Mend, int? Point = null);

/// <summary>
/// The opening risk-free curve of a currency, as a user states it. Rates are fractions, and maturities years.
/// </summary>
internal sealed record CurveDefinition
{
    public const int LongestMaturity = 300;

    public string Currency { get; init; } = Currencies.Euro;

    public CurveInstrument Instrument { get; init; }

    /// <summary>In any order.</summary>
    public required ImmutableArray<CurvePoint> Points { get; init; }

    /// <summary>
    /// Needed for zero and swap rates. Spot rates without it are never extrapolated again, whatever the rules.
    /// </summary>
    public double? UltimateForwardRate { get; init; }

    /// <summary>By default the longest zero or swap rate; 20 years for euro spot rates.</summary>
    public int? LastLiquidPoint { get; init; }

    /// <summary>By default 40 years past the last liquid point, and at least 60.</summary>
    public double? ConvergencePoint { get; init; }

    /// <summary>Deducted from zero and swap rates.</summary>
    public double CreditRiskAdjustment { get; init; }

    public int CouponsPerYear { get; init; } = 1;

    public double VolatilityAdjustment { get; init; }

    /// <summary>The adjustment under the 2027 rules, if it differs.</summary>
    public double? VolatilityAdjustment2027 { get; init; }

    /// <summary>
    /// By default the shortest weighted maturity, or else the last liquid point, which the rules cap for the euro.
    /// </summary>
    public int? FirstSmoothingPoint { get; init; }

    /// <summary>The published, continuously compounded last liquid forward rate at the opening date.</summary>
    public double? LastLiquidForwardRate { get; init; }

    /// <summary>
    /// The calendar year of the opening date, stated only if the supervisor approved the phase-in of the 2027
    /// extrapolation.
    /// </summary>
    public int? PhaseInOpeningYear { get; init; }

    public static CurveDefinition Flat(string currency, double rate) =>
        new() { Currency = currency, Points = [new(LongestMaturity, rate)] };

    /// <summary>Spot rates for 1, 2, … years.</summary>
    public static CurveDefinition OfSpotRates(string currency, IEnumerable<double> rates) =>
        new() { Currency = currency, Points = [.. rates.Select((rate, i) => new CurvePoint(i + 1, rate))] };

    public double LastMaturity() => Points.Max(point => point.Maturity);

    public int LiquidYears() =>
        LastLiquidPoint
        ?? (int)(
            Instrument == CurveInstrument.Spot && Currencies.Same(Currency, Currencies.Euro)
                ? Math.Min(20, LastMaturity())
                : LastMaturity()
        );

    public double ConvergenceYears() => ConvergencePoint ?? Math.Max(LiquidYears() + 40, 60);

    /// <summary>The longest maturity that extrapolation reads, which must remain after rolling.</summary>
    public int YearsExtrapolationReads()
    {
        if (UltimateForwardRate is null)
        {
            return 1;
        }

        return Instrument != CurveInstrument.Spot
            ? (int)Math.Ceiling(LastMaturity())
            : Points
                .Where(point => point.LlfrWeight > 0)
                .Select(point => (int)point.Maturity)
                .Append(LiquidYears())
                .Append(FirstSmoothingPoint ?? 0)
                .Max();
    }
}
