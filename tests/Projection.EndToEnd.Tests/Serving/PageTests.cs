using Projection.Actuarial.Plan;
using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;
using Projection.Web.Dashboard;
using Projection.Web.Documents;
using Projection.Web.Live;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>What the pages show, without a browser.</summary>
public sealed class PageTests
{
    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.File("examples"), ModelFolder.MainFile, SearchOption.AllDirectories)
                .Select(file => Path.GetFileName(Path.GetDirectoryName(file))!),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_page_of_an_example_can_be_made_and_each_link_explains_the_figure_that_it_is_on(string example)
    {
        var run = PlainRun.Of(Example(example).Model);
        var tops = Choices.Tops(run.Model).ConvertAll(top => top.Value);
        var last = run with { Scenarios = [run.Scenarios[^1]] };
        List<Block> blocks =
        [
            .. tops.SelectMany(top =>
                Summaries.Overview(run, top).Concat(Summaries.AgainstParent(run, top, last.Scenarios[0].Name))
            ),
            .. Outline
                .Nodes(run.Model)
                .SelectMany(node =>
                    NodeSections.Titles(node).SelectMany(title => NodeSections.Build(last, node, title))
                ),
            .. SubjectPage.All.SelectMany(subject =>
                subject.Parts(run.Model).SelectMany(part => subject.Build(run, part))
            ),
        ];
        var linked = Flat(blocks)
            .OfType<Table>()
            .SelectMany(table => table.Rows)
            .SelectMany(row => row.Cells)
            .Where(cell => cell.Figure is not null && double.IsFinite(cell.Value))
            .DistinctBy(cell => (cell.Figure, cell.Value))
            .ToList();
        Assert.NotEmpty(linked);
        Assert.All(linked, cell =>
        {
            var (measure, node, scenario, year) = cell.Figure!;
            Assert.Equal(measure, ExplainedStep.Find(run, measure, node, year, null, null).Name);

            // An account shows a charge as negative.
            Assert.Equal(
                Math.Abs(
                    run.Scenarios.Single(each => each.Name == scenario).Find(node)!.Figures[
                        Measures.Find(measure)!.Figure,
                        year - run.Settings.OpeningYear
                    ]
                ),
                Math.Abs(cell.Value)
            );
        });
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Typing_again_what_a_cell_states_leaves_its_value_as_it_was(string example)
    {
        var model = Example(example);
        foreach (var key in model.Model.Statements.Keys.DistinctBy(key => key.Assumption))
        {
            var assumption = Assumptions.Find(key.Assumption)!;
            var grid = new AssumptionGrid(new(model, assumption), "");
            var row = key.Node.Length == 0 ? "/" : key.Node;
            Assert.All(grid.Rows, each =>
                grid.Columns.ForEach(column => Assert.NotNull(grid.Cell(each.Key, column.Key)))
            );
            if (
                key.Assumption == assumption.Name
                && grid.Columns.FindLast(column => grid.Cell(row, column.Key).Kind == "stated") is { } stated
            )
            {
                var typed = grid.Cell(row, stated.Key).Typed;
                var again = CompiledModel.Compile(grid.With(model.Model, row, stated.Key, typed, new()));
                Assert.Equal(typed, new AssumptionGrid(new(again, assumption), "").Cell(row, stated.Key).Typed);
            }
        }
    }

    [Fact]
    public void The_reserving_page_shows_the_reserve_that_the_plan_takes_from_the_triangle()
    {
        var run = PlainRun.Of(Example("bancassurer").Model);
        var page = SubjectPage.All.Single(subject => subject.Slug == "reserving");
        var table = Flat(page.Build(run, Assert.Single(page.Parts(run.Model)))).OfType<Table>().First();
        var reserve = table
            .Rows[^1]
            .Cells[table.Columns.Index().First(column => column.Item.Title == "Reserve").Index - 1]
            .Value;
        Assert.Equal(
            run.Model.Scenarios[0]
                .Find("bancassurer/motor/liability")!
                .Basis.Final.SeriesOf(Input.OpeningReserves)
                .Sum(),
            reserve,
            1e-6
        );
    }

    [Fact]
    public void The_overview_draws_a_limit_and_marks_the_years_that_breach_it()
    {
        var model = Example("minimal").Model;
        var central = PlainRun.Of(model).Scenarios[0].Entities[0].Figures;
        var level = (central[Figure.CoverageRatio, 0] + central[Figure.CoverageRatio, 5]) / 2;
        var blocks = Flat(
                Summaries.Overview(
                    PlainRun.Of(
                        model.Row(
                            SteeringTables.Limits,
                            ("name", "floor"),
                            ("measure", "coverage_ratio"),
                            ("minimum", level)
                        )
                    ),
                    "insurer"
                )
            )
            .ToList();
        Assert.Equal([1, level], blocks.OfType<LineChart>().First().Thresholds.Select(threshold => threshold.Value));
        Assert.Equal(
            Enumerable.Range(0, 6).Select(year => central[Figure.CoverageRatio, year] < level),
            blocks.OfType<Table>().First().Rows[0].Cells.Select(cell => cell.Mark == "!")
        );
    }

    [Fact]
    public void A_pasted_block_skips_its_blank_cells_and_must_fit()
    {
        var grid = new AssumptionGrid(new(Example("bancassurer"), Assumptions.ForInput(Input.LossRatio)), "motor");
        const string Liability = "bancassurer/motor/liability",
            Damage = "bancassurer/motor/damage";
        Assert.Equal(["/", "bancassurer", "bancassurer/motor", Liability, Damage], grid.Rows.Select(row => row.Key));
        Assert.Equal(
            [(Liability, "2029", "80%"), (Damage, "2030", "0,6")],
            GridEdit.Paste(grid, Liability, "2029", "80%\t\r\n\t0,6\r\n").Cells
        );
        Assert.Contains(
            "1 by 3",
            Assert.Throws<InputException>(() => GridEdit.Paste(grid, Liability, "2029", "1\t2\t3")).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "2 by 1",
            Assert.Throws<InputException>(() => GridEdit.Paste(grid, Damage, "2029", "1\n2")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_amount_typed_with_an_ambiguous_comma_is_refused()
    {
        var model = Example("minimal");
        var grid = new AssumptionGrid(new(model, Assumptions.ForInput(Input.WrittenPremium)), "");
        Assert.Equal(
            ("52,000", "52000"),
            grid.Cell("insurer/motor", "2026") is var cell ? (cell.Shown, cell.Typed) : default
        );
        Assert.Contains(
            "53,000",
            Assert
                .Throws<InputException>(() => grid.With(model.Model, "insurer/motor", "2026", "53,000", new()))
                .Message,
            StringComparison.Ordinal
        );
    }

    private static CompiledModel Example(string name) => ModelFolder.Load(Repository.File($"examples/{name}"), new());

    private static IEnumerable<Block> Flat(IEnumerable<Block> blocks) =>
        blocks.SelectMany(block =>
            block switch
            {
                SideBySide columns => Flat(columns.Blocks),
                Folded folded => Flat(folded.Blocks),
                Tabs tabs => Flat(tabs.Panels.SelectMany(panel => panel.Blocks)),
                Selector selector => Flat(selector.Panels.SelectMany(panel => panel.Blocks)),
                _ => [block],
            }
        );
}
