using System.Collections.Concurrent;
using Projection.Files.Text;

namespace Projection.Files.Results;

/// <summary>Tells the user where results are that have more rows than a sheet holds. None is ever left out.</summary>
internal sealed class LargeResults(int sheetRows = Limits.WorksheetRows)
{
    private readonly ConcurrentBag<string> remarks = [];

    public int SheetRows => sheetRows;

    public IEnumerable<string> Remarks => remarks.Order(StringComparer.Ordinal);

    /// <param name="otherwise">Another way to the rows, or to fewer.</param>
    public void Csv(string file, long rows, string otherwise = "run fewer scenarios with --scenario")
    {
        if (rows > sheetRows)
        {
            remarks.Add(
                $"{file} is complete, with {rows:N0} rows, but Excel would open only the first {sheetRows:N0}. Load it with Power Query, R or Python, or {otherwise}."
            );
        }
    }

    public void Sheets(string name, int count)
    {
        if (count > 1)
        {
            remarks.Add(
                $"In {ResultsWorkbook.FileName}, '{name}' has more rows than a sheet holds, and goes on in '{name} 2'{(count > 2 ? $" to '{name} {count}'" : "")}."
            );
        }
    }
}
