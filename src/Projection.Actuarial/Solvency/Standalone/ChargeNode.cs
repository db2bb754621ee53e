using Projection.Actuarial.Solvency.Capital;
using static Projection.Actuarial.Solvency.Capital.Charge;

namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>
/// How a single calculation names and shows a module or sub-module. Its key is unique within its module.
/// </summary>
internal sealed record ChargeNode(Charge Charge, string Key, string Label, params ChargeNode[] Parts)
{
    public static IReadOnlyList<ChargeNode> Modules { get; } =
    [
        new(
            Charge.Market,
            "market",
            "Market",
            new(
                Interest,
                "interest",
                "Interest rates",
                new(InterestUp, "interest_up", "Rates up"),
                new(InterestDown, "interest_down", "Rates down")
            ),
            new(Equity, "equity", "Equity"),
            new(Property, "property", "Property"),
            new(Spread, "spread", "Spread"),
            new(Concentration, "concentration", "Concentration"),
            new(Currency, "currency", "Currency")
        ),
        new(Default, "default", "Default", new(DefaultType1, "type1", "Type 1"), new(DefaultType2, "type2", "Type 2")),
        new(
            Life,
            "life",
            "Life",
            new(LifeMortality, "mortality", "Mortality"),
            new(LifeLongevity, "longevity", "Longevity"),
            new(LifeDisability, "disability", "Disability"),
            new(LifeExpense, "expense", "Expense"),
            new(LifeRevision, "revision", "Revision"),
            new(LifeLapse, "lapse", "Lapse", LapseScenarios(LifeLapseUp, LifeLapseDown, LifeMassLapse)),
            new(LifeCatastrophe, "catastrophe", "Catastrophe")
        ),
        new(
            Health,
            "health",
            "Health",
            new(
                HealthNslt,
                "nslt",
                "Not similar to life",
                new(HealthPremiumReserve, "premium_reserve", "Premium and reserve"),
                new(HealthNsltLapse, "nslt_lapse", "Lapse")
            ),
            new(
                HealthSlt,
                "slt",
                "Similar to life",
                new(HealthMortality, "mortality", "Mortality"),
                new(HealthLongevity, "longevity", "Longevity"),
                new(
                    HealthDisability,
                    "disability",
                    "Disability",
                    new(MedicalUp, "medical_up", "Medical costs up"),
                    new(MedicalDown, "medical_down", "Medical costs down"),
                    new(IncomeProtection, "income_protection", "Income protection")
                ),
                new(HealthExpense, "expense", "Expense"),
                new(HealthRevision, "revision", "Revision"),
                new(
                    HealthSltLapse,
                    "slt_lapse",
                    "Lapse",
                    LapseScenarios(HealthLapseUp, HealthLapseDown, HealthMassLapse)
                )
            ),
            new(
                HealthCatastrophe,
                "catastrophe",
                "Catastrophe",
                new(MassAccident, "mass_accident", "Mass accident"),
                new(AccidentConcentration, "accident_concentration", "Accident concentration"),
                new(Pandemic, "pandemic", "Pandemic")
            )
        ),
        new(
            NonLife,
            "non_life",
            "Non-life",
            new(NonLifePremiumReserve, "premium_reserve", "Premium and reserve"),
            new(
                NonLifeCatastrophe,
                "catastrophe",
                "Catastrophe",
                new(
                    Natural,
                    "natural",
                    "Natural perils",
                    new(Windstorm, "windstorm", "Windstorm"),
                    new(Earthquake, "earthquake", "Earthquake"),
                    new(Flood, "flood", "Flood"),
                    new(Hail, "hail", "Hail"),
                    new(Subsidence, "subsidence", "Subsidence")
                ),
                new(NpProperty, "np_property", "Non-proportional property"),
                new(
                    ManMade,
                    "man_made",
                    "Man-made",
                    new(Motor, "motor", "Motor liability"),
                    new(
                        Marine,
                        "marine",
                        "Marine",
                        new(Vessel, "vessel", "Vessel"),
                        new(Platform, "platform", "Platform")
                    ),
                    new(Aviation, "aviation", "Aviation"),
                    new(Fire, "fire", "Fire"),
                    new(Liability, "liability", "Liability"),
                    new(
                        Credit,
                        "credit",
                        "Credit",
                        new(CreditDefault, "credit_default", "Default"),
                        new(CreditRecession, "credit_recession", "Recession")
                    )
                ),
                new(OtherCatastrophe, "other", "Other")
            ),
            new(NonLifeLapse, "lapse", "Lapse")
        ),
    ];

    /// <summary>The name of every charge in the results of a single calculation.</summary>
    public static IReadOnlyDictionary<Charge, string> Names { get; } =
        new Dictionary<Charge, string>(
            from module in Modules
            from node in module.Descendants.Prepend(module)
            select KeyValuePair.Create(node.Charge, module.Measure(node))
        )
        {
            [Intangible] = "scr_intangible",
            [Operational] = "scr_operational",
            [LacTechnicalProvisions] = "lac_technical_provisions",
            [LacDeferredTaxes] = "lac_deferred_taxes",
        };

    public IEnumerable<ChargeNode> Descendants => Parts.SelectMany(part => part.Descendants.Prepend(part));

    /// <summary>Of a module: the name of itself or of one of its parts, such as <c>scr_market_equity</c>.</summary>
    private string Measure(ChargeNode part) => part == this ? $"scr_{Key}" : $"scr_{Key}_{part.Key}";

    private static ChargeNode[] LapseScenarios(Charge up, Charge down, Charge mass) =>
        [
            new(up, "lapse_up", "More lapses"),
            new(down, "lapse_down", "Fewer lapses"),
            new(mass, "mass_lapse", "Mass lapse"),
        ];
}
