namespace Projection.Actuarial.Curves;

/// <summary>Says what keeps a stated curve from being used.</summary>
internal static class CurveValidation
{
    private const double HighestRate = 1;
    private const double LowestRate = -0.1;
    private const int LongestInstrument = 150;
    private const string AsFraction = "Write rates as fractions: 0.025 for 2.5%";

    /// <summary>
    /// Every problem of a curve that must still cover <paramref name="years"/> after rolling <paramref name="horizon"/>
    /// years.
    /// </summary>
    public static IReadOnlyList<CurveProblem> Validate(this CurveDefinition curve, int horizon = 0, int years = 1)
    {
        List<CurveProblem> problems = [.. Parameters(curve), .. Points(curve)];
        if (problems.Count == 0)
        {
            problems.AddRange(Extent(curve, horizon, years));
            problems.AddRange(Weights(curve));
        }

        return problems;
    }

    private static IEnumerable<CurveProblem> Parameters(CurveDefinition curve)
    {
        if (!Currencies.Codes.Contains(curve.Currency))
        {
            yield return new($"'{curve.Currency}' is not a currency", "Use an ISO 4217 code such as EUR");
        }

        if (curve.UltimateForwardRate is null && curve.Instrument != CurveInstrument.Spot)
        {
            yield return new(
                "Zero and swap rates cannot be extrapolated without an ultimate forward rate",
                "State it, such as 0.033"
            );
        }

        (string Name, double? Value, double Lowest, double Highest)[] rates =
        [
            ("ultimate forward rate", curve.UltimateForwardRate, -0.05, 0.2),
            ("last liquid forward rate", curve.LastLiquidForwardRate, LowestRate, HighestRate),
            ("credit risk adjustment", curve.CreditRiskAdjustment, 0, 0.05),
            ("volatility adjustment", curve.VolatilityAdjustment, -0.05, 0.05),
            ("2027 volatility adjustment", curve.VolatilityAdjustment2027, -0.05, 0.05),
        ];
        foreach (
            var (name, value, lowest, highest) in rates.Where(rate =>
                rate.Value is { } x && !(x >= rate.Lowest && x <= rate.Highest)
            )
        )
        {
            yield return new(
                $"The {name} is {value}, outside {lowest} to {highest}",
                "Write it as a fraction: 0.001 for 0.1%, or 10 basis points"
            );
        }

        if (curve.Instrument == CurveInstrument.Spot && curve.CreditRiskAdjustment != 0)
        {
            yield return new(
                "Spot rates are used as they are, and take no credit risk adjustment",
                "Remove it, or state the rates as zero rates"
            );
        }

        if (curve.CouponsPerYear is < 1 or > 13)
        {
            yield return new($"A swap cannot have {curve.CouponsPerYear} coupons a year", "Use 1 to 13");
        }
    }

    private static IEnumerable<CurveProblem> Points(CurveDefinition curve)
    {
        if (curve.Points.IsDefaultOrEmpty)
        {
            yield return new("The curve has no rates", "Give a rate for each maturity");
            yield break;
        }

        var longest = curve.Instrument == CurveInstrument.Spot ? CurveDefinition.LongestMaturity : LongestInstrument;
        var seen = new HashSet<double>();
        for (var i = 0; i < curve.Points.Length; i++)
        {
            var (maturity, rate, weight) = curve.Points[i];
            if (!(maturity > 0 && maturity <= longest))
            {
                yield return new(
                    $"Maturity {maturity} is not above 0 and at most {longest}",
                    "Give maturities in years",
                    i
                );
            }
            else if (!seen.Add(Math.Round(maturity, 3)))
            {
                yield return new($"Maturity {maturity} appears twice", "Keep one rate for each maturity", i);
            }
            else if (
                curve.Instrument == CurveInstrument.Swap
                && curve.CouponsPerYear > 0
                && !SmithWilson.EndsOnCouponDate(maturity, curve.CouponsPerYear)
            )
            {
                yield return new(
                    $"A swap of {maturity} years does not end on a coupon date with {curve.CouponsPerYear} a year",
                    "Correct the maturity or the number of coupons",
                    i
                );
            }

            if (!(rate >= LowestRate && rate < HighestRate))
            {
                yield return new(
                    $"The rate at {maturity} years is {rate}, outside {LowestRate} to {HighestRate}",
                    AsFraction,
                    i
                );
            }

            if (weight is { } share && !(share >= 0 && share <= 1 && (share == 0 || double.IsInteger(maturity))))
            {
                yield return new(
                    $"The weight at {maturity} years is {share}",
                    "Give weights from 0 to 1, at whole years",
                    i
                );
            }
        }
    }

    private static IEnumerable<CurveProblem> Extent(CurveDefinition curve, int horizon, int years)
    {
        var first = curve.Points.Min(point => point.Maturity);
        var last = curve.LastMaturity();
        var liquid = curve.LiquidYears();
        var isSpot = curve.Instrument == CurveInstrument.Spot;
        if (liquid < 1 || liquid > last || (!isSpot && curve.LastLiquidPoint < first))
        {
            yield return new(
                $"The last liquid point is {liquid} years, and the rates run from {first} to {last}",
                "Give rates up to the last liquid point, which is at least 1 year"
            );
        }
        else if (
            isSpot
            && curve is { UltimateForwardRate: not null, LastLiquidPoint: null }
            && !Currencies.Same(curve.Currency, Currencies.Euro)
        )
        {
            yield return new(
                $"The {curve.Currency} spot rates have an ultimate forward rate but no last liquid point",
                "State the last liquid point"
            );
        }
        else if (
            curve.UltimateForwardRate is not null
            && !(curve.ConvergenceYears() > liquid && curve.ConvergenceYears() <= CurveDefinition.LongestMaturity)
        )
        {
            yield return new(
                $"The convergence point is {curve.ConvergencePoint} years, and the last liquid point {liquid}",
                $"Put the convergence point after it, and within {CurveDefinition.LongestMaturity} years"
            );
        }

        if (curve.FirstSmoothingPoint is { } smoothing && (smoothing < 1 || smoothing > last))
        {
            yield return new(
                $"The first smoothing point is {smoothing} years, and the rates run to {last}",
                "Give rates up to the first smoothing point, which is at least 1 year"
            );
        }

        var needed = Math.Max(years, curve.YearsExtrapolationReads());
        if (isSpot && last < horizon + needed)
        {
            yield return new(
                $"The {curve.Currency} curve ends at {last} years, and {horizon + needed} are needed"
                    + (horizon > 0 ? $" ({needed} after rolling {horizon})" : ""),
                "Give longer spot rates, or state them as zero rates with an ultimate forward rate"
            );
        }
    }

    private static IEnumerable<CurveProblem> Weights(CurveDefinition curve)
    {
        var weighted = curve.Points.Where(point => point.LlfrWeight > 0).OrderBy(point => point.Maturity).ToList();
        var total = weighted.Sum(point => point.LlfrWeight!.Value);
        if (weighted.Count > 0 && Math.Abs(total - 1) > 1e-6)
        {
            yield return new(
                $"The weights of the last liquid forward rate add to {total:0.######}, not 1",
                "Correct the weights"
            );
        }

        if (weighted.Count > 0 && weighted[0].Maturity < curve.FirstSmoothingPoint)
        {
            yield return new(
                $"Maturity {weighted[0].Maturity} has a weight, but lies before the first smoothing point",
                "Remove its weight",
                curve.Points.IndexOf(weighted[0])
            );
        }
    }
}
