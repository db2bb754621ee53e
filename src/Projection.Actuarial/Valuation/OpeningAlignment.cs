using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Valuation;

/// <summary>The differences between the filed opening figures and the model's own, which run off over the plan.</summary>
/// <param name="claims">The entity's gross claims as first planned.</param>
internal sealed class OpeningAlignment(Basis opening, ClaimsLedger claims)
{
    private readonly Dictionary<Input, double> differences = [];

    /// <summary>What to add to a modelled figure. The opening year end, which is valued first, sets the difference.</summary>
    public double Of(Input filed, int yearEnd, double modelled)
    {
        if (!opening.Has(filed))
        {
            return 0;
        }

        if (yearEnd == 0)
        {
            return differences[filed] = opening[filed] - modelled;
        }

        var left =
            opening.Has(Input.AlignmentYears) ? 1 - (yearEnd / opening[Input.AlignmentYears])
            : claims.Reserve(0, 0) > 0 ? claims.Reserve(0, yearEnd) / claims.Reserve(0, 0)
            : 0;
        return differences[filed] * Math.Clamp(left, 0, 1);
    }
}
