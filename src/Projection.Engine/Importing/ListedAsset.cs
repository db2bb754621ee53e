using System.Text.RegularExpressions;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Engine.Importing;

/// <summary>An investment as a filing gives it, or a line of a fund.</summary>
/// <param name="Class">Null for a fund.</param>
/// <param name="Value">In thousands, or for a line of a fund its share.</param>
internal sealed partial record ListedAsset(string Name, AssetClass? Class, double Value)
{
    /// <summary>That of debt of which nothing is known.</summary>
    public const double UsualDuration = 4;

    private static readonly string[] Ratings = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

    public string? Issuer { get; init; }

    public string? Rating { get; init; }

    public string? Currency { get; init; }

    public DateOnly? Maturity { get; init; }

    public double? Duration { get; init; }

    public double? Coupon { get; init; }

    /// <summary>Its market value over its nominal.</summary>
    public double? Price { get; init; }

    /// <summary>Its statutory value over its market value.</summary>
    public double? BookRatio { get; init; }

    public bool IsFloating { get; init; }

    public bool HasGuessedDuration { get; init; }

    /// <summary>Of a fund.</summary>
    public IReadOnlyList<ListedAsset> Lines { get; init; } = [];

    public string Note { get; init; } = "";

    /// <summary>
    /// The rating of a credit quality step, written as a digit or within a label. Null for 9, which is no rating.
    /// </summary>
    public static string? RatingOfStep(string? step) =>
        Step().Match(step ?? "") is { Success: true } found ? Ratings[found.Value[0] - '0'] : null;

    /// <summary>Of a class alone, with the terms that are taken where the filing gives none.</summary>
    public static ListedAsset Usual(string name, AssetClass kind, double value) =>
        new(name, kind, value)
        {
            HasGuessedDuration = kind.IsSovereign() || kind.IsPrivateBond(),
            Rating = kind
                is AssetClass.CorporateBond
                    or AssetClass.Deposit
                    or AssetClass.Cash
                    or AssetClass.OtherSovereignBond
                ? "A"
                : null,
            Duration = kind switch
            {
                AssetClass.Deposit => 1,
                _ when kind.IsDebt() => UsualDuration,
                _ => null,
            },
        };

    /// <summary>Itself or, for a fund, its lines at their values.</summary>
    public IEnumerable<ListedAsset> LookedThrough() =>
        Class is null
            ? Lines.Select(line => line with { Value = Value * line.Value, Currency = line.Currency ?? Currency })
            : [this];

    /// <summary>With another duration, if it is a bond whose duration was guessed, or a fund of such bonds.</summary>
    public ListedAsset WithBondsAt(double duration) =>
        HasGuessedDuration
            ? this with
            {
                Duration = duration,
            }
            : this with
            {
                Lines = [.. Lines.Select(line => line.WithBondsAt(duration))],
            };

    public TableRow AsHolding() =>
        TableRow.Create(
            TableKinds.Holdings,
            [
                .. Terms(),
                ("market_value", Value),
                ("book_value", Amount(BookRatio)),
                ("nominal", Amount(1 / Price)),
                ("collateral", Amount(Class == AssetClass.Mortgage ? 1.25 : null)),
            ]
        );

    public TableRow AsLineOf(string fund) =>
        TableRow.Create(
            TableKinds.FundHoldings,
            [.. Terms(), ("fund", fund), ("share", Value), ("price", new(Price, null))]
        );

    [GeneratedRegex(@"(?<![\dA-Za-z])[0-6](?!\d)", RegexOptions.None, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Step();

    private Datum Amount(double? ratio) => new(ratio is { } factor ? Math.Round(Value * factor, 6) : null, null);

    private (string, Datum)[] Terms() =>
        [
            ("name", Name),
            ("class", Class is { } kind ? Names.SnakeCase(kind) : TableKinds.FundClass),
            ("issuer", new(null, Issuer)),
            ("rating", new(null, Rating)),
            ("currency", new(null, Currency)),
            ("maturity_date", new(null, Maturity is { } date ? DateText.Write(date) : null)),
            ("duration", new(Maturity is null ? Duration : null, null)),
            ("coupon", new(IsFloating ? null : Coupon, null)),
            ("margin", new(IsFloating ? 0 : null, null)),
        ];
}
