using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Cedes known losses one by one through the layers of an excess of loss, then the expected loss of the segments' laws.</summary>
internal sealed class ExcessOfLoss(TreatySubject subject, Cession[] cessions, TreatyYear[] years)
{
    private List<(int Segment, int Index)>? met;

    public void Cede()
    {
        if (Array.TrueForAll(subject.Losses, losses => losses.Length == 0))
        {
            return;
        }

        met = [];
        for (var year = 1; year <= subject.Last; year++)
        {
            foreach (var kind in (ReadOnlySpan<LossKind>)[LossKind.SingleRisk, LossKind.Event])
            {
                if (subject.Terms(year).LayerOn(kind) is { } layer)
                {
                    Cede(subject.Terms(year), kind, layer, met);
                }
            }
        }
    }

    private void Cede(TreatyTerms terms, LossKind kind, LayerTerms layer, List<(int Segment, int Index)> found)
    {
        Find(terms.Year, kind, ofLaws: false, found);
        var known = KnownLosses(layer, terms.Placed, found);
        var restored = Math.Min(layer.OnYear(known), layer.Restored);
        Find(terms.Year, kind, ofLaws: true, found);
        restored += found.Count == 0 ? 0 : ExpectedLosses(layer, terms.Placed, known, found);
        var price = restored / layer.Limit * terms.Basis[Input.ReinstatementRate, terms.Year];
        if (price * years[terms.Year].Premium is not 0 and var premium)
        {
            var all = 0.0;
            foreach (var cession in cessions)
            {
                all += cession.Premium[terms.Year];
            }

            foreach (var cession in cessions)
            {
                cession.Premium[terms.Year] *= 1 + (premium / all);
            }
        }
    }

    private void Find(int year, LossKind kind, bool ofLaws, List<(int Segment, int Index)> found)
    {
        found.Clear();
        for (var s = 0; s < cessions.Length; s++)
        {
            var occurrences = subject.Gross[s].Occurrences;
            for (var i = 0; i < occurrences.Length; i++)
            {
                if (
                    occurrences[i] is var loss
                    && loss.Year == year
                    && loss.Kind == kind
                    && loss.Law is not null == ofLaws
                    && subject.Losses[s][i].Amount > 0
                )
                {
                    found.Add((s, i));
                }
            }
        }
    }

    /// <summary>Returns their sum in the layer, before its aggregate terms.</summary>
    private double KnownLosses(LayerTerms layer, double placed, List<(int Segment, int Index)> found)
    {
        var inLayer = 0.0;
        for (var first = 0; first < found.Count; first++)
        {
            if (found[first].Segment < 0)
            {
                continue;
            }

            var (id, loss) = (Of(found[first]).Event, 0.0);
            for (var i = first; i < found.Count; i++)
            {
                loss += found[i].Segment >= 0 && Of(found[i]).Event == id ? Part(found[i]).Amount : 0;
            }

            var recovery = layer.OnYear(inLayer + layer.OnLoss(loss)) - layer.OnYear(inLayer);
            inLayer += layer.OnLoss(loss);
            for (var i = first; i < found.Count; i++)
            {
                if (found[i].Segment >= 0 && Of(found[i]).Event == id)
                {
                    Book(found[i], Part(found[i]).Times(placed * recovery / loss));
                    found[i] = (-1, 0);
                }
            }
        }

        return inLayer;
    }

    /// <summary>Returns how much more of the layer is expected to be restored.</summary>
    private double ExpectedLosses(LayerTerms layer, double placed, double known, List<(int Segment, int Index)> found)
    {
        var total = new LayerTotal(layer, Math.Max(0, layer.Deductible + layer.YearLimit - known));
        var means = new double[found.Count];
        for (var i = 0; i < means.Length; i++)
        {
            means[i] = total.Add(Part(found[i]), Of(found[i]).Law!, Of(found[i]).Count);
        }

        var retained = total.MeanUpTo(layer.Deductible - known);
        var paid =
            total.Mean > 0
                ? placed * (total.MeanUpTo(layer.Deductible + layer.YearLimit - known) - retained) / total.Mean
                : 0;
        for (var i = 0; i < means.Length; i++)
        {
            Book(found[i], new LossPart(means[i], Part(found[i]).InLayer(layer.Retention, layer.Limit)).Times(paid));
        }

        return total.MeanUpTo(layer.Deductible + layer.Restored - known) - retained;
    }

    private Occurrence Of((int Segment, int Index) place) => subject.Gross[place.Segment].Occurrences[place.Index];

    private LossPart Part((int Segment, int Index) place) => subject.Losses[place.Segment][place.Index];

    private void Book((int Segment, int Index) place, LossPart ceded)
    {
        var (occurrence, cession) = (Of(place), cessions[place.Segment]);
        cession.Losses[place.Index] = ceded;
        if (subject.ByAccidentYear)
        {
            occurrence.AddTo(cession.Claims, ceded.Amount);
        }

        for (var age = 0; !subject.ByAccidentYear && age < occurrence.Paid.Length; age++)
        {
            cession.Claims.PaidByAge(occurrence.Year)[age] +=
                ceded.Amount
                * (occurrence.Paid[age] + occurrence.Reserve[age] - (age == 0 ? 0 : occurrence.Reserve[age - 1]));
        }
    }
}
