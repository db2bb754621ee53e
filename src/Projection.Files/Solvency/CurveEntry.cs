using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Solvency;

/// <summary>The risk-free curve of one currency in a single calculation, with the place of each rate.</summary>
internal sealed class CurveEntry
{
    private readonly Fields keys;
    private readonly List<Fields> points;
    private readonly CurveDefinition definition;
    private readonly bool isSound;

    public CurveEntry(Entry entry, string reportingCurrency, ReadOptions options)
    {
        var before = entry.Faults.Errors.Count;
        keys = Fields.Read(
            entry,
            "currency",
            "rates",
            "instrument",
            "ufr",
            "last_liquid_point",
            "convergence_point",
            "cra",
            "coupons",
            "va"
        );
        keys.Require("rates");
        points =
        [
            .. Fields
                .Rows((entry as Mapping)?["rates"], options, "maturity", "rate", "llfr_weight")
                .Where(row => row.Require("maturity", "rate")),
        ];
        definition = new()
        {
            Currency = MarketReader.Currency(keys) ?? reportingCurrency,
            Instrument = keys.Choice<CurveInstrument>("instrument") ?? CurveInstrument.Spot,
            Points =
            [
                .. points.Select(row => new CurvePoint(
                    row.Number("maturity") ?? 0,
                    row.Number("rate") ?? 0,
                    row.Number("llfr_weight")
                )),
            ],
            UltimateForwardRate = keys.Number("ufr"),
            LastLiquidPoint = keys.Whole("last_liquid_point"),
            ConvergencePoint = keys.Number("convergence_point"),
            CreditRiskAdjustment = keys.Number("cra") ?? 0,
            CouponsPerYear = keys.Whole("coupons") ?? 1,
            VolatilityAdjustment = keys.Number("va") ?? 0,
        };
        isSound = entry.Faults.Errors.Count == before;
    }

    public string Currency => definition.Currency;

    public Location Where => keys.Where;

    /// <summary>The market curve and its shocks for so many years; null, with faults, if they cannot be had.</summary>
    public (YieldCurve Market, ValuationCurves Shocked)? Open(int years, RuleSet rules)
    {
        List<CurveProblem> problems = isSound ? [.. definition.Validate(0, years)] : [];
        problems.ForEach(problem =>
            keys.Faults.Error(
                problem.Point is { } i ? points[i].Where : Where,
                Sentence.Lower(problem.Cause),
                problem.Mend
            )
        );
        if (!isSound || problems.Count > 0)
        {
            return null;
        }

        try
        {
            var curve = MarketCurve.Open(definition, 0, years);
            return (curve.Curve, curve.Under(rules));
        }
        catch (ArgumentException e)
        {
            keys.Faults.Error(Where, $"the curve cannot be fitted ({e.Message})", "Check its rates and its parameters");
            return null;
        }
    }
}
