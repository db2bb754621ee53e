using Projection.Engine.Tabular;

namespace Projection.Files.Output;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

internal static class OutputFormats
{
    public static void Write(this ResultTable table, TextWriter writer, OutputFormat format)
    {
        Action<ResultTable, TextWriter> write = format switch
        {
            OutputFormat.Csv => CsvOutput.Write,
            OutputFormat.Json => JsonOutput.Write,
            _ => TerminalOutput.Write,
        };
        write(table, writer);
    }
}
