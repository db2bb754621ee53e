using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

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

/// <summary>
/// Covers stated by peril, for a calculation that has no segments and no treaties of its own. Layers must not overlap.
/// </summary>
internal sealed record CatastropheProgramme(
    IReadOnlyList<CatastropheQuotaShare> QuotaShares,
    IReadOnlyList<CatastropheLayer> Layers
)
{
    public static bool Covers(IReadOnlyList<Peril> perils, Peril peril) => perils.Count == 0 || perils.Contains(peril);

    public double Ceded(Peril peril) =>
        QuotaShares.Where(treaty => Covers(treaty.Perils, peril)).Sum(treaty => treaty.Share);

    /// <summary>
    /// The same covers as treaties on one segment. The quota shares form one tower, since each is a share of the gross
    /// loss. The layers form another, on what the quota shares leave.
    /// </summary>
    public CatastropheCover AsTreaties() => new([.. QuotaShares.Select(AsTreaty), .. Layers.Select(AsTreaty)]);

    private static CatastropheTreaty AsTreaty(CatastropheQuotaShare quotaShare, int place) =>
        new(CatastropheResponse.Proportional, [0])
        {
            Perils = quotaShare.Perils,
            IsStacked = place > 0,
            Share = quotaShare.Share,
        };

    private static CatastropheTreaty AsTreaty(CatastropheLayer layer, int place)
    {
        var reinstatements = layer.Reinstatements ?? double.PositiveInfinity;
        var terms = new LayerTerms(
            layer.Retention,
            layer.Limit,
            Deductible: 0,
            YearLimit: (1 + reinstatements) * layer.Limit,
            reinstatements
        );
        return new(CatastropheResponse.ByLoss, [0])
        {
            Perils = layer.Perils,
            IsStacked = place > 0,
            OnRisks = layer.Kind == LossKind.SingleRisk ? terms : null,
            OnEvents = layer.Kind == LossKind.Event ? terms : null,
            Premium = layer.ReinstatementPremium,
        };
    }
}
