using System.Text.RegularExpressions;
using Projection.Actuarial.Plan;
using Projection.Engine.Explanations;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed partial class ExplanationTests
{
    private static readonly Lazy<RunResults[]> Runs = new(() =>
        [
            PlainRun.Of(
                GeneratedModel.Of(1).ContractGroup("cohorts", [ModelBuilding.Entity]).ContractGroup("stated", [])
            ),
            .. Enumerable.Range(0, 10).Select(seed => PlainRun.Of(GeneratedModel.Of(seed))),
            PlainRun.Of(GeneratedGroup.Of(2)),
        ]
    );

    [Fact]
    public void Every_measure_of_every_node_explains_in_every_year_with_its_result_and_never_by_itself()
    {
        var kinds = new HashSet<NodeKind>();
        foreach (
            var (run, scenario) in Runs.Value.SelectMany(run =>
                new[] { (run, run.Scenarios[0]), (run, run.Scenarios[^1]) }
            )
        )
        {
            var explainer = new Explainer(run.Model, scenario);
            var done = new HashSet<Subject>();
            var open = new List<Subject>();
            void Visit(Subject subject)
            {
                Assert.False(
                    open.Contains(subject),
                    open.Contains(subject)
                        ? string.Join(" < ", open.SkipWhile(other => other != subject).Select(other => other.Name))
                        : null
                );
                if (done.Add(subject))
                {
                    var step = explainer.Explain(subject);
                    Assert.True(step.Formula.Length + step.Origins.Count > 0, subject.Name);
                    Assert.True(step.Formula.IndexOfAny(['{', '[']) < 0, step.Formula);
                    open.Add(subject);
                    step.Inputs.ToList().ForEach(Visit);
                    open.RemoveAt(open.Count - 1);
                }
            }

            foreach (var (node, subject, value) in Subjects(run, scenario))
            {
                Assert.Equal((subject.Year, value), Assert.Single(explainer.Explain(subject).Values));
                Visit(subject);
                kinds.Add(node.Kind);
            }
        }

        Assert.Equal(Enum.GetValues<NodeKind>().Length, kinds.Count);
    }

    [Fact]
    public void Every_assumption_explains_on_every_node()
    {
        var run = Runs.Value[1];
        var explainer = new Explainer(run.Model, run.Scenarios[^1]);
        foreach (
            var (node, assumption) in run.Model.Model.Nodes.SelectMany(node =>
                Assumptions.All.Select(assumption => (node, assumption))
            )
        )
        {
            var tree = new ExplanationTree(
                explainer,
                Explainer.Find(run.Model, assumption.Name, node.Path, 2026, asAssumption: true)
            );
            Assert.All(tree.Steps, step =>
                Assert.True(step.Formula.Length + step.Origins.Count > 0, step.Subject.Name)
            );
        }
    }

    /// <summary>The words are read as an actuary would read them, and worked out from the inputs shown.</summary>
    [Fact]
    public void Sums_products_and_ratios_in_words_give_the_figure_from_the_inputs_shown()
    {
        var checkedNames = new HashSet<string>();
        foreach (var run in Runs.Value)
        {
            var explainer = new Explainer(run.Model, run.Scenarios[^1]);
            foreach (
                var (_, subject, value) in Subjects(run, run.Scenarios[^1]).Where(entry => !double.IsNaN(entry.Value))
            )
            {
                var step = explainer.Explain(subject);
                if (
                    WorkOut(step.Formula, [.. step.Inputs.Select(explainer.Explain)], subject.Year) is { } worked
                    && !double.IsNaN(worked)
                )
                {
                    Near.Equal(value, worked, $"{subject}: {step.Formula}", relative: 1e-9, absolute: 1e-7);
                    checkedNames.UnionWith(
                        step.Formula.StartsWith("the sum of", StringComparison.Ordinal) ? [] : [subject.Name]
                    );
                }
            }
        }

        Assert.True(checkedNames.Count > 80, $"{checkedNames.Count}");
    }

    [Fact]
    public void Any_stated_number_that_moves_a_headline_figure_is_reached_from_it()
    {
        var moved = 0;
        var missed = new HashSet<string>();
        foreach (var run in Runs.Value.Where(run => run.Model.Scenarios[0].Entities is [{ Segments.Length: <= 4 }]))
        {
            var model = run.Model.Model with { Scenarios = [] };
            var year = run.Settings.Horizon;
            var explainer = new Explainer(run.Model, run.Scenarios[0]);
            var reached = new[] { Figure.CoverageRatio, Figure.NetResult, Figure.BestEstimate }.ToDictionary(
                figure => figure,
                figure =>
                    new ExplanationTree(
                        explainer,
                        new(SubjectKind.Measure, Names.SnakeCase(figure), Entity, 2025 + year)
                    )
                        .Steps.SelectMany(step => step.Origins)
                        .Where(origin => origin.Item is not null)
                        .Select(origin => new StatementKey(origin.Item!.Owner, origin.Item.Name))
                        .ToHashSet()
            );
            foreach (var (key, statement) in model.Statements.Where(pair => pair.Value.Text is null))
            {
                var bumped = statement with
                {
                    Value = statement.Value * 0.97,
                    Values = new(statement.Values.Select(entry => (entry.Index, entry.Value * 0.97))),
                };
                var changed = model.With(key.Node, key.Assumption, bumped);
                var after = changed.Faults().HasErrors ? null : changed.Project();
                foreach (
                    var (figure, keys) in reached.Where(pair =>
                        after is not null
                        && Math.Abs(after[pair.Key, year] - run.Scenarios[0].Entities[0].Figures[pair.Key, year]) > 1e-8
                    )
                )
                {
                    moved++;
                    missed.UnionWith(keys.Contains(key) ? [] : [$"{figure}: {key.Assumption}"]);
                }
            }
        }

        Assert.True(missed.Count == 0, string.Join("; ", missed));
        Assert.True(moved > 200, $"{moved}");
    }

    [Fact]
    public void A_formula_keeps_only_the_alternative_that_applies()
    {
        var model = Small()
            .State(
                Motor,
                ("admin_rate", 0.1),
                ("admin_expense", Statement.From(2027, 80) with { Crystallisation = Crystallisation.None })
            );
        Assert.Equal("written_premium times admin_rate", Explain(model, "admin_expense", Motor, 2026).Formula);
        Assert.Equal("the entered admin_expense", Explain(model, "admin_expense", Motor, 2027).Formula);
        Assert.Equal("opening_equity", Explain(model, "equity", Entity, 2025).Formula);
        Assert.Equal("not defined at the valuation date", Explain(model, "net_result", Entity, 2025).Formula);
        Assert.Equal(
            [new(SubjectKind.Measure, "earned_premium", Motor, 2026)],
            Explain(model, "earned_premium", Entity, 2026).Inputs
        );
        Assert.Contains(
            new(SubjectKind.Measure, "risk_margin", Entity, 2026),
            Explain(model, "risk_margin", Motor, 2026).Inputs
        );
    }

    [Fact]
    public void An_assumption_says_where_it_is_stated_and_how_it_got_here()
    {
        var model = Small()
            .Segment("co/home", ("written_premium", 3000))
            .State(
                Entity,
                ("admin_rate", Years(0.1, 0.12) with { Exceptions = NumberMap.From(2026, [0.2]) }),
                ("other_technical_charges", Years(100, 110)),
                ("target_handling_expense", Years(40))
            )
            .State(
                Motor,
                ("lapse", new Statement { History = new("lapses", Actuarial.Forecasting.ForecastMethod.Last) })
            )
            .Row(TableKinds.Histories, ("history", "lapses"), ("year", 2024), ("value", 0.1))
            .Row(TableKinds.Histories, ("history", "lapses"), ("year", 2025), ("value", 0.15));
        void Holds(string name, int year, double value, Derivation derivation, string how, string? owner)
        {
            var step = Explain(model, name, Motor, year, asAssumption: true);
            Near.Equal(value, step.Values[0].Value, name);
            Assert.Equal(
                (derivation, how, owner),
                step.Origins.Select(origin => (origin.Derivation, origin.How, origin.Item?.Owner)).Single()
            );
        }

        Holds("loss_ratio", 2026, 0.6, Derivation.Stated, "stated on the node", Motor);
        Holds("admin_rate", 2026, 0.2, Derivation.Exception, "stated for single years on co and inherited", Entity);
        Holds(
            "admin_rate",
            2028,
            0.12,
            Derivation.Crystallised,
            "held at its 2027 value, stated on co and inherited",
            Entity
        );
        Holds(
            "other_technical_charges",
            2028,
            121 / 4.0,
            Derivation.Split,
            "a share of 121 by written_premium, extended on its trend from 2027, stated on co",
            Entity
        );
        Holds(
            "lapse",
            2027,
            0.15,
            Derivation.Forecast,
            "forecast from the history lapses by last, as stated on the node",
            Motor
        );
        Holds(
            "handling_expense_adjustment",
            2026,
            10,
            Derivation.Aligned,
            "aligned so that co meets its target_handling_expense in the central plan",
            Entity
        );
        Holds("acquisition_rate", 2026, 0, Derivation.Default, "by default", null);
        Near.Equal(110, Explain(model, "other_technical_charges", Entity, 2027, asAssumption: true).Values[0].Value);
    }

    [Fact]
    public void A_best_estimate_reads_a_change_only_once_it_is_known()
    {
        var shock = Change("loss_ratio", Operation.Add, 0.2, 2027, 2027);
        var model = Small()
            .State(Motor, ("upr_rate", 0.4))
            .Scenario("late", "central", shock)
            .Scenario("early", "central", shock with { KnownFrom = new(2026, 12, 31) });
        var run = PlainRun.Of(model);
        Explanation NextLossRatio(int scenario) =>
            new ExplanationTree(
                new(run.Model, run.Scenarios[scenario]),
                new(SubjectKind.Measure, "premium_best_estimate", Motor, 2026)
            ).Steps.First(step => step.Subject.Name == "loss_ratio");
        Assert.Equal((2027, 0.6), NextLossRatio(1).Values.Single());
        Assert.Equal((2027, 0.8), NextLossRatio(2).Values.Single());
        Assert.Equal(
            ["stated on the node", "moved by +20% in scenario early"],
            NextLossRatio(2).Origins.Select(origin => origin.How)
        );
    }

    [Fact]
    public void A_tree_opens_each_subject_once_and_stops_at_its_depth()
    {
        var run = PlainRun.Of(Small());
        var tree = new ExplanationTree(
            new(run.Model, run.Scenarios[0]),
            Explainer.Find(run.Model, "Coverage Ratio", null, 2027)
        );
        Assert.Equal(
            tree.Steps.Select(step => step.Subject).ToHashSet(),
            tree.Lines().Where(line => !line.IsRepeat).Select(line => line.Step.Subject).ToHashSet()
        );
        Assert.Equal(tree.Steps.Count(), tree.Lines().Count(line => !line.IsRepeat));
        Assert.Equal(
            ["coverage_ratio", "eligible_own_funds", "scr"],
            tree.Lines(1).Select(line => line.Step.Subject.Name)
        );
        Assert.InRange(tree.Lines(tree.DepthWithin(40)).Count(), 4, 40);
    }

    [Theory]
    [InlineData("scr", "motor", 2026, "Name the entity, co")]
    [InlineData("coverage", null, 2026, "The nearest is")]
    [InlineData("scr", null, 2029, "Give a year from 2025")]
    [InlineData("scr", "motr", 2026, "There is no node 'motr'")]
    public void What_cannot_be_explained_is_refused_with_its_mend(string name, string? node, int year, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() => Explainer.Find(CompiledModel.Compile(Small()), name, node, year))
                .Message,
            StringComparison.Ordinal
        );

    private static Explanation Explain(Model model, string name, string node, int year, bool asAssumption = false)
    {
        var run = PlainRun.Of(model);
        return new Explainer(run.Model, run.Scenarios[0]).Explain(
            Explainer.Find(run.Model, name, node, year, asAssumption)
        );
    }

    private static IEnumerable<(NodeFigures Node, Subject Subject, double Value)> Subjects(
        RunResults run,
        ScenarioResult scenario
    ) =>
        from node in scenario.Tops.SelectMany(entity => entity.Nodes)
        from measure in Measures.All
        where node.Figures.Has(measure.Figure)
        from year in Enumerable.Range(0, run.Settings.Horizon + 1)
        select (
            node,
            new Subject(SubjectKind.Measure, measure.Name, node.Path, 2025 + year),
            node.Figures[measure.Figure, year]
        );

    /// <summary>Null where the words say more than plus, less, times and over.</summary>
    private static double? WorkOut(string formula, List<Explanation> inputs, int year)
    {
        if (inputs.Count > 0 && Regex.IsMatch(formula, @"^(the sum of|that of) n\d"))
        {
            return inputs.Sum(input => input.Values[0].Value);
        }

        double? Value(string term) =>
            term == "1" ? 1
            : inputs.FindAll(input =>
                input.Values.Count == 1
                && input.Subject.Name == term.Split(' ')[^1]
                && input.Subject.Year == year - 1 == term.StartsWith("last", StringComparison.Ordinal)
            )
                is [var only]
                ? only.Values[0].Value
            : null;
        var words = Words().Match(formula);
        var sum = 0.0;
        var sign = 1;
        var term = 0.0;
        var divisor = 1.0;
        foreach (
            var (joint, name) in words
                .Groups["joint"]
                .Captures.Select(joint => joint.Value)
                .Prepend("plus")
                .Zip(words.Groups["term"].Captures)
        )
        {
            if (Value(name.Value) is not { } value)
            {
                return null;
            }

            sign =
                joint.Contains("less", StringComparison.Ordinal) ? -1
                : joint.Contains("plus", StringComparison.Ordinal) ? 1
                : sign;
            (sum, term, divisor) = joint switch
            {
                " times " => (sum, term * value, divisor),
                " over " => (sum, term / value, divisor),
                ", over " => (sum, term, value),
                _ => (sum + term, sign * value, divisor),
            };
        }

        return words.Success ? (sum + term) / divisor : null;
    }

    [GeneratedRegex(
        @"^(?<term>(?:last year's |the entered )?\w+)(?:(?<joint>,? (?:plus|less|times|over|and) |, )(?<term>(?:last year's )?\w+))*$"
    )]
    private static partial Regex Words();
}
