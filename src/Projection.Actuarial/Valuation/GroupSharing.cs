using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>Sums a closing up for the entity's group.</summary>
internal static class GroupSharing
{
    /// <param name="closing">A closing whose figures are complete.</param>
    /// <param name="figures">They are its row of these.</param>
    public static GroupShare Of(Closing closing, Figures figures, LineRules lineRules)
    {
        var (entity, t, risk) = (closing.At.Entity, closing.At.Year, closing.Underwriting);
        var (volumes, lapse) = (new List<LineVolume>(), (NonLife: 0.0, Health: 0.0));
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            Pool(volumes, risk.Volumes[s]);
            (Solvency.Rules.LinesOfBusiness.IsHealth(entity.Segments[s].Line) ? ref lapse.Health : ref lapse.NonLife) += risk.LapseCharges[s];
        }

        var market = closing.MarketPosition!;
        return new(
            figures.Row(t),
            [.. volumes],
            lineRules.Parameters(t),
            lapse,
            closing.LifeCharges,
            closing.HealthSltCharges,
            Array.ConvertAll(closing.Provisions.Outlooks, outlook => outlook.Exposure),
            Array.ConvertAll(entity.Treaties, treaty => treaty.After(t) is var next ? (next.SubjectPremium, next.ExpectedClaims) : default),
            [.. closing.Counterparties],
            closing.DefaultType2,
            market,
            closing.SymmetricAdjustment,
            closing.At.PreviousEarnedPremium,
            closing.LoanPremiums,
            closing.Entered.Differences,
            null);
    }

    private static void Pool(List<LineVolume> volumes, LineVolume row)
    {
        for (var i = 0; i < volumes.Count; i++)
        {
            if (volumes[i] is var held && held.Line == row.Line && held.Region == row.Region)
            {
                volumes[i] = new(row.Line, row.Region, held.Premium + row.Premium, held.Reserve + row.Reserve, held.LastPremium + row.LastPremium, held.FuturePremium + row.FuturePremium);
                return;
            }
        }

        volumes.Add(row);
    }
}
