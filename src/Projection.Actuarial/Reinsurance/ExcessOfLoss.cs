using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Cedes known losses one by one through the layers of an excess of loss, then the expected loss of the segments' laws.
/// </summary>
/// <param name="recoveries">By segment, the ledger that receives them.</param>
internal sealed class ExcessOfLoss(
    TreatySubject subject,
    Cession[] cessions,
    ClaimsLedger[] recoveries,
    TreatyYear[] years
)
{
    // The losses of the year and kind in hand. One list serves them all, since simulated paths cede many.
    private readonly List<LossPlace> found = [];

    public void Cede()
    {
        if (Array.TrueForAll(subject.Losses, losses => losses.Length == 0))
        {
            return;
        }

        for (var year = 1; year <= subject.Last; year++)
        {
            CedeThroughLayer(subject.Terms(year), LossKind.SingleRisk);
            CedeThroughLayer(subject.Terms(year), LossKind.Event);
        }
    }

    private void CedeThroughLayer(TreatyTerms terms, LossKind kind)
    {
        if (terms.LayerOn(kind) is not { } layer || !terms.IsRenewed(years[terms.Year].SubjectPremium))
        {
            return;
        }

        FindLosses(terms.Year, kind, ofLaws: false);
        var knownInLayer = CedeKnownLosses(layer, terms.Placed);
        var restored = Math.Min(layer.OnYear(knownInLayer), layer.Restored);

        FindLosses(terms.Year, kind, ofLaws: true);
        if (found.Count > 0)
        {
            restored += CedeExpectedLosses(layer, terms.Placed, knownInLayer);
        }

        var reinstatementPremium = restored / layer.Limit * terms.ReinstatementRate * years[terms.Year].Premium;
        if (reinstatementPremium != 0)
        {
            AddPremium(terms.Year, reinstatementPremium);
        }
    }

    /// <summary>The segments share it as they do the year's other premium.</summary>
    private void AddPremium(int year, double premium)
    {
        var soFar = cessions.Sum(cession => cession.Premium[year]);
        foreach (var cession in cessions)
        {
            cession.Premium[year] *= 1 + (premium / soFar);
        }
    }

    private void FindLosses(int year, LossKind kind, bool ofLaws)
    {
        found.Clear();
        for (var s = 0; s < cessions.Length; s++)
        {
            var occurrences = subject.Gross[s].Occurrences;
            for (var i = 0; i < occurrences.Length; i++)
            {
                var occurrence = occurrences[i];
                var isOfLaw = occurrence.Law is not null;
                if (
                    occurrence.Year == year
                    && occurrence.Kind == kind
                    && isOfLaw == ofLaws
                    && subject.Losses[s][i].Amount > 0
                )
                {
                    found.Add(new(s, i, occurrence.Event));
                }
            }
        }
    }

    /// <summary>
    /// Cedes the events in the order in which they come, and returns their sum in the layer, before its aggregate
    /// terms.
    /// </summary>
    private double CedeKnownLosses(LayerTerms layer, double placed)
    {
        var inLayer = 0.0;
        while (found.Count > 0)
        {
            var id = found[0].Event;
            var loss = 0.0;
            foreach (var place in found)
            {
                loss += place.Event == id ? PartAt(place).Amount : 0;
            }

            var recovery = layer.OnYear(inLayer + layer.OnLoss(loss)) - layer.OnYear(inLayer);
            inLayer += layer.OnLoss(loss);
            BookEvent(id, share: placed * recovery / loss, mostGrowth: layer.Limit / recovery);
        }

        return inLayer;
    }

    /// <summary>Cedes a share of an event in every segment that it hits, and takes it off the list.</summary>
    /// <param name="mostGrowth">How many times the recovery can grow before it fills the layer.</param>
    private void BookEvent(int id, double share, double mostGrowth)
    {
        var kept = 0;
        for (var i = 0; i < found.Count; i++)
        {
            if (found[i].Event == id)
            {
                Book(found[i], PartAt(found[i]).Times(share), mostGrowth);
            }
            else
            {
                found[kept++] = found[i];
            }
        }

        found.RemoveRange(kept, found.Count - kept);
    }

    /// <summary>
    /// The laws' claims meet the aggregate terms that the known losses leave. Returns how much more of the layer is
    /// expected to be restored.
    /// </summary>
    private double CedeExpectedLosses(LayerTerms layer, double placed, double knownInLayer)
    {
        var exhaustion = layer.Deductible + layer.YearLimit - knownInLayer;
        var total = LayerTotal.Empty(layer, reach: Math.Max(0, exhaustion));
        var means = new double[found.Count];
        for (var i = 0; i < means.Length; i++)
        {
            var occurrence = OccurrenceAt(found[i]);
            means[i] = total.Add(PartAt(found[i]), occurrence.Law!, occurrence.Count);
        }

        var underDeductible = total.MeanUpTo(layer.Deductible - knownInLayer);
        var sharePaid = total.Mean > 0 ? placed * (total.MeanUpTo(exhaustion) - underDeductible) / total.Mean : 0;
        for (var i = 0; i < means.Length; i++)
        {
            var inLayer = new LossPart(means[i], PartAt(found[i]).InLayer(layer.Retention, layer.Limit));
            Book(found[i], inLayer.Times(sharePaid), mostGrowth: double.PositiveInfinity);
        }

        return total.MeanUpTo(layer.Deductible + layer.Restored - knownInLayer) - underDeductible;
    }

    private Occurrence OccurrenceAt(LossPlace place) => subject.Gross[place.Segment].Occurrences[place.Index];

    private LossPart PartAt(LossPlace place) => subject.Losses[place.Segment][place.Index];

    /// <summary>
    /// An accident-year reinsurer shares the payments and reserves. An accounting-year one settles what each year
    /// incurs.
    /// </summary>
    private void Book(LossPlace place, LossPart ceded, double mostGrowth)
    {
        var occurrence = OccurrenceAt(place);
        if (LayerCapacity.Scales(occurrence.Paid, occurrence.Reserve, mostGrowth) is { } scales)
        {
            occurrence = occurrence with
            {
                Paid = [.. occurrence.Paid.Zip(scales, (unit, scale) => unit * scale)],
                Reserve = [.. occurrence.Reserve.Zip(scales, (unit, scale) => unit * scale)],
            };
        }

        var ledger = recoveries[place.Segment];
        cessions[place.Segment].Losses[place.Index] = ceded;
        if (subject.ByAccidentYear)
        {
            occurrence.AddTo(ledger, ceded.Amount);
            return;
        }

        for (var age = 0; age < occurrence.Paid.Length; age++)
        {
            var openingReserve = age == 0 ? 0 : occurrence.Reserve[age - 1];
            var incurred = occurrence.Paid[age] + occurrence.Reserve[age] - openingReserve;
            ledger.PaidByAge(occurrence.Year)[age] += ceded.Amount * incurred;
        }
    }

    /// <summary>One of a segment's occurrences, and the event that it is part of.</summary>
    private readonly record struct LossPlace(int Segment, int Index, int Event);
}
