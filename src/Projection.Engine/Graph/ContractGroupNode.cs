using Projection.Actuarial.Ifrs17.Planning;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>The IFRS 17 accounts of a stated group, or of the annual cohorts of some segments.</summary>
internal sealed class ContractGroupNode(
    ResolvedContractGroup group,
    Ceding[] segments,
    ResolvedEntity entity,
    Settings settings
)
    : GraphNode(
        group.Node,
        Slice(group, entity, settings),
        [.. segments.SelectMany(segment => segment.Inputs.Concat(segment.Planned?.Inputs ?? [])).Distinct()]
    )
{
    /// <summary>Adds the groups' figures to those of their entity, which is the first node.</summary>
    public static EntityResult AddTo(EntityResult result, ContractGroupNode[] groups, InputResults inputs)
    {
        if (groups.Length == 0)
        {
            return result;
        }

        var parts = Array.ConvertAll(groups, group => inputs[group]);
        var sums = PlannedAccounts.FiguresOf(
            PlannedAccounts.Sum(Array.ConvertAll(parts, part => part.Accounts)),
            year => parts.Sum(part => part.Figures[Figure.Ifrs17CoveredPremium, year])
        );
        return result with
        {
            Nodes =
            [
                result.Nodes[0] with
                {
                    Figures = result.Figures with { Beside = sums },
                },
                .. result.Nodes[1..],
                .. groups.Zip(parts, (group, part) =>
                    new NodeFigures(group.Node.Path, NodeKind.ContractGroup, part.Figures)
                ),
            ],
            ContractGroups = parts,
        };
    }

    protected override NodeResult Compute(InputResults inputs)
    {
        var curves = ContractGroupCheck.CurvesOf(entity, group);
        var ledgers = Array.ConvertAll(segments, segment =>
            NetAccounts.Ledgers(segment.Covered(inputs), segment.CessionBasis)
        );
        NetLedger Opening(Ceding segment, int place) =>
            segment.Planned is { } planned
                ? NetAccounts.Ledger(planned.Covered(inputs), planned.CessionBasis, new(0))
                : ledgers[place].At(0);
        var derived =
            segments.Length == 0
                ? null
                : new DerivedCohorts(group.Own.Basis.At(0), ledgers, [.. segments.Select(Opening)], curves);
        var cohorts = derived?.Measure() ?? [group.Stated(settings).Measure(curves)];
        var accounts = PlannedAccounts.Sum(Array.ConvertAll(cohorts, cohort => cohort.Accounts));
        var figures = PlannedAccounts.FiguresOf(accounts, year =>
            ledgers.Sum(ledger => ledger.Final.Gross.Accounts[Figure.EarnedPremium, year])
        );
        return new ContractGroupResult(figures, accounts, cohorts, derived?.OpeningDeferredCosts() ?? 0);
    }

    /// <summary>Of its entity, a group reads the curve and what moves it.</summary>
    private static Hasher Slice(ResolvedContractGroup group, ResolvedEntity entity, Settings settings)
    {
        var hasher = new Hasher()
            .Add(group.Own)
            .Add(entity.Tables)
            .Add(settings.OpeningYear)
            .Add(settings.Horizon)
            .Add(entity.Currency)
            .Add(entity.Own.Basis.Final[Input.RiskFreeRate]);
        foreach (var (year, regime) in entity.Regimes.Index())
        {
            hasher
                .Add(regime.Rules.Name)
                .Add(entity.Own.Basis.At(year)[Input.RateShift, year])
                .Add(entity.Own.Basis.At(year)[Input.RateShock, year]);
        }

        foreach (var cell in group.Actuals.SelectMany(row => row.Cells))
        {
            hasher.Add(cell.Text).Add(cell.Number ?? double.NaN);
        }

        return hasher.Add<int>(group.Segments);
    }
}
