namespace Projection.Modeling.Catalogues;

internal enum ColumnType
{
    Text,
    Number,
    Whole,
    Year,
    Date,
}

/// <summary>A column of a model's table. No two rows agree on all the key columns.</summary>
internal sealed record TableColumn(
    string Name,
    ColumnType Type,
    string Help,
    bool IsKey = false,
    bool IsRequired = false
)
{
    /// <summary>The values that a text column accepts, if they are a closed list.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Whether a text column also takes numbers, which a file writes with its own separators.</summary>
    public bool TakesNumbers { get; init; }
}

/// <summary>The one declaration of a kind of table: readers, writers, edits and the manual all follow it.</summary>
/// <param name="RowName">What one row is called: <c>holding</c> in the table <c>holdings</c>.</param>
internal sealed class TableKind(string name, string rowName, string help, params TableColumn[] columns)
{
    private readonly Dictionary<string, int> indices = columns
        .Index()
        .ToDictionary(column => column.Item.Name, column => column.Index);

    public string Name => name;

    public string RowName => rowName;

    public string Help => help;

    public IReadOnlyList<TableColumn> Columns => columns;

    public int IndexOf(string column) => indices[column];

    public override string ToString() => Name;
}
