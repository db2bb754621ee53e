namespace Projection.Actuarial.Curves;

/// <summary>
/// The opening curves that a definition gives before any rule set is chosen. Fitting is slow, so it is done once.
/// </summary>
internal sealed class FittedCurve
{
    /// <exception cref="ArgumentException">The definition is not valid, or its rates cannot be fitted.</exception>
    public FittedCurve(CurveDefinition definition, int horizon, int years)
    {
        if (definition.Validate(horizon) is [var problem, ..])
        {
            throw new ArgumentException(problem.Cause + ".");
        }

        Definition = definition;
        var length = horizon + Math.Max(years, definition.YearsExtrapolationReads());
        var points = definition
            .Points.OrderBy(point => point.Maturity)
            .Select(point => point with { Rate = point.Rate - definition.CreditRiskAdjustment })
            .ToArray();
        if (definition.Instrument == CurveInstrument.Spot)
        {
            length = Math.Min(length, (int)points[^1].Maturity);
            Market = Basic = Liquid = Through(points, length);
        }
        else
        {
            var liquid = points.Where(point => !(point.Maturity > definition.LastLiquidPoint)).ToArray();
            var basic = Fit(liquid, definition.ConvergenceYears());
            Basic = basic.ToYieldCurve(length);
            Alpha = basic.Alpha;
            Market =
                liquid.Length == points.Length
                    ? Basic
                    : Fit(points, Math.Max(definition.ConvergenceYears(), points[^1].Maturity + 40))
                        .ToYieldCurve(length);
            Liquid = Bootstrap(points);
        }

        (Adjusted, AdjustedAlpha) =
            definition is { Instrument: CurveInstrument.Spot, VolatilityAdjustment: not 0 }
            && points.All(point => point.AdjustedRate is not null)
                ? (Through([.. points.Select(point => point with { Rate = point.AdjustedRate!.Value })], length), null)
                : Adjust(definition.VolatilityAdjustment);
    }

    public CurveDefinition Definition { get; }

    /// <summary>The curve through every stated rate, on which assets are valued.</summary>
    public YieldCurve Market { get; }

    /// <summary>The basic curve before 2027, which ignores rates past the last liquid point.</summary>
    public YieldCurve Basic { get; }

    /// <summary><see cref="Basic"/> with the volatility adjustment.</summary>
    public YieldCurve Adjusted { get; }

    /// <summary>
    /// Constant forwards between the stated rates and the market curve's after them: what the 2027 extrapolation starts
    /// from.
    /// </summary>
    public YieldCurve Liquid { get; }

    /// <summary>Smith-Wilson's alpha of <see cref="Basic"/>, if it was fitted.</summary>
    public double? Alpha { get; }

    public double? AdjustedAlpha { get; }

    /// <summary>The basic curve with another volatility adjustment.</summary>
    public (YieldCurve Curve, double? Alpha) Adjust(double adjustment)
    {
        if (adjustment == 0)
        {
            return (Basic, Alpha);
        }

        if (Definition.UltimateForwardRate is not { } ufr)
        {
            var liquid = Definition.LiquidYears();
            return (
                YieldCurve.OwningSpots([
                    .. Basic
                        .SpotRates.ToArray()
                        .Select((rate, i) => rate + adjustment * Math.Min(1, liquid / (i + 1.0))),
                ]),
                null
            );
        }

        SmithWilsonCurve Refit(double by) =>
            SmithWilson.FitWithVolatilityAdjustment(
                Basic,
                by,
                Definition.LiquidYears(),
                ufr,
                Definition.ConvergenceYears()
            );
        var adjusted = Refit(adjustment);

        // Published spot rates are rounded, and a refit magnifies that. The gap between two refits is free of it.
        var unadjusted = Definition.Instrument == CurveInstrument.Spot ? Refit(0).ToYieldCurve(Basic.Years) : Basic;
        return (Basic.ShiftByGap(unadjusted, adjusted.ToYieldCurve(Basic.Years)), adjusted.Alpha);
    }

    /// <summary>
    /// Rates stated for every year are kept to the last digit; gaps between them are filled with constant forwards.
    /// </summary>
    private static YieldCurve Through(CurvePoint[] spots, int years) =>
        spots
            .Take(years)
            .Select(point => point.Maturity)
            .SequenceEqual(Enumerable.Range(1, years).Select(year => (double)year))
            ? YieldCurve.OwningSpots([.. spots.Take(years).Select(point => point.Rate)])
            : ConstantForwardCurve.OfZeroRates(spots).ToYieldCurve(years);

    private SmithWilsonCurve Fit(CurvePoint[] points, double convergencePoint)
    {
        double[] maturities = [.. points.Select(point => point.Maturity)],
            rates = [.. points.Select(point => point.Rate)];
        var ufr = Definition.UltimateForwardRate!.Value;
        return Definition.Instrument == CurveInstrument.Swap
            ? SmithWilson.FitSwapRates(maturities, rates, Definition.CouponsPerYear, ufr, convergencePoint)
            : SmithWilson.FitZeroRates(maturities, rates, ufr, convergencePoint);
    }

    private YieldCurve Bootstrap(CurvePoint[] points)
    {
        var curve =
            Definition.Instrument == CurveInstrument.Swap
                ? ConstantForwardCurve.OfSwapRates(points, Definition.CouponsPerYear)
                : ConstantForwardCurve.OfZeroRates(points);
        var last = (int)points[^1].Maturity;
        var quoted = curve.ToYieldCurve(last);
        return YieldCurve.OwningFactors([
            .. Enumerable
                .Range(0, Market.Years + 1)
                .Select(t =>
                    t <= last ? quoted.Discount(t) : quoted.Discount(last) * Market.Discount(t) / Market.Discount(last)
                ),
        ]);
    }
}
