using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;

namespace Projection.Engine.Importing;

/// <summary>
/// Puts the annuities that stem from non-life claims on the line that is likeliest to have caused them.
/// </summary>
internal static class ImportedAnnuities
{
    /// <summary>
    /// The years of payments that a reserve is taken to hold, within these bounds, or the usual one if none is filed.
    /// </summary>
    private const double FewestYears = 2,
        UsualYears = 15,
        MostYears = 35;

    /// <summary>Returns the segments that have some, with their filed best estimates.</summary>
    /// <exception cref="InputException">No line can have caused them.</exception>
    public static Dictionary<string, double> State(ImportDraft draft, FiledLine[] lines)
    {
        var filed = new Dictionary<string, double>();
        var filing = lines[0].Filing;
        foreach (var (isHealth, row, column) in new[] { (true, "R0630", "C0250"), (false, "R0670", "C0260") })
        {
            var bestEstimate = filing.Sheet(row);
            if (bestEstimate <= 0)
            {
                continue;
            }

            var line = lines
                .Where(one => one.Line.IsHealth() == isHealth)
                .MaxBy(one => (CausesInjuries(one.Line), one.ClaimsProvision))
                ?? throw new InputException(
                    filing.Locate("S.02.01", row),
                    $"S.02.01 {row} holds annuities, but no line of business that could cause them has a premium or a provision",
                    "Check the filing"
                );
            var claims = filing.Sum("S.05.01", column, "R1610");
            var payments =
                claims > 0
                    ? Math.Clamp(claims, bestEstimate / MostYears, bestEstimate / FewestYears)
                    : bestEstimate / UsualYears;
            draft.State(line.Path, Input.OpeningAnnuityReserve, bestEstimate, $"S.02.01 {row}, undiscounted");
            draft.Suppose(
                line.Path,
                Input.OpeningAnnuityPayments,
                Math.Round(payments, 3),
                $"S.05.01 R1610 {column}, or a fifteenth of the best estimate",
                1.25 * payments
            );
            filed[line.Path] = bestEstimate;
        }

        return filed;
    }

    private static bool CausesInjuries(LineOfBusiness line) =>
        line
            is LineOfBusiness.MotorLiability
                or LineOfBusiness.GeneralLiability
                or LineOfBusiness.WorkersCompensation
                or LineOfBusiness.IncomeProtection;
}
