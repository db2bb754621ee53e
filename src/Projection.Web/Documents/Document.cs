namespace Projection.Web.Documents;

// The types of this folder are public only because Razor components are, and take them as parameters.

/// <summary>What a report says, apart from how it is drawn. Every string in it is plain text, never markup.</summary>
public sealed record Document(string Title, IReadOnlyList<Section> Sections)
{
    public string? Subtitle { get; init; }

    /// <summary>What identifies the report, shown under its title: the input, its version, the unit.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];
}

public sealed record Fact(string Label, string Value);

/// <summary>A numbered part of a document, listed in its contents.</summary>
public sealed record Section(string Title, IReadOnlyList<Block> Blocks);
