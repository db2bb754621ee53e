using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Reinsurance;

/// <summary>What earlier treaties leave of a treaty's segments, as seen at one moment.</summary>
internal sealed class TreatySubject
{
    private readonly Timeline<Basis> bases;
    private readonly Moment moment;

    public TreatySubject(Timeline<Basis> bases, IReadOnlyList<CoveredSegment> segments, Moment moment)
    {
        (this.bases, this.moment, Count) = (bases, moment, segments.Count);
        (Gross, Premiums, Claims, Losses) = (
            new SegmentLedger[Count],
            new double[Count][],
            new ClaimsLedger[Count],
            new LossPart[Count][]
        );
        (Last, Key) = (segments[0].Gross[moment].Claims.LastCohort, bases.Final.Choice<RecoveryKey>(Input.RecoveryKey));
        ByAccidentYear = bases.Final.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear;
        LayersBelow =
            Terms(1).IsStacked && segments[0].Treaties is [.., var below] ? below.Treaty[moment].LayersBelow + 1 : 0;
        for (var s = 0; s < Count; s++)
        {
            Open(s, segments[s].Gross[moment]);
            foreach (var earlier in segments[s].Treaties.AsSpan(0, segments[s].Treaties.Length - LayersBelow))
            {
                Deduct(s, earlier[moment]);
            }

            Span = Math.Max(Span, Claims[s].Span);
        }
    }

    public int Count { get; }

    /// <summary>The last cohort.</summary>
    public int Last { get; }

    /// <summary>The longest of the segments' ledgers.</summary>
    public int Span { get; }

    /// <summary>How many of the treaties just before this one share its subject.</summary>
    public int LayersBelow { get; }

    public RecoveryKey Key { get; }

    public bool ByAccidentYear { get; }

    public SegmentLedger[] Gross { get; }

    /// <summary>By segment and plan year.</summary>
    public double[][] Premiums { get; }

    public ClaimsLedger[] Claims { get; }

    /// <summary>By segment, what is left of each of its occurrences.</summary>
    public LossPart[][] Losses { get; }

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

    /// <summary>Sets the segments' shares by the premium key, if the treaty has one.</summary>
    public bool SharesByKey(int year, Span<double> shares)
    {
        if (Key != RecoveryKey.Claims)
        {
            SharesOf(Key == RecoveryKey.WrittenPremium ? WrittenPremium : EarnedPremium, year, shares);
        }

        return Key != RecoveryKey.Claims;
    }

    public void SharesOf(Figure gross, int year, Span<double> shares)
    {
        for (var s = 0; s < Count; s++)
        {
            shares[s] = Gross[s].Accounts[gross, Math.Min(year, Last)];
        }

        Allocation.ToShares(shares);
    }

    private void Open(int s, SegmentLedger gross)
    {
        (Gross[s], Premiums[s], Claims[s]) = (gross, new double[Last + 1], gross.Claims);
        Losses[s] =
            gross.Occurrences.Length == 0 ? [] : Array.ConvertAll(gross.Occurrences, occurrence => occurrence.Gross);
        for (var year = 1; year <= Last; year++)
        {
            Premiums[s][year] = gross.Accounts[EarnedPremium, year];
        }
    }

    private void Deduct(int s, Cession cession)
    {
        Claims[s] = Claims[s].Less(cession.Claims);
        for (var year = 1; year <= Last; year++)
        {
            Premiums[s][year] -= cession.Premium[year];
        }

        for (var i = 0; i < cession.Losses.Length; i++)
        {
            Losses[s][i] = Losses[s][i].Less(cession.Losses[i]);
        }
    }
}
