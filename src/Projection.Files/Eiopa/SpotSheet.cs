using System.Globalization;
using System.Text.RegularExpressions;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Eiopa;

/// <summary>
/// A sheet of spot rates: a column for each country, under rows of parameters whose labels stand left of the first.
/// </summary>
internal sealed partial class SpotSheet
{
    /// <summary>How far from the corner the labels are looked for.</summary>
    private const int Margin = 30;

    private readonly SourceSheet sheet;
    private readonly int identifiers,
        labels,
        firstRate;

    private SpotSheet(SourceSheet sheet, Cell coupons, int firstRate)
    {
        this.sheet = sheet;
        identifiers = coupons.Row - 1;
        labels = coupons.Column;
        this.firstRate = firstRate;
        Countries =
        [
            .. sheet
                .Filled(identifiers)
                .Where(cell => Identifier().IsMatch(cell.Text))
                .Select(cell =>
                    (
                        cell.Text[..cell.Text.IndexOf('_', StringComparison.Ordinal)],
                        sheet[identifiers - 1, cell.Column].Text,
                        cell.Column
                    )
                ),
        ];
    }

    public IReadOnlyList<(string Code, string Name, int Column)> Countries { get; }

    /// <summary>Whether these are the rates with the volatility adjustment: only they fill its row.</summary>
    public bool IsAdjusted => Countries.Any(country => !Parameter("VA", country.Column).IsEmpty);

    /// <summary>The sheet as spot rates, or null if it is laid out otherwise.</summary>
    public static SpotSheet? Read(SourceSheet sheet)
    {
        foreach (
            var coupons in Enumerable
                .Range(2, Margin)
                .SelectMany(sheet.Filled)
                .Where(cell => Names.Same(cell.Text, "Coupon_freq"))
                .Take(1)
        )
        {
            var firstRate = Enumerable
                .Range(coupons.Row, Margin)
                .FirstOrDefault(row => sheet[row, coupons.Column].Text == "1");
            return firstRate > 0 && new SpotSheet(sheet, coupons, firstRate) is { Countries.Count: > 0 } found
                ? found
                : null;
        }

        return null;
    }

    /// <summary>The reference date, from a column's identifier. The titles of a workbook can be out of date.</summary>
    public DateOnly Date(int column) =>
        DateOnly.TryParseExact(
            Identifier().Match(sheet[identifiers, column].Text).Groups[1].Value,
            "d_M_yyyy",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        )
            ? date
            : throw new InputException(
                sheet.Locate(identifiers, column),
                "the identifier holds no valid date",
                "Use the workbook as EIOPA published it"
            );

    public Cell Parameter(string label, int column) =>
        Enumerable
            .Range(identifiers, firstRate - identifiers)
            .Where(row => Names.Same(sheet[row, labels].Text, label))
            .Select(row => (Cell?)sheet[row, column])
            .FirstOrDefault()
        ?? throw new InputException(
            sheet.Where,
            $"there is no row '{label}' above the rates",
            "Use the workbook as EIOPA published it"
        );

    public PublishedRates Rates(int column)
    {
        var spots = new List<double>();
        for (var row = firstRate; sheet[row, labels].IsNumber; row++)
        {
            if (sheet[row, labels].Number() != spots.Count + 1)
            {
                throw new InputException(
                    sheet.Locate(row, labels),
                    $"maturity {spots.Count + 1} is missing",
                    "Use the workbook as EIOPA published it"
                );
            }

            spots.Add(sheet[row, column].Number() ?? 0);
        }

        return new(spots, Math.Round(Parameter("alpha", column).Number() ?? 0, 6));
    }

    [GeneratedRegex(@"^[A-Za-z]{2,3}_(\d{1,2}_\d{1,2}_\d{4})")]
    private static partial Regex Identifier();
}
