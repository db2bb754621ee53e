using Projection.Actuarial.Positions;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Modeling.Models;

internal enum AmountUnit
{
    One,
    Thousand,
    Million,
}

/// <summary>What holds for a whole model.</summary>
/// <param name="Id">Names the model's streams in a store.</param>
/// <param name="ValuationDate">The last closing, a 31 December.</param>
internal sealed record Settings(string Id, DateOnly ValuationDate)
{
    public const int LongestHorizon = 50;

    public string Name { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>The number of plan years.</summary>
    public int Horizon { get; init; } = 5;

    public string Currency { get; init; } = "EUR";

    public AmountUnit Unit { get; init; } = AmountUnit.One;

    /// <summary>
    /// The name of the group that the entities form. Without it they form one only if an entity owns another.
    /// </summary>
    public string Group { get; init; } = "";

    public Source Source { get; init; }

    /// <summary>The calendar year of year 0.</summary>
    public int OpeningYear => ValuationDate.Year;

    public PlanCalendar Calendar => new(OpeningYear);

    /// <summary>The calendar year in which the plan ends.</summary>
    public int LastYear => Calendar.YearOfPlan(Horizon);

    /// <summary>The currency and unit as outputs name them, such as "EUR thousand".</summary>
    public string AmountLabel => AmountsIn(Currency);

    public string AmountsIn(string currency) =>
        Unit switch
        {
            AmountUnit.Thousand => T($"{currency} thousand"),
            AmountUnit.Million => T($"{currency} million"),
            _ => currency,
        };

    public double UnitSize =>
        Unit switch
        {
            AmountUnit.Thousand => 1e3,
            AmountUnit.Million => 1e6,
            _ => 1,
        };
}
