using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>The model's opening curves by currency, each fitted once for a given length.</summary>
internal sealed class StatedCurves
{
    /// <summary>
    /// A curve that can reach this far is opened so far, for the ten-year rate and the terms of new bonds.
    /// </summary>
    private const int UsualYears = 15;

    private readonly Settings settings;
    private readonly FaultList faults;
    private readonly Dictionary<string, (CurveDefinition Definition, List<TableRow> Points)> stated = [];
    private readonly Dictionary<(string Currency, int Years), MarketCurve?> opened = [];

    public StatedCurves(
        Settings settings,
        IReadOnlyList<TableRow> points,
        IReadOnlyList<TableRow> methods,
        FaultList faults
    )
    {
        this.settings = settings;
        this.faults = faults;
        foreach (var curve in points.GroupBy(CurrencyOf))
        {
            var rows = methods.Where(row => CurrencyOf(row) == curve.Key).ToList();
            stated[curve.Key] = (Define(curve.Key, curve, rows.FirstOrDefault()), [.. curve]);
            foreach (var again in rows.Skip(1))
            {
                faults.Error(again.Source.Where, $"The {curve.Key} curve has two rows of settings", "Keep one");
            }
        }

        foreach (var row in methods.Where(row => !Has(CurrencyOf(row))))
        {
            faults.Error(
                row.Source.Where,
                $"There are settings for a {CurrencyOf(row)} curve, but no rate",
                "Add its rates to the curve table, or remove the row"
            );
        }
    }

    public IEnumerable<string> Currencies => stated.Keys;

    public bool Has(string currency) => stated.ContainsKey(currency);

    /// <summary>
    /// A stated curve that still covers <paramref name="years"/> at the last year end. Null after a fault.
    /// </summary>
    public MarketCurve? Open(string currency, int years)
    {
        if (!opened.TryGetValue((currency, years), out var curve))
        {
            opened[(currency, years)] = curve = Fit(stated[currency].Definition, stated[currency].Points, years);
        }

        return curve;
    }

    public MarketCurve Flat(string currency, double rate, int years) =>
        MarketCurve.Open(CurveDefinition.Flat(currency, rate), settings.Horizon, Math.Max(years, UsualYears));

    private MarketCurve? Fit(CurveDefinition definition, List<TableRow> points, int years)
    {
        var problems = definition.Validate(settings.Horizon, years);
        foreach (var problem in problems)
        {
            faults.Error(
                problem.Point is { } point ? points[point].Where("rate") : points[^1].Source.Where,
                problem.Cause,
                problem.Mend
            );
        }

        try
        {
            return problems.Count > 0
                ? null
                : MarketCurve.Open(definition, settings.Horizon, Math.Max(years, UsualYears));
        }
        catch (ArgumentException refusal)
        {
            faults.Error(
                points[0].Source.Where,
                $"The {definition.Currency} curve cannot be fitted: {refusal.Message.TrimEnd('.')}",
                "Check its rates and settings"
            );
            return null;
        }
    }

    private string CurrencyOf(TableRow row) => (row.Text("currency") ?? settings.Currency).ToUpperInvariant();

    private CurveDefinition Define(string currency, IEnumerable<TableRow> points, TableRow? method) =>
        new()
        {
            Currency = currency,
            Points =
            [
                .. points.Select(point => new CurvePoint(
                    point.Number("maturity")!.Value,
                    point.Number("rate")!.Value,
                    point.Number("llfr_weight")
                )
                {
                    AdjustedRate = point.Number("rate_with_va"),
                }),
            ],
            Instrument = Names.Parse<CurveInstrument>(method?.Text("instrument") ?? "spot")!.Value,
            UltimateForwardRate = method?.Number("ufr"),
            LastLiquidPoint = (int?)method?.Number("last_liquid_point"),
            ConvergencePoint = method?.Number("convergence_point"),
            CreditRiskAdjustment = method?.Number("cra") ?? 0,
            CouponsPerYear = (int)(method?.Number("coupons") ?? 1),
            VolatilityAdjustment = method?.Number("va") ?? 0,
            VolatilityAdjustment2027 = method?.Number("va_2027"),
            FirstSmoothingPoint = (int?)method?.Number("first_smoothing_point"),
            LastLiquidForwardRate = method?.Number("llfr"),
            PhaseInOpeningYear = method?.IsYes("phase_in") == true ? settings.OpeningYear : null,
        };
}
