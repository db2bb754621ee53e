using Projection.Actuarial.Assets;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Valuation;

/// <summary>The segments of an entity that are in other currencies than its own.</summary>
internal static class ForeignBusiness
{
    /// <summary>The entity with those segments at each year's exchange rates.</summary>
    /// <param name="shares">Each segment's place, with a currency and its share of that segment.</param>
    /// <exception cref="PlanException">One of them cannot be translated.</exception>
    public static EntitySetup Translate(
        EntitySetup entity,
        IEnumerable<(int Segment, string Currency, double Share)> shares
    )
    {
        EntitySegment[] segments = [.. entity.Segments];
        foreach (var parts in shares.GroupBy(part => part.Segment))
        {
            var segment = segments[parts.Key];
            RefuseUnsupported(entity, segment);
            var mix = new CurrencyMix([.. parts.Select(part => Follow(entity, part.Currency, part.Share))]);
            segments[parts.Key] = segment with
            {
                Position = Translation.Apply(segment.Position, mix),
                Currencies = mix,
            };
        }

        return entity with
        {
            Segments = segments,
        };
    }

    /// <summary>What those segments owe in each currency, net of recoverables.</summary>
    public static ForeignLiability[] Liabilities(ValuationPoint at, Provisions provisions)
    {
        List<ForeignLiability>? owed = null;
        for (var s = 0; s < provisions.Outlooks.Length; s++)
        {
            if (at.Entity.Segments[s] is not { Currencies: { } mix } segment)
            {
                continue;
            }

            var values = provisions.Segments[s].Values;
            var net =
                values.Total - values.Recoverables + segment.Position.Accounts[Figure.OtherProvisions, at.YearEnd];
            var rise = RiseUnderShocks(provisions.Outlooks[s], segment, at.Curves);
            owed ??= [];
            foreach (var part in mix.Shares)
            {
                var weight = mix.Weight(part, at.YearEnd);
                owed.Add(new(part.Currency, weight * net, new(weight * rise.Up, weight * rise.Down)));
            }
        }

        return owed is null ? [] : [.. owed];
    }

    /// <summary>
    /// What the year end's exchange rates add to the net flows that were carried from the year before.
    /// </summary>
    public static double ExchangeDifference(EntitySetup entity, YearEnd opening, YieldCurve curve)
    {
        var difference = 0.0;
        foreach (var segment in entity.Segments)
        {
            if (segment.Currencies is { } mix && segment.Position.YearAfter(opening).Carried is [_, .. var later])
            {
                difference += ((mix.Level(opening.Next) / mix.Level(opening)) - 1) * curve.PresentValueMidYear(later);
            }
        }

        return difference;
    }

    private static InterestLoss RiseUnderShocks(Outlook outlook, EntitySegment segment, ValuationCurves curves)
    {
        var flows = outlook.NetFlows();
        var early = outlook.NonLife is { } nonLife
            ? nonLife.Early - segment.Debtors.Sum(debtor => debtor.Share * nonLife.Ceded[debtor.Cession].Early)
            : 0;
        var value = Flows.Value(flows, early, curves.Discounting);
        return new(Flows.Value(flows, early, curves.Up) - value, Flows.Value(flows, early, curves.Down) - value);
    }

    private static CurrencyShare Follow(EntitySetup entity, string code, double share)
    {
        var currency = entity.Assets.Index.Currencies.IndexOf(code);
        var levels = new double[entity.Horizon + 1];
        levels[0] = 1;
        for (var year = 1; year < levels.Length; year++)
        {
            var change = entity.CurrencyChanges?[year][currency] ?? entity.Basis.At(year)[Input.CurrencyShock, year];
            levels[year] = levels[year - 1] * MarketYear.Growth(change);
        }

        return new(currency, share, levels);
    }

    private static void RefuseUnsupported(EntitySetup entity, EntitySegment segment)
    {
        var opening = segment.Position.OutlookAt(YearEnd.ValuationDate);
        var isCededWithin = segment.Debtors.Any(debtor =>
            entity.Reinsurers[debtor.Reinsurer] is { IsInternal: true } or { Results: not null }
        );
        if (opening.NonLife is not { Inward: null } || isCededWithin)
        {
            throw new PlanException(
                $"{segment.Path} cannot have a currency of its own: only non-life business that is neither ceded nor accepted within the model can",
                "Remove it from segment_currencies, or move it to an entity in that currency"
            );
        }
    }
}
