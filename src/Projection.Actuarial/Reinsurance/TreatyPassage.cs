using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>The losses of one catastrophe scenario on their way through a programme.</summary>
/// <param name="borne">How many segments, from the first, count in the net loss.</param>
internal ref struct TreatyPassage(
    ReadOnlySpan<CatastropheLoss> losses,
    RetainedLosses retained,
    LayerAccount account,
    int borne
)
{
    /// <summary>A treaty has a layer on risks and one on events. A stop loss takes the number of the first.</summary>
    private const int LayersInTreaty = 2;

    private readonly ReadOnlySpan<CatastropheLoss> losses = losses;
    private readonly RetainedLosses retained = retained;
    private double reinstatementPremiums;
    private double unrecognised;

    /// <summary>
    /// What adds to the retained losses: reinstatement premiums, and recoveries that may not be counted.
    /// </summary>
    public readonly double OtherCosts => reinstatementPremiums + unrecognised;

    /// <summary>Takes a treaty's recoveries off the losses.</summary>
    /// <param name="place">In the programme.</param>
    public void Apply(CatastropheTreaty treaty, int place)
    {
        var firstLayer = LayersInTreaty * place;
        switch (treaty.Response)
        {
            case CatastropheResponse.ByLoss:
                ApplyLayer(treaty, treaty.OnRisks, LossKind.SingleRisk, firstLayer);
                ApplyLayer(treaty, treaty.OnEvents, LossKind.Event, firstLayer + 1);
                break;
            case CatastropheResponse.Proportional:
                RecoverShare(treaty, treaty.Share);
                break;
            case CatastropheResponse.StopLoss:
                ApplyStopLoss(treaty, firstLayer);
                break;
        }
    }

    private void RecoverShare(CatastropheTreaty treaty, double share)
    {
        for (var loss = 0; loss < losses.Length; loss++)
        {
            if (treaty.Covers(losses[loss].Peril))
            {
                retained.Recover(treaty, loss, share, ref unrecognised);
            }
        }
    }

    /// <summary>
    /// A stop loss sees the scenario's losses together, and its recovery is spread over them in proportion.
    /// </summary>
    private void ApplyStopLoss(CatastropheTreaty treaty, int number)
    {
        var subject = 0.0;
        for (var loss = 0; loss < losses.Length; loss++)
        {
            subject += retained.SubjectTo(treaty, loss);
        }

        if (subject > 0 && treaty.StopLoss.Capacity > 0)
        {
            var paid = account.ShareGranted(number) * treaty.StopLoss.OnLoss(subject / treaty.ExchangeRate);
            Note(treaty, new(number, paid, treaty.StopLoss.Capacity));
            RecoverShare(treaty, treaty.ExchangeRate * treaty.Share * paid / subject);
        }
    }

    /// <summary>Applies a layer to each loss of its kind, and charges its reinstatements.</summary>
    private void ApplyLayer(CatastropheTreaty treaty, in LayerTerms? terms, LossKind kind, int number)
    {
        if (terms is not { } layer)
        {
            return;
        }

        var granted = account.ShareGranted(number);
        var isReached = false;
        var inLayer = 0.0;
        var relief = 0.0;
        for (var loss = 0; loss < losses.Length; loss++)
        {
            var responds = losses[loss].Kind == kind && treaty.Covers(losses[loss].Peril);
            var subject = responds ? retained.SubjectTo(treaty, loss) / treaty.ExchangeRate : 0;
            if (subject > 0)
            {
                var paidBefore = layer.OnYear(inLayer);
                var occurrences = losses[loss].Count;
                inLayer += occurrences * layer.OnLoss(subject / occurrences);
                var recovery = granted * treaty.Share * (layer.OnYear(inLayer) - paidBefore);
                relief += retained.Recover(treaty, loss, recovery / subject, ref unrecognised);
                isReached = true;
            }
        }

        var paid = granted * layer.OnYear(inLayer);
        if (isReached)
        {
            Note(treaty, new(number, paid, layer.YearLimit));
        }

        if (relief != 0)
        {
            // Whoever bears the recoveries receives the price, so the net loss pays it in the measure that it is
            // relieved.
            var price = Math.Min(paid, layer.Restored) / layer.Limit * treaty.ReinstatementRate * treaty.Premium;
            reinstatementPremiums += price * relief / (treaty.Share * paid);
        }
    }

    /// <summary>
    /// A layer that brings losses in is not rationed: any one scenario can take all of it from its reinsurer.
    /// </summary>
    private readonly void Note(CatastropheTreaty treaty, LayerUse use)
    {
        var bringsLossesIn = treaty.Transfers is not null && treaty.Segments[0] >= borne;
        account.Note(bringsLossesIn ? use with { Capacity = double.PositiveInfinity } : use);
    }
}
