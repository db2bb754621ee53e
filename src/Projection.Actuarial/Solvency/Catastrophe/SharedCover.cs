namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>The gross and net amounts of some losses, and what the layers that they reach would pay.</summary>
internal readonly record struct CoveredLoss(double Gross, double Net, LayerUse[] Layers)
{
    public static CoveredLoss None { get; } = new(0, 0, []);

    /// <summary>The one that costs more net. Of two that cost the same, the first.</summary>
    public static CoveredLoss Worse(CoveredLoss first, CoveredLoss second) => second.Net > first.Net ? second : first;
}

/// <summary>
/// A reinsurance programme in the hands of all the scenarios of one valuation. A scenario may try several sets of
/// losses, and spends the cover on those that it keeps.
/// </summary>
/// <param name="programme">Null if there is no reinsurance.</param>
internal sealed class SharedCover(ICatastropheCover? programme)
{
    private readonly LayerAccount account = new();

    /// <summary>Whether each segment's share of the net charges is wanted.</summary>
    public bool Allocates => programme?.Allocates ?? true;

    /// <summary>What losses suffered together in one year would cost. It spends nothing.</summary>
    public CoveredLoss Try(params ReadOnlySpan<CatastropheLoss> losses)
    {
        var gross = 0.0;
        foreach (var loss in losses)
        {
            gross += loss.Gross * loss.Count;
        }

        if (gross == 0)
        {
            return CoveredLoss.None;
        }

        var net = Math.Max(0, programme?.NetLoss(losses, account) ?? gross);
        return new(gross, net, account.TakeNotes());
    }

    public void Spend(CoveredLoss kept) => account.Spend(kept.Layers);

    /// <summary>The charge for losses suffered together in one year, on which the cover is spent.</summary>
    public CatastropheCharge Suffer(params ReadOnlySpan<CatastropheLoss> losses)
    {
        var covered = Try(losses);
        Spend(covered);
        if (covered.Gross == 0 || !Allocates)
        {
            return new(covered.Gross, covered.Net, SegmentParts.None);
        }

        var parts = new (SegmentParts, double)[losses.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = (new(losses[i].Shares), covered.Net * losses[i].Gross * losses[i].Count / covered.Gross);
        }

        return new(covered.Gross, covered.Net, new(SegmentShares.None, parts));
    }

    /// <inheritdoc cref="LayerAccount.Ration"/>
    public bool Ration() => account.Ration();
}
