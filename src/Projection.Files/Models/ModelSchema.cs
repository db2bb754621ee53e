using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Property = (string Key, System.Text.Json.Nodes.JsonObject Schema);

namespace Projection.Files.Models;

/// <summary>
/// The JSON Schema of a main file, in draft 7, which editors know best. It has each name in its usual spelling only.
/// </summary>
internal static class ModelSchema
{
    public const string FileName = "model.schema.json";

    /// <summary>The comment by which an editor finds the schema beside a main file.</summary>
    public const string Pointer = "# yaml-language-server: $schema=" + FileName;

    private const string Index = "[0-9]|^[Nn]$";

    public static string Text()
    {
        var root = Keys([
                .. Fields(ModelFields.OfSettings),
                ("reading", Keys(Fields(ModelFields.OfReading)).Help("What settles the doubts that tables leave.")),
                ("assumptions", Stating(~(Scope)0, []).Help("Assumptions that every entity inherits.")),
                ("entities", Named(Ref("entity")).Help("The insurers, by name.")),
                (
                    "tables",
                    Keys([
                        ("assumptions", OneOrMany(Ref("file")).Help("Tables of assumptions.")),
                        .. TableKinds.All.Select(kind => (kind.Name, Table(kind))),
                    ])
                ),
                (
                    "scenarios",
                    Named(Keys([.. Fields(ModelFields.OfScenarios), ("changes", OneOrMany(Change()))]))
                        .Help("The scenarios other than central, by name.")
                ),
            ])
            .Requires("valuation_date", "entities");
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "A model of Projection");
        root["definitions"] = Object([
            .. Forms(),
            .. Nodes(),
            .. Assumptions.All.Select(assumption => ($"assumption.{assumption.Name}", Statement(assumption))),
        ]);
        return root.ToJsonString(
                new JsonSerializerOptions
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
    }

    private static IEnumerable<Property> Forms()
    {
        var indexed = new JsonObject
        {
            ["type"] = "object",
            ["patternProperties"] = Object([(Index, Ref("number"))]),
            ["additionalProperties"] = false,
        };
        var stated = Keys([
            ("value", Ref("numbers")),
            .. Fields(ModelFields.OfStatements),
            ("except", Ref("indexed").Help("Single years that replace the others.")),
        ]);
        stated["patternProperties"] = Object([(Index, Ref("number"))]);
        string[] texts =
            ["sheet", "country", "origin", "development", "value", "origin_period", "development_period", "valuation"],
            flags = ["va", "incremental", "records", "fill_holes"];
        return
        [
            ("text", new() { ["type"] = Array(["string", "number", "boolean"]) }),
            ("number", new() { ["type"] = Array(["number", "string"]), ["pattern"] = "[0-9]" }),
            ("flag", new() { ["enum"] = new JsonArray("yes", "no", true, false) }),
            ("indexed", indexed),
            ("numbers", Any(Ref("number"), List(Ref("number")), Ref("indexed"))),
            ("statement", Any(Ref("number"), List(Ref("number")), stated)),
            (
                "file",
                Any(
                    new() { ["type"] = "string" },
                    Keys([
                            ("file", Ref("text")),
                            .. Fields(ModelFields.OfReading),
                            .. texts.Select(key => (key, Ref("text"))),
                            .. flags.Select(key => (key, Ref("flag"))),
                        ])
                        .Requires("file")
                )
            ),
        ];
    }

    private static IEnumerable<Property> Nodes() =>
        from node in new (NodeKind Kind, Scope Scope)[]
        {
            (NodeKind.Entity, ~(Scope)0),
            (NodeKind.Segment, Scope.Segment),
            (NodeKind.Treaty, Scope.Treaty),
            (NodeKind.ContractGroup, Scope.ContractGroup),
        }
        let fields = Fields(ModelFields.OfNodes.Where(field => field.Kinds.Contains(node.Kind)))
        let branches = ModelFields
            .Branches(node.Kind)
            .Select(branch => (branch.Key, Named(Ref(Names.SnakeCase(branch.Kind)))))
        select (Names.SnakeCase(node.Kind), Stating(node.Scope, [.. fields, .. branches]));

    /// <summary>A node with keys of its own, and the assumptions that it may use or hand down.</summary>
    private static JsonObject Stating(Scope scope, List<Property> own)
    {
        var assumptions = Assumptions
            .All.Where(assumption => (assumption.Scope & scope) != 0 && !own.Exists(key => key.Key == assumption.Name))
            .ToList();
        var node = Keys([
            .. own,
            .. assumptions.SelectMany(NamesOf, (assumption, name) => (name, Ref($"assumption.{assumption.Name}"))),
        ]);
        node["patternProperties"] = Object(
            assumptions
                .Where(IsPrefix)
                .Select(assumption => ($"^{assumption.Name}_", Ref($"assumption.{assumption.Name}")))
        );
        return node;
    }

    private static IEnumerable<string> NamesOf(Assumption assumption) =>
        OtherNames.InScr(assumption.Name).Prepend(assumption.Name);

    /// <summary>Whether users add a name of their own to it, as in <c>key_surface</c>.</summary>
    private static bool IsPrefix(Assumption assumption) => Assumptions.Find(assumption.Name + "_own") == assumption;

    private static JsonObject Statement(Assumption assumption)
    {
        var form = assumption.Shape switch
        {
            // A rating has many spellings, so its choices only suggest.
            Shape.Choice when assumption.Input == Input.ReinsurerRating => Any(Choice(assumption.Choices), Ref("text")),
            Shape.Choice => Choice(assumption.Choices),
            Shape.Text => Ref("text"),
            Shape.Number => Any(Ref("number"), Keys([("value", Ref("number")), ("key", Ref("text"))])),
            _ => Ref("statement"),
        };
        var range = assumption.Shape is Shape.Choice or Shape.Text ? "" : $" Range: {assumption.Range}.";
        var byDefault = assumption.DefaultText is { } usual ? $" Default: {usual}." : "";
        return form.Help(assumption.Help + range + (assumption.IsRequired ? " Required." : byDefault));
    }

    private static JsonObject Change()
    {
        var own = new JsonObject
        {
            ["type"] = "string",
            ["pattern"] =
                $"^({string.Join('|', Assumptions.All.Where(IsPrefix).Select(assumption => assumption.Name))})_",
        };
        var change = Keys([
                ("assumption", Any(Choice([.. Assumptions.All.SelectMany(NamesOf)]), own).Help("What changes.")),
                .. Names.All<Operation>().Select(operation => (operation, Any(Ref("statement"), Ref("text")))),
                .. Fields(ModelFields.OfChanges),
            ])
            .Requires("assumption");
        change["oneOf"] = new JsonArray([
            .. Names.All<Operation>().Select(operation => new JsonObject().Requires(operation)),
        ]);
        return change;
    }

    private static JsonObject Table(TableKind kind)
    {
        var row = Keys(
                kind.Columns.Select(column =>
                    (
                        column.Name,
                        (
                            column.Choices.Count > 0
                                ? Choice(column.Choices)
                                : Ref(column.Type is ColumnType.Text or ColumnType.Date ? "text" : "number")
                        ).Help(column.Help)
                    )
                )
            )
            .Requires([.. kind.Columns.Where(column => column.IsRequired).Select(column => column.Name)]);
        var listed = OneOrMany(kind == LoanTableKinds.Policies ? Ref("file") : Any(Ref("file"), row));
        return (TablesReader.NamesItsFiles(kind) ? Any(listed, Named(Ref("file"))) : listed).Help(kind.Help);
    }

    private static IEnumerable<Property> Fields(IEnumerable<Field> fields) =>
        fields.Select(field =>
            (
                field.Key,
                (
                    field.Type switch
                    {
                        _ when field.Choices.Count > 0 => Choice(field.Choices),
                        FieldType.Number or FieldType.Whole => Ref("number"),
                        FieldType.Flag => Ref("flag"),
                        FieldType.Names => OneOrMany(Ref("text")),
                        _ => Ref("text"),
                    }
                ).Help(field.Help)
            )
        );

    /// <summary>YAML reads a choice such as 2027 as a number.</summary>
    private static JsonObject Choice(IReadOnlyList<string> choices) =>
        choices is ["yes", "no"] or ["no", "yes"]
            ? Ref("flag")
            : new()
            {
                ["enum"] = new JsonArray([
                    .. choices.SelectMany(choice =>
                        int.TryParse(choice, out var number) ? new JsonNode[] { number, choice } : [choice]
                    ),
                ]),
            };

    private static JsonObject Keys(IEnumerable<Property> properties) =>
        new()
        {
            ["type"] = Array(["object", "null"]),
            ["properties"] = Object(properties),
            ["additionalProperties"] = false,
        };

    private static JsonObject Named(JsonObject each) =>
        new() { ["type"] = Array(["object", "null"]), ["additionalProperties"] = each };

    private static JsonObject List(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject OneOrMany(JsonObject item) => Any(List((JsonObject)item.DeepClone()), item);

    private static JsonObject Any(params JsonObject[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    private static JsonObject Ref(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    private static JsonObject Object(IEnumerable<Property> properties) =>
        new(properties.Select(property => KeyValuePair.Create(property.Key, (JsonNode?)property.Schema)));

    private static JsonArray Array(string[] texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonObject Requires(this JsonObject schema, params string[] keys)
    {
        schema["required"] = Array(keys);
        return schema;
    }

    /// <summary>Draft 7 ignores whatever stands beside a reference.</summary>
    private static JsonObject Help(this JsonObject schema, string help)
    {
        var described = schema.ContainsKey("$ref") ? new() { ["allOf"] = new JsonArray(schema) } : schema;
        described.Insert(0, "description", WorkbookHelp.Plain(help));
        return described;
    }
}
