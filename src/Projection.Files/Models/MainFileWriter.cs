using System.Globalization;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Projection.Files.Models;

/// <summary>Writes <c>model.yaml</c>. Whatever is null or empty is left out.</summary>
internal static class MainFileWriter
{
    public static string FileOf(TableKind kind) => kind.Name + ".csv";

    /// <summary>A policy file is named by its place, since its own name need not suit a file.</summary>
    public static string FileOfPolicies(int place) => place == 0 ? "policies.csv" : $"policies-{place + 1}.csv";

    public static string Write(
        Model model,
        IEnumerable<KeyValuePair<StatementKey, Statement>> statements,
        string[] seriesFiles,
        IEnumerable<TableKind> tables
    )
    {
        var settings = model.Settings;
        var tree = new NodeTree(model.Nodes);
        var stated = statements.ToLookup(pair => pair.Key.Node, pair => (pair.Key.Assumption, Form(pair.Value)));
        var root = Block([
            .. Fields(ModelFields.OfSettings, settings),
            ("assumptions", Block(stated[Node.Root])),
            ("entities", Nodes(tree.Entities)),
            ("tables", Block([("assumptions", List(seriesFiles)), .. tables.Select(kind => (kind.Name, Files(kind)))])),
            (
                "scenarios",
                Block(model.Scenarios.Select(scenario => (scenario.Name, (YamlNode?)(Form(scenario) ?? []))))
            ),
        ]);

        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new YamlStream(new YamlDocument(root!)).Save(
            new Emitter(text, EmitterSettings.Default.WithIndentedSequences().WithNewLine("\n")),
            assignAnchors: false
        );
        const string EndOfDocument = "...\n";
        return text.ToString() is var yaml && yaml.EndsWith(EndOfDocument, StringComparison.Ordinal)
            ? yaml[..^EndOfDocument.Length]
            : yaml;

        YamlNode? Files(TableKind kind) =>
            kind == LoanTableKinds.Policies
                ? Block(model.Rows(kind).Select((row, i) => (row.Text("name")!, (YamlNode?)Text(FileOfPolicies(i)))))
                : Text(FileOf(kind));

        YamlMappingNode? Nodes(IEnumerable<Node> nodes) =>
            Block(
                nodes.Select(node =>
                    (
                        node.Name,
                        (YamlNode?)(
                            Block([
                                .. Fields(ModelFields.OfNodes, node),
                                .. stated[node.Path],
                                ("segments", Nodes(tree.Children(node))),
                                ("treaties", Nodes(tree.Treaties(node))),
                                ("contract_groups", Nodes(tree.ContractGroups(node))),
                            ]) ?? []
                        )
                    )
                )
            );
    }

    private static YamlMappingNode? Form(Scenario scenario) =>
        Block([
            .. Fields(ModelFields.OfScenarios, scenario),
            (
                "changes",
                scenario.Changes.Count == 0
                    ? null
                    : new YamlSequenceNode(scenario.Changes.Select(change => Form(change)!))
            ),
        ]);

    private static YamlMappingNode? Form(Change change) =>
        Inline([
            ("assumption", Text(change.Assumption)),
            (Names.SnakeCase(change.Operation), Form(change.Operand with { Key = null })),
            .. Fields(ModelFields.OfChanges, change),
        ]);

    private static YamlNode? Form(Statement statement)
    {
        var value = Number(statement.Value) ?? Text(statement.Text) ?? (YamlNode?)Numbers(statement.Values);
        var all = Inline([
            ("value", value),
            .. Fields(ModelFields.OfStatements, statement),
            ("except", Numbers(statement.Exceptions)),
        ]);
        return value is not null && all!.Children.Count == 1 ? value : all;
    }

    private static IEnumerable<(string Key, YamlNode? Value)> Fields<T>(IEnumerable<Field<T>> fields, T owner) =>
        fields.Select(field =>
            (
                field.Key,
                field.Type == FieldType.Names
                    ? List(field.Of(owner))
                    : (YamlNode?)Text(field.Of(owner) is [var text] ? text : null)
            )
        );

    private static YamlMappingNode? Block(params IEnumerable<(string Key, YamlNode? Value)> pairs) =>
        pairs
            .Where(pair => pair.Value is not null)
            .Select(pair => KeyValuePair.Create<YamlNode, YamlNode>(Scalar(pair.Key), pair.Value!))
            .ToList()
            is [_, ..] present
            ? new(present)
            : null;

    private static YamlMappingNode? Inline(params IEnumerable<(string Key, YamlNode? Value)> pairs)
    {
        var map = Block(pairs);
        map?.Style = MappingStyle.Flow;
        return map;
    }

    private static YamlMappingNode? Numbers(NumberMap values) =>
        Inline(values.Select(entry => ($"{entry.Index}", (YamlNode?)Number(entry.Value))));

    private static YamlSequenceNode? List(IReadOnlyList<string> texts) =>
        texts.Count == 0 ? null : new(texts.Select(Scalar)) { Style = SequenceStyle.Flow };

    private static YamlScalarNode? Number(double? value) => Text(value is { } number ? NumberText.Write(number) : null);

    private static YamlScalarNode? Text(string? text) => string.IsNullOrEmpty(text) ? null : Scalar(text);

    /// <summary>
    /// Only plain words and numbers go bare: the emitter alone leaves some texts in a form that means something else,
    /// or nothing.
    /// </summary>
    private static YamlScalarNode Scalar(string text) =>
        new(text)
        {
            Style =
                text is "" or "null" or "Null" or "NULL"
                || !text.All(c => char.IsLetterOrDigit(c) || "_-+./ ".Contains(c))
                    ? ScalarStyle.DoubleQuoted
                    : ScalarStyle.Any,
        };
}
