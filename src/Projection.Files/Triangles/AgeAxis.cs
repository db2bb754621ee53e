using MathNet.Numerics;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>
/// An amount at its place: the period of its origin, and its age in months from the start of that period.
/// </summary>
internal readonly record struct AgedAmount(Observation Seen, int Period, int Months);

/// <summary>
/// Turns development labels into ages in months: periods counted from 0 or 1, months, fractions of years, or valuation
/// dates.
/// </summary>
/// <param name="Amounts">Those that are valued by the valuation date.</param>
/// <param name="Step">The months between two ages.</param>
/// <param name="NameOf">The user's name for an age in months; null where the labels are dates.</param>
internal sealed record AgeAxis(List<AgedAmount> Amounts, int Step, Func<int, string>? NameOf)
{
    public static AgeAxis? Read(TriangleSource source, List<Observation> observations, OriginAxis origins)
    {
        var cells = observations.Select(seen => seen.Age).DistinctBy(cell => cell.Text).ToList();
        var numbers = cells.ToDictionary(
            cell => cell.Text,
            cell =>
                PeriodLabel.Age(cell.Span) is { } age
                && age <= TriangleSource.MostPeriods
                && PeriodLabel.Read(cell.Text, 1) is null
                    ? (double?)age
                    : null
        );
        var areDates = 2 * numbers.Values.Count(number => number is not null) < cells.Count;
        var dates = areDates
            ? cells.ToDictionary(cell => cell.Text, cell => PeriodLabel.Read(cell, source.Layout.YearStart))
            : [];
        foreach (var cell in cells.Where(cell => areDates ? dates[cell.Text] is null : numbers[cell.Text] is null))
        {
            source.Error(
                cell,
                $"{UserText.Quote(cell.Span)} is not an age like the others",
                "Enter all as periods from 0 or 1, as months, or as valuation dates"
            );
        }

        if ((areDates || source.Layout.Valuation is not null) && !origins.IsDated)
        {
            source.Error(
                observations[0].Origin,
                "a valuation date needs origins that are years or dates",
                PeriodLabel.Examples
            );
        }

        AgeAxis? axis;
        if (source.HasErrors)
        {
            axis = null;
        }
        else
        {
            axis = areDates
                ? OfDates(source, observations, origins, seen => dates[seen.Age.Text]!.Value)
                : OfNumbers(source, observations, origins, seen => numbers[seen.Age.Text]!.Value);
        }

        if (axis is null)
        {
            return null;
        }

        var kept = axis.Amounts.FindAll(amount =>
            !(origins.Start + (amount.Period * origins.Months) + amount.Months - 1 > source.Layout.Valuation)
        );
        if (kept.Count == 0)
        {
            source.Error(null, "no amount is as old as the valuation date", "Check that date");
            return null;
        }

        return axis with
        {
            Amounts = kept,
            Step = axis.Step > 0 ? axis.Step : Spacing(kept.Select(amount => amount.Months), origins.Months),
        };
    }

    private static AgeAxis? OfDates(
        TriangleSource source,
        List<Observation> observations,
        OriginAxis origins,
        Func<Observation, PeriodLabel> dateOf
    )
    {
        // The first day of a month stands for the end of the month before.
        var amounts = observations.ConvertAll(seen => new AgedAmount(
            seen,
            origins.Periods[seen.Origin.Text],
            dateOf(seen).LastMonth
                + (dateOf(seen).Day == 1 ? 0 : 1)
                - origins.Start
                - (origins.Periods[seen.Origin.Text] * origins.Months)
        ));

        // Or else each period is named by its first day or month, like the origins.
        var step = Spacing(amounts.Select(amount => amount.Months), origins.Months);
        int shift;
        if (amounts.Exists(amount => amount.Months == 0 && dateOf(amount.Seen).Day == 1))
        {
            shift = step;
        }
        else
        {
            shift = amounts.Exists(amount => amount.Months == 1 && dateOf(amount.Seen) is { Day: null, Months: null })
                ? step - 1
                : 0;
        }

        amounts = amounts.ConvertAll(amount => amount with { Months = amount.Months + shift });
        foreach (
            var early in amounts.Where(amount =>
                amount.Months <= 0 && source.Amount(amount.Seen.Amount) is not (null or 0)
            )
        )
        {
            source.Error(
                early.Seen.Amount,
                $"this amount is valued at {early.Seen.Age}, before its origin {early.Seen.Origin} starts",
                "Correct one of the two"
            );
        }

        if (amounts.MaxBy(amount => amount.Months) is var oldest && oldest.Months / step > TriangleSource.MostPeriods)
        {
            source.Error(
                oldest.Seen.Age,
                $"{oldest.Seen.Age} is more than {TriangleSource.MostPeriods} periods after its origin",
                "Correct it"
            );
        }

        return source.HasErrors ? null : new(amounts.FindAll(amount => amount.Months > 0), 0, null);
    }

    private static AgeAxis? OfNumbers(
        TriangleSource source,
        List<Observation> observations,
        OriginAxis origins,
        Func<Observation, double> ageOf
    )
    {
        var areYears = observations.Exists(seen => !double.IsInteger(ageOf(seen)));
        var unit = areYears ? 12 : 1;
        if (
            observations.FindIndex(seen =>
                Math.Abs((ageOf(seen) * unit) - Math.Round(ageOf(seen) * unit)) > 0.05
                || ageOf(seen) * unit > TriangleSource.MostPeriods
            )
            is >= 0
                and var odd
        )
        {
            source.Error(
                observations[odd].Age,
                $"an age of {observations[odd].Age} years is not a whole number of months up to {TriangleSource.MostPeriods}",
                "Correct it"
            );
            return null;
        }

        var amounts = observations.ConvertAll(seen => new AgedAmount(
            seen,
            origins.Periods[seen.Origin.Text],
            (int)Math.Round(ageOf(seen) * unit)
        ));
        var least = amounts.Min(amount => amount.Months);
        var spacing = Spacing(amounts.Select(amount => amount.Months), single: 1);
        if (areYears || spacing % 3 == 0)
        {
            var shift = least == 0 ? spacing : 0;
            return new(amounts.ConvertAll(amount => amount with { Months = amount.Months + shift }), 0, months =>
                NumberText.Write(Math.Round((double)(months - shift) / unit, 3))
            );
        }

        // Numbered periods. A valuation inside the last one means that every diagonal ends at that time of its period.
        var step = (int?)source.Layout.DevelopmentPeriod ?? StepFromShape(amounts, origins.Months);
        var first = Math.Min(least, 1);
        var end = amounts.Max(amount =>
            origins.Start + (amount.Period * origins.Months) + ((amount.Months - first + 1) * step) - 1
        );
        var early = end - source.Layout.Valuation is > 0 and { } gap && gap < step ? gap : 0;
        return new(
            amounts.ConvertAll(amount => amount with { Months = ((amount.Months - first + 1) * step) - early }),
            step,
            months => $"{((months + early) / step) + first - 1}"
        );
    }

    /// <summary>
    /// Rows that shorten by four ages from one origin to the next develop by quarters of an origin period.
    /// </summary>
    private static int StepFromShape(List<AgedAmount> amounts, int originMonths)
    {
        var lasts = amounts
            .GroupBy(amount => amount.Period)
            .ToDictionary(row => row.Key, row => row.Max(amount => amount.Months));
        var drops = lasts
            .Where(row => lasts.ContainsKey(row.Key + 1))
            .Select(row => row.Value - lasts[row.Key + 1])
            .Where(drop => drop > 0)
            .ToList();
        var (usual, count) = drops
            .CountBy(drop => drop)
            .OrderByDescending(drop => drop.Value)
            .ThenBy(drop => drop.Key)
            .FirstOrDefault();
        return count > 1 && 2 * count > drops.Count && originMonths % usual == 0 ? originMonths / usual : originMonths;
    }

    /// <summary>
    /// The longest period that divides a year and all the gaps between the ages; <paramref name="single"/> if there is
    /// one age.
    /// </summary>
    private static int Spacing(IEnumerable<int> ages, int single)
    {
        var distinct = ages.Distinct().ToList();
        return distinct.Count == 1
            ? single
            : (int)Euclid.GreatestCommonDivisor([12, .. distinct.Select(age => (long)age - distinct[0])]);
    }
}
