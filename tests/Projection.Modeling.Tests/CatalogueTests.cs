using System.Text;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Tests;

public sealed class CatalogueTests
{
    [Fact]
    public void Every_input_and_figure_is_declared_once_and_in_order()
    {
        Assert.Equal(Enum.GetValues<Input>(), Assumptions.All.Select(assumption => assumption.Input));
        Assert.Equal(Enum.GetValues<Figure>(), Measures.All.Select(measure => measure.Figure));
        Assert.Equal(Charges.Count, Enum.GetValues<Charge>().Length);
        Assert.Equal(
            Figures.Additive,
            Measures.All.TakeWhile(measure => measure.Aggregation == Aggregation.Sum).Count()
        );
    }

    [Fact]
    public void Every_formula_reads_only_what_exists() =>
        Assert.All(Measures.All.SelectMany(measure => measure.Formula.Reads), read => Assert.True(
                read.Kind switch
                {
                    ReadKind.Assumption => Assumptions.Find(read.Name),
                    ReadKind.Table => TableKinds.Find(read.Name),
                    _ => (object?)Measures.Find(read.Name),
                }
                    is not null,
                read.Name
            ));

    /// <summary>Set PROJECTION_WRITE_DOCS to write the pages anew.</summary>
    [Theory]
    [InlineData("assumptions")]
    [InlineData("measures")]
    public void The_reference_pages_say_what_the_catalogues_say(string page)
    {
        var path = Repository.File($"docs/{page}.md");
        var text = page == "measures" ? MeasuresPage() : AssumptionsPage();
        if (Environment.GetEnvironmentVariable("PROJECTION_WRITE_DOCS") is not null)
        {
            File.WriteAllText(path, text);
        }

        Assert.True(
            File.ReadAllText(path) == text,
            $"docs/{page}.md is out of date: run this test with PROJECTION_WRITE_DOCS=1."
        );
    }

    private static string AssumptionsPage()
    {
        var page = new StringBuilder(
            """
            # Assumptions

            All that a model can state; [model files](model-files.md) says how. This page is written from the catalogue in
            `Projection.Modeling`. Rates are fractions. An *amount* is split by a key when it is stated above the segments; anything else is
            inherited. The word after *yearly* is the default crystallisation. An empty default leaves the item to its formula.

            """
        );
        foreach (var topic in Assumptions.All.GroupBy(assumption => assumption.Topic))
        {
            Table(
                page,
                $"## {topic.Key}",
                ["Name", "Meaning", "Form", "Values", "Default"],
                topic.Select(
                    string[] (a) =>
                        [
                            $"`{a.Name}`",
                            a.Help,
                            (a.IsAllocated ? "amount, " : "")
                                + Names.SnakeCase(a.Shape).Replace('_', ' ')
                                + (a.IsYearly ? $", {Names.SnakeCase(a.Crystallisation)}" : ""),
                            a.Shape switch
                            {
                                Shape.Choice => string.Join(", ", a.Choices),
                                Shape.Text => "",
                                _ => a.Range,
                            },
                            a.IsRequired ? "required" : a.DefaultText ?? "",
                        ]
                )
            );
        }

        page.Append("\n## Tables\n\nNo two rows of a table agree on all its *key* columns.\n");
        foreach (var kind in TableKinds.All)
        {
            Table(
                page,
                $"### `{kind.Name}`\n\n{kind.Help}",
                ["Column", "Meaning", ""],
                kind.Columns.Select(
                    string[] (column) =>
                        [
                            $"`{column.Name}`",
                            column.Help
                                + (column.Choices.Count > 0 ? $" One of {string.Join(", ", column.Choices)}." : ""),
                            string.Join(
                                ", ",
                                new[]
                                {
                                    column.IsKey ? "key" : null,
                                    column.IsRequired ? "required" : null,
                                }.OfType<string>()
                            ),
                        ]
                )
            );
        }

        return page.ToString();
    }

    private static string MeasuresPage()
    {
        var page = new StringBuilder(
            """
            # Measures

            Every result, under its name in `results.csv`. This page is written from the catalogue in `Projection.Modeling`. Amounts are in
            the model's unit, and ratios are fractions. Stocks are at the year end; most flows are undefined in the opening year.

            """
        );
        foreach (var group in Measures.All.GroupBy(measure => (measure.Aggregation, measure.Scope)))
        {
            var title = group.Key.Aggregation switch
            {
                Aggregation.Sum => "Sums, from segments up to the entity",
                Aggregation.Ratio => "Ratios of each node's own sums",
                _ when group.Key.Scope == Scope.Member =>
                    "Each entity's part in its group, under the node `group/entity`",
                _ when group.Key.Scope.HasFlag(Scope.ContractGroup) =>
                    "Computed for each IFRS 17 contract group, and summed for its entity",
                _ => $"Computed for each {group.Key.Scope.ToString().ToLowerInvariant()}",
            };
            Table(
                page,
                $"## {title}",
                ["Name", "Label", "Formula"],
                group.Select(string[] (m) => [$"`{m.Name}`", m.Label, m.Formula.Describe(name => $"`{name}`")])
            );
        }

        Table(
            page,
            "## The names that `scr` gives\n\n[`projection scr`](standard-formula.md) prints these figures under other names. Either name is accepted wherever a measure is named.\nThe `mcr_floor` that `scr` prints is 25% of the SCR, whereas a model's is the absolute floor.",
            ["In `scr`", "In a model"],
            OtherNames.All.Select(string[] (pair) => [$"`{pair.Name}`", $"`{Names.SnakeCase(pair.Figure)}`"])
        );

        return page.ToString();
    }

    private static void Table(StringBuilder page, string heading, string[] columns, IEnumerable<string[]> rows) =>
        page.Append('\n')
            .Append(heading)
            .Append("\n\n")
            .AppendJoin(
                "",
                rows.Prepend([.. columns.Select(_ => "---")])
                    .Prepend(columns)
                    .Select(cells => $"| {string.Join(" | ", cells)} |\n")
            );
}
