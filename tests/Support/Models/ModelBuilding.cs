using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Tests.Support;

/// <summary>Short ways to write a model in a test. Every such model is valued at the end of 2025.</summary>
internal static class ModelBuilding
{
    public const string Entity = "co";

    public const string Motor = "co/motor";

    public const string Credit = "co/loans";

    public static Model Blank(int horizon = 3) =>
        new(new Settings("test", new(2025, 12, 31)) { Horizon = horizon, Unit = AmountUnit.Million });

    /// <summary>
    /// One segment that writes 1,000 a year at a 60% loss ratio, paid over two years, with 1,000 of equity in cash and
    /// no interest.
    /// </summary>
    public static Model Small(int horizon = 3) =>
        Blank(horizon)
            .Node(
                Entity,
                NodeKind.Entity,
                ("opening_equity", 1000),
                ("risk_free_rate", 0),
                ("rules", "current"),
                ("scr_non_life_catastrophe", Statement.FromNumber(0))
            )
            .Segment(Motor)
            .Row(TableKinds.Holdings, ("name", "bank"), ("class", "cash"), ("rating", "AA"), ("market_value", 1000));

    public static Model Segment(this Model model, string path, params (string, object)[] statements) =>
        model
            .Node(
                path,
                NodeKind.Segment,
                ("line_of_business", "other_motor"),
                ("opening_written_premium", 1000),
                ("written_premium", 1000),
                ("loss_ratio", 0.6),
                ("pattern", Ages(0.5, 0.5))
            )
            .State(path, statements);

    public static Model Node(this Model model, string path, NodeKind kind, params (string, object)[] statements) =>
        (model with { Nodes = [.. model.Nodes, new(path, kind)] }).State(path, statements);

    public static Model Treaty(this Model model, string name, string[] covers, params (string, object)[] terms) =>
        model.TreatyOf(Entity, name, covers, terms);

    public static Model TreatyOf(
        this Model model,
        string entity,
        string name,
        string[] covers,
        params (string, object)[] terms
    )
    {
        var path = Modeling.Models.Node.TreatyPath(entity, name);
        return (model with { Nodes = [.. model.Nodes, new(path, NodeKind.Treaty) { Covers = [.. covers] }] }).State(
            path,
            terms
        );
    }

    /// <summary>Each value is a number, a text or a statement.</summary>
    /// <summary>Derived from the nodes that it covers, or else a stated group of three years from 2026.</summary>
    public static Model ContractGroup(this Model model, string name, string[] covers, params (string, object)[] terms)
    {
        var node = new Node(Modeling.Models.Node.ContractGroupPath(Entity, name), NodeKind.ContractGroup)
        {
            Covers = [.. covers],
        };
        (string, object)[] stated =
            covers.Length > 0
                ? []
                :
                [
                    ("cohort", 2026),
                    ("cover_months", 36),
                    ("contract_premium", 90),
                    ("contract_loss_ratio", 0.6),
                    ("claim_pattern", Ages(0.7, 0.3)),
                ];
        return (model with { Nodes = [.. model.Nodes, node] }).State(
            node.Path,
            [("ra_rate", 0.05), .. stated, .. terms]
        );
    }

    public static Model State(this Model model, string node, params (string Name, object Value)[] statements) =>
        statements.Aggregate(model, (stated, s) => stated.With(node, s.Name, Of(s.Value)));

    public static Model Unstate(this Model model, string node, params string[] names) =>
        model with
        {
            Statements = model.Statements.RemoveRange(names.Select(name => new StatementKey(node, name))),
        };

    public static Model Row(this Model model, TableKind kind, params (string, Datum)[] cells) =>
        model.With(kind, [.. model.Rows(kind), TableRow.Create(kind, cells)]);

    /// <summary>Each year a bond may lose one step, which adds 1% to its spread, or default and pay 40%.</summary>
    public static Model Migrating(this Model model, double downgrade, double fail) =>
        model.With(
            AssetTableKinds.RatingTransitions,
            [
                .. AssetTableKinds
                    .Outcomes.SkipLast(1)
                    .Select(
                        (rating, step) =>
                            TableRow
                                .Create(
                                    AssetTableKinds.RatingTransitions,
                                    ("rating", rating.ToUpperInvariant()),
                                    (rating, 1 - downgrade - fail),
                                    ("default", fail),
                                    ("spread", 0.01 * step),
                                    ("recovery", 0.4)
                                )
                                .With(AssetTableKinds.Outcomes[step + 1], step < 6 ? downgrade : downgrade + fail)
                    ),
            ]
        );

    /// <summary>Adds to the first holding, which in <see cref="Small"/> is the bank account.</summary>
    public static Model Fund(this Model model, double amount) =>
        model.With(
            TableKinds.Holdings,
            [
                .. model
                    .Rows(TableKinds.Holdings)
                    .Select(
                        (row, i) => i == 0 ? row.With("market_value", row.Number("market_value")!.Value + amount) : row
                    ),
            ]
        );

    public static Model Scenario(this Model model, string name, string parent, params Change[] changes) =>
        model with
        {
            Scenarios = [.. model.Scenarios, new(name) { Parent = parent, Changes = [.. changes] }],
        };

    public static Change Change(
        string assumption,
        Operation operation,
        object operand,
        int? from = null,
        int? to = null,
        params string[] nodes
    ) =>
        new(assumption, operation, Of(operand))
        {
            From = from,
            To = to,
            Nodes = [.. nodes],
        };

    /// <summary>Values for 2026, 2027, ….</summary>
    public static Statement Years(params double[] values) => Statement.From(2026, values);

    public static Statement Ages(params double[] values) => Statement.From(1, values);

    /// <summary>Amounts for 2025, 2024, ….</summary>
    public static Statement Closed(params double[] values) =>
        Statement.From(2026 - values.Length, Enumerable.Reverse(values));

    public static FaultList Faults(this Model model)
    {
        var faults = new FaultList();
        CompiledModel.Compile(model, faults);
        return faults;
    }

    private static Statement Of(object value) =>
        value switch
        {
            Statement statement => statement,
            string text => Statement.FromText(text),
            _ => Statement.FromNumber(Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture)),
        };
}
