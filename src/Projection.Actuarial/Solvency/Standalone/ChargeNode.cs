namespace Projection.Actuarial.Solvency.Standalone;

/// <summary>A module or sub-module of the BSCR. Its key is unique within its module.</summary>
internal sealed record ChargeNode(string Key, string Label, params ChargeNode[] Parts)
{
    public static IReadOnlyList<ChargeNode> Modules { get; } =
    [
        new(
            "market",
            "Market",
            new("interest", "Interest rates", new("interest_up", "Rates up"), new("interest_down", "Rates down")),
            new("equity", "Equity"),
            new("property", "Property"),
            new("spread", "Spread"),
            new("concentration", "Concentration"),
            new("currency", "Currency")
        ),
        new("default", "Default", new("type1", "Type 1"), new("type2", "Type 2")),
        new(
            "life",
            "Life",
            new("mortality", "Mortality"),
            new("longevity", "Longevity"),
            new("disability", "Disability"),
            new("expense", "Expense"),
            new("revision", "Revision"),
            Lapse("lapse"),
            new("catastrophe", "Catastrophe")
        ),
        new(
            "health",
            "Health",
            new(
                "nslt",
                "Not similar to life",
                new("premium_reserve", "Premium and reserve"),
                new("nslt_lapse", "Lapse")
            ),
            new(
                "slt",
                "Similar to life",
                new("mortality", "Mortality"),
                new("longevity", "Longevity"),
                new(
                    "disability",
                    "Disability",
                    new("medical_up", "Medical costs up"),
                    new("medical_down", "Medical costs down"),
                    new("income_protection", "Income protection")
                ),
                new("expense", "Expense"),
                new("revision", "Revision"),
                Lapse("slt_lapse")
            ),
            new(
                "catastrophe",
                "Catastrophe",
                new("mass_accident", "Mass accident"),
                new("accident_concentration", "Accident concentration"),
                new("pandemic", "Pandemic")
            )
        ),
        new(
            "non_life",
            "Non-life",
            new("premium_reserve", "Premium and reserve"),
            new(
                "catastrophe",
                "Catastrophe",
                new(
                    "natural",
                    "Natural perils",
                    new("windstorm", "Windstorm"),
                    new("earthquake", "Earthquake"),
                    new("flood", "Flood"),
                    new("hail", "Hail"),
                    new("subsidence", "Subsidence")
                ),
                new("np_property", "Non-proportional property"),
                new(
                    "man_made",
                    "Man-made",
                    new("motor", "Motor liability"),
                    new("marine", "Marine", new("vessel", "Vessel"), new("platform", "Platform")),
                    new("aviation", "Aviation"),
                    new("fire", "Fire"),
                    new("liability", "Liability"),
                    new("credit", "Credit", new("credit_default", "Default"), new("credit_recession", "Recession"))
                ),
                new("other", "Other")
            ),
            new("lapse", "Lapse")
        ),
    ];

    public IEnumerable<ChargeNode> Descendants => Parts.SelectMany(part => part.Descendants.Prepend(part));

    /// <summary>Of a module: the name in the results of itself or of one of its parts, such as <c>scr_market_equity</c>.</summary>
    public string Measure(ChargeNode part) => part == this ? $"scr_{Key}" : $"scr_{Key}_{part.Key}";

    private static ChargeNode Lapse(string key) =>
        new(
            key,
            "Lapse",
            new("lapse_up", "More lapses"),
            new("lapse_down", "Fewer lapses"),
            new("mass_lapse", "Mass lapse")
        );
}
