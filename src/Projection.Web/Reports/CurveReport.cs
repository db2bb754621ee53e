using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <summary>The page of a risk-free curve and its shocks.</summary>
internal static class CurveReport
{
    private static readonly int[] KeyMaturities = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 60, 90, 120, 150];

    public static Document Build(
        CurveDefinition definition,
        ValuationCurves curves,
        IReadOnlyList<Fact> facts,
        IEnumerable<string> warnings
    )
    {
        var spot = curves.Discounting;
        var years = Enumerable.Range(1, spot.Years).ToArray();
        Points Line(string name, Func<int, double> rate) =>
            new(name, [.. years.Select(year => (double)year)], [.. years.Select(rate)]) { Joined = true };
        ScatterChart Chart(string title, List<Points> series) =>
            new(title, series) { XTitle = T("Maturity in years"), Format = NumberFormat.Percent(2) };

        List<Points> construction =
        [
            Line(T("Spot"), spot.Spot),
            Line(T("One-year forward"), year => spot.Forward(year - 1)),
        ];
        if (definition.VolatilityAdjustment != 0)
        {
            construction.Add(Line(T("Spot without volatility adjustment"), curves.Basic.Spot));
        }

        if (definition.Instrument != CurveInstrument.Spot)
        {
            construction.Add(
                new(
                    definition.Instrument == CurveInstrument.Swap ? T("Swap rates given") : T("Zero rates given"),
                    [.. definition.Points.Select(point => point.Maturity)],
                    [.. definition.Points.Select(point => point.Rate)]
                )
            );
        }

        Table Rates(string title, IEnumerable<int> maturities) =>
            new(
                title,
                [
                    T("Maturity"),
                    T("Spot"),
                    T("Up"),
                    T("Down"),
                    T("One-year forward"),
                    new(T("Discount factor"), NumberFormat.Fixed(6)),
                ],
                [
                    .. maturities.Select(year =>
                        Row.Of(
                            $"{year}",
                            [
                                spot.Spot(year),
                                curves.Up.Spot(year),
                                curves.Down.Spot(year),
                                spot.Forward(year - 1),
                                spot.Discount(year),
                            ]
                        )
                    ),
                ]
            )
            {
                Format = NumberFormat.Percent(3),
                Footnote = T(
                    "Rates are annually compounded. A forward rate is that of the year ending at the maturity."
                ),
            };

        return new(
            T($"Risk-free curve, {definition.Currency.ToUpperInvariant()}"),
            [
                new(
                    T("Curve"),
                    [
                        .. warnings.Select(warning => new Note(warning, Tone.Warning)),
                        Chart(T("Spot and forward rates"), construction) with
                        {
                            Thresholds = definition.UltimateForwardRate is { } ufr
                                ? [new(T("Ultimate forward rate"), ufr)]
                                : [],
                        },
                    ]
                ),
                new(
                    T("Shocks"),
                    [
                        Chart(
                            T("Spot rates in the standard formula's two scenarios"),
                            [
                                Line(T("Spot"), spot.Spot),
                                Line(T("Up"), curves.Up.Spot),
                                Line(T("Down"), curves.Down.Spot),
                            ]
                        ),
                    ]
                ),
                new(
                    T("Rates"),
                    [
                        Rates(T("Key maturities"), KeyMaturities.Where(year => year <= spot.Years)),
                        new Folded(T("Every maturity"), [Rates(T("Rates by year"), years)]),
                    ]
                ),
            ]
        )
        {
            Facts = facts,
        };
    }
}
