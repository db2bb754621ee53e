namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>A quota share of every loss from these perils; of all perils if none is named.</summary>
internal sealed record CatastropheQuotaShare(double Share, IReadOnlyList<Peril> Perils);

/// <summary>A layer of excess of loss, on what the quota shares leave of each event or of each risk.</summary>
/// <param name="Kind">The losses that it responds to.</param>
/// <param name="Retention">What is kept of each loss before it pays.</param>
/// <param name="Limit">The most that it pays for each loss.</param>
/// <param name="Perils">Those covered; all if empty.</param>
/// <param name="Reinstatements">How often the limit is restored in the year; null for no end.</param>
/// <param name="ReinstatementPremium">The price of restoring the whole limit once.</param>
internal sealed record CatastropheLayer(
    LossKind Kind,
    double Retention,
    double Limit,
    IReadOnlyList<Peril> Perils,
    int? Reinstatements = null,
    double ReinstatementPremium = 0
);

/// <summary>Covers stated by peril, for a calculation that has no segments and no treaties of its own. Layers must not overlap.</summary>
internal sealed record CatastropheProgramme(
    IReadOnlyList<CatastropheQuotaShare> QuotaShares,
    IReadOnlyList<CatastropheLayer> Layers
) : ICatastropheCover
{
    public static bool Covers(IReadOnlyList<Peril> perils, Peril peril) => perils.Count == 0 || perils.Contains(peril);

    public double Ceded(Peril peril) =>
        QuotaShares.Where(treaty => Covers(treaty.Perils, peril)).Sum(treaty => treaty.Share);

    public double NetLoss(ReadOnlySpan<CatastropheLoss> losses)
    {
        var retained = Array.ConvertAll(losses.ToArray(), loss =>
            loss with
            {
                Gross = loss.Gross * (1 - Ceded(loss.Peril)),
            }
        );
        var net = retained.Sum(loss => loss.Gross * loss.Count);
        foreach (var layer in Layers)
        {
            var inLayer = retained
                .Where(loss => loss.Kind == layer.Kind && Covers(layer.Perils, loss.Peril))
                .Sum(loss => loss.Count * Math.Clamp(loss.Gross - layer.Retention, 0, layer.Limit));
            var restored = layer.Reinstatements is { } times ? Math.Min(inLayer, times * layer.Limit) : inLayer;
            net += (layer.ReinstatementPremium * restored / layer.Limit) - Math.Min(inLayer, restored + layer.Limit);
        }

        return net;
    }
}
