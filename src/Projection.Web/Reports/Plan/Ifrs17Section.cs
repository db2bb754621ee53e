using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Resolution;
using Projection.Web.Documents;
using Projection.Web.Reports.Ifrs17;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>An entity's IFRS 17 result beside its statutory one, and the accounts of its contract groups.</summary>
internal static class Ifrs17Section
{
    public static List<Block> Build(EntityView view) =>
        view.Base.Inputs.ContractGroups.Length == 0
            ? []
            :
            [
                Scope(view.Base),
                Groups(view),
                new Table(
                    T("IFRS 17 insurance result, by scenario"),
                    [T("Scenario"), .. view.Years[1..].Select(year => (Column)year)],
                    [.. view.Cases.Select(c => Row.Of(EntityView.NameOf(c), c.ByYear(Figure.Ifrs17Result)[1..]))]
                )
                {
                    Unit = view.Unit,
                    Format = view.Amounts,
                },
                view.ByScenario(c =>
                    [
                        view.Table(Ifrs17Exhibits.Comparison(c)),
                        Cohorts(view, c),
                        c == view.Base ? Accounts(view, c) : null,
                    ]
                ),
            ];

    private static Note Scope(EntityCase c)
    {
        var covered = c.Inputs.ContractGroups.SelectMany(group => group.Segments).ToHashSet();
        var outside = c
            .Inputs.Segments.Where((_, s) => !covered.Contains(s))
            .Select(segment => segment.Node.Name)
            .ToList();
        var stated = c
            .Inputs.ContractGroups.Where(group => group.Segments.Length == 0)
            .Select(group => group.Node.Name)
            .ToList();
        return new(
            T(
                "The IFRS 17 figures are those of the contract groups below, before investment income, other items and tax. "
            )
                + (
                    outside.Count == 0
                        ? T("Every segment is in a group.")
                        : T($"These segments are in no group, and are left out of them: {Words.List(outside, 8)}.")
                )
                + (
                    stated.Count == 0
                        ? ""
                        : T(
                            $" These groups are stated by their own terms, and add nothing to the statutory and Solvency II figures: {Words.List(stated, 8)}."
                        )
                ),
            outside.Count == 0 ? Tone.Neutral : Tone.Warning
        );
    }

    private static Table Groups(EntityView view)
    {
        var entity = view.Base.Inputs;
        var settings = view.Run.Settings;
        Row Line(ResolvedContractGroup group)
        {
            var basis = group.Own.Basis.At(0);
            var verdict = ContractGroupCheck.VerdictOf(entity, group, settings);
            return new(
                Words.Title(group.Node.Name),
                [
                    group.Segments.Length == 0
                        ? T($"Stated: {basis[Input.Cohort]}, {basis[Input.CoverMonths]} months")
                        : T(
                            $"Annual cohorts of {Words.List([.. group.Segments.Select(s => entity.Segments[s].Node.Name)], 4)}"
                        ),
                    basis.Choice<MeasurementModel>(Input.Ifrs17Model) == MeasurementModel.Paa ? "PAA" : T("General"),
                    basis[Input.RaRate],
                    verdict switch
                    {
                        _ when group.Segments.Length > 0 => T("Taken as yearly contracts"),
                        _ when basis[Input.CoverMonths] <= 12 => T("Short cover"),
                        null => T("Not tested"),
                        { IsEligible: true } => T("Eligible"),
                        _ => T("Not eligible"),
                    },
                    verdict?.MaxDeviation,
                    verdict is null ? double.NaN : basis[Input.PaaThreshold],
                ]
            );
        }

        return new(
            T("Contract groups"),
            [
                T("Group"),
                Column.Text(T("Contracts")),
                Column.Text(T("Model")),
                T("Risk adjustment rate"),
                Column.Text(T("PAA eligibility")),
                T("Largest deviation"),
                T("Threshold"),
            ],
            [.. entity.ContractGroups.Select(Line)]
        )
        {
            Format = NumberFormat.Percent(2),
        };
    }

    private static Table Cohorts(EntityView view, EntityCase c) =>
        new(
            T("Margin, or loss component if negative, by cohort"),
            ["", .. view.Years.Select(year => (Column)year)],
            [
                .. from each in c.Inputs.ContractGroups.Zip(c.Result.ContractGroups)
                from cohort in each.Second.Cohorts
                let balances = cohort
                    .Accounts.Issued.Select(period => period.Closing)
                    .Prepend(cohort.Accounts.Issued[0].Opening)
                    .Select(balance => balance.Csm - balance.LossComponent)
                    .ToList()
                where balances.Exists(balance => Math.Abs(balance) > 1e-9)
                select Row.Of(
                    Words.Title(each.First.Node.Name)
                        + (
                            cohort.Cohort switch
                            {
                                _ when each.First.Segments.Length == 0 => "",
                                0 => T(", in force"),
                                _ => $", {view.Run.Settings.Calendar.YearOfPlan(cohort.Cohort)}",
                            }
                        ),
                    balances
                ),
            ]
        )
        {
            Unit = view.Unit,
            Format = view.Amounts,
        };

    private static Selector Accounts(EntityView view, EntityCase c) =>
        new(
            T("Contract group"),
            [
                .. c
                    .Inputs.ContractGroups.Zip(c.Result.ContractGroups)
                    .Take(MeasurementReport.MostDetailed)
                    .Select(group => new Panel(
                        Words.Title(group.First.Node.Name),
                        [
                            .. MeasurementReport.Statements(
                                view.Years[1..],
                                group.Second.Accounts,
                                view.Unit,
                                view.Amounts
                            ),
                            MeasurementReport.Reconciliations(
                                view.Years[1..],
                                group.Second.Accounts,
                                group.First.Own.Basis.At(0).Choice<MeasurementModel>(Input.Ifrs17Model)
                                    == MeasurementModel.General,
                                view.Unit,
                                view.Amounts
                            ),
                        ]
                    )),
            ]
        );
}
