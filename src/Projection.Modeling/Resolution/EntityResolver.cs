using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Binding;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Works out the assumptions of an entity's nodes in each scenario: inheritance, entered keys, triangles and alignment once;
/// then, for each date at which something becomes known, the changes to drivers, the computed keys, and the other changes.
/// </summary>
internal sealed class EntityResolver
{
    private readonly Settings settings;
    private readonly StatedAssumptions stated;
    private readonly EntityCurrencies currencies;
    private readonly FaultList faults;
    private readonly SharedAmounts shared;
    private readonly EntityTables tables;
    private readonly Basis[] start;
    private readonly Basis[] centralBases;
    private readonly ResolvedNode[] centralLeaves;
    private readonly Dictionary<string, BoundLoans?> loans = [];
    private readonly bool isSound;

    public EntityResolver(Settings settings, EntityTree tree, Inheritance inheritance, StatedAssumptions stated, ModelTables modelTables, EntityCurrencies currencies, FaultList faults)
    {
        (this.settings, Tree, this.stated, this.currencies, this.faults) = (settings, tree, stated, currencies, faults);
        (shared, tables) = (new(tree, stated, faults), new(settings, tree.Entity, currencies.Of(tree.Entity.Path), tree.Segments, modelTables, faults));
        var calibration = new CentralBasis(settings, tree, stated, faults);
        start = Array.ConvertAll(tree.Leaves, inheritance.Of);
        shared.Split(start, accounts: null);
        calibration.ApplyTriangles(start, inheritance, modelTables.Triangles);

        foreach (var (s, segment) in tree.Segments.Index().Where(x => x.Item.SegmentKind == SegmentKind.Loans))
        {
            var binding = new LoanBinding(segment, inheritance, stated, modelTables, faults);
            if ((loans[segment.Path] = binding.Bind()) is { } bound)
            {
                binding.Warn(bound, start[s]);
            }
        }

        // Every node is checked, so that all faults are listed.
        isSound = tree.Leaves.Select((leaf, i) => Holds(leaf, Inheritance.Complete(start[i]), null)).ToList().TrueForAll(holds => holds)
            && Array.TrueForAll(tree.Covered, covered => covered.Length > 0);
        centralBases = start;
        if (isSound)
        {
            Adjust(calibration.Align(start, StatementLine.Volumes));
            Adjust(calibration.Align(Changed([]), StatementLine.Costs));
            centralBases = Changed([]);
        }

        centralLeaves = [.. tree.Leaves.Select((leaf, i) =>
            new ResolvedNode(leaf, Timeline.Constant(Inheritance.Complete(centralBases[i])), inheritance.Text(leaf, Input.Reinsurer)?.Statement.Text ?? "") { Loans = loans.GetValueOrDefault(leaf.Path), Panel = leaf.Kind == NodeKind.Treaty ? modelTables.Panels.Of(leaf) : [] })];
        ContractGroups = new(settings, tree, inheritance, stated, modelTables, faults);
        Central = ContractGroups.Attach(Assemble(centralLeaves, null, checksOpening: true));
        WarnOfMissingExposure();
        OpeningProvisions.Warn(tree.Segments, centralLeaves, stated, faults);
    }

    public EntityTree Tree { get; }

    /// <summary>The opening assets less the liabilities and equity, in the central scenario.</summary>
    public double OpeningGap { get; private set; }

    public ContractGroupResolver ContractGroups { get; }

    /// <summary>Null after a fault.</summary>
    public ResolvedEntity? Central { get; }

    /// <summary>The central bases of <see cref="EntityTree.Leaves"/>, before one assumption stands in for another.</summary>
    public IReadOnlyList<Basis> Stated => centralBases;

    /// <summary>Null after a fault.</summary>
    public ResolvedEntity? Resolve(Scenario scenario, IEnumerable<BoundChange> all)
    {
        var changes = all.Where(change => change.KnownAt <= settings.Horizon && Array.Exists(Tree.Leaves, change.Reaches)).ToList();
        if (changes.Count == 0 || !isSound)
        {
            return Central;
        }

        int[] dates = [.. changes.Select(change => change.KnownAt).Append(0).Distinct().Order()];
        var views = Array.ConvertAll(dates, date => changes.Where(change => change.KnownAt <= date).ToList() is { Count: > 0 } known ? Changed(known) : centralBases);
        var leaves = centralLeaves.Select((central, i) => Revised(central, centralBases[i], dates, Array.ConvertAll(views, view => view[i]))).ToArray();
        var holds = leaves.Zip(centralLeaves).Where(pair => !ReferenceEquals(pair.First, pair.Second))
            .Select(pair => OnlyRevalues(pair.First, pair.Second) || Holds(pair.First.Node, pair.First.Basis.Final, scenario)).ToList();
        return holds.Count == 0 || Central is null ? Central
            : holds.Contains(false) ? null
            : Assemble(leaves, scenario, checksOpening: changes.Exists(change => !change.Assumption.IsYearly));
    }

    private static bool Same(Basis a, Basis b) => ReferenceEquals(a, b) || a.DifferencesFrom(b).Count == 0;

    /// <summary>Whether a direct segment's changes only replace yearly values that it had, which no check of completeness can mind.</summary>
    private static bool OnlyRevalues(ResolvedNode leaf, ResolvedNode central) => leaf.Node.Kind == NodeKind.Segment && leaf.Basis.Final.DifferencesFrom(central.Basis.Final).TrueForAll(input =>
        input is >= Input.Lapse and <= Input.PriceAction or >= Input.LossRatio and <= Input.WeatherLossRatio or Input.RunOffGain or Input.Inflation && !Array.Exists(central.Basis.Final.Of(input), double.IsNaN));

    /// <summary>A timeline with a revision only at the dates that change this node.</summary>
    private static ResolvedNode Revised(ResolvedNode central, Basis unchanged, int[] dates, Basis[] views)
    {
        var kept = Enumerable.Range(0, dates.Length).Where(i => i == 0 || !Same(views[i], views[i - 1])).ToList();
        var known = kept.ConvertAll(i => Same(views[i], unchanged) ? central.Basis.Final : Inheritance.Complete(views[i]));
        return kept.Count == 1 && ReferenceEquals(known[0], central.Basis.Final) ? central : central with
        {
            Basis = new([.. kept.Select(i => dates[i])], [.. known], [.. known.Select((basis, k) => k == 0 ? basis : basis.Until(dates[kept[k]], known[k - 1]))]),
        };
    }

    private void Adjust(List<(int Segment, Input Input, double[] Series)> adjustments) => adjustments.ForEach(a => start[a.Segment] = start[a.Segment].With(a.Input, a.Series));

    private Basis[] Changed(List<BoundChange> changes)
    {
        var bases = (Basis[])start.Clone();
        changes.FindAll(change => !change.Assumption.TakesComputedKeys).ForEach(change => Apply(change, bases, null));
        var (drivers, projected) = ((Basis[])bases.Clone(), new Figures?[Tree.Segments.Length]);
        Figures Accounts(int s) => projected[s] ??= DirectSegment.Project(Timeline.Constant(Inheritance.Complete(drivers[s])), stated.LastYear - SegmentLedger.YearsBeyondHorizon, default).Accounts;
        shared.Split(bases, Accounts);
        changes.FindAll(change => change.Assumption.TakesComputedKeys).ForEach(change => Apply(change, bases, Accounts));
        for (var s = 0; s < Tree.Segments.Length; s++)
        {
            bases[s] = Cohorts.Kept(bases[s], settings, stated.LastYear);
        }

        return bases;
    }

    private void Apply(BoundChange change, Basis[] bases, Func<int, Figures>? accounts)
    {
        var (assumption, input) = (change.Assumption, change.Assumption.Input);
        int[] reached = [.. Enumerable.Range(0, bases.Length).Where(i => change.Reaches(Tree.Leaves[i]))];
        var isTotal = assumption is { IsAllocated: true, Scope: Scope.Segment } && change.Change.Operation != Operation.Multiply;
        var operands = isTotal
            ? shared.Parts($"{assumption.Name} in scenario {change.Scenario}", change.Change.Operand with { Source = change.Change.Source }, assumption, change.Operand, reached, (_, _) => true, bases, accounts)
            : Array.ConvertAll(reached, _ => change.Operand);
        foreach (var (i, operand) in reached.Zip(operands ?? []))
        {
            var before = assumption.Fallback is null || change.Change.Operation == Operation.Set ? bases[i] : Inheritance.Complete(bases[i]);
            var series = change.Apply(before.Series[(int)input], operand);
            for (var year = 0; assumption.Shape != Shape.ByDevelopment && year < Math.Max(series.Length, operand.Length); year++)
            {
                var value = Basis.At(series, year);
                if (!double.IsNaN(Basis.At(operand, year)) && !(value >= assumption.Min && value <= assumption.Max && Math.Abs(value) <= 1e18))
                {
                    RefuseValue(change, Tree.Leaves[i], Math.Max(year, StatedAssumptions.FirstYear(assumption)), value);
                    return;
                }
            }

            bases[i] = input is Input.NamedLoss or Input.NamedEvent
                ? Cohorts.WithLoss(bases[i], change, operand, stated.LastYear)
                : bases[i].With(input, series);
        }

        if (Array.Find(LawInputs.All, law => law.Type.LossRatio == input) is { } counted && Array.Exists(reached, i => bases[i].Has(counted.Count, 1)))
        {
            faults.Warn(change.Where, $"Scenario {change.Scenario} changes {assumption.Name}, which has no effect where {Names.Of(counted.Count)} is stated", "Change that number too");
        }

        if (Array.Find(ClaimType.All, type => type.LossRatio == input) is { } claims && Array.Exists(reached, i => Array.Exists(bases[i].Series[(int)claims.Entered], double.IsFinite)))
        {
            faults.Warn(change.Where, $"Scenario {change.Scenario} changes {assumption.Name}, which has no effect where {Names.Of(claims.Entered)} is entered", "Change that amount too");
        }
    }

    private void RefuseValue(BoundChange change, Node leaf, int year, double value)
    {
        var subject = $"In scenario {change.Scenario}, {change.Assumption.Name} of {leaf.Path}{(change.Assumption.IsYearly ? $" in {settings.OpeningYear + year}" : "")}";
        if (double.IsNaN(value))
        {
            faults.Error(change.Where, $"{subject} is calculated, so there is no entered value to change", "Use 'set', or change one of its drivers");
        }
        else
        {
            stated.Check.InRange(subject, value, change.Assumption, change.Where);
        }
    }

    private bool Holds(Node leaf, Basis basis, Scenario? scenario) => leaf.SegmentKind == SegmentKind.Loans
        ? HoldsLoans(leaf, basis, scenario)
        : new BasisCheck(settings, leaf, basis, (cause, mend) => Refuse(leaf, scenario, cause, mend), input => stated.WasRefused(leaf, input)).Run().Holds;

    private bool HoldsLoans(Node leaf, Basis basis, Scenario? scenario)
    {
        var found = loans[leaf.Path] is { } bound ? LoanCheck.Faults(basis, bound.Tables, bound.Book.Traits, bound.Book.SalesCount > 0).ToList() : null;
        found?.ForEach(fault => Refuse(leaf, scenario, $"{leaf.Path} {fault.Cause}", fault.Mend));
        return found is [];
    }

    private void Refuse(Node node, Scenario? scenario, string cause, string mend) =>
        faults.Error((scenario?.Source ?? node.Source).Where, scenario is null ? cause : $"{cause}, in scenario {scenario.Name}", mend);

    private ResolvedEntity? Assemble(ResolvedNode[] leaves, Scenario? scenario, bool checksOpening)
    {
        var (own, segments) = (leaves[^1], leaves[..Tree.Segments.Length]);
        var basis = own.Basis.Final;
        if (checksOpening)
        {
            var check = new EntityCheck(Tree, leaves, (node, cause, mend) => Refuse(node, scenario, cause, mend));
            if (tables.IsWhole && basis.Has(Input.OpeningEquity) && !stated.AnyOpeningRefused(Tree.Entity))
            {
                var gap = check.OpeningBalance(tables, tables.OpeningLoans(currencies.OpeningRate) / currencies.OpeningRate(Tree.Entity.Path));
                OpeningGap = scenario is null ? gap : OpeningGap;
            }

            if (segments.Length > 0 && basis.Choice<Undertaking>(Input.Undertaking) == Undertaking.Holding)
            {
                Refuse(Tree.Entity, scenario, $"{Tree.Entity.Path} is a holding, but has segments", "Make it an insurer or a reinsurer, which can own other entities too");
            }

            if (isSound)
            {
                check.Treaties();
                check.Layers();
                check.LineParameters();
            }
        }

        foreach (var charge in (ReadOnlySpan<Input>)[Input.ScrLifeMortality, Input.ScrLifeLapse, Input.ScrLifeCatastrophe])
        {
            if (loans.Count == 0 && Array.Exists(basis.Of(charge), double.IsFinite))
            {
                Refuse(Tree.Entity, scenario, $"{Tree.Entity.Path} enters {Names.Of(charge)}, but has no loan insurance to bear that risk", "Enter scr_life instead");
            }
        }

        var rates = currencies.Rates(own);
        var eurosPerUnit = settings.UnitSize * (tables.Currency == "EUR" ? 1 : rates[0] * (settings.Currency == "EUR" ? 1 : basis.Or(Input.EuroRate, 1)));
        var regimes = Enumerable.Range(0, settings.Horizon + 1).Select(year => tables.Regime(basis.Choice<RuleChoice>(Input.Rules), year, eurosPerUnit)).ToList();
        var yearsOfCover = YearsOfCover(leaves, scenario);
        var years = Math.Max(segments.Select(segment => YearsNeeded(segment, yearsOfCover)).Append(10).Max(), (int)basis.Series[(int)Input.ReinvestmentTerm].Max());
        var assets = stated.WasRefused(Tree.Entity, Input.RiskFreeRate) ? null : tables.Portfolio(Math.Max(years, ContractGroups.YearsNeeded), basis[Input.RiskFreeRate]);
        return assets is null || regimes.Contains(null) ? null : new(Tree, own, segments, leaves[segments.Length..^1], tables, assets, [.. regimes.OfType<Regime>()], eurosPerUnit, rates) { YearsNeeded = years, YearsOfCover = yearsOfCover };
    }

    /// <summary>Also checks the assumptions of the further years that it calls for.</summary>
    private int YearsOfCover(ResolvedNode[] leaves, Scenario? scenario)
    {
        var years = SegmentLedger.YearsBeyondHorizon;
        for (var s = 0; isSound && s < Tree.Segments.Length; s++)
        {
            years = Tree.Segments[s].SegmentKind == SegmentKind.Loans ? years : Math.Max(years, UnexpiredCover.Years(leaves[s].Basis, settings.Horizon));
        }

        foreach (var leaf in years > SegmentLedger.YearsBeyondHorizon ? leaves[..^1].Where(leaf => leaf.Node.SegmentKind != SegmentKind.Loans) : [])
        {
            new BasisCheck(settings, leaf.Node, leaf.Basis.Final, (cause, mend) => Refuse(leaf.Node, scenario, cause, mend), input => stated.WasRefused(leaf.Node, input)) { YearsBeyondHorizon = years }.Run();
        }

        return years;
    }

    private static int YearsNeeded(ResolvedNode segment, int yearsOfCover) => segment.Node.SegmentKind == SegmentKind.Loans
        ? segment.Loans?.Book.Years ?? 0
        : segment.Basis.Known.Max(view => DirectOutlook.YearsNeeded(view, yearsOfCover));

    private void WarnOfMissingExposure()
    {
        foreach (var (health, entered, module) in (ReadOnlySpan<(bool, Input, Input)>)[(false, Input.ScrNonLifeCatastrophe, Input.ScrNonLife), (true, Input.ScrHealthCatastrophe, Input.ScrHealth)])
        {
            var exposed = centralBases.Take(Tree.Segments.Length).Where((_, s) => Tree.Segments[s].Accepts.Length == 0).Any(basis => basis.Has(Input.LineOfBusiness)
                && basis.Choice<LineOfBusiness>(Input.LineOfBusiness) is var line and not (LineOfBusiness.LegalExpenses or LineOfBusiness.Assistance) && line.IsHealth() == health);
            exposed |= health && loans.Values.Any(bound => bound?.Book.Traits.HasFlag(Actuarial.Loans.PolicyTraits.DisabilityCover) == true);
            var isEntered = Enumerable.Range(0, settings.Horizon + 1).All(year => centralBases[^1].Has(entered, year) || centralBases[^1].Has(module, year));
            if (exposed && !isEntered && !tables.HasExposure(health))
            {
                faults.Warn(Tree.Entity.Source.Where, $"{Tree.Entity.Path} has no {(health ? "health" : "non-life")} catastrophe exposure, so that charge is zero", $"Fill the exposures table, or enter {Names.Of(entered)}");
            }
        }
    }
}
