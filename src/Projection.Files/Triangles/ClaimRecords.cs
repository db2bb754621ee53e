using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>
/// Sums payments into a triangle. Development periods are counted back from the valuation date, so that every diagonal
/// is a whole period even at mid-year. A period without a record is a zero.
/// </summary>
internal static class ClaimRecords
{
    /// <summary>
    /// The month of the latest payment, which values all the triangles of a table unless the user states another.
    /// </summary>
    public static int? LastMonth(IEnumerable<Observation> records, TriangleLayout layout, SourceSheet sheet)
    {
        var last = records
            .DistinctBy(record => record.Age.Text)
            .Max(record => PeriodLabel.Read(record.Age, layout.YearStart)?.LastMonth);
        if (
            last is { } month
            && (month - layout.YearStart + 2) % (int)(layout.DevelopmentPeriod ?? layout.OriginPeriod ?? Period.Year)
                != 0
        )
        {
            sheet.Faults.Warn(
                sheet.Where,
                $"the records are valued at the end of {TriangleCalendar.MonthName(month)}, the month of the latest payment",
                $"State the date with {sheet.Options.Spell("valuation", "DATE")}"
            );
        }

        return last;
    }

    public static (Triangle, Func<Cell, string?>)? Read(TriangleSource source)
    {
        var layout = source.Layout;
        var originMonths = (int)(layout.OriginPeriod ?? Period.Year);
        var step = (int?)layout.DevelopmentPeriod ?? originMonths;
        if (step > originMonths)
        {
            source.Error(
                null,
                "records cannot develop by longer periods than their origins",
                $"Shorten them with {source.Spell("development-period", "PERIOD")}"
            );
            return null;
        }

        var payments = new List<(int Origin, int Month, double Amount)>();
        foreach (var record in source.Observations)
        {
            if (
                (When(record.Origin, originMonths), When(record.Age, step), source.Amount(record.Amount))
                is not
                ({ } claim, { } paid, { } amount)
            )
            {
                continue;
            }

            if (paid.LastMonth < claim.Month || (paid.Month == claim.Month && paid.Day < claim.Day))
            {
                source.Error(
                    record.Age,
                    $"the payment of {record.Age} comes before its claim of {record.Origin}",
                    "Correct one of the dates"
                );
            }
            else if (paid.LastMonth <= layout.Valuation)
            {
                payments.Add(
                    (StartOf(claim), paid.LastMonth, amount * source.Rate(record.Row, paid.LastMonth, paid.Months ?? 1))
                );
            }
        }

        if (source.HasErrors || layout.Valuation is not { } valuation || payments.Count == 0)
        {
            if (!source.HasErrors)
            {
                source.Error(null, "no payment was made by the valuation date", "Check that date");
            }

            return null;
        }

        var start = payments.Min(payment => payment.Origin);
        if ((valuation - start) / step >= TriangleSource.MostPeriods)
        {
            source.Error(
                null,
                $"the dates run from {TriangleCalendar.MonthName(start)} to {TriangleCalendar.MonthName(valuation)}, over more than {TriangleSource.MostPeriods} periods",
                "Correct the stray date"
            );
            return null;
        }

        var calendar = new TriangleCalendar(start, originMonths, step, ((valuation - start) % step) + 1);
        double[][] rows =
        [
            .. Enumerable
                .Range(0, ((valuation - start) / originMonths) + 1)
                .Select(period => new double[((valuation - calendar.OriginStart(period)) / step) + 1]),
        ];
        foreach (var (origin, month, amount) in payments)
        {
            rows[(origin - start) / originMonths][^(((valuation - month) / step) + 1)] += amount;
        }

        return (new Triangle(calendar, Array.ConvertAll(rows, Triangle.Cumulate)), cell =>
            PeriodLabel.Read(cell, layout.YearStart) is { } claim
                ? calendar.OriginName((StartOf(claim) - start) / originMonths)
                : null
        );

        int StartOf(PeriodLabel claim) => claim.Month - ((claim.Month - layout.YearStart + 1) % originMonths);

        PeriodLabel? When(Cell cell, int longest)
        {
            var label = PeriodLabel.Read(cell, layout.YearStart);
            if (label is null || label.Value.Months > longest)
            {
                source.Error(
                    cell,
                    $"{UserText.Quote(cell.Span)} is not a date, or a period of at most {longest} months",
                    PeriodLabel.Examples
                );
                return null;
            }

            return label;
        }
    }
}
