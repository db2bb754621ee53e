using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The differences between the filed opening figures and the model's own, which run off over the plan.
/// </summary>
/// <param name="claims">The entity's gross claims as first planned.</param>
internal sealed class OpeningAlignment(Basis opening, ClaimsLedger claims)
{
    private readonly Dictionary<Input, double> atValuationDate = [];

    /// <summary>
    /// What to add to a modelled figure. The opening year end, which is valued first, sets the difference.
    /// </summary>
    public double Difference(Input filed, YearEnd yearEnd, double modelled)
    {
        if (!opening.Has(filed))
        {
            return 0;
        }

        if (yearEnd.IsValuationDate)
        {
            atValuationDate[filed] = opening[filed] - modelled;
            return atValuationDate[filed];
        }

        return atValuationDate[filed] * Math.Clamp(ShareLeft(yearEnd), 0, 1);
    }

    /// <summary>
    /// In a straight line over the stated years, or else with the reserves of the closed accident years.
    /// </summary>
    private double ShareLeft(YearEnd yearEnd)
    {
        if (opening.Has(Input.AlignmentYears))
        {
            return 1 - (yearEnd / opening[Input.AlignmentYears]);
        }

        var openingReserves = claims.Reserve(ClaimsLedger.ClosedYears, YearEnd.ValuationDate);
        return openingReserves > 0 ? claims.Reserve(ClaimsLedger.ClosedYears, yearEnd) / openingReserves : 0;
    }
}
