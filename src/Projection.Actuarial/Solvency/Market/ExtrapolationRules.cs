using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>Completes a stated curve with the defaults of the 2027 extrapolation.</summary>
internal static class ExtrapolationRules
{
    /// <summary>
    /// A finished curve does not say which maturities were liquid: the one before F is taken as F - 5, as for the euro.
    /// </summary>
    private const int SpotLiquidStep = 5;

    public static bool Extrapolates(this RuleSet rules) => rules.Find("extrapolation") is not null;

    /// <summary>
    /// The extrapolation at the opening date, or null where the rules keep Smith-Wilson or the curve has no ultimate
    /// forward rate.
    /// </summary>
    public static Extrapolation? For(FittedCurve fitted, RuleSet rules)
    {
        var curve = fitted.Definition;
        if (rules.Find("extrapolation") is not { } law || curve.UltimateForwardRate is not { } ufr)
        {
            return null;
        }

        var isEuro = Currencies.Same(curve.Currency, Currencies.Euro);
        var isSpot = curve.Instrument == CurveInstrument.Spot;
        List<(int Maturity, double Weight)> weights =
        [
            .. curve
                .Points.Where(point => point.LlfrWeight > 0)
                .Select(point => ((int)point.Maturity, point.LlfrWeight!.Value))
                .Order(),
        ];
        int UsualSmoothingPoint() =>
            isEuro
                ? Math.Clamp((int)law["eur_first_smoothing_point"].Number, 1, curve.LiquidYears())
                : curve.LiquidYears();
        var smoothing = curve.FirstSmoothingPoint ?? (weights.Count > 0 ? weights[0].Maturity : UsualSmoothingPoint());
        if (weights.Count == 0)
        {
            weights = isEuro && !isSpot ? EuroWeights(law["eur_llfr_weights"], curve, smoothing) : [(smoothing, 1)];
        }

        var previous = isSpot
            ? Math.Max(0, smoothing - SpotLiquidStep)
            : (int)
                curve
                    .Points.Select(point => point.Maturity)
                    .Where(maturity => maturity < smoothing)
                    .DefaultIfEmpty()
                    .Max();
        var extrapolation = new Extrapolation(smoothing, previous, weights, ufr, Alpha(curve, rules, 0));
        return curve.LastLiquidForwardRate is { } published
            ? extrapolation with
            {
                Calibration = published - extrapolation.LastLiquidForwardRate(fitted.Liquid),
            }
            : extrapolation;
    }

    /// <summary>Alpha so many years after the opening date.</summary>
    public static double Alpha(CurveDefinition curve, RuleSet rules, int year)
    {
        var name = Currencies.Same(curve.Currency, "SEK") ? "alpha_sek" : "alpha";
        return curve.PhaseInOpeningYear is { } opening
            ? LinearTable.FromTable(rules["extrapolation.phase_in_" + name]).At(opening + year)
            : rules["extrapolation"][name].Number;
    }

    /// <summary>The euro's weights at the maturities that were supplied, rescaled to 1.</summary>
    private static List<(int, double)> EuroWeights(RuleNode table, CurveDefinition curve, int smoothing)
    {
        var supplied = table
            .NumericKeys()
            .Zip(table.Numbers(), (maturity, weight) => (Maturity: (int)maturity, Weight: weight))
            .Where(entry => entry.Weight > 0 && curve.Points.Any(point => point.Maturity == entry.Maturity))
            .ToList();
        var total = supplied.Sum(entry => entry.Weight);
        return supplied.Count > 0 && supplied[0].Maturity == smoothing
            ? [.. supplied.Select(entry => (entry.Maturity, entry.Weight / total))]
            : [(smoothing, 1)];
    }
}
