using System.Text.Json.Nodes;
using Projection.Actuarial.Curves;

namespace Projection.Actuarial.Tests.Curves;

/// <summary>Reads the reference cases of curves.</summary>
internal static class CurveCases
{
    public const string SmithWilsonFile = "curves/smith-wilson.json";

    /// <summary>Half of the last published digit, and a little for rounding at exactly half.</summary>
    public const double Published = 5.1e-6;

    public static TheoryData<string> EndingWith(string suffix) =>
        [
            .. Repository.Reference(SmithWilsonFile)["cases"]!
                .AsArray()
                .Select(entry => (string)entry!["id"]!)
                .Where(id => id.EndsWith(suffix, StringComparison.Ordinal)),
        ];

    public static void AssertSpots(JsonNode expected, string key, YieldCurve curve, double tolerance = Published)
    {
        double[] maturities = expected["maturities"].Numbers(),
            rates = expected[key].Numbers();
        Assert.Equal(maturities.Length, rates.Length);
        Assert.All(maturities.Zip(rates), point => Assert.Equal(point.Second, curve.Spot((int)point.First), tolerance));
    }

    /// <summary>EIOPA's example of the 2027 method: euro rates to 50 years.</summary>
    public static CurveDefinition Example(JsonNode inputs, CurveInstrument instrument) =>
        new()
        {
            Instrument = instrument,
            Points =
            [
                .. inputs["maturities"]
                    .Numbers()
                    .Zip(inputs["rates"].Numbers(), (maturity, rate) =>
                        new CurvePoint(maturity, rate, (double?)inputs["llfr_weights"]![$"{maturity}"])
                    ),
            ],
            UltimateForwardRate = (double)inputs["ufr"]!,
            CreditRiskAdjustment = (double)inputs["credit_risk_adjustment"]!,
            VolatilityAdjustment = (double?)inputs["volatility_adjustment"] ?? 0,
            LastLiquidPoint = 20,
        };
}
