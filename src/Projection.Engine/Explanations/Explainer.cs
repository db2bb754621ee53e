using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Explanations;

/// <summary>Explains the figures of one scenario, one step at a time. It reads results and computes none.</summary>
internal sealed class Explainer
{
    private readonly ScenarioView view;
    private readonly AssumptionExplainer assumptions;
    private readonly Dictionary<string, Figures> figures;

    public Explainer(CompiledModel model, ScenarioResult results)
    {
        view = new(model, model.Scenario(results.Name));
        assumptions = new(view);
        figures = results.Tops.SelectMany(entity => entity.Nodes).ToDictionary(node => node.Path, node => node.Figures);
    }

    /// <summary>
    /// The subject that a user means. A name that is both a result and an assumption is the result, unless they ask
    /// otherwise.
    /// </summary>
    /// <param name="node">Null in a model of one entity, for that entity.</param>
    /// <param name="year">Null for the first plan year.</param>
    /// <exception cref="InputException">There is no such name, node or year.</exception>
    public static Subject Find(CompiledModel model, string name, string? node, int? year, bool asAssumption = false)
    {
        var faults = new FaultList();
        var settings = model.Model.Settings;
        var found = FindNode(model.Tree, node, faults);
        var measure = asAssumption ? null : Measures.Find(name);
        var assumption = Assumptions.Find(name);
        if (measure is null && assumption is null)
        {
            var known = Assumptions
                .All.Select(a => a.Name)
                .Concat(asAssumption ? [] : Measures.All.Select(m => m.Name));
            faults.Error(
                Location.Unknown,
                $"There is no {(asAssumption ? "" : "measure or ")}assumption '{name}'",
                Names.Suggest(name, known)
            );
        }

        var chosen = year ?? settings.Calendar.FirstPlanYear;
        var last = settings.LastYear;
        if (chosen < settings.OpeningYear || chosen > last)
        {
            faults.Error(
                new("--year"),
                $"{chosen} is outside the plan",
                $"Give a year from {settings.OpeningYear}, the opening balance sheet, to {last}"
            );
        }

        if (found is not null)
        {
            CheckNodeHas(model.Tree, found, measure, faults);
        }

        faults.ThrowIfErrors();
        return measure is not null
            ? new(SubjectKind.Measure, measure.Name, found!.Path, chosen)
            : new ScenarioView(model, model.Scenarios[0]).Assumption(
                Assumptions.StoredName(name)!,
                found!,
                settings.Calendar.EndOf(chosen)
            );
    }

    private static Node? FindNode(NodeTree tree, string? written, FaultList faults)
    {
        if (written is not null)
        {
            return tree.Find(written, new("--node"), faults);
        }

        var top = tree.Group ?? (tree.Entities.ToList() is [var only] ? only : null);
        if (top is null)
        {
            faults.Error(
                new("--node"),
                "The model has several entities",
                $"Name a node, such as '{tree.Entities.First().Path}'"
            );
        }

        return top;
    }

    /// <param name="measure">Null for an assumption.</param>
    private static void CheckNodeHas(NodeTree tree, Node node, Measure? measure, FaultList faults)
    {
        if (measure is null)
        {
            if (node.Kind is NodeKind.Group or NodeKind.Member)
            {
                faults.Error(
                    new("--node"),
                    "A group has no assumptions of its own",
                    $"Name an entity or a node under it, such as '{tree.Entities.First().Path}'"
                );
            }

            return;
        }

        if ((measure.Scope & (node.Kind == NodeKind.Level ? Scope.Segment : node.Scope)) == 0)
        {
            var mend = measure.Scope switch
            {
                Scope.Treaty => $"Name a treaty, under {node.Entity}/{Node.TreatyFolder}",
                Scope.Group => "Name the group",
                Scope.Member => "Name an entity as a member, such as group/insurer",
                _ => $"Name the entity, {node.Entity}",
            };
            faults.Error(new("--node"), $"The {Names.SnakeCase(node.Kind)} {node.Path} has no {measure.Name}", mend);
        }

        if (measure.Scope.HasFlag(Scope.ContractGroup) && !tree.ContractGroups(tree[node.Entity]!).Any())
        {
            faults.Error(
                new("--node"),
                $"{node.Entity} has no contract group, and so no {measure.Name}",
                "Add one under 'contract_groups'"
            );
        }
    }

    /// <param name="subject">One that <see cref="Find"/> or an earlier step gave.</param>
    public Explanation Explain(Subject subject) =>
        subject.Kind switch
        {
            SubjectKind.Measure => Explain(
                subject,
                Measures.Find(subject.Name)!,
                view.Model.Tree[subject.Node]!,
                view.Settings.Calendar.EndOf(subject.Year)
            ),
            SubjectKind.Assumption => assumptions.Explain(subject),
            _ => Table(subject),
        };

    /// <summary>
    /// The lines of business whose segments a sub-module reads: true for health, false for the others, null for all.
    /// </summary>
    private static bool? ReadsHealth(Measure measure) =>
        measure.Has(MeasureTrait.OnHealthLines | MeasureTrait.OnNonLifeLines)
            ? measure.Has(MeasureTrait.OnHealthLines)
            : null;

    private Explanation Explain(Subject subject, Measure measure, Node node, int year)
    {
        var value = figures[node.Path][measure.Figure, year];
        var step = new Explanation(subject, measure.Label, measure.Unit, [(subject.Year, value)]);
        if (year == 0 && double.IsNaN(value))
        {
            return step with { Formula = "not defined at the valuation date" };
        }

        if (node.Kind is NodeKind.Group or NodeKind.Member)
        {
            return new GroupExplainer(view.Model).Explain(step, measure, node);
        }

        var addsGroups = node.Kind == NodeKind.Entity && measure.Scope.HasFlag(Scope.ContractGroup);
        if (
            addsGroups
            || (
                measure.Aggregation == Aggregation.Sum
                && (
                    node.Kind == NodeKind.Level
                    || (node.Kind == NodeKind.Entity && !measure.Has(MeasureTrait.StartsAtEntity))
                )
            )
        )
        {
            var children = (
                addsGroups ? view.Model.Tree.ContractGroups(node) : view.Model.Tree.Children(node)
            ).ToList();
            var names =
                children.Count > 8
                    ? $"its {children.Count} parts"
                    : string.Join(", ", children.Select(child => child.Name));
            return step with
            {
                Formula = children.Count == 1 ? $"that of {names}" : $"the sum of {names}",
                Inputs = [.. children.Select(child => subject with { Node = child.Path })],
            };
        }

        var applied = FormulaOf(measure, node, year);
        return step with
        {
            Formula = applied.Describe(name => name),
            Inputs =
            [
                .. applied
                    .Reads.SelectMany(read => Inputs(read, measure, node, year))
                    .Concat(Unnamed(measure, node, year))
                    .Distinct(),
            ],
        };
    }

    private Formula FormulaOf(Measure measure, Node node, int year)
    {
        if (node.Kind == NodeKind.Level)
        {
            return measure.Formula;
        }

        var entity = view.Entity(node);
        var subject = new FormulaSubject(node, measure, view.Basis(node, year), year);
        var firstTreaty = node.Kind == NodeKind.Segment ? view.Treaties(node).FirstOrDefault() : null;
        var cession = firstTreaty is null ? default : view.Basis(firstTreaty, 0).Choice<CessionBasis>(Input.Basis);
        var usual = new AppliedFormula(
            subject,
            cession,
            hasFlatRate: view.Basis(entity.Own.Node, 0).Has(Input.RiskFreeRate)
        ).Narrow();
        usual = InvestmentFormulas.Complete(usual, subject, entity);
        return node.Kind switch
        {
            NodeKind.Segment => KindEngines.FormulasOf(node)?.OfSegment(subject, usual) ?? usual,
            NodeKind.Treaty => new TreatyFormulas(subject).Narrow() ?? usual,
            NodeKind.Entity => entity
                .Tree.Segments.Select(KindEngines.FormulasOf)
                .OfType<IKindFormulas>()
                .Distinct()
                .Aggregate(EntityOptionFormulas.Narrow(subject) ?? usual, (formula, kind) =>
                    kind.OfEntity(subject, formula)
                ),
            _ => usual,
        };
    }

    private IEnumerable<Subject> Inputs(Read read, Measure reader, Node node, int year)
    {
        if (read.Kind == ReadKind.Table)
        {
            return Rows(read.Name, node).Any() ? [new(SubjectKind.Table, read.Name, node.Entity)] : [];
        }

        if (read.Kind == ReadKind.Assumption)
        {
            return view.Holders(node, Assumptions.Find(read.Name)!)
                .Where(holder => IsReadBy(reader, holder))
                .Select(holder => view.Assumption(read.Name, holder, year, read.Reach))
                .Where(assumptions.Applies);
        }

        var measure = Measures.Find(read.Name)!;
        var when = read.Kind == ReadKind.PreviousMeasure ? year - 1 : year;
        var nodes = when < 0 ? [] : NodesRead(read, measure, reader, node);
        return nodes.Select(other => new Subject(
            SubjectKind.Measure,
            measure.Name,
            other.Path,
            view.Settings.Calendar.YearOfPlan(when)
        ));
    }

    /// <summary>The nodes whose figure a formula means when it names a measure.</summary>
    private IEnumerable<Node> NodesRead(Read read, Measure measure, Measure reader, Node node)
    {
        if (measure.Scope == Scope.Treaty)
        {
            var readsAccepted = !reader.Has(MeasureTrait.AfterReinsurance);
            return (readsAccepted ? view.Accepted(node) : null) ?? view.Treaties(node);
        }

        if (read.OfEntity || measure.Scope == Scope.Entity)
        {
            return [view.Entity(node).Own.Node];
        }

        var isOfOthers =
            node.Kind == NodeKind.Treaty
            || (node.Kind == NodeKind.ContractGroup && !measure.Scope.HasFlag(Scope.ContractGroup));
        return isOfOthers || ReadsHealth(reader) is not null
            ? view.Segments(node).Where(segment => IsReadBy(reader, segment))
            : [node];
    }

    /// <summary>Whether a node counts in a figure: a sub-module reads only the segments that bear its risk.</summary>
    private bool IsReadBy(Measure reader, Node node)
    {
        if (node.Kind != NodeKind.Segment || ReadsHealth(reader) is not { } health)
        {
            return true;
        }

        return node.SegmentKind.Branch == Branch.Life
            ? reader.Has(MeasureTrait.OnLifeObligations)
            : view.Basis(node, 0).Choice<LineOfBusiness>(Input.LineOfBusiness).IsHealth() == health;
    }

    /// <summary>What a formula reads without naming it.</summary>
    private IEnumerable<Subject> Unnamed(Measure measure, Node node, int year)
    {
        Subject SubjectOf(Figure figure, Node other, int when) =>
            new(
                SubjectKind.Measure,
                Measures.ForFigure(figure).Name,
                other.Path,
                view.Settings.Calendar.YearOfPlan(when)
            );
        var entity = view.Entity(node).Own.Node;
        return measure.Figure switch
        {
            Figure.TreatySubjectPremium or Figure.TreatySubjectClaims => view.Treaties(entity)
                .TakeWhile(earlier => earlier != node)
                .Where(earlier => view.Segments(earlier).Intersect(view.Segments(node)).Any())
                .Select(earlier =>
                    SubjectOf(
                        measure.Figure == Figure.TreatySubjectPremium ? Figure.TreatyPremium : Figure.TreatyClaims,
                        earlier,
                        year
                    )
                ),

            // The one-year rate stands for the whole curve of that year end, with the shocks that it has taken.
            Figure.ClaimsBestEstimate
            or Figure.PremiumBestEstimate
            or Figure.AnnuityBestEstimate
            or Figure.LifeBestEstimate when year > 0 => [SubjectOf(Figure.OneYearRate, entity, year)],

            // An entered financial result hides the modelled income, which still steers the year's trades.
            Figure.Cash when year > 0 => new[] { Input.DividendYield, Input.RentYield }.Select(input =>
                view.Assumption(Names.SnakeCase(input), node, year)
            ),
            Figure.PremiumVolume when year < view.Settings.Horizon =>
            [
                SubjectOf(Figure.NetEarnedPremium, node, year + 1),
            ],
            _ => [],
        };
    }

    private IEnumerable<TableRow> Rows(string table, Node node)
    {
        if (
            TableKinds.Find(table) is var kind
            && (kind == TableKinds.Triangles || kind == TableKinds.Histories || kind == LoanTableKinds.RatingFactors)
        )
        {
            return view.Model.Model.Rows(kind);
        }

        if (kind == TableKinds.Participations)
        {
            return view.Model.Model.Rows(kind).Where(row => Names.Same(row.Text("owner")!, node.Entity));
        }

        return kind == TableKinds.ContractActuals
            ? view.Entity(node)
                .ContractGroups.Where(group => group.Node.IsWithin(node.Path))
                .SelectMany(group => group.Actuals)
            : view.Entity(node).Tables.Rows.Where(row => row.Kind == kind);
    }

    private Explanation Table(Subject subject)
    {
        var node = view.Model.Tree[subject.Node]!;
        var kind = TableKinds.Find(subject.Name)!;
        var rows = Rows(kind.Name, node).ToList();
        TableKind[] beside;
        if (kind == TableKinds.Curve)
        {
            beside = [TableKinds.CurveSettings];
        }
        else if (kind == TableKinds.Holdings)
        {
            beside = [TableKinds.FundHoldings];
        }
        else
        {
            beside = kind == TableKinds.Exposures ? [TableKinds.ZoneWeights, TableKinds.ZoneCorrelations] : [];
        }

        return new(subject, kind.Help, Unit.None, [])
        {
            Text = rows.Count == 1 ? "1 row" : $"{rows.Count} rows",
            Inputs =
            [
                .. beside
                    .Where(other => Rows(other.Name, node).Any())
                    .Select(other => subject with { Name = other.Name }),
            ],
            Origins =
            [
                new(
                    Derivation.Stated,
                    "a table",
                    new(
                        ItemKind.Table,
                        Node.Root,
                        kind.Name,
                        rows.Count == 0 ? Location.Unknown : rows[0].Source.Where with { Column = null }
                    )
                ),
            ],
        };
    }
}
