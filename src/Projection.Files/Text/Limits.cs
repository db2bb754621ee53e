namespace Projection.Files.Text;

/// <summary>
/// The largest input that is read. Past one of these, a file is refused before it can exhaust memory.
/// </summary>
internal static class Limits
{
    public const int Megabyte = 1 << 20;
    public const int TableBytes = 512 * Megabyte;
    public const long UnpackedBytes = 1024L * Megabyte;
    public const int Rows = 10_000_000;
    public const int Columns = 16_384;
    public const int Cells = 100_000_000;
    public const int DocumentBytes = 32 * Megabyte;
    public const int Nesting = 64;
    public const int DocumentValues = 2_000_000;

    /// <summary>The rows of a sheet in Excel.</summary>
    public const int WorksheetRows = 1 << 20;
}
