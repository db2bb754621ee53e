using Projection.Actuarial.Valuation;
using Projection.Engine.Exhibits;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <summary>
/// S.19.01 as it is published, with all lines together. Cells from before the valuation date are undefined.
/// </summary>
internal static class ClaimsTemplate
{
    private const int Prior = ClaimsDiagonal.OldestAge;
    private const int FirstPaidColumn = 10;
    private const int FirstProvisionColumn = 200;

    private static IEnumerable<int> OldestFirst => Enumerable.Range(0, Prior + 1).Reverse();

    public static Exhibit[] Build(EntityCase c)
    {
        var diagonals = Array.ConvertAll(c.Result.Workings, workings => workings.Claims);
        var hasClaims = diagonals
            .SelectMany(diagonal => diagonal.Paid.Concat(diagonal.Undiscounted))
            .Any(amount => amount != 0);
        return hasClaims ? [Paid(c, diagonals), BestEstimates(c, diagonals)] : [];
    }

    private static Exhibit Paid(EntityCase c, ClaimsDiagonal[] diagonals)
    {
        var currentYear = new TemplateColumn("C0170", T("In current year"));
        var allYears = new TemplateColumn("C0180", T("Sum of years"));
        double PaidIn(int year, int age) => year >= 1 ? diagonals[year].Paid[age] : double.NaN;
        double PaidSoFar(int year, int age) =>
            age == Prior
                ? double.NaN
                : Enumerable.Range(0, age + 1).Sum(development => PaidIn(year - age + development, development));
        IEnumerable<Line> Row(int age) =>
            [
                .. Development(c, age, FirstPaidColumn, PaidIn),
                Cell(c, age, currentYear, year => PaidIn(year, age)),
                Cell(c, age, allYears, year => PaidSoFar(year, age)),
            ];

        var total = c.LineFor(T("Total"), year => OldestFirst.Sum(age => PaidIn(year, age)), LineKind.Total);
        return new(
            T("Gross claims paid, by accident year"),
            1,
            [.. OldestFirst.SelectMany(Row).Where(IsEverDefined), total.At("R0260", currentYear)]
        )
        {
            Code = "S.19.01",
            Note = T("Payments made before the valuation date are not shown."),
        };
    }

    private static Exhibit BestEstimates(EntityCase c, ClaimsDiagonal[] diagonals)
    {
        var discounted = new TemplateColumn("C0360", T("Year end, discounted"));
        double Undiscounted(int year, int age) => year >= 0 ? diagonals[year].Undiscounted[age] : double.NaN;
        IEnumerable<Line> Row(int age) =>
            [
                .. Development(c, age, FirstProvisionColumn, Undiscounted),
                Cell(c, age, discounted, year => diagonals[year].Discounted[age]),
            ];

        var total = c.LineFor(T("Total"), year => diagonals[year].Discounted.Sum(), LineKind.Total);
        return new(
            T("Gross undiscounted best estimate of claims, by accident year"),
            0,
            [.. OldestFirst.SelectMany(Row).Where(IsEverDefined), total.At("R0260", discounted)]
        )
        {
            Code = "S.19.01",
            Note = T("Without expenses, annuities, construction reserves and differences from the filed provisions."),
        };
    }

    /// <summary>An accident year's cells by development year. The prior years have only their latest.</summary>
    /// <param name="valueAt">By year end and by the age that the accident year then had.</param>
    private static IEnumerable<Line> Development(EntityCase c, int age, int firstColumn, Func<int, int, double> valueAt)
    {
        for (var development = age == Prior ? Prior : 0; development <= age; development++)
        {
            var column = new TemplateColumn(
                $"C{firstColumn + (10 * development):0000}",
                development == Prior ? $"{Prior}+" : $"{development}"
            );
            yield return Cell(c, age, column, year => valueAt(year - age + development, development));
        }
    }

    private static Line Cell(EntityCase c, int age, TemplateColumn column, Func<int, double> value) =>
        age switch
        {
            Prior => c.LineFor(T("Prior years"), value).At("R0100", column),
            0 => c.LineFor("N", value).At("R0250", column),
            _ => c.LineFor($"N-{age}", value).At($"R{250 - (10 * age):0000}", column),
        };

    private static bool IsEverDefined(Line line) => line.Values.AsSpan().ContainsAnyExcept(double.NaN);
}
