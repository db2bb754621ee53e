using MathNet.Numerics;
using Projection.Files.Tables;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>The origins of a triangle, placed in time.</summary>
/// <param name="Start">The month in which the first starts.</param>
/// <param name="Months">The length of each.</param>
/// <param name="Periods">The place of each label, from 0.</param>
/// <param name="IsDated">False for origins that are only numbered or named.</param>
internal sealed record OriginAxis(int Start, int Months, Dictionary<string, int> Periods, bool IsDated)
{
    /// <summary>
    /// Labels are periods, or else numbers, or else names in the order of the table. Most of them decide, and the rest
    /// are faults.
    /// </summary>
    public static OriginAxis? Read(TriangleSource source, List<Observation> observations)
    {
        var layout = source.Layout;
        var cells = observations.Select(seen => seen.Origin).DistinctBy(cell => cell.Text).ToList();
        var split = cells.ConvertAll(cell => PeriodLabel.OfSplitYear(cell.Text, layout.YearStart));
        var labels = split.Contains(null) ? cells.ConvertAll(cell => PeriodLabel.Read(cell, layout.YearStart)) : split;
        var isDated = 2 * labels.Count(label => label is not null) >= cells.Count;
        if (!isDated)
        {
            labels = UndatedLabels(cells, length: (int)(layout.OriginPeriod ?? Period.Year));
        }

        var usual = labels
            .OfType<PeriodLabel>()
            .CountBy(label => label.Months ?? 0)
            .OrderByDescending(kind => kind.Value)
            .FirstOrDefault()
            .Key;
        foreach (
            var (cell, _) in cells
                .Zip(labels)
                .Where(origin => origin.Second is not { } label || (label.Months ?? 0) != usual)
        )
        {
            source.Error(
                cell,
                cell.IsEmpty ? "the origin is empty" : $"{UserText.Quote(cell.Span)} is not an origin like the others",
                "Write all origins in one way"
            );
        }

        if (labels.Contains(null) || source.HasErrors)
        {
            return null;
        }

        var starts = labels.ConvertAll(label => label!.Value.Month);
        var first = starts.Min();
        var spacing = (int)Euclid.GreatestCommonDivisor([12, .. starts.Select(start => (long)start - first)]);
        var months = usual > 0 ? usual : (int?)layout.OriginPeriod ?? spacing;
        if (spacing % months != 0 || (int?)layout.OriginPeriod is { } stated && stated != months)
        {
            source.Error(
                cells[0],
                "the origins are not of the length that is stated",
                $"Leave out {source.Spell("origin-period")}, which regroups claim records only"
            );
            return null;
        }

        if ((starts.Max() - first) / months >= TriangleSource.MostPeriods)
        {
            source.Error(
                cells[starts.IndexOf(first)],
                $"the origins span more than {TriangleSource.MostPeriods} periods",
                "Correct the stray one"
            );
            return null;
        }

        var namedByEnd = AreNamedByTheirEnd(
            labels,
            isLengthKnown: usual != 0,
            endsYear: (first + 1) % months == 0 && layout.YearStart == 1
        );
        var periods = cells
            .Zip(starts)
            .ToDictionary(origin => origin.First.Text, origin => (origin.Second - first) / months);
        return new(namedByEnd ? first - months + 1 : first, months, periods, isDated);
    }

    /// <summary>Origins that are numbers keep them. Other names are numbered in their order.</summary>
    private static List<PeriodLabel?> UndatedLabels(List<Cell> cells, int length)
    {
        var numbers = cells.ConvertAll(cell =>
            PeriodLabel.Age(cell.Span) is { } number && double.IsInteger(number) && number < 10_000
                ? (int?)number
                : null
        );
        var areNumbered = 2 * numbers.Count(number => number is not null) >= cells.Count;
        var places = areNumbered ? numbers : cells.Select((cell, place) => cell.IsEmpty ? (int?)null : place + 1);
        return
        [
            .. places.Select(place =>
                place is { } number ? new PeriodLabel(number * length, length) : (PeriodLabel?)null
            ),
        ];
    }

    /// <summary>An origin may be named by its last day, or by its last month where that is December.</summary>
    private static bool AreNamedByTheirEnd(List<PeriodLabel?> labels, bool isLengthKnown, bool endsYear) =>
        labels.TrueForAll(label => label!.Value.Day >= 28)
        || (!isLengthKnown && labels[0]!.Value.Day is null && endsYear);
}
