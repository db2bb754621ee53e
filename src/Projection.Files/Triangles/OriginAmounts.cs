using Projection.Actuarial.Reserving;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>
/// A column with one amount for each origin, such as its premium: stated once, or repeated on its rows.
/// </summary>
internal sealed class OriginAmounts(
    Column column,
    Triangle triangle,
    Location where,
    Lazy<ILookup<string?, int>> rowsOfOrigin
)
{
    public static OriginAmounts? Read(
        Column? column,
        TriangleSource source,
        Triangle triangle,
        Func<Cell, string?> originOfCell
    ) =>
        column is null
            ? null
            : new(
                column,
                triangle,
                source.Where,
                new(() => source.Observations.ToLookup(seen => originOfCell(seen.Origin), seen => seen.Row))
            );

    /// <exception cref="InputException">An origin has no amount, two different ones, or text.</exception>
    public double[] Read()
    {
        var faults = new List<Fault>();
        double[] amounts =
        [
            .. triangle.Origins.Select(origin =>
            {
                var cells = rowsOfOrigin
                    .Value[origin]
                    .Distinct()
                    .Select(row => column[row])
                    .Where(cell => !cell.IsMissing)
                    .ToList();
                var numbers = cells.ConvertAll(cell => cell.IsNumber ? cell.Number() : null);
                if (cells.Count == 0)
                {
                    faults.Add(
                        new(
                            where,
                            $"origin {origin} has nothing in column {UserText.Quote(column.Name)}",
                            "Enter its amount"
                        )
                    );
                }
                else if (numbers.IndexOf(null) is >= 0 and var text)
                {
                    faults.Add(
                        new(
                            cells[text].Where,
                            $"{UserText.Quote(cells[text].Span)} cannot be read as a number",
                            "Enter one, such as 1234.5"
                        )
                    );
                }
                else if (numbers.FindIndex(number => number != numbers[0]) is >= 0 and var other)
                {
                    faults.Add(
                        new(
                            cells[other].Where,
                            $"origin {origin} has {cells[other]} here and {cells[0]} on line {cells[0].Where.Line}",
                            "Give each origin one amount"
                        )
                    );
                }

                return numbers.FirstOrDefault() ?? 0;
            }),
        ];
        return faults.Count == 0 ? amounts : throw new InputException(faults);
    }
}
