using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Works out the assumptions of an entity's nodes in each scenario: inheritance, entered keys, triangles and alignment
/// once; then, for each date at which something becomes known, the changes to drivers, the computed keys, and the other
/// changes.
/// </summary>
internal sealed class EntityResolver
{
    private static readonly Assumption[] TargetShares = Assumptions.WithTrait(AssumptionTrait.TargetShare);

    private readonly Settings settings;
    private readonly StatedAssumptions stated;
    private readonly EntityCurrencies currencies;
    private readonly FaultList faults;
    private readonly ChangeApplier applier;
    private readonly EntityTables tables;
    private readonly Basis[] start;
    private readonly Basis[] centralBases;
    private readonly ResolvedNode[] centralLeaves;
    private readonly Dictionary<string, BoundTables?> boundTables = [];
    private readonly TiedClaims? tiedClaims;
    private readonly bool isSound;

    public EntityResolver(
        Settings settings,
        EntityTree tree,
        Inheritance inheritance,
        StatedAssumptions stated,
        ModelTables modelTables,
        EntityCurrencies currencies,
        FaultList faults
    )
    {
        this.settings = settings;
        Tree = tree;
        this.stated = stated;
        this.currencies = currencies;
        this.faults = faults;
        var shared = new SharedAmounts(tree, stated, faults);
        applier = new(settings, tree, shared, stated, faults);
        tables = new(
            settings,
            tree.Entity,
            currencies.CurrencyOf(tree.Entity.Path),
            tree.Segments,
            modelTables,
            faults
        );
        var calibration = new CentralBasis(settings, tree, stated, faults);
        start = Array.ConvertAll(tree.Leaves, inheritance.BasisOf);
        shared.Split(start, accounts: null);
        calibration.ApplyTriangles(start, inheritance, modelTables.Triangles);

        foreach (var (s, segment) in tree.Segments.Index())
        {
            boundTables[segment.Path] = SegmentRules
                .For(segment)
                .Bind(new(segment, start[s], inheritance, stated, modelTables, faults));
        }

        // Every node is checked, so that all faults are listed.
        isSound =
            tree.Leaves.Select((leaf, i) => Holds(leaf, Inheritance.Complete(start[i]), null))
                .ToList()
                .TrueForAll(holds => holds) && Array.TrueForAll(tree.Covered, covered => covered.Length > 0);
        centralBases = start;
        if (isSound)
        {
            Adjust(calibration.Align(start, StatementLine.Volumes));
            Adjust(calibration.Align(applier.Unchanged(start), StatementLine.Costs));
            centralBases = applier.Unchanged(start);
        }

        centralLeaves =
        [
            .. tree.Leaves.Select(
                (leaf, i) =>
                    new ResolvedNode(
                        leaf,
                        Timeline.Constant(Inheritance.Complete(centralBases[i]).Flattened()),
                        inheritance.Text(leaf, Input.Reinsurer)?.Statement.Text ?? ""
                    )
                    {
                        Tables = boundTables.GetValueOrDefault(leaf.Path),
                        Panel = leaf.Kind == NodeKind.Entity ? [] : modelTables.Panels.ParticipantsOf(leaf),
                    }
            ),
        ];
        tiedClaims =
            isSound && !InternalReinsurance.Involves(centralLeaves, inheritance.Tree) ? new(settings, faults) : null;
        ContractGroups = new(settings, tree, inheritance, stated, modelTables, faults);
        Central = ContractGroups.Attach(Assemble(centralLeaves, null, checksOpening: true));
        new MissingExposures(settings, centralLeaves, tables, faults).Warn();
        foreach (var ofKind in centralLeaves.Take(tree.Segments.Length).GroupBy(leaf => SegmentRules.For(leaf.Node)))
        {
            ofKind.Key.WarnOfOpening([.. ofKind], stated, faults);
        }
    }

    public EntityTree Tree { get; }

    /// <summary>The opening assets less the liabilities and equity, in the central scenario.</summary>
    public double OpeningGap { get; private set; }

    public ContractGroupResolver ContractGroups { get; }

    /// <summary>Null after a fault.</summary>
    public ResolvedEntity? Central { get; }

    /// <summary>
    /// The central bases of <see cref="EntityTree.Leaves"/>, before one assumption stands in for another.
    /// </summary>
    public IReadOnlyList<Basis> Stated => centralBases;

    /// <summary>Null after a fault.</summary>
    /// <param name="lags">Whether lagging views are wanted. Without them, each is the known one.</param>
    public ResolvedEntity? Resolve(Scenario scenario, BoundChange[] all, bool lags = true)
    {
        var changes = new List<(BoundChange Change, int[] Reached)>(all.Length);
        foreach (var change in all)
        {
            if (change.KnownAt <= settings.Horizon && applier.Reached(change) is { Length: > 0 } reached)
            {
                changes.Add((change, reached));
            }
        }

        if (changes.Count == 0 || !isSound)
        {
            return Central;
        }

        var dates = Timeline.Dates(changes.ConvertAll(each => each.Change.KnownAt));
        var views = applier.ByDate(start, centralBases, changes, dates);
        var leaves = new ResolvedNode[centralLeaves.Length];
        var isChanged = false;
        var holds = true;
        for (var i = 0; i < leaves.Length; i++)
        {
            var leaf = leaves[i] = Revised(i, dates, views, lags);
            if (!ReferenceEquals(leaf, centralLeaves[i]))
            {
                isChanged = true;
                holds &= OnlyRevalues(leaf, centralLeaves[i]) || Holds(leaf.Node, leaf.Basis.Final, scenario);
            }
        }

        if (!isChanged || Central is null)
        {
            return Central;
        }

        return holds
            ? Assemble(
                leaves,
                scenario,
                checksOpening: changes.Exists(each =>
                    each.Change.Assumption is { IsYearly: false } or { Input: Input.AdverseCoverAttachment }
                )
            )
            : null;
    }

    /// <summary>
    /// Whether a segment's changes only replace yearly values that it had, which no check of completeness can mind.
    /// </summary>
    private static bool OnlyRevalues(ResolvedNode leaf, ResolvedNode central) =>
        leaf.Node.Kind == NodeKind.Segment
        && leaf.Basis.Final.DifferencesFrom(central.Basis.Final)
            .TrueForAll(input =>
                Assumptions.ForInput(input).Has(AssumptionTrait.PlainDriver)
                && !Array.Exists(central.Basis.Final.SeriesOf(input), double.IsNaN)
            );

    /// <summary>A leaf with a revision only at the dates that change it.</summary>
    private ResolvedNode Revised(int leaf, int[] dates, Basis[][] views, bool lags)
    {
        var central = centralLeaves[leaf];
        var kept = new int[dates.Length];
        var known = new Basis[dates.Length];
        var count = 0;
        var before = centralBases[leaf];
        var completed = central.Basis.Final;
        for (var d = 0; d < dates.Length; d++)
        {
            completed = Inheritance.CompleteVariant(views[d][leaf], before, completed);
            before = views[d][leaf];
            if (d == 0 || completed != known[count - 1])
            {
                kept[count] = dates[d];
                known[count++] = completed;
            }
        }

        if (count == 1 && ReferenceEquals(known[0], central.Basis.Final))
        {
            return central;
        }

        Array.Resize(ref kept, count);
        Array.Resize(ref known, count);
        Basis[] lagging = lags ? [.. known] : known;
        for (var k = 1; lags && k < count; k++)
        {
            lagging[k] = known[k].Until(kept[k], known[k - 1]);
        }

        return central with
        {
            Basis = new(kept, known, lagging),
            Planned = ReferenceEquals(known[0], central.Basis.Final) ? null : central.Basis.Final,
        };
    }

    private void Adjust(List<(int Segment, Input Input, double[] Series)> adjustments) =>
        adjustments.ForEach(a => start[a.Segment] = start[a.Segment].With(a.Input, a.Series));

    private bool Holds(
        Node leaf,
        Basis basis,
        Scenario? scenario,
        int yearsBeyondHorizon = SegmentLedger.YearsBeyondHorizon
    )
    {
        var check = new BasisCheck(
            settings,
            leaf,
            basis,
            (cause, mend) => Refuse(leaf, scenario, cause, mend),
            input => stated.WasRefused(leaf, input)
        )
        {
            YearsBeyondHorizon = yearsBeyondHorizon,
        };
        return SegmentRules.Holds(check, boundTables.GetValueOrDefault(leaf.Path));
    }

    private void Refuse(Node node, Scenario? scenario, string cause, string mend) =>
        faults.Error(
            (scenario?.Source ?? node.Source).Where,
            scenario is null ? cause : $"{cause}, in scenario {scenario.Name}",
            mend
        );

    private ResolvedEntity? Assemble(ResolvedNode[] leaves, Scenario? scenario, bool checksOpening)
    {
        var own = leaves[^1];
        var segments = leaves[..Tree.Segments.Length];
        var basis = own.Basis.Final;
        if (checksOpening)
        {
            CheckOpening(leaves, scenario);
        }

        RefuseLifeChargesWithoutLife(basis, scenario);

        var rates = currencies.Rates(own);
        var eurosPerUnit =
            settings.UnitSize
            * (
                tables.Currency == "EUR" ? 1 : rates[0] * (settings.Currency == "EUR" ? 1 : basis.Or(Input.EuroRate, 1))
            );
        var regimes = Enumerable
            .Range(0, settings.Horizon + 1)
            .Select(year => tables.Regime(basis.Choice<RuleChoice>(Input.Rules), year, eurosPerUnit))
            .ToList();
        var yearsOfCover = YearsOfCover(leaves, scenario);
        var yearsAhead = tiedClaims?.YearsAhead(leaves, yearsOfCover, scenario) ?? yearsOfCover;
        var years = segments
            .Select(segment => SegmentRules.For(segment.Node).YearsNeeded(segment, yearsOfCover))
            .Append(LongestTermBought(basis))
            .Append(FutureProfits.YearsCounted(basis))
            .Max();
        var assets = stated.WasRefused(Tree.Entity, Input.RiskFreeRate)
            ? null
            : tables.Portfolio(Math.Max(years, ContractGroups.YearsNeeded), basis[Input.RiskFreeRate]);
        return assets is null || regimes.Contains(null)
            ? null
            : new(
                Tree,
                own,
                segments,
                leaves[segments.Length..^1],
                tables,
                assets,
                [.. regimes.OfType<Regime>()],
                eurosPerUnit,
                rates
            )
            {
                YearsNeeded = years,
                YearsOfCover = yearsOfCover,
                YearsAhead = yearsAhead,
            };
    }

    /// <summary>
    /// Bonds are bought only by an entity that holds some or has a target for them. Premium risk reads two years.
    /// </summary>
    private int LongestTermBought(Basis basis)
    {
        var buysBonds =
            Array.Exists(tables.Holdings, holding => holding.Class.IsDebt())
            || Array.Exists(TargetShares, target => basis.IsEverStated(target.Input));
        return Math.Max(2, buysBonds ? (int)basis.SeriesOf(Input.ReinvestmentTerm).Max() : 0);
    }

    /// <summary>Also checks the assumptions of the further years that it calls for.</summary>
    private int YearsOfCover(ResolvedNode[] leaves, Scenario? scenario)
    {
        var years = Math.Max(
            SegmentLedger.YearsBeyondHorizon,
            isSound ? FutureProfits.YearsCounted(leaves[^1].Basis.Final) : 0
        );
        for (var s = 0; isSound && s < Tree.Segments.Length; s++)
        {
            years = Math.Max(years, SegmentRules.For(Tree.Segments[s]).YearsOfCover(leaves[s].Basis, settings.Horizon));
        }

        if (years > SegmentLedger.YearsBeyondHorizon)
        {
            foreach (
                var leaf in leaves[..^1]
                    .Where(leaf => leaf.Node.Kind == NodeKind.Treaty || leaf.Node.SegmentKind.HasLedger)
            )
            {
                Holds(leaf.Node, leaf.Basis.Final, scenario, years);
            }
        }

        return years;
    }

    private void CheckOpening(ResolvedNode[] leaves, Scenario? scenario)
    {
        var basis = leaves[^1].Basis.Final;
        var check = new EntityCheck(Tree, leaves, (node, cause, mend) => Refuse(node, scenario, cause, mend));
        if (tables.IsWhole && basis.Has(Input.OpeningEquity) && !stated.AnyOpeningRefused(Tree.Entity))
        {
            var lent = tables.OpeningLoans(currencies.OpeningRate) / currencies.OpeningRate(Tree.Entity.Path);
            var gap = check.OpeningBalance(tables, lent);
            OpeningGap = scenario is null ? gap : OpeningGap;
        }

        Establishments.WarnOfGuess(leaves[^1], tables, faults);
        if (Tree.Segments.Length > 0 && basis.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding)
        {
            Refuse(
                Tree.Entity,
                scenario,
                $"{Tree.Entity.Path} is a holding, but has segments",
                "Make it an insurer or a reinsurer, which can own other entities too"
            );
        }

        if (isSound)
        {
            check.Treaties();
            check.Layers();
            check.LineParameters();
            check.AdverseCovers();
        }
    }

    private void RefuseLifeChargesWithoutLife(Basis basis, Scenario? scenario)
    {
        foreach (
            var charge in (ReadOnlySpan<Input>)[Input.ScrLifeMortality, Input.ScrLifeLapse, Input.ScrLifeCatastrophe]
        )
        {
            if (
                basis.IsEverStated(charge)
                && !Array.Exists(Tree.Segments, segment => segment.SegmentKind.Branch == Branch.Life)
            )
            {
                var life = SegmentKinds.BusinessOf(kind => kind.Branch == Branch.Life);
                Refuse(
                    Tree.Entity,
                    scenario,
                    $"{Tree.Entity.Path} enters {Names.SnakeCase(charge)}, but has no {life} to bear that risk",
                    "Enter scr_life instead"
                );
            }
        }
    }
}
