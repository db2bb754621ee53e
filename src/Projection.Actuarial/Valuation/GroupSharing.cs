using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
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
        var inside = Array.ConvertAll(entity.Reinsurers, reinsurer => reinsurer.IsInternal);
        var isTied = inside.Contains(true) || Array.Exists(entity.Segments, segment => segment.IsInternal);
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            ref var charge = ref entity.Segments[s].Line.IsHealth() ? ref lapse.Health : ref lapse.NonLife;
            if (isTied && entity.Segments[s].Position.Loans is null)
            {
                charge += PoolOutside(closing, s, inside, volumes);
                continue;
            }

            Pool(volumes, risk.Volumes[s]);
            charge += risk.LapseCharges[s];
        }

        var market = closing.MarketPosition!;
        return new(
            figures.Row(t),
            [.. volumes],
            lineRules.ForGroup(t, closing.At.Rules, inside),
            lapse,
            closing.LifeCharges,
            closing.HealthSltCharges,
            Array.ConvertAll(closing.Provisions.Outlooks, outlook => outlook.Exposure),
            Array.ConvertAll(entity.Treaties, treaty => treaty.After(t).Year),
            [.. closing.Counterparties.Where((_, r) => r >= inside.Length || !inside[r])],
            closing.DefaultType2,
            market,
            closing.SymmetricAdjustment,
            closing.At.PreviousEarnedPremium,
            closing.LoanPremiums,
            closing.Entered.Differences,
            isTied ? new Eliminating(closing).Sum() : null
        );
    }

    /// <summary>
    /// Pools a segment's volumes without the reinsurance within the group, and returns its lapse charge. Of an accepted segment,
    /// its expenses and outside retrocession are left, and go to the lines and regions that its cedants write.
    /// </summary>
    private static double PoolOutside(Closing closing, int s, bool[] inside, List<LineVolume> volumes)
    {
        var (at, segment, outlook, value) = (
            closing.At,
            closing.At.Entity.Segments[s],
            closing.Provisions.Outlooks[s],
            closing.Provisions.Segments[s]
        );
        var (curve, profit) = (at.Curves.Discounting, segment.Position.Accounts[Figure.Upr, at.Year] - value.Premium);
        var row = UnderwritingCharges.Volume(segment, outlook, value, at.Year, curve, inside);
        for (var d = 0; d < segment.Debtors.Length; d++)
        {
            profit += inside[segment.Debtors[d].Reinsurer] ? 0 : value.CededPremium[d];
        }

        if (segment.IsInternal && outlook.Inward is { Flows: var flows } inward)
        {
            var (next, last, reserve) = (
                row.Premium - flows.NextPremium,
                row.LastPremium - flows.LastPremium,
                row.Reserve - curve.PresentValueMidYear(flows.Claims)
            );
            var later = row.FuturePremium - UnderwritingCharges.AfterNextYear(flows.CoverPremium, curve);
            foreach (var origin in inward.Origins)
            {
                Pool(
                    volumes,
                    new(
                        origin.Line,
                        origin.Region,
                        origin.NextPremium * next,
                        origin.Reserve * reserve,
                        origin.LastPremium * last,
                        origin.NextPremium * later
                    )
                );
            }

            profit += curve.PresentValueMidYear(flows.Cover);
        }
        else
        {
            Pool(volumes, row);
        }

        return segment.Line.IsHealth()
            ? UnderwritingRisk.HealthLapse(at.Rules, profit)
            : UnderwritingRisk.NonLifeLapse(at.Rules, profit);
    }

    private static void Pool(List<LineVolume> volumes, LineVolume row)
    {
        for (var i = 0; i < volumes.Count; i++)
        {
            if (volumes[i] is var held && held.Line == row.Line && held.Region == row.Region)
            {
                volumes[i] = new(
                    row.Line,
                    row.Region,
                    held.Premium + row.Premium,
                    held.Reserve + row.Reserve,
                    held.LastPremium + row.LastPremium,
                    held.FuturePremium + row.FuturePremium
                );
                return;
            }
        }

        volumes.Add(row);
    }
}
