using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>Sums a closing up for the entity's group.</summary>
internal sealed class GroupSharing
{
    private readonly Closing closing;
    private readonly LeftOut withinGroup;
    private readonly List<LineVolume> volumes = [];
    private ByModule lapse;

    private GroupSharing(Closing closing)
    {
        this.closing = closing;
        withinGroup = LeftOut.WithinGroup(closing.At.Entity);
    }

    /// <param name="figures">The entity's, complete at the closing's year end.</param>
    public static GroupShare SumUp(Closing closing, Figures figures)
    {
        var at = closing.At;
        var entity = at.Entity;
        var dealsWithGroup =
            Array.Exists(entity.Reinsurers, reinsurer => reinsurer.IsInternal)
            || Array.Exists(entity.Segments, segment => segment.IsInternal);
        var sharing = new GroupSharing(closing);
        sharing.PoolSegments(dealsWithGroup);

        // The reinsurers come first among the counterparties.
        bool IsOutside(int counterparty) =>
            counterparty >= entity.Reinsurers.Length || !entity.Reinsurers[counterparty].IsInternal;

        return new(figures.Row(at.YearEnd))
        {
            Volumes = [.. sharing.volumes],
            Lines = at.Lines.Written(at.YearEnd, at.Rules, sharing.withinGroup, forGroup: true),
            Lapse = sharing.lapse,
            Life = closing.Life.ChargesIn(LifeModule.Life),
            HealthSlt = closing.Life.ChargesIn(LifeModule.HealthSimilarToLife),
            Exposures = closing.Provisions.CatastropheExposures(),
            Treaties = Array.ConvertAll(entity.Treaties, treaty => treaty.YearAfter(at.YearEnd)),
            Counterparties = [.. closing.Counterparties.Type1.Where((_, place) => IsOutside(place))],
            DefaultType2 = closing.Counterparties.Type2Charge,
            Market = closing.MarketPosition!,
            SymmetricAdjustment = at.SymmetricAdjustment,
            Premiums = at.Premiums,
            FutureDiscretionaryBenefits = closing.Provisions.WithProfits().Discretionary,
            AbsorbedByProfitSharing = closing.Scr.AbsorbedByProfitSharing,
            Departures = closing.Scr.Gross.Departures(),
            Eliminations = dealsWithGroup ? new EliminationSum(closing).Total() : null,
        };
    }

    private void PoolSegments(bool dealsWithGroup)
    {
        var outlooks = closing.Provisions.Outlooks;
        for (var s = 0; s < outlooks.Length; s++)
        {
            if (outlooks[s].NonLife is not { } obligation)
            {
                continue;
            }

            if (dealsWithGroup)
            {
                PoolOutsideBusiness(s, obligation);
            }
            else
            {
                Pool(closing.NonLife.Volumes[s]);
                lapse = lapse.Plus(obligation.Line, closing.NonLife.LapseCharges[s]);
            }
        }
    }

    /// <summary>Pools a segment's volumes and lapse charge without the reinsurance within the group.</summary>
    private void PoolOutsideBusiness(int s, NonLifeObligation obligation)
    {
        var at = closing.At;
        var volume = NonLifeUnderwriting.Volume(at, closing.Provisions, s, withinGroup);
        var profit = ProfitNetOfOutsideCover(s);
        if (at.Entity.Segments[s].IsInternal && obligation.Inward is { } inward)
        {
            PoolOnCedantsLines(volume, inward);
            profit += at.Curves.Discounting.PresentValueMidYear(inward.Flows.Cover);
        }
        else
        {
            Pool(volume);
        }

        lapse = lapse.Plus(obligation.Line, UnderwritingRisk.Lapse(at.Rules, obligation.Line, profit));
    }

    private double ProfitNetOfOutsideCover(int s)
    {
        var segment = closing.At.Entity.Segments[s];
        var value = closing.Provisions.Segments[s];
        var profit = segment.Position.Accounts[Figure.Upr, closing.At.YearEnd] - value.Values.Premium;
        for (var d = 0; d < segment.Debtors.Length; d++)
        {
            profit += withinGroup.Contains(segment.Debtors[d].Reinsurer) ? 0 : value.CededPremium[d];
        }

        return profit;
    }

    /// <summary>
    /// Of a segment that reinsures the group, its own expenses and its outside retrocession are left. They go to the
    /// lines and regions that its cedants write.
    /// </summary>
    private void PoolOnCedantsLines(LineVolume volume, InwardOutlook inward)
    {
        var curve = closing.At.Curves.Discounting;
        var next = volume.Premium - inward.Flows.NextPremium;
        var last = volume.LastPremium - inward.Flows.LastPremium;
        var reserve = volume.Reserve - curve.PresentValueMidYear(inward.Flows.Claims);
        var later = volume.FuturePremium - Flows.ValueAfterFirstYear(inward.Flows.CoverPremium, curve);
        foreach (var origin in inward.Origins)
        {
            Pool(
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
    }

    private void Pool(LineVolume volume)
    {
        for (var i = 0; i < volumes.Count; i++)
        {
            if (volumes[i].Line == volume.Line && volumes[i].Region == volume.Region)
            {
                volumes[i] = volumes[i].Plus(volume);
                return;
            }
        }

        volumes.Add(volume);
    }
}
