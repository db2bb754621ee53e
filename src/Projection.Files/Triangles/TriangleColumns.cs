using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Triangles;

/// <summary>One amount, with the cells that name its origin and its age.</summary>
internal readonly record struct Observation(int Row, Cell Origin, Cell Age, Cell Amount);

/// <summary>Finds the columns of a long table, of a wide one, or of claim records.</summary>
internal sealed class TriangleColumns
{
    private static readonly string[] OriginNames =
    [
        "origin",
        "origin_period",
        "origin_quarter",
        "accident_quarter",
        "accident_month",
        "accident_date",
        "loss_date",
        "date_de_survenance",
        "ay",
        "year",
    ];
    private static readonly string[] DevelopmentNames =
    [
        "development_lag",
        "development",
        "development_months",
        "development_period",
        "development_quarter",
        "age",
        "payment_date",
        "transaction_date",
        "date_de_paiement",
        "valuation",
        "valuation_date",
        "calendar_year",
        "payment_year",
    ];
    private static readonly string[] ValueNames = ["cumulative", "incremental", "value", "amount"];
    private static readonly string[] PaymentNames = ["amount", "payment", "paid", "value"];

    private readonly Table table;
    private readonly List<Column> taken = [];
    private readonly Column origin;
    private readonly Column? development;
    private readonly Column? value;
    private readonly List<Column> ages = [];
    private readonly bool originsAcross;

    /// <exception cref="InputException">A column is missing or in doubt.</exception>
    public TriangleColumns(Table table, TriangleLayout layout)
    {
        this.table = table;
        By = [.. layout.By.Select(name => Named(name)!)];
        Premium = Named(layout.Premium);
        Prior = Named(layout.Prior);
        Currency = Named(layout.Currency);
        var stated = Named(layout.Origin);
        development = Named(layout.Development);
        value = Named(layout.Value);
        Premium ??= Likely(["premium", "earned_premium"]);
        Prior ??= Likely(["prior"]);
        Currency ??= layout.ExchangeRates is null ? null : table.Find("currency");
        var numbered = Free().Count(column => IsAge(column.Header));
        var isWide =
            !layout.Records
            && development is null
            && value is null
            && numbered > 0
            && (numbered > 1 || !Free().Any(column => DevelopmentNames.Any(name => Headings.Means(column.Name, name))));
        origin = stated ?? Likely(OriginNames) ?? (isWide ? Take(Free().First()) : throw Missing("origin", "origin"));
        if (isWide)
        {
            ages = [.. Free().Where(column => IsAge(column.Header))];
            QuestionHeadings(Free().Except(ages));
            originsAcross = IsOnItsSide(ages, origin);
        }
        else
        {
            development ??= Likely(DevelopmentNames) ?? throw Missing("development", "development");
            value ??= Likely(layout.Records ? PaymentNames : ValueNames)
                ?? (
                    Free().ToList() is [var only] && !layout.Records
                        ? only
                        : throw Missing(layout.Records ? "amount" : "cumulative", "value")
                );
        }

        IsIncremental = layout.Incremental || (value is not null && Names.Same(value.Name, "incremental"));
    }

    /// <summary>
    /// A word, such as Total, heads a column beside the triangle. Anything else may be an age that was mistyped.
    /// </summary>
    private void QuestionHeadings(IEnumerable<Column> others)
    {
        foreach (var other in others)
        {
            if (other.Name.Count(char.IsLetter) < 4 || other.Name.Any(char.IsDigit))
            {
                other.Header.Error(
                    $"the heading {UserText.Quote(other.Name)} is not an age",
                    "Enter its age, or remove the column"
                );
            }
            else
            {
                table.Sheet.Faults.Warn(
                    other.Header.Where,
                    $"the heading {UserText.Quote(other.Name)} is not an age, so its column is not read",
                    "Rename it if it holds claims"
                );
            }
        }
    }

    /// <summary>Whether years run across and small numbers down.</summary>
    private bool IsOnItsSide(List<Column> across, Column down) =>
        across.TrueForAll(column => PeriodLabel.Read(column.Name, 1) is not null)
        && Enumerable
            .Range(0, table.RowCount)
            .All(row => PeriodLabel.Read(down[row].Text, 1) is null && PeriodLabel.Age(down[row].Span) is not null);

    /// <summary>The headings that help to find the table in a sheet.</summary>
    public static string[] Usual => ["origin", "development", "cumulative"];

    public IReadOnlyList<Column> By { get; }

    public Column? Premium { get; }

    public Column? Prior { get; }

    public Column? Currency { get; }

    public bool IsIncremental { get; }

    /// <summary>A wide row gives all its cells, the empty ones too.</summary>
    public IEnumerable<Observation> Observations(int row) =>
        development is not null
            ? [new(row, origin[row], development[row], value![row])]
            : ages.Select(age =>
                originsAcross
                    ? new Observation(row, age.Header, origin[row], age[row])
                    : new(row, origin[row], age.Header, age[row])
            );

    private static bool IsAge(Cell heading) =>
        PeriodLabel.Age(heading.Span) is not null || PeriodLabel.Read(heading, 1) is not null;

    private IEnumerable<Column> Free() => table.Columns.Except(taken);

    private Column Take(Column column)
    {
        taken.Add(column);
        return column;
    }

    private Column? Named(string? name) =>
        name is null
            ? null
            : Take(
                table.Find(name)
                    ?? throw new InputException(
                        table.Where,
                        $"there is no column {UserText.Quote(name)}",
                        Names.Suggest(name, table.Columns.Select(column => column.Name))
                    )
            );

    /// <summary>
    /// The first of these names that a free column bears. Two columns with that very name are a fault.
    /// </summary>
    private Column? Likely(string[] names) =>
        names
            .Select(name =>
                Free().FirstOrDefault(column => Headings.Same(column.Name, name))
                ?? Free().FirstOrDefault(column => Headings.Means(column.Name, name))
            )
            .FirstOrDefault(column => column is not null)
            is { } found
            ? Take(table.Find(found.Name)!)
            : null;

    private InputException Missing(string name, string option) =>
        new(
            table.Where,
            $"there is no column '{name}' among {string.Join(", ", table.Columns.Take(20).Select(column => UserText.Quote(column.Name)))}",
            $"Name the one that holds it with {table.Sheet.Options.Spell(option, "COLUMN")}"
        );
}
