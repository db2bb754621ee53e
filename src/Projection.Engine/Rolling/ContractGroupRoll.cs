using System.Globalization;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Rolling;

/// <summary>Carries each contract group's locked-in rates and balances into the next year.</summary>
internal static class ContractGroupRoll
{
    public static void Apply(RollDraft draft, IEnumerable<ClosedEntity> entities)
    {
        var actuals = draft.Before.Model.Rows(TableKinds.ContractActuals).ToList();
        foreach (
            var (entity, (group, result)) in entities.SelectMany(
                entity => entity.Resolved.ContractGroups.Zip(entity.Result.ContractGroups),
                (entity, pair) => (entity, pair)
            )
        )
        {
            if (result.Cohorts.LastOrDefault(cohort => cohort.Cohort <= 1) is not { } closed)
            {
                continue;
            }

            draft.State(group.Node, Input.LockedInRates, Statement.From(1, closed.LockedInRates));
            if (group.Segments.Length > 0)
            {
                Merge(draft, entity, group, result);
                continue;
            }

            // A stated group is still measured from where it was, so that the actual figures of the year just closed
            // count.
            var settings = draft.Before.Model.Settings;
            if (group.Stated(settings).HasOpeningBalances)
            {
                draft.State(
                    group.Node,
                    Input.OpeningBalanceYear,
                    Statement.FromNumber(group.Own.Basis.Final.Or(Input.OpeningBalanceYear, settings.OpeningYear))
                );
            }

            KeepClosing(actuals, entity.Resolved, group, settings);
            if (!Array.Exists(group.Actuals, row => row.Number("year") == draft.ClosedYear))
            {
                draft.Note(
                    $"These contract groups have no actual figures for {draft.ClosedYear}, and are taken to have closed as expected",
                    group.Node.Path,
                    TableKinds.ContractActuals
                );
            }
        }

        draft.Replace(TableKinds.ContractActuals, actuals);
    }

    /// <summary>Makes a portfolio's closed cohorts its business in force.</summary>
    private static void Merge(
        RollDraft draft,
        ClosedEntity entity,
        ResolvedContractGroup group,
        ContractGroupResult result
    )
    {
        var node = group.Node;
        var figures = result.Figures;
        var isGeneral = group.Own.Basis.Final.Choice<MeasurementModel>(Input.Ifrs17Model) == MeasurementModel.General;
        var net = figures[Ifrs17Csm, 1] - figures[Ifrs17LossComponent, 1];
        if (isGeneral && figures[Ifrs17Csm, 1] > 0 && figures[Ifrs17LossComponent, 1] > 0)
        {
            draft.Note(
                "These contract groups had both a margin and a loss component, of different cohorts, and open on the difference",
                node.Path
            );
        }

        draft.Open(node, Input.OpeningCsm, isGeneral ? Math.Max(0, net) : double.NaN);
        draft.Open(node, Input.OpeningLossComponent, isGeneral ? Math.Max(0, -net) : double.NaN);
        draft.Open(
            node,
            Input.OpeningReinsuranceCsm,
            isGeneral && result.Accounts.Held is not null ? figures[Ifrs17ReinsuranceCsm, 1] : double.NaN
        );
        draft.Open(node, Input.OpeningDeferredAcquisition, DeferredCosts(entity, group, result, isGeneral));
        draft.Note(
            "The closed cohorts of these contract groups are now one group in force, on the locked-in rates of the latest",
            node.Path
        );
    }

    /// <summary>Under the PAA, all that sets the liability apart from the unearned premium.</summary>
    private static double DeferredCosts(
        ClosedEntity entity,
        ResolvedContractGroup group,
        ContractGroupResult result,
        bool isGeneral
    )
    {
        var year = result.Accounts.Issued[0];
        return isGeneral
            ? result.OpeningDeferredCosts
                - year[Movement.AcquisitionPaid].Total
                - year[Movement.AcquisitionAmortisation].Total
            : group.Segments.Sum(s => entity.Setup.Segments[s].Position.Accounts[Upr, 1])
                - (year.Closing.RemainingCoverage - year.Closing.LossComponent);
    }

    /// <summary>
    /// The curve and the loss ratio of the old valuation date leave the assumptions, but shaped the balances since:
    /// they become facts of that closing.
    /// </summary>
    private static void KeepClosing(
        List<TableRow> actuals,
        ResolvedEntity entity,
        ResolvedContractGroup group,
        Settings settings
    )
    {
        var basis = group.Own.Basis.Final;
        var cohort = group.Stated(settings);
        if (cohort.FirstYear > 0)
        {
            return;
        }

        TableRow RowOf(int year) =>
            Array.Find(group.Actuals, row => row.Number("year") == settings.Calendar.YearOfPlan(year))
            ?? TableRow.Create(
                TableKinds.ContractActuals,
                ("node", group.Node.Path),
                ("year", settings.Calendar.YearOfPlan(year))
            );

        var terms = cohort.On([0]).Terms;
        var rows = new[] { RowOf(0), RowOf(1) };
        var ratio = basis[Input.RemainingLossRatio, 0];
        var isRevised = ratio != basis[Input.ContractLossRatio];
        foreach (var (year, old) in rows.Index())
        {
            ratio = old.Number("loss_ratio")
                ?? (
                    basis[Input.RemainingLossRatio, year] != basis[Input.RemainingLossRatio, 0]
                        ? basis[Input.RemainingLossRatio, year]
                        : ratio
                );
            var row =
                isRevised && year - cohort.FirstYear + 1 < terms.CoverPeriods && old["future_claims"].IsEmpty
                    ? old.With("loss_ratio", ratio)
                    : old;
            if (year == 0 && old["rates"].IsEmpty)
            {
                var spots = ContractGroupCheck.CurvesOf(entity, group).Spots(0, terms.Periods + cohort.FirstYear);
                row = row.With(
                    "rates",
                    string.Join(' ', spots.Select(rate => rate.ToString("G15", CultureInfo.InvariantCulture)))
                );
            }

            if (row != old)
            {
                actuals.Remove(old);
                actuals.Add(row);
            }
        }
    }
}
