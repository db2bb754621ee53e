namespace Projection.Actuarial.Positions;

/// <summary>Converts between the calendar years that users state and the places that calculations count in.</summary>
/// <param name="OpeningYear">The calendar year that ends at the valuation date.</param>
internal readonly record struct PlanCalendar(int OpeningYear)
{
    public int FirstPlanYear => OpeningYear + 1;

    /// <summary>The calendar year that ends at a year end.</summary>
    public int YearOf(YearEnd yearEnd) => OpeningYear + yearEnd.YearsOn;

    public int YearOf(ClosedAccidentYear accidentYear) => OpeningYear - accidentYear.Age;

    /// <summary>The calendar year of a plan year, counted from 1. Plan year 0 is the last closed year.</summary>
    public int YearOfPlan(int planYear) => OpeningYear + planYear;

    /// <summary>The end of a calendar year. Its number is also that of the plan year.</summary>
    public YearEnd EndOf(int calendarYear) => new(calendarYear - OpeningYear);

    public ClosedAccidentYear AccidentYear(int calendarYear) => new(OpeningYear - calendarYear);
}
