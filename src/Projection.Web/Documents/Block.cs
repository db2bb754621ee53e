namespace Projection.Web.Documents;

/// <summary>One piece of a section.</summary>
public abstract record Block;

public sealed record Heading(string Text) : Block;

public sealed record Paragraph(string Text) : Block;

public sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>A remark set apart from the text.</summary>
public sealed record Note(string Text, Tone Tone = Tone.Neutral) : Block;

public sealed record KeyFigures(IReadOnlyList<KeyFigure> Figures) : Block;

public sealed record KeyFigure(string Label, string Value, string? Detail = null, Tone Tone = Tone.Neutral);

/// <summary>Blocks in two columns where the page is wide enough.</summary>
public sealed record SideBySide(IReadOnlyList<Block> Blocks) : Block;

/// <summary>Detail that stays folded until the reader opens it.</summary>
public sealed record Folded(string Title, IReadOnlyList<Block> Blocks) : Block;

/// <summary>A few panels shown one at a time. All of them print.</summary>
public sealed record Tabs(IReadOnlyList<Panel> Panels) : Block;

/// <summary>
/// A drop-down list of panels, of which the chosen one prints. Selectors with the same label move together.
/// </summary>
public sealed record Selector(string Label, IReadOnlyList<Panel> Panels) : Block;

public sealed record Panel(string Title, IReadOnlyList<Block> Blocks);

public enum Tone
{
    Neutral,
    Warning,
    Critical,
}
