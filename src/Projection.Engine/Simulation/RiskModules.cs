using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>A part of the SCR, with its charge at the valuation date.</summary>
internal readonly record struct RiskModule(string Name, double Charge);

/// <summary>Tells which parts of the SCR some assumptions stand for.</summary>
internal static class RiskModules
{
    private static readonly Input[] OfNewClaims =
    [
        Input.LossRatio,
        Input.LargeLossRatio,
        Input.WeatherLossRatio,
        Input.AttritionalClaims,
        Input.LargeClaims,
        Input.WeatherClaims,
        Input.LargeCount,
        Input.NamedLoss,
        Input.PurePremiumShock,
        Input.FrequencyTrend,
        Input.CostTrend,
        Input.ClaimsAdjustment,
    ];

    private static readonly Input[] OfBigLosses =
    [
        Input.WeatherLossRatio,
        Input.WeatherClaims,
        Input.LargeLossRatio,
        Input.LargeClaims,
        Input.NamedLoss,
    ];

    private static readonly (string Name, Figure[] Charges, Input[] Movers)[] All =
    [
        ("interest", [Figure.ScrInterest], [Input.RateShift, Input.RateShock]),
        ("equity", [Figure.ScrEquity], [Input.EquityShock, Input.EquityGrowth]),
        ("property", [Figure.ScrProperty], [Input.PropertyShock, Input.PropertyGrowth]),
        ("spread", [Figure.ScrSpread], [Input.SpreadShift, Input.Downgrade, Input.DowngradeFactor]),
        ("concentration", [Figure.ScrConcentration], []),
        ("currency", [Figure.ScrCurrency], [Input.CurrencyShock, Input.ExchangeRate]),
        ("default", [Figure.ScrDefault], [Input.ReinsurerRating, Input.ReinsurerSolvencyRatio]),
        ("premium", [Figure.ScrNonLifePremiumReserve, Figure.ScrHealthPremiumReserve], OfNewClaims),
        (
            "reserve",
            [Figure.ScrNonLifePremiumReserve, Figure.ScrHealthPremiumReserve],
            [Input.RunOffGain, Input.Inflation]
        ),
        (
            "lapse",
            [Figure.ScrNonLifeLapse, Figure.ScrHealthLapse],
            [Input.Lapse, Input.SalesFactor, Input.RiskYears, Input.WrittenPremium]
        ),
        (
            Catastrophe,
            [Figure.ScrNonLifeCatastrophe, Figure.ScrHealthCatastrophe],
            [Input.NamedEvent, Input.EventCount, .. OfBigLosses]
        ),
        (
            "life",
            [Figure.ScrLife, Figure.ScrHealthSlt],
            [
                Input.AnnuitantGrowth,
                Input.AnnuityGrowth,
                Input.MortalityFactor,
                Input.IncidenceFactor,
                Input.LapseFactor,
            ]
        ),
        (
            "operational",
            [Figure.ScrOperational],
            [Input.ExceptionalResult, Input.OtherNonTechnicalCharges, Input.OtherTechnicalCharges]
        ),
    ];

    private const string Catastrophe = "catastrophe";

    /// <summary>The parts with a charge that none of these assumptions stands for, the largest first.</summary>
    public static RiskModule[] NotMovedBy(IEnumerable<Input> moved, Figures top)
    {
        var inputs = moved.ToHashSet();
        return Charged(top, module => !inputs.Overlaps(module.Movers));
    }

    /// <summary>
    /// The same for risks. A catastrophe is a drawn event or a jump, and not the usual swing of a loss ratio.
    /// </summary>
    public static RiskModule[] Undrawn(IReadOnlyList<Risk> risks, Figures top)
    {
        var drawsCatastrophes = risks.Any(risk =>
            risk.Assumption.Input == Input.NamedEvent
            || (risk.Law == RiskLaw.Jump && OfBigLosses.Contains(risk.Assumption.Input))
        );
        var inputs = risks.Select(risk => risk.Assumption.Input).ToHashSet();
        return Charged(top, module =>
            module.Name == Catastrophe ? !drawsCatastrophes : !inputs.Overlaps(module.Movers)
        );
    }

    /// <summary>Such as "catastrophe and default risk".</summary>
    public static string InWords(RiskModule[] modules)
    {
        var names = Array.ConvertAll(modules, module => module.Name);
        return names.Length == 1 ? $"{names[0]} risk" : $"{string.Join(", ", names[..^1])} or {names[^1]} risk";
    }

    private static RiskModule[] Charged(
        Figures top,
        Predicate<(string Name, Figure[] Charges, Input[] Movers)> isLeftOut
    ) =>
        [
            .. Array
                .FindAll(All, isLeftOut)
                .Select(module => new RiskModule(
                    module.Name,
                    module.Charges.Select(charge => top[charge, 0]).Where(double.IsFinite).Sum()
                ))
                .Where(module => module.Charge > 0)
                .OrderByDescending(module => module.Charge),
        ];
}
