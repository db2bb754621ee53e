using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Models;

namespace Projection.Modeling.Synthetic;

/// <summary>
/// An invented insurer: products of up to ten segments, their treaties, and investments that cover its provisions and
/// equity.
/// </summary>
internal sealed class SyntheticEntity
{
    private const int SegmentsInProduct = 10;

    private static readonly Product[] Products =
    [
        new("motor", "motor_liability", 0.76, [0.3, 0.28, 0.16, 0.1, 0.07, 0.04, 0.03, 0.02], "motor"),
        new("home", "fire_property", 0.58, [0.55, 0.33, 0.08, 0.04], "windstorm"),
        new("vehicle_damage", "other_motor", 0.66, [0.74, 0.22, 0.04], "hail"),
        new(
            "liability",
            "general_liability",
            0.68,
            [0.12, 0.2, 0.2, 0.15, 0.11, 0.08, 0.06, 0.04, 0.02, 0.02],
            "liability"
        ),
        new("accident", "income_protection", 0.5, [0.2, 0.3, 0.22, 0.14, 0.09, 0.05], "mass_accident"),
        new("legal", "legal_expenses", 0.52, [0.22, 0.33, 0.23, 0.14, 0.08], null),
        new("health", "medical_expense", 0.74, [0.85, 0.15], "mass_accident"),
    ];

    private readonly SyntheticDraft draft;
    private readonly GroupSize size;
    private readonly string country;
    private readonly (string Level, Product Product) first;
    private readonly double firstPremium;
    private double invested;
    private double premium;
    private double provisions;

    public SyntheticEntity(SyntheticDraft draft, string name, GroupSize size, bool isForeign, double scale)
    {
        this.draft = draft;
        this.size = size;
        Name = name;
        Rate = isForeign ? 1.15 : 1;
        country = isForeign ? "GB" : draft.Any("FR", "DE", "BE");
        draft.Nodes.Add(new(name, NodeKind.Entity) { LevelNames = ["product", "segment"] });
        draft.State(
            name,
            ("payout_rate", draft.Between(0.3, 0.7, 2)),
            ("tax_rate", draft.Between(0.21, 0.3, 2)),
            ("region", isForeign ? "northern_europe" : "western_europe")
        );
        if (isForeign)
        {
            draft.State(name, ("currency", "GBP"), ("exchange_rate", Rate), ("established", "third_country"));
        }

        var start = draft.Below(Products.Length);
        var covered = new List<(string, Product)>();
        for (var made = 0; made < size.Segments; made += SegmentsInProduct)
        {
            var product = Products[(start + covered.Count) % Products.Length];
            covered.Add(($"{product.Name}_{covered.Count + 1}", product));
            Write(
                product,
                $"{name}/{covered[^1].Item1}",
                Math.Min(SegmentsInProduct, size.Segments - made),
                scale * 600_000 / size.Segments
            );
            firstPremium = made == 0 ? premium : firstPremium;
        }

        covered
            .Where(level => level.Item2.Peril is "motor" or "windstorm" or "liability")
            .ToList()
            .ForEach(level => Protect(level.Item1, scale * 6e6 / size.Segments));
        first = covered[0];
        Equity = Math.Round((0.5 * premium) + (0.18 * provisions));
        invested = Equity + provisions;
    }

    public string Name { get; }

    /// <summary>Euros for one unit of its currency.</summary>
    public double Rate { get; }

    public double Equity { get; set; }

    /// <summary>
    /// Cedes a share of its first product to another entity of the group, which is given the capital for it.
    /// </summary>
    public void CedeTo(SyntheticEntity entity)
    {
        var reinsurer = entity.Name;
        var share = draft.Between(0.1, 0.3, 2);

        // The reinsurer takes its share of every catastrophe, with no cover of its own.
        var capital = Math.Round(3 * share * firstPremium * Rate / entity.Rate);
        entity.Equity += capital;
        entity.invested += capital;
        var treaty = Node.TreatyPath(Name, "internal_quota_share");
        var accepted = $"{reinsurer}/accepted_{Name}";
        draft.Nodes.Add(new(treaty, NodeKind.Treaty) { Covers = [first.Level] });
        draft.State(
            treaty,
            ("type", "quota_share"),
            ("share", share),
            ("commission_rate", 0.22),
            ("reinsurer", reinsurer),
            ("reinsurer_rating", "A")
        );
        draft.Nodes.Add(new(accepted, NodeKind.Segment) { SegmentKind = AcceptedKind.Instance, Accepts = treaty });
        draft.State(accepted, ("line_of_business", first.Product.Line), ("admin_rate", 0.01));
    }

    /// <summary>States its equity, and invests it with the provisions.</summary>
    public void Close()
    {
        draft.State(Name, ("opening_equity", Equity));
        var left = invested;
        for (var i = 1; i < size.Holdings; i++)
        {
            var book = Math.Floor(0.93 * invested / (size.Holdings - 1) * draft.Between(0.95, 1.05));
            left -= book;
            var (kind, rating) = (i % 10) switch
            {
                0 => (draft.Any("equity_type1", "equity_type1", "property"), null),
                < 5 => ("government_bond", "AA"),
                _ => (draft.Any("corporate_bond", "corporate_bond", "covered_bond"), draft.Any("AA", "A", "A", "BBB")),
            };
            (string, Datum)[] terms = rating is null
                ? []
                :
                [
                    ("rating", rating),
                    ("coupon", draft.Between(0.025, 0.04) + (Rate == 1 ? 0 : 0.012)),
                    ("maturity", 1 + draft.Below(10)),
                ];
            Datum issuer = kind == "government_bond" ? default(Datum) : $"Issuer {draft.Below(150):000}";
            Datum value = Math.Round(book * (rating is null ? draft.Between(1, 1.3) : draft.Between(0.98, 1.02)));
            draft.Row(
                TableKinds.Holdings,
                [
                    ("entity", Name),
                    ("name", $"Line {i:0000}"),
                    ("class", kind),
                    ("issuer", issuer),
                    ("book_value", book),
                    ("market_value", value),
                    .. terms,
                ]
            );
        }

        draft.Row(
            TableKinds.Holdings,
            ("entity", Name),
            ("name", "Current account"),
            ("class", "cash"),
            ("issuer", draft.Any("Bank A", "Bank B")),
            ("rating", "A"),
            ("market_value", left)
        );
    }

    private void Write(Product product, string level, int segments, double typicalPremium)
    {
        var handling = draft.Between(0.05, 0.09, 3);
        draft.Nodes.Add(new(level, NodeKind.Level));
        draft.State(
            level,
            ("line_of_business", product.Line),
            ("pattern", Statement.From(1, product.Pattern)),
            ("upr_rate", 0.4),
            ("handling_rate", handling),
            ("admin_rate", draft.Between(0.05, 0.08, 3)),
            ("acquisition_rate", draft.Between(0.09, 0.14, 3)),
            ("tariff_change", 0.02),
            ("run_off_gain", draft.Between(0, 0.02, 3))
        );
        var levelPremium = 0.0;
        for (var i = 1; i <= segments; i++)
        {
            var path = $"{level}/segment_{i:00}";
            var policies = Math.Ceiling(typicalPremium * draft.Between(0.5, 1.5) / 0.4);
            var lossRatio = product.LossRatio + draft.Between(-0.06, 0.06);
            var lapse = draft.Between(0.08, 0.16, 3);
            var written = policies * 0.4;
            double[] reserves =
            [
                .. Enumerable
                    .Range(1, product.Pattern.Length - 1)
                    .Select(age => Math.Round(written * lossRatio * product.Pattern[age..].Sum() * Math.Pow(0.97, age)))
                    .Reverse(),
            ];
            var upr = Math.Round(0.4 * written);
            var handlingReserve = Math.Round(handling * reserves.Sum());
            draft.Nodes.Add(new(path, NodeKind.Segment));
            draft.State(
                path,
                ("opening_policies", policies),
                ("opening_new_business", Math.Round(policies * lapse * 1.1)),
                ("opening_average_premium", 0.4),
                ("opening_upr", upr),
                ("lapse", lapse),
                ("opening_handling_reserve", handlingReserve),
                ("new_business_growth", draft.Between(0, 0.03, 3)),
                ("loss_ratio", Math.Round(lossRatio, 3)),
                ("opening_reserves", Statement.From(SyntheticGroup.OpeningYear + 1 - reserves.Length, reserves))
            );
            levelPremium += written;
            provisions = provisions + upr + handlingReserve + reserves.Sum();
        }

        premium += levelPremium;
        (string, Datum)[] exposure = product.Peril switch
        {
            "motor" => [("count", Math.Round(levelPremium / 0.4))],
            "windstorm" => [("country", country), ("weight", 1), ("amount", Math.Round(350 * levelPremium))],
            "hail" =>
            [
                ("country", country == "GB" ? "FR" : country),
                ("weight", 1),
                ("group", "motor"),
                ("amount", Math.Round(30 * levelPremium)),
            ],
            "liability" =>
            [
                ("group", "other_direct_and_proportional"),
                ("amount", Math.Round(levelPremium)),
                ("limit", 5000),
            ],
            _ => [("country", country), ("group", "death"), ("amount", Math.Round(50 * levelPremium))],
        };
        if (product.Peril is { } peril)
        {
            draft.Row(TableKinds.Exposures, [("node", $"{level}/segment_01"), ("peril", peril), .. exposure]);
        }

        (string, Datum)[]? absent = product.Peril switch
        {
            "windstorm" => [("peril", "fire")],
            "mass_accident" => [("peril", "pandemic"), ("group", "income_protection")],
            _ => null,
        };
        if (absent is not null)
        {
            draft.Row(TableKinds.Exposures, [("node", $"{level}/segment_01"), ("amount", 0), .. absent]);
        }
    }

    private void Protect(string level, double levelPremium)
    {
        var path = Node.TreatyPath(Name, $"{level}_excess");
        var reinsurer = draft.Below(4);
        draft.Nodes.Add(new(path, NodeKind.Treaty) { Covers = [level] });
        draft.State(
            path,
            ("type", "excess_of_loss"),
            ("premium_share", 0.05),
            ("claims_share", 0.04),
            ("reinsurer", $"Reinsurer {reinsurer + 1}"),
            ("reinsurer_rating", reinsurer < 2 ? "AA" : "A"),
            ("event_retention", Math.Ceiling(0.06 * levelPremium)),
            ("event_limit", Math.Ceiling(0.7 * levelPremium)),
            ("risk_retention", 1500),
            ("risk_limit", 50_000),
            ("reinstatements", 2)
        );
    }

    private sealed record Product(string Name, string Line, double LossRatio, double[] Pattern, string? Peril);
}
