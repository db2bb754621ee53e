using Projection.Actuarial.Curves;
using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Eligibility;
using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Ifrs17.Planning;
using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Checks that a contract group can be measured, and warns of what its figures leave out.</summary>
internal sealed class ContractGroupCheck(
    Settings settings,
    ResolvedContractGroup group,
    StatedAssumptions stated,
    FaultList faults,
    Scenario? scenario
)
{
    private readonly Basis basis = group.Own.Basis.At(0);
    private bool holds = true;

    private Node Node => group.Node;

    /// <summary>The risk-free curve of each year end, as the entity's market assumptions move it.</summary>
    public static YearEndCurves CurvesOf(ResolvedEntity entity, ResolvedContractGroup group)
    {
        var market = entity.Assets.Curves[0];
        var curves = new List<YieldCurve>();
        foreach (var (year, regime) in entity.Regimes.Index())
        {
            var basis = entity.Own.Basis.At(year);
            market =
                year == 0
                    ? market
                    : market.Expected.Shocked(basis[Input.RateShift, year], basis[Input.RateShock, year], regime.Rules);
            curves.Add(market.Under(regime.Rules).Basic);
        }

        return new(curves, group.Own.Basis);
    }

    /// <summary>
    /// The eligibility test of a stated group that has a threshold, on its locked-in rates; otherwise null.
    /// </summary>
    public static Verdict? VerdictOf(ResolvedEntity entity, ResolvedContractGroup group, Settings settings) =>
        group.Segments.Length == 0 && group.Own.Basis.At(0).Stated(Input.PaaThreshold) is { } threshold
            ? new EligibilityTest(group.Stated(settings).Locked(CurvesOf(entity, group)).Terms, new(threshold)).Run()
            : null;

    public bool Holds()
    {
        Need(Input.RaRate, "State the risk adjustment over future outflows, here or on the entity");
        foreach (var assumption in Assumptions.All.Where(a => a.Scope == Scope.ContractGroup))
        {
            holds &= !stated.WasRefused(Node, assumption.Input);
            var nearest = stated.Above(Node, assumption.Name).FirstOrDefault();
            if (nearest is not null && nearest.Key.Node != Node.Path && assumption.Unit == Unit.Amount)
            {
                Refuse(
                    $"{assumption.Name} is an amount, and is stated above the contract groups",
                    "State it on each group",
                    nearest.Where
                );
            }
            else if (
                nearest?.Key.Node == Node.Path
                && (
                    Node.Covers.Count > 0
                        ? ContractGroupAssumptions.IsTermOfStatedGroup(assumption.Input)
                        : assumption.Input == Input.OpeningDeferredAcquisition
                )
            )
            {
                Refuse(
                    $"{Node.Path} does not use {assumption.Name}, since it is {(Node.Covers.Count > 0 ? "derived from its segments" : "stated by its own terms")}",
                    "Remove it",
                    nearest.Where
                );
            }
        }

        if (Node.Covers.Count == 0)
        {
            Stated();
        }
        else if (group.Actuals is [var row, ..])
        {
            Refuse(
                $"{Node.Path} is derived from its segments, and takes its actual figures from them",
                "Enter them on the segments",
                row.Where("node")
            );
        }
        else if (
            basis[Input.OpeningCsm] > 0
            && (
                basis[Input.OpeningLossComponent] > 0
                || basis.Choice<MeasurementModel>(Input.Ifrs17Model) == MeasurementModel.Paa
            )
        )
        {
            Refuse($"{Node.Path} has an opening_csm beside a loss component, or under the PAA", "Remove one of them");
        }

        return holds && (Node.Covers.Count == 0 || group.Segments.Length > 0);
    }

    /// <summary>The warnings on a group that holds.</summary>
    public void Review(ResolvedEntity entity)
    {
        foreach (var segment in group.Segments.Select(s => entity.Segments[s]))
        {
            var plan = segment.Basis.Final;
            if (
                plan[Input.OpeningAnnuityReserve] != 0
                || plan.Has(Input.AnnuityReserve, 1)
                || plan.Has(Input.ConstructionClaimsFactors)
                || plan.Has(Input.OpeningConstructionReserve)
            )
            {
                faults.Warn(
                    Node.Source.Where,
                    $"{Node.Path} leaves out the annuities and the construction reserve of {segment.Node.Path}",
                    "State them as a contract group of their own"
                );
            }

            if (Array.Exists(plan.SeriesOf(Input.ReinsuranceAdjustment), amount => amount is > 0 or < 0))
            {
                faults.Warn(
                    Node.Source.Where,
                    $"{Node.Path} leaves out the reinsurance_adjustment of {segment.Node.Path}, which belongs to no treaty",
                    "State the treaties' own terms in its place"
                );
            }
        }

        WarnOfHiddenLoss(entity);

        if (
            basis.Choice<MeasurementModel>(Input.Ifrs17Model) == MeasurementModel.Paa
            && VerdictOf(entity, group, settings) is { IsEligible: false } verdict
        )
        {
            faults.Warn(
                Node.Source.Where,
                $"{Node.Path} uses the PAA, but deviates from the general model by {verdict.MaxDeviation * 100:0.00}% of its premium, above paa_threshold",
                "Set ifrs17_model to general"
            );
        }
    }

    /// <summary>IFRS 17.16 keeps onerous contracts in a group of their own.</summary>
    private void WarnOfHiddenLoss(ResolvedEntity entity)
    {
        Input[] costs = [.. ClaimType.All.Select(type => type.LossRatio), Input.AdminRate, Input.AcquisitionRate];
        var segments = group
            .Segments.Select(s => entity.Segments[s])
            .Where(segment => segment.Basis.Final.Has(Input.LossRatio, 1));
        var byLoss = segments.ToLookup(segment => costs.Sum(cost => segment.Basis.Final.Or(cost, 1, 0)) > 1);
        if (byLoss[false].Any() && byLoss[true].FirstOrDefault() is { } onerous)
        {
            faults.Warn(
                Node.Source.Where,
                $"{Node.Path} joins {onerous.Node.Path}, whose claims and expenses exceed its premium, with profitable business that offsets that loss",
                "Give that segment a contract group of its own"
            );
        }
    }

    private void Stated()
    {
        Array.ForEach([Input.Cohort, Input.ContractPremium, Input.ContractLossRatio, Input.ClaimPattern], input =>
            Need(input, "State it, or derive the group from segments with 'covers'")
        );
        foreach (
            var input in new[]
            {
                Input.Cohort,
                Input.OpeningBalanceYear,
                Input.InceptionMonth,
                Input.CoverMonths,
            }.Where(input => basis.Has(input) && !double.IsInteger(basis[input]))
        )
        {
            Refuse($"{Names.SnakeCase(input)} of {Node.Path} is {basis[input]}", "State a whole number");
        }

        if (
            basis[Input.OpeningBalanceYear] < basis[Input.Cohort]
            || basis[Input.OpeningBalanceYear] > settings.OpeningYear
        )
        {
            Refuse(
                $"opening_balance_year of {Node.Path} is {basis[Input.OpeningBalanceYear]}",
                "State a year from its cohort to that of the valuation date"
            );
        }

        if (!holds)
        {
            return;
        }

        var cohort = group.Stated(settings);
        var terms = cohort.On([0]).Terms;
        var measured = cohort.On([0]);
        (GroupCheck.FindRefusals(terms) is [_, ..] refusals ? refusals : measured.Check()).ForEach(refusal =>
            Refuse($"{Node.Path}: {refusal.Field} {refusal.Cause}", refusal.Mend)
        );
        if (cohort.FirstYear <= 0)
        {
            Need(Input.LockedInRates, "The group started before the valuation date: state the rates of its inception");
        }
        else if (cohort.HasOpeningBalances)
        {
            Refuse($"{Node.Path} has opening balances, but starts after the valuation date", "Remove them");
        }

        if (measured.Policies.Model == MeasurementModel.Paa && !terms.HasShortCover)
        {
            Need(Input.PaaThreshold, "With more than 12 months of cover, the PAA needs a test: state its threshold");
        }

        foreach (var row in group.Actuals)
        {
            var check = new GroupCheck();
            var facts = group.Facts(row);
            if (facts.Date is < 1 or > 150)
            {
                Refuse(
                    $"{Node.Path} has no closing in {row["year"]}",
                    "Give a year from that of its cohort on",
                    row.Where("year")
                );
                continue;
            }

            if (Array.Find(group.Actuals, other => other["year"] == row["year"]) != row)
            {
                check.Refuse("year", $"{row["year"]} is given twice", "Merge the two rows");
            }

            if (facts.Rates?.Any(double.IsNaN) == true)
            {
                check.Refuse(
                    "rates",
                    $"is '{row["rates"]}'",
                    "Write fractions with a decimal point and spaces between them, such as 0.025 0.027"
                );
                facts = facts with { Rates = null };
            }

            facts.Check(check, terms);
            check.Refusals.ForEach(refusal =>
                Refuse($"{Node.Path}: {refusal.Field} {refusal.Cause}", refusal.Mend, row.Where(refusal.Field))
            );
        }
    }

    private void Need(Input input, string mend)
    {
        if (!basis.Has(input) && !stated.WasRefused(Node, input))
        {
            Refuse($"{Node.Path} has no {Names.SnakeCase(input)}", mend);
        }
    }

    private void Refuse(string cause, string mend, Location? where = null)
    {
        holds = false;
        faults.Error(
            where ?? (scenario?.Source ?? Node.Source).Where,
            scenario is null ? cause : $"{cause}, in scenario {scenario.Name}",
            mend
        );
    }
}
