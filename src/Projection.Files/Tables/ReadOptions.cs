using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

internal enum Separator
{
    Comma,
    Semicolon,
    Tab,
    Pipe,
}

/// <summary>What the user may state where a file cannot settle it. Whatever is null is decided from the file.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    public DecimalMark? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    public Separator? Separator { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The year that <c>N</c> stands for in <c>N+1</c>.</summary>
    public int? YearN { get; init; }

    /// <summary>A last row named Total is data, as in a table whose numbers nobody adds up.</summary>
    public bool KeepsTotal { get; init; }

    /// <summary>Every row under the headings is data, as in a table whose rows may be a lone name.</summary>
    public bool KeepsNotes { get; init; }

    /// <summary>How a message tells the user to state an option and its value.</summary>
    public Func<string, string, string> Spell { get; init; } = (option, value) => $"--{option} {value}";
}
