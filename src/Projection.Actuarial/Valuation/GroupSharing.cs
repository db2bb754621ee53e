using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>Sums a closing up for the entity's group, without the reinsurance within that group.</summary>
internal sealed class GroupSharing(Closing closing)
{
    private readonly ValuationPoint at = closing.At;
    private readonly EntitySetup entity = closing.At.Entity;
    private readonly LeftOut withinGroup = LeftOut.WithinGroup(closing.At.Entity);
    private readonly Provisions provisions = closing.Provisions;

    /// <param name="figures">The entity's, complete at the closing's year end.</param>
    public static GroupShare SumUp(Closing closing, Figures figures) => new GroupSharing(closing).SumUp(figures);

    /// <summary>
    /// Of a segment that reinsures the group, its own expenses and its outside retrocession are left. They go to the
    /// lines and regions that its cedants write.
    /// </summary>
    private static void PoolOnCedantsLines(
        List<LineVolume> volumes,
        LineVolume volume,
        InwardOutlook inward,
        YieldCurve curve
    )
    {
        var next = volume.Premium - inward.Flows.NextPremium;
        var last = volume.LastPremium - inward.Flows.LastPremium;
        var reserve = volume.Reserve - curve.PresentValueMidYear(inward.Flows.Claims);
        var later = volume.FuturePremium - Flows.ValueAfterFirstYear(inward.Flows.CoverPremium, curve);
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
    }

    private static void Pool(List<LineVolume> volumes, LineVolume volume)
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

    private GroupShare SumUp(Figures figures)
    {
        var dealsWithGroup =
            Array.Exists(entity.Reinsurers, reinsurer => reinsurer.IsInternal)
            || Array.Exists(entity.Segments, segment => segment.IsInternal);
        var scr = closing.Scr;
        return new(figures.Row(at.YearEnd))
        {
            Volumes = Volumes(withinGroup),
            Lines = at.Lines.Written(at.YearEnd, at.Rules, withinGroup, forGroup: true),
            Lapse = dealsWithGroup ? LapseOnOutsideBusiness() : closing.NonLife.Lapse,
            Life = closing.Life.ChargesIn(LifeModule.Life),
            HealthSlt = closing.Life.ChargesIn(LifeModule.HealthSimilarToLife),
            Exposures = provisions.CatastropheExposures(),
            Treaties = Array.ConvertAll(entity.Treaties, treaty => treaty.YearAfter(at.YearEnd)),
            Reinsurers = [.. Enumerable.Range(0, entity.Reinsurers.Length).Where(IsOutsideAndOwing).Select(Outside)],

            // The reinsurers come first among the counterparties.
            Counterparties = [.. closing.Counterparties.Type1.Skip(entity.Reinsurers.Length)],
            TaxableLoss = closing.TaxableLoss,
            DefaultType2 = closing.Counterparties.Type2Charge,
            Deductions = at[Input.OwnFundsDeductions],
            Market = dealsWithGroup ? MarketOfOutsideBusiness() : closing.MarketPosition!,
            SymmetricAdjustment = at.SymmetricAdjustment,
            Premiums = at.Premiums,
            FutureDiscretionaryBenefits = provisions.WithProfits().Discretionary,
            AbsorbedByProfitSharing = scr.AbsorbedByProfitSharing,
            Departures = scr.Gross.Departures(),
            Eliminations = dealsWithGroup ? new EliminationSum(closing).Total() : null,
        };
    }

    private bool IsOutsideAndOwing(int reinsurer) =>
        !entity.Reinsurers[reinsurer].IsInternal
        && (
            provisions.Recoverables[reinsurer] != 0
            || closing.Mitigation.ByReinsurer[reinsurer] > 0
            || !closing.Life.Book.Book.IsEmpty
            || Array.Exists(entity.Treaties, treaty => ShareOf(reinsurer, treaty) > 0)
        );

    private static double ShareOf(int reinsurer, EntityTreaty treaty) =>
        treaty.Reinsurers.Sum(one => one.Reinsurer == reinsurer ? one.Share : 0);

    private OutsideReinsurer Outside(int reinsurer)
    {
        var leftOut = withinGroup.And(reinsurer);
        return new(
            entity.Reinsurers[reinsurer],
            provisions.Defaults.Probabilities[reinsurer],
            provisions.Recoverables[reinsurer],
            closing.Life.Book.MitigationBy(reinsurer),
            Array.ConvertAll(entity.Treaties, treaty => ShareOf(reinsurer, treaty))
        )
        {
            VolumesWithout = Volumes(leftOut),
            LinesWithout = at.Lines.Written(at.YearEnd, at.Rules, leftOut, forGroup: true),
            DeparturesWithout = closing.Mitigation.DeparturesWithout[reinsurer],
            CoversCatastrophes = NonLifeUnderwriting.CoversCatastrophes(reinsurer, at),
        };
    }

    /// <summary>By line and region.</summary>
    private LineVolume[] Volumes(LeftOut leftOut)
    {
        var volumes = new List<LineVolume>();
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            if (InwardFromGroup(s) is { } inward)
            {
                PoolOnCedantsLines(
                    volumes,
                    NonLifeUnderwriting.Volume(at, provisions, s, leftOut),
                    inward,
                    at.Curves.Discounting
                );
            }
            else if (provisions.Outlooks[s].NonLife is not null)
            {
                Pool(volumes, NonLifeUnderwriting.Volume(at, provisions, s, leftOut));
            }
        }

        return [.. volumes];
    }

    private ByModule LapseOnOutsideBusiness()
    {
        var lapse = default(ByModule);
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            if (entity.Segments[s].Line is { } line)
            {
                var owedToGroup = InwardFromGroup(s) is { } inward
                    ? at.Curves.Discounting.PresentValueMidYear(inward.Flows.Cover)
                    : 0;
                var profit = NonLifeUnderwriting.ProfitLostOnLapse(at, provisions, s, withinGroup) + owedToGroup;
                lapse = lapse.Plus(line, UnderwritingRisk.Lapse(at.Rules, line, profit));
            }
        }

        return lapse;
    }

    /// <summary>
    /// The interest shocks leave out what the members owe each other, since each side values it on its own curve.
    /// </summary>
    private MarketPosition MarketOfOutsideBusiness()
    {
        var internalFlows = new double[provisions.NetFlows.Length];
        var early = 0.0;
        for (var s = 0; s < entity.Segments.Length; s++)
        {
            if (InwardFromGroup(s) is { } inward)
            {
                Flows.Add(internalFlows, inward.Flows.Claims);
                Flows.Add(internalFlows, inward.Flows.Cover);
            }

            foreach (var (cession, reinsurer, share) in entity.Segments[s].Debtors)
            {
                if (withinGroup.Contains(reinsurer) && provisions.Outlooks[s].NonLife?.Ceded[cession] is { } ceded)
                {
                    Flows.Add(internalFlows, ceded.Claims, -share);
                    Flows.Add(internalFlows, ceded.Cover, -share);
                    early -= share * ceded.Early;
                }
            }
        }

        double Fall(YieldCurve shocked) =>
            Flows.Value(internalFlows, early, at.Curves.Discounting) - Flows.Value(internalFlows, early, shocked);

        var position = closing.MarketPosition!;
        return position with
        {
            Interest =
            [
                position.Interest[0] + new InterestLoss(Fall(at.Curves.Up), Fall(at.Curves.Down)),
                .. position.Interest[1..],
            ],
        };
    }

    private InwardOutlook? InwardFromGroup(int segment) =>
        entity.Segments[segment].IsInternal ? provisions.Outlooks[segment].NonLife?.Inward : null;
}
