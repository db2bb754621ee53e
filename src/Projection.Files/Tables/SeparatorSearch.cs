using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>
/// Finds what separates the cells of a text file from its first lines, less what they hold in quotation marks.
/// </summary>
internal static class SeparatorSearch
{
    /// <summary>
    /// A comma is also a decimal mark and punctuation, so any other separator that most rows have comes first, unless
    /// commas make the better table.
    /// </summary>
    /// <returns>Null for a file of one column.</returns>
    public static char? Find(IEnumerable<string> sample)
    {
        var lines = sample.Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        var withComma = lines.Where(line => line.Contains(',')).ToList();
        var commasAreRegular =
            withComma.Count == lines.Count && lines.Select(line => line.Count(',')).Distinct().Count() == 1;
        var (other, count) = "\t;|"
            .Select(c => (c, lines.Count(line => line.Trim(' ').TrimEnd('\t').Contains(c))))
            .MaxBy(pair => pair.Item2);
        if (
            count > 0
            && (count == lines.Count || (count > 1 && 2 * count >= withComma.Count && !commasAreRegular))
            && !CommasMakeTheTable(lines, other)
        )
        {
            return other;
        }

        var isOneColumn = withComma.Count < lines.Count && withComma.All(IsNumber);
        if (!isOneColumn)
        {
            return ',';
        }

        return count > 0 ? other : null;
    }

    /// <summary>Whether the other separator is only punctuation, in the cells or in the lines above them.</summary>
    private static bool CommasMakeTheTable(List<string> lines, char other)
    {
        var byComma = LongestBlock(lines, ',');
        var byOther = LongestBlock(lines, other);
        var lead = lines.Sum(line => Digits(line, ',') - Digits(line, other));
        var numeric = lines.FindAll(line => Digits(line, ',') + Digits(line, other) > 0);
        return lead > 0
            ? (byComma.Length > 1 && byComma.Length >= byOther.Length)
                || 2 * numeric.Count(line => line.Contains(other)) < numeric.Count
            : lead == 0 && byComma.Length > byOther.Length && !lines[byComma.Start].Contains(other);
    }

    /// <summary>The longest run of lines that a separator splits into equally many cells.</summary>
    private static (int Start, int Length) LongestBlock(List<string> lines, char separator)
    {
        var best = (Start: 0, Length: 0);
        var start = 0;
        for (var line = 0; line < lines.Count; line++)
        {
            start = lines[line].Count(separator) == lines[start].Count(separator) ? start : line;
            best = lines[line].Contains(separator) && line - start >= best.Length ? (start, line - start + 1) : best;
        }

        return best;
    }

    /// <summary>How many of a line's digits a separator leaves in cells that are numbers.</summary>
    private static int Digits(string line, char separator) =>
        line.Contains(separator) ? line.Split(separator).Where(IsNumber).Sum(cell => cell.Count(char.IsAsciiDigit)) : 0;

    private static bool IsNumber(string cell) =>
        (NumberText.Read(cell.Trim(), DecimalMark.Comma) ?? NumberText.Read(cell.Trim(), DecimalMark.Point))
            is not null;
}
