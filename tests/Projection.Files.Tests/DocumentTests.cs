using Projection.Files.Documents;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

public sealed class DocumentTests
{
    private readonly FaultList faults = new();

    [Theory]
    [InlineData("Loss Ratio: 65%\ndate: 2025-12-31\nyears: [2026, FY27]\nnothing:\n")]
    [InlineData(
        "{\n\t\"lossRatio\": 0.65,\n\t\"date\": \"2025-12-31\",\n\t\"years\": [2026, 2027], \"nothing\": null}"
    )]
    [InlineData("<<: &base {loss-ratio: '0,65', date: 2000-01-01}\ndate: 31/12/2025\nyears:\n- 2026\n- 2027\n")]
    public void Yaml_and_json_read_alike_with_keys_matched_loosely(string text)
    {
        var map = Parse(text).Map()!;
        Assert.Equal((0.65, new DateOnly(2025, 12, 31)), (map["loss_ratio"]!.Number(), map["date"]!.Date()));
        Assert.Equal([2026, 2027], map["years"]!.Items().Select(year => year.Year()));
        Assert.Null(map["nothing"]);
        map.RefuseUnknownKeys();
        Assert.Empty(faults.Errors);
    }

    [Fact]
    public void Duplicate_unknown_missing_and_mistyped_keys_are_all_reported_with_their_lines()
    {
        var map = Parse("rate: high\nRate: 2\nhorizn: 5\namount: 1,234\n").Map()!;
        Assert.Null(map["rate"]!.Number());
        Assert.Null(map["amount"]!.Number());
        Assert.Null(map.Require("horizon"));
        map.RefuseUnknownKeys();
        Assert.Equal(
            [
                (2, "the key 'Rate' is already given on line 1"),
                (1, "'high' is not a number"),
                (4, "'1,234' could be 1234 or 1.234"),
                (1, "'horizon' is missing"),
                (3, "'horizn' is not a known key here"),
            ],
            faults.Errors.Select(fault => (fault.Where.Line, fault.Cause))
        );
        Assert.StartsWith("The nearest is 'horizon'", faults.Errors[^1].Mend, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a:\n\tb: 1\n", "Indent with spaces")]
    [InlineData("a: 1\nb: 2\nc:\n\td: 1\n", "line 4")]
    [InlineData("a: [1, 2\nb: 3\n", "not valid YAML")]
    [InlineData("a: &a [*a]\n", "names no anchor")]
    [InlineData("a: 1\n---\nb: 2\n", "a second document")]
    [InlineData("# nothing\n", "the file is empty")]
    public void A_document_that_cannot_be_parsed_is_refused_with_the_cause(string text, string cause) =>
        AssertRefused(text, cause);

    [Fact]
    public void Deep_nesting_is_refused() => AssertRefused(new string('[', 100_000), "nested deeper");

    [Fact]
    public void Aliases_count_towards_the_nesting_limit() =>
        AssertRefused(
            "a0: &a0 [1]\n" + string.Concat(Enumerable.Range(1, 100).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n")),
            "nested deeper"
        );

    [Fact]
    public void Aliases_that_multiply_are_refused() =>
        AssertRefused(
            "a0: &a0 [1]\n"
                + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")),
            "aliases expanded"
        );

    private Entry Parse(string text) => YamlReader.Parse(text, "m.yaml", faults);

    private void AssertRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(text)).Message, StringComparison.Ordinal);
}
