using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using Projection.Files.Models;
using Projection.Modeling.Faults;
using YamlDotNet.RepresentationModel;

namespace Projection.Files.Tests;

public sealed class ModelSchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ModelSchema.Text());

    [Fact]
    public void It_is_a_schema_of_draft_7() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(ModelSchema.Text())).IsValid);

    [Theory]
    [MemberData(nameof(ModelWorkbookTests.Examples), MemberType = typeof(ModelWorkbookTests))]
    public void An_example_is_valid_as_it_is_and_as_it_is_exported(string example)
    {
        AssertValid(File.ReadAllText(Repository.File($"examples/{example}/model.yaml")));
        AssertValid(
            ModelWriter.Files(ModelFolder.Read(Repository.File("examples/" + example), new FaultList()))[0].Text
        );
    }

    [Fact]
    public void Generated_models_are_valid() =>
        Assert.All([GeneratedModel.Of(1), GeneratedModel.Of(2, withLoans: true), GeneratedGroup.Of(3)], model =>
            AssertValid(ModelWriter.Files(model)[0].Text)
        );

    [Theory]
    [InlineData("loss_ratio: 72%", "loss_ration: 72%")]
    [InlineData("loss_ratio: 72%", "loss_ratio: high")]
    [InlineData("loss_ratio: 72%", "opening_equity: 1")]
    [InlineData("motor_liability", "motor_liabilty")]
    [InlineData("valuation_date", "valuation")]
    [InlineData("class: cash", "class: money")]
    [InlineData("market_value: 7000", "book_value: 7000")]
    [InlineData("add: 20%", "add: 20%, set: 1")]
    [InlineData("assumption: loss_ratio", "assumption: loss")]
    public void A_slip_is_not_valid(string right, string wrong) =>
        Assert.False(
            Schema
                .Evaluate(
                    Json(
                        File.ReadAllText(Repository.File("examples/minimal/model.yaml"))
                            .Replace(right, wrong, StringComparison.Ordinal)
                    )
                )
                .IsValid
        );

    private static void AssertValid(string yaml)
    {
        if (!Schema.Evaluate(Json(yaml)).IsValid)
        {
            var details = Schema.Evaluate(Json(yaml), new() { OutputFormat = OutputFormat.List }).Details;
            Assert.Fail(
                string.Join(
                    "\n",
                    details
                        .Where(detail => detail.HasErrors && !detail.Errors!.ContainsKey("type"))
                        .Select(detail => $"{detail.InstanceLocation}")
                        .Distinct()
                )
            );
        }
    }

    private static JsonNode? Json(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return Json(stream.Documents[0].RootNode);
    }

    /// <summary>Values take the types that YAML 1.2 gives them.</summary>
    private static JsonNode? Json(YamlNode node) =>
        node switch
        {
            YamlMappingNode map => new JsonObject(Pairs(map).DistinctBy(pair => pair.Key)),
            YamlSequenceNode list => new JsonArray([.. list.Select(Json)]),
            YamlScalarNode { Style: not YamlDotNet.Core.ScalarStyle.Plain } quoted => quoted.Value,
            _ => node.ToString() switch
            {
                "" or "null" => null,
                var text when bool.TryParse(text, out var flag) => flag,
                var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                    number,
                var text => text,
            },
        };

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Pairs(YamlMappingNode map) =>
        map.OrderBy(pair => pair.Key.ToString() == "<<")
            .SelectMany(pair =>
                pair.Key.ToString() == "<<"
                    ? Pairs((YamlMappingNode)pair.Value)
                    : [KeyValuePair.Create(pair.Key.ToString(), Json(pair.Value))]
            );
}
