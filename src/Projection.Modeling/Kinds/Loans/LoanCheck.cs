using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Plan;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;

namespace Projection.Modeling.Kinds.Loans;

/// <summary>
/// Checks that the numbers of a segment of loans agree with each other, and with its policies and tables.
/// </summary>
internal static class LoanCheck
{
    /// <param name="traits">Those that any of its policies has.</param>
    /// <param name="hasSales">Whether any policy can stand for future sales.</param>
    public static IEnumerable<(string Cause, string Mend)> Faults(
        Basis basis,
        LoanBasis tables,
        PolicyTraits traits,
        bool hasSales
    )
    {
        foreach (
            var input in new[]
            {
                Input.AgeShift,
                Input.DeathAgeLimit,
                Input.DisabilityAgeLimit,
                Input.UnemploymentAgeLimit,
                Input.UnemploymentDeductibleDays,
                Input.UnemploymentBenefitMonths,
            }
        )
        {
            if (!double.IsInteger(basis[input]))
            {
                yield return ($"has a {Names.SnakeCase(input)} that is not a whole number", "Round it");
            }
        }

        foreach (
            var (one, other) in new[]
            {
                (Input.SurplusRetention, Input.SurplusCapacity),
                (Input.LifeExcessRetention, Input.LifeExcessLimit),
                (Input.LoanStopLossPriority, Input.LoanStopLossLimit),
            }
        )
        {
            if (
                Enumerable
                    .Range(1, StatementCheck.LongestSpan)
                    .Any(year => basis.Has(one, year) != basis.Has(other, year))
            )
            {
                yield return (
                    $"has one of {Names.SnakeCase(one)} and {Names.SnakeCase(other)} without the other",
                    "State both, for the same years"
                );
            }
        }

        if (traits.HasFlag(PolicyTraits.UnemploymentCover) && !basis.Has(Input.UnemploymentExitRate))
        {
            yield return (
                "has no unemployment_exit_rate, which its policies with unemployment_cover need",
                "State the monthly rate of return to work"
            );
        }

        if (
            basis.Choice<DisabilityReserving>(Input.DisabilityReserving) == DisabilityReserving.ByState
            && tables.ReservingPersistence.States is null
        )
        {
            yield return (
                "reserves disability by state, but its reserving law has one state",
                "Name three tables in reserving_persistence_table, or set disability_reserving to merged"
            );
        }

        if (!hasSales && Array.Exists(basis.Series[(int)Input.NewLoans], count => count > 0))
        {
            yield return (
                "has new_loans, but no policy to model them on",
                "Add rows with new_business set to yes to its policy file"
            );
        }

        if (basis[Input.OpeningCededProvisions] > LoanInputs.Opening(basis).Total)
        {
            yield return ("has more opening_ceded_provisions than opening reserves", "Correct one of them");
        }
        else if (LoanInputs.OpeningShares(basis) is not (>= -1e-9 and <= 1 + 1e-9, <= 1 + 1e-9))
        {
            yield return (
                "has an opening_ceded_increasing_risk that leaves more than all of a reserve ceded, or less than none",
                "Give the part of opening_ceded_provisions that is on the increasing-risk reserves"
            );
        }
    }
}
