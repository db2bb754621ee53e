using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Windstorm, earthquake, flood, hail or subsidence (Articles 121 to 125).</summary>
internal sealed class NaturalPeril : IScenario
{
    private readonly Peril peril;
    private readonly double[][] sequences;
    private readonly CorrelationMatrix countryMatrix;
    private readonly CountryExposure[] countries;
    private readonly RegionalPremium elsewhere;

    public NaturalPeril(RuleSet rules, Peril peril, CatastropheExposure[] rows, ZoneTables zones)
    {
        var node = rules["catastrophe"][ExposureCheck.Key(peril)];
        var byCountry = rows.Where(row => row.Country is not null).ToLookup(ExposureCheck.ChargedCountry);
        var matrix = node["correlation"].Matrix();
        int[] present = [.. Enumerable.Range(0, matrix.Size).Where(i => byCountry.Contains(matrix.Labels[i]))];

        this.peril = peril;
        sequences = [.. node["sequences"].Keys.Select(key => node["sequences"][key].Numbers())];

        countryMatrix = matrix.Subset(present);
        countries =
        [
            .. countryMatrix.Labels.Select(country => new CountryExposure(
                rules,
                peril,
                country,
                byCountry[country],
                zones
            )),
        ];
        elsewhere = new(peril, node.Find("premium_factor")?.Number ?? 0, [.. rows.Where(row => row.Country is null)]);
    }

    /// <summary>
    /// Each country bears the worse, net, of its sequences of events, unless it shares a layer with others. Countries
    /// are then correlated, and the rest of the world is independent.
    /// </summary>
    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover)
    {
        var losses = new CatastropheLoss[countries.Length];
        var alone = new CoveredLoss[countries.Length];
        for (var i = 0; i < countries.Length; i++)
        {
            var (amount, shares) = countries[i].SpecifiedLoss(scales);
            losses[i] = new(peril, LossKind.Event, amount, shares);
            alone[i] = WorstSequence(losses[i], cover);
        }

        var charges = new CatastropheCharge[countries.Length];
        foreach (var together in CountryPools.ByCommonLayer(alone))
        {
            var pooled = together.Length == 1 ? CoveredLoss.None : AsOneEvent(together, losses, cover);
            var meetTogether = together.Length > 1 && CountryPools.AnyCommonLayerPays(together, alone, pooled);
            if (meetTogether)
            {
                cover.Spend(pooled);
            }

            foreach (var i in together)
            {
                if (!meetTogether)
                {
                    cover.Spend(alone[i]);
                }

                var net = meetTogether ? pooled.Net * alone[i].Gross / pooled.Gross : alone[i].Net;
                var bySegment =
                    cover.Allocates && net > 0
                        ? new SegmentParts(SegmentShares.None, (new(losses[i].Shares), net))
                        : SegmentParts.None;
                charges[i] = new(alone[i].Gross, net, bySegment);
            }
        }

        return CatastropheCharge.Independent(
            CatastropheCharge.Correlated(countryMatrix, charges),
            elsewhere.Charge(scales, cover)
        );
    }

    /// <summary>
    /// Countries under one layer are aggregated gross, and meet it together (EIOPA-BoS-14/173, Guideline 4). The loss
    /// falls on the largest of them or, for windstorm and flood, on all in proportion if that costs more net
    /// (Guidelines 8 and 9).
    /// </summary>
    private CoveredLoss AsOneEvent(int[] together, CatastropheLoss[] losses, SharedCover cover)
    {
        var amounts = new double[losses.Length];
        Array.ForEach(together, i => amounts[i] = losses[i].Gross);
        var largest = losses[together.MaxBy(i => amounts[i])];
        var onLargest = largest with { Gross = countryMatrix.Aggregate(amounts) };
        var worst = WorstSequence(onLargest, cover);
        if (peril is not (Peril.Windstorm or Peril.Flood))
        {
            return worst;
        }

        var spread = SegmentShares.Mix(Array.ConvertAll(together, i => (losses[i].Shares, amounts[i])));
        return CoveredLoss.Worse(worst, WorstSequence(onLargest with { Shares = spread }, cover));
    }

    /// <summary>The worse is judged apart without and with reinsurance.</summary>
    private CoveredLoss WorstSequence(CatastropheLoss specified, SharedCover cover)
    {
        CoveredLoss? worst = null;
        var gross = 0.0;
        foreach (var sequence in sequences)
        {
            var events = new CatastropheLoss[sequence.Length];
            for (var i = 0; i < events.Length; i++)
            {
                events[i] = specified with { Gross = sequence[i] * specified.Gross };
            }

            var covered = cover.Try(events);
            worst = CoveredLoss.Worse(worst ?? covered, covered);
            gross = Math.Max(gross, covered.Gross);
        }

        return worst!.Value with
        {
            Gross = gross,
        };
    }
}
