using Projection.Actuarial.Plan;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Some inputs tie what is paid or recovered on a year's claims to later business. An entity that has one is projected
/// until the claims of its last year end are paid, so that no figure depends on the horizon.
/// </summary>
internal sealed class TiedClaims(Settings settings, FaultList faults)
{
    private static readonly Input[] Amounts = [Input.HandlingExpense, Input.ClaimPayments, Input.OutstandingClaims];

    /// <summary>
    /// The central leaves, and how many years past the horizon their assumptions are known to be complete.
    /// </summary>
    private (ResolvedNode[] Leaves, int Years) sound = ([], 0);
    private bool isWarned;

    /// <summary>How many years past the horizon to project. Warns if that is not far enough.</summary>
    /// <param name="leaves">Of one entity, or of all those that reinsure each other.</param>
    /// <param name="scenario">Null for the central one, which is asked first.</param>
    public int YearsAhead(ResolvedNode[] leaves, int yearsOfCover, Scenario? scenario)
    {
        if (Tie(leaves) is not var (node, input))
        {
            return yearsOfCover;
        }

        var longest = leaves
            .Where(leaf => leaf.Node.DrivesOwnLedger)
            .SelectMany(leaf => leaf.Basis.Known)
            .Select(ClaimType.LongestPattern)
            .Append(2)
            .Max();
        var wanted = yearsOfCover + longest - 1;
        var years = Math.Max(yearsOfCover, Math.Min(wanted, UnexpiredCover.Longest));
        var obstacle = Gap(leaves, years);
        if (obstacle is null && scenario is null)
        {
            sound = (leaves, years);
        }

        if ((obstacle is not null || wanted > years) && !isWarned)
        {
            var (cause, mend) = obstacle
                ?? (
                    $"its claims outlast the {UnexpiredCover.Longest} years that are projected past the horizon",
                    "Compare with a longer horizon"
                );
            faults.Warn(
                (scenario?.Source ?? node.Source).Where,
                $"The {Names.SnakeCase(input)} of {node.Path} makes the best estimates depend on the horizon{(scenario is null ? "" : $" in scenario {scenario.Name}")}, because {cause}",
                input == Input.HandlingExpense ? $"{mend}, or state handling_rate instead" : mend
            );
            isWarned = scenario is null;
        }

        return obstacle is null ? years : yearsOfCover;
    }

    /// <summary>The first input that ties claims to later business, if any.</summary>
    public (Node Node, Input Input)? Tie(ResolvedNode[] leaves)
    {
        foreach (var leaf in leaves)
        {
            if (
                (leaf.Node.Kind == NodeKind.Treaty ? TieOfTreaty(leaf.Basis.Final) : TieOfSegment(leaf.Basis.Final)) is
                { } input
            )
            {
                return (leaf.Node, input);
            }
        }

        return null;
    }

    private static bool IsEnteredFrom(double[] series, int year) =>
        series.AsSpan(Math.Min(year, series.Length - 1)).ContainsAnyExcept(double.NaN);

    private static Input? TieOfTreaty(Basis terms)
    {
        var type = terms.Choice<TreatyType>(Input.Type);
        if (type == TreatyType.StopLoss && IsEnteredFrom(terms.SeriesOf(Input.TermLimit), 0))
        {
            return Input.TermLimit;
        }

        return
            terms.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccountingYear
            && (
                type is TreatyType.StopLoss or TreatyType.ExcessOfLoss
                || terms.Choice<RecoveryKey>(Input.RecoveryKey) != RecoveryKey.Claims
            )
            ? Input.Basis
            : null;
    }

    private Input? TieOfSegment(Basis basis)
    {
        foreach (var input in Amounts)
        {
            if (IsEnteredFrom(basis.SeriesOf(input), settings.Horizon + SegmentLedger.YearsBeyondHorizon))
            {
                return input;
            }
        }

        return null;
    }

    /// <summary>The first assumption that the further years lack.</summary>
    private (string Cause, string Mend)? Gap(ResolvedNode[] leaves, int years)
    {
        (string, string)? gap = null;
        for (var i = 0; gap is null && i < leaves.Length; i++)
        {
            if (
                leaves[i] is { Node.SegmentKind.HasLedger: true, Node.Kind: not NodeKind.Entity }
                && !(years <= sound.Years && ReferenceEquals(leaves[i], sound.Leaves[i]))
            )
            {
                void Found(string cause, string mend) =>
                    gap ??= (
                        cause.Replace(", which the last SCR needs", "", StringComparison.Ordinal),
                        $"State its assumptions up to {settings.LastYear + years}"
                    );
                var check = new BasisCheck(settings, leaves[i].Node, leaves[i].Basis.Final, Found, _ => false)
                {
                    YearsBeyondHorizon = years,
                };
                SegmentRules.Holds(check, leaves[i].Tables);
            }
        }

        return gap;
    }
}
