using Projection.Actuarial.Assets;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Cohorts;

/// <summary>Derives the models whose scenarios are the views of one reinsurer in one scenario.</summary>
internal sealed class CohortModels
{
    private readonly Model model;
    private readonly ResolvedScenario scenario;
    private readonly ResolvedEntity entity;
    private readonly Model empty;

    /// <exception cref="InputException">The entity has business that is not written by cover year.</exception>
    public CohortModels(CompiledModel compiled, ResolvedScenario scenario, ResolvedEntity entity)
    {
        model = compiled.Model;
        this.scenario = scenario;
        this.entity = entity;
        if (
            entity
                .Tree.Segments.Append(entity.Own.Node)
                .FirstOrDefault(node =>
                    node.Kind == NodeKind.Segment
                        ? !node.SegmentKind.IsReinsurance || node.Accepts.Length > 0
                        : entity.Segments.Length == 0
                ) is
            { } other
        )
        {
            throw new InputException(
                other.Source.Where,
                $"{other.Path} has no cover years of its own",
                "Name an entity whose segments all have 'kind: accepted', without 'accepts'"
            );
        }

        empty = WithoutItsPast();
    }

    public string Entity => entity.Own.Node.Path;

    public string ScenarioName => scenario.Name;

    public Settings Settings => model.Settings;

    public Model Model => model;

    /// <summary>
    /// Those after the one already bound that write premium, up to the one that the last year end recognises.
    /// </summary>
    public IEnumerable<int> CoverYears =>
        Enumerable
            .Range(2, Settings.Horizon)
            .Where(year => entity.Segments.Any(segment => segment.Basis.Final[Input.WrittenPremium, year] > 0))
            .Select(year => Settings.Calendar.YearOfPlan(year));

    public IEnumerable<RiskMarginMethod> MarginMethods =>
        Enum.GetValues<RiskMarginMethod>()
            .Where(method =>
                method != RiskMarginMethod.Percentage || entity.Own.Basis.Final.Has(Input.RiskMarginPercentage)
            );

    /// <summary>The entity, closed after the cover year that it has bound.</summary>
    public (Model Model, string Scenario) RunOff() =>
        Variant(Set(Input.LastCoverYear, Statement.FromNumber(Settings.Calendar.FirstPlanYear)));

    public (Model Model, string Scenario) WithMargin(RiskMarginMethod method) =>
        Variant(Set(Input.RiskMarginMethod, Statement.FromText(Names.SnakeCase(method))));

    /// <summary>
    /// A company with no past, and a scenario for each cover year that it might write alone, named by that year.
    /// </summary>
    /// <param name="capital">By cover year, what is paid in at the year end before it.</param>
    public Model StandAlone(IEnumerable<KeyValuePair<int, double>> capital)
    {
        var inherited = scenario
            .Changes.Where(change =>
                IsOfFutureBusiness(change.Assumption) && Array.Exists(entity.Tree.Leaves, change.Reaches)
            )
            .Select(change =>
                change.Change with
                {
                    Nodes =
                    [
                        .. change.Nodes.Where(path =>
                            path == Entity || path.StartsWith($"{Entity}/", StringComparison.Ordinal)
                        ),
                    ],
                }
            )
            .ToList();
        return empty with
        {
            Scenarios =
            [
                .. capital.Select(cohort => new Scenario($"{cohort.Key}")
                {
                    Changes =
                    [
                        .. inherited,
                        Set(Input.FirstCoverYear, Statement.FromNumber(cohort.Key)),
                        Set(Input.LastCoverYear, Statement.FromNumber(cohort.Key)),
                        Set(Input.CapitalInjection, Statement.FromNumber(cohort.Value)) with
                        {
                            From = cohort.Key - 1,
                            To = cohort.Key - 1,
                        },
                    ],
                }),
            ],
        };
    }

    /// <summary>
    /// What a new company would have too: no opening position, no dividend, and of entered amounts only those of a
    /// cover year.
    /// </summary>
    private static bool IsOfFutureBusiness(Assumption assumption) =>
        assumption switch
        {
            { IsTarget: true }
            or { Scope: Scope.ContractGroup }
            or {
                Input: Input.PayoutRate
                    or Input.OpeningCededShares
                    or Input.OpeningCededSplit
                    or Input.AdverseCoverOpeningProvision
                    or Input.OpeningTermUsed
                    or Input.PastBurningCosts
            } => false,
            _ when assumption.Has(AssumptionTrait.AdverseCoverTerm) => false,
            { IsAllocated: true } => assumption.Input == Input.McrFloor
                || Actuarial.Plan.CoverYears.Amounts.Contains(assumption.Input),
            _ => true,
        };

    private Change Set(Input input, Statement value) =>
        new(Assumptions.ForInput(input).Name, Operation.Set, value) { Nodes = [Entity] };

    private (Model, string) Variant(Change change)
    {
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => $"view {n}")
            .First(free => !model.Scenarios.Any(other => Names.Same(other.Name, free)));
        return (
            model with
            {
                Scenarios = [.. model.Scenarios, new(name) { Parent = scenario.Name, Changes = [change] }],
            },
            name
        );
    }

    private Model WithoutItsPast()
    {
        var nodes = model.Nodes.Where(node => node.Entity == Entity && node.Kind != NodeKind.ContractGroup).ToList();
        var paths = nodes.Select(node => node.Path).Append(Node.Root).ToHashSet();
        var bare = new Model(Settings with { Group = "" })
        {
            Nodes = [.. nodes],
            Statements = model.Statements.RemoveRange(
                model.Statements.Keys.Where(key =>
                    !paths.Contains(key.Node) || !IsOfFutureBusiness(Assumptions.Find(key.Assumption)!)
                )
            ),
        };
        bare = entity.Tree.Segments.Aggregate(
            bare.With(Entity, Assumptions.ForInput(Input.OpeningEquity).Name, Statement.FromNumber(0)),
            (stated, segment) =>
                stated
                    .With(segment.Path, Assumptions.ForInput(Input.OpeningWrittenPremium).Name, Statement.FromNumber(0))
                    .With(
                        segment.Path,
                        Assumptions.ForInput(Input.OpeningReserves).Name,
                        Statement.From(Settings.OpeningYear, 0)
                    )
        );
        foreach (
            var rows in entity
                .Tables.Rows.Concat(model.Rows(TableKinds.Triangles))
                .Concat(model.Rows(TableKinds.Histories))
                .GroupBy(row => row.Kind)
                .Where(rows => !OfTheEntityAlone.Contains(rows.Key))
        )
        {
            bare = bare.With(rows.Key, [.. rows]);
        }

        // It banks where the entity keeps most of its cash.
        var bank = entity
            .Tables.Holdings.Where(holding => holding.Class is AssetClass.Cash or AssetClass.Deposit)
            .MaxBy(holding => (holding.Class == AssetClass.Cash, holding.MarketValue));
        return bare.With(TableKinds.Holdings, [Account(bank)]);
    }

    /// <summary>A cohort has no debt, and no investments to look through, hedge or match.</summary>
    private static TableKind[] OfTheEntityAlone =>
        [TableKinds.Debts, TableKinds.FundHoldings, TableKinds.Derivatives, TableKinds.SegmentCurrencies];

    private static TableRow Account(Holding? bank) =>
        TableRow.Create(
            TableKinds.Holdings,
            ("name", "bank"),
            ("class", Names.SnakeCase(AssetClass.Cash)),
            ("market_value", 0),
            ("issuer", new(null, bank?.Issuer)),
            ("rating", new(null, bank is null ? null : Names.SnakeCase(bank.Rating))),
            ("is_bank", "yes")
        );
}
