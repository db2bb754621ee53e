using System.Globalization;
using Projection.Files.Loans;
using Projection.Files.Text;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Models;

/// <summary>Lays a model out in the sheets that <see cref="ModelWorkbook"/> reads.</summary>
internal sealed class WorkbookLayout(Model model)
{
    private const int SpareColumns = 10;
    private static readonly string[] YesOrNo = ["yes", "no"];

    private static readonly SheetColumn AssumptionColumn = new(
        "assumption",
        $"A name from the sheet {ModelWorkbook.Catalogue}."
    )
    {
        ListedOn = ModelWorkbook.Catalogue,
    };
    private static readonly SheetColumn ValueColumn = new(
        "value",
        "One number for every year, a choice or a name. Leave it empty to give values by year.",
        CellLook.Plain
    );

    /// <summary>
    /// The choices that every segment or treaty must make stand beside it, where a column can offer their list.
    /// </summary>
    private static readonly Assumption[] OnNodes =
    [
        .. Assumptions.All.Where(assumption => assumption is { Shape: Shape.Choice, IsRequired: true }),
    ];

    private IEnumerable<int> PlanYears =>
        Enumerable.Range(model.Settings.Calendar.FirstPlanYear, model.Settings.Horizon);

    /// <param name="beside">
    /// The name of the file that holds a policy file, by its place, or null if it has a sheet.
    /// </param>
    public List<SheetContent> Sheets(Func<int, string?> beside)
    {
        var order = model.Nodes.Index().ToDictionary(node => node.Item.Path, node => node.Index);
        var stated = model
            .Statements.Where(pair => !IsOnNode(pair.Key))
            .OrderBy(pair => order.GetValueOrDefault(pair.Key.Node, -1))
            .ThenBy(pair => Assumptions.Find(pair.Key.Assumption)!.Input)
            .ThenBy(pair => pair.Key.Assumption, StringComparer.Ordinal)
            .ToLookup(pair =>
                Assumptions.Find(pair.Key.Assumption)!.Shape
                    is var shape
                        and (Shape.ByDevelopment or Shape.ByAccidentYear)
                    ? shape
                    : Shape.Yearly
            );
        var policies = model.Rows(LoanTableKinds.Policies);
        return
        [
            Settings(),
            Nodes(),
            Statements(
                ModelWorkbook.Assumptions,
                "One assumption a row: one value, or values by year. A node inherits what is stated above it.",
                [.. stated[Shape.Yearly]],
                PlanYears,
                Shape.Yearly
            ),
            Statements(
                ModelWorkbook.Patterns,
                "Assumptions by development year, such as payment patterns. Add columns as needed.",
                [.. stated[Shape.ByDevelopment]],
                Enumerable.Range(1, SpareColumns),
                Shape.ByDevelopment
            ),
            Statements(
                ModelWorkbook.Reserves,
                "Assumptions by accident year, such as opening reserves. Add columns as needed.",
                [.. stated[Shape.ByAccidentYear]],
                Enumerable.Range(model.Settings.OpeningYear - SpareColumns + 1, SpareColumns),
                Shape.ByAccidentYear
            ),
            new(
                ModelWorkbook.Scenarios,
                $"The scenarios other than central, which is the plan as stated. Their changes are on the sheet {ModelWorkbook.Changes}.",
                [
                    new("scenario", "Its name."),
                    .. ModelFields.OfScenarios.Select(field =>
                        Column(field) with
                        {
                            ListedOn = field.Key == "parent" ? ModelWorkbook.Scenarios : null,
                        }
                    ),
                ],
                [
                    .. model.Scenarios.Select(scenario =>
                        (WorkbookCell[])[scenario.Name, .. Cells(ModelFields.OfScenarios, scenario)]
                    ),
                ]
            ),
            Changes(),
            .. ModelWorkbook
                .Kinds.Select(Table)
                .OrderBy(sheet => sheet.Rows.Count == 0 && sheet.Name != ModelWorkbook.SheetOf(TableKinds.Holdings)),
            Files([
                .. policies.Select(
                    (row, i) =>
                        (WorkbookCell[])
                            [
                                LoanTableKinds.Policies.Name,
                                row.Text("name"),
                                beside(i),
                                beside(i) is null ? PolicySheet(i) : null,
                            ]
                ),
            ]),
            .. policies
                .Index()
                .Where(file => beside(file.Index) is null)
                .Select(file => Policies(PolicySheet(file.Index), file.Item)),
        ];
    }

    private static string PolicySheet(int place) => place == 0 ? "Policies" : $"Policies {place + 1}";

    private static SheetContent Policies(string name, TableRow file)
    {
        var (headings, rows) = PolicyFile.Layout(file.Book!);
        return new(
            name,
            $"The loan policies of '{file.Text("name")}', one a row.",
            [
                .. headings.Select(heading => new SheetColumn(
                    heading,
                    Look: heading == PolicyColumns.Id ? CellLook.Text : CellLook.Plain
                )),
            ],
            [.. rows.Select(row => Array.ConvertAll(row, value => new WorkbookCell(value)))]
        );
    }

    private static SheetContent Files(List<WorkbookCell[]> rows) =>
        new(
            ModelWorkbook.Files,
            "Tables in other files, or on other sheets: policies, triangles as you have them, an EIOPA workbook. Add a column for any other key that a file takes.",
            [
                new("table", "What the file holds.")
                {
                    Choices = ["assumptions", .. TableKinds.All.Select(kind => kind.Name)],
                },
                new("name", "For a triangle, a policy file or a loan table: the name by which assumptions know it."),
                new("file", "A file in this workbook's folder. Leave it empty for a sheet of this workbook."),
                new("sheet", "The sheet that holds the table."),
                new("country", "For a curve in an EIOPA workbook: the country."),
                new("va", "For that curve: whether it has the volatility adjustment.") { Choices = YesOrNo },
                new("incremental", "For a triangle: whether its amounts are those of each period.")
                {
                    Choices = YesOrNo,
                },
            ],
            rows
        );

    private static SheetColumn Column(Field field) =>
        new(
            field.Key,
            field.Help + (field.Type == FieldType.Names ? " Set names apart with commas." : ""),
            LookOf(field)
        )
        {
            Choices = field.Type == FieldType.Flag ? YesOrNo : field.Choices,
        };

    private static CellLook LookOf(Field field) =>
        field.Type switch
        {
            FieldType.Date => CellLook.Date,
            FieldType.Number or FieldType.Whole => CellLook.Plain,
            _ => field.Key == "description" ? CellLook.Prose : CellLook.Text,
        };

    private static IEnumerable<WorkbookCell> Cells<T>(IEnumerable<Field<T>> fields, T owner) =>
        fields.Select(field => Cell(field, owner));

    private static WorkbookCell Cell<T>(Field<T> field, T owner) =>
        field.Of(owner) switch
        {
            [] => default(WorkbookCell),
            var names when field.Type == FieldType.Names => ListText.Write(names),
            [var number] when field.Type is FieldType.Number or FieldType.Whole => new WorkbookCell(
                double.Parse(number, CultureInfo.InvariantCulture)
            ),
            var text => text[0],
        };

    private static WorkbookCell Value(Statement statement, Assumption assumption, bool isRate) =>
        new(new(statement.Value, statement.Text), isRate ? CellLook.Percent : null) { Choices = assumption.Choices };

    private static IEnumerable<WorkbookCell> Series(Statement statement, List<int> indices, bool isRate) =>
        indices.Select(index => new WorkbookCell(new(statement.Values[index], null), isRate ? CellLook.Percent : null));

    private static IEnumerable<int> Indices(IEnumerable<Statement> statements) =>
        statements.SelectMany(statement => statement.Values.Concat(statement.Exceptions)).Select(entry => entry.Index);

    /// <summary>A statement takes a row, and its exceptions another.</summary>
    private static IEnumerable<(Statement Part, WorkbookCell[] Options)> Parts(
        Statement statement,
        IReadOnlyList<Field<Statement>> options,
        bool always
    )
    {
        if (statement with { Exceptions = NumberMap.Empty } is var rest && (always || rest != new Statement()))
        {
            yield return (rest, [.. Cells(options, rest)]);
        }

        if (statement.Exceptions.Count > 0)
        {
            yield return (
                new() { Values = statement.Exceptions },
                [
                    .. options.Select(field =>
                        field.Key == "crystallisation" ? AssumptionTableReader.Except : default(WorkbookCell)
                    ),
                ]
            );
        }
    }

    private static SheetColumn OptionColumn(Field field) =>
        field.Key != "crystallisation"
            ? Column(field)
            : Column(field) with
            {
                Choices = [.. field.Choices, AssumptionTableReader.Except],
                Help =
                    $"{field.Help} '{AssumptionTableReader.Except}' marks a row of single years that replace the others.",
            };

    private static SheetContent Statements(
        string name,
        string help,
        List<KeyValuePair<StatementKey, Statement>> statements,
        IEnumerable<int> usual,
        Shape shape
    )
    {
        var indices = Indices(statements.Select(pair => pair.Value))
            .Union(usual)
            .OrderBy(index => shape == Shape.ByAccidentYear ? -index : index)
            .ToList();
        var options = ModelFields
            .OfStatements.Where(field =>
                shape == Shape.Yearly
                || field.Key == "key"
                || statements.Exists(pair => field.Of(pair.Value).Count > 0 || pair.Value.Exceptions.Count > 0)
            )
            .ToList();
        var values = shape == Shape.Yearly || statements.Exists(pair => pair.Value.Value is not null) ? 1 : 0;
        var rows = new List<WorkbookCell[]>();
        foreach (var (key, statement) in statements)
        {
            var assumption = Assumptions.Find(key.Assumption)!;
            var isRate = assumption.Unit == Unit.Rate;
            foreach (var (part, beside) in Parts(statement, options, always: false))
            {
                var meaning = new WorkbookCell(key.Assumption == assumption.Name ? assumption.Help : "")
                {
                    Formula =
                        $"IFERROR(VLOOKUP(B{SheetContent.HeaderRow + rows.Count + 1},{ModelWorkbook.Catalogue}!$A:$B,2,FALSE),\"\")",
                };
                rows.Add([
                    key.Node,
                    key.Assumption,
                    meaning,
                    .. Enumerable.Repeat(Value(part, assumption, isRate), values),
                    .. Series(part, indices, isRate),
                    .. beside,
                ]);
            }
        }

        SheetColumn[] columns =
        [
            new("node", "A node's path, or any end of it that only one node has. Leave it empty for the whole model.")
            {
                ListedOn = ModelWorkbook.Nodes,
            },
            AssumptionColumn,
            new("description", "Not read.", CellLook.Remark) { LeastWidth = 60 },
            .. Enumerable.Repeat(ValueColumn, values),
            .. indices.Select(index => new SheetColumn(
                index,
                Look: shape == Shape.ByDevelopment ? CellLook.Percent : CellLook.Plain
            )),
            .. options.Select(OptionColumn),
        ];
        return new(name, help, columns, rows) { FrozenColumns = 2 };
    }

    private bool IsOnNode(StatementKey key) =>
        key.Node != Node.Root
        && Array.Exists(OnNodes, assumption => assumption.Name == key.Assumption)
        && model.Statements.GetValueOrDefault(key) is { Text: { } text } statement
        && statement == Statement.FromText(text);

    private SheetContent Settings() =>
        new(
            ModelWorkbook.Settings,
            "What holds for the whole model.",
            [new("setting"), new("value") { LeastWidth = 44 }, new("note", Look: CellLook.Remark)],
            [
                .. ModelFields.OfSettings.Select(field =>
                    (WorkbookCell[])
                        [
                            field.Key,
                            Cell(field, model.Settings) with
                            {
                                Look = LookOf(field),
                                Choices = field.Choices,
                            },
                            field.Help,
                        ]
                ),
                .. ModelFields.OfReading.Select(field =>
                    (WorkbookCell[])[field.Key, new(default, LookOf(field)) { Choices = field.Choices }, field.Help]
                ),
            ]
        );

    private SheetContent Nodes() =>
        new(
            ModelWorkbook.Nodes,
            $"One node a row, by its path: an entity (insurer), a segment (insurer/motor), a treaty (insurer/{Node.TreatyFolder}/name, in inuring order) or a contract group (insurer/{Node.ContractGroupFolder}/name).",
            [
                new(
                    "node",
                    "The names from the entity down, joined by /. A segment with others under it is a level, which shows their sums."
                ),
                .. OnNodes.Select(assumption => new SheetColumn(assumption.Name, assumption.Help)
                {
                    Choices = assumption.Choices,
                }),
                .. ModelFields.OfNodes.Select(Column),
            ],
            [
                .. model.Nodes.Select(node =>
                    (WorkbookCell[])
                        [
                            node.Path,
                            .. OnNodes
                                .Select(assumption => new StatementKey(node.Path, assumption.Name))
                                .Select(key => IsOnNode(key) ? model.Statements[key].Text : default(WorkbookCell)),
                            .. Cells(ModelFields.OfNodes, node),
                        ]
                ),
            ]
        );

    private SheetContent Changes()
    {
        var operands = model
            .Scenarios.SelectMany(scenario => scenario.Changes)
            .Select(change => change.Operand)
            .ToList();
        var indices = Indices(operands)
            .Union(PlanYears)
            .OrderBy(index => index < model.Settings.OpeningYear - 200)
            .ThenBy(index => index)
            .ToList();
        var options = ModelFields
            .OfStatements.Where(field =>
                field.Key != "key"
                && operands.Exists(operand => field.Of(operand).Count > 0 || operand.Exceptions.Count > 0)
            )
            .ToList();
        var fields = ModelFields.OfChanges.OrderBy(field => field.Key == "key").ToList();
        var rows =
            from scenario in model.Scenarios
            from change in scenario.Changes
            let assumption = Assumptions.Find(change.Assumption)!
            let isRate = assumption.Unit == Unit.Rate && change.Operation != Operation.Multiply
            from part in Parts(change.Operand, options, always: true).Index()
            select (WorkbookCell[])
                [
                    scenario.Name,
                    change.Assumption,
                    Names.SnakeCase(change.Operation),
                    Value(part.Item.Part, assumption, isRate),
                    .. part.Index == 0 ? Cells(fields, change) : new WorkbookCell[fields.Count],
                    .. Series(part.Item.Part, indices, isRate),
                    .. part.Item.Options,
                ];
        SheetColumn[] columns =
        [
            new("scenario", $"A name from the sheet {ModelWorkbook.Scenarios}.") { ListedOn = ModelWorkbook.Scenarios },
            AssumptionColumn,
            new("operation", "What is done with the value.") { Choices = Names.All<Operation>() },
            ValueColumn,
            .. fields.Select(field =>
                Column(field) with
                {
                    ListedOn = field.Key == "nodes" ? ModelWorkbook.Nodes : null,
                }
            ),
            .. indices.Select(index => new SheetColumn(index, Look: CellLook.Plain)),
            .. options.Select(OptionColumn),
        ];
        return new(
            ModelWorkbook.Changes,
            "What each scenario changes, in order. For a pattern, add columns 1, 2, 3.",
            columns,
            [.. rows]
        )
        {
            FrozenColumns = 2,
        };
    }

    private SheetContent Table(TableKind kind) =>
        new(
            ModelWorkbook.SheetOf(kind),
            WorkbookHelp.Plain(kind.Help),
            [
                .. kind.Columns.Select(column => new SheetColumn(
                    column.Name,
                    (column.IsRequired ? "Required. " : "") + column.Help,
                    column.Type switch
                    {
                        ColumnType.Text => CellLook.Text,
                        ColumnType.Date => CellLook.Date,
                        _ => CellLook.Plain,
                    }
                )
                {
                    Choices = column.Choices,
                    ListedOn = column.Name is "node" or "entity" ? ModelWorkbook.Nodes : null,
                }),
            ],
            [.. model.Rows(kind).Select(row => (WorkbookCell[])[.. row.Cells.Select(cell => new WorkbookCell(cell))])]
        );
}
