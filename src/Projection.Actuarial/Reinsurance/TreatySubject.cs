using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// What earlier treaties leave of a treaty's segments, as seen at one moment. Each array goes by segment.
/// </summary>
internal sealed class TreatySubject(Timeline<Basis> bases, Moment moment, int count)
{
    public int Count => count;

    /// <summary>The last cohort.</summary>
    public int Last => Gross[0].Claims.LastCohort;

    /// <summary>The longest of the segments' ledgers.</summary>
    public int Span { get; private set; }

    /// <summary>How many of the treaties just before this one share its subject.</summary>
    public int LayersBelow { get; private set; }

    public RecoveryKey Key { get; } = bases.Final.Choice<RecoveryKey>(Input.RecoveryKey);

    public bool ByAccidentYear { get; } = bases.Final.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear;

    public SegmentLedger[] Gross { get; } = new SegmentLedger[count];

    /// <summary>Earned, by plan year.</summary>
    public double[][] Premiums { get; } = new double[count][];

    public ClaimsLedger[] Claims { get; } = new ClaimsLedger[count];

    /// <summary>What is left of each of the segment's occurrences.</summary>
    public LossPart[][] Losses { get; } = new LossPart[count][];

    /// <summary>
    /// Takes off each segment what its earlier treaties cede, but for the layers of the same tower.
    /// </summary>
    public static TreatySubject LeftOf(IReadOnlyList<CoveredSegment> segments, Timeline<Basis> bases, Moment moment)
    {
        var subject = new TreatySubject(bases, moment, segments.Count);
        if (subject.Terms(1).IsStacked && segments[0].Treaties is [.., var below])
        {
            subject.LayersBelow = below.Treaty[moment].LayersBelow + 1;
        }

        for (var s = 0; s < segments.Count; s++)
        {
            subject.Open(s, segments[s].Gross[moment]);
            foreach (var earlier in segments[s].Treaties.AsSpan(..^subject.LayersBelow))
            {
                subject.Deduct(s, earlier[moment]);
            }

            subject.Span = Math.Max(subject.Span, subject.Claims[s].Span);
        }

        return subject;
    }

    public TreatyTerms Terms(int year) => new(bases.During(year, moment), year);

    public double Premium(int year)
    {
        var sum = 0.0;
        foreach (var premiums in Premiums)
        {
            sum += premiums[year];
        }

        return sum;
    }

    /// <summary>The claims of a segment that a year's accounts bring to an accounting-year treaty.</summary>
    public double Accounted(int s, int year, TreatyTerms terms) =>
        terms.Type == TreatyType.StopLoss && terms.RespondsToPayments
            ? Claims[s].PaidIn(year) + Claims[s].OtherPaid[year]
            : Claims[s].IncurredIn(year) + Claims[s].OtherIncurred(year);

    /// <summary>
    /// Sets the segments' shares by the treaty's premium key. False if it has none, and shares by claims.
    /// </summary>
    public bool TrySharesByKey(int year, Span<double> shares)
    {
        if (Key == RecoveryKey.Claims)
        {
            return false;
        }

        SetSharesOf(Key == RecoveryKey.WrittenPremium ? WrittenPremium : EarnedPremium, year, shares);
        return true;
    }

    public void SetSharesOf(Figure gross, int year, Span<double> shares)
    {
        for (var s = 0; s < count; s++)
        {
            shares[s] = Gross[s].Accounts[gross, Math.Min(year, Last)];
        }

        Allocation.ToShares(shares);
    }

    private void Open(int s, SegmentLedger gross)
    {
        Gross[s] = gross;
        Claims[s] = gross.Claims;
        Losses[s] =
            gross.Occurrences.Length == 0 ? [] : Array.ConvertAll(gross.Occurrences, occurrence => occurrence.Gross);
        Premiums[s] = new double[Last + 1];
        for (var year = 1; year < Premiums[s].Length; year++)
        {
            Premiums[s][year] = gross.Accounts[EarnedPremium, year];
        }
    }

    private void Deduct(int s, Cession cession)
    {
        Claims[s] = Claims[s].Less(cession.Claims);
        for (var year = 1; year < Premiums[s].Length; year++)
        {
            Premiums[s][year] -= cession.Premium[year];
        }

        for (var i = 0; i < cession.Losses.Length; i++)
        {
            Losses[s][i] = Losses[s][i].Less(cession.Losses[i]);
        }
    }
}
