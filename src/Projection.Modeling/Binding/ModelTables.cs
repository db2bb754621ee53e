using Projection.Actuarial.Assets;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>The sound rows of a model's tables, bound to the model as a whole or sorted by entity.</summary>
internal sealed class ModelTables
{
    private readonly Dictionary<TableKind, List<TableRow>> sound;
    private readonly HashSet<TableKind> damaged = [];
    private readonly ILookup<(TableKind, string?), TableRow> byEntity;
    private readonly Dictionary<TableRow, Node> exposed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<TableRow, (string Lender, string Borrower)> lenders = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly ILookup<string?, TableRow> actuals;

    public ModelTables(Model model, NodeTree tree, Unread unread, FaultList faults)
    {
        Tree = tree;
        damaged.UnionWith(unread.Tables);
        sound = TableKinds.All.ToDictionary(kind => kind, kind => TableCheck.SoundRows(model.Rows(kind), faults));
        damaged.UnionWith(TableKinds.All.Where(kind => sound[kind].Count < model.Rows(kind).Count));
        Histories = new(model, sound[TableKinds.Histories], faults);
        Triangles = new(model.Settings, sound[TableKinds.Triangles], faults);
        Curves = new(model.Settings, sound[TableKinds.Curve], sound[TableKinds.CurveSettings], faults);
        Regulation = new(
            sound[TableKinds.RuleOverrides],
            sound[TableKinds.ZoneWeights],
            sound[TableKinds.ZoneCorrelations],
            faults
        );
        Migration = RatingTransitions.Bind(
            sound[AssetTableKinds.RatingTransitions],
            !IsDamaged(AssetTableKinds.RatingTransitions),
            faults
        );
        RatingTransitions.WarnIfMissed(model, faults);

        FundLines = Funds.Sort(
            sound[TableKinds.FundHoldings],
            sound[TableKinds.Holdings],
            !IsDamaged(TableKinds.FundHoldings) && !IsDamaged(TableKinds.Holdings),
            faults
        );
        actuals = sound[TableKinds.ContractActuals].ToLookup(row => ContractGroupOf(row, tree, faults));
        var entities = tree.Entities.ToList();
        byEntity = sound[TableKinds.Holdings]
            .Concat(sound[TableKinds.Derivatives])
            .Concat(sound[TableKinds.Debts])
            .Concat(sound[TableKinds.Exposures])
            .Concat(sound[TableKinds.SegmentCurrencies])
            .ToLookup(row =>
                (
                    row.Kind,
                    row.Kind == TableKinds.Exposures || row.Kind == TableKinds.SegmentCurrencies
                        ? SegmentOf(row, tree, faults)?.Entity
                        : EntityOf(row, "entity", entities, faults)
                )
            );
        damaged.UnionWith(byEntity.Where(rows => rows.Key.Item2 is null).Select(rows => rows.Key.Item1));

        Panels = new(
            sound[CounterpartyTableKinds.Reinsurers],
            sound[CounterpartyTableKinds.Debtors],
            tree,
            row => EntityOf(row, "entity", entities, faults),
            faults
        );
        Ownership = new(
            sound[TableKinds.Participations],
            (row, column) => EntityOf(row, column, entities, faults),
            faults
        );
        damaged.UnionWith(Ownership.IsWhole ? [] : [TableKinds.Participations]);
        foreach (
            var (row, borrower) in entities.SelectMany(
                entity => RowsOf(TableKinds.Debts, entity).Where(row => row.Text("lender") is not null),
                (entity, row) => (row, entity.Path)
            )
        )
        {
            var lender = EntityOf(row, "lender", entities, faults);
            if (lender is not null && (lender == borrower || !Ownership.IsConsolidated(lender)))
            {
                faults.Error(
                    row.Where("lender"),
                    lender == borrower ? $"{lender} lends to itself" : $"The lender {lender} is under method 2",
                    "Name another entity, consolidated under method 1"
                );
            }
            else if (lender is not null)
            {
                lenders[row] = (lender, borrower);
                continue;
            }

            damaged.Add(TableKinds.Debts);
        }
    }

    public NodeTree Tree { get; }

    public Ownership Ownership { get; }

    public Panels Panels { get; }

    public ILookup<string, TableRow> FundLines { get; }

    public Histories Histories { get; }

    public Triangles Triangles { get; }

    public StatedCurves Curves { get; }

    public Regulation Regulation { get; }

    public RatingMigration? Migration { get; }

    /// <summary>The rows that every entity reads.</summary>
    public IEnumerable<TableRow> Shared =>
        new[]
        {
            TableKinds.Curve,
            TableKinds.CurveSettings,
            TableKinds.ZoneWeights,
            TableKinds.ZoneCorrelations,
            TableKinds.RuleOverrides,
            AssetTableKinds.RatingTransitions,
        }.SelectMany(kind => sound[kind]);

    /// <summary>Whether a row of this table was refused, so that its totals mean nothing.</summary>
    public bool IsDamaged(TableKind kind) => damaged.Contains(kind);

    public List<TableRow> Sound(TableKind kind) => sound[kind];

    public IEnumerable<TableRow> RowsOf(TableKind kind, Node entity) => byEntity[(kind, entity.Path)];

    public string? LenderOf(TableRow debt) => lenders.GetValueOrDefault(debt).Lender;

    public IEnumerable<(TableRow Debt, string Borrower)> LentBy(Node entity) =>
        lenders.Where(loan => loan.Value.Lender == entity.Path).Select(loan => (loan.Key, loan.Value.Borrower));

    public Node SegmentOf(TableRow exposure) => exposed[exposure];

    public IEnumerable<TableRow> ActualsOf(Node contractGroup) => actuals[contractGroup.Path];

    private static string? ContractGroupOf(TableRow row, NodeTree tree, FaultList faults)
    {
        var node = tree.Find(row.Text("node")!, row.Where("node"), faults);
        if (node is { Kind: not NodeKind.ContractGroup })
        {
            faults.Error(
                row.Where("node"),
                $"{node.Path} is not a contract group",
                $"Name one, under {node.Entity}/{Node.ContractGroupFolder}"
            );
        }

        return node?.Path;
    }

    private static string? EntityOf(TableRow row, string column, List<Node> entities, FaultList faults)
    {
        var name = row.Text(column);
        Node? found;
        if (name is null)
        {
            found = entities.Count == 1 ? entities[0] : null;
        }
        else
        {
            found = entities.Find(entity => entity.Path == name)
                ?? entities.Find(entity => Names.Same(entity.Path, name));
        }

        if (found is null)
        {
            faults.Error(
                row.Where(column),
                name is null
                    ? "The model has several entities, and this row names none"
                    : $"There is no entity '{name}'",
                Names.Suggest(name ?? "", entities.Select(entity => entity.Path))
            );
        }

        return found?.Path;
    }

    private Node? SegmentOf(TableRow row, NodeTree tree, FaultList faults)
    {
        var node = tree.Find(row.Text("node")!, row.Where("node"), faults);
        if (node is null or { Kind: NodeKind.Segment })
        {
            return node is null ? null : exposed[row] = node;
        }

        faults.Error(
            row.Where("node"),
            $"{node.Path} is not a segment",
            row.Kind == TableKinds.Exposures
                ? "Name the segment that bears the exposure, so that its treaties apply"
                : "Give a row to each segment under it"
        );
        return null;
    }
}
