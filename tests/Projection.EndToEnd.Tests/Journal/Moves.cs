using Projection.Files.Editing;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.EndToEnd.Tests.Journal;

/// <summary>
/// What a user may do to a model, by command or in its files. A move may give an invalid model, which must then be
/// refused. A new kind of input needs a line here and its place in <see cref="GeneratedModel"/>.
/// </summary>
internal static class Moves
{
    public static Dictionary<string, Func<Draw, EditRequest>> Commands { get; } =
        new()
        {
            ["rate"] = d =>
                new(d.Any("loss_ratio", "admin_rate", "lapse"), $"{d.Between(0.05, 0.6)}")
                {
                    Node = d.Node(NodeKind.Segment),
                },
            ["rate in some years"] = d =>
                new(d.Any("loss_ratio", "inflation"), $"{d.Between(1, 9)}%")
                {
                    Node = d.Any(d.Node(NodeKind.Segment), Entity),
                    Years = d.Years(),
                },
            ["shared amount"] = d =>
                new("other_technical_charges", $"{d.Between(0, 30)}") { Node = Entity, Years = d.Any(null, d.Years()) },
            ["entity term"] = d => new(d.Any("payout_rate", "tax_rate"), $"{d.Between(0, 0.5)}"),
            ["choice"] = d =>
                new("line_of_business", d.Any("other_motor", "fire_property", "assistance"))
                {
                    Node = d.Node(NodeKind.Segment),
                },
            ["rule set"] = d => new("rules", d.Any("current", "2027")),
            ["name"] = d => new("reinsurer", d.Any("re 1", "Re, \"2\"")) { Node = d.Node(NodeKind.Treaty) },
            ["pattern"] = d => new("pattern", d.Any("0.5,0.3,0.2", "1", "0.5,0.4")) { Node = d.Node(NodeKind.Segment) },
            ["removal"] = d =>
                d.Any([
                    .. d
                        .Model.Statements.Keys.OrderBy(key => $"{key}", StringComparer.Ordinal)
                        .Select(key => new EditRequest(key.Assumption, null) { Node = key.Node }),
                ]),
            ["setting"] = d =>
                d.Any(new EditRequest("horizon", $"{d.Any(2, 4, 6)}"), new("unit", d.Any("thousand", "million"))),
            ["treaty term"] = d => new("commission_rate", $"{d.Between(0, 0.3)}") { Node = d.Node(NodeKind.Treaty) },
            ["treaty placement"] = d => new("placed_share", $"{d.Between(0.5, 1)}") { Node = d.Node(NodeKind.Treaty) },
            ["treaty cover"] = d => new("covers", d.Node(NodeKind.Segment)) { Node = d.Node(NodeKind.Treaty) },
            ["contract group policy"] = d =>
                d.Any(
                    new EditRequest("ra_rate", $"{d.Between(0, 0.2)}"),
                    new("ifrs17_model", "paa"),
                    new("opening_csm", "3")
                ) with
                {
                    Node = d.Node(NodeKind.ContractGroup),
                },
            ["contract closing"] = d =>
                new(
                    "contract_actuals",
                    $"{{node: stated, year: {d.Any(2026, 2027)}, claims_paid: {d.Between(5, 30)}}}"
                ),
            ["holding"] = d => new("holdings.market_value", $"{d.Between(50, 300)}") { Row = "shares" },
            ["curve point"] = d => new("curve.rate", $"{d.Between(0.02, 0.03)}") { Row = "5" },
            ["rule override"] = d =>
                new("rule_overrides", $"{{parameter: risk_margin.cost_of_capital, value: {d.Between(0.03, 0.07)}}}"),
            ["loan term"] = d =>
                new(d.Any("mortality_factor", "lapse_factor", "ceded_quota"), $"{d.Between(0.2, 0.9)}")
                {
                    Node = Entity,
                    Years = d.Any(null, d.Years()),
                },
            ["scenario change"] = d =>
                new("loss_ratio", $"{d.Between(0, 0.3)}")
                {
                    Scenario = d.Any("stress_0", "stress_1"),
                    Operation = Operation.Add,
                    Years = d.Years(),
                },
            ["new scenario"] = d =>
                new("equity_shock", "-20%")
                {
                    Scenario = d.Any("crash", "slump"),
                    Parent = d.Any("central", "stress_0"),
                    Years = d.Years(),
                },
        };

    public static Dictionary<string, Func<Draw, Model>> FileEdits { get; } =
        new()
        {
            ["row of years"] = d =>
                d.Model.State(d.Node(NodeKind.Segment), ("loss_ratio", Years(0.6, d.Between(0.5, 0.9), 0.6))),
            ["opening position"] = d =>
                d.Model.Fund(25)
                    .State(
                        Entity,
                        ("opening_equity", d.Model.Statements[new(Entity, "opening_equity")].Value!.Value + 25)
                    ),
            ["segment added"] = d => d.Model.Segment($"{d.Any(Entity, d.Node(NodeKind.Level))}/new {d.Any(1, 2)}"),
            ["segment removed"] = d => Without(d.Model, $"{Entity}/spare"),
            ["treaty added"] = d =>
                d.Model.Treaty($"new {d.Any(1, 2)}", [], ("type", "quota_share"), ("share", d.Between(0.05, 0.2))),
            ["accepted segment added"] = d =>
                d.Model.Accepted(
                    $"{ModelBuilding.Entity}/inward {d.Any(1, 2)}",
                    ("line_of_business", "np_casualty"),
                    ("opening_written_premium", 0),
                    ("written_premium", d.Between(10, 50)),
                    ("loss_ratio", 0.6),
                    ("pattern", ModelBuilding.Ages(0.5, 0.5))
                ),
            ["treaty removed"] = d => Without(d.Model, d.Node(NodeKind.Treaty)),
            ["treaties reordered"] = d =>
                d.Model with
                {
                    Nodes =
                    [
                        .. d.Model.Nodes.Where(node => node.Kind != NodeKind.Treaty),
                        .. d.Model.Nodes.Where(node => node.Kind == NodeKind.Treaty).Reverse(),
                    ],
                },
            ["contract group added"] = d =>
                d.Model.ContractGroup($"new {d.Any(1, 2)}", d.Any<string[]>([], [d.Node(NodeKind.Segment)])),
            ["contract group removed"] = d => Without(d.Model, d.Node(NodeKind.ContractGroup)),
            ["entity added"] = d =>
                d.Model.Node("other", NodeKind.Entity, ("opening_equity", 900), ("risk_free_rate", 0.01))
                    .Segment("other/motor")
                    .With(TableKinds.Holdings, Owned(d.Model, TableKinds.Holdings))
                    .With(TableKinds.Debts, Owned(d.Model, TableKinds.Debts))
                    .Row(
                        TableKinds.Holdings,
                        ("entity", "other"),
                        ("name", "deposit"),
                        ("class", "cash"),
                        ("market_value", 900)
                    ),
            ["holdings reordered"] = d =>
                d.Model.With(TableKinds.Holdings, [.. d.Model.Rows(TableKinds.Holdings).Reverse()]),
            ["debt"] = d =>
                d.Model.Row(
                    TableKinds.Debts,
                    ("entity", Entity),
                    ("name", $"notes {d.Any(1, 2)}"),
                    ("amount", d.Between(10, 60)),
                    ("tier", 2),
                    ("coupon", 0.04),
                    ("issue_date", "2026-06-30")
                ),
            ["rating transitions"] = d => d.Model.Migrating(d.Between(0.02, 0.1), 0.002),
            ["exposure"] = d =>
                d.Model.Row(
                    TableKinds.Exposures,
                    ("node", d.Node(NodeKind.Segment)),
                    ("peril", "hail"),
                    ("country", "FR"),
                    ("weight", 1),
                    ("amount", d.Between(1e4, 1e5))
                ),
            ["large history"] = d =>
                d.Model.State(Entity, ("admin_rate", new Statement { History = new("costs") }))
                    .With(
                        TableKinds.Histories,
                        [
                            .. Enumerable
                                .Range(1901, 125)
                                .Select(year =>
                                    TableRow.Create(
                                        TableKinds.Histories,
                                        ("history", "costs"),
                                        ("year", year),
                                        ("value", d.Between(0.03, 0.08))
                                    )
                                ),
                        ]
                    ),
            ["policy file"] = d =>
                d.Model.With(
                    LoanTableKinds.Policies,
                    [
                        (
                            d.Model.Rows(LoanTableKinds.Policies) is [var file]
                                ? PolicyBook.FromPolicies([
                                    .. file.Book!.Policies.Select(policy =>
                                        policy with
                                        {
                                            Count = d.Between(500, 1500),
                                        }
                                    ),
                                ])
                                : PolicyBook.FromPolicies(Actuarial.Business.Loans.SampleBook.Policies(2, 1))
                        ).AsRow("policies"),
                    ]
                ),
            ["scenario added"] = d =>
                d.Model.Scenario(
                    $"drift {d.Any(1, 2)}",
                    "central",
                    Change("inflation", Operation.Add, d.Between(0, 0.02), 2026)
                ),
            ["scenario removed"] = d => d.Model with { Scenarios = [.. d.Model.Scenarios.SkipLast(1)] },
        };

    /// <summary>With a segment that has no opening position, so that it can be removed alone.</summary>
    public static Model Start(int seed) =>
        GeneratedModel.Of(seed, withLoans: seed % 3 == 1).Segment($"{Entity}/spare").ContractGroup("stated", []);

    private static ValueList<TableRow> Owned(Model model, TableKind kind) =>
        [.. model.Rows(kind).Select(row => row["entity"].IsEmpty ? row.With("entity", Entity) : row)];

    private static Model Without(Model model, string path) =>
        path == Entity
            ? model
            : model with
            {
                Nodes = [.. model.Nodes.Where(node => node.Path != path)],
                Statements = model.Statements.RemoveRange(model.Statements.Keys.Where(key => key.Node == path)),
            };
}

/// <summary>Random choices among the parts of a model.</summary>
internal sealed record Draw(Model Model, Random Random)
{
    public T Any<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public double Between(double low, double high) => low + ((high - low) * Random.NextDouble());

    public string Years() => Any("2026", "2027", "2027-2028", "2027-");

    /// <summary>The entity, if there is no node of that kind.</summary>
    public string Node(NodeKind kind) =>
        Any([.. Model.Nodes.Where(node => node.Kind == kind).Select(node => node.Path).DefaultIfEmpty(Entity)]);
}
