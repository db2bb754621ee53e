namespace Projection.Files.Triangles;

/// <summary>The length of an origin or development period; its value is its months.</summary>
internal enum Period
{
    Year = 12,
    HalfYear = 6,
    Quarter = 3,
    Month = 1,
}

/// <summary>What the user may state about a table of triangles. Whatever is null is decided from the table.</summary>
internal sealed record TriangleLayout
{
    public string? Origin { get; init; }

    public string? Development { get; init; }

    public string? Value { get; init; }

    /// <summary>The columns whose values tell the triangles apart.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    public bool Incremental { get; init; }

    /// <summary>Each row is one payment, with the dates of its claim and of its payment.</summary>
    public bool Records { get; init; }

    /// <summary>An absent cell inside a triangle means that nothing moved.</summary>
    public bool FillHoles { get; init; }

    public Period? OriginPeriod { get; init; }

    public Period? DevelopmentPeriod { get; init; }

    /// <summary>
    /// The month, as 12 × year + month − 1, at whose end the triangle is valued. Later amounts are left out.
    /// </summary>
    public int? Valuation { get; init; }

    /// <summary>The month, from 1 to 12, in which the years and their first quarters start.</summary>
    public int YearStart { get; init; } = 1;

    public string? Premium { get; init; }

    public string? Prior { get; init; }

    public string? Currency { get; init; }

    public ExchangeRates? ExchangeRates { get; init; }
}
