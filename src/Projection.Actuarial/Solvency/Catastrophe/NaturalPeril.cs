using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Windstorm, earthquake, flood, hail or subsidence (Articles 121 to 125).</summary>
internal sealed class NaturalPeril : IScenario
{
    private readonly Peril peril;
    private readonly double[][] sequences;
    private readonly int mostEvents;
    private readonly CorrelationMatrix countryMatrix;
    private readonly CountryExposure[] countries;
    private readonly RegionalPremium elsewhere;

    public NaturalPeril(RuleSet rules, Peril peril, CatastropheExposure[] rows, ZoneTables zones)
    {
        var node = rules["catastrophe"][ExposureCheck.Key(peril)];
        var byCountry = rows.Where(row => row.Country is not null)
            .ToLookup(row => ZoneTables.CountryCode(row.Country!));
        var matrix = node["correlation"].Matrix();
        int[] present = [.. Enumerable.Range(0, matrix.Size).Where(i => byCountry.Contains(matrix.Labels[i]))];

        this.peril = peril;
        sequences = [.. node["sequences"].Keys.Select(key => node["sequences"][key].Numbers())];
        mostEvents = sequences.Max(sequence => sequence.Length);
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
    /// Each country bears the worse, net, of its sequences of events. Countries are then correlated, and the rest of
    /// the world is independent.
    /// </summary>
    public CatastropheCharge Charge(ReadOnlySpan<double> scales, ICatastropheCover? cover)
    {
        var charges = new CatastropheCharge[countries.Length];
        var room = new CatastropheLoss[mostEvents];
        for (var i = 0; i < countries.Length; i++)
        {
            var (loss, shares) = countries[i].SpecifiedLoss(scales);
            charges[i] = CatastropheCharge.Zero;
            foreach (var sequence in sequences)
            {
                var events = room.AsSpan(0, sequence.Length);
                for (var j = 0; j < events.Length; j++)
                {
                    events[j] = new(peril, LossKind.Event, sequence[j] * loss, shares);
                }

                charges[i] = CatastropheCharge.Worse(charges[i], CatastropheCharge.OfLosses(cover, events));
            }
        }

        return CatastropheCharge.Independent(
            CatastropheCharge.Correlated(countryMatrix, charges),
            elsewhere.Charge(scales, cover)
        );
    }
}
